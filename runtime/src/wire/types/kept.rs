//! A computed number that remembers how it was read.

use crate::wire::basics::always_equal;
use crate::wire::basics::slot::Slot;
use crate::wire::codec::{Codec, Decode, Encode, Facts, carries_through};
use crate::wire::fields::bit_group::BitField;
use crate::wire::fields::checksum::Own;
use crate::wire::fields::computed::{Computed, Memo, remember, reserve_in_stream};
use crate::wire::fields::numbers::{Coded, read_any_form, read_width, reserve_number, reserve_width};
use crate::wire::fields::places::{AsPlace, Place};
use crate::wire::input::Reach;
use crate::wire::input::bit_stream::bit_position;
use crate::wire::layout::Hole;
use crate::wire::layout::holes::PlaceHole;
use crate::wire::output::links::fill_number;
use crate::wire::{Mode, NoParams, Number, Order, Reader, Result, Schema, Writer};
use alloc::vec::Vec;
use core::fmt;

/// A computed `T` that remembers what the file said.
///
/// In place of an [`Auto`](crate::Auto), it is written as it was read for as long as what it describes is unchanged:
/// padded, null or, with `unchecked`, wrong. After that it is computed, in its old form if that holds the number.
///
/// With no rule of its own it is a *place*: a number that is computed by a field of another struct, which names it in
/// `stored = ..`. A place that nothing names stays as it was read.
///
/// The number follows from the rest of the value, so any two compare equal. The default has nothing to remember.
///
/// ```
/// use byteloom::{Kept, Leb128, Schema};
///
/// #[derive(Schema)]
/// struct Section(#[schema(size_of = _1)] Kept<Leb128>, Vec<u8>);
///
/// let mut section = Section::from_bytes(&[0x81, 0x80, 0x00, 7])?;
/// assert_eq!(section.0.said(), Some(Leb128(1)));
/// section.1.push(8);
/// assert_eq!(section.to_bytes()?, [0x82, 0x80, 0x00, 7, 8]);
/// # Ok::<(), byteloom::Error>(())
/// ```
// It is not `Copy`, since a place is known by its address, and expressions would see a copy.
#[derive(Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Kept<T>(Option<Memo<T>>);

always_equal!([T] Kept<T>);

impl<T: Number> Kept<T> {
    /// What the file said, if it was read. Edits do not change this.
    #[inline]
    pub fn said(&self) -> Option<T> {
        self.0.map(|memo| memo.said)
    }

    /// Names this field, for the `args` of a type whose number is `stored` here.
    #[inline]
    pub fn place(&self) -> Place {
        let address = core::ptr::from_ref(self).addr();
        match self.0 {
            Some(Memo { is_null: true, .. }) => Place::default(),
            Some(Memo { said, at, len, mask, .. }) => Place { address, said: said.to_number(), at, len, mask },
            None => Place { address, ..Place::default() },
        }
    }

    #[inline]
    fn read(reader: &mut Reader<'_>, start: usize, said: T) -> Self {
        reader.depend_on(Reach::Neighbours);
        remember(said, start, reader.position(), false)
    }

    /// Offers `hole` to the fields that are `stored` here.
    fn offer(&self, writer: &mut Writer, hole: Hole) -> Result<()> {
        let (address, said) = (self.place().address, self.said().map(T::to_number));
        if let (0, Some(null)) = (address, said) {
            return fill_number(writer, hole, null);
        }
        let ticket = writer.trail.take_ticket();
        writer.draft().place_holes.push(PlaceHole {
            address,
            ticket,
            hole,
            said,
            nulls: Vec::new(),
            is_claimed: false,
        });
        Ok(())
    }
}

impl<T> Default for Kept<T> {
    fn default() -> Self {
        Self(None)
    }
}

/// As if a file had said this. It suits a place that nothing computes.
impl<T> From<T> for Kept<T> {
    fn from(said: T) -> Self {
        remember(said, 0, 0, false)
    }
}

impl<T: fmt::Debug> fmt::Debug for Kept<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(memo) => write!(f, "Kept({:?})", memo.said),
            None => f.write_str("Kept"),
        }
    }
}

impl<T> Computed for Kept<T> {
    type Wire = T;
    const IS_KEPT: bool = true;

    #[inline(always)]
    fn remember(memo: Memo<T>) -> Self {
        Self(Some(memo))
    }

    #[inline(always)]
    fn memo(&self) -> Option<&Memo<T>> {
        self.0.as_ref()
    }
}

impl<T: Number> AsPlace for Kept<T> {
    #[inline]
    fn as_place(&self) -> Place {
        self.place()
    }
}

impl<'de, T: Coded<'de>> Schema<'de> for Kept<T> {
    type Params = ();
    const SIZE: Option<usize> = T::SIZE;
    const __HAS_WIDTH: bool = T::__HAS_WIDTH;

    #[inline]
    fn __read(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
        let start = reader.position();
        read_any_form(reader, mode).map(|said| Self::read(reader, start, said))
    }

    fn __write(&self, writer: &mut Writer, order: Order, (): ()) -> Result<()> {
        reserve_number(writer, order, self.0.as_ref().map(Memo::form)).and_then(|hole| self.offer(writer, hole))
    }

    fn __read_bits(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
        if const { T::__BYTES == 0 && T::__BITS.is_none() } {
            return reader.bytes_in_stream(mode, ());
        }
        let start = bit_position(reader);
        let said = T::__read_bits(reader, mode, NoParams::NONE)?;
        Ok(match Own::since::<T>(reader, start)? {
            Own::Bits(slot) => Self::from(said).found_in(reader, slot),
            _ => Self::read(reader, start.offset, said),
        })
    }

    fn __write_bits(&self, writer: &mut Writer, order: Order, (): ()) -> Result<()> {
        reserve_in_stream(writer, order, self).and_then(|hole| self.offer(writer, hole))
    }

    #[inline]
    fn __read_width(reader: &mut Reader<'de>, mode: impl Mode, width: i128, (): ()) -> Result<Self> {
        let start = reader.position();
        read_width(reader, mode, width).map(|said| Self::read(reader, start, said))
    }

    fn __write_width(&self, writer: &mut Writer, order: Order, width: i128, (): ()) -> Result<()> {
        reserve_width::<T>(writer, order, width).and_then(|hole| self.offer(writer, hole))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Number> BitField for Kept<T> {
    const SIGNED: bool = T::SIGNED;
    const BITS: u8 = T::BITS;
    const IS_PLACE: bool = true;

    fn from_bits(number: i128) -> Result<Self> {
        T::from_bits(number).map(Self::from)
    }

    fn to_bits(&self) -> Result<i128> {
        Ok(self.place().said)
    }

    fn found_in(self, reader: &mut Reader<'_>, slot: Slot) -> Self {
        reader.depend_on(Reach::Neighbours);
        Self(self.0.map(|memo| Memo { at: slot.at, len: slot.span().len() as u8, mask: Some(slot.into()), ..memo }))
    }

    fn offer_bits(&self, writer: &mut Writer, hole: Hole) -> Result<()> {
        self.offer(writer, hole)
    }
}

/// A place in which these numbers say that it holds none.
#[derive(Clone, Copy, Debug)]
pub struct Nullable<const N: usize, C>(pub [i128; N], pub C);

impl<'de, T, const N: usize, C: Codec<'de, T>> Codec<'de, T> for Nullable<N, C> {
    const FACTS: Facts = C::FACTS.wrapped();
    carries_through!(C, 1);
}

impl<'de, T: Number, const N: usize, C: Decode<'de, Kept<T>>> Decode<'de, Kept<T>> for Nullable<N, C> {
    #[inline]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<Kept<T>> {
        let Kept(memo) = self.1.read(reader, mode)?;
        Ok(Kept(memo.map(|memo| Memo { is_null: self.0.contains(&memo.said.to_number()), ..memo })))
    }

    fn measure(&self, reader: &Reader<'de>, order: Order, at: Option<usize>) -> Option<usize> {
        self.1.measure(reader, order, at)
    }
}

impl<'de, T: Number, const N: usize, C: Encode<'de, Kept<T>>> Encode<'de, Kept<T>> for Nullable<N, C> {
    fn write(&self, kept: &Kept<T>, writer: &mut Writer, order: Order) -> Result<()> {
        self.1.write(kept, writer, order)?;
        if let Some(own) = writer.draft().place_holes.last_mut().filter(|last| last.address == kept.place().address) {
            own.nulls = self.0.into();
        }
        Ok(())
    }
}
