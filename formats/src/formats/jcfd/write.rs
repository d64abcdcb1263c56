//! The way from fitted fonts to a file.

use alloc::{vec, vec::Vec};

use byteloom::raster::{Font, FontStyle, Glyph};

use super::schema::ASCII_CODES;
use super::variants::{BANDS, COLUMNS, REVISION_1, REVISION_3, UNKNOWN_WORDS};
use super::{CharData, Entry, ExtendedChar, JcfdFile, SpecialEntry, Table, Tree};
use crate::{Error, Fitted};

/// The size of a tree without pixels: 63 offsets and 128 widths.
const EMPTY_TREE_SIZE: usize = 63 * 2 + 128;

pub(super) fn file(fitted: &Fitted) -> Result<JcfdFile, Error> {
    let (font, variant) = (fitted.font(), *fitted.variant());
    let height = font.height() as u16;
    Ok(if variant == REVISION_1 {
        JcfdFile::Revision1 { height, reserved: 0, table: table(font, 8)? }
    } else if variant == REVISION_3 {
        JcfdFile::Revision3 { height, unknown: unknown_words(font), table: table(font, 11)? }
    } else {
        let (ascii, extended) = tree(font)?;
        JcfdFile::Revision2 { height, ascii_size: byteloom::Auto, ascii, extended, trailing: Vec::new() }
    })
}

fn code(glyph: &Glyph) -> u16 {
    glyph.code().map_or(0, |code| code.0 as u16)
}

fn tree(font: &Font) -> Result<(Tree, Vec<ExtendedChar>), Error> {
    let (mut tree, mut extended, mut size) = (Tree::default(), Vec::new(), EMPTY_TREE_SIZE);
    for glyph in font.glyphs() {
        let data = CharData { bands: glyph.bitmap().pack(BANDS)?, ..CharData::default() };
        let Some(leaf) = u8::try_from(code(glyph)).ok().and_then(|code| tree.leaf_mut(code)) else {
            extended.push(ExtendedChar { code: code(glyph), data });
            continue;
        };
        size += data.bands.len();
        if size > u16::MAX.into() {
            return Err(Error::does_not_fit(glyph.code(), "codes 0 to 127 pass the limit of 65535 bytes"));
        }
        *leaf = data;
    }
    Ok((tree, extended))
}

fn table(font: &Font, offset: u16) -> Result<Table, Error> {
    let mut table = Table { offset, chars: vec![Entry::default(); ASCII_CODES.into()], ..Table::default() };
    let special_count = font.glyphs().iter().filter(|glyph| code(glyph) >= ASCII_CODES).count();
    let mut index = usize::from(offset) + 2 * table.chars.len() + 3 * special_count;
    for glyph in font.glyphs() {
        let entry = Entry { columns: glyph.bitmap().pack(COLUMNS)?, ..Entry::default() };
        let end = index + entry.columns.len() / 2;
        // An absent code after this one has an index too.
        if (if code(glyph) < ASCII_CODES - 1 { end } else { index }) > u16::MAX.into() {
            return Err(Error::does_not_fit(glyph.code(), "the table's indices pass the limit of 65535 words"));
        }
        index = end;
        match table.chars.get_mut(usize::from(code(glyph))) {
            Some(slot) => *slot = entry,
            None => table.specials.push(SpecialEntry { code: code(glyph), entry }),
        }
    }
    Ok(table)
}

/// The words that the font came with, or else ones that follow the pattern of the two known files.
fn unknown_words(font: &Font) -> [u16; 5] {
    let (info, height) = (font.info(), font.height() as u16);
    let guesses = [height, 1, height, info.style.contains(FontStyle::BOLD).into(), 0];
    core::array::from_fn(|word| info.metadata.integer(&UNKNOWN_WORDS[word]).unwrap_or(guesses[word]))
}
