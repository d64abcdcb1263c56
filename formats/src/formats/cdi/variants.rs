//! What the format can hold, and the terms that reading and writing share.

use byteloom::raster::{Depth, MetaKey, PixelKind};

use super::DataType;
use crate::{Encoding, Pixels, Variant};

/// Text: the name of the data type, since several have one depth.
pub(super) const DATA_TYPE: MetaKey = MetaKey::new("cdi.data_type");

const ENCODINGS: &[Encoding] = &[
    Encoding::Latin1,
    #[cfg(feature = "shift-jis")]
    Encoding::ShiftJis,
    Encoding::Unicode,
];

pub(super) const MODULE: Variant = Variant::new("module", "an OS-9 module for each font, at the font's own depth")
    .with_encodings(ENCODINGS)
    .with_max_code(0xFFFF)
    .with_widths(0..=255)
    .with_max_height(0xFFFF)
    .with_pixels(Pixels::IndexedOrRgb555(Depth::EIGHT))
    .with_several_fonts(true)
    .with_other_limits(&["glyphs start within 65535 columns"]);

pub(super) const BARE: Variant =
    MODULE.renamed("bare", "a font data section with no module around it").with_several_fonts(false);

pub(super) const VARIANTS: &[Variant] = &[
    MODULE,
    BARE,
    modules_of(DataType::SingleBit, "modules with one bit a pixel", Pixels::Mono),
    modules_of(DataType::DoubleBit, "modules with two bits a pixel", Pixels::Indexed(Depth::TWO)),
    modules_of(DataType::QuadBit, "modules with four bits a pixel", Pixels::Indexed(Depth::FOUR)),
    modules_of(DataType::Clut4, "modules with 4-bit colour indices", Pixels::Indexed(Depth::FOUR)),
    modules_of(DataType::Clut7, "modules with 7-bit colour indices", Pixels::Indexed(Depth::new(7).unwrap())),
    modules_of(DataType::Clut8, "modules with 8-bit colour indices", Pixels::Indexed(Depth::EIGHT)),
    modules_of(DataType::Rgb555, "modules with direct colour", Pixels::Rgb555),
];

const fn modules_of(data_type: DataType, summary: &'static str, pixels: Pixels) -> Variant {
    MODULE.renamed(data_type.name(), summary).with_pixels(pixels)
}

impl DataType {
    pub(super) const fn pixels(self) -> PixelKind {
        match self {
            Self::SingleBit => PixelKind::Mono,
            Self::DoubleBit => PixelKind::Indexed(Depth::TWO),
            Self::QuadBit | Self::Clut4 => PixelKind::Indexed(Depth::FOUR),
            // A player copies the whole byte of a CLUT7 pixel.
            Self::Clut7 | Self::Clut8 => PixelKind::Indexed(Depth::EIGHT),
            Self::Rgb555 => PixelKind::Rgb555,
        }
    }

    /// The bits that a pixel has in each bitmap.
    pub(super) fn stored_depth(self) -> Depth {
        self.pixels().depth().min(Depth::EIGHT)
    }
}
