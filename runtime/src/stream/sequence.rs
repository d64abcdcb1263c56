//! Messages one after another, whoever gathers their bytes.

use super::StreamError;
use super::progress::{Attempt, Progress};
use crate::wire::input::TO_THE_END;
use crate::{Decoded, Error, ErrorKind, ReadOptions, Schema};

/// The place in a stream, and what is known of the message that begins there.
#[derive(Clone, Debug)]
pub(super) struct Sequence {
    pub options: ReadOptions,
    pub position: u64,
    progress: Progress,
}

impl Sequence {
    pub fn new(options: ReadOptions) -> Self {
        Self { options, position: 0, progress: Progress::default() }
    }

    /// How many bytes must be at hand for the next attempt to tell anything new.
    #[inline]
    pub fn wanted(&self) -> usize {
        match self.progress.wanted {
            // One byte too many shows that the end comes too late.
            TO_THE_END => self.options.limits.message_size.saturating_add(1),
            wanted => wanted,
        }
    }

    /// Reads the message that `bytes` begin with. `None` asks for more, unless the stream has `ended`.
    #[inline(always)]
    pub fn next<'de, T: Schema<'de>>(
        &mut self,
        bytes: &'de [u8],
        ended: bool,
        params: T::Params,
    ) -> Result<Option<Decoded<T>>, StreamError> {
        if let Some(decoded) = self.progress.read_at_once::<T>(&self.options, bytes, params.clone()) {
            self.position += decoded.size as u64;
            return Ok(Some(decoded));
        }
        let decoded = self.next_slowly(bytes, ended, params)?;
        Ok(decoded)
    }

    #[cold]
    #[inline(never)]
    fn next_slowly<'de, T: Schema<'de>>(
        &mut self,
        bytes: &'de [u8],
        ended: bool,
        params: T::Params,
    ) -> Result<Option<Decoded<T>>, StreamError> {
        let start = self.position;
        if ended {
            // Without its bookmarks, an error counts from the start of the field.
            self.progress = Progress::default();
        }
        let mut attempt = self.progress.attempt::<T>(&self.options, bytes, params);
        if ended {
            self.progress = Progress::default();
            if attempt.result.is_err() && bytes.is_empty() {
                return Err(StreamError::Ended);
            }
            let is_cut = ran_short(&attempt);
            attempt = match attempt.result {
                Err(error) if is_cut => return Err(StreamError::Cut { start, error }),
                _ => Attempt { wanted: 0, ..attempt },
            };
        }
        match self.progress.settle(attempt, &self.options, bytes.len()) {
            Ok(decoded) => Ok(decoded.inspect(|decoded| self.position += decoded.size as u64)),
            Err(error) => Err(StreamError::Invalid { start, error }),
        }
    }

    /// For a record of a run that took no bytes.
    #[cold]
    pub fn endless(&self, root: &'static str) -> StreamError {
        let error = Error::ambiguous("it takes no bytes, so the records would never end").at(0).rooted(root);
        StreamError::Invalid { start: self.position, error }
    }
}

/// Whether it failed for want of bytes. One that merely looked at the end may have failed for any reason.
fn ran_short<T>(attempt: &Attempt<T>) -> bool {
    let only_looked = attempt.wanted == TO_THE_END;
    let is_shortage = |error: &Error| matches!(error.kind(), ErrorKind::Truncated { input_goes_on: false, .. });
    attempt.wanted != 0 && attempt.result.as_ref().is_err_and(|error| !only_looked || is_shortage(error))
}
