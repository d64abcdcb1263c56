//! The way from a fitted font to a file.

use alloc::{vec, vec::Vec};

use byteloom::raster::{Font, FontStyle, Glyph};

use super::variants::{MSB, stride};
use super::{
    Accelerators, Bitmaps, Encodings, Entry, GlyphNames, Metric, Metrics, PcfFile, Properties, Property,
    ScalableWidths, Table, TableFormat,
};
use crate::x11::{self, Description, Value};
use crate::{Error, Fitted};

/// Rows of whole long words, which X servers draw from as they are.
const ROW_PADDING: u8 = 2;

pub(super) fn file(fitted: &Fitted) -> Result<PcfFile, Error> {
    let (font, is_msb) = (fitted.font(), *fitted.variant() == MSB);
    if let Some(glyph) = font.glyphs().get(usize::from(Encodings::ABSENT)) {
        return Err(Error::does_not_fit(glyph.code(), format_args!("a file holds {} glyphs", Encodings::ABSENT)));
    }
    let format =
        TableFormat { row_padding: ROW_PADDING, big_endian: is_msb, msb_first: is_msb, ..TableFormat::default() };
    let description = Description::of(font);
    let metrics = font.glyphs().iter().map(|glyph| metric(font, glyph)).collect::<Result<Vec<_>, _>>()?;
    let coded = font.glyphs().partition_point(|glyph| glyph.code().is_some());
    let [of_all, of_coded] = [metrics.len(), coded].map(|count| accelerators(font, &metrics[..count], format));
    let widths = font.glyphs().iter().map(|glyph| description.scalable_width(glyph.advance())).collect();
    let tables = [
        Table::Properties(properties(&description, format)),
        Table::Accelerators(of_all),
        Table::Metrics(Metrics::new(format, metrics)),
        Table::Bitmaps(bitmaps(font, format)?),
        Table::Encodings(encodings(font, format)),
        Table::ScalableWidths(ScalableWidths { format, widths }),
        Table::GlyphNames(glyph_names(font, format)),
        Table::BdfAccelerators(of_coded),
    ];
    Ok(PcfFile { entries: tables.map(Entry::new).into(), ..PcfFile::default() })
}

fn metric(font: &Font, glyph: &Glyph) -> Result<Metric, Error> {
    let (bitmap, ascent) = (glyph.bitmap(), font.ascent().unwrap_or(0) - glyph.top());
    let word = |number: i32| {
        let too_far = |_| Error::does_not_fit(glyph.code(), format_args!("it reaches past {} pixels", i16::MAX));
        i16::try_from(number).map_err(too_far)
    };
    let advance = word(glyph.advance())?;
    if bitmap.bounds().is_empty() {
        return Ok(Metric { advance, ..Metric::default() });
    }
    let (left, right) = (word(glyph.left())?, word(glyph.left() + bitmap.width() as i32)?);
    let (ascent, descent) = (word(ascent)?, word(bitmap.height() as i32 - ascent)?);
    Ok(Metric { left, right, advance, ascent, descent, attributes: 0 })
}

/// Appends a string, and returns where it starts.
fn add_string(strings: &mut Vec<u8>, text: &str) -> u32 {
    let at = strings.len() as u32;
    strings.extend(text.bytes().chain([0]));
    at
}

fn properties(description: &Description<'_>, format: TableFormat) -> Properties {
    let mut table = Properties { format, ..Properties::default() };
    for (name, value) in description.properties([("FONT", Value::Text(description.name()))]) {
        let name_at = add_string(&mut table.strings, name);
        let (is_string, value) = match value {
            Value::Integer(number) => (0, number as i32),
            text => (1, add_string(&mut table.strings, &alloc::format!("{text}")).cast_signed()),
        };
        table.properties.push(Property { name_at, is_string, value });
    }
    table
}

fn glyph_names(font: &Font, format: TableFormat) -> GlyphNames {
    let mut strings = Vec::new();
    let names = font.glyphs().iter().enumerate().map(|(index, glyph)| x11::glyph_name(index, glyph));
    let offsets = names.map(|name| add_string(&mut strings, &alloc::format!("{name}"))).collect();
    GlyphNames { format, offsets, strings }
}

/// By the rules of the X server, to which a glyph whose metrics are all 0 does not exist.
fn accelerators(font: &Font, metrics: &[Metric], format: TableFormat) -> Accelerators {
    let present = || metrics.iter().copied().filter(|&metric| metric != Metric::default());
    let bound = |pick: fn(i16, i16) -> i16| {
        let both = |one: Metric, other: Metric| Metric {
            left: pick(one.left, other.left),
            right: pick(one.right, other.right),
            advance: pick(one.advance, other.advance),
            ascent: pick(one.ascent, other.ascent),
            descent: pick(one.descent, other.descent),
            attributes: 0,
        };
        present().reduce(both).unwrap_or_default()
    };
    let (least, most) = (bound(i16::min), bound(i16::max));
    let max_overlap = present().map(|metric| i32::from(metric.right) - i32::from(metric.advance)).max().unwrap_or(0);
    let ascent = font.ascent().unwrap_or(0);
    let descent = font.height() as i32 - ascent;
    let fills_cell =
        (most.left, most.right, most.ascent.into(), most.descent.into()) == (0, most.advance, ascent, descent);
    let is_in_line = i32::from(most.ascent) <= ascent && i32::from(most.descent) <= descent;
    Accelerators {
        format,
        no_overlap: (max_overlap <= least.left.into()).into(),
        constant_metrics: (least == most).into(),
        terminal_font: (least == most && fills_cell).into(),
        constant_width: (least.advance == most.advance).into(),
        ink_inside: (least.left >= 0 && max_overlap <= 0 && is_in_line).into(),
        right_to_left: font.info().style.contains(FontStyle::RIGHT_TO_LEFT).into(),
        ascent,
        descent,
        max_overlap,
        bounds: [least, most],
        ..Accelerators::default()
    }
}

fn bitmaps(font: &Font, format: TableFormat) -> Result<Bitmaps, Error> {
    let mut table = Bitmaps { format, ..Bitmaps::default() };
    for glyph in font.glyphs() {
        let bitmap = glyph.bitmap();
        for (row_padding, size) in (0..).zip(&mut table.sizes) {
            let total = size.checked_add(stride(bitmap.width(), row_padding) * bitmap.height());
            *size = total.ok_or_else(|| Error::does_not_fit(glyph.code(), "the bitmaps pass 4 GiB"))?;
        }
        table.offsets.push(table.data.len() as u32);
        table.data.extend(bitmap.pack(format.rows(bitmap.width()))?);
    }
    Ok(table)
}

/// Fitting has kept every code within a word.
fn encodings(font: &Font, format: TableFormat) -> Encodings {
    let codes = || font.glyphs().iter().filter_map(Glyph::code).map(|code| [code.0 as u16 >> 8, code.0 as u16 & 0xFF]);
    let span = |byte: usize| {
        let bytes = || codes().map(|code| code[byte]);
        (bytes().min().unwrap_or(0), bytes().max().unwrap_or(0))
    };
    let ((first_row, last_row), (first_column, last_column)) = (span(0), span(1));
    let columns = usize::from(last_column - first_column) + 1;
    let mut glyphs = vec![Encodings::ABSENT; columns * (usize::from(last_row - first_row) + 1)];
    for (number, [row, column]) in codes().enumerate() {
        glyphs[usize::from(row - first_row) * columns + usize::from(column - first_column)] = number as u16;
    }
    let default_code = font.info().default_code.map_or(Encodings::ABSENT, |code| code.0 as u16);
    Encodings { format, first_column, last_column, first_row, last_row, default_code, glyphs }
}
