//! Numbers, padding and checks that depend on where things lie: done now if that is known, and otherwise drafted.

use super::Writer;
use crate::wire::basics::arithmetic::{Scale, expect, narrow, widen};
use crate::wire::input::{range::OuterEnd, regions::OpenRegion};
use crate::wire::layout::draft::{Alignment, Check, Flex, FlexKind, NONE, Predicate, Sight};
use crate::wire::layout::holes::{Link, Sink, refuse_null};
use crate::wire::layout::{Hole, Ticket, alignment};
use crate::wire::{ErrorKind, Limit, Mark, Reader, Result};
use alloc::boxed::Box;

/// An offset field, with all that decides its value.
#[derive(Clone, Copy, Debug)]
pub struct Pointer {
    /// Where it lies.
    pub hole: Hole,
    /// How it stores a distance.
    pub scale: Scale,
    /// The value that means "no target".
    pub null: Option<i128>,
}

/// The point that the writer has reached.
#[inline(always)]
pub fn mark(writer: &Writer) -> Mark {
    writer.mark()
}

/// Where offsets and alignment count from by default.
#[inline]
pub fn write_origin(writer: &Writer) -> Mark {
    writer.origin
}

/// Has `hole` hold `number`.
#[inline(always)]
pub fn fill_number(writer: &mut Writer, hole: Hole, number: i128) -> Result<()> {
    match hole {
        Hole::Slot(piece, slot) if piece == writer.piece.id => slot.set(writer.piece_bytes(), number),
        Hole::Nowhere => Ok(()),
        _ => writer.link(Mark::START, Mark::START, Scale::constant(number), Sink::Fill(hole, None)),
    }
}

/// Has `pointer` hold the distance between two marks.
#[inline(always)]
pub fn fill_distance(writer: &mut Writer, pointer: Pointer, from: Mark, to: Mark) -> Result<()> {
    let Pointer { hole, scale, null } = pointer;
    match (hole, writer.distance(from, to)) {
        (Hole::Nowhere, _) => Ok(()),
        (_, Some(distance)) => fill_number(writer, hole, refuse_null(scale.stored(distance)?, null)?),
        (_, None) => writer.link(from, to, scale, Sink::Fill(hole, null)),
    }
}

/// Checks that two marks lie `expected` bytes apart.
#[inline(always)]
pub fn expect_distance(writer: &mut Writer, from: Mark, to: Mark, expected: i128) -> Result<()> {
    match writer.distance(from, to) {
        Some(distance) => expect(expected, distance),
        None => writer.link(from, to, Scale::ONE, Sink::Equal(expected)),
    }
}

impl Writer {
    /// The distance between two marks, unless the layout can change it.
    #[inline(always)]
    pub(crate) fn distance(&self, from: Mark, to: Mark) -> Option<i128> {
        let is_rigid = from.piece == to.piece
            && ((self.is_rigid_since(from) && self.is_rigid_since(to)) || self.is_rigid(from, to));
        is_rigid.then(|| widen(&to.at) - widen(&from.at))
    }

    /// Whether `mark` lies in the current piece, with no flex after it.
    #[inline(always)]
    pub(crate) fn is_rigid_since(&self, mark: Mark) -> bool {
        self.pending.is_none() || (mark.piece == self.piece.id && self.piece.flex_end <= mark.at)
    }

    /// For marks in one piece, which is the current one or is finished.
    #[inline(never)]
    fn is_rigid(&self, from: Mark, to: Mark) -> bool {
        if from.piece == self.piece.id {
            return self.flexes_between(from.at.min(to.at), from.at.max(to.at)) == 0;
        }
        self.pending.as_ref().is_some_and(|pending| pending.draft.piece(from.piece).detail == NONE)
    }

    /// How many flexes the current piece has between two points of it.
    pub(crate) fn flexes_between(&self, from: usize, to: usize) -> usize {
        let flexes =
            self.pending.as_ref().map_or(&[][..], |pending| &pending.draft.open_flexes[self.piece.first_flex..]);
        flexes.partition_point(|flex| flex.at < to).saturating_sub(flexes.partition_point(|flex| flex.at < from))
    }

    /// It never fails. The `Result` suits its callers' other arms.
    #[inline(never)]
    pub(crate) fn link(&mut self, from: Mark, to: Mark, scale: Scale, sink: Sink) -> Result<()> {
        let ticket = self.trail.take_ticket();
        self.link_for(ticket, from, to, scale, sink);
        Ok(())
    }

    pub(crate) fn link_for(&mut self, ticket: Ticket, from: Mark, to: Mark, scale: Scale, sink: Sink) {
        self.draft().links.push(Link { ticket, from, to, scale, sink });
    }

    /// Leaves a stretch whose length the layout will decide.
    pub(crate) fn put_flex(&mut self, kind: FlexKind) {
        let at = self.mark().at;
        self.draft().open_flexes.push(Flex { at, kind, len: 1, end: at + 1 });
        self.put(&[0]);
        self.piece.flex_end = at + 1;
    }

    /// Fails with `reason` unless `holds` for the finished file, up to the end of the current range. It is given the
    /// positions of `at` and of the origin.
    pub(crate) fn check_later(
        &mut self,
        at: Mark,
        reason: &'static str,
        holds: impl Fn(&[u8], usize, usize) -> bool + 'static,
    ) {
        self.push_check(at, reason, Box::new(move |sight| holds(&sight.file[..sight.end], sight.at, sight.origin)));
    }

    /// Likewise unless `holds` for a reader that has come this far in the finished file, with the same regions open.
    pub(crate) fn check_reading_later(&mut self, reason: &'static str, holds: impl Fn(Reader<'_>) -> bool + 'static) {
        let (limits, pending) = (self.limits, &*self.pending());
        let regions = pending.regions.map(|&index| {
            let region = &pending.draft.regions[index];
            (index, region.is_foreseen, region.end)
        });
        let holds = move |&Sight { draft, file, at, end, origin }: &Sight<'_>| {
            let mut reader = Reader::of_output(file, 0, origin, &limits);
            reader.resume(OuterEnd::closed(end), at.min(end));
            reader.regions = regions.map(|&(index, is_foreseen, passed)| {
                let region = &draft.regions[index];
                let end = match passed {
                    Some(end) => region.is_sized.then(|| draft.locate(end)),
                    None => Some(draft.end_at(region.horizon)),
                };
                let start = is_foreseen.then(|| draft.piece(region.start).position);
                OpenRegion::of_output(draft.locate(region.owner), start, end.map(|end| end.min(file.len())))
            });
            holds(reader)
        };
        self.push_check(self.mark(), reason, Box::new(holds));
    }

    pub(crate) fn push_check(&mut self, at: Mark, reason: &'static str, holds: Predicate) {
        let (ticket, origin, horizon) = (self.trail.take_ticket(), self.origin, self.horizon());
        self.draft().checks.push(Check { ticket, reason, at, origin, horizon, holds });
    }

    /// Pads to a multiple counted from `base`, with `kept` and then zeros. All but `free` bytes count against the limit.
    #[inline(always)]
    pub(crate) fn align(&mut self, base: Mark, multiple: usize, kept: &[u8], free: usize) -> Result<()> {
        if multiple == 1 {
            return Ok(());
        }
        if self.is_rigid_since(base) {
            return self.pad(alignment(self.mark().at, base.at, multiple), kept, free);
        }
        self.align_later(base, multiple, kept, free);
        Ok(())
    }

    #[inline(never)]
    fn align_later(&mut self, base: Mark, multiple: usize, kept: &[u8], free: usize) {
        let ticket = self.trail.take_ticket();
        self.put_flex(FlexKind::Padding(Box::new(Alignment { ticket, base, multiple, kept: kept.into(), free })));
    }

    /// Writes `len` bytes, like [`align`](Self::align).
    #[inline(always)]
    pub(crate) fn pad(&mut self, len: usize, kept: &[u8], free: usize) -> Result<()> {
        // A call would cost more than the rest of a small record.
        match len {
            0 => {}
            1 => self.put(&[kept.first().copied().unwrap_or(0)]),
            _ => return self.pad_long(len, kept, free),
        }
        Ok(())
    }

    fn pad_long(&mut self, len: usize, kept: &[u8], free: usize) -> Result<()> {
        if len > free {
            // No input had to hold these, so a number in a small file could ask for any amount.
            let stored = self.pending.as_ref().map_or(0, |pending| pending.draft.store.len());
            let content = (self.at + stored).saturating_sub(self.unread_padding);
            self.unread_padding = self.unread_padding.saturating_add(len - free);
            if self.unread_padding > self.limits.memory.for_input(content) {
                return Err(ErrorKind::Limit(Limit::Memory).into());
            }
        }
        let (head, tail) = self.claim_padding(len)?.split_at_mut(kept.len().min(len));
        head.copy_from_slice(&kept[..head.len()]);
        tail.fill(0);
        Ok(())
    }

    /// The length comes from a number rather than from data, so it may be absurd.
    pub(crate) fn claim_padding(&mut self, len: usize) -> Result<&mut [u8]> {
        let end: usize = narrow(widen(&self.at) + widen(&len))?;
        self.bytes.try_reserve(end.saturating_sub(self.bytes.len())).map_err(|_| ErrorKind::Limit(Limit::Memory))?;
        Ok(self.claim(len))
    }
}
