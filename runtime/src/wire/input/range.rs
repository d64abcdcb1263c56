//! Sized ranges: the reader's input ends where they do.

use crate::wire::basics::arithmetic::{add, in_range, narrow, widen};
use crate::wire::{Error, Reader, Result};
use core::mem;

/// The end of the range around the one being read.
#[derive(Clone, Copy, Debug)]
pub struct OuterEnd {
    pub(crate) end: usize,
    is_open_ended: bool,
}

impl Reader<'_> {
    #[inline]
    pub(crate) fn outer_end(&self) -> OuterEnd {
        OuterEnd { end: self.end, is_open_ended: self.is_open_ended }
    }

    /// Moves to `position` in the range `outer`.
    #[inline]
    pub(crate) fn resume(&mut self, outer: OuterEnd, position: usize) {
        (self.end, self.is_open_ended) = (outer.end, outer.is_open_ended);
        self.seek(position);
    }
}

impl OuterEnd {
    /// The end of a range that is whole.
    #[inline]
    pub(crate) fn closed(end: usize) -> Self {
        Self { end, is_open_ended: false }
    }

    /// Whether more input would move it.
    pub(crate) fn is_open(self) -> bool {
        self.is_open_ended
    }
}

/// Ends the input `size` bytes after `start`, which the reader may have passed already.
#[inline]
pub fn enter_range(reader: &mut Reader<'_>, start: usize, size: i128) -> Result<OuterEnd> {
    let (position, rest) = (reader.position(), reader.rest);
    let len = usize::try_from(size).ok().and_then(|size| start.checked_add(size)?.checked_sub(position));
    match len.and_then(|len| rest.get(..len)) {
        Some(own) => reader.rest = own,
        None => refuse_range(reader, start, size)?,
    }
    let is_open_ended = mem::take(&mut reader.is_open_ended);
    Ok(OuterEnd { end: mem::replace(&mut reader.end, position + reader.rest.len()), is_open_ended })
}

/// Says why a range does not fit. Only a trace goes on, to show what is left of one that is cut.
#[cold]
#[inline(never)]
fn refuse_range(reader: &Reader<'_>, start: usize, size: i128) -> Result<()> {
    let (needed, available): (usize, _) = (narrow(size)?, reader.end.saturating_sub(start));
    let shows_rest = reader.recorder.as_ref().is_some_and(|recorder| recorder.enters_cut_ranges);
    if needed > available && !(shows_rest && reader.end == reader.input.len()) {
        return Err(reader.shortage(needed, available).into());
    }
    in_range(widen(&needed.min(available)), widen(&reader.position()) - widen(&start), i128::MAX)
}

/// Checks that the range was read to its end, and goes on after it.
#[inline]
pub fn leave_range(reader: &mut Reader<'_>, outer: OuterEnd) -> Result<()> {
    if !reader.rest.is_empty() {
        return Err(reader.unread());
    }
    reader.resume(outer, reader.end);
    Ok(())
}

/// The size of a range that begins at `start` and takes all that is left.
pub fn size_to_end(reader: &Reader<'_>, start: usize) -> i128 {
    reader.meet_end();
    widen(&reader.end) - widen(&start)
}

/// The size of a range that begins here and ends `distance` from `base`.
#[inline]
pub fn size_up_to(reader: &Reader<'_>, base: usize, distance: i128) -> Result<i128> {
    let size = add(widen(&base) - widen(&reader.position()), distance)?;
    if size < 0 { Err(Error::ambiguous("its end lies before its start")) } else { Ok(size) }
}
