//! Lines that are absurdly higher than their ink, and would make any output huge.

use core::ops::Range;

use byteloom::raster::{Font, FontBuilder, Rect};

use crate::Error;

/// A line of more rows than this is absurd if it is also [`ABSURD_RATIO`] times as high as the font's ink.
const ABSURD_HEIGHT: u32 = 1024;
const ABSURD_RATIO: u32 = 16;

/// The rows that are left of a font's line if it is absurd: those of `ink`, or else the one above the baseline.
pub(crate) fn trimmed_rows(font: &Font, ink: Option<Rect>) -> Option<Range<i32>> {
    let baseline = font.ascent().unwrap_or(0);
    let is_absurd = font.height() > ABSURD_HEIGHT.max(ink.map_or(0, |ink| ink.height) * ABSURD_RATIO);
    is_absurd.then(|| ink.map_or(baseline - 1..baseline, |ink| ink.y..ink.bottom() as i32))
}

/// Cuts a font's line down to its ink, if it is over 1,024 rows and 16 times as high. Any other font stays as it is.
///
/// # Errors
/// [`Error::Invalid`] if the baseline would then lie too far outside the line.
pub fn trim_absurd_line(font: Font) -> Result<Font, Error> {
    let ink = if font.height() > ABSURD_HEIGHT { font.ink_bounds() } else { None };
    let Some(rows) = trimmed_rows(&font, ink) else { return Ok(font) };
    let (mut info, glyphs) = font.into_parts();
    let (top, height) = (rows.start, rows.len() as u32);
    (info.height, info.ascent) = (height, info.ascent.map(|ascent| ascent - top));
    let mut builder = FontBuilder::new(info)?.with_max_bytes(usize::MAX);
    for glyph in glyphs {
        let own_top = if glyph.ink_bounds().is_some() { glyph.top() - top } else { 0 };
        builder.push(glyph.with_top(own_top))?;
    }
    Ok(builder.build())
}
