//! Writing bits. The byte that they lie in counts as written.

use super::Writer;
use crate::wire::basics::bit_order::{BitCursor, BitOrder};
use crate::wire::input::bit_stream::LARGEST_UNALIGNED;
use crate::wire::plain::size_or_zero;
use crate::wire::{Order, Result, Schema};
use core::mem;

/// Runs `write` as a whole bit stream, whose last byte is filled up with zeros.
#[inline(always)]
pub fn write_bit_stream(
    writer: &mut Writer,
    order: BitOrder,
    write: impl FnOnce(&mut Writer) -> Result<()>,
) -> Result<()> {
    let outer = mem::replace(&mut writer.bits, BitCursor { spare: 0, order });
    write(writer).inspect(|()| writer.bits = outer)
}

/// Checks that a type of this `order` may lie in the stream.
#[inline]
pub fn join_written_stream(writer: &Writer, order: BitOrder) -> Result<()> {
    writer.bits.expect_order(order)
}

/// Checks that the next bit begins a byte.
#[inline]
pub fn expect_written_boundary(writer: &Writer) -> Result<()> {
    writer.bits.expect_boundary()
}

/// Fills up the last byte with as many of `bits` as fit.
#[inline]
pub fn put_spare_bits(writer: &mut Writer, bits: u8) {
    let spare = writer.bits.spare;
    writer.put_bits(u64::from(bits) & !(u64::MAX << spare), spare);
}

impl Writer {
    /// Appends `value`, which fits `width` bits. That is 64 at most.
    #[inline(always)]
    pub(crate) fn put_bits(&mut self, value: u64, width: u8) {
        let (spare, (len, left)) = (self.bits.spare & 7, self.bits.after(width));
        let (joined, fresh) = match self.bits.order {
            BitOrder::MsbFirst => {
                let wide = u128::from(value) << left << (64 - len * 8);
                ((wide >> 64) as u8, (wide as u64).to_be_bytes())
            }
            BitOrder::LsbFirst => ((value << (8 - spare)) as u8, (value >> spare).to_le_bytes()),
        };
        if let Some(last) = self.bytes.get_mut(self.at.wrapping_sub(1)) {
            *last |= joined;
        }
        // A copy of one size is faster, and the excess is scratch.
        self.put(&fresh);
        self.at -= 8 - len;
        self.bits.spare = left;
    }

    /// Writes a type of whole bytes in a bit stream. Only a small plain one can begin within a byte.
    #[inline]
    pub(crate) fn bytes_in_stream<'de, T: Schema<'de>>(
        &mut self,
        value: &T,
        order: Order,
        params: T::Params,
    ) -> Result<()> {
        let (order, size) = (order.unwrap_or(self.bits.order.byte_order()), const { size_or_zero(T::SIZE) });
        if self.bits.spare == 0 || !T::__PLAIN.is_plain() || size > LARGEST_UNALIGNED {
            self.bits.expect_boundary()?;
            return self.value(value, Some(order), params);
        }
        let bytes = &mut [0; LARGEST_UNALIGNED][..size];
        if !value.__store(bytes, order) {
            // This says what does not fit.
            return value.__write(self, Some(order), params);
        }
        bytes.iter().for_each(|byte| self.put_bits(u64::from(*byte), 8));
        Ok(())
    }
}
