//! One buffer, which holds the pieces being written, innermost last.

use super::guesses::{Guess, Guesses};
use super::links::Pointer;
use super::range::Ending;
use super::rows::OpenRow;
use super::trail::Trail;
use crate::wire::basics::bit_order::BitCursor;
use crate::wire::basics::names::OpenRegions;
use crate::wire::basics::nesting::Nesting;
use crate::wire::basics::path::Step;
use crate::wire::layout::draft::{Draft, PieceId, ROOT};
use crate::wire::plain::size_or_zero;
use crate::wire::{ByteOrder, Limits, Mark, NoParams, Order, Result, Schema};
use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};
use core::{cell::RefCell, fmt};

/// The output, as a hand-written codec sees it: see `with = module`.
pub struct Writer {
    /// Longer than what is written: bytes past `at` are scratch, so that writing is a copy into a slice.
    pub(crate) bytes: Vec<u8>,
    pub(crate) at: usize,
    pub(crate) piece: OpenPiece,
    /// Where offsets and alignment count from by default.
    pub(crate) origin: Mark,
    /// The order in force for the running hand-written codec.
    pub(crate) codec_order: Order,
    pub(crate) bits: BitCursor,
    pub(crate) nesting: Nesting,
    pub(crate) limits: Limits,
    pub(crate) ending: Ending,
    /// The next-offset of the current element of a chain, and its base.
    pub(crate) link: Option<(Pointer, Mark)>,
    pub(crate) trail: Trail,
    /// The zeros so far that a number from a file asked for.
    pub(crate) unread_padding: usize,
    /// Most values need none of this, and so do not pay for it.
    pub(crate) pending: Option<Box<Pending>>,
}

/// The piece being written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OpenPiece {
    pub id: PieceId,
    /// Where it begins in the buffer.
    pub start: usize,
    /// How far into it its last flex ends, or 0.
    pub flex_end: usize,
    /// The first of the open flexes that is its own.
    pub first_flex: usize,
}

/// All that must wait for the layout, or for a later field.
pub(crate) struct Pending {
    pub draft: Draft,
    /// Their indices in the draft.
    pub regions: OpenRegions<usize>,
    pub row: Option<OpenRow>,
    /// No piece before this one may become a row.
    pub sealed: PieceId,
    pub guesses: RefCell<Guesses>,
    /// What the last transform was given, if its struct has asked for that.
    pub unpacked: Vec<u8>,
    /// An origin, and for the digest of each `Shared` value since then, how far from it the first lies.
    pub shared: (Mark, BTreeMap<u64, usize>),
    /// What reading lazy values has cost.
    pub lazy_work: usize,
}

impl Pending {
    #[cold]
    pub fn new(guesses: Guesses) -> Box<Self> {
        let (regions, guesses, shared) = (OpenRegions::default(), guesses.into(), (Mark::START, BTreeMap::new()));
        Box::new(Self {
            draft: Draft::new(),
            regions,
            row: None,
            sealed: ROOT,
            guesses,
            unpacked: Vec::new(),
            shared,
            lazy_work: 0,
        })
    }
}

impl Writer {
    /// The bytes that lie before this point in the file.
    ///
    /// In a region, or after a number of no fixed width, that is known only at the end. Asking for it there has the whole
    /// value written again, until the answer is right.
    #[inline]
    pub fn position(&self) -> usize {
        self.observe(Mark::START, self.mark(), Guess::Position).max(0) as usize
    }

    /// The byte order in force, if any.
    pub fn byte_order(&self) -> Option<ByteOrder> {
        self.codec_order
    }

    /// Appends `bytes`.
    #[inline]
    pub fn put(&mut self, bytes: &[u8]) {
        self.fill(bytes.len(), |room| {
            room.copy_from_slice(bytes);
            true
        });
    }

    /// Writes a value in the byte order in force.
    ///
    /// # Errors
    /// If the value does not fit the format or contradicts itself. Nothing is then written.
    pub fn write<'de, T: Schema<'de, Params: NoParams>>(&mut self, value: &T) -> Result<()> {
        self.write_with(value, NoParams::NONE)
    }

    /// Writes a value of a type that has parameters.
    ///
    /// # Errors
    /// As for [`write`](Self::write).
    pub fn write_with<'de, T: Schema<'de>>(&mut self, value: &T, params: T::Params) -> Result<()> {
        self.attempt(|writer| writer.temporary(|writer| writer.value(value, writer.codec_order, params)))
    }
}

/// Scratch is zeroed this far ahead: enough to make growing rare, little enough to stay in the cache.
const SCRATCH: usize = 4096;

impl Writer {
    #[inline]
    pub(super) fn new(bytes: Vec<u8>, limits: &Limits, nesting: Nesting) -> Self {
        Self {
            bytes,
            at: 0,
            piece: OpenPiece { id: ROOT, start: 0, flex_end: 0, first_flex: 0 },
            origin: Mark::START,
            codec_order: None,
            bits: BitCursor::default(),
            nesting,
            limits: *limits,
            ending: Ending::FREE,
            link: None,
            trail: Trail::default(),
            unread_padding: 0,
            pending: None,
        }
    }

    #[inline(always)]
    pub(crate) fn mark(&self) -> Mark {
        Mark { piece: self.piece.id, at: self.at.wrapping_sub(self.piece.start) }
    }

    #[inline]
    pub(crate) fn pending(&mut self) -> &mut Pending {
        self.pending.get_or_insert_with(|| Pending::new(Guesses::default()))
    }

    #[inline]
    pub(crate) fn draft(&mut self) -> &mut Draft {
        &mut self.pending().draft
    }

    /// The bytes of the current piece so far.
    #[inline(always)]
    pub(crate) fn piece_bytes(&mut self) -> &mut [u8] {
        &mut self.bytes[self.piece.start..self.at]
    }

    /// Runs `write` on a value that will not outlive it, so that another may get its address.
    #[inline]
    pub(crate) fn temporary(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let places = |writer: &Self| {
            writer
                .pending
                .as_ref()
                .map_or((0, 0), |pending| (pending.draft.place_holes.len(), pending.draft.place_uses.len()))
        };
        let before = places(self);
        write(self)?;
        if places(self).0 != before.0 {
            self.draft().bind_places(before.0, before.1);
        }
        Ok(())
    }

    /// Moves past `len` bytes and gives them to the caller, who must fill them all.
    #[inline(always)]
    pub(crate) fn claim(&mut self, len: usize) -> &mut [u8] {
        let start = self.at;
        self.fill(len, |_| true);
        &mut self.bytes[start..self.at]
    }

    /// Lets `fill` write the next `len` bytes, and moves past them if it did.
    #[inline(always)]
    pub(crate) fn fill(&mut self, len: usize, fill: impl FnOnce(&mut [u8]) -> bool) -> bool {
        let (start, end) = (self.at, self.at.wrapping_add(len));
        // The second slicing tells the compiler that both ways give `len` bytes.
        let room = if start <= end && end <= self.bytes.len() {
            &mut self.bytes[start..end]
        } else {
            &mut self.grow(len)[..len]
        };
        let is_filled = fill(room);
        // Set after the bytes, which might otherwise be thought to change it, so that it stays in a register.
        self.at = if is_filled { end } else { start };
        is_filled
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, len: usize) -> &mut [u8] {
        let end = self.at.saturating_add(len);
        self.bytes.reserve(end.max(64) - self.bytes.len());
        self.bytes.resize(self.bytes.capacity().min(end + SCRATCH), 0);
        &mut self.bytes[self.at..end]
    }

    /// Writes a value, by the fast path if it is plain.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn value<'de, T: Schema<'de>>(&mut self, value: &T, order: Order, params: T::Params) -> Result<()> {
        if const { T::__PLAIN.is_plain() } {
            if let Some(order) = T::__PLAIN.order(order)
                && self.fill(
                    const { size_or_zero(T::SIZE) },
                    #[inline(always)]
                    |room| value.__store(room, order),
                )
            {
                return Ok(());
            }
            return self.plain_value_slowly(value, order, params);
        }
        value.__write(self, order, params)
    }

    #[cold]
    #[inline(never)]
    fn plain_value_slowly<'de, T: Schema<'de>>(&mut self, value: &T, order: Order, params: T::Params) -> Result<()> {
        value.__write(self, order, params)
    }

    /// Runs `write`, which takes no ticket, as one step of the error path.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn step<T>(&mut self, step: impl Step, write: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        match write(self) {
            Ok(value) => Ok(value),
            Err(error) => Err(error.leaving(step, None)),
        }
    }

    /// Runs `write` one level deeper, counting as the reader does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn deeper(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.nesting.enter()?;
        let result = write(self);
        self.nesting.leave();
        result
    }
}

impl fmt::Debug for Writer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer").field("position", &self.at).finish_non_exhaustive()
    }
}
