//! Reading fonts.

use alloc::vec::Vec;
use core::iter;

use byteloom::raster::{Font, FontBuilder, Glyph};

use super::header::Header;
use super::lines::Lines;
use super::{charset, glyph};
use crate::{Budget, Error};

/// Reads a font, and any others that have been appended to it.
pub(super) fn fonts(text: &[u8], budget: &Budget) -> Result<Vec<Font>, Error> {
    let mut lines = Lines::new(text);
    let first = lines.expect("STARTFONT")?;
    if first.keyword != b"STARTFONT" {
        return Err(first.unexpected("STARTFONT"));
    }
    let mut fonts = alloc::vec![font(&mut lines, budget)?];
    while let Some(line) = lines.next() {
        match line.keyword {
            b"STARTCHAR" => return Err(line.error("there is a glyph after ENDFONT")),
            // An appended file may bring its byte-order mark.
            keyword if keyword.ends_with(b"STARTFONT") => fonts.push(font(&mut lines, budget)?),
            _ => {}
        }
    }
    Ok(fonts)
}

fn font(lines: &mut Lines<'_>, budget: &Budget) -> Result<Font, Error> {
    let header = Header::read(lines)?;
    let info = header.info();
    budget.charge(info.metadata.iter().filter_map(|(key, _)| info.metadata.text(key)).map(str::len).sum())?;
    let mut count = 0;
    let glyphs = iter::from_fn(|| next_glyph(lines, &header, &mut count, budget).transpose());
    let mut font = set_line(budget.font(info, glyphs)?, &header)?;
    charset::apply(header.charset().as_deref(), &mut font);
    Ok(font)
}

/// `CHARS` is often wrong and `ENDFONT` can be missing. Both at once mean that the file was cut.
fn next_glyph(
    lines: &mut Lines<'_>,
    header: &Header,
    count: &mut usize,
    budget: &Budget,
) -> Result<Option<Glyph>, Error> {
    let Some(line) = lines.next() else {
        return match header.glyph_count.filter(|stated| stated > count) {
            Some(stated) => Err(lines.cut_short(format_args!("ENDFONT, with {count} of its {stated} glyphs"))),
            None => Ok(None),
        };
    };
    *count += 1;
    match line.keyword {
        b"STARTCHAR" => glyph::read(lines, header.defaults, budget).map(Some),
        b"ENDFONT" => Ok(None),
        _ => Err(line.unexpected("STARTCHAR or ENDFONT")),
    }
}

/// Gives a line to a font whose glyphs hang from the baseline. Where the file has none, it holds the box and the ink.
fn set_line(font: Font, header: &Header) -> Result<Font, Error> {
    let (ink, stated_box) = (font.ink_bounds().unwrap_or_default(), header.defaults.bounding_box.unwrap_or_default());
    let stated_ascent = header.ascent.filter(|&ascent| ascent > 0);
    let stated_descent = header.descent.filter(|&descent| descent > 0 || descent == 0 && stated_ascent.is_some());
    let ascent = stated_ascent.unwrap_or(stated_box.top().max(-ink.y).max(0));
    let descent = stated_descent.unwrap_or((-stated_box.bottom).max(ink.bottom() as i32).max(0));

    let (mut info, glyphs) = font.into_parts();
    (info.ascent, info.height) = (Some(ascent), (ascent as u32 + descent as u32).max(1));
    let mut builder = FontBuilder::new(info)?.with_max_bytes(usize::MAX);
    for glyph in glyphs {
        let top = glyph.top() + ascent;
        builder.push(glyph.with_top(top))?;
    }
    Ok(builder.build())
}
