//! Integers of seven bits a byte, in which the top bit says that more follow.

use super::{stands_for_value, wraps_integer};
use crate::wire::basics::varint::Varint;
use crate::wire::fields::numbers::{Coded, put_number, read_any_form, read_varint};
use crate::wire::{Mode, Number, Order, Reader, Result, Schema, Writer};

macro_rules! varint {
    ($(#[$doc:meta])* $name:ident($inner:ty), $coding:expr) => {
        $(#[$doc])*
        ///
        /// Only the shortest form is read, since a longer one could not be written back. [`Kept`](crate::Kept) and
        /// [`Padded`] remember one.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub struct $name(pub $inner);

        wraps_integer!($name($inner) const __VARINT: Option<Varint> = Some($coding););

        impl<'de> Schema<'de> for $name {
            type Params = ();
            const __TAKES_BYTES: bool = true;

            #[inline]
            fn __read(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
                read_varint(reader, mode, $coding, false)
            }

            #[inline]
            fn __write(&self, writer: &mut Writer, order: Order, (): ()) -> Result<()> {
                put_number(writer, order, *self, 0)
            }
        }
    };
}

varint! {
    /// An unsigned variable-length integer with its high bits first, as in MIDI.
    Vlq(u64), Varint::Big
}

varint! {
    /// An unsigned variable-length integer with its low bits first, as in DWARF and Protocol Buffers.
    Leb128(u64), Varint::Little
}

varint! {
    /// A variable-length integer in two's complement with its low bits first, as in DWARF and WebAssembly.
    Sleb128(i64), Varint::Signed
}

/// A [`Vlq`], [`Leb128`] or [`Sleb128`] that may have more bytes than it needs, and keeps them.
#[derive(Clone, Copy)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Padded<T> {
    /// The number.
    pub value: T,
    len: u8,
}

impl<T> Padded<T> {
    /// `value`, in its shortest form.
    pub const fn new(value: T) -> Self {
        Self { value, len: 0 }
    }
}

stands_for_value!([T] Padded<T>);

impl<T: Number> Number for Padded<T> {
    const MIN: i128 = T::MIN;
    const MAX: i128 = T::MAX;

    fn to_number(self) -> i128 {
        self.value.to_number()
    }

    fn from_number(number: i128) -> Self {
        Self::new(T::from_number(number))
    }

    fn with_number(self, number: i128) -> Self {
        Self { value: self.value.with_number(number), ..self }
    }
}

impl<'de, T: Coded<'de>> Schema<'de> for Padded<T> {
    type Params = ();

    #[inline]
    fn __read(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
        let start = reader.position();
        read_any_form(reader, mode).map(|value| Self { value, len: (reader.position() - start) as u8 })
    }

    fn __write(&self, writer: &mut Writer, order: Order, (): ()) -> Result<()> {
        put_number(writer, order, self.value, self.len)
    }
}
