//! `with = module`.

use super::{Codec, Decode, Encode, Facts, carries_nothing};
use crate::wire::{Mode, Order, Reader, Result, Writer};
use core::mem;

/// The reading half of a hand-written codec.
#[derive(Clone, Copy, Debug)]
pub struct ReadWith<F>(F);

/// Wraps `read`, giving a closure its signature.
pub fn read_with<'de, T, F: Fn(&mut Reader<'de>) -> Result<T>>(read: F) -> ReadWith<F> {
    ReadWith(read)
}

impl<T, F> Codec<'_, T> for ReadWith<F> {
    const FACTS: Facts = Facts::NONE;
    carries_nothing!(T);
}

impl<'de, T, F: Fn(&mut Reader<'de>) -> Result<T>> Decode<'de, T> for ReadWith<F> {
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        let outer = mem::replace(&mut reader.codec_order, mode.order());
        let result = reader.deeper(|reader| reader.as_leaf(mode, &self.0));
        reader.codec_order = outer;
        result
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        None
    }
}

/// The writing half of a hand-written codec.
#[derive(Clone, Copy, Debug)]
pub struct WriteWith<F>(F);

/// Wraps `write`, giving a closure its signature.
pub fn write_with<T, F: Fn(&T, &mut Writer) -> Result<()>>(write: F) -> WriteWith<F> {
    WriteWith(write)
}

impl<T, F> Codec<'_, T> for WriteWith<F> {
    const FACTS: Facts = Facts::NONE;
    carries_nothing!(T);
}

impl<T, F: Fn(&T, &mut Writer) -> Result<()>> Encode<'_, T> for WriteWith<F> {
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        let outer = mem::replace(&mut writer.codec_order, order);
        let result = writer.deeper(|writer| self.0(value, writer));
        writer.codec_order = outer;
        result
    }
}
