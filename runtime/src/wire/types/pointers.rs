//! `Box`, `Rc`, `Arc` and `Cow`. None has a constant size, since a pointer is how a type holds itself.

use crate::wire::basics::bit_order::BitOrder;
use crate::wire::{Borrowing, Mark, Mode, Order, Reader, Result, Schema, Tagged, Writer};
use alloc::{borrow::Cow, boxed::Box, rc::Rc};

#[inline]
fn read_boxed<'de, T>(reader: &mut Reader<'de>, read: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Result<T> {
    // A grammar can branch without taking input, so a box is a step of work.
    reader.charge_work(1)?;
    reader.charge_memory(size_of::<T>())?;
    reader.deeper(read)
}

macro_rules! pointer {
    ($type:ty, $new:expr $(, $bound:ident)?) => {
        impl<'de, T: Schema<'de> $(+ $bound)?> Schema<'de> for $type {
            type Params = T::Params;
            const __NAME: &'static str = T::__NAME;
            const __BITS: Option<BitOrder> = T::__BITS;
            const __CARRIES: bool = T::__CARRIES;

            fn __read(reader: &mut Reader<'de>, mode: impl Mode, params: T::Params) -> Result<Self> {
                read_boxed(reader, |reader| reader.value::<T>(mode, params)).map($new)
            }

            fn __write(&self, writer: &mut Writer, order: Order, params: T::Params) -> Result<()> {
                writer.deeper(|writer| writer.value::<T>(self, order, params))
            }

            fn __read_bits(reader: &mut Reader<'de>, mode: impl Mode, params: T::Params) -> Result<Self> {
                read_boxed(reader, |reader| T::__read_bits(reader, mode, params)).map($new)
            }

            fn __write_bits(&self, writer: &mut Writer, order: Order, params: T::Params) -> Result<()> {
                writer.deeper(|writer| T::__write_bits(self, writer, order, params))
            }

            fn __carry(&self, params: &mut T::Params) -> Result<()> {
                T::__carry(self, params)
            }
        }

        impl<'de, T: Tagged<'de> $(+ $bound)?> Tagged<'de> for $type {
            type Tag = T::Tag;

            fn tag(&self) -> T::Tag {
                T::tag(self)
            }

            fn __read_body(reader: &mut Reader<'de>, mode: impl Mode, start: usize, tag: T::Tag, params: T::Params) -> Result<Self> {
                read_boxed(reader, |reader| T::__read_body(reader, mode, start, tag, params)).map($new)
            }

            fn __write_body(&self, writer: &mut Writer, order: Order, start: Mark, params: T::Params) -> Result<()> {
                writer.deeper(|writer| T::__write_body(self, writer, order, start, params))
            }
        }

        impl<'de, 'p, T: Borrowing<'de, 'p> $(+ $bound)?> Borrowing<'de, 'p> for $type {
            type Lent = T::Lent;

            fn read_lent(reader: &mut Reader<'de>, mode: impl Mode, params: T::Lent) -> Result<Self> {
                read_boxed(reader, |reader| T::read_lent(reader, mode, params)).map($new)
            }

            fn write_lent(&self, writer: &mut Writer, order: Order, params: T::Lent) -> Result<()> {
                writer.deeper(|writer| T::write_lent(self, writer, order, params))
            }
        }
    };
}

pointer!(Box<T>, Box::new);
pointer!(Rc<T>, Rc::new);
#[cfg(target_has_atomic = "ptr")]
pointer!(alloc::sync::Arc<T>, alloc::sync::Arc::new);
pointer!(Cow<'_, T>, Cow::Owned, Clone);
