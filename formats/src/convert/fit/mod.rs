//! Reshaping fonts to what a variant can hold.

pub(super) mod absurd;
mod columns;
mod pixels;
mod rows;

use alloc::{string::ToString, vec::Vec};

use byteloom::raster::{Font, Glyph, Rect};

use crate::convert::report::Report;
use crate::{Budget, Error, Spacing, Variant};
use columns::Placed;
use pixels::Recolouring;

/// Blank rows and columns may take this much memory, and [`GROWTH`] times what the glyphs took before.
const PADDING_ALLOWANCE: usize = 4 << 20;
const GROWTH: usize = 64;

/// Fonts in the shape that a [`Variant`] declares, ready for [`FontFile::encode`](crate::FontFile::encode).
///
/// - There is at least one font, and only one unless the variant holds several.
/// - Each has at least one glyph. Glyphs are in code order, and no code is past the highest. Only under
///   [`Codes::Optional`](crate::Codes::Optional) can a glyph lack a code.
/// - [`Font::code_range`] covers every code and stays within the highest. The default code, if any, has a glyph.
/// - The height is from 1 to the greatest, and the ascent is as the [`Baseline`](crate::Baseline) says.
/// - Bitmaps have a permitted width and lie as the [`Spacing`] says, so they can be stored as they are.
/// - Pixels are of a kind that the variant's [`Pixels`](crate::Pixels) allow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fitted {
    fonts: Vec<Font>,
    variant: &'static Variant,
}

impl Fitted {
    /// Every font.
    pub fn fonts(&self) -> &[Font] {
        &self.fonts
    }

    /// The first font.
    pub fn font(&self) -> &Font {
        &self.fonts[0]
    }

    /// The variant to write.
    pub fn variant(&self) -> &'static Variant {
        self.variant
    }

    /// Fits fonts, or fails if text would look different.
    pub(crate) fn exactly(fonts: &[Font], variant: &'static Variant) -> Result<Self, Error> {
        let mut reports: Vec<_> = fonts.iter().map(|_| Report::default()).collect();
        let fitted = Self::reporting(fonts, variant, &mut reports)?;
        let losses = Report::join(reports).losses;
        if losses.is_empty() { Ok(fitted) } else { Err(Error::WouldLose(losses)) }
    }

    /// Fits fonts at any cost, and writes the cost in each one's report.
    pub(crate) fn reporting(fonts: &[Font], variant: &'static Variant, reports: &mut [Report]) -> Result<Self, Error> {
        match fonts.len() {
            0 => return Err(Error::NoSuchFont { index: 0, count: 0 }),
            count @ 2.. if !variant.holds_several_fonts() => return Err(Error::SeveralFonts { count }),
            _ => {}
        }
        let before: usize = fonts.iter().map(Font::glyph_bytes).sum();
        let budget = Budget::new(before.saturating_mul(GROWTH).saturating_add(PADDING_ALLOWANCE));
        let fonts = fonts.iter().zip(reports).map(|(font, report)| fit(font, variant, &budget, report));
        Ok(Self { fonts: fonts.collect::<Result<_, _>>()?, variant })
    }
}

fn fit(font: &Font, variant: &Variant, budget: &Budget, report: &mut Report) -> Result<Font, Error> {
    let placed = columns::place(font, variant, report);
    if placed.is_empty() {
        return Err(nothing_left(report));
    }
    let glyphs = || placed.iter().map(|placed| placed.glyph);
    let ink = glyphs().filter_map(Glyph::ink_bounds).reduce(Rect::union);
    let line = rows::line(font, ink, variant, report)?;
    let recolouring = Recolouring::new(font.info().pixels, variant.pixels);

    let mut info = font.info().clone();
    (info.height, info.ascent, info.pixels) = (line.height, line.ascent, recolouring.kind());
    let holds_all = |range: &core::ops::RangeInclusive<_>| glyphs().filter_map(Glyph::code).all(|c| range.contains(&c));
    info.code_range = info.code_range.filter(|range| *range.end() <= variant.max_code && holds_all(range));
    info.default_code = info.default_code.filter(|&code| glyphs().any(|glyph| glyph.code() == Some(code)));

    let reshape = |&Placed { glyph, id, columns }: &Placed<'_>| {
        let shaped = if variant.spacing == Spacing::Free {
            glyph.clone().with_top(glyph.top() - line.top)
        } else {
            budget.check_bitmap(columns.width, line.height, font.depth().max(recolouring.kind().depth()))?;
            columns.cut(glyph, line.top, line.height)?
        };
        recolouring.apply(shaped, id, report)
    };
    budget.font(info, placed.iter().map(reshape))
}

fn nothing_left(report: &Report) -> Error {
    let losses: Vec<_> = report.losses.iter().map(ToString::to_string).collect();
    if losses.is_empty() {
        Error::does_not_fit(None, "it has no glyphs")
    } else {
        Error::does_not_fit(None, format_args!("no glyph would be left: {}", losses.join("; ")))
    }
}
