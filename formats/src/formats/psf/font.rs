//! The format's entry in the registry.

use alloc::string::{String, ToString};
use alloc::{vec, vec::Vec};

use byteloom::raster::Font;

use super::schema::{MAGIC_1, MAGIC_2};
use super::variants::{PSF1, PSF2};
use super::{PsfFile, hazards, write};
use crate::{Budget, Detection, Error, Fitted, FontFile, Hazard, Variant};

impl FontFile for PsfFile {
    const NAME: &'static str = "psf";
    const TITLE: &'static str = "PC Screen Font (Linux console)";
    const EXTENSIONS: &'static [&'static str] = &["psf", "psfu"];
    const VARIANTS: &'static [Variant] = &[PSF2, PSF1];

    fn detect(bytes: &[u8]) -> Detection {
        // Two bytes are too few to be sure of: a format with no signature can start with them.
        match bytes.strip_prefix(MAGIC_1) {
            Some(mode_and_height) => Detection::plausible(matches!(mode_and_height, [] | [0..8] | [0..8, 1..=255, ..])),
            None => Detection::signature(bytes.starts_with(MAGIC_2)),
        }
    }

    fn decode(&self, budget: &Budget) -> Result<Vec<Font>, Error> {
        Ok(vec![self.font(budget)?])
    }

    fn encode(fitted: &Fitted) -> Result<Self, Error> {
        let font = fitted.font();
        if *fitted.variant() == PSF1 { write::psf1(font).map(Self::Psf1) } else { write::psf2(font).map(Self::Psf2) }
    }

    fn hazards(&self) -> Vec<Hazard> {
        hazards::of(self)
    }

    fn variant(&self) -> &'static str {
        match self {
            Self::Psf1(_) => PSF1.name(),
            Self::Psf2(_) => PSF2.name(),
        }
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        let has_table = if self.table().is_some() { "yes" } else { "no" };
        vec![("Unicode table", has_table.into()), ("sequences", self.sequences().to_string())]
    }
}
