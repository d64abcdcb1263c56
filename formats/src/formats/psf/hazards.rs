//! What the Linux console gets wrong.

use alloc::vec::Vec;

use super::PsfFile;
use crate::Hazard;

const MAX_GLYPHS: usize = 512;
/// Linux took no larger glyph before version 6.2.
const MAX_SIDE: u32 = 32;
const BLANK: usize = 32;

pub(super) fn of(file: &PsfFile) -> Vec<Hazard> {
    let (width, height, images) = file.images();
    let has_ink = |position: usize| images.get(position).is_some_and(|image| image.iter().any(|&byte| byte != 0));
    let space = file.table().and_then(|table| table.iter().rposition(|entry| entry.chars.contains(' ')));
    let hazards = [
        (images.len() > MAX_GLYPHS).then_some(Hazard::TooManyGlyphs(images.len())),
        (width.max(height) > MAX_SIDE).then_some(Hazard::TooLargeForConsole(MAX_SIDE)),
        has_ink(BLANK).then_some(Hazard::InkAtPosition32),
        space.is_some_and(|space| space != BLANK && has_ink(space)).then_some(Hazard::InkInSpace),
    ];
    hazards.into_iter().flatten().collect()
}
