//! Padding whose bytes are kept.

use crate::wire::basics::always_equal;
use crate::wire::codec::{Codec, Decode, Encode, Facts, carries_nothing};
use crate::wire::fields::padding::Gap;
use crate::wire::input::bit_stream::take_spare_bits;
use crate::wire::output::bit_stream::put_spare_bits;
use crate::wire::output::range::keep_written;
use crate::wire::trace::Value;
use crate::wire::{Mark, Mode, Order, Reader, Result, Writer};
use alloc::boxed::Box;

/// Padding whose bytes are kept: the type of a field with `padding = kept`.
///
/// Where an edit changes how much padding is needed, the kept bytes are cut short or followed by zeros. So padding
/// is no part of a value, and any two compare equal. The default is zeros.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Padding {
    /// Empty if all were zero.
    bytes: Box<[u8]>,
    len: u32,
    /// In a bit stream, those up to the next byte.
    bits: u8,
    /// Whether the input ended in place of it.
    missing: bool,
}

always_equal!([] Padding);

/// The codec of a [`Padding`] field.
#[derive(Clone, Copy, Debug)]
pub struct KeptPadding<B> {
    /// How much is due.
    pub gap: Gap<B>,
    /// Whether the range may end in place of it.
    pub is_optional: bool,
    /// Whether it lies in a bit stream.
    pub is_in_stream: bool,
}

impl<B> Codec<'_, Padding> for KeptPadding<B> {
    const FACTS: Facts = Facts::NONE;
    carries_nothing!(Padding);
}

impl<'de> Decode<'de, Padding> for KeptPadding<usize> {
    #[inline]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<Padding> {
        let bits = if self.is_in_stream { take_spare_bits(reader) } else { 0 };
        let len = self.gap.len_at(reader.position())?;
        if self.is_optional && len > 0 && reader.rest.is_empty() {
            reader.want(reader.end.saturating_add(len));
            return Ok(Padding { missing: true, bits, ..Padding::default() });
        }
        let bytes = reader.take(len)?;
        reader.note(mode, || {
            if len == 0 && self.is_in_stream { Value::Integer(bits.into()) } else { Value::Bytes(bytes.to_vec()) }
        });
        let zeros = Padding { len: len.try_into().unwrap_or(u32::MAX), bits, ..Padding::default() };
        if bytes.iter().all(|byte| *byte == 0) {
            return Ok(zeros);
        }
        reader.charge_memory(len)?;
        Ok(Padding { bytes: bytes.into(), ..zeros })
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        None
    }
}

impl Encode<'_, Padding> for KeptPadding<Mark> {
    #[inline]
    fn write(&self, padding: &Padding, writer: &mut Writer, _: Order) -> Result<()> {
        if self.is_in_stream {
            put_spare_bits(writer, padding.bits);
        }
        let (start, is_counted) = (writer.at, padding.missing || matches!(self.gap, Gap::Align { .. }));
        self.gap.put(writer, &padding.bytes, is_counted.then_some(padding.len as usize))?;
        if !self.is_optional {
            keep_written(writer);
        } else if padding.missing {
            writer.offer_spare(start);
        }
        Ok(())
    }
}
