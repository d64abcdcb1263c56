//! The codec of a lazy table: the rule that gives its count, and the form of its elements.

use super::table::{LazyTable, State};
use super::unread::{Fit, Form, Unread};
use crate::wire::basics::arithmetic::{expect, in_range, narrow, widen};
use crate::wire::codec::{Codec, Count, Decode, Elementwise, Encode, Facts, Free, Item, Len, Length, Prefix};
use crate::wire::codec::{ReadLength, ToEnd, Width, WriteLength, carries_nothing};
use crate::wire::output::trail::ElementRun;
use crate::wire::{Mode, Number, Order, Reader, Result, Schema, Writer};

/// A [`LazyTable`]: the rule that ends it, and the codec of its elements.
#[derive(Clone, Copy, Debug)]
pub struct Table<L, E>(pub L, pub E);

/// The codec of elements that all have one size, and need nothing from those before them.
#[diagnostic::on_unimplemented(
    message = "the elements of a `LazyTable` cannot have these rules",
    note = "they can have `args` that do not use `index`, and `each(size = ..)`; put other rules in a struct"
)]
pub trait Uniform<'a, T: Schema<'a>> {
    /// That of each element.
    fn form(&self) -> Result<Form<T::Params>>;
}

impl<'a, P: Clone, T: Schema<'a, Params = P>> Uniform<'a, T> for Item<P> {
    #[inline(always)]
    fn form(&self) -> Result<Form<P>> {
        let size = const {
            match T::SIZE {
                Some(size @ 1..) => size,
                _ => panic!("the elements of a `LazyTable` need a constant size above 0, or `each(size = ..)`"),
            }
        };
        Ok(Form { params: self.0.clone(), size, fit: Fit::Whole })
    }
}

impl<'a, P: Clone, T: Schema<'a, Params = P>> Uniform<'a, T> for Width<P> {
    #[inline]
    fn form(&self) -> Result<Form<P>> {
        in_range(self.0.0, 1, widen(&isize::MAX))?;
        Ok(Form { params: self.0.1.0.clone(), size: narrow(self.0.0)?, fit: Fit::Stated })
    }
}

impl<'a, T: Schema<'a>, C: Uniform<'a, T>> Uniform<'a, T> for Result<C> {
    #[inline(always)]
    fn form(&self) -> Result<Form<T::Params>> {
        self.as_ref().map_err(Clone::clone)?.form()
    }
}

/// A rule that tells the count without a look at the elements.
#[diagnostic::on_unimplemented(message = "a `LazyTable` needs `count`, `count_of`, `prefix` or a size")]
pub trait ReadCount<'de>: Length {
    /// The count. `size` gives that of an element.
    fn read_count(&self, reader: &mut Reader<'de>, mode: impl Mode, size: impl Fn() -> Result<usize>) -> Result<usize>;
}

impl ReadCount<'_> for Count {
    #[inline(always)]
    fn read_count(&self, _: &mut Reader<'_>, _: impl Mode, _: impl Fn() -> Result<usize>) -> Result<usize> {
        narrow(self.0)
    }
}

impl ReadCount<'_> for ToEnd {
    #[inline(always)]
    fn read_count(&self, reader: &mut Reader<'_>, _: impl Mode, size: impl Fn() -> Result<usize>) -> Result<usize> {
        let len = reader.remaining().len();
        if len == 0 { Ok(0) } else { Ok(len.div_ceil(size()?)) }
    }
}

impl<'de, N: Number, C: Decode<'de, N>> ReadCount<'de> for Prefix<N, C> {
    #[inline(always)]
    fn read_count(&self, reader: &mut Reader<'de>, mode: impl Mode, _: impl Fn() -> Result<usize>) -> Result<usize> {
        self.take_count(reader, mode)
    }
}

/// The same rule, for writing.
#[diagnostic::on_unimplemented(message = "a `LazyTable` needs `count`, `count_of`, `prefix` or a size")]
pub trait WriteCount<'de> {
    /// Writes or checks the count.
    fn write_count(&self, _writer: &mut Writer, _order: Order, _count: usize) -> Result<()> {
        Ok(())
    }
}

impl WriteCount<'_> for Free {}
impl WriteCount<'_> for ToEnd {}

impl WriteCount<'_> for Count {
    fn write_count(&self, _: &mut Writer, _: Order, count: usize) -> Result<()> {
        expect(self.0, widen(&count))
    }
}

impl<'de, N: Number, C: Encode<'de, N>> WriteCount<'de> for Prefix<N, C> {
    fn write_count(&self, writer: &mut Writer, order: Order, count: usize) -> Result<()> {
        self.put_count(writer, order, count)
    }
}

impl<'a, T, P, L: Length, E> Codec<'_, LazyTable<'a, T, P>> for Table<L, E> {
    const FACTS: Facts = Facts { is_measurable: L::IS_COUNTED, ..Facts::NONE };
    carries_nothing!(LazyTable<'a, T, P>);
}

impl<'de: 'a, 'a, T, P: Clone, L, E> Decode<'de, LazyTable<'a, T, P>> for Table<L, E>
where
    T: Schema<'a, Params = P>,
    L: ReadCount<'de> + ReadLength<'de, T>,
    E: Uniform<'a, T>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<LazyTable<'a, T, P>> {
        const { assert!(!T::__CARRIES, "the elements of a `LazyTable` are not read in turn, so they cannot `carry`") };
        // An empty table must not fail for what its elements would have been given.
        match self.0.read_count(reader, mode, || Ok(self.1.form()?.size))? {
            0 => Ok(LazyTable::default()),
            count => Ok(LazyTable(State::Unread(Unread::take::<T>(reader, mode, self.1.form()?, Some(count))?))),
        }
    }

    fn measure(&self, reader: &Reader<'de>, order: Order, at: Option<usize>) -> Option<usize> {
        self.0.measure(reader, order, at, self.1.form().map_or(0, |form| form.size))
    }
}

impl<'de, 'a, T, P: Clone + PartialEq, L, E> Encode<'de, LazyTable<'a, T, P>> for Table<L, E>
where
    T: Schema<'a, Params = P>,
    L: WriteCount<'de> + Length,
    E: Uniform<'a, T> + Encode<'a, T> + Clone,
{
    fn write(&self, table: &LazyTable<'a, T, P>, writer: &mut Writer, order: Order) -> Result<()> {
        self.0.write_count(writer, order, table.len())?;
        if table.is_empty() {
            return Ok(());
        }
        let (unread, form) = match (&table.0, self.1.form()?) {
            (State::Values(values), _) => return Free.write(values, writer, order, &self.1),
            (State::Unread(unread), form) => (unread, form),
        };
        if unread.is_inert::<T>(&form, order) {
            writer.put(unread.bytes());
            return Ok(());
        }
        let (reads_alike, mut run) = (unread.reads_alike(&form, order), ElementRun::default());
        for index in 0..table.len() {
            let (tickets, write) =
                (writer.trail.tickets, |writer: &mut Writer, value: &T| self.1.write(value, writer, order));
            writer.step(index, |writer| unread.write_part(writer, index, reads_alike, write))?;
            if writer.trail.tickets != tickets {
                run.note(&mut writer.trail, index, tickets);
            }
        }
        run.finish(&mut writer.trail);
        Ok(())
    }
}

#[diagnostic::do_not_recommend]
impl<T, P> Len<Elementwise> for LazyTable<'_, T, P> {
    #[inline]
    fn len_in(&self, _: &Elementwise) -> Result<usize> {
        Ok(self.len())
    }
}
