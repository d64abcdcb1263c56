//! A position in the input, with the budget for reading it.

use super::budget::Budget;
use super::deferred::{Curiosity, Lineage};
use super::regions::OpenRegion;
use super::trace::{Recorder, Value};
use crate::wire::basics::bit_order::BitCursor;
use crate::wire::basics::names::OpenRegions;
use crate::wire::basics::nesting::Nesting;
use crate::wire::basics::path::Step;
use crate::wire::plain::{rarely, size_or_zero};
use crate::wire::{ByteOrder, Error, ErrorKind, Limits, Mode, NoParams, Order, Result, Schema};
use alloc::{boxed::Box, vec::Vec};
use core::{cell::Cell, fmt};

/// What a reader wants when it takes all that is left.
pub(crate) const TO_THE_END: usize = usize::MAX;

/// The input, as a hand-written codec sees it: see `with = module`.
///
/// It ends where the sized range around the field ends. A codec that allocates or loops by numbers from the input
/// must first call [`charge_memory`](Self::charge_memory) or [`charge_work`](Self::charge_work).
pub struct Reader<'de> {
    /// From the position to the end of the innermost sized range.
    pub(crate) rest: &'de [u8],
    /// Where `rest` ends.
    pub(crate) end: usize,
    /// Whether that is where the input happens to end, rather than where a size says.
    pub(crate) is_open_ended: bool,
    pub(crate) input: &'de [u8],
    /// Where offsets and alignment count from by default.
    pub(crate) origin: usize,
    /// The order in force for the running hand-written codec.
    pub(crate) codec_order: Order,
    pub(crate) bits: BitCursor,
    pub(crate) nesting: Nesting,
    pub(crate) budget: Budget,
    pub(crate) lenient: bool,
    pub(crate) warnings: Vec<Error>,
    pub(crate) recorder: Option<Box<Recorder>>,
    pub(crate) regions: OpenRegions<OpenRegion>,
    /// Where the current element of a chain says that the next one lies.
    pub(crate) link: Option<i128>,
    /// How long the input must be, at the least, for the outcome to stand. It is 0 until the end is met.
    pub(crate) wanted: Cell<usize>,
    pub(crate) reach: Cell<Reach>,
    /// A target before this lies outside the value whose reach is wanted.
    pub(crate) floor: usize,
    pub(crate) lineage: Lineage,
    pub(crate) curiosity: Curiosity,
    /// What the last transform gave, if its struct has asked for that.
    pub(crate) unpacked: Option<Vec<u8>>,
}

/// What the values read so far depend on, beyond their own bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    Nothing,
    /// How far they lie from the origin.
    Origin,
    /// Where other values lie.
    Neighbours,
}

/// A point in the input that an error can name.
pub trait Location: Copy {
    /// Gives `error` this place, unless it has one.
    fn mark(self, error: Error) -> Error;
}

impl Location for usize {
    #[inline]
    fn mark(self, error: Error) -> Error {
        error.at(self)
    }
}

impl<'de> Reader<'de> {
    /// The bytes read so far, counted from the start of the input.
    #[inline]
    pub fn position(&self) -> usize {
        self.end - self.rest.len()
    }

    /// The byte order in force, if any.
    pub fn byte_order(&self) -> Option<ByteOrder> {
        self.codec_order
    }

    /// The bytes that are left, without taking them.
    #[inline]
    pub fn remaining(&self) -> &'de [u8] {
        self.meet_end();
        self.rest
    }

    /// Takes `len` bytes.
    ///
    /// # Errors
    /// If fewer are left.
    #[inline]
    pub fn take(&mut self, len: usize) -> Result<&'de [u8]> {
        match self.rest.split_at_checked(len) {
            Some((bytes, rest)) => {
                self.rest = rest;
                Ok(bytes)
            }
            None => Err(self.truncated(len)),
        }
    }

    /// Reads a value in the byte order in force.
    ///
    /// # Errors
    /// If the bytes are no such value. The position is then as before.
    pub fn read<T: Schema<'de, Params: NoParams>>(&mut self) -> Result<T> {
        self.read_with(NoParams::NONE)
    }

    /// Reads a value of a type that has parameters.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_with<T: Schema<'de>>(&mut self, params: T::Params) -> Result<T> {
        self.attempt(|reader| reader.value(reader.codec_order, params))
    }

    /// Counts `bytes` against the memory limit. Call it before allocating.
    ///
    /// # Errors
    /// If that passes the limit.
    #[inline]
    pub fn charge_memory(&mut self, bytes: usize) -> Result<()> {
        self.budget.spend_memory(bytes)
    }

    /// Counts `steps` against the work limit. Call it before a loop that takes no input.
    ///
    /// # Errors
    /// If that passes the limit.
    #[inline]
    pub fn charge_work(&mut self, steps: usize) -> Result<()> {
        self.budget.spend_work(steps)
    }
}

impl<'de> Reader<'de> {
    #[inline]
    pub(crate) fn within(input: &'de [u8], limits: &Limits, lenient: bool) -> Self {
        Self {
            rest: input,
            end: input.len(),
            is_open_ended: true,
            input,
            origin: 0,
            codec_order: None,
            bits: BitCursor::default(),
            nesting: Nesting::new(limits),
            budget: Budget::new(limits, input.len()),
            lenient,
            warnings: Vec::new(),
            recorder: None,
            regions: OpenRegions::default(),
            link: None,
            wanted: Cell::new(0),
            reach: Cell::new(Reach::Nothing),
            floor: 0,
            lineage: Lineage::default(),
            curiosity: Curiosity::None,
            unpacked: None,
        }
    }

    /// A strict reader of bytes that were written, which stands at `at`.
    pub(crate) fn of_output(file: &'de [u8], at: usize, origin: usize, limits: &Limits) -> Self {
        Self { rest: file.get(at..).unwrap_or_default(), origin, ..Self::within(file, limits, false) }
    }

    /// Reads a value, by the fast path if it is plain.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn value<T: Schema<'de>>(&mut self, mode: impl Mode, params: T::Params) -> Result<T> {
        self.plain_or(mode, move |reader| T::__read(reader, mode, params))
    }

    /// Loads a `T` if the fast path is open, and otherwise leaves it to `read`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn plain_or<T: Schema<'de>>(
        &mut self,
        mode: impl Mode,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if const { !T::__PLAIN.is_plain() } {
            return read(self);
        }
        if !mode.is_traced()
            && let Some(order) = T::__PLAIN.order(mode.order())
            && let Some(bytes) = self.try_take(const { size_or_zero(T::SIZE) })
        {
            return Ok(T::__load(bytes, order));
        }
        // Were this result returned as it is, the fast path would have to put its own in memory too.
        let value = rarely(move || read(self))?;
        Ok(value)
    }

    /// For a fast path: `None` sends the caller the slow way, which names the field that is cut.
    #[inline(always)]
    pub(crate) fn try_take(&mut self, len: usize) -> Option<&'de [u8]> {
        let (bytes, rest) = self.rest.split_at_checked(len)?;
        self.rest = rest;
        Some(bytes)
    }

    /// Runs `read` as one step of the error path and one node of the trace.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn step<T>(
        &mut self,
        mode: impl Mode,
        step: impl Step,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let start = self.position();
        if mode.is_traced() {
            self.enter(step)?;
        }
        match read(self) {
            Ok(value) => {
                if mode.is_traced() {
                    self.leave();
                }
                Ok(value)
            }
            Err(error) => Err(error.leaving(step, Some(start))),
        }
    }

    /// Runs `read` one level deeper. All recursion passes through here, since it needs a box, a list or a codec.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn deeper<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.nesting.enter()?;
        let result = read(self);
        self.nesting.leave();
        result
    }

    /// Gives the current node of the trace its value.
    #[inline]
    pub(crate) fn note(&mut self, mode: impl Mode, value: impl FnOnce() -> Value) {
        if mode.is_traced()
            && let Some(recorder) = &mut self.recorder
        {
            recorder.note(value);
        }
    }

    /// Moves to `position`, which lies at or before `self.end`.
    #[inline]
    pub(crate) fn seek(&mut self, position: usize) {
        self.rest = &self.input[position..self.end];
    }

    /// Notes that an input of `len` bytes could change the outcome.
    #[inline]
    pub(crate) fn want(&self, len: usize) {
        if self.is_open_ended && self.wanted.get() == 0 {
            self.wanted.set(len);
        }
    }

    /// Notes that `len` bytes must follow the position.
    #[cold]
    pub(crate) fn want_ahead(&self, len: usize) {
        self.want(self.position().saturating_add(len).min(TO_THE_END - 1));
    }

    /// Notes that any further input could change the outcome.
    #[inline]
    pub(crate) fn meet_end(&self) {
        self.want(TO_THE_END);
    }

    #[inline]
    pub(crate) fn depend_on(&self, reach: Reach) {
        if self.reach.get() < reach {
            self.reach.set(reach);
        }
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn truncated(&self, needed: usize) -> Error {
        Error::from(self.shortage(needed, self.rest.len())).at(self.position())
    }

    pub(crate) fn shortage(&self, needed: usize, available: usize) -> ErrorKind {
        self.want(self.end.saturating_add(needed - available).min(TO_THE_END - 1));
        ErrorKind::Truncated { needed, available, input_goes_on: self.end < self.input.len() }
    }

    /// Goes on past `error`, which has the path from the current value on.
    #[cold]
    pub(crate) fn warn(&mut self, error: Error) -> Result<()> {
        let warning = match &self.recorder {
            Some(recorder) => recorder.place(error),
            None => error,
        };
        self.charge_memory(256 + warning.path().segments().len() * 2 * size_of::<crate::wire::Segment>())?;
        self.warnings.push(warning);
        Ok(())
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn unread(&self) -> Error {
        Error::from(ErrorKind::Unread { count: self.rest.len() }).at(self.position())
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("position", &self.position()).field("end", &self.end).finish_non_exhaustive()
    }
}
