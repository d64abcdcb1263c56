//! Padding and alignment.

use crate::wire::basics::arithmetic::{in_range, narrow, widen};
use crate::wire::input::Location;
use crate::wire::input::bit_stream::{bit_position, take_spare_bits};
use crate::wire::layout::alignment;
use crate::wire::output::range::keep_written;
use crate::wire::{Error, ErrorKind, Mark, Mode, Reader, Result, Writer};

/// How much padding is due. `B` is a position in the input, or a mark in the output.
#[derive(Clone, Copy, Debug)]
pub enum Gap<B> {
    /// So many bytes.
    Bytes(i128),
    /// Up to a multiple.
    Align {
        /// The multiple.
        multiple: i128,
        /// What it counts from.
        base: B,
        /// Whether a number from a file decides it. Writing then counts it against the memory limit.
        is_limited: bool,
    },
}

#[inline(always)]
pub(crate) fn multiple_of(multiple: i128) -> Result<usize> {
    in_range(multiple, 1, widen(&isize::MAX)).map(|()| multiple as usize)
}

impl Gap<usize> {
    /// Its length at the position `at`.
    #[inline(always)]
    pub fn len_at(self, at: usize) -> Result<usize> {
        match self {
            Self::Bytes(len) => narrow(len),
            Self::Align { multiple, base, .. } => multiple_of(multiple).map(|multiple| alignment(at, base, multiple)),
        }
    }
}

impl Gap<Mark> {
    /// Writes `kept` and then zeros. An input has held `held` bytes of it.
    #[inline(always)]
    pub(crate) fn put(self, writer: &mut Writer, kept: &[u8], held: Option<usize>) -> Result<()> {
        match self {
            Self::Bytes(len) => writer.pad(narrow(len)?, kept, held.unwrap_or(usize::MAX)),
            Self::Align { multiple, base, is_limited } => writer.align(
                base,
                multiple_of(multiple)?,
                kept,
                if is_limited { held.unwrap_or(0) } else { usize::MAX },
            ),
        }
    }
}

/// Skips padding.
#[inline]
pub fn skip_padding(reader: &mut Reader<'_>, mode: impl Mode, gap: Gap<usize>) -> Result<()> {
    let len = gap.len_at(reader.position())?;
    reader.take(len)?;
    reader.note_taken(mode, "(padding)", len)
}

/// Skips padding, which must be zeros.
pub fn check_padding(reader: &mut Reader<'_>, mode: impl Mode, gap: Gap<usize>) -> Result<()> {
    let mut padding = reader.rest.iter().take(gap.len_at(reader.position())?).enumerate();
    if let Some((index, &found)) = padding.find(|(_, byte)| **byte != 0) {
        return Err(not_zero(found).at(reader.position() + index));
    }
    skip_padding(reader, mode, gap)
}

/// Skips to the next byte of a bit stream, over bits that must be zeros.
pub fn check_spare_bits(reader: &mut Reader<'_>) -> Result<()> {
    let start = bit_position(reader);
    match take_spare_bits(reader) {
        0 => Ok(()),
        found => Err(start.mark(not_zero(found))),
    }
}

fn not_zero(found: u8) -> Error {
    ErrorKind::Magic { expected: [0].into(), found: [found].into() }.into()
}

/// Writes padding of the field `name`, which is noted if that must wait for the layout.
#[inline(always)]
pub fn put_padding(writer: &mut Writer, name: &'static str, gap: Gap<Mark>) -> Result<()> {
    if let Gap::Align { multiple, base, is_limited } = gap
        && (writer.has_spare() || !writer.is_rigid_since(base))
    {
        return align_with_care(writer, name, multiple, base, is_limited);
    }
    gap.put(writer, &[], None)
}

/// Aligns after missing padding, or after bytes whose length is not yet known.
#[cold]
#[inline(never)]
fn align_with_care(
    writer: &mut Writer,
    name: &'static str,
    multiple: i128,
    base: Mark,
    is_limited: bool,
) -> Result<()> {
    let (first, start, step) = (writer.trail.tickets, writer.at, multiple_of(multiple)?);
    // Missing padding can stay missing if a reader would find nothing to skip here.
    let is_aligned = |end: Mark| end.at.checked_sub(base.at).is_some_and(|len| len.is_multiple_of(step));
    let is_spare = writer.is_rigid_since(base) && writer.end_without_spare().is_some_and(is_aligned);
    Gap::Align { multiple, base, is_limited }.put(writer, &[], None)?;
    if is_spare {
        writer.offer_spare(start)
    } else {
        keep_written(writer)
    }
    writer.trail.note_field(name, first);
    Ok(())
}
