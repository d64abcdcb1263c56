//! Hints that make generated files look like fonts.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use byteloom::testing::Source;
use byteloom::{ByteOrder, Result};

use super::schema::{EXTENDED_HEADER, Form, HEADER, Section};

impl Section {
    /// Sections that lead to one another, with codes that ascend.
    pub(super) fn any_sections(source: &mut Source<'_>, order: ByteOrder) -> Result<Vec<Section>> {
        let mut sections: Vec<Section> = Vec::from([source.generate_with(order)?]);
        while let Some(last) = sections.last().filter(|last| last.extension.is_some() && sections.len() < 4) {
            if !source.generate::<bool>()? {
                break;
            }
            let first_code = last.first_code.saturating_add(last.offsets.len() as u16 - 1);
            sections.push(Section { first_code, ..source.generate_with(order)? });
        }
        Ok(sections)
    }

    pub(super) fn any_omits(source: &mut Source<'_>, has_overhangs: bool, compressed: u8) -> Result<bool> {
        Ok(!has_overhangs && compressed == 0 && source.generate()?)
    }

    pub(super) fn any_header_size(source: &mut Source<'_>, is_omitted: bool, compressed: u8) -> Result<u32> {
        let sizes = [HEADER, HEADER, HEADER + 6, EXTENDED_HEADER, EXTENDED_HEADER, EXTENDED_HEADER + 1];
        if is_omitted { Ok(0) } else { source.pick(&sizes[if compressed == 0 { 0 } else { 3 }..]) }
    }

    /// Columns that never fall and stay in the form.
    pub(super) fn any_offsets(
        source: &mut Source<'_>,
        codes: RangeInclusive<u16>,
        form_width: u16,
    ) -> Result<Vec<u16>> {
        let step = |&column: &u16| Some((column + source.pick(&[1, 0, 2, 5, 8, 9]).ok()?).min(form_width * 8));
        Ok(core::iter::successors(Some(0), step).take(codes.len() + 1).collect())
    }
}

impl Form {
    /// Bytes with runs both short and long.
    pub(super) fn any_rows(source: &mut Source<'_>, width: u16, height: u16) -> Result<Vec<u8>> {
        (0..width * height).map(|_| source.pick(&[0, 0, 0, 0xFF, 0x18, 0x55, 0x81])).collect()
    }
}
