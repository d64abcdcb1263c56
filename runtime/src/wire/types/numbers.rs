//! Integers, floats and `bool`.

use crate::wire::basics::arithmetic::narrow;
use crate::wire::basics::order::order_for;
use crate::wire::fields::numbers::{put_width, read_width};
use crate::wire::plain::{Plain, load_next};
use crate::wire::trace::Value;
use crate::wire::{ByteOrder, Mode, Number, Order, Reader, Result, Schema, Writer};

/// Implements [`Schema`] for a type with `from_be_bytes` and its three kin.
macro_rules! number {
    ($type:ty, $size:expr, $traced:expr $(, $($more:item)*)?) => {
        impl<'de> Schema<'de> for $type {
            type Params = ();
            const SIZE: Option<usize> = Some($size);
            const __PLAIN: Plain = if $size == 1 { Plain::Free } else { Plain::Ordered };
            $($($more)*)?

            fn __read(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
                let order = order_for($size, mode.order())?;
                let number = Self::__load(reader.take($size)?, order);
                reader.note(mode, || ($traced)(number));
                Ok(number)
            }

            fn __write(&self, writer: &mut Writer, order: Order, (): ()) -> Result<()> {
                let order = order_for($size, order)?;
                self.__store(writer.claim($size), order);
                Ok(())
            }

            #[inline]
            fn __load(bytes: &[u8], order: ByteOrder) -> Self {
                let mut array = [0; $size];
                array.copy_from_slice(bytes);
                if order == ByteOrder::Big { Self::from_be_bytes(array) } else { Self::from_le_bytes(array) }
            }

            #[inline]
            fn __store(&self, bytes: &mut [u8], order: ByteOrder) -> bool {
                bytes.copy_from_slice(&if order == ByteOrder::Big { self.to_be_bytes() } else { self.to_le_bytes() });
                true
            }
        }
    };
}

macro_rules! integers {
    ($($type:ty: $size:literal $({ $($more:item)* })?),*) => {$(
        number!($type, $size, |number: Self| Value::Integer(number.to_number()),
            const __HAS_WIDTH: bool = true;

            #[inline]
            fn __read_width(reader: &mut Reader<'de>, mode: impl Mode, width: i128, (): ()) -> Result<Self> {
                read_width(reader, mode, width)
            }

            #[inline]
            fn __write_width(&self, writer: &mut Writer, order: Order, width: i128, (): ()) -> Result<()> {
                put_width(writer, order, width, *self)
            }

            $($($more)*)?
        );
    )*};
}

integers!(u8: 1 {
    const __IS_BYTE: bool = true;

    #[inline]
    fn __load_array<const N: usize>(bytes: &[u8], _: ByteOrder) -> [u8; N] {
        let mut array = [0; N];
        array.copy_from_slice(bytes);
        array
    }

    #[inline]
    fn __store_array(array: &[u8], bytes: &mut [u8], _: ByteOrder) -> bool {
        bytes.copy_from_slice(array);
        true
    }
});

macro_rules! other_integers {
    ($($type:ty: $size:literal),*) => {$(
        integers!($type: $size {
            // `array::from_fn` may be compiled apart, and then costs a call for each element.
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __load_array<const N: usize>(mut bytes: &[u8], order: ByteOrder) -> [Self; N] {
                let mut array = [Self::default(); N];
                for element in &mut array {
                    *element = load_next(&mut bytes, order);
                }
                array
            }
        });
    )*};
}

other_integers!(u16: 2, super::U24: 3, u32: 4, u64: 8, i8: 1, i16: 2, super::I24: 3, i32: 4, i64: 8);
number!(i128, 16, Value::Integer);
number!(u128, 16, |number: u128| {
    number.try_into().map_or_else(|_| Value::Bytes(number.to_be_bytes().into()), Value::Integer)
});
number!(f32, 4, |number: f32| Value::Float(number.into()));
number!(f64, 8, Value::Float);

/// One byte, 0 or 1. Any other is an error, since it could not be written back. In a bit stream it is one bit.
impl<'de> Schema<'de> for bool {
    type Params = ();
    const SIZE: Option<usize> = Some(1);

    #[inline]
    fn __read(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
        let at = reader.position();
        let truth = narrow(reader.take(1)?[0].into()).map_err(|error| error.at(at))?;
        reader.note(mode, || Value::Bool(truth));
        Ok(truth)
    }

    #[inline]
    fn __write(&self, writer: &mut Writer, _: Order, (): ()) -> Result<()> {
        writer.put(&[u8::from(*self)]);
        Ok(())
    }

    #[inline]
    fn __read_bits(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
        let truth = reader.take_bits(1)? == 1;
        reader.note(mode, || Value::Bool(truth));
        Ok(truth)
    }

    #[inline]
    fn __write_bits(&self, writer: &mut Writer, _: Order, (): ()) -> Result<()> {
        writer.put_bits((*self).into(), 1);
        Ok(())
    }
}
