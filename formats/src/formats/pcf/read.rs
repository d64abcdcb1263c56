//! The way from a file to its font.

use alloc::{borrow::Cow, vec, vec::Vec};

use byteloom::raster::{Bitmap, Code, Depth, Font, FontStyle, Glyph, Rect};

use super::variants::stride;
use super::{Accelerators, Bitmaps, Encodings, Metric, PcfFile, Properties, Table};
use crate::x11::{self, Value};
use crate::{Budget, Error};

/// No name or value is looked at past this, so that many which share one long string take little time.
const MAX_STRING_BYTES: usize = 16 << 10;

/// The first table of a type.
macro_rules! table {
    ($file:expr, $kind:ident) => {
        $file.entries.iter().find_map(|entry| if let Table::$kind(table) = &entry.table { Some(table) } else { None })
    };
}

impl PcfFile {
    pub(super) fn bitmaps(&self) -> Option<&Bitmaps> {
        table!(self, Bitmaps)
    }

    pub(super) fn font(&self, budget: &Budget) -> Result<Font, Error> {
        let lacks = |name| Error::invalid(format_args!("the file has no table of {name}"));
        let metrics = table!(self, Metrics).ok_or_else(|| lacks("metrics"))?.list.as_slice();
        let bitmaps = self.bitmaps().ok_or_else(|| lacks("bitmaps"))?;
        let encodings = table!(self, Encodings).ok_or_else(|| lacks("encodings"))?;
        let summary = table!(self, BdfAccelerators).or(table!(self, Accelerators));
        let Accelerators { ascent, descent, right_to_left, .. } = *summary.ok_or_else(|| lacks("accelerators"))?;
        if metrics.len() != bitmaps.offsets.len() {
            let (metrics, bitmaps) = (metrics.len(), bitmaps.offsets.len());
            return Err(Error::invalid(format_args!("there are {metrics} metrics for {bitmaps} bitmaps")));
        }
        let properties = table!(self, Properties).map(|table| table.read(budget)).transpose()?.unwrap_or_default();
        let mut info = properties.info();
        info.default_code = Some(encodings.default_code).filter(|&code| code != Encodings::ABSENT).map(Code::from);
        info.style.set(FontStyle::RIGHT_TO_LEFT, right_to_left != 0);

        let data = bitmaps.in_bit_order(budget)?;
        let glyphs = encodings.places(metrics.len(), budget)?.into_iter().map(|(code, number)| {
            let rows = data.get(bitmaps.offsets[number] as usize..).unwrap_or_default();
            Ok(bitmaps.glyph(number, metrics[number], rows, budget)?.with_code(code))
        });
        let mut font = x11::set_line(budget.font(info, glyphs)?, Some(ascent), Some(descent), Rect::default())?;
        properties.apply_charset(&mut font);
        Ok(font)
    }
}

impl Properties {
    fn read(&self, budget: &Budget) -> Result<x11::Properties, Error> {
        let mut properties = x11::Properties::default();
        for (index, property) in self.properties.iter().enumerate() {
            let string = |at: u32| {
                let rest = self.strings.get(at as usize..).filter(|rest| !rest.is_empty());
                let rest =
                    rest.ok_or_else(|| Error::invalid(format_args!("property {index} lies outside the strings")))?;
                let string =
                    rest[..rest.len().min(MAX_STRING_BYTES)].split(|&byte| byte == 0).next().unwrap_or_default();
                budget.charge(string.len()).map(|()| string)
            };
            let value = match property.is_string {
                0 => Value::Integer(property.value.into()),
                _ => Value::Text(x11::text(string(property.value.cast_unsigned())?)),
            };
            properties.add(string(property.name_at)?, value, budget)?;
        }
        Ok(properties)
    }
}

impl Encodings {
    /// Each code with the number of its glyph, and then each of `count` glyphs that has none.
    fn places(&self, count: usize, budget: &Budget) -> Result<Vec<(Option<Code>, usize)>, Error> {
        budget.charge((count + self.glyphs.len()) * size_of::<(Option<Code>, usize)>())?;
        let columns = u32::from(self.first_column)..=self.last_column.into();
        let rows = u32::from(self.first_row)..=self.last_row.into();
        let codes = rows.flat_map(|row| columns.clone().map(move |column| Code(row * 256 + column)));
        let (mut places, mut has_code) = (Vec::new(), vec![false; count]);
        for (code, &number) in codes.zip(&self.glyphs).filter(|&(_, &number)| number != Self::ABSENT) {
            let fault =
                || Error::invalid(format_args!("code {code} leads to glyph {number}, and there are only {count}"));
            *has_code.get_mut(usize::from(number)).ok_or_else(fault)? = true;
            places.push((Some(code), number.into()));
        }
        places.extend((0..count).filter(|&number| !has_code[number]).map(|number| (None, number)));
        Ok(places)
    }
}

impl Bitmaps {
    /// X11 turns the units of the whole table, so one may span rows that are shorter than it.
    fn in_bit_order(&self, budget: &Budget) -> Result<Cow<'_, [u8]>, Error> {
        let (mut data, unit) = (Cow::from(&self.data), 1 << (self.format.scan_unit % 4));
        if unit > 1 && self.format.big_endian != self.format.msb_first {
            budget.charge(data.len())?;
            data.to_mut().chunks_exact_mut(unit).for_each(<[u8]>::reverse);
        }
        Ok(data)
    }

    /// Its `top` counts from the baseline.
    fn glyph(&self, number: usize, metric: Metric, rows: &[u8], budget: &Budget) -> Result<Glyph, Error> {
        let width = i32::from(metric.right) - i32::from(metric.left);
        let height = i32::from(metric.ascent) + i32::from(metric.descent);
        let (Ok(width), Ok(height)) = (width.try_into(), height.try_into()) else {
            return Err(Error::invalid(format_args!("bitmap {number} cannot be {width} by {height} pixels")));
        };
        if u64::from(stride(width, self.format.row_padding)) * u64::from(height) > rows.len() as u64 {
            return Err(Error::invalid(format_args!("bitmap {number} passes the end of its table")));
        }
        budget.check_bitmap(width, height, Depth::ONE)?;
        let glyph = Glyph::new(Bitmap::unpack(rows, width, height, Depth::ONE, self.format.rows(width))?);
        Ok(glyph.with_left(metric.left.into()).with_top(-i32::from(metric.ascent)).with_advance(metric.advance.into()))
    }
}
