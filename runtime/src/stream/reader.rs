//! Many values from a `Read`, through one buffer.

use super::StreamError;
use super::sequence::Sequence;
use crate::{Error, NoParams, OwnedSchema, ReadOptions, Schema};
use alloc::vec::Vec;
use core::{fmt, iter, ops::Range};
use std::io::{self, Read};

/// The buffer grows beyond this only for a message that fills it.
const FIRST_CAPACITY: usize = 64 << 10;

/// Reads values from a pipe, a socket or a file, and gives each as soon as it is whole.
///
/// It has its own buffer, which grows to at most twice the largest message. After an I/O error, such as a timeout or
/// `WouldBlock`, no byte is lost, and the same call can be made again.
///
/// ```
/// use byteloom::{Schema, stream::StreamReader};
///
/// #[derive(Schema)]
/// #[schema(params(width: u8))]
/// struct Row(#[schema(count = width)] Vec<u8>);
///
/// let mut input = StreamReader::new(&b"\x02abcd"[..]);
/// let width: u8 = input.read()?;
/// let rows: Vec<Row> = input.records_with(width).collect::<Result<_, _>>()?;
/// assert_eq!(rows[1].0, b"cd");
/// # Ok::<(), byteloom::stream::StreamError>(())
/// ```
pub struct StreamReader<R> {
    source: R,
    buffer: Vec<u8>,
    /// The part of `buffer` that has arrived and is in no value yet.
    unread: Range<usize>,
    ended: bool,
    sequence: Sequence,
    warnings: Vec<Error>,
}

impl<R: Read> StreamReader<R> {
    /// Reads from `source` strictly, with the default limits.
    pub fn new(source: R) -> Self {
        Self::with_options(source, ReadOptions::new())
    }

    /// Reads from `source` with `options`, whose limits hold for each message.
    pub fn with_options(source: R, options: ReadOptions) -> Self {
        let sequence = Sequence::new(options);
        Self { source, buffer: Vec::new(), unread: 0..0, ended: false, sequence, warnings: Vec::new() }
    }

    /// Changes the options for the messages to come, as when a header has told their byte order.
    pub fn set_options(&mut self, options: ReadOptions) {
        self.sequence.options = options;
    }

    /// Reads the next value.
    ///
    /// # Errors
    /// If the stream fails or ends, or its bytes are no such value. The position is then as before.
    pub fn read<T: OwnedSchema>(&mut self) -> Result<T, StreamError> {
        self.read_with(())
    }

    /// The same for a type that has parameters.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_with<T, P: Clone>(&mut self, params: P) -> Result<T, StreamError>
    where
        T: for<'de> Schema<'de, Params = P>,
    {
        loop {
            if let Some(value) = self.try_read_with(params.clone())? {
                return Ok(value);
            }
            self.wait()?;
        }
    }

    /// The values up to a clean end of the stream, or up to the first error.
    pub fn records<T: OwnedSchema>(&mut self) -> impl Iterator<Item = Result<T, StreamError>> {
        self.records_with(())
    }

    /// The same for a type that has parameters. `carry` passes from each record to the next, as in a list.
    pub fn records_with<T, P: Clone>(&mut self, mut params: P) -> impl Iterator<Item = Result<T, StreamError>>
    where
        T: for<'de> Schema<'de, Params = P>,
    {
        let mut failed = false;
        iter::from_fn(move || {
            let record = if failed { None } else { self.record(&mut params).transpose() };
            failed |= matches!(record, Some(Err(_)));
            record
        })
    }

    fn record<T, P: Clone>(&mut self, params: &mut P) -> Result<Option<T>, StreamError>
    where
        T: for<'de> Schema<'de, Params = P>,
    {
        if !self.wait()? {
            return Ok(None);
        }
        let start = self.position();
        let record: T = self.read_with(params.clone())?;
        if self.position() == start {
            return Err(self.sequence.endless(T::__NAME));
        }
        record.__carry(params).map_err(|error| StreamError::Invalid { start, error })?;
        Ok(Some(record))
    }

    /// Reads from the stream until [`try_read`](Self::try_read) is worth calling. False means a clean end.
    ///
    /// # Errors
    /// If the stream fails.
    #[inline]
    pub fn wait(&mut self) -> io::Result<bool> {
        while !self.ended && self.unread.len() < self.sequence.wanted().max(1) {
            self.receive()?;
        }
        Ok(!self.unread.is_empty())
    }

    /// Reads the next value if the buffer holds all of it, with no I/O. The value may borrow from the buffer.
    ///
    /// After `None`, call [`wait`](Self::wait) and ask for the same type again.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    #[inline]
    pub fn try_read<'de, T: Schema<'de, Params: NoParams>>(&'de mut self) -> Result<Option<T>, StreamError> {
        self.try_read_with(NoParams::NONE)
    }

    /// The same for a type that has parameters.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    #[inline]
    pub fn try_read_with<'de, T: Schema<'de>>(&'de mut self, params: T::Params) -> Result<Option<T>, StreamError> {
        let decoded = self.sequence.next::<T>(&self.buffer[self.unread.clone()], self.ended, params)?;
        Ok(decoded.map(|decoded| {
            self.unread.start += decoded.size;
            self.warnings = decoded.warnings;
            decoded.value
        }))
    }

    /// Makes one read, since a second could block while a whole message lies in the buffer.
    fn receive(&mut self) -> io::Result<()> {
        if self.unread.start > 0 {
            self.buffer.copy_within(self.unread.clone(), 0);
            self.unread = 0..self.unread.len();
        }
        if self.unread.end == self.buffer.len() {
            let more = self.buffer.len().max(FIRST_CAPACITY);
            self.buffer.try_reserve_exact(more)?;
            self.buffer.resize(self.buffer.len() + more, 0);
        }
        match self.source.read(&mut self.buffer[self.unread.end..]) {
            Ok(0) => self.ended = true,
            Ok(len) => self.unread.end += len,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// How many bytes the values so far have taken.
    pub fn position(&self) -> u64 {
        self.sequence.position
    }

    /// What a lenient read of the last value went past.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// The bytes that were taken from the stream but are in no value, and the stream.
    pub fn into_parts(mut self) -> (Vec<u8>, R) {
        self.buffer.truncate(self.unread.end);
        self.buffer.drain(..self.unread.start);
        (self.buffer, self.source)
    }
}

impl<R> fmt::Debug for StreamReader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (position, buffered) = (self.sequence.position, self.unread.len());
        f.debug_struct("StreamReader").field("position", &position).field("buffered", &buffered).finish_non_exhaustive()
    }
}
