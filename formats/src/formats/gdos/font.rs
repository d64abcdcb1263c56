//! The format's entry in the registry.

use alloc::string::{String, ToString};
use alloc::{vec, vec::Vec};

use byteloom::ByteOrder;
use byteloom::raster::Font;

use super::variants::{COMPRESSED, GEM3, INTEL, MOTOROLA};
use super::{Form, GdosFile, Section, detect, hazards, write};
use crate::{Budget, Detection, Error, Fitted, FontFile, Hazard, Variant};

impl FontFile for GdosFile {
    const NAME: &'static str = "gdos";
    const TITLE: &'static str = "GDOS font (Atari ST, PC GEM)";
    const EXTENSIONS: &'static [&'static str] = &["fnt", "gft", "vga", "ega", "cga", "eps", "elq", "b30", "hph"];
    const VARIANTS: &'static [Variant] = &[INTEL, MOTOROLA, GEM3, COMPRESSED];

    fn detect(bytes: &[u8]) -> Detection {
        Detection::plausible(detect::is_plausible(bytes))
    }

    fn decode(&self, budget: &Budget) -> Result<Vec<Font>, Error> {
        Ok(vec![self.font(budget)?])
    }

    fn encode(fitted: &Fitted) -> Result<Self, Error> {
        write::file(fitted.font(), fitted.variant())
    }

    fn hazards(&self) -> Vec<Hazard> {
        hazards::of(self)
    }

    fn variant(&self) -> &'static str {
        let any = |holds: fn(&Section) -> bool| self.sections.iter().any(holds);
        match self.order {
            _ if any(|section| matches!(section.form, Form::Compressed(_))) => COMPRESSED.name(),
            _ if any(|section| section.extension.is_some()) => GEM3.name(),
            ByteOrder::Big => MOTOROLA.name(),
            ByteOrder::Little => INTEL.name(),
        }
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        let has_table = self.sections.iter().any(|section| section.overhangs.is_some());
        vec![
            ("sections", self.sections.len().to_string()),
            ("horizontal table", if has_table { "yes" } else { "no" }.into()),
        ]
    }
}
