//! The way from a file to its fonts.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use byteloom::bits::{Bitmap, Depth};
use byteloom::raster::{Code, Font, Glyph};

use super::variants::ROWS;
use super::{GdosFile, Overhang, Section, header};
use crate::{Budget, Encoding, Error};

impl GdosFile {
    pub(super) fn font(&self, budget: &Budget) -> Result<Font, Error> {
        let first = self.sections.first().ok_or_else(|| Error::invalid("the file has no section"))?;
        let codes = self.codes()?;
        let strikes: Vec<_> = self.sections.iter().map(|section| section.strike(budget)).collect::<Result<_, _>>()?;
        let cells = self.sections.iter().flat_map(|section| section.offsets.windows(2));
        let mut info = header::to_info(first, cells.map(|cell| cell[1].saturating_sub(cell[0])).max().unwrap_or(0));
        info.code_range = Some(Code::from(*codes.start())..=Code::from(*codes.end()));

        let sections = self.sections.iter().zip(&strikes);
        let mut font = budget.font(info, sections.flat_map(|(section, strike)| section.glyphs(strike, first)))?;
        match (codes.end(), first.extension) {
            (256.., _) => Encoding::Unicode.assume(&mut font),
            (_, Some(_)) => Encoding::Gem.assume(&mut font),
            (_, None) => Encoding::AtariSt.assume(&mut font),
        }
        Ok(font)
    }

    /// From the lowest code to the highest, provided that no two sections claim the same one.
    fn codes(&self) -> Result<RangeInclusive<u16>, Error> {
        let mut ranges: Vec<_> = self.sections.iter().map(Section::codes).collect::<Result<_, _>>()?;
        ranges.sort_by_key(|range| *range.start());
        match ranges.windows(2).find(|pair| pair[0].end() >= pair[1].start()) {
            Some(pair) => Err(Error::invalid(format_args!("two sections claim code {}", pair[1].start()))),
            None => Ok(*ranges[0].start()..=*ranges[ranges.len() - 1].end()),
        }
    }
}

impl Section {
    fn codes(&self) -> Result<RangeInclusive<u16>, Error> {
        let (first, entries) = (self.first_code, self.offsets.len());
        if self.overhangs.as_ref().is_some_and(|overhangs| overhangs.len() + 1 != entries) {
            return Err(Error::invalid("the horizontal table does not have one entry for each code"));
        }
        let last = entries.checked_sub(2).and_then(|span| first.checked_add(span.try_into().ok()?));
        let no_range = || Error::invalid(format_args!("{entries} offsets make no range of codes from {first}"));
        Ok(first..=last.ok_or_else(no_range)?)
    }

    fn strike(&self, budget: &Budget) -> Result<Bitmap, Error> {
        let (bytes, height) = (self.form.bytes(), usize::from(self.form_height));
        let width = bytes.len().checked_div(height).filter(|width| width * height == bytes.len());
        let width = width
            .and_then(|width| u16::try_from(width).ok())
            .ok_or_else(|| Error::invalid(format_args!("{} bytes do not make a form of {height} rows", bytes.len())))?;
        budget.charge(bytes.len())?;
        Ok(Bitmap::unpack(bytes, u32::from(width) * 8, self.form_height.into(), Depth::ONE, ROWS)?)
    }

    /// The glyphs that are present, standing on the baseline of the section `first`.
    fn glyphs(&self, strike: &Bitmap, first: &Self) -> impl Iterator<Item = Result<Glyph, Error>> {
        let top = i32::from(first.lines.top) - i32::from(self.lines.top);
        self.offsets.windows(2).enumerate().filter(|(_, cell)| cell[0] != cell[1]).map(move |(index, cell)| {
            let (code, start, end) = (Code(u32::from(self.first_code) + index as u32), cell[0], cell[1]);
            if end < start || u32::from(end) > strike.width() {
                let columns = strike.width();
                let reason = format_args!("glyph {code} runs from column {start} to {end} in a form of {columns}");
                return Err(Error::invalid(reason));
            }
            let overhang = self.overhangs.as_ref().and_then(|table| table.get(index));
            let Overhang { left, right } = overhang.copied().unwrap_or_default();
            let advance = i32::from(end - start) - i32::from(left) - i32::from(right);
            let glyph = Glyph::new(strike.cut(start.into(), (end - start).into())?).with_code(code);
            Ok(glyph.with_left(-i32::from(left)).with_top(top).with_advance(advance))
        })
    }
}
