//! The format's entry in the registry.

use alloc::vec::Vec;

use byteloom::raster::Font;

use super::variants::{FAST, MULTI, NORMAL};
use super::{Content, Face, PsionFile, Widths, schema, widths, write};
use crate::{Budget, Detection, Error, Fitted, FontFile, Variant};

impl FontFile for PsionFile {
    const NAME: &'static str = "psion";
    const TITLE: &'static str = "Psion SIBO font (Series 3)";
    const EXTENSIONS: &'static [&'static str] = &["fon"];
    const VARIANTS: &'static [Variant] = &[NORMAL, FAST, MULTI];
    const UNINTERPRETED: &'static [&'static str] =
        &["reserved_44", "bitmap_width", "bitmap_height", "handle", "buffer_size", "glyph_words"];

    fn detect(bytes: &[u8]) -> Detection {
        Detection::signature(
            [widths::NORMAL, widths::FAST, schema::CONTAINER].iter().any(|&mark| bytes.starts_with(mark)),
        )
    }

    fn decode(&self, budget: &Budget) -> Result<Vec<Font>, Error> {
        match &self.content {
            Content::Single(face) => Ok([face.font(budget)?].into()),
            Content::Container(all) => all.members.iter().map(|member| member.record.face.font(budget)).collect(),
        }
    }

    fn encode(fitted: &Fitted) -> Result<Self, Error> {
        Ok(Self { content: write::content(fitted)?, trailer: Vec::new() })
    }

    fn variant(&self) -> &'static str {
        match self.content {
            Content::Container(_) => MULTI.name(),
            Content::Single(Face { widths: Widths::Fast { .. }, .. }) => FAST.name(),
            Content::Single(_) => NORMAL.name(),
        }
    }

    fn has_checksum(&self) -> bool {
        true
    }
}
