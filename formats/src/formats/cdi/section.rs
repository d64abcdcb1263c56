//! The font data section, which a module wraps.

use alloc::{vec, vec::Vec};
use core::fmt;

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::{Auto, KeptRegion, Schema};

/// The font data section, with the tables and bitmaps that it points to.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big)]
pub struct FontSection {
    /// The kind of pixel, and the cell.
    pub header: FontHeader,
    /// `fnt_frstch`: the number of the first glyph.
    pub first: u16,
    /// `fnt_lastch`: the number of the last glyph.
    #[schema(count_of = glyph_offsets, bias = first - 1, assert = last >= first)]
    #[schema(generate = |source| Ok(first.saturating_add(source.integer(0..8))))]
    pub last: Auto<u16>,
    /// `fnt_lnlen`: the bytes in a row of a bitmap. Players need a multiple of 4.
    #[schema(count_of = bitmap, unit = header.height, assert = line_length > 0, generate = 8..=12)]
    pub line_length: Auto<u32>,
    /// `fnt_offstbl`.
    #[schema(offset_of = glyph_offsets, into = layout, base = Self)]
    pub glyph_offsets_at: Auto<u32>,
    /// `fnt_datatbl`.
    #[schema(offset_of = glyph_data, into = layout, base = Self)]
    pub glyph_data_at: Auto<u32>,
    /// `fnt_map1off`.
    #[schema(offset_of = bitmap, into = layout, base = Self)]
    pub bitmap_at: Auto<u32>,
    /// `fnt_map2off`.
    #[schema(offset_of = second_bitmap, into = layout, base = Self, null = 0)]
    pub second_bitmap_at: Auto<u32>,
    /// For each glyph, the column of the bitmap at which it starts, or [`ABSENT`](Self::ABSENT).
    #[schema(align = 2, each(generate = |source| source.pick(&[0, 1, 2, 4, FontSection::ABSENT])))]
    pub glyph_offsets: Vec<u16>,
    /// For each glyph, present or not, its width.
    #[schema(align = 4, count = last - first + 1)]
    pub glyph_data: Vec<GlyphData>,
    /// Rows from the top, with the leftmost pixel in the high bits. For RGB555, the high byte of each pixel.
    #[schema(align = 4)]
    pub bitmap: Vec<u8>,
    /// For RGB555, the low byte of each pixel.
    #[schema(align = 4, count = line_length * header.height)]
    #[schema(assert(second_bitmap.is_some() || header.data_type != DataType::Rgb555, "RGB555 needs two bitmaps"))]
    pub second_bitmap: Option<Vec<u8>>,
    /// The order of the tables and bitmaps, and the bytes between them.
    #[schema(region)]
    pub layout: KeptRegion,
}

/// The first six words of a font data section.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big)]
pub struct FontHeader {
    /// Whether glyphs differ in width.
    #[schema(bits = 1)]
    pub proportional: bool,
    /// Always zero.
    #[schema(bits = 11, calc = 0)]
    pub reserved: Auto<u16>,
    /// The kind of pixel.
    #[schema(bits = 4)]
    pub data_type: DataType,
    /// `fnt_width`: the width of the widest glyph.
    pub max_width: u16,
    /// `fnt_height`: the rows in a bitmap.
    #[schema(assert = height > 0, generate = 1..=5)]
    pub height: u16,
    /// `fnt_ascent`: the rows above the baseline.
    #[schema(generate = 0..=height)]
    pub ascent: u16,
    /// `fnt_descent`: the rows below the baseline.
    #[schema(generate = height - ascent)]
    pub descent: u16,
    /// `fnt_pxlsz`: the bits in a pixel.
    #[schema(assert(data_type.pixel_sizes().contains(&pixel_size), "the pixel size does not suit the data type"))]
    #[schema(generate = |source| source.pick(data_type.pixel_sizes()))]
    pub pixel_size: u16,
}

/// What a pixel is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(tag = u8)]
#[non_exhaustive]
pub enum DataType {
    /// One bit that chooses a colour register.
    #[default]
    SingleBit = 0,
    /// Two bits that choose a colour register.
    DoubleBit = 1,
    /// Four bits that choose a colour register.
    QuadBit = 2,
    /// A four-bit index into the colour table.
    Clut4 = 3,
    /// A seven-bit index into the colour table, stored in a byte.
    Clut7 = 4,
    /// An eight-bit index into the colour table.
    Clut8 = 5,
    /// A transparency bit and five bits each of red, green and blue, split between two bitmaps.
    Rgb555 = 9,
}

/// An entry of the glyph data table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
pub struct GlyphData {
    /// The width in pixels, which is also the advance.
    #[schema(generate = 0..=5)]
    pub width: u8,
    /// Zero in every known file.
    pub reserved: [u8; 3],
}

impl FontSection {
    /// The offset of a glyph that cannot be displayed.
    pub const ABSENT: u16 = 0xFFFF;
}

/// A font of one blank row, whose only glyph is absent.
impl Default for FontSection {
    fn default() -> Self {
        Self {
            header: FontHeader::default(),
            first: 0,
            last: Auto,
            line_length: Auto,
            glyph_offsets_at: Auto,
            glyph_data_at: Auto,
            bitmap_at: Auto,
            second_bitmap_at: Auto,
            glyph_offsets: vec![Self::ABSENT],
            glyph_data: vec![GlyphData::default()],
            bitmap: vec![0; 4],
            second_bitmap: None,
            layout: KeptRegion::default(),
        }
    }
}

/// A proportional one-bit font of one row.
impl Default for FontHeader {
    fn default() -> Self {
        let data_type = DataType::SingleBit;
        Self {
            proportional: true,
            reserved: Auto,
            data_type,
            max_width: 0,
            height: 1,
            ascent: 1,
            descent: 0,
            pixel_size: 1,
        }
    }
}

impl DataType {
    /// The values that `fnt_pxlsz` may have. A new font gets the first.
    pub(super) const fn pixel_sizes(self) -> &'static [u16] {
        match self {
            Self::SingleBit => &[1],
            Self::DoubleBit => &[2],
            Self::QuadBit | Self::Clut4 => &[4],
            Self::Clut7 => &[8, 7],
            Self::Clut8 => &[8],
            Self::Rgb555 => &[16, 15, 8],
        }
    }

    /// Also the name of the variant that writes this type.
    pub(super) const fn name(self) -> &'static str {
        match self {
            Self::SingleBit => "1-bit",
            Self::DoubleBit => "2-bit",
            Self::QuadBit => "4-bit",
            Self::Clut4 => "clut4",
            Self::Clut7 => "clut7",
            Self::Clut8 => "clut8",
            Self::Rgb555 => "rgb555",
        }
    }
}

impl fmt::Display for DataType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
