//! The format's entry in the registry.

use alloc::string::{String, ToString};
use alloc::{vec, vec::Vec};

use byteloom::raster::Font;

use super::schema::MAGIC;
use super::variants::{LSB, MSB};
use super::{PcfFile, write};
use crate::{Budget, Detection, Error, Fitted, FontFile, Variant};

impl FontFile for PcfFile {
    const NAME: &'static str = "pcf";
    const TITLE: &'static str = "X11 Portable Compiled Format";
    const EXTENSIONS: &'static [&'static str] = &["pcf"];
    const VARIANTS: &'static [Variant] = &[MSB, LSB];

    fn detect(bytes: &[u8]) -> Detection {
        Detection::signature(bytes.starts_with(MAGIC))
    }

    fn decode(&self, budget: &Budget) -> Result<Vec<Font>, Error> {
        Ok(vec![self.font(budget)?])
    }

    fn encode(fitted: &Fitted) -> Result<Self, Error> {
        write::file(fitted)
    }

    fn variant(&self) -> &'static str {
        if self.bitmaps().is_some_and(|table| !table.format.msb_first) { LSB.name() } else { MSB.name() }
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        let format = self.bitmaps().map(|table| table.format).unwrap_or_default();
        let bits = |power: u8| alloc::format!("{} bits", 8 << (power % 4));
        vec![
            ("tables", self.entries.len().to_string()),
            ("byte order", if format.big_endian { "big-endian" } else { "little-endian" }.into()),
            ("row padding", bits(format.row_padding)),
            ("scan unit", bits(format.scan_unit)),
        ]
    }
}
