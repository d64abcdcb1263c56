//! A schema type in a binrw stream.

use crate::stream::{Attempt, Progress};
use crate::wire::input::TO_THE_END;
use crate::{Error, ErrorKind, Limit, ReadOptions, Result, Schema, WriteOptions};
use alloc::{boxed::Box, vec::Vec};
use binrw::io::{self, Read, Seek, SeekFrom, Write};
use binrw::{BinResult, Endian};

/// So many attempts take only what is missing. Most values need no more, and so never seek.
const EXACT_ATTEMPTS: usize = 4;

/// The bytes taken from a stream for one value.
struct Window<'s, S> {
    stream: &'s mut S,
    start: u64,
    bytes: Vec<u8>,
    ended: bool,
    can_seek: Option<bool>,
}

impl<S: Read + Seek> Window<'_, S> {
    fn grow_to(&mut self, len: usize) -> io::Result<()> {
        let missing = len - self.bytes.len();
        self.ended = self.stream.by_ref().take(missing as u64).read_to_end(&mut self.bytes)? < missing;
        Ok(())
    }

    fn seek(&mut self, offset: usize) -> io::Result<()> {
        self.stream.seek(SeekFrom::Start(self.start + offset as u64)).map(drop)
    }

    /// A pipe in `NoSeek` has `Seek` too, so only a step back tells the two apart.
    fn can_seek(&mut self) -> io::Result<bool> {
        if self.can_seek.is_none() && !self.bytes.is_empty() {
            self.can_seek = Some(self.seek(self.bytes.len() - 1).is_ok());
            if self.can_seek == Some(true) {
                self.seek(self.bytes.len())?;
            }
        }
        Ok(self.can_seek == Some(true))
    }

    /// Grows until the outcome is sure.
    fn read<T, P: Clone>(&mut self, options: &ReadOptions, params: &P) -> io::Result<Result<(T, usize)>>
    where
        T: for<'de> Schema<'de, Params = P>,
    {
        let (mut progress, max) = (Progress::default(), options.limits.message_size);
        self.grow_to(T::SIZE.unwrap_or(usize::from(T::__TAKES_BYTES)))?;
        let mut attempts = 0;
        loop {
            let attempt = progress.attempt::<T>(options, &self.bytes, params.clone());
            let (len, wanted, is_doubtful) = (self.bytes.len(), attempt.wanted, may_pass_with_more(&attempt));
            if self.ended || (wanted == 0 && !(is_doubtful && self.can_seek()?)) {
                return Ok(attempt.result.map(|decoded| (decoded.value, decoded.size)));
            }
            attempts += 1;
            if (wanted == 0 || wanted > max || attempts > EXACT_ATTEMPTS) && self.can_seek()? {
                // What is taken too much can be given back, and the file's own size bounds the window.
                self.grow_to(wanted.max(len.saturating_mul(2)))?;
            } else if let Err(refusal) = progress.settle(attempt, options, len) {
                return Ok(Err(refusal));
            } else {
                self.grow_to(if wanted == TO_THE_END { max.saturating_add(1) } else { wanted })?;
            }
        }
    }
}

/// Memory and work are allowed by the byte.
fn may_pass_with_more<T>(attempt: &Attempt<T>) -> bool {
    let is_over_budget = |error: &Error| matches!(error.kind(), ErrorKind::Limit(Limit::Memory | Limit::Work));
    attempt.result.as_ref().is_err_and(is_over_budget)
}

/// Reads a value from a stream, and leaves the stream at its end.
pub fn read_stream<T, P: Clone>(stream: &mut (impl Read + Seek), endian: Endian, params: P) -> BinResult<T>
where
    T: for<'de> Schema<'de, Params = P>,
{
    let start = stream.stream_position()?;
    let mut window = Window { stream, start, bytes: Vec::new(), ended: false, can_seek: None };
    match window.read(&ReadOptions::new().byte_order(endian.into()), &params)? {
        Ok((value, size)) if size == window.bytes.len() => Ok(value),
        Ok((value, size)) => Ok(window.seek(size).map(|()| value)?),
        // binrw's `until_eof` knows the end of a stream by this error.
        Err(_) if window.ended && window.bytes.is_empty() => Err(io::Error::from(io::ErrorKind::UnexpectedEof).into()),
        Err(error) => {
            if window.can_seek()? {
                window.seek(0)?;
            }
            Err(binrw::Error::Custom { pos: start + error.offset().unwrap_or(0) as u64, err: Box::new(error) })
        }
    }
}

/// Writes a value to a stream.
pub fn write_stream<'de, T: Schema<'de>>(
    value: &T,
    stream: &mut (impl Write + Seek),
    endian: Endian,
    params: T::Params,
) -> BinResult<()> {
    match WriteOptions::new().byte_order(endian.into()).write_with(value, params) {
        Ok(bytes) => Ok(stream.write_all(&bytes)?),
        Err(error) => Err(binrw::Error::Custom { pos: stream.stream_position()?, err: Box::new(error) }),
    }
}
