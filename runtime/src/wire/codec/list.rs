//! Lists, under each rule that can end one.

use super::elements::{Elements, endless, expect_bytes, read_counted, write_all, write_each};
use super::{Codec, Collection, Decode, Encode, Facts, carries_nothing};
use crate::wire::basics::arithmetic::{expect, narrow, widen};
use crate::wire::fields::magic::{Magic, forbid_magic, sees_magic, write_magic};
use crate::wire::fields::named::aside;
use crate::wire::{Error, Mode, Number, Order, Reader, Result, Segment, Writer};
use alloc::vec::Vec;
use core::marker::PhantomData;

/// A collection: the rule that ends it, and the codec of its elements.
#[derive(Clone, Copy, Debug)]
pub struct List<L, E>(pub L, pub E);

/// What ends a list.
pub trait Length {
    /// Whether the count can be told without reading the elements.
    const IS_COUNTED: bool = false;
}

/// A rule by which a list of `T` is read.
pub trait ReadLength<'de, T>: Length {
    /// Reads the elements.
    fn read<E: Decode<'de, T> + Clone>(&self, reader: &mut Reader<'de>, mode: impl Mode, codec: &E) -> Result<Vec<T>>;

    /// The size of the list at `_at`, whose elements take `_size` bytes each.
    fn measure(&self, _reader: &Reader<'de>, _order: Order, _at: Option<usize>, _size: usize) -> Option<usize> {
        None
    }
}

/// A rule by which a list of `T` is written.
pub trait WriteLength<'de, T>: Length {
    /// Writes the elements.
    fn write<E: Encode<'de, T> + Clone>(&self, list: &[T], writer: &mut Writer, order: Order, codec: &E) -> Result<()>;
}

impl<'de, C: Collection, L: Length, E: Codec<'de, C::Element>> Codec<'de, C> for List<L, E> {
    const FACTS: Facts = Facts { is_measurable: L::IS_COUNTED && E::FACTS.size.is_some(), ..Facts::NONE };
    carries_nothing!(C);
}

impl<'de, C: Collection, L: ReadLength<'de, C::Element>, E: Decode<'de, C::Element> + Clone> Decode<'de, C>
    for List<L, E>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<C> {
        C::from_elements(self.0.read(reader, mode, &self.1)?)
    }

    fn measure(&self, reader: &Reader<'de>, order: Order, at: Option<usize>) -> Option<usize> {
        self.0.measure(reader, order, at, E::FACTS.size?)
    }
}

impl<'de, C: Collection, L: WriteLength<'de, C::Element>, E: Encode<'de, C::Element> + Clone> Encode<'de, C>
    for List<L, E>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, list: &C, writer: &mut Writer, order: Order) -> Result<()> {
        if const { C::__LENDS } {
            return self.0.write(list.elements().as_ref(), writer, order, &self.1);
        }
        writer.temporary(|writer| self.0.write(list.elements().as_ref(), writer, order, &self.1))
    }
}

/// So many elements.
#[derive(Clone, Copy, Debug)]
pub struct Count(pub i128);

impl Length for Count {
    const IS_COUNTED: bool = true;
}

impl<'de, T> ReadLength<'de, T> for Count {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<E: Decode<'de, T> + Clone>(&self, reader: &mut Reader<'de>, mode: impl Mode, codec: &E) -> Result<Vec<T>> {
        read_counted(reader, mode, codec, narrow(self.0)?)
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>, size: usize) -> Option<usize> {
        usize::try_from(self.0).ok()?.checked_mul(size)
    }
}

impl<'de, T> WriteLength<'de, T> for Count {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<E: Encode<'de, T> + Clone>(&self, list: &[T], writer: &mut Writer, order: Order, codec: &E) -> Result<()> {
        expect(self.0, widen(&list.len()))?;
        write_all(list, writer, order, codec)
    }
}

/// Any number of elements, since the count is computed or checked elsewhere.
#[derive(Clone, Copy, Debug)]
pub struct Free;

impl Length for Free {}

impl<'de, T> WriteLength<'de, T> for Free {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<E: Encode<'de, T> + Clone>(&self, list: &[T], writer: &mut Writer, order: Order, codec: &E) -> Result<()> {
        write_all(list, writer, order, codec)
    }
}

/// As many elements as fill the range.
#[derive(Clone, Copy, Debug)]
pub struct ToEnd;

impl Length for ToEnd {}

impl<'de, T> ReadLength<'de, T> for ToEnd {
    #[inline]
    fn read<E: Decode<'de, T> + Clone>(&self, reader: &mut Reader<'de>, mode: impl Mode, codec: &E) -> Result<Vec<T>> {
        if const { E::FACTS.size_or_zero() > 0 } {
            return read_counted(reader, mode, codec, reader.rest.len().div_ceil(const { E::FACTS.size_or_zero() }));
        }
        Elements::collect(reader, mode, codec, |elements, reader| {
            while !reader.rest.is_empty() {
                elements.push(reader, |_| Err(endless()))?;
            }
            Ok(())
        })
    }
}

impl<'de, T> WriteLength<'de, T> for ToEnd {
    #[inline]
    fn write<E: Encode<'de, T> + Clone>(&self, list: &[T], writer: &mut Writer, order: Order, codec: &E) -> Result<()> {
        if E::store_table(list, writer, order) {
            return Ok(());
        }
        write_each(list, writer, order, codec, |writer, _, onset| expect_bytes::<T, E>(writer, onset))
    }
}

/// A count of type `P`, by the codec `C`, then so many elements.
#[derive(Clone, Copy, Debug)]
pub struct Prefix<P, C>(pub PhantomData<P>, pub C);

impl<'de, P: Number, C: Decode<'de, P>> Prefix<P, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn take_count(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<usize> {
        if mode.is_traced() {
            return narrow(aside(reader, "(count)", mode, |reader| self.1.read(reader, mode))?.to_number());
        }
        narrow(self.1.read(reader, mode)?.to_number())
    }

    /// The size of the prefix at `at` with its elements of `size` bytes.
    pub(super) fn measure_with(
        &self,
        reader: &Reader<'de>,
        order: Order,
        at: Option<usize>,
        size: usize,
    ) -> Option<usize> {
        let mut ahead = Reader::within(reader.input.get(at?..).unwrap_or_default(), &reader.budget.limits, false);
        let count = self.take_count(&mut ahead, order).inspect_err(|_| reader.want(reader.input.len() + 1)).ok()?;
        count.checked_mul(size)?.checked_add(ahead.position())
    }
}

impl<'de, P: Number, C: Encode<'de, P>> Prefix<P, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn put_count(&self, writer: &mut Writer, order: Order, count: usize) -> Result<()> {
        self.1.write(&narrow(widen(&count))?, writer, order)
    }
}

impl<P, C> Length for Prefix<P, C> {
    const IS_COUNTED: bool = true;
}

impl<'de, T, P: Number, C: Decode<'de, P>> ReadLength<'de, T> for Prefix<P, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<E: Decode<'de, T> + Clone>(&self, reader: &mut Reader<'de>, mode: impl Mode, codec: &E) -> Result<Vec<T>> {
        let count = self.take_count(reader, mode)?;
        read_counted(reader, mode, codec, count)
    }

    fn measure(&self, reader: &Reader<'de>, order: Order, at: Option<usize>, size: usize) -> Option<usize> {
        self.measure_with(reader, order, at, size)
    }
}

impl<'de, T, P: Number, C: Encode<'de, P>> WriteLength<'de, T> for Prefix<P, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<E: Encode<'de, T> + Clone>(&self, list: &[T], writer: &mut Writer, order: Order, codec: &E) -> Result<()> {
        self.put_count(writer, order, list.len())?;
        write_all(list, writer, order, codec)
    }
}

/// Elements, then these bytes.
#[derive(Clone, Copy, Debug)]
pub struct Terminator<M>(pub M);

impl<M: Magic> Terminator<M> {
    pub(super) fn take_own(&self, reader: &mut Reader<'_>, mode: impl Mode) -> Result<()> {
        reader.take(M::LEN)?;
        reader.note_taken(mode, "(terminator)", M::LEN)
    }
}

impl<M> Length for Terminator<M> {}

impl<'de, T, M: Magic> ReadLength<'de, T> for Terminator<M> {
    fn read<E: Decode<'de, T> + Clone>(&self, reader: &mut Reader<'de>, mode: impl Mode, codec: &E) -> Result<Vec<T>> {
        Elements::collect_bookmarked(reader, mode, codec, |elements, reader| {
            while !sees_magic(reader, mode.order(), self.0)? && !reader.rest.is_empty() {
                elements.push(reader, |_| Err(endless()))?;
            }
            self.take_own(reader, mode)
        })
    }
}

impl<'de, T, M: Magic> WriteLength<'de, T> for Terminator<M> {
    fn write<E: Encode<'de, T> + Clone>(&self, list: &[T], writer: &mut Writer, order: Order, codec: &E) -> Result<()> {
        write_each(list, writer, order, codec, |writer, _, onset| {
            expect_bytes::<T, E>(writer, onset)?;
            forbid_magic(writer, order, onset, self.0)
        })?;
        write_magic(writer, order, self.0)
    }
}

/// Elements up to the first for which a function holds.
#[derive(Clone, Copy, Debug)]
pub struct Until<F>(pub(crate) F);

/// Wraps `is_last`, giving a closure its signature.
pub fn until<T, F: Fn(&T) -> bool>(is_last: F) -> Until<F> {
    Until(is_last)
}

impl<F> Length for Until<F> {}

impl<'de, T, F: Fn(&T) -> bool> ReadLength<'de, T> for Until<F> {
    fn read<E: Decode<'de, T> + Clone>(&self, reader: &mut Reader<'de>, mode: impl Mode, codec: &E) -> Result<Vec<T>> {
        Elements::collect_bookmarked(reader, mode, codec, |elements, reader| {
            while !elements.list.last().is_some_and(&self.0) {
                elements.push(reader, |reader| reader.charge_work(1))?;
            }
            Ok(())
        })
    }
}

impl<'de, T, F: Fn(&T) -> bool> WriteLength<'de, T> for Until<F> {
    fn write<E: Encode<'de, T> + Clone>(&self, list: &[T], writer: &mut Writer, order: Order, codec: &E) -> Result<()> {
        match list.iter().position(&self.0) {
            Some(index) if index + 1 == list.len() => write_all(list, writer, order, codec),
            Some(index) => Err(Error::ambiguous("it ends the list, but is not the last").inside(Segment::Index(index))),
            None => Err(Error::ambiguous("no element ends the list: `until` must hold for the last")),
        }
    }
}
