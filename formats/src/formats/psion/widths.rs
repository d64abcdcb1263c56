//! The width table, which is all that sets a fast font apart from a normal one.

use alloc::{boxed::Box, vec::Vec};

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::Schema;

// The fourth byte of each signature is the sum of the first three.
pub(super) const NORMAL: &[u8; 6] = b"FON\xE3\x30\x30";
pub(super) const FAST: &[u8; 6] = b"FN1\xC5\x10\x10";

/// The columns that a fast font gives each code.
pub(super) const FAST_CELL: u32 = 8;

/// Where each glyph lies in the bitmap.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(tag = [u8; 6], params(first: u16, last: u16, row_size: u16))]
#[non_exhaustive]
pub enum Widths {
    /// Glyphs of any width, with no gaps.
    #[schema(tag = *NORMAL)]
    Normal {
        /// One for each code, and one for the end of the last glyph. The highest code must be present: the original
        /// reader draws it for any missing one, and hangs if it cannot.
        #[schema(
            count = last - first + 2,
            assert(entries.is_sorted_by_key(|entry| entry.column), "the columns never fall"),
            assert(end(entries) <= row_size * 8, "the glyphs lie in the bitmap"),
            assert(matches!(entries[..], [.., Entry { absent: false, .. }, _]), "the highest code is present"),
            generate = |source| Widths::any_entries(source, first..=last, row_size)
        )]
        entries: Vec<Entry>,
    },
    /// Code `c` takes byte `c` of each row.
    #[schema(tag = *FAST, assert(row_size >= 256, "a row has a byte for each code"))]
    Fast {
        /// The highest code that the header states, 255 in real files. The table does not depend on it.
        #[schema(skip = last)]
        last_code: u16,
        /// The width of each code, or 0 if it is absent.
        #[schema(generate = |source| Widths::any_fast_widths(source))]
        widths: Box<[u8; 256]>,
    },
}

/// A word in the table of a normal font.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(lsb_first)]
pub struct Entry {
    /// The code has no glyph. Newer fonts set this in the last entry too, where it means nothing.
    #[schema(bits = 1)]
    pub absent: bool,
    /// The glyph's first column. It ends where the next entry's begins.
    #[schema(bits = 15)]
    pub column: u16,
}

fn end(entries: &[Entry]) -> u16 {
    entries.last().map_or(0, |entry| entry.column)
}

impl Widths {
    pub(super) fn last_code(&self, first_code: u16) -> i64 {
        match self {
            Self::Normal { entries } => i64::from(first_code) + entries.len() as i64 - 2,
            Self::Fast { last_code, .. } => (*last_code).into(),
        }
    }

    pub(super) fn columns(&self) -> u32 {
        match self {
            Self::Normal { entries } => end(entries).into(),
            Self::Fast { .. } => 256 * FAST_CELL,
        }
    }

    pub(super) fn glyph_words(&self) -> u32 {
        let Self::Normal { entries } = self else { return words_for(FAST_CELL) };
        let widths = entries.windows(2).map(|pair| pair[1].column.saturating_sub(pair[0].column));
        words_for(widths.max().unwrap_or(0).into())
    }
}

/// The words that the original reader copies from a row, to be sure of a glyph this wide wherever it starts.
pub(super) fn words_for(width: u32) -> u32 {
    2 + width / 16
}
