//! Checking a checksum on reading, and filling it in on writing.

use super::computed::{Checked, Computed, Fault};
use super::numbers::slot_in_stream;
use super::places::Place;
use crate::wire::basics::slot::Slot;
use crate::wire::input::bit_stream::BitPosition;
use crate::wire::layout::{Algorithm, Checksum, Hole, PendingChecksum};
use crate::wire::output::links::fill_number;
use crate::wire::{Error, ErrorKind, Mark, Number, Reader, Result, Writer};
use alloc::vec::Vec;
use core::ops::Range;

/// Where a checksum itself lies. It counts as zero.
#[derive(Clone, Debug)]
pub enum Own {
    /// Whole bytes.
    Bytes(Range<usize>),
    /// Some bits.
    Bits(Slot),
    /// Each of several places where it is `stored`.
    Places(Vec<Self>),
}

impl Own {
    /// The `places` that hold a number.
    pub fn of_places(places: &[Place]) -> Self {
        let of_place = |&Place { at, len, mask, .. }: &Place| match mask {
            Some(mask) => Self::Bits(mask.slot(at, len)),
            None => Self::Bytes(at..at.saturating_add(len.into())),
        };
        match places {
            [only] => of_place(only),
            _ => Self::Places(places.iter().filter(|place| place.address != 0).map(of_place).collect()),
        }
    }

    fn lies_in(&self, over: &Range<usize>) -> bool {
        let is_covered = |span: &Range<usize>| over.start <= span.start && span.end <= over.end;
        match self {
            Self::Bytes(span) => is_covered(span),
            Self::Bits(slot) => is_covered(&slot.span()),
            Self::Places(places) => places.iter().any(|place| place.lies_in(over)),
        }
    }

    /// Zeroes it in `copy`, which holds the bytes of `over`.
    fn clear(&self, copy: &mut [u8], over: &Range<usize>) -> Result<()> {
        match self {
            Self::Bytes(span) => copy[span.start - over.start..span.end - over.start].fill(0),
            Self::Bits(slot) => slot.moved_to(slot.at - over.start).set(copy, 0)?,
            Self::Places(places) => {
                places.iter().filter(|place| place.lies_in(over)).try_for_each(|place| place.clear(copy, over))?;
            }
        }
        Ok(())
    }

    /// The bits of a stream from `start` to the reader's position, which are 64 at most.
    pub fn since<T: Number>(reader: &Reader<'_>, start: BitPosition) -> Result<Self> {
        let bytes = start.offset..reader.position();
        let width = bytes.len() * 8 - usize::from(start.bit + reader.bits.spare);
        if start.bit + reader.bits.spare == 0 || width > 64 {
            return Ok(Self::Bytes(bytes));
        }
        slot_in_stream::<T>(bytes, start.bit, width as u8, reader.bits.order).map(Self::Bits)
    }
}

impl<C: Computed<Wire: Number>> Checked<'_, C> {
    /// Checks it against the bytes in `over`.
    #[inline]
    pub fn against_sum(
        self,
        reader: &mut Reader<'_>,
        own: Own,
        over: Range<usize>,
        algorithm: &dyn Checksum,
    ) -> Result<()> {
        if self.fault == Fault::Normal && !C::IS_KEPT {
            return Ok(());
        }
        let computed = sum(reader, own, over, algorithm).map_err(|error| self.place(error))?;
        self.against_computed(reader, computed)
    }

    /// Checks it against the checksum `computed`.
    #[inline]
    pub fn against_computed(self, reader: &mut Reader<'_>, computed: u64) -> Result<()> {
        if self.number == computed.into() {
            return Ok(());
        }
        let stored = self.number as u64;
        self.wrong(reader, Some(computed.into()), ErrorKind::Checksum { stored, computed })
    }
}

fn sum(reader: &mut Reader<'_>, own: Own, over: Range<usize>, algorithm: &dyn Checksum) -> Result<u64> {
    let bytes = reader.input.get(over.clone()).ok_or_else(|| Error::ambiguous("its fields lie out of order"))?;
    reader.charge_work(bytes.len())?;
    if !own.lies_in(&over) {
        return Ok(algorithm.checksum(bytes));
    }
    // A header is copied for each packet, so that takes no allocation.
    let (mut short, mut long) = ([0; 64], Vec::new());
    let copy = short.get_mut(..bytes.len()).unwrap_or_else(|| {
        long.resize(bytes.len(), 0);
        &mut long
    });
    copy.copy_from_slice(bytes);
    own.clear(copy, &over)?;
    Ok(algorithm.checksum(copy))
}

/// The checksum of bytes that a transform has unpacked.
pub fn sum_of(bytes: &[u8], algorithm: &dyn Checksum) -> u64 {
    algorithm.checksum(bytes)
}

/// Fills `hole` with the checksum of `over`, once those bytes are final. `is_last` says that its struct has nothing
/// else to fill in.
#[inline]
pub fn fill_checksum(
    writer: &mut Writer,
    hole: Hole,
    over: Range<Mark>,
    algorithm: Algorithm,
    is_last: bool,
) -> Result<()> {
    if matches!(hole, Hole::Nowhere) {
        return Ok(());
    }
    let is_final = writer.pending.is_none() && writer.link.is_none() && !writer.has_spare();
    if is_last && is_final && over.start.at <= over.end.at {
        let sum = algorithm.of(&writer.bytes[over.start.at..over.end.at]);
        return fill_number(writer, hole, sum);
    }
    let ticket = writer.trail.take_ticket();
    writer.draft().checksums.push(PendingChecksum { ticket, hole, over, algorithm });
    Ok(())
}
