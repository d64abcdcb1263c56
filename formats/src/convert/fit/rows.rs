//! Which rows make the line, and where its baseline lies.

use byteloom::raster::{Font, Rect};

use super::absurd::trimmed_rows;
use crate::convert::report::Report;
use crate::{Baseline, Error, LossKind, Note, Spacing, Variant};

/// The rows that a fitted font stores.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    /// The first, counted from the top of the old cell.
    pub(super) top: i32,
    pub(super) height: u32,
    pub(super) ascent: Option<i32>,
}

/// Finds a line that cuts no ink and gives the baseline a place that the variant can record.
pub(super) fn line(font: &Font, ink: Option<Rect>, variant: &Variant, report: &mut Report) -> Result<Line, Error> {
    let ink_rows = ink.map(|ink| (ink.y, ink.bottom() as i32));
    let (mut top, mut bottom) = (0, font.height() as i32);
    let stores_blank_rows = variant.spacing != Spacing::Free;
    if let Some(rows) = trimmed_rows(font, ink).filter(|_| stores_blank_rows) {
        report.loss(LossKind::LineHeight(font.height()));
        (top, bottom) = (rows.start, rows.end);
    } else if let Some((first, end)) = ink_rows.filter(|_| stores_blank_rows) {
        (top, bottom) = (top.min(first), bottom.max(end));
    }
    bottom = bottom.max(top + 1);

    let baseline = match (variant.baseline, font.ascent()) {
        (Baseline::None, _) | (Baseline::Optional, None) => None,
        (_, Some(stated)) => Some(stated),
        (_, None) => Some(foot_of_letters(font).unwrap_or(bottom).clamp(top + 1, bottom)),
    };
    let has_own_lines = font.info().effect_params.is_some_and(|params| params.underline_offset.is_none());
    match (variant.baseline, baseline) {
        // Only a font with lines of its own may have its baseline below the cell.
        (Baseline::Row, Some(row)) if has_own_lines => top = top.min(row - 1),
        (Baseline::Row, Some(row)) => (top, bottom) = (top.min(row - 1), bottom.max(row)),
        (_, Some(row)) => (top, bottom) = (top.min(row), bottom.max(row)),
        (_, None) => {}
    }

    let line = Line { top, height: bottom.abs_diff(top), ascent: baseline.map(|row| row - top) };
    let (needed, most) = (line.height.max(line.ascent.unwrap_or(0) as u32), variant.max_height.min(Font::MAX_METRIC));
    if needed > most {
        return Err(Error::does_not_fit(None, format_args!("it needs {needed} rows, and the limit is {most}")));
    }
    if line.height > font.height() {
        report.notes.push(Note::LineGrew(line.height));
    }
    report.notes.extend(line.ascent.filter(|_| font.ascent().is_none()).map(Note::GuessedAscent));
    Ok(line)
}

/// The row below a letter that stands flat on the baseline.
fn foot_of_letters(font: &Font) -> Option<i32> {
    "HExz1".chars().find_map(|letter| font.glyph_for_char(letter)?.ink_bounds()).map(|ink| ink.bottom() as i32)
}
