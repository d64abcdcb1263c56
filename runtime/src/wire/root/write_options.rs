//! Writing a root value.

use crate::wire::basics::nesting::Nesting;
use crate::wire::{ByteOrder, Limits, NoParams, Order, Result, Schema, Writer};
use alloc::vec::Vec;

/// How to write: limits and a byte order.
///
/// ```
/// use byteloom::{ByteOrder, WriteOptions};
///
/// assert_eq!(WriteOptions::new().byte_order(ByteOrder::Little).write(&0x0201_u16)?, [1, 2]);
/// # Ok::<(), byteloom::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct WriteOptions {
    limits: Limits,
    order: Order,
}

impl WriteOptions {
    /// The options of [`Schema::to_bytes`].
    pub const fn new() -> Self {
        Self { limits: Limits::new(), order: None }
    }

    /// Sets the limits.
    #[must_use]
    pub const fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets the byte order that the root type inherits.
    #[must_use]
    pub const fn byte_order(self, order: ByteOrder) -> Self {
        Self { order: Some(order), ..self }
    }

    /// Writes a value.
    ///
    /// # Errors
    /// If the value does not fit the format, contradicts itself or is nested too deep.
    pub fn write<'de, T: Schema<'de, Params: NoParams>>(&self, value: &T) -> Result<Vec<u8>> {
        self.write_with(value, NoParams::NONE)
    }

    /// Writes a value of a type that has parameters.
    ///
    /// # Errors
    /// As for [`write`](Self::write).
    pub fn write_with<'de, T: Schema<'de>>(&self, value: &T, params: T::Params) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.write_root(value, params, &mut bytes).map(|()| bytes)
    }

    #[inline(never)]
    pub(crate) fn write_by_default<'de, T>(value: &T, buffer: &mut Vec<u8>) -> Result<()>
    where
        T: Schema<'de, Params: NoParams>,
    {
        Self::new().write_root(value, NoParams::NONE, buffer)
    }

    fn write_root<'de, T: Schema<'de>>(&self, value: &T, params: T::Params, buffer: &mut Vec<u8>) -> Result<()> {
        let write = |writer: &mut Writer| value.__write(writer, self.order, params.clone());
        self.run(T::__NAME, buffer, &write)
    }

    /// All that is the same for every type, and so is compiled once.
    #[inline]
    fn run(&self, root: &'static str, buffer: &mut Vec<u8>, write: &dyn Fn(&mut Writer) -> Result<()>) -> Result<()> {
        Writer::run(buffer, &self.limits, Nesting::new(&self.limits), write).map_err(|error| error.rooted(root))
    }
}
