//! What the Atari and PC GEM get wrong.

use alloc::vec::Vec;

use super::{Form, GdosFile, Overhang, Section, compression};
use crate::{Encoding, Hazard};

/// The width for which TOS has a routine that ignores the offset table.
const BYTE_CELL: u16 = 8;

pub(super) fn of(file: &GdosFile) -> Vec<Hazard> {
    let any = |holds: fn(&Section) -> bool| file.sections.iter().any(holds);
    let is_for_atari = !any(|section| section.extension.is_some());
    let has_table = any(|section| section.overhangs.iter().flatten().any(|&pair| pair != Overhang::default()));
    let is_wide = any(|section| usize::from(section.first_code) + section.offsets.len() > 257);
    let usual_set = if is_for_atari { Encoding::AtariSt } else { Encoding::Gem };
    let is_of_use =
        |set: &Encoding| file.sections.iter().flat_map(Section::characters).any(|own| set.encode(own).is_some());
    let hazards = [
        (is_for_atari && has_table).then_some(Hazard::HorizontalTable),
        (is_for_atari && any(Section::has_misplaced_cells)).then_some(Hazard::MisplacedCells),
        is_wide.then(|| Hazard::WideCodes(Some(usual_set).filter(is_of_use))),
        any(Section::unpacks_over_itself).then_some(Hazard::UnpacksOverItself),
    ];
    hazards.into_iter().flatten().collect()
}

impl Section {
    /// Those that have a glyph, if the codes are Unicode.
    fn characters(&self) -> impl Iterator<Item = char> {
        let cells = (u32::from(self.first_code)..).zip(self.offsets.windows(2));
        cells.filter(|(_, cell)| cell[0] != cell[1]).filter_map(|(code, _)| char::from_u32(code))
    }

    /// In a monospaced font of 8 columns, TOS takes byte `c` of each row for code `c`.
    pub(super) fn has_misplaced_cells(&self) -> bool {
        let mut cells = (u32::from(self.first_code)..).zip(self.offsets.windows(2));
        let is_in_place = |(code, cell): (u32, &[u16])| [cell[0], cell[1]].map(u32::from) == [8 * code, 8 * code + 8];
        self.monospaced && self.max_cell_width == BYTE_CELL && !cells.all(is_in_place)
    }

    fn unpacks_over_itself(&self) -> bool {
        let Form::Compressed(rows) = &self.form else { return false };
        let width = rows.len() / usize::from(self.form_height.max(1));
        !compression::compress(rows, width).unpacks_in_place
    }
}
