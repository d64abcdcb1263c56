//! Fields of a few bits. Those that share bytes form a group, which is one number in the byte order in force.

use crate::wire::basics::arithmetic::narrow;
use crate::wire::basics::slot::{Slot, bits_in};
use crate::wire::layout::Hole;
use crate::wire::trace::Value;
use crate::wire::{ByteOrder, Mode, Number, Order, Reader, Result, Segment, Writer};

/// A type that can lie in a bit field.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a bit field",
    note = "`bits` takes integers, `bool`, and enums whose variants hold nothing but their tag; for others add `via`"
)]
pub trait BitField: Sized {
    /// Whether the top bit is a sign.
    const SIGNED: bool;

    /// The most bits that it can hold.
    const BITS: u8 = 64;
    /// The value that `number` stands for.
    fn from_bits(number: i128) -> Result<Self>;
    /// The number that stands for this value.
    fn to_bits(&self) -> Result<i128>;

    /// Whether it is a place, which must know its bits and is filled in later.
    const IS_PLACE: bool = false;

    /// Tells a place where it was read.
    #[inline(always)]
    fn found_in(self, _: &mut Reader<'_>, _: Slot) -> Self {
        self
    }

    /// Has a place offer its bits to the fields that are `stored` in it.
    fn offer_bits(&self, _: &mut Writer, _: Hole) -> Result<()> {
        unreachable!("only places are offered")
    }
}

#[diagnostic::do_not_recommend]
impl<T: Number> BitField for T {
    const SIGNED: bool = T::MIN < 0;
    const BITS: u8 = bits_in::<T>();

    #[inline]
    fn from_bits(number: i128) -> Result<Self> {
        narrow(number)
    }

    #[inline]
    fn to_bits(&self) -> Result<i128> {
        Ok(self.to_number())
    }
}

/// Takes a group of `len` bytes.
#[inline]
pub fn take_group(reader: &mut Reader<'_>, len: u8, mode: impl Mode) -> Result<Slot> {
    let group = Slot::of_bytes(reader.position(), len, mode.order())?;
    reader.take(len.into()).map(|_| group)
}

/// Writes a group of `len` zero bytes.
#[inline]
pub fn put_group(writer: &mut Writer, len: u8, order: Order) -> Result<Slot> {
    let group = Slot::of_bytes(writer.at, len, order)?;
    writer.claim(len.into()).fill(0);
    Ok(group)
}

/// The `width` bits of `group` that lie `shift` bits from its low end.
#[inline(always)]
pub fn bits_of<T: BitField>(group: Slot, shift: u8, width: u8) -> Slot {
    group.part(shift, width, T::SIGNED, T::BITS)
}

/// Reads the bit field `name`, and converts it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_bits<W: BitField, T>(
    reader: &mut Reader<'_>,
    name: &'static str,
    mode: impl Mode,
    slot: Slot,
    convert: impl FnOnce(W) -> Result<T>,
) -> Result<T> {
    let number = slot.get(reader.input);
    if mode.is_traced() {
        reader.note_leaf(name, slot.span(), || Value::Integer(number))?;
    }
    W::from_bits(number)
        .map(|wire| wire.found_in(reader, slot))
        .and_then(convert)
        .map_err(|error| error.at(slot.at).inside(Segment::Field(name)))
}

/// Writes a bit field.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_bits<W: BitField>(writer: &mut Writer, slot: Slot, value: &W) -> Result<()> {
    if const { W::IS_PLACE } {
        return value.offer_bits(writer, hole_in(writer, slot));
    }
    slot.set(&mut writer.bytes, value.to_bits()?)
}

/// The hole of a bit field that is filled in later.
#[inline(always)]
pub fn hole_in(writer: &Writer, slot: Slot) -> Hole {
    Hole::Slot(writer.piece.id, slot.moved_to(slot.at - writer.piece.start))
}

/// Loads a plain group of `LEN` bytes, 8 at most, from the front of `bytes`.
#[inline(always)]
pub fn load_group<const LEN: usize>(bytes: &mut &[u8], order: ByteOrder) -> u64 {
    let (head, rest) = bytes.split_at(LEN);
    *bytes = rest;
    // The narrowest type lets a loop over a table use the most lanes.
    match (head, order) {
        (&[a], _) => a.into(),
        (&[a, b], ByteOrder::Big) | (&[b, a], ByteOrder::Little) => u16::from_be_bytes([a, b]).into(),
        (&[a, b, c, d], ByteOrder::Big) | (&[d, c, b, a], ByteOrder::Little) => u32::from_be_bytes([a, b, c, d]).into(),
        _ => order.get(head) as u64,
    }
}

/// Stores a plain group of `LEN` bytes, 8 at most, at the front of `bytes`.
#[inline(always)]
pub fn store_group<const LEN: usize>(group: u64, bytes: &mut &mut [u8], order: ByteOrder) {
    let (head, rest) = core::mem::take(bytes).split_at_mut(LEN);
    *bytes = rest;
    match (LEN, order) {
        (2, ByteOrder::Big) => head.copy_from_slice(&(group as u16).to_be_bytes()),
        (4, ByteOrder::Big) => head.copy_from_slice(&(group as u32).to_be_bytes()),
        (_, ByteOrder::Big) => head.copy_from_slice(&group.to_be_bytes()[8 - LEN..]),
        (_, ByteOrder::Little) => head.copy_from_slice(&group.to_le_bytes()[..LEN]),
    }
}

/// Cuts a field from a plain group. `T` has at least `width` bits.
#[inline(always)]
pub fn extract<T: Number>(group: u64, shift: u8, width: u8) -> T {
    let top = group << (64 - width - shift);
    T::from_number(if T::MIN < 0 { ((top as i64) >> (64 - width)).into() } else { (top >> (64 - width)).into() })
}

/// Adds a field to a plain group, and says whether it fits.
#[inline(always)]
pub fn insert<T: Number>(group: &mut u64, value: T, shift: u8, width: u8) -> bool {
    let raw = value.to_number() as u64 & (u64::MAX >> (64 - width));
    *group |= raw << shift;
    extract::<T>(raw, 0, width).to_number() == value.to_number()
}
