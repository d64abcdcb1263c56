//! Files in which a font of one bitmap has a number in `fnt_map2off`. A player never looks at it, so it may lead anywhere.
//!
//! The fields are those of the usual structs, which follow that offset and have no place to keep it.

use alloc::{string::String, vec::Vec};

use byteloom::{Auto, KeptRegion, Schema, U24};

use super::module::{CRC, SYNC, header_parity};
use super::{BareFont, CdiFile, FontHeader, FontModule, FontSection, GlyphData, ModuleInfo, Part, detect};
use crate::Detection;
use crate::contract::UnusualLayout;

#[derive(Schema)]
#[schema(big)]
pub(crate) enum StrayFile {
    #[schema(peek = detect::has_sync)]
    Modules(#[schema(rest)] Vec<StrayPart>),
    #[schema(other)]
    Bare(StraySection, #[schema(rest)] Vec<u8>),
}

#[derive(Schema)]
pub(crate) enum StrayPart {
    #[schema(peek = detect::is_stray_module)]
    Stray(#[schema(origin)] StrayModule),
    #[schema(other)]
    Usual(Part),
}

#[derive(Schema)]
#[schema(magic = SYNC)]
pub(crate) struct StrayModule {
    system_revision: u16,
    #[schema(size_of = ..)]
    size: Auto<u32>,
    owner: u32,
    #[schema(offset_of = name, into = layout, base = Self)]
    name_at: Auto<u32>,
    info: ModuleInfo,
    #[schema(checksum = header_parity, over = ..parity)]
    parity: Auto<u16>,
    #[schema(offset_of = section, into = layout, base = Self)]
    section_at: Auto<u32>,
    #[schema(terminator = 0, text = latin1)]
    name: String,
    section: StraySection,
    #[schema(region)]
    layout: KeptRegion,
    #[schema(rest)]
    trailing: Vec<u8>,
    #[schema(checksum = CRC, over = ..crc)]
    crc: Auto<U24>,
}

#[derive(Schema)]
pub(crate) struct StraySection {
    header: FontHeader,
    first: u16,
    #[schema(count_of = glyph_offsets, bias = first - 1)]
    last: Auto<u16>,
    #[schema(count_of = bitmap, unit = header.height)]
    line_length: Auto<u32>,
    #[schema(offset_of = glyph_offsets, into = layout, base = Self)]
    glyph_offsets_at: Auto<u32>,
    #[schema(offset_of = glyph_data, into = layout, base = Self)]
    glyph_data_at: Auto<u32>,
    #[schema(offset_of = bitmap, into = layout, base = Self)]
    bitmap_at: Auto<u32>,
    second_bitmap_at: u32,
    glyph_offsets: Vec<u16>,
    #[schema(count = last - first + 1)]
    glyph_data: Vec<GlyphData>,
    bitmap: Vec<u8>,
    #[schema(region)]
    layout: KeptRegion,
}

impl UnusualLayout for StrayFile {
    type Usual = CdiFile;

    fn detect(bytes: &[u8]) -> Detection {
        if detect::has_stray(bytes) { detect::detect(bytes) } else { Detection::No }
    }
}

impl From<StrayFile> for CdiFile {
    fn from(file: StrayFile) -> Self {
        let part = |part| match part {
            StrayPart::Usual(part) => part,
            StrayPart::Stray(StrayModule { name, section, .. }) => {
                Part::Font(FontModule { name, section: section.into(), ..FontModule::default() })
            }
        };
        match file {
            StrayFile::Modules(parts) => Self::Modules(parts.into_iter().map(part).collect()),
            StrayFile::Bare(section, trailing) => Self::Bare(BareFont { section: section.into(), trailing }),
        }
    }
}

impl From<StraySection> for FontSection {
    fn from(StraySection { header, first, glyph_offsets, glyph_data, bitmap, .. }: StraySection) -> Self {
        Self { header, first, glyph_offsets, glyph_data, bitmap, ..Self::default() }
    }
}
