//! Going back after a read that failed, or that was only a trial.

use super::trace::Progress;
use crate::wire::basics::bit_order::BitCursor;
use crate::wire::{Reader, Result};
use alloc::vec::Vec;

/// All of a reader's state but its budget, since work that is undone was still done.
pub(crate) struct Checkpoint<'de> {
    rest: &'de [u8],
    end: usize,
    is_open_ended: bool,
    origin: usize,
    bits: BitCursor,
    link: Option<i128>,
    warnings: usize,
    trace: Option<Progress>,
    region_ahead: Option<usize>,
    /// For each open region, its furthest byte and the number of its targets.
    regions: Vec<(usize, usize)>,
}

impl<'de> Reader<'de> {
    pub(crate) fn checkpoint(&mut self) -> Checkpoint<'de> {
        let Self { rest, end, is_open_ended, origin, bits, link, .. } = *self;
        Checkpoint {
            rest,
            end,
            is_open_ended,
            origin,
            bits,
            link,
            warnings: self.warnings.len(),
            trace: self.recorder.as_ref().map(|recorder| recorder.progress()),
            region_ahead: self.regions.ahead,
            regions: self.regions.all().map(|region| (region.furthest, region.targets.len())).collect(),
        }
    }

    #[cold]
    pub(crate) fn rewind(&mut self, checkpoint: Checkpoint<'de>) {
        let Checkpoint { rest, end, is_open_ended, origin, bits, link, warnings, trace, region_ahead, regions } =
            checkpoint;
        (self.rest, self.end, self.is_open_ended) = (rest, end, is_open_ended);
        (self.origin, self.bits, self.link, self.regions.ahead) = (origin, bits, link, region_ahead);
        self.warnings.truncate(warnings);
        if let Some((recorder, progress)) = self.recorder.as_mut().zip(trace) {
            recorder.rewind(progress);
        }
        self.regions.truncate(regions.len());
        for (region, (furthest, targets)) in self.regions.all().zip(regions) {
            region.furthest = furthest;
            region.targets.truncate(targets);
        }
    }

    /// Runs `read`, and leaves no mark of it if it fails.
    #[inline]
    pub(crate) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let checkpoint = self.checkpoint();
        read(self).inspect_err(|_| self.rewind(checkpoint))
    }

    /// Runs `read` without leniency. Where a failure chooses how to go on, a wrong number must stay one.
    #[inline]
    pub(crate) fn strictly<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let was_lenient = core::mem::take(&mut self.lenient);
        let outcome = read(self);
        self.lenient = was_lenient;
        outcome
    }

    /// Like [`attempt`](Self::attempt), for bytes that may well be something else. The outer error is a limit.
    pub(crate) fn trial<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Result<T>> {
        const ERROR_COST: usize = 8;
        let (checkpoint, start) = (self.checkpoint(), self.position());
        match read(self) {
            Err(error) if error.is_fatal() => Err(error),
            Err(error) => {
                // These bytes will be read again.
                self.charge_work(ERROR_COST + self.position().saturating_sub(start))?;
                self.rewind(checkpoint);
                Ok(Err(error))
            }
            value => Ok(value),
        }
    }
}
