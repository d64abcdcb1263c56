//! The way from a file to its fonts.

use alloc::{collections::BTreeMap, vec::Vec};

use byteloom::bits::{Bitmap, Depth};
use byteloom::raster::{Code, EncodingLabel, Font, FontInfo, FontStyle, Glyph, MetaKey};

use super::variants::{BARE, ROWS};
use super::{Mapping, PsfFile};
use crate::{Budget, Error};

/// A `Font` has no place for sequences. Their number stands in for them, so that a conversion says that they are lost.
const SEQUENCES: MetaKey = MetaKey::new("unicode_sequences");

impl PsfFile {
    pub(super) fn font(&self, budget: &Budget) -> Result<Font, Error> {
        let (width, height, images) = self.images();
        let (table, size) = (self.table(), ROWS.size(width, height, Depth::ONE)?);
        if table.is_some_and(|table| table.len() != images.len()) {
            return Err(Error::invalid("the Unicode table does not have one entry for each glyph"));
        }
        // Linux gives a character that is listed twice to the later glyph.
        let entries = (0..).map(Code).zip(table.unwrap_or_default());
        let owners: BTreeMap<_, _> =
            entries.flat_map(|(code, entry)| entry.chars.chars().map(move |own| (own, code))).collect();
        let glyphs = (0..).map(Code).zip(images).map(|(code, image)| {
            if image.len() as u64 != size || size == 0 {
                return Err(Error::invalid(format_args!("glyph {code} is not a picture of {width} by {height}")));
            }
            let chars = table.into_iter().flat_map(|table| table[code.0 as usize].chars.chars());
            let chars = chars.filter(|character| owners[character] == code);
            Ok(Glyph::new(Bitmap::unpack(image, width, height, Depth::ONE, ROWS)?).with_code(code).with_chars(chars))
        });
        let mut info = self.info(height, images.len());
        info.default_code = owners.get(&char::REPLACEMENT_CHARACTER).copied();
        let mut font = budget.font(info, glyphs)?;
        if table.is_none() {
            BARE.assume(&mut font);
        }
        Ok(font)
    }

    /// The width and the height of a glyph, and the bytes of each.
    pub(super) fn images(&self) -> (u32, u32, &[Vec<u8>]) {
        match self {
            Self::Psf1(file) => (8, file.height.into(), &file.glyphs),
            Self::Psf2(file) => (file.width, file.height, &file.glyphs),
        }
    }

    pub(super) fn table(&self) -> Option<&[Mapping]> {
        match self {
            Self::Psf1(file) => file.table.as_deref(),
            Self::Psf2(file) => file.table.as_deref(),
        }
    }

    pub(super) fn sequences(&self) -> usize {
        self.table().into_iter().flatten().map(|mapping| mapping.sequences.len()).sum()
    }

    fn info(&self, height: u32, count: usize) -> FontInfo {
        let mut info = FontInfo::new("", height);
        info.style = FontStyle::MONOSPACED;
        info.code_range = count.checked_sub(1).map(|last| Code(0)..=Code(last as u32));
        info.encoding = self.table().map(|_| EncodingLabel::stated("Unicode table"));
        if let sequences @ 1.. = self.sequences() {
            info.metadata.set_integer(SEQUENCES, sequences as i64);
        }
        info
    }
}
