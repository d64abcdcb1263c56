//! What the format can hold.

use crate::contract::DefaultGlyph;
use crate::{Codes, Encoding, Spacing, Variant};

pub(super) const VERSION_2_1: Variant = Variant::new("2.1", "the version that X11 and FreeType read")
    .with_encodings(&[Encoding::Unicode])
    .with_max_code(char::MAX as u32)
    .with_codes(Codes::Optional)
    .with_widths(0..=i16::MAX as u32)
    .with_max_height(i16::MAX as u32)
    .with_default_glyph(DefaultGlyph::Named)
    .with_spacing(Spacing::Free);
