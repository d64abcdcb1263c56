//! Bytes that are passed over now, with all that a later reader of them must know.

use super::range::OuterEnd;
use super::regions::OuterRegion;
use super::trace::Value;
use super::{Mode, Reader};
use crate::wire::{Error, ErrorKind, Limit, Limits, Order, Result, Schema};
use core::ops::Range;

/// Reads a root value again, whatever its input's lifetime, and drops it.
pub type Replay = for<'de> fn(&mut Reader<'de>, Order) -> Result<()>;

/// The [`Replay`] of a `T`.
pub fn replay<'de, T: Schema<'de, Params = ()>>(reader: &mut Reader<'de>, order: Order) -> Result<()> {
    T::__read(reader, order, ()).map(drop).map_err(|error| error.rooted(T::__NAME))
}

/// How the read began. Keeping a path would need the heap, so an error finds its path by reading the root again.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lineage {
    pub replay: Option<Replay>,
    pub order: Order,
    /// Whether this reader is inside a lazy value.
    pub is_nested: bool,
}

/// What a reader does at a lazy field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Curiosity {
    /// It passes over.
    None,
    /// It reads the content, for a trace or to learn what that depends on.
    All,
    /// It fails at the one with these bytes, so that the error gathers the path.
    Seeking { start: usize, end: usize, is_nested: bool },
    /// It has done so.
    Found,
}

/// The bytes of a lazy field.
#[derive(Clone, Copy)]
pub(crate) struct Deferred<'a> {
    input: &'a [u8],
    pub start: usize,
    pub end: usize,
    pub origin: usize,
    pub order: Order,
    pub limits: Limits,
    pub lenient: bool,
    lineage: Lineage,
    pub region: Option<OuterRegion>,
}

impl<'de> Reader<'de> {
    /// Notes that the root is a `T`, if that can hold lazy fields.
    #[inline(always)]
    pub(crate) fn note_root<T: Schema<'de>>(&mut self, order: Order) {
        if const { T::__REPLAY.is_some() } {
            (self.lineage.replay, self.lineage.order) = (T::__REPLAY, order);
        }
    }

    /// The bytes that were passed over since `start`.
    #[inline(always)]
    pub(crate) fn deferred(&self, order: Order, start: usize) -> Deferred<'de> {
        let Self { input, origin, lenient, lineage, .. } = *self;
        let (end, limits, region) = (self.position(), self.budget.limits, self.outer_region());
        Deferred { input, start, end, origin, order, limits, lenient, lineage, region }
    }

    /// Reads a part of a lazy field with `read`, which must take all of it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read_part<T>(&mut self, part: Range<usize>, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.resume(OuterEnd::closed(part.end), part.start);
        let result = read(self);
        if result.is_ok() && self.rest.is_empty() {
            return result;
        }
        Err(result.err().unwrap_or_else(|| self.unread()).at(part.start))
    }

    /// Like [`read_part`](Self::read_part), but it keeps no value, and damage is only a warning.
    pub(crate) fn look_at_part<T>(
        &mut self,
        mode: impl Mode,
        part: Range<usize>,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<()> {
        self.resume(OuterEnd::closed(part.end), part.start);
        let (bytes, memory) = (self.rest, self.budget.memory_left());
        let damage = self.trial(|reader| reader.read_part(part, read))?.err();
        self.budget.refund_memory(memory.saturating_sub(self.budget.memory_left()));
        let Some(error) = damage.filter(|_| mode.is_traced()) else { return Ok(()) };
        self.take(bytes.len())?;
        self.note(mode, || Value::Bytes(bytes.to_vec()));
        self.warn(error)
    }

    /// Has `look` read `deferred` on this reader's budget, if there is a reason to.
    #[inline(never)]
    pub(crate) fn look_into<'a>(
        &mut self,
        is_traced: bool,
        deferred: &Deferred<'a>,
        look: &dyn Fn(&mut Reader<'a>) -> Result<()>,
    ) -> Result<()> {
        match self.curiosity {
            Curiosity::Seeking { start, end, is_nested }
                if (start, end, is_nested) == (deferred.start, deferred.end, self.lineage.is_nested) =>
            {
                self.curiosity = Curiosity::Found;
                // No trial goes on after a limit.
                return Err(ErrorKind::Limit(Limit::Work).into());
            }
            Curiosity::All | Curiosity::Seeking { is_nested: true, .. } => {}
            _ => return Ok(()),
        }
        let mut inner = deferred.reader();
        (inner.budget, inner.nesting, inner.curiosity) = (self.budget, self.nesting, self.curiosity);
        inner.recorder = self.recorder.take_if(|_| is_traced);
        inner.floor = self.floor;
        let result = inner.deeper(look);
        (self.budget, self.nesting, self.curiosity) = (inner.budget, inner.nesting, inner.curiosity);
        self.recorder = self.recorder.take().or(inner.recorder);
        self.warnings.append(&mut inner.warnings);
        self.depend_on(inner.reach.get());
        result
    }
}

impl<'a> Deferred<'a> {
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    #[inline]
    pub fn bytes(&self, part: Range<usize>) -> &'a [u8] {
        &self.input[part]
    }

    #[inline(always)]
    pub fn bytes_at(&self, start: usize, len: usize) -> &'a [u8] {
        &self.input[start..][..len]
    }

    /// A reader for one access, which has all of the limits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reader(&self) -> Reader<'a> {
        let regions = self.region.map(OuterRegion::reopen).unwrap_or_default();
        let lineage = Lineage { is_nested: true, ..self.lineage };
        Reader { origin: self.origin, lineage, regions, ..Reader::within(self.input, &self.limits, self.lenient) }
    }

    /// Gives `error` the path from the root to this field. Failing that, it starts at the type `name`.
    #[cold]
    #[inline(never)]
    pub fn locate(&self, error: Error, name: &'static str) -> Error {
        let Lineage { replay, order, is_nested } = self.lineage;
        let mut reader = Reader::within(self.input, &self.limits, self.lenient);
        reader.curiosity = Curiosity::Seeking { start: self.start, end: self.end, is_nested };
        match replay.map(|replay| replay(&mut reader, order)) {
            Some(Err(stop)) if reader.curiosity == Curiosity::Found => error.beneath(&stop),
            _ => error.rooted(name),
        }
    }
}
