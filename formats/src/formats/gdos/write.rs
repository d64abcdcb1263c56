//! The way from fitted fonts to a file.

use alloc::{vec, vec::Vec};

use byteloom::ByteOrder;
use byteloom::bits::{Bitmap, Depth};
use byteloom::raster::{Code, Font, Glyph};

use super::schema::HEADER;
use super::variants::{COMPRESSED, GEM3, MOTOROLA, ROWS};
use super::{Form, GdosFile, Overhang, Section, compression, header};
use crate::{Error, Variant};

const MAX_COLUMNS: u32 = u16::MAX as u32;
/// The most codes whose horizontal table ends in the first 64 KiB, where a reader looks for the offset table.
const MAX_OVERHANGS: usize = (u16::MAX as usize - HEADER as usize) / 2;
/// The tables and form of the largest known GEM/3 section take 30,628 bytes, so its loader is given no more.
const SECTION_BYTES: u64 = 30_000;

/// A code, and its glyph if it has one.
#[derive(Clone, Copy)]
struct Cell<'a> {
    code: Code,
    glyph: Option<&'a Glyph>,
}

impl Cell<'_> {
    fn width(self) -> u32 {
        self.glyph.map_or(0, |glyph| glyph.bitmap().width())
    }

    fn overhang(self) -> Overhang {
        let Some(glyph) = self.glyph else { return Overhang::default() };
        // Fitting has kept both from 0 to 127.
        Overhang { left: -glyph.left() as i8, right: (glyph.left() + self.width() as i32 - glyph.advance()) as i8 }
    }
}

pub(super) fn file(font: &Font, variant: &Variant) -> Result<GdosFile, Error> {
    let is_extended = [GEM3, COMPRESSED].contains(variant);
    let header = Section { motorola: *variant == MOTOROLA, ..header::from_font(font, is_extended)? };
    let codes = font.code_range().into_iter().flat_map(|range| range.start().0..=range.end().0).map(Code);
    let cells: Vec<_> = codes.map(|code| Cell { code, glyph: font.glyph_for_code(code) }).collect();
    let parts = if is_extended { split(&cells, font.height()) } else { vec![&cells[..]] };
    let sections = parts.into_iter().map(|cells| section(&header, cells, *variant == COMPRESSED));
    let mut sections = sections.collect::<Result<Vec<_>, _>>()?;
    if sections.iter().any(Section::has_misplaced_cells) {
        sections.iter_mut().for_each(|section| section.monospaced = false);
    }
    let order = if header.motorola { ByteOrder::Big } else { ByteOrder::Little };
    Ok(GdosFile { order, sections, trailer: Vec::new() })
}

/// Cuts the codes into sections, each as large as it may be and with at least one glyph.
fn split<'a, 'b>(mut cells: &'a [Cell<'b>], height: u32) -> Vec<&'a [Cell<'b>]> {
    let mut parts = Vec::new();
    while !cells.is_empty() {
        let (mut columns, mut tables) = (0, 2);
        let fits = |cell: &&Cell<'_>| {
            (columns, tables) = (columns + cell.width(), tables + 4);
            columns <= MAX_COLUMNS && tables + u64::from(stride(columns + 1)) * u64::from(height) <= SECTION_BYTES
        };
        let (part, rest) = cells.split_at(cells.iter().take_while(fits).count().max(1));
        // Even an empty form is a word wide, so in a very high font each absent code would get a large section.
        parts.extend(part.iter().any(|cell| cell.glyph.is_some()).then_some(part));
        cells = rest;
    }
    parts
}

fn section(header: &Section, cells: &[Cell<'_>], compress: bool) -> Result<Section, Error> {
    let (offsets, overhangs) = (offsets(cells)?, overhangs(cells)?);
    let strike = Bitmap::join(
        cells.iter().filter_map(|cell| Some(cell.glyph?.bitmap())),
        header.form_height.into(),
        Depth::ONE,
    )?;
    // A blank last column makes the compressed form end in a run of zeros, as every known one does.
    let stride = stride(strike.width() + u32::from(compress));
    let rows = strike.pack(ROWS.with_stride(stride))?;
    let tables = 2 * (offsets.len() + overhangs.as_ref().map_or(0, Vec::len));
    // Real files mix plain and compressed sections too.
    let packed = compress.then(|| compression::compress(&rows, stride as usize));
    let packs = packed.is_some_and(|packed| packed.unpacks_in_place && tables + packed.bytes.len() <= u16::MAX.into());
    let form = if packs { Form::Compressed(rows) } else { Form::Plain(rows) };
    Ok(Section { first_code: cells[0].code.0 as u16, overhangs, offsets, form, ..header.clone() })
}

fn offsets(cells: &[Cell<'_>]) -> Result<Vec<u16>, Error> {
    let mut column = 0;
    let ends = cells.iter().map(|cell| {
        column += cell.width();
        let too_wide = |_| Error::does_not_fit(cell.code, format_args!("the form passes {MAX_COLUMNS} columns"));
        u16::try_from(column).map_err(too_wide)
    });
    [Ok(0)].into_iter().chain(ends).collect()
}

/// The Atari misapplies the table, so there is one only if a glyph needs it.
fn overhangs(cells: &[Cell<'_>]) -> Result<Option<Vec<Overhang>>, Error> {
    let Some(cell) = cells.iter().find(|cell| cell.overhang() != Overhang::default()) else { return Ok(None) };
    if cells.len() > MAX_OVERHANGS {
        let reason = format_args!("it overhangs, and a horizontal table holds a range of {MAX_OVERHANGS} codes");
        return Err(Error::does_not_fit(cell.code, reason));
    }
    Ok(Some(cells.iter().map(|cell| cell.overhang()).collect()))
}

/// The bytes in a row. The Atari reads the form by words, and no known form is empty.
fn stride(columns: u32) -> u32 {
    columns.div_ceil(16).max(1) * 2
}
