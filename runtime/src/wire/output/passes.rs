//! Encoding a whole value, and laying out the draft that it leaves.

use super::Writer;
use super::range::Ending;
use super::writer::Pending;
use crate::wire::basics::nesting::Nesting;
use crate::wire::{Error, Limits, Result};
use alloc::vec::Vec;
use core::mem;

/// A value is encoded again only if the user's own code was told a position that proved wrong.
const MAX_PASSES: usize = 32;

type Encode<'a> = &'a dyn Fn(&mut Writer) -> Result<()>;

impl Writer {
    /// Replaces the contents of `buffer` with the file that `write` describes.
    pub(crate) fn run(buffer: &mut Vec<u8>, limits: &Limits, nesting: Nesting, write: Encode<'_>) -> Result<()> {
        let mut writer = Self::new(mem::take(buffer), limits, nesting);
        let mut result = writer.encode(write);
        if result.is_ok() && writer.pending.is_some() {
            result = writer.lay_out(write);
        }
        writer.bytes.truncate(if result.is_ok() { writer.at } else { 0 });
        *buffer = writer.bytes;
        result
    }

    /// The file that `write` describes, under this writer's limits.
    pub(crate) fn apart(&self, write: Encode<'_>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        Self::run(&mut bytes, &self.limits, self.nesting, write).map(|()| bytes)
    }

    #[inline]
    fn encode(&mut self, write: Encode<'_>) -> Result<()> {
        write(self).and_then(|()| self.close_range(Ending::FREE))
    }

    #[inline(never)]
    fn lay_out(&mut self, write: Encode<'_>) -> Result<()> {
        for _ in 0..MAX_PASSES {
            let Some(mut pending) = self.pending.take() else { return Ok(()) };
            pending.close_row();
            self.bytes.truncate(self.at);
            let outcome = pending.draft.assemble(&mut self.bytes, &self.limits);
            self.at = self.bytes.len();
            let guesses = pending.guesses.into_inner();
            let Some(better) = guesses.corrected(&pending.draft) else {
                return guesses.failure.map_or(outcome, Err).map_err(|(ticket, error)| self.trail.trace(ticket, error));
            };
            *self = Self::new(mem::take(&mut self.bytes), &self.limits, self.nesting);
            self.pending = Some(Pending::new(better));
            self.encode(write)?;
        }
        Err(Error::ambiguous("what is written depends on its own position, and never settles"))
    }
}
