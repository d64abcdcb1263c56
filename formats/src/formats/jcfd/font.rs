//! The format's entry in the registry.

use alloc::{vec, vec::Vec};

use byteloom::raster::Font;

use super::{JcfdFile, variants, write};
use crate::{Budget, Detection, Error, Fitted, FontFile, Variant};

impl FontFile for JcfdFile {
    const NAME: &'static str = "jcfd";
    const TITLE: &'static str = "JControl font definition";
    const EXTENSIONS: &'static [&'static str] = &["jcfd"];
    const VARIANTS: &'static [Variant] = &[variants::REVISION_2, variants::REVISION_1, variants::REVISION_3];

    fn detect(bytes: &[u8]) -> Detection {
        Detection::signature(bytes.starts_with(b"JCFD"))
    }

    fn decode(&self, budget: &Budget) -> Result<Vec<Font>, Error> {
        Ok(vec![self.font(budget)?])
    }

    fn encode(fitted: &Fitted) -> Result<Self, Error> {
        write::file(fitted)
    }

    fn variant(&self) -> &'static str {
        match self {
            Self::Revision1 { .. } => variants::REVISION_1.name(),
            Self::Revision2 { .. } => variants::REVISION_2.name(),
            Self::Revision3 { .. } => variants::REVISION_3.name(),
        }
    }
}
