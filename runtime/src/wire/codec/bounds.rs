//! Codecs that put bounds around another.

use super::{Codec, Decode, Encode, Facts, Item, carries_through};
use crate::wire::basics::arithmetic::widen;
use crate::wire::input::range::{enter_range, leave_range};
use crate::wire::output::links::expect_distance;
use crate::wire::output::range::{close_range, open_range};
use crate::wire::{Mode, Order, Reader, Result, Schema, Writer};
use core::mem;

/// A size in bytes. `None` is all that is left.
pub trait Extent: Copy + Into<Option<i128>> {}

impl Extent for i128 {}
impl Extent for Option<i128> {}

/// A value that takes exactly so many bytes.
#[derive(Clone, Copy, Debug)]
pub struct Within<S, C>(pub S, pub C);

impl<'de, T, S, C: Codec<'de, T>> Codec<'de, T> for Within<S, C> {
    const FACTS: Facts = C::FACTS.resized(true);
    carries_through!(C, 1);
}

impl<'de, T, S: Extent, C: Decode<'de, T>> Decode<'de, T> for Within<S, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        let size = self.0.into().unwrap_or_else(|| widen(&reader.remaining().len()));
        read_within(reader, mode, size, &self.1)
    }

    fn measure(&self, reader: &Reader<'de>, _: Order, at: Option<usize>) -> Option<usize> {
        self.0.into().map_or_else(|| left_from(reader, at), |size: i128| size.try_into().ok())
    }
}

fn left_from(reader: &Reader<'_>, at: Option<usize>) -> Option<usize> {
    reader.meet_end();
    reader.end.checked_sub(at?)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_within<'de, T>(
    reader: &mut Reader<'de>,
    mode: impl Mode,
    size: i128,
    codec: &impl Decode<'de, T>,
) -> Result<T> {
    let outer = enter_range(reader, reader.position(), size)?;
    let value = codec.read(reader, mode)?;
    leave_range(reader, outer).map(|()| value)
}

impl<'de, T, C: Encode<'de, T>> Encode<'de, T> for Within<i128, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        let start = writer.mark();
        write_range(value, writer, order, &self.1)?;
        expect_distance(writer, start, writer.mark(), self.0)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_range<'de, T>(value: &T, writer: &mut Writer, order: Order, codec: &impl Encode<'de, T>) -> Result<()> {
    let outer = open_range(writer);
    codec.write(value, writer, order)?;
    close_range(writer, outer)
}

/// A schema type of so many bytes. For an integer, that is its width.
#[derive(Clone, Copy, Debug)]
pub struct Width<P>(pub Within<i128, Item<P>>);

impl<'de, P: Clone, T: Schema<'de, Params = P>> Codec<'de, T> for Width<P> {
    const FACTS: Facts = <Within<i128, Item<P>> as Codec<'de, T>>::FACTS;
    type Params = P;

    fn params(&self) -> Option<P> {
        Codec::<T>::params(&self.0)
    }

    #[inline]
    fn advance(&mut self, element: &T) -> Result<()> {
        self.0.advance(element)
    }
}

impl<'de, P: Clone, T: Schema<'de, Params = P>> Decode<'de, T> for Width<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        if const { T::__HAS_WIDTH } {
            T::__read_width(reader, mode, self.0.0, self.0.1.0.clone())
        } else {
            self.0.read(reader, mode)
        }
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        self.0.0.try_into().ok()
    }
}

impl<'de, P: Clone, T: Schema<'de, Params = P>> Encode<'de, T> for Width<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        if const { T::__HAS_WIDTH } {
            value.__write_width(writer, order, self.0.0, self.0.1.0.clone())
        } else {
            self.0.write(value, writer, order)
        }
    }
}

/// A sized value whose size is filled in or checked afterwards.
#[derive(Clone, Copy, Debug)]
pub struct Unsized<C>(pub C);

impl<'de, T, C: Codec<'de, T>> Codec<'de, T> for Unsized<C> {
    const FACTS: Facts = C::FACTS.resized(true);
    carries_through!(C, 0);
}

impl<'de, T, C: Encode<'de, T>> Encode<'de, T> for Unsized<C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        write_range(value, writer, order, &self.0)
    }
}

/// A value that takes the rest of its range, but for so many bytes. Its struct sees to it that the range ends there.
#[derive(Clone, Copy, Debug)]
pub struct Rest<C>(pub usize, pub C);

impl<'de, T, C: Codec<'de, T>> Codec<'de, T> for Rest<C> {
    const FACTS: Facts = C::FACTS.resized(true);
    carries_through!(C, 1);
}

impl<'de, T, C: Decode<'de, T>> Decode<'de, T> for Rest<C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        let size = reader.remaining().len().saturating_sub(self.0);
        if self.0 > 0 {
            return read_within(reader, mode, widen(&size), &self.1);
        }
        // The end stays where it is, but no further input could move it now.
        let is_open_ended = mem::take(&mut reader.is_open_ended);
        let value = self.1.read(reader, mode)?;
        if !reader.rest.is_empty() {
            return Err(reader.unread());
        }
        reader.is_open_ended = is_open_ended;
        Ok(value)
    }

    fn measure(&self, reader: &Reader<'de>, _: Order, at: Option<usize>) -> Option<usize> {
        left_from(reader, at)?.checked_sub(self.0)
    }
}

impl<'de, T, C: Encode<'de, T>> Encode<'de, T> for Rest<C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        write_range(value, writer, order, &self.1)
    }
}

/// A value inside which offsets and alignment count from its start.
#[derive(Clone, Copy, Debug)]
pub struct Origin<C>(pub C);

impl<'de, T, C: Codec<'de, T>> Codec<'de, T> for Origin<C> {
    const FACTS: Facts = C::FACTS.wrapped();
    carries_through!(C, 0);
}

impl<'de, T, C: Decode<'de, T>> Decode<'de, T> for Origin<C> {
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        let start = reader.position();
        let outer = mem::replace(&mut reader.origin, start);
        self.0.read(reader, mode).inspect(|_| reader.origin = outer)
    }

    fn measure(&self, reader: &Reader<'de>, order: Order, at: Option<usize>) -> Option<usize> {
        self.0.measure(reader, order, at)
    }
}

impl<'de, T, C: Encode<'de, T>> Encode<'de, T> for Origin<C> {
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        let start = writer.mark();
        let outer = mem::replace(&mut writer.origin, start);
        self.0.write(value, writer, order).inspect(|()| writer.origin = outer)
    }
}
