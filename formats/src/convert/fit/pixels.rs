//! Changing a font's kind of pixel.

use byteloom::raster::{Depth, Font, Glyph, PixelKind};

use crate::convert::report::Report;
use crate::{Error, GlyphId, LossKind, Pixels};

const WHITE: u16 = 0x7FFF;

/// The way from a font's pixels to those that a variant stores.
#[derive(Clone, Copy, Debug)]
pub(super) struct Recolouring {
    from: PixelKind,
    to: PixelKind,
    has_transparency_bit: bool,
}

impl Recolouring {
    pub(super) fn new(font: &Font, allowed: Pixels) -> Self {
        let from = font.info().pixels;
        let to = match (from, allowed) {
            (_, Pixels::Rgb555) | (PixelKind::Rgb555, Pixels::IndexedOrRgb555(_)) => PixelKind::Rgb555,
            (PixelKind::Indexed(depth), Pixels::Indexed(most) | Pixels::IndexedOrRgb555(most))
                if depth.min(most) > Depth::ONE =>
            {
                PixelKind::Indexed(depth.min(most))
            }
            _ => PixelKind::Mono,
        };
        Self { from, to, has_transparency_bit: font.info().has_transparency_bit }
    }

    pub(super) fn kind(self) -> PixelKind {
        self.to
    }

    pub(super) fn apply(self, glyph: Glyph, id: GlyphId, report: &mut Report) -> Result<Glyph, Error> {
        if self.from == self.to {
            return Ok(glyph);
        }
        let mut lost = false;
        let bitmap = glyph.bitmap().map(self.to.depth(), |value| {
            let (new, exact) = self.pixel(value);
            lost |= !exact;
            new
        })?;
        if lost {
            report.lose(LossKind::Colors, id);
        }
        Ok(glyph.with_bitmap(bitmap))
    }

    /// A pixel's new value, and whether it means the same. Visible ink always stays ink.
    fn pixel(self, value: u16) -> (u16, bool) {
        let most = self.to.depth().max_value();
        match (self.from, self.to) {
            _ if value == 0 => (0, true),
            (_, PixelKind::Rgb555) => (WHITE, value == 1),
            (PixelKind::Rgb555, _) if self.has_transparency_bit && value > WHITE => (0, false),
            (PixelKind::Rgb555, _) => (1, value == WHITE),
            _ => (value.min(most), value <= most),
        }
    }
}
