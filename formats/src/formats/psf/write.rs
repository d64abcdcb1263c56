//! The way from fitted fonts to a file.

use alloc::{vec, vec::Vec};

use byteloom::raster::{Code, Font, Glyph};

use super::mapping::ucs2;
use super::variants::{BARE, ROWS};
use super::{Mapping, Psf1, Psf2};
use crate::{Encoding, Error};

/// A code is a position, so each unused one below the last costs a blank glyph. This is the most that they may take.
const MAX_FILLER: u64 = 16 << 20;

pub(super) fn psf1(font: &Font) -> Result<Psf1, Error> {
    for glyph in font.glyphs() {
        let fault = glyph.chars().iter().find_map(|&character| ucs2(character).err());
        fault.map_or(Ok(()), |fault| Err(Error::does_not_fit(glyph.code(), fault)))?;
    }
    let count = positions(font).next_multiple_of(256);
    let (glyphs, table) = (images(font, count)?, table(font, count));
    Ok(Psf1 { has_table: table.is_some(), height: font.height() as u8, glyphs, table, ..Psf1::default() })
}

pub(super) fn psf2(font: &Font) -> Result<Psf2, Error> {
    // A console has room for 256 or 512 glyphs, so a small font is filled up unless it states its own range.
    let count = match positions(font) {
        count @ ..512 if font.info().code_range.is_none() => count.next_multiple_of(256),
        count => count,
    };
    let (width, height) = (font.glyphs()[0].bitmap().width(), font.height());
    Ok(Psf2 { width, height, glyphs: images(font, count)?, table: table(font, count), ..Psf2::default() })
}

fn positions(font: &Font) -> u32 {
    font.code_range().map_or(0, |range| range.end().0 + 1)
}

fn images(font: &Font, count: u32) -> Result<Vec<Vec<u8>>, Error> {
    let glyphs = font.glyphs();
    let (size, unused) = (glyphs[0].bitmap().as_bytes().len(), u64::from(count) - glyphs.len() as u64);
    if size as u64 * unused > MAX_FILLER {
        let reason = format_args!("blank glyphs for {unused} unused codes would pass {} MiB", MAX_FILLER >> 20);
        return Err(Error::does_not_fit(glyphs[glyphs.len() - 1].code(), reason));
    }
    let image =
        |code| font.glyph_for_code(Code(code)).map_or_else(|| Ok(vec![0; size]), |glyph| glyph.bitmap().pack(ROWS));
    Ok((0..count).map(image).collect::<Result<_, _>>()?)
}

/// There is none if the characters are unknown, or are only the guess that a reader would make again.
fn table(font: &Font, count: u32) -> Option<Vec<Mapping>> {
    let is_guess =
        font.info().encoding.as_ref().is_some_and(|label| !label.is_stated()) && Encoding::of(font) == Some(BARE);
    let is_unknown = font.info().encoding.is_none() && font.glyphs().iter().all(|glyph| glyph.chars().is_empty());
    // A console would take the last glyph that lists a character, and a `Font` draws the first.
    let chars = |code| {
        let is_own = |&&character: &&char| font.glyph_for_char(character).and_then(Glyph::code) == Some(Code(code));
        font.glyph_for_code(Code(code)).into_iter().flat_map(Glyph::chars).filter(is_own).collect()
    };
    (!is_guess && !is_unknown)
        .then(|| (0..count).map(|code| Mapping { chars: chars(code), sequences: Vec::new() }).collect())
}
