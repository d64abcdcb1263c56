//! The layout of a file. The numbers in the comments are byte positions in a face.

use alloc::{vec, vec::Vec};

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::checksum::Crc16Xmodem;
use byteloom::{Auto, KeptRegion, Schema};

use super::widths::{FAST, NORMAL};
use super::{Entry, Widths};

pub(super) const CONTAINER: &[u8; 6] = b"FNM\xE1\x10\x10";

/// A whole file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[cfg_attr(feature = "binrw", schema(binrw))]
#[schema(little)]
pub struct PsionFile {
    /// The font or fonts.
    pub content: Content,
    /// Whatever follows, often four zeros.
    #[schema(rest)]
    pub trailer: Vec<u8>,
}

/// What a file holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[non_exhaustive]
pub enum Content {
    /// Several fonts.
    #[schema(magic = CONTAINER)]
    Container(Container),
    /// One font.
    #[schema(other)]
    Single(Face),
}

/// One font.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(little)]
pub struct Face {
    /// 0: says whether the font is normal or fast.
    #[schema(
        tag_of = widths,
        assert([NORMAL, FAST].contains(&&signature), "it is the signature of a font"),
        generate = |source| source.pick(&[*NORMAL, *NORMAL, *FAST])
    )]
    pub signature: Auto<[u8; 6]>,
    /// 6: the CRC of all that follows the header.
    #[schema(checksum = Crc16Xmodem, over = widths..=bitmap)]
    pub checksum: Auto<u16>,
    /// 8: the bytes after this field.
    #[schema(size_of = first_code..=bitmap)]
    pub size: Auto<u16>,
    /// 10: the lowest code.
    #[schema(generate = 0..=64)]
    pub first_code: u16,
    /// 12: the highest code.
    #[schema(
        calc = widths.last_code(first_code),
        assert(last_code >= first_code, "the codes are in order"),
        generate = |source| Ok(first_code + source.integer::<u16>(0..12))
    )]
    pub last_code: Auto<u16>,
    /// 14: the rows in every glyph.
    #[schema(assert(height > 0, "the font has a row"), generate = 1..=6)]
    pub height: u16,
    /// 16: the rows below the baseline.
    #[schema(generate = 0..=height)]
    pub descent: u16,
    /// 18: the rows above the baseline.
    #[schema(generate = height - descent)]
    pub ascent: u16,
    /// 20: the width of `0`, or 0 if there is none.
    pub digit_width: u16,
    /// 22: the advance in the monospaced text style. The designer chose it, and glyphs may be wider.
    pub max_width: u16,
    /// 24: the character set and the style.
    #[schema(flags, generate = |source| Ok(Flags::from_bits_retain(source.integer(0..0x40))))]
    pub flags: Flags,
    /// 26: the name, in up to 16 bytes.
    #[schema(size = 16, fill = b' ')]
    pub name: Vec<u8>,

    /// 42: the offset of the bitmap from the end of the header.
    #[schema(size_of = widths)]
    pub bitmap_at: Auto<u16>,
    /// 44: no known meaning.
    #[schema(calc = 0, unchecked)]
    pub reserved_44: Auto<u32>,
    /// 48: the columns in the bitmap. Some early fonts are reported to hold junk here.
    #[schema(calc = widths.columns(), unchecked)]
    pub bitmap_width: Auto<u16>,
    /// 50: the rows in the bitmap.
    #[schema(calc = height, unchecked)]
    pub bitmap_height: Auto<u16>,
    /// 52: the bytes in a row of the bitmap, an even number in real files.
    #[schema(calc = bitmap.len() / height.max(1), generate = |source| Widths::any_row_size(source, signature))]
    pub row_size: Auto<u16>,
    /// 54: room for the loader's handle to the bitmap.
    #[schema(calc = 0, unchecked)]
    pub handle: Auto<u16>,
    /// 56: the size of the buffer in which a glyph is drawn.
    #[schema(calc = 4 * height * widths.glyph_words(), unchecked)]
    pub buffer_size: Auto<u16>,
    /// 58: the words that are copied from each row to draw a glyph.
    #[schema(calc = widths.glyph_words(), unchecked)]
    pub glyph_words: Auto<u16>,
    /// 60: the offset of the width table from the end of the header.
    #[schema(calc = 0)]
    pub widths_at: Auto<u16>,

    /// 62: where each glyph lies in the bitmap.
    #[schema(args(first_code, last_code, row_size))]
    pub widths: Widths,
    /// Every glyph, side by side. Rows run from the top, with the leftmost pixel in the lowest bit.
    #[schema(count = row_size * height)]
    pub bitmap: Vec<u8>,
}

bitflags::bitflags! {
    /// What a font says about itself. Real files are not dependable here.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Flags: u16 {
        /// Codes 32 to 126 are ASCII.
        const ASCII = 1;
        /// Codes 128 to 255 are code page 850.
        const CP850 = 1 << 1;
        /// Heavy strokes.
        const BOLD = 1 << 2;
        /// Slanted.
        const ITALIC = 1 << 3;
        /// With serifs.
        const SERIF = 1 << 4;
        /// A fixed pitch.
        const MONOSPACED = 1 << 5;
        /// There is a table of overhangs, whose layout is unknown.
        const OVERHANGS = 1 << 6;
    }
}

/// Several fonts, as the ROMs keep the system's.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(little)]
pub struct Container {
    /// The number of fonts.
    #[schema(count_of = members, generate = 1..=3)]
    pub count: Auto<u16>,
    /// Bytes of unknown meaning.
    #[schema(prefix = u16, assert = data.len() <= 126)]
    pub data: Vec<u8>,
    /// A table of offsets, each with the record that it leads to.
    pub members: Vec<Member>,
    /// Where the records lie.
    #[schema(region)]
    pub records: KeptRegion,
}

/// An entry in a container's table.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
pub struct Member {
    /// The offset of the record from the end of this field.
    #[schema(offset_of = record, into = records, base = record_at, bias = -4)]
    pub record_at: Auto<u32>,
    /// The record.
    pub record: Record,
}

/// A font in a container.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
pub struct Record {
    /// Bytes of unknown meaning.
    #[schema(prefix = u16, assert = data.len() <= 128)]
    pub data: Vec<u8>,
    /// The font.
    pub face: Face,
}

impl Default for Content {
    fn default() -> Self {
        Self::Single(Face::default())
    }
}

/// A normal font with one blank pixel, at code 0.
impl Default for Face {
    fn default() -> Self {
        Self {
            signature: Auto,
            checksum: Auto,
            size: Auto,
            first_code: 0,
            last_code: Auto,
            height: 1,
            descent: 0,
            ascent: 1,
            digit_width: 0,
            max_width: 1,
            flags: Flags::empty(),
            name: Vec::new(),
            bitmap_at: Auto,
            reserved_44: Auto,
            bitmap_width: Auto,
            bitmap_height: Auto,
            row_size: Auto,
            handle: Auto,
            buffer_size: Auto,
            glyph_words: Auto,
            widths_at: Auto,
            widths: Widths::Normal { entries: [0, 1].map(|column| Entry { absent: false, column }).into() },
            bitmap: vec![0; 2],
        }
    }
}
