//! The way from a file to its fonts.

use alloc::format;

use byteloom::bits::{BitOrder, Bitmap, Depth, Layout};
use byteloom::raster::{Code, Font, FontInfo, FontStyle, Glyph};

use super::variants::DATA_TYPE;
use super::{DataType, FontSection};
use crate::{Budget, Encoding, Error};

/// No glyph reaches past the highest offset plus the greatest width.
const REACHABLE_COLUMNS: u64 = u16::MAX as u64 + u8::MAX as u64;

impl FontSection {
    pub(super) fn to_font(&self, name: &str, budget: &Budget) -> Result<Font, Error> {
        let info = self.info(name)?;
        let strike = self.strike(budget)?;
        let entries = (u32::from(self.first)..).zip(self.glyph_offsets.iter().zip(&self.glyph_data));
        let glyphs = entries.filter(|(_, (offset, _))| **offset != Self::ABSENT).map(|(code, (&offset, data))| {
            budget.check_bitmap(data.width.into(), strike.height(), strike.depth())?;
            let column = if data.width == 0 { 0 } else { offset.into() };
            let bitmap = strike.cut(column, data.width.into());
            let bitmap = bitmap.map_err(|error| Error::invalid(format_args!("glyph {code}: {error}")))?;
            Ok(Glyph::new(bitmap).with_code(Code(code)))
        });
        let mut font = budget.font(info, glyphs)?;
        likely_encoding(&font).assume(&mut font);
        Ok(font)
    }

    fn info(&self, name: &str) -> Result<FontInfo, Error> {
        let (header, count) = (&self.header, self.glyph_offsets.len());
        let last = count.checked_sub(1).and_then(|more| self.first.checked_add(more.try_into().ok()?));
        let Some(last) = last.filter(|_| self.glyph_data.len() == count) else {
            let (widths, first) = (self.glyph_data.len(), self.first);
            return Err(Error::Invalid(format!(
                "{count} offsets and {widths} widths are no range of glyphs from {first}"
            )));
        };
        let mut info = FontInfo::new(name, header.height.into());
        (info.ascent, info.pixels) = (Some(header.ascent.into()), header.data_type.pixels());
        info.has_transparency_bit = self.has_transparency_bit();
        info.code_range = Some(self.first.into()..=last.into());
        info.style.set(FontStyle::MONOSPACED, !header.proportional);
        info.metadata.set_text(DATA_TYPE, header.data_type.name());
        Ok(info)
    }

    /// A program chooses which state of the bit is transparent. It is taken to be 1, unless that would hide all ink.
    fn has_transparency_bit(&self) -> bool {
        let low = self.second_bitmap.as_deref().filter(|_| self.header.data_type == DataType::Rgb555);
        let pixels =
            || self.bitmap.iter().zip(low.unwrap_or_default()).map(|(&high, &low)| i16::from_be_bytes([high, low]));
        pixels().any(i16::is_negative) && pixels().any(i16::is_positive)
    }

    /// The bitmap, or for RGB555 both bitmaps joined.
    fn strike(&self, budget: &Budget) -> Result<Bitmap, Error> {
        let (height, depth) = (self.header.height, self.header.data_type.stored_depth());
        let line_length = self.bitmap.len().checked_div(height.into()).and_then(|length| u32::try_from(length).ok());
        let line_length = line_length
            .filter(|_| self.bitmap.len().is_multiple_of(height.into()))
            .ok_or_else(|| Error::invalid(format_args!("the bitmap does not divide into {height} rows")))?;
        let width = (u64::from(line_length) * 8 / u64::from(depth.bits())).min(REACHABLE_COLUMNS) as u32;
        let unpack = |bytes: &[u8]| -> Result<Bitmap, Error> {
            budget.charge(bytes.len())?;
            let layout = Layout::rows(BitOrder::MsbFirst).with_stride(line_length);
            Ok(Bitmap::unpack(bytes, width, height.into(), depth, layout)?)
        };
        if self.header.data_type != DataType::Rgb555 {
            return unpack(&self.bitmap);
        }
        let low = self.second_bitmap.as_ref().filter(|low| low.len() == self.bitmap.len());
        let low = low.ok_or_else(|| Error::invalid("RGB555 needs two bitmaps of one size"))?;
        budget.check_bitmap(2 * width, height.into(), Depth::SIXTEEN)?;
        Ok(Bitmap::from_planes(&[unpack(low)?, unpack(&self.bitmap)?])?)
    }
}

/// The file does not say. Two-byte codes are meant for Shift-JIS, but any 16-bit code can be drawn.
fn likely_encoding(font: &Font) -> Encoding {
    let wide = || font.glyphs().iter().filter_map(Glyph::code).filter(|code| code.0 > 0xFF);
    if wide().next().is_none() {
        return Encoding::Latin1;
    }
    #[cfg(feature = "shift-jis")]
    {
        // From 0xE000 up, rare kanji have the same codes as Unicode's private use area.
        let starts_low = wide().next().is_some_and(|lowest| (0x8000..0xE000).contains(&lowest.0));
        if starts_low && 2 * wide().filter_map(|code| Encoding::ShiftJis.decode(code.0)).count() > wide().count() {
            return Encoding::ShiftJis;
        }
    }
    Encoding::Unicode
}
