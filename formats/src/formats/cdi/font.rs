//! The format's entry in the registry.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use byteloom::raster::Font;

use super::{CdiFile, Part, detect, hazards, variants, write};
use crate::{Budget, Detection, Error, Fitted, FontFile, Hazard, Variant};

impl FontFile for CdiFile {
    const NAME: &'static str = "cdi";
    const TITLE: &'static str = "CD-i font module";
    const EXTENSIONS: &'static [&'static str] = &["fnt", "ai1"];
    const VARIANTS: &'static [Variant] = variants::VARIANTS;

    fn detect(bytes: &[u8]) -> Detection {
        detect::detect(bytes)
    }

    fn decode(&self, budget: &Budget) -> Result<Vec<Font>, Error> {
        self.sections().map(|(name, section)| section.to_font(name, budget)).collect()
    }

    fn encode(fitted: &Fitted) -> Result<Self, Error> {
        write::file(fitted)
    }

    fn hazards(&self) -> Vec<Hazard> {
        hazards::of(self)
    }

    fn variant(&self) -> &'static str {
        if matches!(self, Self::Bare(_)) { variants::BARE.name() } else { variants::MODULE.name() }
    }

    fn has_checksum(&self) -> bool {
        matches!(self, Self::Modules(_))
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        let mut types: Vec<_> = self.sections().map(|(_, section)| section.header.data_type.name()).collect();
        types.sort_unstable();
        types.dedup();
        let mut facts = Vec::from([("data type", types.join(", "))]);
        let others = self.parts().iter().filter(|part| matches!(part, Part::Other(_))).count();
        facts.extend((others > 0).then(|| ("other modules", others.to_string())));
        if let Some(Part::Trailing(bytes)) = self.parts().last() {
            facts.push(("bytes after the last module", bytes.len().to_string()));
        }
        facts
    }
}
