//! Hints that make generated files look like fonts.

use alloc::{vec, vec::Vec};

use byteloom::Result;
use byteloom::testing::Source;

use super::variants::stride;
use super::{Bitmaps, Encodings, Entry, Metric, MetricList, Metrics, Properties, Property, Table, TableFormat};

const STRINGS: &[u8] = b"FAMILY_NAME\0Any\0POINT_SIZE\0";

impl Entry {
    /// The tables of a font, each in a format of its own, and then any others.
    pub(super) fn any_entries(source: &mut Source<'_>) -> Result<Vec<Entry>> {
        let metrics: Vec<_> = (0..source.integer(1..=4_u8)).map(|_| metric(source)).collect();
        let mut encodings: Encodings = source.generate()?;
        for number in &mut encodings.glyphs {
            *number = Some(source.integer(0..=metrics.len()))
                .filter(|&n| n < metrics.len())
                .map_or(Encodings::ABSENT, |n| n as u16);
        }
        encodings.glyphs[0] = 0;
        let (format, bitmaps): (TableFormat, _) = (source.generate()?, bitmaps(source, &metrics)?);
        let list = if format.other_form { MetricList::Compressed(metrics) } else { MetricList::Full(metrics) };
        let mut tables = vec![
            Table::Properties(properties(source)?),
            Table::Accelerators(source.generate()?),
            Table::Metrics(Metrics { format, list }),
            Table::Bitmaps(bitmaps),
            Table::Encodings(encodings),
        ];
        for _ in 0..source.integer(0..=3_u8) {
            tables.push(source.generate()?);
        }
        Ok(tables.into_iter().map(Entry::new).collect())
    }
}

fn metric(source: &mut Source<'_>) -> Metric {
    let (left, descent) = (source.integer(-2..=2), source.integer(-2..=2));
    let (right, ascent) = (left + source.integer(0..=34_i16), source.integer(0..=4_i16) - descent);
    Metric { left, right, advance: source.integer(-1..=12), ascent, descent, attributes: 0 }
}

fn properties(source: &mut Source<'_>) -> Result<Properties> {
    let size = Property { name_at: 16, is_string: 0, value: source.integer(10..=240) };
    let properties = vec![Property { name_at: 0, is_string: 1, value: 12 }, size];
    Ok(Properties { format: source.generate()?, properties, strings: STRINGS.into(), ..Properties::default() })
}

fn bitmaps(source: &mut Source<'_>, metrics: &[Metric]) -> Result<Bitmaps> {
    let mut table = Bitmaps { format: source.generate()?, ..Bitmaps::default() };
    for metric in metrics {
        table.offsets.push(table.data.len() as u32);
        let row = stride(metric.right.abs_diff(metric.left).into(), table.format.row_padding);
        for _ in 0..row * (metric.ascent + metric.descent) as u32 {
            table.data.push(source.pick(&[0, 0xFF, 0x18, 0x83])?);
        }
    }
    table.sizes = [table.data.len() as u32; 4];
    Ok(table)
}
