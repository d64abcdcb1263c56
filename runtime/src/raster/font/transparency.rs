use super::{Font, PixelKind};
use crate::bits::BitsError;

/// The top bit of an RGB555 pixel.
const TRANSPARENT: u16 = 0x8000;

impl Font {
    /// The font with its hidden pixels blank, if it has a transparency bit.
    pub(in crate::raster) fn opaque_part(&self) -> Option<Self> {
        if !(self.info.has_transparency_bit && self.info.pixels == PixelKind::Rgb555) {
            return None;
        }
        let opaque = |value| if value & TRANSPARENT == 0 { value } else { 0 };
        let glyphs =
            self.glyphs.iter().map(|glyph| Ok(glyph.clone().with_bitmap(glyph.bitmap().map(self.depth(), opaque)?)));
        // A bitmap of the same depth is no larger, so making it cannot fail.
        Some(Self::from_sorted(self.info.clone(), glyphs.collect::<Result<_, BitsError>>().ok()?, self.bytes))
    }
}
