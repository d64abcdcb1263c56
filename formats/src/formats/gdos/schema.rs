//! The layout of a file. The numbers in the comments are byte positions in a section.

use alloc::{vec, vec::Vec};

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::{Auto, ByteOrder, NulPadded, Schema};

use super::compression;

/// The bytes in a header.
pub(super) const HEADER: u32 = 88;
/// The bytes in a header that has an [`Extension`].
pub(super) const EXTENDED_HEADER: u32 = 152;

/// A whole file, which is one font.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[cfg_attr(feature = "binrw", schema(binrw))]
#[schema(order = order)]
pub struct GdosFile {
    /// The order of the headers and tables. Nothing states it, so it is inferred from the offset at 72.
    #[schema(peek = byte_order, generate = |source| source.pick(&[ByteOrder::Little, ByteOrder::Big]))]
    pub order: ByteOrder,
    /// At least one. All but the last need an [`Extension`], which leads to the next.
    #[schema(chain, args(order), generate = |source| Section::any_sections(source, order))]
    pub sections: Vec<Section>,
    /// Whatever follows, usually padding to a multiple of 128 bytes.
    #[schema(rest)]
    pub trailer: Vec<u8>,
}

/// A header, with the tables and pixels of one range of codes.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(params(order: ByteOrder), lsb_first)]
pub struct Section {
    /// 0: the number by which programs ask for the typeface.
    pub face_id: u16,
    /// 2: the size in points.
    pub point_size: u16,
    /// 4: the name of the typeface.
    pub name: NulPadded<32>,
    /// 36: the lowest code.
    #[schema(generate = 0..=64)]
    pub first_code: u16,
    /// 38: the highest code.
    #[schema(count_of = offsets, bias = first_code - 2, assert(last_code >= first_code, "the codes are in order"))]
    pub last_code: Auto<u16>,
    /// 40: the lines by which text is aligned.
    pub lines: Lines,
    /// 50: the width of the widest character.
    pub max_char_width: u16,
    /// 52: the width of the widest cell.
    pub max_cell_width: u16,
    /// 54: the parameters of the text effects.
    pub effects: Effects,

    /// 66, bit 0: this is a system font.
    #[schema(bits = 1)]
    pub system: bool,
    /// Bit 1: there is a horizontal table.
    #[schema(bits = 1, presence_of = overhangs)]
    pub has_overhangs: Auto<bool>,
    /// Bit 2: set in big-endian files, and in some others. It changes nothing in a file.
    #[schema(bits = 1)]
    pub motorola: bool,
    /// Bit 3: the font has a fixed pitch.
    #[schema(bits = 1)]
    pub monospaced: bool,
    /// Bit 4: no known meaning.
    #[schema(bits = 1)]
    pub bit_4: bool,
    /// Bit 5: the form is compressed.
    #[schema(bits = 1, tag_of = form, generate = 0..=1)]
    pub compressed: Auto<u8>,
    /// Bits 6 to 12: no known meaning.
    #[schema(bits = 7)]
    pub bits_6_to_12: u8,
    /// Bit 13: [`Extension::full_face_id`] is in use.
    #[schema(bits = 1)]
    pub has_full_face_id: bool,
    /// Bits 14 and 15: no known meaning.
    #[schema(bits = 2)]
    pub bits_14_and_15: u8,

    /// Whether 0 stands in place of [`header_size`](Self::header_size). That needs an 88-byte header and no
    /// horizontal table.
    #[schema(peek = |size: &[u8; 4]| *size == [0; 4], generate = |source| Section::any_omits(source, has_overhangs, compressed))]
    pub omits_header_size: bool,
    /// 68: the size of the header, which is also the offset of the horizontal table.
    #[schema(
        calc = if omits_header_size { 0 } else { known_size(extension.is_some()) + extra.len() },
        assert(header_size >= HEADER || (omits_header_size && !has_overhangs), "the tables follow the header"),
        assert(header_size >= EXTENDED_HEADER || compressed == 0, "only an extended section can be compressed"),
        generate = |source| Section::any_header_size(source, omits_header_size, compressed)
    )]
    pub header_size: Auto<u32>,
    /// 72: the offset of the character offset table.
    #[schema(offset_of = offsets, base = Self)]
    pub offsets_at: Auto<u32>,
    /// 76: the offset of the form.
    #[schema(offset_of = form, base = Self)]
    #[schema(assert(form_at >= header_size || header_size < EXTENDED_HEADER, "the form follows the header"))]
    pub form_at: Auto<u32>,
    /// 80: the bytes in a row of the form.
    #[schema(calc = form.bytes().len() / form_height.max(1), generate = 0..=8)]
    pub form_width: Auto<u16>,
    /// 82: the rows in the form, and so in every glyph.
    #[schema(assert(form_height > 0, "the form has a row"), generate = 1..=12)]
    pub form_height: u16,
    /// 84: room for the loader's pointer to its next font. Some files hold a stale address.
    pub next_in_memory: u32,

    /// 88: the rest of a GEM/3 header.
    #[schema(if = header_size >= EXTENDED_HEADER)]
    pub extension: Option<Extension>,
    /// 150, if compressed: the bytes from the end of the header to the end of the form.
    #[schema(if = compressed == 1, size_of = overhangs..=form)]
    pub compressed_size: Auto<u16>,
    /// 150, if extended and not compressed: 0.
    #[schema(if = extension.is_some() && compressed == 0, calc = 0, unchecked)]
    pub no_compressed_size: Auto<u16>,
    /// Any further bytes of the header. Without an extension there can be 63 at most.
    #[schema(count = header_size.max(HEADER) - known_size(extension.is_some()))]
    pub extra: Vec<u8>,

    /// The horizontal table: an entry for each code. GEM/3 stores each as two bytes, and the Atari as a word.
    #[schema(
        count = last_code - first_code + 1,
        order = if extension.is_some() { ByteOrder::Big } else { order },
        each(via = u16)
    )]
    pub overhangs: Option<Vec<Overhang>>,
    /// The character offset table: the column at which each code's glyph starts, then the column after the last.
    /// A glyph of no width is absent.
    #[schema(generate = |source| Section::any_offsets(source, first_code..=last_code, form_width))]
    pub offsets: Vec<u16>,
    /// The pixels.
    #[schema(args(form_width, form_height))]
    pub form: Form,
}

/// The order in which the offset at 72 is the smaller number. Under 64 KiB only one order makes sense of it.
pub(super) fn byte_order(&[.., a, b, c, d]: &[u8; 76]) -> ByteOrder {
    if u32::from_be_bytes([a, b, c, d]) < u32::from_le_bytes([a, b, c, d]) { ByteOrder::Big } else { ByteOrder::Little }
}

const fn known_size(is_extended: bool) -> u32 {
    if is_extended { EXTENDED_HEADER } else { HEADER }
}

/// Distances from the baseline, which is the lowest row of a capital. Real files do not keep them consistent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
pub struct Lines {
    /// 40: up to the first row of the form.
    #[schema(generate = 0..=12)]
    pub top: u16,
    /// 42: up to the top of a capital.
    pub ascent: u16,
    /// 44: up to the top of a small letter.
    pub half: u16,
    /// 46: down to the foot of a descender.
    pub descent: u16,
    /// 48: down to the last row of the form.
    pub bottom: u16,
}

/// How text is made italic, bold, underlined and light.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
pub struct Effects {
    /// 54: the columns by which italic text starts left of the pen.
    pub left_offset: u16,
    /// 56: the columns by which italic text overhangs on the right.
    pub right_offset: u16,
    /// 58: the columns by which bold widens a stroke.
    pub thicken: u16,
    /// 60: the rows in an underline.
    pub underline_size: u16,
    /// 62: the columns that light text keeps, usually `0x5555`.
    pub lighten_mask: u16,
    /// 64: the rows at which italic text steps right, usually `0x5555`.
    pub skew_mask: u16,
}

/// What GEM/3 adds to the header.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
pub struct Extension {
    /// 88: the offset of the next section from the start of the file, or 0.
    #[schema(next)]
    pub next_section: Auto<u32>,
    /// 92: room for the loader.
    pub reserved_92: [u8; 18],
    /// 110: a face id of 16 bits. Without it GEM/3 takes the high byte of [`Section::face_id`] as a style.
    pub full_face_id: u16,
    /// 112: more room for the loader.
    pub reserved_112: [u8; 38],
}

/// The columns by which a glyph reaches over its neighbours. Its advance is its width less both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Overhang {
    /// How far it starts before the pen.
    pub left: i8,
    /// How far it ends after the next pen position.
    pub right: i8,
}

/// Every glyph of a section, side by side. Both variants hold plain rows, with the leftmost pixel in the top bit.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(tag = u8, params(width: u16, height: u16))]
#[non_exhaustive]
pub enum Form {
    /// Stored as they are, whatever the byte order.
    #[schema(tag = 0)]
    Plain(#[schema(count = width * height)] Vec<u8>),
    /// Stored as runs of the differences between rows.
    #[schema(tag = 1)]
    Compressed(
        #[schema(with = compression, args(width, height), generate = |source| Form::any_rows(source, width, height))]
        Vec<u8>,
    ),
}

impl Form {
    /// The rows, from the top.
    pub fn bytes(&self) -> &[u8] {
        let (Self::Plain(bytes) | Self::Compressed(bytes)) = self;
        bytes
    }

    /// The rows, to be edited.
    pub fn bytes_mut(&mut self) -> &mut Vec<u8> {
        let (Self::Plain(bytes) | Self::Compressed(bytes)) = self;
        bytes
    }
}

impl From<u16> for Overhang {
    fn from(word: u16) -> Self {
        let [left, right] = word.to_be_bytes().map(u8::cast_signed);
        Self { left, right }
    }
}

impl From<Overhang> for u16 {
    fn from(Overhang { left, right }: Overhang) -> Self {
        Self::from_be_bytes([left, right].map(i8::cast_unsigned))
    }
}

/// A little-endian file of one default section.
impl Default for GdosFile {
    fn default() -> Self {
        Self { order: ByteOrder::Little, sections: vec![Section::default()], trailer: Vec::new() }
    }
}

/// One row high, with code 0 and no glyph for it.
impl Default for Section {
    fn default() -> Self {
        Self {
            face_id: 0,
            point_size: 0,
            name: NulPadded::default(),
            first_code: 0,
            last_code: Auto,
            lines: Lines::default(),
            max_char_width: 0,
            max_cell_width: 0,
            effects: Effects::default(),
            system: false,
            has_overhangs: Auto,
            motorola: false,
            monospaced: false,
            bit_4: false,
            compressed: Auto,
            bits_6_to_12: 0,
            has_full_face_id: false,
            bits_14_and_15: 0,
            omits_header_size: false,
            header_size: Auto,
            offsets_at: Auto,
            form_at: Auto,
            form_width: Auto,
            form_height: 1,
            next_in_memory: 0,
            extension: None,
            compressed_size: Auto,
            no_compressed_size: Auto,
            extra: Vec::new(),
            overhangs: None,
            offsets: vec![0, 0],
            form: Form::Plain(Vec::new()),
        }
    }
}

impl Default for Extension {
    fn default() -> Self {
        Self { next_section: Auto, reserved_92: [0; 18], full_face_id: 0, reserved_112: [0; 38] }
    }
}
