//! Where a number lies on the wire, so that it can be filled in later.

use super::arithmetic::in_range;
use super::order::order_for;
use super::{ByteOrder, Error, Number, Order, Result};
use core::ops::Range;

/// Some bits of a run of bytes that is read as one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    pub(crate) at: usize,
    pub(crate) len: u8,
    shift: u8,
    width: u8,
    signed: bool,
    /// The bits that its type can use, which may be fewer.
    usable: u8,
    order: ByteOrder,
}

/// Which bits of its bytes a slot has. It is small enough for each remembered number to hold one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mask {
    shift: u8,
    width: u8,
    order: ByteOrder,
}

impl Mask {
    /// These bits of the `len` bytes at `at`.
    pub(crate) fn slot(self, at: usize, len: u8) -> Slot {
        let Self { shift, width, order } = self;
        Slot { at, len, shift, width, signed: false, usable: width, order }
    }
}

impl From<Slot> for Mask {
    fn from(Slot { shift, width, order, .. }: Slot) -> Self {
        Self { shift, width, order }
    }
}

impl Slot {
    /// All of the `len` bytes at `at`.
    #[inline(always)]
    pub(crate) fn of_bytes(at: usize, len: u8, order: Order) -> Result<Self> {
        Ok(Self {
            at,
            len,
            shift: 0,
            width: len * 8,
            signed: false,
            usable: len * 8,
            order: order_for(len.into(), order)?,
        })
    }

    /// The `T` at `at`.
    #[inline(always)]
    pub(crate) fn of<T: Number>(at: usize, order: Order) -> Result<Self> {
        Ok(Self { signed: T::MIN < 0, usable: const { bits_in::<T>() }, ..Self::of_bytes(at, T::__BYTES, order)? })
    }

    /// A part of this slot. `width` is 64 at most.
    #[inline(always)]
    pub(crate) fn part(self, shift: u8, width: u8, signed: bool, usable: u8) -> Self {
        Self { shift, width, signed, usable: usable.min(width), ..self }
    }

    #[inline(always)]
    pub(crate) fn span(self) -> Range<usize> {
        self.at..self.at + usize::from(self.len)
    }

    /// The same slot, in other bytes.
    #[inline(always)]
    pub(crate) fn moved_to(self, at: usize) -> Self {
        Self { at, ..self }
    }

    #[inline(always)]
    fn mask(self) -> u128 {
        !(u128::MAX << self.width)
    }

    #[inline(always)]
    pub(crate) fn get(self, bytes: &[u8]) -> i128 {
        let raw = ((self.order.get(&bytes[self.span()]) >> self.shift) & self.mask()) as i128;
        let spare = 128 - self.width.max(1);
        if self.signed { raw << spare >> spare } else { raw }
    }

    #[inline(always)]
    pub(crate) fn set(self, bytes: &mut [u8], value: i128) -> Result<()> {
        fit(value, self.usable, self.signed)?;
        self.put(&mut bytes[self.span()], value);
        Ok(())
    }

    /// Sets `count` slots that lie `stride` apart to numbers that rise by `step`. An error comes with its slot's index.
    pub(crate) fn set_series(
        self,
        bytes: &mut [u8],
        stride: usize,
        count: usize,
        first: i128,
        step: usize,
    ) -> Result<(), (usize, Error)> {
        let number = |index: usize| first + (index * step) as i128;
        let check = |index| fit(number(index), self.usable, self.signed).map_err(|error| (index, error));
        check(0).and_then(|()| check(count - 1)).or_else(|_| (0..count).try_for_each(check))?;
        let numbers = (0..count).map(number);
        // The commonest shapes get loops of their own.
        match (self.len, self.width, self.order) {
            (4, 32, order @ ByteOrder::Big) => {
                Self { len: 4, width: 32, order, ..self }.put_each(bytes, stride, numbers)
            }
            (4, 32, order @ ByteOrder::Little) => {
                Self { len: 4, width: 32, order, ..self }.put_each(bytes, stride, numbers)
            }
            _ => self.put_each(bytes, stride, numbers),
        }
        Ok(())
    }

    #[inline(always)]
    fn put_each(self, bytes: &mut [u8], stride: usize, numbers: impl Iterator<Item = i128>) {
        for (index, number) in numbers.enumerate() {
            self.put(&mut bytes[self.moved_to(self.at + index * stride).span()], number);
        }
    }

    /// Puts a `value` that fits in the slot's `own` bytes.
    #[inline(always)]
    fn put(self, own: &mut [u8], value: i128) {
        if self.width != self.len * 8 {
            let others = self.order.get(own) & !(self.mask() << self.shift);
            return self.order.set(own, others | (value as u128 & self.mask()) << self.shift);
        }
        // A copy of a known size needs no call.
        match own.len() {
            2 => self.order.set(&mut own[..2], value as u128),
            4 => self.order.set(&mut own[..4], value as u128),
            8 => self.order.set(&mut own[..8], value as u128),
            _ => self.order.set(own, value as u128),
        }
    }
}

/// The bits that the values of `T` take.
pub(crate) const fn bits_in<T: Number>() -> u8 {
    (128 - T::MAX.leading_zeros() + (T::MIN < 0) as u32) as u8
}

/// Fails unless `value` fits `bits` bits, of which there are fewer than 128.
#[inline(always)]
pub(crate) fn fit(value: i128, bits: u8, signed: bool) -> Result<()> {
    let signed = signed && bits > 0;
    let max = !(-1_i128 << (bits - u8::from(signed)));
    in_range(value, if signed { !max } else { 0 }, max)
}
