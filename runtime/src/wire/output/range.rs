//! Sized ranges, and fields that run to the end of one.

use super::Writer;
use crate::wire::basics::arithmetic::Scale;
use crate::wire::layout::Ticket;
use crate::wire::layout::draft::Horizon;
use crate::wire::layout::holes::Sink;
use crate::wire::{Error, Mark, Result};
use core::mem;

/// What the fields written so far demand of the end of the current range. Positions are those of the buffer.
#[derive(Clone, Copy, Debug)]
pub struct Ending {
    /// Where it must lie, because a field is read up to it, with that field's ticket.
    pub(super) required: Option<(usize, Ticket)>,
    pub(super) spare: Option<Spare>,
    /// Where to note it, if a check that looks ahead must stop there.
    pub(super) horizon: Option<Horizon>,
}

/// Padding that is left out if the range ends with it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spare {
    pub start: usize,
    pub end: usize,
    /// How many were queued before it, and so cannot cover it.
    earlier_checksums: usize,
}

impl Ending {
    pub(super) const FREE: Self = Self { required: None, spare: None, horizon: None };
}

/// Starts writing a sized range.
#[inline]
pub fn open_range(writer: &mut Writer) -> Ending {
    mem::replace(&mut writer.ending, Ending::FREE)
}

/// Ends it.
#[inline]
pub fn close_range(writer: &mut Writer, outer: Ending) -> Result<()> {
    writer.close_range(outer)
}

/// `mark`, unless the end of a range has taken back the padding before it.
#[inline]
pub fn clamp(writer: &Writer, mark: Mark) -> Mark {
    if mark.piece == writer.piece.id { Mark { at: mark.at.min(writer.mark().at), ..mark } } else { mark }
}

/// Keeps all bytes so far, since a size or an offset counts on them.
#[inline]
pub fn keep_written(writer: &mut Writer) {
    // A loop that copies bytes waits on its stores, so a test is cheaper than one more.
    if writer.ending.spare.is_some() {
        writer.ending.spare = None;
    }
}

/// Keeps the bytes before `end`.
pub(crate) fn keep_written_before(writer: &mut Writer, end: Mark) {
    let Writer { piece, ending, .. } = writer;
    ending.spare.take_if(|spare| end.piece == piece.id && spare.start < piece.start + end.at);
}

/// Demands that the current range end here.
#[inline]
pub fn require_end(writer: &mut Writer) -> Result<()> {
    match writer.ending.required {
        None => writer.ending.required = Some((writer.at, writer.trail.take_ticket())),
        Some((required, _)) if required == writer.at || writer.may_be_empty_since(required) => {}
        Some(_) => return Err(Error::ambiguous("an earlier field is read to the end, and would take its bytes")),
    }
    Ok(())
}

impl Writer {
    #[inline]
    pub(crate) fn close_range(&mut self, outer: Ending) -> Result<()> {
        let Ending { required, spare, horizon } = mem::replace(&mut self.ending, outer);
        let full = self.at;
        if let Some(spare) = spare.filter(|spare| spare.end == full) {
            self.take_back(spare);
        }
        if let Some(horizon) = horizon {
            self.draft().horizons[horizon.0] = Some(self.mark());
        }
        match required {
            Some((end, ticket)) if end == full || end == self.at => self.trail.give_back(ticket),
            Some((end, ticket)) => return self.expect_nothing_since(end, ticket),
            None => {}
        }
        Ok(())
    }

    #[cold]
    fn expect_nothing_since(&mut self, end: usize, ticket: Ticket) -> Result<()> {
        const REASON: &str = "it is read to the end of its range, but more bytes follow it there";
        if !self.may_be_empty_since(end) {
            return Err(self.trail.trace(ticket, Error::ambiguous(REASON)));
        }
        let here = self.mark();
        self.link_for(ticket, Mark { at: end - self.piece.start, ..here }, here, Scale::ONE, Sink::Empty(true, REASON));
        Ok(())
    }

    /// Whether only flexes were written since `start`.
    #[cold]
    fn may_be_empty_since(&self, start: usize) -> bool {
        self.at.checked_sub(start) == Some(self.flexes_between(start - self.piece.start, self.mark().at))
    }

    #[cold]
    fn take_back(&mut self, spare: Spare) {
        self.at = spare.start;
        let (end, first) = (self.mark().at, self.piece.first_flex);
        if let (here, Some(pending)) = (self.mark(), &mut self.pending) {
            pending.draft.end_checksums_at(here, spare.earlier_checksums);
        }
        if self.piece.flex_end > end {
            let flexes = &mut self.draft().open_flexes;
            flexes.truncate(first + flexes[first..].partition_point(|flex| flex.at < end));
            self.piece.flex_end = flexes[first..].last().map_or(0, |flex| flex.at + 1);
        }
    }

    /// Fails with `reason`, now or in the layout, unless bytes were written since `start`.
    #[inline]
    pub(crate) fn expect_bytes_since(&mut self, start: Mark, reason: &'static str) -> Result<()> {
        let (here, first) = (self.mark(), self.piece.start + start.at);
        if self.ending.spare.is_some_and(|spare| spare.start <= first) {
            keep_written(self);
        }
        if here.at == start.at {
            return Err(Error::ambiguous(reason));
        }
        if self.piece.flex_end == here.at && self.may_be_empty_since(first) {
            return self.link(start, here, Scale::ONE, Sink::Empty(false, reason));
        }
        Ok(())
    }

    /// Lets the range leave out the bytes since `start`, if it ends here.
    pub(crate) fn offer_spare(&mut self, start: usize) {
        let earlier_checksums = self.pending.as_ref().map_or(0, |pending| pending.draft.checksums.len());
        let (end, adjoining) = (self.at, self.ending.spare.filter(|spare| spare.end == start));
        self.ending.spare = Some(Spare { end, ..adjoining.unwrap_or(Spare { start, end, earlier_checksums }) });
    }

    /// Where the range would end, if it ended here without the padding that it may leave out.
    pub(crate) fn end_without_spare(&self) -> Option<Mark> {
        let spare = self.ending.spare.filter(|spare| spare.end == self.at)?;
        Some(Mark { piece: self.piece.id, at: spare.start - self.piece.start })
    }

    /// Whether some of the bytes so far may yet be left out.
    #[inline]
    pub(crate) fn has_spare(&self) -> bool {
        self.ending.spare.is_some()
    }

    /// The horizon of the range being written.
    pub(crate) fn horizon(&mut self) -> Horizon {
        self.ending.horizon.unwrap_or_else(|| {
            let horizons = &mut self.draft().horizons;
            horizons.push(None);
            let horizon = Horizon(horizons.len() - 1);
            *self.ending.horizon.insert(horizon)
        })
    }
}
