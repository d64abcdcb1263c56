use super::{Font, Glyph, PixelKind};
use crate::bits::BitsError;

/// The top bit of an RGB555 pixel.
const TRANSPARENT: u16 = 0x8000;

impl Font {
    /// Whether this is an RGB555 font whose top bit hides some pixels.
    ///
    /// A CD-i program chooses which state of that bit is transparent. It is taken to be 1, unless that would leave
    /// the font with no ink at all.
    pub fn has_transparent_pixels(&self) -> bool {
        let has = |wanted| self.glyphs.iter().flat_map(ink_values).any(|value| value & TRANSPARENT == wanted);
        self.info.pixels == PixelKind::Rgb555 && has(TRANSPARENT) && has(0)
    }

    /// The font with every pixel blank that has its top bit set.
    pub(in crate::raster) fn opaque_part(&self) -> Result<Self, BitsError> {
        let opaque = |value| if value & TRANSPARENT == 0 { value } else { 0 };
        let glyphs =
            self.glyphs.iter().map(|glyph| Ok(glyph.clone().with_bitmap(glyph.bitmap().map(self.depth(), opaque)?)));
        Ok(Self::from_sorted(self.info.clone(), glyphs.collect::<Result<_, BitsError>>()?, self.bytes))
    }
}

fn ink_values(glyph: &Glyph) -> impl Iterator<Item = u16> {
    let bitmap = glyph.bitmap();
    (0..bitmap.stored_rows()).flat_map(|y| bitmap.ink_runs(y, 0..bitmap.width())).map(|(_, value)| value)
}
