//! Numbers in forms that their type does not give: a padded varint, a width in bytes, a width in bits.

use super::bit_group::BitField;
use crate::wire::basics::arithmetic::{in_range, narrow};
use crate::wire::basics::bit_order::BitOrder;
use crate::wire::basics::nesting::Nesting;
use crate::wire::basics::number::no_number;
use crate::wire::basics::slot::{Slot, bits_in, fit};
use crate::wire::basics::varint::{MAX_LEN, Varint};
use crate::wire::input::bit_stream::bit_position;
use crate::wire::layout::Hole;
use crate::wire::layout::draft::FlexKind;
use crate::wire::layout::holes::{Coding, Custom};
use crate::wire::trace::Value;
use crate::wire::{Error, Mode, NoParams, Number, Order, Reader, Result, Schema, Writer};
use alloc::{boxed::Box, vec, vec::Vec};

/// A number with a binary form.
pub trait Coded<'de>: Number + Schema<'de, Params: NoParams> {}

impl<'de, T: Number + Schema<'de, Params: NoParams>> Coded<'de> for T {}

/// A number as it was read, and how many bytes it took.
pub(crate) type OldForm<T> = Option<(T, u8)>;

#[inline(always)]
pub(crate) fn read_varint<T: Number>(
    reader: &mut Reader<'_>,
    mode: impl Mode,
    coding: Varint,
    may_be_padded: bool,
) -> Result<T> {
    let number = match reader.rest.first_chunk().and_then(|word| coding.decode_word(*word)) {
        Some((number, len)) => {
            reader.rest = &reader.rest[len..];
            T::from_number(number.into())
        }
        None => read_varint_slowly(reader, coding, may_be_padded)?,
    };
    reader.note(mode, || Value::Integer(number.to_number()));
    Ok(number)
}

#[inline(never)]
fn read_varint_slowly<T: Number>(reader: &mut Reader<'_>, coding: Varint, may_be_padded: bool) -> Result<T> {
    let at = reader.position();
    let len = reader.rest.iter().take(MAX_LEN).take_while(|byte| **byte >= 0x80).count() + 1;
    let number = coding.decode(reader.take(len)?);
    let narrowed = narrow(number).map_err(|error| error.at(at))?;
    if len > if may_be_padded { MAX_LEN } else { coding.shortest_len(number) } {
        return Err(Error::invalid("the number has needless leading zeros").at(at));
    }
    Ok(narrowed)
}

/// Reads a `T`, in any of its forms.
#[inline(always)]
pub(crate) fn read_any_form<'de, T: Coded<'de>>(reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
    match T::__VARINT {
        Some(coding) => read_varint(reader, mode, coding, true),
        None => reader.value(mode, NoParams::NONE),
    }
}

/// Writes a `T`. A varint takes at least `len` bytes.
#[inline(always)]
pub(crate) fn put_number<'de, T: Coded<'de>>(writer: &mut Writer, order: Order, number: T, len: u8) -> Result<()> {
    let Some(coding) = T::__VARINT else { return writer.value(&number, order, NoParams::NONE) };
    let number = number.to_number();
    coding.encode(number, writer.claim(coding.shortest_len(number).max(usize::from(len).min(MAX_LEN))));
    Ok(())
}

/// `number`, in the form of `old` if that holds it.
#[inline(always)]
pub(crate) fn in_old_form<T: Number>(old: OldForm<T>, number: i128) -> Result<T> {
    match old {
        Some((old, _)) => in_range(number, T::MIN, T::MAX).map(|()| old.with_number(number)),
        None => narrow(number),
    }
}

/// Leaves room for a `T`.
#[inline(always)]
pub(crate) fn reserve_number<'de, T: Coded<'de>>(writer: &mut Writer, order: Order, old: OldForm<T>) -> Result<Hole> {
    if const { T::__BYTES > 0 } {
        return Slot::of::<T>(writer.mark().at, order).map(|slot| reserve_slot(writer, slot));
    }
    let (limits, len) = (writer.limits, old.map_or(0, |(_, len)| len));
    let coding = move |number| {
        let (number, mut bytes) = (in_old_form(old, number)?, Vec::new());
        Writer::run(&mut bytes, &limits, Nesting::new(&limits), &|writer| put_number(writer, order, number, len))
            .map(|()| bytes)
    };
    // Starting from the old number, a layout that has not changed settles as it was.
    reserve_coded(writer, T::SIZE, old.map_or_else(no_number, |(old, _)| old).to_number(), Box::new(coding))
}

#[inline(always)]
fn reserve_slot(writer: &mut Writer, slot: Slot) -> Hole {
    writer.put(&[0; 16][..slot.len.into()]);
    Hole::Slot(writer.piece.id, slot)
}

fn reserve_coded(writer: &mut Writer, size: Option<usize>, guess: i128, coding: Coding) -> Result<Hole> {
    let (at, bytes) = (writer.mark(), size.map_or_else(|| coding(guess), |size| Ok(vec![0; size]))?);
    let index = writer.draft().add_custom(Custom::Coded { at, is_flex: size.is_none(), bytes, coding });
    match size {
        Some(size) => writer.claim(size).fill(0),
        None => writer.put_flex(FlexKind::Number(index)),
    }
    Ok(Hole::Custom(index))
}

/// The `width` bytes at `at`, as a `T`.
#[inline(always)]
fn slot_of_width<T: Number>(at: usize, order: Order, width: i128) -> Result<Slot> {
    let bits = const { bits_in::<T>() };
    in_range(width, 0, bits.div_ceil(8).min(8).into())?;
    Slot::of_bytes(at, width as u8, order).map(|slot| slot.part(0, width as u8 * 8, T::MIN < 0, bits))
}

/// Reads a binary integer of `width` bytes.
#[inline]
pub fn read_width<T: Number>(reader: &mut Reader<'_>, mode: impl Mode, width: i128) -> Result<T> {
    let slot = slot_of_width::<T>(0, mode.order(), width)?;
    let number = slot.get(reader.take(width as usize)?);
    reader.note(mode, || Value::Integer(number));
    narrow(number)
}

/// Writes one.
#[inline]
pub fn put_width<T: Number>(writer: &mut Writer, order: Order, width: i128, number: T) -> Result<()> {
    let slot = slot_of_width::<T>(0, order, width)?;
    slot.set(writer.claim(width as usize), number.to_number())
}

/// Leaves room for one.
#[inline]
pub fn reserve_width<T: Number>(writer: &mut Writer, order: Order, width: i128) -> Result<Hole> {
    slot_of_width::<T>(writer.mark().at, order, width).map(|slot| reserve_slot(writer, slot))
}

#[inline(always)]
fn bit_width(width: i128) -> Result<u8> {
    in_range(width, 0, 64).map(|()| width as u8)
}

/// Reads `width` bits of a stream.
#[inline(always)]
pub(crate) fn read_stream_bits<T: BitField>(reader: &mut Reader<'_>, mode: impl Mode, width: i128) -> Result<T> {
    let (width, start) = (bit_width(width)?, bit_position(reader));
    let (raw, spare) = (reader.take_bits(width)?, 64 - width.max(1));
    let number = if T::SIGNED { ((raw << spare) as i64 >> spare).into() } else { raw.into() };
    reader.note(mode, || Value::Integer(number));
    if const { T::IS_PLACE } {
        let slot = slot_in_stream::<T>(start.offset..reader.position(), start.bit, width, reader.bits.order)?;
        return T::from_bits(number).map(|place| place.found_in(reader, slot));
    }
    T::from_bits(number)
}

/// Writes them.
#[inline(always)]
pub(crate) fn put_stream_bits<T: BitField>(writer: &mut Writer, width: i128, value: &T) -> Result<()> {
    if const { T::IS_PLACE } {
        return reserve_bits::<T>(writer, width).and_then(|hole| value.offer_bits(writer, hole));
    }
    let (width, number) = (bit_width(width)?, value.to_bits()?);
    fit(number, width, T::SIGNED)?;
    writer.put_bits(number as u64 & u64::MAX.unbounded_shr(64 - u32::from(width)), width);
    Ok(())
}

/// Leaves room for them.
#[inline]
pub fn reserve_bits<T: BitField>(writer: &mut Writer, width: i128) -> Result<Hole> {
    let (width, spare) = (bit_width(width)?, writer.bits.spare);
    let at = writer.mark().at - usize::from(spare > 0);
    writer.put_bits(0, width);
    let slot = slot_in_stream::<T>(at..writer.mark().at, spare.wrapping_neg() & 7, width, writer.bits.order)?;
    Ok(Hole::Slot(writer.piece.id, slot))
}

/// The `width` bits that follow the first `skipped` of `bytes`.
pub(crate) fn slot_in_stream<T: BitField>(
    bytes: core::ops::Range<usize>,
    skipped: u8,
    width: u8,
    order: BitOrder,
) -> Result<Slot> {
    let len = bytes.len() as u8;
    let shift = if order == BitOrder::MsbFirst { len * 8 - skipped - width } else { skipped };
    Ok(Slot::of_bytes(bytes.start, len, Some(order.byte_order()))?.part(shift, width, T::SIGNED, T::BITS))
}
