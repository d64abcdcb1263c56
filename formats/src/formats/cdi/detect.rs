//! Telling fonts from other modules and other files, since a font has no mark of its own.

use byteloom::{OwnedSchema, Schema};

use super::module::{DATA_MODULE, SYNC};
use super::{DataType, FontHeader};
use crate::Detection;

/// The fields of a module's header that lead to a font.
#[derive(Schema)]
#[schema(big, magic = SYNC)]
struct ModuleOutline {
    #[schema(pad = 2, pad_after = 10)]
    size: u32,
    #[schema(pad_after = 28)]
    type_and_language: u16,
    entry: u32,
}

/// The fixed part of a font data section, with its offsets not followed.
#[derive(Schema)]
#[schema(big)]
struct SectionOutline {
    header: FontHeader,
    first: u16,
    last: u16,
    line_length: u32,
    offsets: [u32; 3],
    second_bitmap: u32,
}

const MODULE_OUTLINE_SIZE: usize = 0x34;
pub(super) const SECTION_OUTLINE_SIZE: usize = 36;

fn outline<T: OwnedSchema>(bytes: &[u8], size: usize) -> Option<T> {
    T::from_bytes(bytes.get(..size)?).ok()
}

pub(super) fn detect(bytes: &[u8]) -> Detection {
    if has_sync(bytes) { Detection::Signature } else { Detection::plausible(is_section(bytes)) }
}

pub(super) fn has_sync(bytes: &[u8]) -> bool {
    bytes.starts_with(&SYNC.to_be_bytes())
}

/// Checksums play no part, so that a damaged font is reported as one.
pub(super) fn is_font_module(bytes: &[u8]) -> bool {
    entry_point(bytes).is_some_and(is_section)
}

/// A data module from its entry point on.
fn entry_point(bytes: &[u8]) -> Option<&[u8]> {
    let module: ModuleOutline = outline(bytes, MODULE_OUTLINE_SIZE)?;
    let bytes = bytes.get(..module.size as usize).unwrap_or(bytes);
    bytes.get(module.entry as usize..).filter(|_| module.type_and_language == DATA_MODULE)
}

/// Whether any font of the file has a stray offset.
pub(super) fn has_stray(bytes: &[u8]) -> bool {
    let next =
        |bytes: &&'_ [u8]| outline::<ModuleOutline>(bytes, MODULE_OUTLINE_SIZE).map(|module| module.size as usize);
    let mut modules = core::iter::successors(Some(bytes), |bytes| bytes.get(next(bytes).filter(|&size| size > 0)?..));
    is_stray_section(bytes) || modules.any(is_stray_module)
}

pub(super) fn is_stray_module(bytes: &[u8]) -> bool {
    entry_point(bytes).is_some_and(is_stray_section)
}

/// Whether a font that has one bitmap states the offset of a second.
fn is_stray_section(bytes: &[u8]) -> bool {
    let is_stray = |section: SectionOutline| section.second_bitmap != 0 && section.header.data_type != DataType::Rgb555;
    is_section(bytes) && outline(bytes, SECTION_OUTLINE_SIZE).is_some_and(is_stray)
}

fn is_section(bytes: &[u8]) -> bool {
    outline::<SectionOutline>(bytes, SECTION_OUTLINE_SIZE).is_some_and(|section| {
        let is_past_outline = |offset: u32| offset as usize >= SECTION_OUTLINE_SIZE;
        section.first <= section.last && section.line_length > 0 && section.offsets.into_iter().all(is_past_outline)
    })
}
