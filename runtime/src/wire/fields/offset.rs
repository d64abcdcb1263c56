//! Offsets to targets at their own place, and to the next element of a chain.

use super::padding::{Gap, multiple_of};
use crate::wire::output::links::{Pointer, fill_number};
use crate::wire::output::range::keep_written;
use crate::wire::{Mark, Mode, Reader, Result, Writer};

/// Says that there is no target.
#[inline]
pub fn clear_offset(writer: &mut Writer, pointer: Pointer) -> Result<()> {
    fill_number(writer, pointer.hole, pointer.null.unwrap_or(0))
}

/// Pads to where a target may begin: to its own alignment, and to the unit of its offset, which counts from `base`.
#[inline]
pub fn approach_target(writer: &mut Writer, pointer: Pointer, base: Mark, align: Option<Gap<Mark>>) -> Result<()> {
    keep_written(writer);
    align.map_or(Ok(()), |gap| gap.put(writer, &[], None))?;
    writer.align(base, multiple_of(pointer.scale.unit)?, &[], 0)
}

/// Says where the element after the current one lies, if there is one. The offset is the field `name`.
#[inline]
pub fn read_link(reader: &mut Reader<'_>, mode: impl Mode, name: &'static str, target: Option<i128>) {
    reader.link = target;
    if let Some(target) = target.and_then(|target| usize::try_from(target).ok()) {
        reader.note_pointer(mode, Some(name), target);
    }
}

/// Offers an offset to lead to the element after the current one. Until then it is null.
pub fn write_link(writer: &mut Writer, pointer: Pointer, base: Mark) -> Result<()> {
    writer.link = Some((pointer, base));
    clear_offset(writer, pointer)
}
