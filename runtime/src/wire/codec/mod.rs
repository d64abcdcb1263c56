//! Codecs: small values that the derive nests to say how one field is read and written.

mod adapt;
mod bounds;
mod chain;
mod collection;
mod elements;
mod hand_written;
mod indexed;
mod item;
mod list;
mod optional;
mod raw;
mod streamed;
mod text;

pub use adapt::{Adapted, Adapter, FlagSet, Functions, Via, functions};
pub use bounds::{Extent, Origin, Rest, Unsized, Width, Within};
pub use chain::Chain;
pub use collection::Collection;
pub(crate) use elements::write_indexed;
pub use hand_written::{ReadWith, WriteWith, read_with, write_with};
pub use indexed::{Indexed, merge};
pub use item::{Body, Item, Lender, Lent, lend};
pub use list::{Count, Free, Length, List, Prefix, Terminator, ToEnd, Until, until};
pub(crate) use list::{ReadLength, WriteLength};
pub use optional::{Either, IfAny, When};
pub use raw::{Filled, Raw};
pub use streamed::{Bits, Streamed, Whole, read_framed, write_framed};
pub use text::{Elementwise, Latin1, Len, Native, RawValue, TextEncoding, Utf16, Wrapped, len_if_any, len_of};

use super::plain::{Plain, size_or_zero};
use super::{ByteOrder, Mode, Order, Reader, Result, Writer};
use alloc::vec::Vec;

/// What is true of all the values of a codec.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// Their size, if that is constant.
    pub size: Option<usize>,
    /// Whether [`Decode::measure`] can tell the size of a sound value.
    pub is_measurable: bool,
    /// Whether a table of them can be converted in bulk.
    pub plain: Plain,
    /// Whether each is known to take a byte or more.
    pub takes_bytes: bool,
    /// Whether the codec of a list element depends on those before it.
    pub carries: bool,
    /// Whether writing one may leave work for the layout.
    pub may_defer: bool,
}

impl Facts {
    pub(crate) const NONE: Self = Self {
        size: None,
        is_measurable: false,
        plain: Plain::No,
        takes_bytes: false,
        carries: false,
        may_defer: true,
    };

    /// For a codec that adds no bytes to these values.
    pub(crate) const fn wrapped(self) -> Self {
        Self { plain: Plain::No, may_defer: true, ..self }
    }

    /// For a codec that decides the size itself.
    pub(crate) const fn resized(self, is_measurable: bool) -> Self {
        Self { is_measurable, carries: self.carries, ..Self::NONE }
    }

    pub(crate) const fn size_or_zero(self) -> usize {
        size_or_zero(self.size)
    }
}

/// What reading, writing and generating share. Nothing here has a default, so that no wrapper can forget to pass it on.
#[diagnostic::on_unimplemented(
    message = "the attributes of this field do not suit `{T}`",
    note = "a length rule needs a collection, bytes or text; `if`, `null` and `presence_of` need an `Option`"
)]
pub trait Codec<'de, T> {
    /// What is true of all its values.
    const FACTS: Facts;
    /// The parameters that a value can carry to the next element of its list.
    type Params: Clone;

    /// Those parameters, if it has any.
    fn params(&self) -> Option<Self::Params>;

    /// Becomes the codec of the list element after `element`.
    fn advance(&mut self, element: &T) -> Result<()>;
}

/// The rest of a [`Codec`] whose values carry nothing.
macro_rules! carries_nothing {
    ($value:ty) => {
        type Params = ();

        #[inline]
        fn params(&self) -> Option<()> {
            None
        }

        #[inline]
        fn advance(&mut self, _: &$value) -> crate::wire::Result<()> {
            Ok(())
        }
    };
}

/// The rest of a [`Codec`] around the one in its field `$inner`, which has the same values.
macro_rules! carries_through {
    ($codec:ident, $inner:tt) => {
        type Params = $codec::Params;

        #[inline]
        fn params(&self) -> Option<Self::Params> {
            self.$inner.params()
        }

        #[inline]
        fn advance(&mut self, element: &T) -> crate::wire::Result<()> {
            self.$inner.advance(element)
        }
    };
}
pub(crate) use {carries_nothing, carries_through};

/// A way to read a `T`.
#[diagnostic::on_unimplemented(
    message = "the attributes of this field do not suit `{T}`",
    note = "a length rule needs a collection, bytes or text; `if`, `null` and `presence_of` need an `Option`"
)]
pub trait Decode<'de, T>: Codec<'de, T> {
    /// Reads a value.
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T>;

    /// The size of the value at `at`, or at a place not yet known, if that can be told without reading it.
    fn measure(&self, reader: &Reader<'de>, order: Order, at: Option<usize>) -> Option<usize>;

    /// Converts a table, if plain.
    fn load_table(_bytes: &[u8], _order: ByteOrder) -> Vec<T> {
        unreachable!("only plain tables are loaded")
    }
}

/// A way to write a `T`.
#[diagnostic::on_unimplemented(message = "the attributes of this field do not suit `{T}`")]
pub trait Encode<'de, T>: Codec<'de, T> {
    /// Writes a value.
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()>;

    /// Writes a table in bulk. False means that nothing was written.
    #[inline]
    fn store_table(_table: &[T], _writer: &mut Writer, _order: Order) -> bool {
        false
    }
}

/// Reads with a codec.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn decode<'de, T>(reader: &mut Reader<'de>, mode: impl Mode, codec: impl Decode<'de, T>) -> Result<T> {
    codec.read(reader, mode)
}

/// Writes with a codec.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn encode<'de, T>(writer: &mut Writer, order: Order, value: &T, codec: impl Encode<'de, T>) -> Result<()> {
    codec.write(value, writer, order)
}

/// Likewise as the field `name`, which is noted for the work that it puts off.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn encode_field<'de, T, C: Encode<'de, T>>(
    writer: &mut Writer,
    name: &'static str,
    order: Order,
    value: &T,
    codec: C,
) -> Result<()> {
    let first = writer.trail.tickets;
    codec.write(value, writer, order)?;
    if C::FACTS.may_defer {
        writer.trail.note_field(name, first);
    }
    Ok(())
}

/// The size of the `T` at `at`, if that can be told without reading it.
pub fn measure<'de, T>(
    reader: &Reader<'de>,
    order: Order,
    at: Option<usize>,
    codec: impl Decode<'de, T>,
) -> Option<usize> {
    codec.measure(reader, order, at)
}

/// Whether [`measure`] works with the codec that `_make` would give.
pub fn is_measurable<'de, T, C: Decode<'de, T>>(_make: impl FnOnce() -> Result<C>) -> bool {
    C::FACTS.is_measurable
}
