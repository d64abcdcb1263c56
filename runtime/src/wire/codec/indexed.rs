//! Element codecs that are made from expressions, which can fail and can use the index.

use super::{Codec, Decode, Encode, Facts};
use crate::wire::{Mode, Order, Reader, Result, Writer};

/// A failure matters only if the list has an element.
impl<'de, T, C: Codec<'de, T>> Codec<'de, T> for Result<C> {
    const FACTS: Facts = C::FACTS.wrapped();
    type Params = C::Params;

    fn params(&self) -> Option<C::Params> {
        self.as_ref().ok()?.params()
    }

    #[inline]
    fn advance(&mut self, element: &T) -> Result<()> {
        self.as_mut().map_or(Ok(()), |codec| codec.advance(element))
    }
}

impl<'de, T, C: Decode<'de, T>> Decode<'de, T> for Result<C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        self.as_ref().map_err(Clone::clone)?.read(reader, mode)
    }

    fn measure(&self, reader: &Reader<'de>, order: Order, at: Option<usize>) -> Option<usize> {
        self.as_ref().ok()?.measure(reader, order, at)
    }
}

impl<'de, T, C: Encode<'de, T>> Encode<'de, T> for Result<C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        self.as_ref().map_err(Clone::clone)?.write(value, writer, order)
    }
}

/// Elements whose codec is a function of their index, and of the parameters that the one before has carried.
#[derive(Clone, Copy, Debug)]
pub struct Indexed<F, P> {
    make: F,
    index: usize,
    carried: Option<P>,
}

impl<C, F: Fn(usize, Option<P>) -> Result<C>, P: Clone> Indexed<F, P> {
    /// The codec of the first element.
    #[inline]
    pub fn new(make: F) -> Self {
        Self { make, index: 0, carried: None }
    }

    #[inline]
    pub(crate) fn current(&self) -> Result<C> {
        (self.make)(self.index, self.carried.clone())
    }
}

/// The arguments of an element: `pick` takes those that use the index from `fresh`, and the others from `carried`.
#[inline]
pub fn merge<P>(carried: Option<P>, fresh: P, pick: impl FnOnce(P, P) -> P) -> P {
    match carried {
        Some(carried) => pick(carried, fresh),
        None => fresh,
    }
}

impl<'de, T, P: Clone, C: Codec<'de, T, Params = P>, F: Fn(usize, Option<P>) -> Result<C>> Codec<'de, T>
    for Indexed<F, P>
{
    const FACTS: Facts = Facts { carries: true, ..C::FACTS.wrapped() };
    type Params = P;

    fn params(&self) -> Option<P> {
        self.carried.clone()
    }

    #[inline]
    fn advance(&mut self, element: &T) -> Result<()> {
        if const { C::FACTS.carries } {
            let mut codec = self.current()?;
            codec.advance(element)?;
            self.carried = codec.params().or(self.carried.take());
        }
        self.index += 1;
        Ok(())
    }
}

impl<'de, T, P: Clone, C: Decode<'de, T, Params = P>, F: Fn(usize, Option<P>) -> Result<C>> Decode<'de, T>
    for Indexed<F, P>
{
    #[inline]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        self.current()?.read(reader, mode)
    }

    fn measure(&self, reader: &Reader<'de>, order: Order, at: Option<usize>) -> Option<usize> {
        self.current().measure(reader, order, at)
    }
}

impl<'de, T, P: Clone, C: Encode<'de, T, Params = P>, F: Fn(usize, Option<P>) -> Result<C>> Encode<'de, T>
    for Indexed<F, P>
{
    #[inline]
    fn write(&self, element: &T, writer: &mut Writer, order: Order) -> Result<()> {
        self.current()?.write(element, writer, order)
    }
}
