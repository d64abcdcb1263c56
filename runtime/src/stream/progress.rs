//! The attempts to read one message, as its bytes arrive.

use crate::wire::input::bookmarks::Bookmark;
use crate::wire::input::{TO_THE_END, Traced};
use crate::wire::trace::Recorder;
use crate::{Decoded, Error, ErrorKind, Limit, ReadOptions, Reader, Result, Schema};
use alloc::vec::Vec;
use core::mem;

/// Reading with bookmarks is slower, so it begins only once the bytes at hand have been read this many times.
const READINGS_WITHOUT_BOOKMARKS: usize = 8;

/// What is known of a message between the attempts to read it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Progress {
    /// The length below which another attempt is of no use.
    pub wanted: usize,
    /// The bytes that were read by attempts which ran short.
    wasted: usize,
    bookmarks: Vec<Bookmark>,
}

/// One reading of the bytes at hand.
pub(crate) struct Attempt<T> {
    /// The outcome, if no more bytes come.
    pub result: Result<Decoded<T>>,
    /// The least length that could change it, or 0 if none could.
    pub wanted: usize,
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
        if self.bookmarks.is_empty() && self.wasted / READINGS_WITHOUT_BOOKMARKS <= bytes.len() {
            let mut reader = Reader::new(bytes, &options);
            let result = options.read_root::<T>(&mut reader, options.order, params.clone());
            if reader.warnings.is_empty() {
                return self.conclude(reader, result, 0);
            }
        }
        self.attempt_recorded(&options, bytes, params)
    }

    /// The fast path, for a message that is sound and all there at the first attempt.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub fn read_at_once<'de, T: Schema<'de>>(
        &self,
        options: &ReadOptions,
        bytes: &'de [u8],
        params: T::Params,
    ) -> Option<Decoded<T>> {
        if self.wanted != 0 || !self.bookmarks.is_empty() {
            return None;
        }
        let mut reader = Reader::new(bytes, options);
        reader.note_root::<T>(options.order);
        let (value, size) = (T::__read(&mut reader, options.order, params).ok()?, reader.position());
        let is_whole = reader.wanted.get() == 0 && reader.warnings.is_empty() && size <= options.limits.message_size;
        is_whole.then(|| Decoded { value, size, usage: reader.usage(), warnings: Vec::new() })
    }

    /// A recorder keeps the bookmarks, and gives warnings their paths.
    #[cold]
    fn attempt_recorded<'de, T: Schema<'de>>(
        &mut self,
        options: &ReadOptions,
        bytes: &'de [u8],
        params: T::Params,
    ) -> Attempt<T> {
        let mut reader = Reader::new(bytes, options);
        reader.recorder.insert(Recorder::of_paths(T::__NAME)).bookmarks.given = mem::take(&mut self.bookmarks);
        let result = options.read_root::<T>(&mut reader, Traced(options.order), params);
        let bookmarks = reader.recorder.take().unwrap_or_default().bookmarks;
        self.bookmarks = bookmarks.made;
        self.conclude(reader, result, bookmarks.skipped)
    }

    #[inline]
    fn conclude<T>(&mut self, reader: Reader<'_>, result: Result<T>, skipped: usize) -> Attempt<T> {
        let len = reader.input.len();
        (self.wanted, self.wasted) = match reader.wanted.get() {
            0 => (0, 0),
            wanted => (wanted.max(len + 1), self.wasted.saturating_add(len.saturating_sub(skipped))),
        };
        let (size, usage) = (reader.position(), reader.usage());
        let result = result.map(|value| Decoded { value, size, usage, warnings: reader.warnings });
        Attempt { result, wanted: self.wanted }
    }

    /// The outcome of `attempt` while more may follow the `len` bytes at hand. `None` asks for more.
    #[inline]
    pub fn settle<'de, T: Schema<'de>>(
        &mut self,
        attempt: Attempt<T>,
        options: &ReadOptions,
        len: usize,
    ) -> Result<Option<Decoded<T>>> {
        let max = options.limits.message_size;
        let size = match (&attempt.result, attempt.wanted) {
            (Ok(decoded), 0) if decoded.size <= max => return attempt.result.map(Some),
            (Err(_), 0) => return attempt.result.map(Some),
            (_, TO_THE_END) => len,
            // What it looks at beyond its end is no part of it.
            (Ok(decoded), _) if len <= max => decoded.size,
            (Ok(decoded), 0) => decoded.size,
            (_, wanted) => wanted,
        };
        let kind = if size > max {
            ErrorKind::TooLong { size, max }
        } else if self.wasted > options.limits.work.for_input(max) {
            ErrorKind::Limit(Limit::Work)
        } else {
            return Ok(None);
        };
        // A caller who tries again must not wait for what was refused.
        *self = Self::default();
        // The field that ran short is blamed, if one did.
        Err(match attempt.result {
            Err(shortage) => shortage.with_kind(kind),
            Ok(_) => Error::from(kind).rooted(T::__NAME),
        })
    }
}
