//! The way from a file to its fonts.

use byteloom::bits::{Bitmap, Depth};
use byteloom::raster::{Code, Font, FontInfo, Glyph, MetaKey};

use super::variants::{CYRILLIC_MARK, MAX_WIDTH, ROWS, STYLES, UPPER_CP850};
use super::widths::FAST_CELL;
use super::{Entry, Face, Flags, Widths};
use crate::encoding::NOT_ASCII;
use crate::{Budget, Encoding, Error};

impl Face {
    pub(super) fn font(&self, budget: &Budget) -> Result<Font, Error> {
        if self.flags.contains(Flags::OVERHANGS) {
            return Err(Error::unsupported("the font has a table of overhangs, whose layout is unknown"));
        }
        let is_cyrillic = !self.flags.contains(Flags::CP850) && self.name.starts_with(CYRILLIC_MARK.as_bytes());
        let encoding = if is_cyrillic { Encoding::Cp1251 } else { Encoding::Cp850 };
        let (strike, info) = (self.strike(budget)?, self.info(encoding)?);
        let mut font = match &self.widths {
            Widths::Normal { entries } => budget.font(info, normal_glyphs(&strike, self.first_code, entries))?,
            Widths::Fast { widths, .. } => budget.font(info, fast_glyphs(&strike, widths))?,
        };
        if self.flags.contains(Flags::ASCII) && (is_cyrillic || self.flags.contains(Flags::CP850)) {
            encoding.apply(&mut font)
        } else {
            encoding.assume(&mut font)
        }
        Ok(font)
    }

    fn info(&self, encoding: Encoding) -> Result<FontInfo, Error> {
        let mut info = FontInfo::new(encoding.decode_name(&self.name), self.height.into());
        info.ascent = Some(self.ascent.into());
        info.style = STYLES.iter().filter(|(flag, _)| self.flags.contains(*flag)).map(|(_, style)| *style).collect();
        info.metadata.set_integer(MAX_WIDTH, self.max_width);
        if !self.flags.contains(Flags::ASCII) {
            info.metadata.set_integer(NOT_ASCII, 1);
        }
        if self.flags & (Flags::ASCII | Flags::CP850) == Flags::CP850 {
            info.metadata.set_integer(UPPER_CP850, 1);
        }
        if self.digit_width != 0 {
            info.metadata.set_integer(MetaKey::DIGIT_WIDTH, self.digit_width);
        }
        let last_code =
            u16::try_from(self.widths.last_code(self.first_code)).ok().filter(|&last| last >= self.first_code);
        let last_code = last_code.ok_or_else(|| Error::invalid("the width table makes no range of codes"))?;
        info.default_code = matches!(self.widths, Widths::Normal { .. }).then_some(last_code.into());
        Ok(info)
    }

    fn strike(&self, budget: &Budget) -> Result<Bitmap, Error> {
        let (size, height) = (self.bitmap.len(), usize::from(self.height));
        let row_size = size.checked_div(height).filter(|row_size| row_size * height == size);
        let row_size = row_size.and_then(|row_size| u16::try_from(row_size).ok());
        let row_size =
            row_size.ok_or_else(|| Error::invalid(format_args!("{size} bytes do not make {height} rows")))?;
        budget.charge(size)?;
        let layout = ROWS.with_stride(row_size.into());
        Ok(Bitmap::unpack(&self.bitmap, self.widths.columns(), self.height.into(), Depth::ONE, layout)?)
    }
}

fn normal_glyphs(strike: &Bitmap, first_code: u16, entries: &[Entry]) -> impl Iterator<Item = Result<Glyph, Error>> {
    let cells = (u32::from(first_code)..).map(Code).zip(entries.windows(2));
    cells.filter(|(_, cell)| !cell[0].absent).map(|(code, cell)| {
        let width = cell[1].column.checked_sub(cell[0].column);
        let width = width.ok_or_else(|| Error::invalid(format_args!("glyph {code} ends before it starts")))?;
        Ok(Glyph::new(strike.cut(cell[0].column.into(), width.into())?).with_code(code))
    })
}

/// A width past the cell still moves the pen that far.
fn fast_glyphs(strike: &Bitmap, widths: &[u8; 256]) -> impl Iterator<Item = Result<Glyph, Error>> {
    (0..).zip(widths).filter(|&(_, &width)| width != 0).map(|(code, &width)| {
        let bitmap = strike.cut(code * FAST_CELL, FAST_CELL.min(width.into()))?;
        Ok(Glyph::new(bitmap).with_code(Code(code)).with_advance(width.into()))
    })
}
