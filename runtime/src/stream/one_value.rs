//! One value from a `Read`, or to a `Write`.

use super::StreamError;
use super::sequence::Sequence;
use crate::{Decoded, Error, NoParams, OwnedSchema, ReadOptions, Schema, WriteOptions};
use alloc::vec::Vec;
use std::io::{Read, Write};

impl ReadOptions {
    /// Reads one value, and takes no byte after it from `source`.
    ///
    /// Each read asks for just the bytes that are known to be missing, so many are small. For a run of values, a
    /// [`StreamReader`](super::StreamReader) is faster.
    ///
    /// # Errors
    /// If the stream fails or ends, or its bytes are no such value. Also if the value had to look past its own end,
    /// since those bytes cannot be put back.
    pub fn read_from<T: OwnedSchema>(&self, source: impl Read) -> Result<Decoded<T>, StreamError> {
        self.read_from_with(source, ())
    }

    /// The same for a type that has parameters.
    ///
    /// # Errors
    /// As for [`read_from`](Self::read_from).
    pub fn read_from_with<T, P: Clone>(&self, mut source: impl Read, params: P) -> Result<Decoded<T>, StreamError>
    where
        T: for<'de> Schema<'de, Params = P>,
    {
        let (mut sequence, mut bytes, mut ended) = (Sequence::new(*self), Vec::new(), false);
        loop {
            match sequence.next::<T>(&bytes, ended, params.clone())? {
                Some(decoded) if decoded.size == bytes.len() => return Ok(decoded),
                Some(decoded) => {
                    let error = Error::invalid("it looks past its own end, so it needs a `StreamReader`");
                    return Err(StreamError::Invalid { start: 0, error: error.at(decoded.size).rooted(T::__NAME) });
                }
                None => {
                    let missing = sequence.wanted() - bytes.len();
                    ended = source.by_ref().take(missing as u64).read_to_end(&mut bytes)? < missing;
                }
            }
        }
    }
}

impl WriteOptions {
    /// Builds the bytes of a value in memory, and gives them all to `sink`. It does not flush.
    ///
    /// # Errors
    /// If the value cannot be written, or the stream fails.
    pub fn write_to<'de, T>(&self, value: &T, sink: impl Write) -> Result<(), StreamError>
    where
        T: Schema<'de, Params: NoParams>,
    {
        self.write_to_with(value, sink, NoParams::NONE)
    }

    /// The same for a type that has parameters.
    ///
    /// # Errors
    /// As for [`write_to`](Self::write_to).
    pub fn write_to_with<'de, T: Schema<'de>>(
        &self,
        value: &T,
        mut sink: impl Write,
        params: T::Params,
    ) -> Result<(), StreamError> {
        let bytes = self.write_with(value, params).map_err(StreamError::Unwritable)?;
        Ok(sink.write_all(&bytes)?)
    }
}
