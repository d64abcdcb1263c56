//! The codecs of the fields of a bit stream.

use super::{Codec, Decode, Encode, Facts, Item, carries_nothing, carries_through};
use crate::wire::basics::bit_order::BitOrder;
use crate::wire::fields::bit_group::BitField;
use crate::wire::fields::named::at_this_bit;
use crate::wire::fields::numbers::{put_stream_bits, read_stream_bits};
use crate::wire::input::bit_stream::{expect_read_boundary, join_read_stream, read_bit_stream};
use crate::wire::output::bit_stream::{expect_written_boundary, join_written_stream, write_bit_stream};
use crate::wire::{Mode, Order, Reader, Result, Schema, Writer};

/// Runs `read` for a type that is a stream in the order `own`, or is none, and that may lie in one.
#[inline(always)]
pub fn read_framed<'de, T>(
    reader: &mut Reader<'de>,
    own: Option<BitOrder>,
    is_in_stream: bool,
    read: impl FnOnce(&mut Reader<'de>) -> Result<T>,
) -> Result<T> {
    match (own, is_in_stream) {
        (Some(order), false) => return read_bit_stream(reader, order, read),
        (Some(order), true) => join_read_stream(reader, order)?,
        (None, true) => expect_read_boundary(reader)?,
        (None, false) => {}
    }
    read(reader)
}

/// Likewise for writing.
#[inline(always)]
pub fn write_framed(
    writer: &mut Writer,
    own: Option<BitOrder>,
    is_in_stream: bool,
    write: impl FnOnce(&mut Writer) -> Result<()>,
) -> Result<()> {
    match (own, is_in_stream) {
        (Some(order), false) => return write_bit_stream(writer, order, write),
        (Some(order), true) => join_written_stream(writer, order)?,
        (None, true) => expect_written_boundary(writer)?,
        (None, false) => {}
    }
    write(writer)
}

/// A schema type that goes on with the stream.
#[derive(Clone, Copy, Debug)]
pub struct Streamed<P>(pub Item<P>);

impl<'de, P: Clone, T: Schema<'de, Params = P>> Codec<'de, T> for Streamed<P> {
    const FACTS: Facts = Facts { carries: T::__CARRIES, ..Facts::NONE };
    type Params = P;

    fn params(&self) -> Option<P> {
        Some(self.0.0.clone())
    }

    #[inline]
    fn advance(&mut self, element: &T) -> Result<()> {
        self.0.advance(element)
    }
}

impl<'de, P: Clone, T: Schema<'de, Params = P>> Decode<'de, T> for Streamed<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        at_this_bit(
            reader,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |reader| T::__read_bits(reader, mode, self.0.0.clone()),
        )
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        None
    }
}

impl<'de, P: Clone, T: Schema<'de, Params = P>> Encode<'de, T> for Streamed<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        value.__write_bits(writer, order, self.0.0.clone())
    }
}

/// So many bits.
#[derive(Clone, Copy, Debug)]
pub struct Bits(pub i128);

impl<T: BitField> Codec<'_, T> for Bits {
    const FACTS: Facts = Facts::NONE;
    carries_nothing!(T);
}

impl<'de, T: BitField> Decode<'de, T> for Bits {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        at_this_bit(
            reader,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |reader| read_stream_bits(reader, mode, self.0),
        )
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        None
    }
}

impl<T: BitField> Encode<'_, T> for Bits {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, value: &T, writer: &mut Writer, _: Order) -> Result<()> {
        put_stream_bits(writer, self.0, value)
    }
}

/// A value of whole bytes, which must begin on a boundary.
#[derive(Clone, Copy, Debug)]
pub struct Whole<C>(pub C);

impl<'de, T, C: Codec<'de, T>> Codec<'de, T> for Whole<C> {
    const FACTS: Facts = C::FACTS.resized(false);
    carries_through!(C, 0);
}

impl<'de, T, C: Decode<'de, T>> Decode<'de, T> for Whole<C> {
    #[inline]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        expect_read_boundary(reader)?;
        self.0.read(reader, mode.with_order(mode.order().unwrap_or(reader.bits.order.byte_order())))
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        None
    }
}

impl<'de, T, C: Encode<'de, T>> Encode<'de, T> for Whole<C> {
    #[inline]
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        expect_written_boundary(writer)?;
        self.0.write(value, writer, order.or(Some(writer.bits.order.byte_order())))
    }
}
