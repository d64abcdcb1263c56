//! Reading bits. The byte that they lie in counts as taken.

use super::trace::Value;
use super::{Location, Mode, Reader};
use crate::wire::basics::bit_order::{BitCursor, BitOrder};
use crate::wire::plain::size_or_zero;
use crate::wire::{Error, Result, Schema};
use core::mem;

/// The largest plain value that can lie across byte boundaries.
pub(crate) const LARGEST_UNALIGNED: usize = 32;

/// A byte, and how many of its bits come before.
#[derive(Clone, Copy, Debug)]
pub struct BitPosition {
    /// The byte.
    pub offset: usize,
    pub(crate) bit: u8,
}

impl Location for BitPosition {
    #[inline]
    fn mark(self, error: Error) -> Error {
        error.at_bit(self.offset, self.bit)
    }
}

/// Where the next bit lies.
#[inline(always)]
pub fn bit_position(reader: &Reader<'_>) -> BitPosition {
    let spare = reader.bits.spare;
    BitPosition { offset: reader.position() - usize::from(spare > 0), bit: spare.wrapping_neg() & 7 }
}

/// Runs `read` as a whole bit stream, and skips the bits that it leaves of its last byte.
#[inline(always)]
pub fn read_bit_stream<'de, T>(
    reader: &mut Reader<'de>,
    order: BitOrder,
    read: impl FnOnce(&mut Reader<'de>) -> Result<T>,
) -> Result<T> {
    let outer = mem::replace(&mut reader.bits, BitCursor { spare: 0, order });
    let start = bit_position(reader);
    read(reader).inspect(|_| reader.bits = outer).map_err(|error| start.mark(error))
}

/// Checks that a type of this `order` may lie in the stream.
#[inline]
pub fn join_read_stream(reader: &Reader<'_>, order: BitOrder) -> Result<()> {
    reader.bits.expect_order(order)
}

/// Checks that the next bit begins a byte.
#[inline]
pub fn expect_read_boundary(reader: &Reader<'_>) -> Result<()> {
    reader.bits.expect_boundary().map_err(|error| bit_position(reader).mark(error))
}

/// Skips to the next byte, and gives the bits on the way.
#[inline]
pub fn take_spare_bits(reader: &mut Reader<'_>) -> u8 {
    reader.take_bits(reader.bits.spare).unwrap_or_default() as u8
}

impl<'de> Reader<'de> {
    /// The next 64 bits, with zeros past the end. The first is the top one, or the bottom one if the stream begins there.
    #[inline(always)]
    pub(crate) fn peek_bits(&self) -> u64 {
        let ahead = self.rest.first_chunk().copied().unwrap_or_else(|| {
            let mut padded = [0; 8];
            padded[..self.rest.len()].copy_from_slice(self.rest);
            padded
        });
        let last = u64::from(self.input.get(self.position().wrapping_sub(1)).copied().unwrap_or(0));
        let spare = self.bits.spare & 7;
        match self.bits.order {
            BitOrder::MsbFirst => last << 56 << (8 - spare) | u64::from_be_bytes(ahead) >> spare,
            BitOrder::LsbFirst => last >> (8 - spare) | u64::from_le_bytes(ahead) << spare,
        }
    }

    #[inline(always)]
    pub(crate) fn skip_bits(&mut self, width: u8) -> Result<()> {
        let (len, spare) = self.bits.after(width);
        self.rest = self.rest.get(len..).ok_or_else(|| self.cut_bits(len))?;
        self.bits.spare = spare;
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn cut_bits(&self, needed: usize) -> Error {
        bit_position(self).mark(self.shortage(needed, self.rest.len()).into())
    }

    /// Takes 64 bits at most.
    #[inline(always)]
    pub(crate) fn take_bits(&mut self, width: u8) -> Result<u64> {
        let (ahead, others) = (self.peek_bits(), 64 - u32::from(width));
        self.skip_bits(width)?;
        Ok(match self.bits.order {
            BitOrder::MsbFirst => ahead.unbounded_shr(others),
            BitOrder::LsbFirst => ahead & u64::MAX.unbounded_shr(others),
        })
    }

    /// Reads a type of whole bytes in a bit stream. Only a small plain one can begin within a byte.
    #[inline]
    pub(crate) fn bytes_in_stream<T: Schema<'de>>(&mut self, mode: impl Mode, params: T::Params) -> Result<T> {
        let (order, size) = (mode.order().unwrap_or(self.bits.order.byte_order()), const { size_or_zero(T::SIZE) });
        if self.bits.spare == 0 || !T::__PLAIN.is_plain() || size > LARGEST_UNALIGNED {
            expect_read_boundary(self)?;
            return self.value(mode.with_order(order), params);
        }
        let bytes = &mut [0; LARGEST_UNALIGNED][..size];
        for byte in bytes.iter_mut() {
            *byte = self.take_bits(8)? as u8;
        }
        self.note(mode, || {
            if size <= 8 { Value::Integer(order.get(bytes) as i128) } else { Value::Bytes(bytes.to_vec()) }
        });
        Ok(T::__load(bytes, order))
    }
}
