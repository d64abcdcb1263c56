//! Arrays, and types of no size.

use crate::wire::codec::write_indexed;
use crate::wire::fields::named::at_this_bit;
use crate::wire::plain::Plain;
use crate::wire::trace::Value;
use crate::wire::{ByteOrder, Mode, Order, Reader, Result, Schema, Writer};
use core::marker::PhantomData;

impl<'de, T: Schema<'de>, const N: usize> Schema<'de> for [T; N] {
    type Params = T::Params;
    const SIZE: Option<usize> = match T::SIZE {
        Some(size) => size.checked_mul(N),
        None => None,
    };
    const __PLAIN: Plain = T::__PLAIN;

    fn __read(reader: &mut Reader<'de>, mode: impl Mode, params: T::Params) -> Result<Self> {
        if const { T::__IS_BYTE } {
            let bytes = reader.take(N)?;
            reader.note(mode, || Value::Bytes(bytes.to_vec()));
            return Ok(Self::__load(bytes, ByteOrder::Big));
        }
        read_array(reader, mode, params, |reader, params| reader.value(mode, params))
    }

    fn __write(&self, writer: &mut Writer, order: Order, mut params: T::Params) -> Result<()> {
        write_indexed(self, writer, |writer, _, element| {
            writer.value(element, order, params.clone()).and_then(|()| element.__carry(&mut params))
        })
    }

    fn __read_bits(reader: &mut Reader<'de>, mode: impl Mode, params: T::Params) -> Result<Self> {
        read_array(reader, mode, params, |reader, params| {
            at_this_bit(reader, |reader| T::__read_bits(reader, mode, params))
        })
    }

    fn __write_bits(&self, writer: &mut Writer, order: Order, mut params: T::Params) -> Result<()> {
        write_indexed(self, writer, |writer, _, element| {
            element.__write_bits(writer, order, params.clone()).and_then(|()| element.__carry(&mut params))
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __load(bytes: &[u8], order: ByteOrder) -> Self {
        T::__load_array(bytes, order)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __store(&self, bytes: &mut [u8], order: ByteOrder) -> bool {
        T::__store_array(self, bytes, order)
    }
}

#[inline]
fn read_array<'de, T: Schema<'de>, const N: usize>(
    reader: &mut Reader<'de>,
    mode: impl Mode,
    mut params: T::Params,
    read: impl Fn(&mut Reader<'de>, T::Params) -> Result<T>,
) -> Result<[T; N]> {
    let mut elements = [const { None }; N];
    for (index, slot) in elements.iter_mut().enumerate() {
        reader.step(mode, index, |reader| slot.insert(read(reader, params.clone())?).__carry(&mut params))?;
    }
    Ok(elements.map(|element| element.unwrap_or_else(|| unreachable!("the loop filled each"))))
}

macro_rules! nothing {
    ($([$($generic:tt)*] $type:ty = $value:expr;)*) => {$(
        impl<'de, $($generic)*> Schema<'de> for $type {
            type Params = ();
            const SIZE: Option<usize> = Some(0);
            const __PLAIN: Plain = Plain::Free;

            fn __read(_: &mut Reader<'de>, _: impl Mode, (): ()) -> Result<Self> {
                Ok($value)
            }

            fn __write(&self, _: &mut Writer, _: Order, (): ()) -> Result<()> {
                Ok(())
            }

            #[inline]
            fn __load(_: &[u8], _: ByteOrder) -> Self {
                $value
            }

            #[inline]
            fn __store(&self, _: &mut [u8], _: ByteOrder) -> bool {
                true
            }
        }
    )*};
}

nothing! {
    [] () = ();
    [T: ?Sized] PhantomData<T> = PhantomData;
}
