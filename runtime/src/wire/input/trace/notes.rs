//! What a reader tells its recorder.

use super::Value;
use super::recorder::Descriptions;
use crate::wire::basics::path::Step;
use crate::wire::input::bit_stream::{BitPosition, bit_position};
use crate::wire::{Mode, Reader, Result, Segment};
use core::ops::Range;

/// Gives the fields that follow their doc comments.
#[inline(always)]
pub fn describe(reader: &mut Reader<'_>, mode: impl Mode, descriptions: Descriptions) {
    if let Some(recorder) = reader.recorder.as_mut().filter(|_| mode.is_traced()) {
        recorder.describe(descriptions);
    }
}

/// Notes that the offset `name` has led here.
#[inline(always)]
pub fn note_arrival(reader: &mut Reader<'_>, mode: impl Mode, name: &'static str) {
    reader.note_pointer(mode, Some(name), reader.position());
}

/// Likewise for an offset that is `stored` at `place`.
#[inline(always)]
pub fn note_arrival_from(reader: &mut Reader<'_>, mode: impl Mode, place: usize) {
    let target = reader.position();
    if let Some(recorder) = reader.recorder.as_mut().filter(|_| mode.is_traced()) {
        recorder.point_from(place, target);
    }
}

impl Reader<'_> {
    #[inline(always)]
    pub(crate) fn note_pointer(&mut self, mode: impl Mode, name: Option<&str>, target: usize) {
        if let Some(recorder) = self.recorder.as_mut().filter(|_| mode.is_traced()) {
            recorder.point(name, target);
        }
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn enter(&mut self, step: impl Step) -> Result<()> {
        let position = bit_position(self);
        self.recorder.as_mut().map_or(Ok(()), |recorder| recorder.enter(step.segment(), position))
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn leave(&mut self) {
        let position = self.position();
        if let Some(recorder) = &mut self.recorder {
            recorder.leave(position, self.bits.spare);
        }
    }

    /// Records bytes that are no field of their own, such as magic or padding.
    #[inline]
    pub(crate) fn note_leaf(
        &mut self,
        name: &'static str,
        span: Range<usize>,
        value: impl FnOnce() -> Value,
    ) -> Result<()> {
        match &mut self.recorder {
            Some(recorder) => {
                recorder.enter(Segment::Field(name), BitPosition { offset: span.start, bit: 0 })?;
                recorder.note(value);
                recorder.leave(span.end, 0);
                Ok(())
            }
            None => Ok(()),
        }
    }

    /// Records the last `len` bytes taken as a leaf.
    #[inline]
    pub(crate) fn note_taken(&mut self, mode: impl Mode, name: &'static str, len: usize) -> Result<()> {
        if !mode.is_traced() || len == 0 {
            return Ok(());
        }
        self.note_bytes(name, len)
    }

    #[cold]
    #[inline(never)]
    fn note_bytes(&mut self, name: &'static str, len: usize) -> Result<()> {
        let (input, span) = (self.input, self.position() - len..self.position());
        self.note_leaf(name, span.clone(), || Value::Bytes(input[span].to_vec()))
    }

    /// Runs `read`, which is not traced itself, and records all that it takes as one leaf.
    pub(crate) fn as_leaf<T>(&mut self, mode: impl Mode, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (input, start) = (self.input, self.position());
        let result = read(self);
        let end = self.position().max(start);
        self.note(mode, || Value::Bytes(input[start..end].to_vec()));
        result
    }
}
