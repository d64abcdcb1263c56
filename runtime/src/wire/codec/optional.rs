//! Options, under each rule that can decide one.

use super::{Codec, Decode, Encode, Facts, carries_nothing};
use crate::wire::fields::choice::expect_presence;
use crate::wire::{Mode, Order, Reader, Result, Writer};

/// An option, which is present just when there is a codec for it.
#[derive(Clone, Copy, Debug)]
pub struct When<C>(pub Option<C>);

impl<'de, T, C: Codec<'de, T>> Codec<'de, Option<T>> for When<C> {
    const FACTS: Facts = C::FACTS.resized(C::FACTS.is_measurable);
    type Params = C::Params;

    fn params(&self) -> Option<C::Params> {
        self.0.as_ref()?.params()
    }

    fn advance(&mut self, element: &Option<T>) -> Result<()> {
        self.0.as_mut().zip(element.as_ref()).map_or(Ok(()), |(codec, element)| codec.advance(element))
    }
}

impl<'de, T, C: Decode<'de, T>> Decode<'de, Option<T>> for When<C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<Option<T>> {
        match &self.0 {
            Some(codec) => codec.read(reader, mode).map(Some),
            None => Ok(None),
        }
    }

    fn measure(&self, reader: &Reader<'de>, order: Order, at: Option<usize>) -> Option<usize> {
        self.0.as_ref().map_or(Some(0), |codec| codec.measure(reader, order, at))
    }
}

impl<'de, T, C: Encode<'de, T>> Encode<'de, Option<T>> for When<C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, value: &Option<T>, writer: &mut Writer, order: Order) -> Result<()> {
        match (&self.0, value) {
            (Some(codec), Some(value)) => codec.write(value, writer, order),
            _ => expect_presence(self.0.is_some(), value.is_some()),
        }
    }
}

/// A field that the value alone decides. Its codec is made only if it is present, since making it can fail.
#[derive(Clone, Copy, Debug)]
pub struct Either<F>(pub F);

impl<T, F> Codec<'_, Option<T>> for Either<F> {
    const FACTS: Facts = Facts::NONE;
    carries_nothing!(Option<T>);
}

impl<'de, T, C: Encode<'de, T>, F: Fn() -> Result<C>> Encode<'de, Option<T>> for Either<F> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, value: &Option<T>, writer: &mut Writer, order: Order) -> Result<()> {
        match value {
            Some(value) => self.0()?.write(value, writer, order),
            None => Ok(()),
        }
    }
}

/// An option that is present unless its range is empty.
#[derive(Clone, Copy, Debug)]
pub struct IfAny<C>(pub C);

impl<'de, T, C: Codec<'de, T>> Codec<'de, Option<T>> for IfAny<C> {
    const FACTS: Facts = C::FACTS.resized(false);
    type Params = C::Params;

    fn params(&self) -> Option<C::Params> {
        self.0.params()
    }

    fn advance(&mut self, element: &Option<T>) -> Result<()> {
        element.as_ref().map_or(Ok(()), |element| self.0.advance(element))
    }
}

impl<'de, T, C: Decode<'de, T>> Decode<'de, Option<T>> for IfAny<C> {
    #[inline]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<Option<T>> {
        (!reader.rest.is_empty()).then(|| self.0.read(reader, mode)).transpose()
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        None
    }
}

impl<'de, T, C: Encode<'de, T>> Encode<'de, Option<T>> for IfAny<C> {
    #[inline]
    fn write(&self, value: &Option<T>, writer: &mut Writer, order: Order) -> Result<()> {
        let (Some(value), start) = (value, writer.mark()) else { return Ok(()) };
        self.0.write(value, writer, order)?;
        writer.expect_bytes_since(start, "it takes no bytes, and so would read back as `None`")
    }
}
