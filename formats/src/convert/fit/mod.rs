//! Reshaping fonts to what a variant can hold.

pub(super) mod absurd;
mod columns;
mod pixels;
mod rows;

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::borrow::Borrow;

use byteloom::raster::{EffectParams, Font, Glyph, Rect};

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

/// What is asked of fitting, beyond what the variant needs.
#[derive(Clone, Debug, Default)]
pub(super) struct Wishes {
    pub(super) fallback_name: Option<String>,
    pub(super) no_overhangs: bool,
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
        let fitted = Self::reporting(fonts, variant, &Wishes::default(), &mut reports)?;
        let losses = Report::join(reports).losses;
        if losses.is_empty() { Ok(fitted) } else { Err(Error::WouldLose(losses)) }
    }

    /// Fits fonts at any cost, and writes the cost in each one's report.
    pub(super) fn reporting(
        fonts: &[impl Borrow<Font>],
        variant: &'static Variant,
        wishes: &Wishes,
        reports: &mut [Report],
    ) -> Result<Self, Error> {
        match fonts.len() {
            0 => return Err(Error::NoSuchFont { index: 0, count: 0 }),
            count @ 2.. if !variant.holds_several_fonts() => return Err(Error::SeveralFonts { count }),
            _ => {}
        }
        let before: usize = fonts.iter().map(|font| font.borrow().glyph_bytes()).sum();
        let budget = Budget::new(before.saturating_mul(GROWTH).saturating_add(PADDING_ALLOWANCE));
        let shape = match variant.spacing {
            Spacing::Overhang(_) | Spacing::Bearings(_) | Spacing::Free if wishes.no_overhangs => {
                variant.with_spacing(Spacing::Overhang(0))
            }
            _ => *variant,
        };
        let fonts = fonts.iter().zip(reports).map(|(font, report)| fit(font.borrow(), &shape, wishes, &budget, report));
        Ok(Self { fonts: fonts.collect::<Result<_, _>>()?, variant })
    }
}

fn fit(font: &Font, variant: &Variant, wishes: &Wishes, budget: &Budget, report: &mut Report) -> Result<Font, Error> {
    let placed = columns::place(font, variant, wishes.no_overhangs, report);
    if placed.is_empty() {
        return Err(nothing_left(report));
    }
    let glyphs = || placed.iter().map(|placed| placed.glyph);
    let ink = glyphs().filter_map(Glyph::ink_bounds).reduce(Rect::union);
    let line = rows::line(font, ink, variant, report)?;
    let recolouring = Recolouring::new(font, variant.pixels);

    let mut info = font.info().clone();
    (info.height, info.ascent, info.pixels) = (line.height, line.ascent, recolouring.kind());
    info.has_transparency_bit &= info.pixels == font.info().pixels;
    if let Some(params) = info.effect_params.as_mut().filter(|_| line.height != font.height()) {
        params.bottom = EffectParams::for_cell(line.height, line.ascent).bottom;
    }
    if let Some(name) = wishes.fallback_name.as_ref().filter(|_| info.name.is_empty()) {
        info.name.clone_from(name);
    }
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
