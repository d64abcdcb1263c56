//! What the format can hold, and the terms that reading and writing share.

use byteloom::bits::{BitOrder, Layout};

use super::TableFormat;
use crate::contract::DefaultGlyph;
use crate::{Codes, Encoding, Spacing, Variant};

pub(super) const MSB: Variant = Variant::new("msb", "high bytes and bits first, as bdftopcf writes")
    .with_encodings(&[Encoding::Unicode])
    .with_max_code(0xFFFF)
    .with_codes(Codes::Optional)
    .with_widths(0..=i16::MAX as u32)
    .with_max_height(i16::MAX as u32)
    .with_default_glyph(DefaultGlyph::Named)
    .with_spacing(Spacing::Free)
    .with_other_limits(&["65535 glyphs"]);
pub(super) const LSB: Variant = MSB.renamed("lsb", "low bytes and bits first");

impl TableFormat {
    /// The rows of a glyph so wide, once the bytes of each scan unit are in the order of its bits.
    pub(super) fn rows(self, width: u32) -> Layout {
        let order = if self.msb_first { BitOrder::MsbFirst } else { BitOrder::LsbFirst };
        Layout::rows(order).with_stride(stride(width, self.row_padding))
    }
}

pub(super) fn stride(width: u32, row_padding: u8) -> u32 {
    width.div_ceil(8).next_multiple_of(1 << (row_padding % 4))
}
