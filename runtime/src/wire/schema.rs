//! The traits that the derive implements.

use super::basics::bit_order::BitOrder;
use super::input::deferred::Replay;
use super::plain::{Plain, load_next, store_next, wrong_size};
use super::{ByteOrder, Mark, Mode, Order, ReadOptions, Reader, Result, WriteOptions, Writer};
use alloc::vec::Vec;
use core::fmt::Debug;

/// A type with a binary form, read from input that lives for `'de`.
///
/// Implement it with `#[derive(Schema)]` only; its hidden items may change in any release. For bytes that attributes
/// cannot describe, give a field a hand-written codec with `with = module`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no binary form",
    label = "not a schema type",
    note = "derive `Schema` for it, or give the field a length rule, `if`, `via`, `flags`, `with` or `binrw`"
)]
pub trait Schema<'de>: Sized {
    /// What `params(..)` declares: `()`, the one parameter's type, or a tuple of several.
    type Params: Clone + 'static;

    /// The size in bytes, if all values have the same. Targets placed in an ancestor's region do not count.
    const SIZE: Option<usize> = None;

    /// Reads a value that takes all of `bytes`. [`ReadOptions`] has the other ways to read.
    ///
    /// # Errors
    /// If the bytes are no such value, go on after it, or cost more than the default [`Limits`](crate::Limits).
    #[inline]
    fn from_bytes(bytes: &'de [u8]) -> Result<Self>
    where
        Self::Params: NoParams,
    {
        if const { Self::__PLAIN.needs_no_order() } {
            // With no second way to a value, this one can be built where the caller wants it.
            let is_exact = Some(bytes.len()) == Self::SIZE;
            return if is_exact { Ok(Self::__load(bytes, ByteOrder::Big)) } else { Err(wrong_size::<Self>(bytes)) };
        }
        ReadOptions::read_by_default(bytes)
    }

    /// Gives bytes that read back to an equal value. [`WriteOptions`] has the other ways to write.
    ///
    /// # Errors
    /// If the value does not fit the format or contradicts itself.
    #[inline]
    fn to_bytes(&self) -> Result<Vec<u8>>
    where
        Self::Params: NoParams,
    {
        let mut bytes = Vec::new();
        self.write_into(&mut bytes).map(|()| bytes)
    }

    /// Like [`to_bytes`](Self::to_bytes), but replaces the contents of `buffer` and so reuses its memory.
    ///
    /// # Errors
    /// As for `to_bytes`. The buffer is then empty.
    #[inline]
    fn write_into(&self, buffer: &mut Vec<u8>) -> Result<()>
    where
        Self::Params: NoParams,
    {
        if const { Self::__PLAIN.needs_no_order() }
            && Some(buffer.len()) == Self::SIZE
            && self.__store(buffer, ByteOrder::Big)
        {
            return Ok(());
        }
        WriteOptions::write_by_default(self, buffer)
    }

    #[doc(hidden)]
    const __NAME: &'static str = "";

    /// Whether every value is known to take a byte or more, so that a list need not check.
    #[doc(hidden)]
    const __TAKES_BYTES: bool = false;

    /// Whether writing a value that is not plain may leave work for the layout.
    #[doc(hidden)]
    const __MAY_DEFER: bool = true;

    /// Set for a type that can hold lazy fields, so that their errors can find their paths.
    #[doc(hidden)]
    const __REPLAY: Option<Replay> = None;

    #[doc(hidden)]
    const __PLAIN: Plain = Plain::No;

    #[doc(hidden)]
    fn __read(reader: &mut Reader<'de>, mode: impl Mode, params: Self::Params) -> Result<Self>;

    #[doc(hidden)]
    fn __write(&self, writer: &mut Writer, order: Order, params: Self::Params) -> Result<()>;

    /// The order of a type that is declared as a bit stream.
    #[doc(hidden)]
    const __BITS: Option<BitOrder> = None;

    /// Reads it as a part of a bit stream.
    #[doc(hidden)]
    #[inline]
    fn __read_bits(reader: &mut Reader<'de>, mode: impl Mode, params: Self::Params) -> Result<Self> {
        reader.bytes_in_stream(mode, params)
    }

    #[doc(hidden)]
    #[inline]
    fn __write_bits(&self, writer: &mut Writer, order: Order, params: Self::Params) -> Result<()> {
        writer.bytes_in_stream(self, order, params)
    }

    /// Whether it is an integer, to which `size` gives a width.
    #[doc(hidden)]
    const __HAS_WIDTH: bool = false;

    #[doc(hidden)]
    fn __read_width(_reader: &mut Reader<'de>, _mode: impl Mode, _width: i128, _params: Self::Params) -> Result<Self> {
        unreachable!("only integers have a width")
    }

    #[doc(hidden)]
    fn __write_width(&self, _writer: &mut Writer, _order: Order, _width: i128, _params: Self::Params) -> Result<()> {
        unreachable!("only integers have a width")
    }

    /// Whether `__carry` may do anything.
    #[doc(hidden)]
    const __CARRIES: bool = false;

    /// Turns `params` into those of the next element of a list.
    #[doc(hidden)]
    #[inline]
    fn __carry(&self, _params: &mut Self::Params) -> Result<()> {
        Ok(())
    }

    /// Converts exactly `SIZE` bytes.
    #[doc(hidden)]
    fn __load(_bytes: &[u8], _order: ByteOrder) -> Self {
        unreachable!("only plain types are loaded")
    }

    /// Fills exactly `SIZE` bytes. False leaves it to `__write` to say what does not fit.
    #[doc(hidden)]
    fn __store(&self, _bytes: &mut [u8], _order: ByteOrder) -> bool {
        false
    }

    /// Converts an array. Bytes are copied whole, since a loop would keep the struct around them in memory.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __load_array<const N: usize>(mut bytes: &[u8], order: ByteOrder) -> [Self; N] {
        core::array::from_fn(|_| load_next(&mut bytes, order))
    }

    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __store_array(array: &[Self], mut bytes: &mut [u8], order: ByteOrder) -> bool {
        array.iter().fold(true, |fits, element| fits & store_next(element, &mut bytes, order))
    }

    /// Whether this is `u8`, whose arrays are traced as one leaf.
    #[doc(hidden)]
    const __IS_BYTE: bool = false;
}

/// A [`Schema`] type that borrows nothing from its input and takes no parameters.
pub trait OwnedSchema: for<'de> Schema<'de, Params = ()> {}

impl<T: for<'de> Schema<'de, Params = ()>> OwnedSchema for T {}

/// An enum with `#[schema(tag = Type)]`, whose tag can also lie elsewhere: see `tag_of`.
///
/// Implement it with `#[derive(Schema)]` only.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no tag",
    note = "it must be an enum that derives `Schema` with `#[schema(tag = Type)]`"
)]
pub trait Tagged<'de>: Schema<'de> {
    /// The type of the tag.
    type Tag: Copy + PartialEq + Debug;

    /// The tag of this value.
    fn tag(&self) -> Self::Tag;

    /// Reads what follows the tag. The value began at `start`.
    #[doc(hidden)]
    fn __read_body(
        reader: &mut Reader<'de>,
        mode: impl Mode,
        start: usize,
        tag: Self::Tag,
        params: Self::Params,
    ) -> Result<Self>;

    #[doc(hidden)]
    fn __write_body(&self, writer: &mut Writer, order: Order, start: Mark, params: Self::Params) -> Result<()>;
}

/// A type with a reference among its parameters. [`Schema`] can only name that reference as `'static`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` takes no parameter by reference",
    note = "declare it as in `params(table: &[u16])`, or pass a clone"
)]
pub trait Borrowing<'de, 'p>: Schema<'de> {
    /// The parameters.
    type Lent: Clone;

    /// Reads a value, within the bit stream if it is one.
    fn read_lent(reader: &mut Reader<'de>, mode: impl Mode, params: Self::Lent) -> Result<Self>;

    /// Writes a value, likewise.
    fn write_lent(&self, writer: &mut Writer, order: Order, params: Self::Lent) -> Result<()>;
}

/// The parameters of a type that declares none.
#[diagnostic::on_unimplemented(
    message = "this type needs the parameters `{Self}`",
    note = "pass them with `args(..)` on a field, or with `ReadOptions::read_with` and `WriteOptions::write_with`"
)]
pub trait NoParams {
    #[doc(hidden)]
    const NONE: Self;
}

impl NoParams for () {
    const NONE: Self = ();
}
