//! Which columns of a glyph are stored, and how far it then advances.

use alloc::vec::Vec;

use byteloom::raster::{Font, Glyph, Rect};

use crate::convert::report::Report;
use crate::{Codes, Error, GlyphId, LossKind, Note, Spacing, Variant};

/// The columns of a glyph that become its bitmap, and the place of that bitmap.
#[derive(Clone, Copy, Debug)]
pub(super) struct Columns {
    /// The first, counted from the old pen.
    first: i32,
    pub(super) width: u32,
    margins: [u16; 2],
    left: i32,
    advance: i32,
}

impl Columns {
    /// The glyph with these columns and `height` rows from `top`.
    pub(super) fn cut(self, glyph: &Glyph, top: i32, height: u32) -> Result<Glyph, Error> {
        let bitmap = glyph.crop(Rect::new(self.first, top, self.width, height))?;
        let cut = Glyph::new(bitmap).with_code(glyph.code()).with_chars(glyph.chars().iter().copied());
        Ok(cut.with_left(self.left).with_advance(self.advance).with_margins(self.margins[0], self.margins[1]))
    }

    /// The bitmap's columns as they are.
    fn unchanged(glyph: &Glyph) -> Self {
        let (left, width, frame) = (glyph.left(), glyph.bitmap().width(), glyph.frame());
        let before = left.abs_diff(frame.x);
        let margins = [before as u16, (frame.width - width - before) as u16];
        Self { first: left, width, margins, left, advance: glyph.advance() }
    }

    /// The cell and all the ink. Up to `overhang` columns on each side stay outside the advance; more move the pen.
    fn covering(glyph: &Glyph, min_width: u32, overhang: u32) -> Self {
        let overhang = overhang.min(i32::MAX as u32 / 2) as i32;
        let (ink_start, ink_end) = glyph.ink_bounds().map_or((0, 0), |ink| (ink.x, ink.right() as i32));
        let first = ink_start.min(0);
        let end = ink_end.max(glyph.advance()).max(0).max(first + min_width as i32);
        let left = first.max(-overhang);
        let advance = glyph.advance().max(end - overhang) + (left - first);
        Self { first, width: end.abs_diff(first), margins: [0; 2], left, advance }
    }

    fn stored_width(self) -> u32 {
        self.width + u32::from(self.margins[0]) + u32::from(self.margins[1])
    }

    fn moves(self, glyph: &Glyph) -> bool {
        self.left != self.first || self.advance != glyph.advance()
    }
}

/// A glyph that has a place in the new font.
#[derive(Clone, Copy)]
pub(super) struct Placed<'a> {
    pub(super) glyph: &'a Glyph,
    pub(super) id: GlyphId,
    pub(super) columns: Columns,
}

/// Finds each glyph's columns, and leaves out the glyphs that the variant cannot hold.
pub(super) fn place<'a>(
    font: &'a Font,
    variant: &Variant,
    may_space_out: bool,
    report: &mut Report,
) -> Vec<Placed<'a>> {
    let (mut placed, mut looser, mut spaced_out) = (Vec::with_capacity(font.glyphs().len()), 0, 0);
    for (index, glyph) in font.glyphs().iter().enumerate() {
        let id = report.id(index, glyph);
        let mut columns = match variant.spacing {
            Spacing::Cell | Spacing::Fixed | Spacing::Gap => Columns::covering(glyph, 0, 0),
            Spacing::Overhang(most) => Columns::covering(glyph, variant.min_width, most),
            Spacing::Bearings(_) | Spacing::Free => Columns::unchanged(glyph),
        };
        let moved = columns.moves(glyph);
        let loosened = variant.spacing == Spacing::Gap && leave_gap(&mut columns, glyph);
        if matches!(variant.spacing, Spacing::Bearings(_)) {
            columns.width += variant.min_width.saturating_sub(columns.stored_width());
        }
        if let Some(fault) = misfit(columns, glyph, variant) {
            report.lose(fault, id);
            continue;
        }
        if moved && may_space_out {
            spaced_out += 1;
        } else if moved {
            report.lose(LossKind::Overhang, id);
        }
        looser += usize::from(loosened);
        placed.push(Placed { glyph, id, columns });
    }
    report.note_count(Note::SpacedOut, spaced_out);
    report.note_count(Note::ForcedGap, looser);
    if variant.spacing == Spacing::Fixed {
        equalise(&mut placed, variant.min_width, report);
    }
    placed
}

/// Lets a blank last column be the gap. Returns whether the advance had to grow instead.
fn leave_gap(columns: &mut Columns, glyph: &Glyph) -> bool {
    let end = i64::from(columns.first) + i64::from(columns.width);
    let has_gap = columns.width > 1 && glyph.ink_bounds().is_none_or(|ink| ink.right() < end);
    if has_gap {
        columns.width -= 1;
    } else {
        columns.advance += 1;
    }
    !has_gap
}

fn misfit(columns: Columns, glyph: &Glyph, variant: &Variant) -> Option<LossKind> {
    let reach = glyph.frame().x.unsigned_abs().max(columns.advance.unsigned_abs());
    let width = columns.stored_width();
    match variant.spacing {
        _ if glyph.code().is_none() && variant.codes != Codes::Optional => Some(LossKind::NoCode),
        _ if glyph.code() > Some(variant.max_code) => Some(LossKind::CodeAbove(variant.max_code)),
        _ if width > variant.max_width => Some(LossKind::WiderThan(variant.max_width)),
        Spacing::Bearings(most) if reach > most => Some(LossKind::WiderThan(most)),
        Spacing::Fixed => None,
        _ => (width < variant.min_width).then_some(LossKind::NarrowerThan(variant.min_width)),
    }
}

/// The glyphs of a proportional font are centred. Those of a narrow fixed one stay at the left, and so in step.
fn equalise(placed: &mut [Placed<'_>], min_width: u32, report: &mut Report) {
    let width = placed.iter().map(|placed| placed.columns.width).fold(min_width, u32::max);
    let is_proportional = placed.windows(2).any(|pair| pair[0].glyph.advance() != pair[1].glyph.advance());
    for Placed { id, columns, .. } in placed.iter_mut().filter(|placed| placed.columns.width != width) {
        columns.first -= if is_proportional { (width - columns.width) as i32 / 2 } else { 0 };
        (columns.width, columns.advance) = (width, width as i32);
        report.lose(LossKind::FixedAdvance(width), *id);
    }
}
