//! Neighbouring plain fields, converted under one bounds check.

use super::named::{at_this_bit, read_bare, write_bare};
use crate::wire::plain::{Plain, load_next, size_or_zero, store_next, total_size};
use crate::wire::{ByteOrder, Mode, NoParams, Order, Reader, Result, Schema, Writer};

/// A tuple of field types.
pub trait Fields<'de>: Schema<'de> {
    /// Reads them one at a time, so that errors and the trace can name each.
    fn read_each(reader: &mut Reader<'de>, mode: impl Mode, names: &[&'static str]) -> Result<Self>;
}

/// A tuple of references to fields.
pub trait FieldRefs<'de>: Copy {
    /// As for [`Schema`].
    const PLAIN: Plain;
    /// As for [`Schema`].
    const SIZE: Option<usize>;
    /// Stores them all, if they fit.
    fn store(self, bytes: &mut [u8], order: ByteOrder) -> bool;
    /// Writes them one at a time, so that errors can name each.
    fn write_each(self, writer: &mut Writer, order: Order, names: &[&'static str]) -> Result<()>;
}

/// Reads the fields `names`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_run<'de, F: Fields<'de>>(reader: &mut Reader<'de>, names: &[&'static str], mode: impl Mode) -> Result<F> {
    reader.plain_or(mode, move |reader| F::read_each(reader, mode, names))
}

/// Writes the fields `names`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_run<'de, F: FieldRefs<'de>>(
    writer: &mut Writer,
    names: &[&'static str],
    order: Order,
    fields: F,
) -> Result<()> {
    if let Some(order) = F::PLAIN.order(order)
        && writer.fill(
            const { size_or_zero(F::SIZE) },
            #[inline(always)]
            |room| fields.store(room, order),
        )
    {
        return Ok(());
    }
    fields.write_each(writer, order, names)
}

const POSITIONS: &[&str] = &["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11"];

macro_rules! tuple {
    ($($type:ident $index:tt)+) => {
        impl<'de, $($type: Schema<'de, Params: NoParams>),+> Schema<'de> for ($($type,)+) {
            type Params = ();
            const SIZE: Option<usize> = total_size(&[$($type::SIZE),+]);
            const __PLAIN: Plain = Plain::all(&[$($type::__PLAIN),+]);

            fn __read(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
                Self::read_each(reader, mode, POSITIONS)
            }

            fn __write(&self, writer: &mut Writer, order: Order, (): ()) -> Result<()> {
                ($(&self.$index,)+).write_each(writer, order, POSITIONS)
            }

            fn __read_bits(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
                Ok(($(reader.step(mode, POSITIONS[$index], |reader| {
                    at_this_bit(reader, |reader| $type::__read_bits(reader, mode, NoParams::NONE))
                })?,)+))
            }

            fn __write_bits(&self, writer: &mut Writer, order: Order, (): ()) -> Result<()> {
                $(writer.field(POSITIONS[$index], |writer| self.$index.__write_bits(writer, order, NoParams::NONE))?;)+
                Ok(())
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __load(mut bytes: &[u8], order: ByteOrder) -> Self {
                ($(load_next::<$type>(&mut bytes, order),)+)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __store(&self, bytes: &mut [u8], order: ByteOrder) -> bool {
                ($(&self.$index,)+).store(bytes, order)
            }
        }

        impl<'de, $($type: Schema<'de, Params: NoParams>),+> Fields<'de> for ($($type,)+) {
            #[inline(never)]
            fn read_each(reader: &mut Reader<'de>, mode: impl Mode, names: &[&'static str]) -> Result<Self> {
                Ok(($(read_bare::<$type>(reader, names[$index], mode)?,)+))
            }
        }

        impl<'de, 'v, $($type: Schema<'de, Params: NoParams>),+> FieldRefs<'de> for ($(&'v $type,)+) {
            const PLAIN: Plain = <($($type,)+)>::__PLAIN;
            const SIZE: Option<usize> = <($($type,)+) as Schema<'de>>::SIZE;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn store(self, mut bytes: &mut [u8], order: ByteOrder) -> bool {
                $(store_next(self.$index, &mut bytes, order))&+
            }

            #[inline(never)]
            fn write_each(self, writer: &mut Writer, order: Order, names: &[&'static str]) -> Result<()> {
                $(write_bare(writer, names[$index], order, self.$index)?;)+
                Ok(())
            }
        }
    };
}

tuple!(A 0);
tuple!(A 0 B 1);
tuple!(A 0 B 1 C 2);
tuple!(A 0 B 1 C 2 D 3);
tuple!(A 0 B 1 C 2 D 3 E 4);
tuple!(A 0 B 1 C 2 D 3 E 4 F 5);
tuple!(A 0 B 1 C 2 D 3 E 4 F 5 G 6);
tuple!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7);
tuple!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8);
tuple!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9);
tuple!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10);
tuple!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
