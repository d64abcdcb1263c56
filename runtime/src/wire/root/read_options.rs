//! Reading a root value.

use crate::wire::input::Traced;
use crate::wire::input::deferred::Curiosity;
use crate::wire::trace::{Recorder, Trace};
use crate::wire::{ByteOrder, Error, ErrorKind, Limits, Mode, NoParams, Order, Reader, Result, Schema, Usage};
use alloc::vec::Vec;

/// How to read: limits, leniency, trailing bytes and a byte order.
///
/// ```
/// use byteloom::{ByteOrder, ReadOptions};
///
/// let options = ReadOptions::new().byte_order(ByteOrder::Little).allow_trailing(true);
/// let decoded = options.read::<u16>(&[1, 2, 3])?;
/// assert_eq!((decoded.value, decoded.size), (0x0201, 2));
/// # Ok::<(), byteloom::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ReadOptions {
    pub(crate) limits: Limits,
    pub(crate) lenient: bool,
    allow_trailing: bool,
    pub(crate) order: Order,
}

impl<'de> Reader<'de> {
    #[inline]
    pub(crate) fn new(input: &'de [u8], options: &ReadOptions) -> Self {
        Self::within(input, &options.limits, options.lenient)
    }
}

/// A value, with what was learnt in reading it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<T> {
    /// The value.
    pub value: T,
    /// How many bytes it took.
    pub size: usize,
    /// The wrong numbers that reading went past, because it was lenient or the schema says `unchecked = warn`.
    pub warnings: Vec<Error>,
    /// What it cost.
    pub usage: Usage,
}

impl ReadOptions {
    /// The options of [`Schema::from_bytes`]: default limits, strict, no trailing bytes.
    pub const fn new() -> Self {
        Self { limits: Limits::new(), lenient: false, allow_trailing: false, order: None }
    }

    /// Sets the limits.
    #[must_use]
    pub const fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The limits in force, for work that follows a read and should be bounded by them too.
    pub const fn current_limits(&self) -> Limits {
        self.limits
    }

    /// Whether a wrong checksum, or any other computed number that is only checked, is a
    /// [warning](Decoded::warnings) rather than an error.
    #[must_use]
    pub const fn lenient(self, lenient: bool) -> Self {
        Self { lenient, ..self }
    }

    /// Whether the input may go on after the value. [`Decoded::size`] says where it ended.
    #[must_use]
    pub const fn allow_trailing(self, allow_trailing: bool) -> Self {
        Self { allow_trailing, ..self }
    }

    /// Sets the byte order that the root type inherits.
    #[must_use]
    pub const fn byte_order(self, order: ByteOrder) -> Self {
        Self { order: Some(order), ..self }
    }

    /// Reads a value.
    ///
    /// # Errors
    /// If the bytes are no such value, or cost more than the limits.
    pub fn read<'de, T: Schema<'de, Params: NoParams>>(&self, bytes: &'de [u8]) -> Result<Decoded<T>> {
        self.read_with(bytes, NoParams::NONE)
    }

    /// Reads a value of a type that has parameters.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_with<'de, T: Schema<'de>>(&self, bytes: &'de [u8], params: T::Params) -> Result<Decoded<T>> {
        let mut reader = Reader::new(bytes, self);
        let mut value = self.read_root(&mut reader, self.order, params.clone())?;
        if !reader.warnings.is_empty() {
            // Only a recorder knows the path while reading goes on, so sound input is spared one.
            drop(value);
            reader = Reader::new(bytes, self);
            reader.recorder = Some(Recorder::of_paths(T::__NAME));
            value = self.read_root(&mut reader, Traced(self.order), params)?;
        }
        Ok(Decoded { value, size: reader.position(), usage: reader.usage(), warnings: reader.warnings })
    }

    /// Reads a value to learn which field each byte belongs to. On an error, the trace holds all that came before.
    pub fn trace<'de, T: Schema<'de, Params: NoParams>>(&self, bytes: &'de [u8]) -> Trace {
        self.trace_with::<T>(bytes, NoParams::NONE)
    }

    /// Traces a type that has parameters.
    pub fn trace_with<'de, T: Schema<'de>>(&self, bytes: &'de [u8], params: T::Params) -> Trace {
        let mut trace = self.trace_once::<T>(bytes, params.clone(), false);
        if trace.error.as_ref().is_some_and(|error| matches!(error.kind(), ErrorKind::Truncated { .. })) {
            // A size that passes the end stops a reader at once, which would hide the sound fields before the cut.
            drop(core::mem::take(&mut trace.root));
            trace.root = self.trace_once::<T>(bytes, params, true).root;
        }
        trace
    }

    fn trace_once<'de, T: Schema<'de>>(&self, bytes: &'de [u8], params: T::Params, enters_cut_ranges: bool) -> Trace {
        let (mut reader, memory) = (Reader::new(bytes, self), self.limits.memory.for_input(bytes.len()));
        reader.recorder = Some(Recorder::of_nodes(T::__NAME, memory, enters_cut_ranges));
        reader.curiosity = Curiosity::All;
        let error = self.read_root::<T>(&mut reader, Traced(self.order), params).err();
        let end = reader.position();
        let root = reader.recorder.take().map(|recorder| recorder.finish(end, bytes)).unwrap_or_default();
        Trace { root, error, warnings: reader.warnings }
    }

    #[inline(never)]
    pub(crate) fn read_by_default<'de, T: Schema<'de, Params: NoParams>>(bytes: &'de [u8]) -> Result<T> {
        let options = Self::new();
        options.read_root(&mut Reader::new(bytes, &options), None, NoParams::NONE)
    }

    #[inline]
    pub(crate) fn read_root<'de, T: Schema<'de>>(
        &self,
        reader: &mut Reader<'de>,
        mode: impl Mode,
        params: T::Params,
    ) -> Result<T> {
        reader.note_root::<T>(mode.order());
        match T::__read(reader, mode, params) {
            Ok(value) if self.allow_trailing || reader.rest.is_empty() => Ok(value),
            Ok(_) => Err(reader.unread().rooted(T::__NAME)),
            Err(error) => Err(error.at(0).rooted(T::__NAME)),
        }
    }
}
