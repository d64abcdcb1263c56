//! Reading from bytes that may be only the start of a message.

use super::progress::Progress;
use crate::wire::input::TO_THE_END;
use crate::{Decoded, NoParams, ReadOptions, Result, Schema};

/// What the bytes so far amount to. See [`ReadOptions::read_partial`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Partial<T> {
    /// A value that no further byte could change. It took the first [`size`](Decoded::size) bytes.
    Whole(Decoded<T>),
    /// At least so many more bytes are needed, and never 0.
    Needs(usize),
    /// The value takes all that is left, so only the end of the input completes it. Then use [`ReadOptions::read`].
    NeedsEnd,
}

impl ReadOptions {
    /// Reads a value from the start of `bytes`, after which more may come.
    ///
    /// ```
    /// use byteloom::{ReadOptions, Schema, stream::Partial};
    ///
    /// #[derive(Debug, PartialEq, Schema)]
    /// struct Line(#[schema(prefix = u8)] String);
    ///
    /// assert_eq!(ReadOptions::new().read_partial::<Line>(b"\x05He")?, Partial::Needs(3));
    /// # Ok::<(), byteloom::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no further bytes could make a value of these, or if the value would pass the limits.
    pub fn read_partial<'de, T: Schema<'de, Params: NoParams>>(&self, bytes: &'de [u8]) -> Result<Partial<T>> {
        self.read_partial_with(bytes, NoParams::NONE)
    }

    /// The same for a type that has parameters.
    ///
    /// # Errors
    /// As for [`read_partial`](Self::read_partial).
    pub fn read_partial_with<'de, T: Schema<'de>>(&self, bytes: &'de [u8], params: T::Params) -> Result<Partial<T>> {
        let mut progress = Progress::default();
        let attempt = progress.attempt(self, bytes, params);
        Ok(match progress.settle(attempt, self, bytes.len())? {
            Some(decoded) => Partial::Whole(decoded),
            None if progress.wanted == TO_THE_END => Partial::NeedsEnd,
            None => Partial::Needs(progress.wanted - bytes.len()),
        })
    }
}
