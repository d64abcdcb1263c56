//! Reading from bytes that may be only the start of a message.

use crate::{Decoded, Error, ErrorKind, NoParams, ReadOptions, Reader, Result, Schema};

/// What a reader wants when it takes all that is left.
pub(crate) const TO_THE_END: usize = usize::MAX;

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
        Ok(match progress.attempt(self, bytes, params).settle(self, bytes.len())? {
            Some(decoded) => Partial::Whole(decoded),
            None if progress.wanted == TO_THE_END => Partial::NeedsEnd,
            None => Partial::Needs(progress.wanted - bytes.len()),
        })
    }
}

/// What is known of a message between the attempts to read it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Progress {
    /// The length below which another attempt is of no use.
    pub wanted: usize,
}

/// One reading of the bytes at hand.
pub(crate) struct Attempt<T> {
    /// The outcome, if no more bytes come.
    pub result: Result<Decoded<T>>,
    /// The least length that could change it, or 0 if none could.
    pub wanted: usize,
    /// Whether a variant's `peek` was asked, which cannot tell how far it looked.
    #[cfg(any(feature = "std", feature = "binrw"))]
    pub peeked: bool,
}

impl Progress {
    #[inline]
    pub fn attempt<'de, T: Schema<'de>>(
        &mut self,
        options: &ReadOptions,
        bytes: &'de [u8],
        params: T::Params,
    ) -> Attempt<T> {
        let options = options.allow_trailing(true);
        let mut reader = Reader::new(bytes, &options);
        let result = options.read_root::<T>(&mut reader, options.order, params.clone());
        let wanted = reader.wanted.get();
        self.wanted = if wanted == 0 { 0 } else { wanted.max(bytes.len() + 1) };
        let result = match result {
            // Only a second reading gives the warnings their paths.
            Ok(_) if !reader.warnings.is_empty() => options.read_with(bytes, params),
            Ok(value) => {
                let (size, usage) = (reader.position(), reader.usage(&options.limits));
                Ok(Decoded { value, size, usage, warnings: alloc::vec::Vec::new() })
            }
            Err(error) => Err(error),
        };
        Attempt {
            result,
            wanted: self.wanted,
            #[cfg(any(feature = "std", feature = "binrw"))]
            peeked: reader.peeked.get(),
        }
    }
}

impl<'de, T: Schema<'de>> Attempt<T> {
    /// The outcome while more may follow the `len` bytes at hand. `None` asks for more.
    #[inline]
    pub fn settle(self, options: &ReadOptions, len: usize) -> Result<Option<Decoded<T>>> {
        let max = options.limits.message_size;
        let size = match (&self.result, self.wanted) {
            (Err(_), 0) => return self.result.map(Some),
            (Ok(decoded), 0) => decoded.size,
            (_, TO_THE_END) => len,
            // What it looks at beyond its end is no part of it.
            (Ok(decoded), _) => decoded.size,
            (Err(_), wanted) => wanted,
        };
        if size > max {
            return Err(too_long(self.result.err(), T::__NAME, size, max));
        }
        Ok(self.result.ok().filter(|_| self.wanted == 0))
    }
}

/// Blames the field that ran short, if one did.
#[cold]
pub(super) fn too_long(shortage: Option<Error>, root: &'static str, size: usize, max: usize) -> Error {
    let kind = ErrorKind::TooLong { size, max };
    match shortage {
        Some(error) => error.with_kind(kind),
        None => Error::from(kind).rooted(root),
    }
}
