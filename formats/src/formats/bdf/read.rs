//! Reading fonts.

use alloc::vec::Vec;
use core::iter;

use byteloom::raster::{Font, Glyph};

use super::glyph;
use super::header::Header;
use super::lines::Lines;
use super::slips::{Slip, Slips};
use crate::{Budget, Error, x11};

/// Reads a font, and any others that have been appended to it, with a warning for each kind of slip.
pub(super) fn fonts(text: &[u8], budget: &Budget) -> Result<(Vec<Font>, Vec<byteloom::Error>), Error> {
    let (mut lines, mut slips) = (Lines::new(text), Slips::default());
    let first = lines.expect("STARTFONT")?;
    if first.keyword != b"STARTFONT" {
        return Err(first.unexpected("STARTFONT"));
    }
    let mut fonts = alloc::vec![font(&mut lines, budget, &mut slips)?];
    while let Some(line) = lines.next() {
        match line.keyword {
            b"STARTCHAR" => return Err(line.error("there is a glyph after ENDFONT")),
            // An appended file may bring its byte-order mark.
            keyword if keyword.ends_with(b"STARTFONT") => fonts.push(font(&mut lines, budget, &mut slips)?),
            _ => {}
        }
    }
    Ok((fonts, slips.into_warnings()))
}

fn font(lines: &mut Lines<'_>, budget: &Budget, slips: &mut Slips) -> Result<Font, Error> {
    let header = Header::read(lines, budget, slips)?;
    let mut counts = 0..;
    let glyphs = iter::from_fn(|| next_glyph(lines, &header, counts.next()?, budget, slips).transpose());
    let [ascent, descent] = ["FONT_ASCENT", "FONT_DESCENT"].map(|name| header.properties.integer(name));
    let area = header.defaults.bounding_box.unwrap_or_default().area();
    let mut font = x11::set_line(budget.font(header.info(), glyphs)?, ascent, descent, area)?;
    header.properties.apply_charset(&mut font);
    Ok(font)
}

/// `CHARS` is often wrong and `ENDFONT` can be missing. Both at once mean that the file was cut.
fn next_glyph(
    lines: &mut Lines<'_>,
    header: &Header,
    count: usize,
    budget: &Budget,
    slips: &mut Slips,
) -> Result<Option<Glyph>, Error> {
    while let Some(line) = lines.next() {
        match line.keyword {
            b"STARTCHAR" => return glyph::read(lines, header.defaults, budget, slips).map(Some),
            b"ENDFONT" => return Ok(None),
            b"ENDCHAR" => slips.add(Slip::StrayEnd, &line),
            _ => return Err(line.unexpected("STARTCHAR or ENDFONT")),
        }
    }
    match header.glyph_count.filter(|&stated| stated > count) {
        Some(stated) => Err(lines.cut_short(format_args!("ENDFONT, with {count} of its {stated} glyphs"))),
        None => Ok(None),
    }
}
