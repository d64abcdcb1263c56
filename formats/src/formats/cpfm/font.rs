//! The format's entry in the registry.

use alloc::{string::String, vec::Vec};

use byteloom::raster::Font;

use super::schema::KIND;
use super::{CpfmFile, Part, variants, write};
use crate::{Budget, Detection, Error, Fitted, FontFile, Variant};

impl FontFile for CpfmFile {
    const NAME: &'static str = "cpfm";
    const TITLE: &'static str = "Cloanto Personal Fonts Maker";
    const EXTENSIONS: &'static [&'static str] = &["fnt", "set"];
    const VARIANTS: &'static [Variant] = &[variants::FONT, variants::CHARACTER_SET];

    fn detect(bytes: &[u8]) -> Detection {
        Detection::signature(bytes.starts_with(b"FORM") && bytes.get(8..12) == Some(KIND))
    }

    fn decode(&self, budget: &Budget) -> Result<Vec<Font>, Error> {
        self.fonts(budget)
    }

    fn main_font(&self) -> usize {
        self.groups().position(|group| group.is_ok_and(|group| group.header.is_font())).unwrap_or(0)
    }

    fn encode(fitted: &Fitted) -> Result<Self, Error> {
        write::file(fitted)
    }

    fn variant(&self) -> &'static str {
        let has_font =
            self.form.chunks.iter().any(|chunk| matches!(chunk.body, Part::Header(header) if header.is_font()));
        if has_font { variants::FONT.name() } else { variants::CHARACTER_SET.name() }
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        let mut names: Vec<_> = self.groups().filter_map(|group| group.ok()?.set_name).collect();
        names.sort_unstable();
        names.dedup();
        let unknown = self.form.chunks.iter().filter(|chunk| matches!(chunk.body, super::Part::Unknown(..))).count();
        let mut facts = Vec::from_iter((!names.is_empty()).then(|| ("character set", names.join(", "))));
        facts.extend((unknown > 0).then(|| ("unknown chunks", alloc::format!("{unknown}"))));
        facts
    }
}
