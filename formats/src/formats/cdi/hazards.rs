//! The numbers that a player's driver takes as signed.

use alloc::vec::Vec;

use super::{CdiFile, DataType, FontSection};
use crate::Hazard;

pub(super) fn of(file: &CdiFile) -> Vec<Hazard> {
    let sections = || file.sections().map(|(_, section)| section);
    let widest = sections().flat_map(|section| &section.glyph_data).map(|data| data.width).max();
    let furthest = sections().filter(|section| is_drawn_in_colour(section)).map(furthest_offset).max();
    let width = widest.filter(|&width| width > i8::MAX as u8).map(Hazard::SignedWidth);
    width.into_iter().chain(furthest.filter(|&offset| offset > i16::MAX as u32).map(Hazard::SignedOffset)).collect()
}

fn is_drawn_in_colour(section: &FontSection) -> bool {
    !matches!(section.header.data_type, DataType::SingleBit | DataType::DoubleBit | DataType::QuadBit)
}

/// Of a glyph in its bitmap, or of the last bitmap when the parts lie with no gaps.
fn furthest_offset(section: &FontSection) -> u32 {
    let glyph = section.glyph_offsets.iter().copied().filter(|&offset| offset != FontSection::ABSENT).max();
    let tables = (2 * section.glyph_offsets.len()).next_multiple_of(4) + 4 * section.glyph_data.len();
    let first_bitmap = if section.header.data_type == DataType::Rgb555 { section.bitmap.len() } else { 0 };
    let bitmap = super::detect::SECTION_OUTLINE_SIZE + tables + first_bitmap;
    u32::try_from(bitmap).unwrap_or(u32::MAX).max(glyph.unwrap_or(0).into())
}
