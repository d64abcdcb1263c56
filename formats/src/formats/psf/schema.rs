//! The layout of a file. The numbers in the comments are byte positions.

use alloc::{vec, vec::Vec};

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::{Auto, Schema};

use super::Mapping;

pub(super) const MAGIC_1: &[u8; 2] = b"\x36\x04";
pub(super) const MAGIC_2: &[u8; 4] = b"\x72\xB5\x4A\x86";

/// A whole file, which is one font.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[cfg_attr(feature = "binrw", schema(binrw))]
#[schema(little)]
#[non_exhaustive]
pub enum PsfFile {
    /// Version 2: any number of glyphs, of any size.
    #[schema(magic = MAGIC_2)]
    Psf2(Psf2),
    /// Version 1: 256 or 512 glyphs, 8 pixels wide.
    #[schema(magic = MAGIC_1)]
    Psf1(Psf1),
}

/// What follows the magic of version 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(little, lsb_first)]
pub struct Psf1 {
    /// 2, bit 0: there are 512 glyphs rather than 256.
    #[schema(bits = 1, count_of = glyphs, unit = 256, bias = -1, generate = 0..=1)]
    pub has_512: Auto<u8>,
    /// Bit 1: there is a table.
    #[schema(bits = 1)]
    pub has_table: bool,
    /// Bit 2: there is a table, and it has sequences.
    #[schema(bits = 1)]
    pub has_sequences: bool,
    /// Bits 3 to 7: no known meaning.
    #[schema(bits = 5, generate = 0)]
    pub other_mode_bits: u8,
    /// 3: the rows in a glyph.
    #[schema(assert(height > 0, "a glyph has a row"), generate = 1..=3)]
    pub height: u8,
    /// 4: each glyph as a byte a row, with the leftmost pixel in the top bit.
    #[schema(each(count = height))]
    pub glyphs: Vec<Vec<u8>>,
    /// What each glyph draws, in UCS-2.
    #[schema(
        if = has_table || has_sequences,
        count = glyphs.len(),
        each(via = Vec<u16>, terminator = 0xFFFF, generate = |source| Mapping::any_mapping(source, '€'))
    )]
    pub table: Option<Vec<Mapping>>,
    /// Whatever follows.
    #[schema(rest)]
    pub trailer: Vec<u8>,
}

/// What follows the magic of version 2.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(little, lsb_first)]
pub struct Psf2 {
    /// 4: the revision of the format. There is only one.
    #[schema(calc = 0)]
    pub version: Auto<u32>,
    /// 8: the size of the header, with its magic.
    #[schema(count_of = extra, bias = 32)]
    pub header_size: Auto<u32>,
    /// 12, bit 0: there is a table.
    #[schema(bits = 1, presence_of = table)]
    pub has_table: Auto<bool>,
    /// Bits 1 to 31: no known meaning.
    #[schema(bits = 31)]
    pub other_flags: u32,
    /// 16: the number of glyphs.
    #[schema(count_of = glyphs)]
    pub glyph_count: Auto<u32>,
    /// 20: the bytes in a glyph.
    #[schema(calc = height * width.div_ceil(8))]
    pub glyph_size: Auto<u32>,
    /// 24: the rows in a glyph.
    #[schema(assert(height > 0, "a glyph has a row"), generate = 1..=8)]
    pub height: u32,
    /// 28: the columns in a glyph.
    #[schema(assert(width > 0, "a glyph has a column"), generate = 1..=18)]
    pub width: u32,
    /// 32: any further bytes of the header.
    pub extra: Vec<u8>,
    /// Each glyph as rows of whole bytes, with the leftmost pixel in the top bit.
    #[schema(each(count = height * width.div_ceil(8)))]
    pub glyphs: Vec<Vec<u8>>,
    /// What each glyph draws, in UTF-8.
    #[schema(
        count = glyphs.len(),
        each(via = Vec<u8>, terminator = 0xFF, generate = |source| Mapping::any_mapping(source, '𝄞'))
    )]
    pub table: Option<Vec<Mapping>>,
    /// Whatever follows.
    #[schema(rest)]
    pub trailer: Vec<u8>,
}

/// 256 blank glyphs of one row, and no table.
impl Default for Psf1 {
    fn default() -> Self {
        Self {
            has_512: Auto,
            has_table: false,
            has_sequences: false,
            other_mode_bits: 0,
            height: 1,
            glyphs: vec![vec![0]; 256],
            table: None,
            trailer: Vec::new(),
        }
    }
}

/// No glyphs, of 8 by 1 pixels, and no table.
impl Default for Psf2 {
    fn default() -> Self {
        Self {
            version: Auto,
            header_size: Auto,
            has_table: Auto,
            other_flags: 0,
            glyph_count: Auto,
            glyph_size: Auto,
            height: 1,
            width: 8,
            extra: Vec::new(),
            glyphs: Vec::new(),
            table: None,
            trailer: Vec::new(),
        }
    }
}
