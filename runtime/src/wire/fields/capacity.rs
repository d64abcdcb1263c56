//! What a computed field can hold, for the checks that the derive makes at compile time.

use crate::wire::Number;
use core::marker::PhantomData;
use core::ops::Deref;

/// The least and the greatest number of a field.
#[derive(Clone, Copy, Debug)]
pub struct Capacity {
    min: i128,
    max: i128,
}

impl Capacity {
    /// That of a `T`, in so many `bits` if a rule narrows it.
    pub const fn of<T: Number>(bits: Option<u8>) -> Self {
        let is_signed = T::MIN < 0;
        match bits {
            Some(bits @ 1..=64) if (1 << (bits - is_signed as u8)) <= T::MAX => {
                let count = 1 << (bits - is_signed as u8);
                Self { min: if is_signed { -count } else { T::MIN }, max: count - 1 }
            }
            _ => Self { min: T::MIN, max: T::MAX },
        }
    }

    /// Whether `number` fits.
    pub const fn holds(self, number: i128) -> bool {
        self.min <= number && number <= self.max
    }

    /// False if some results of an algorithm surely do not fit. `_width` is there for its type.
    pub const fn holds_sums<W: SumWidth>(self, _width: impl FnOnce() -> PhantomData<W> + Copy) -> bool {
        let bits = if self.min < 0 { W::MOST_BITS } else { W::LEAST_BITS };
        self.holds((1 << bits) - 1)
    }
}

/// How wide the results of a checksum algorithm are. A CRC of 24 bits gives a `u32`, so the two can differ.
pub trait SumWidth {
    /// They surely take so many bits.
    const LEAST_BITS: u32;
    /// Their type has so many.
    const MOST_BITS: u32 = Self::LEAST_BITS;
}

/// The width of an algorithm that says nothing of it.
impl SumWidth for () {
    const LEAST_BITS: u32 = 0;
}

/// An unsigned integer that an algorithm gives.
pub trait SumType {
    /// The fewest bits for which one would choose it.
    const LEAST_BITS: u32;
}

macro_rules! sum_types {
    ($($type:ty: $bits:literal),*) => {$(
        impl SumType for $type {
            const LEAST_BITS: u32 = $bits;
        }
    )*};
}
// A `u64` may be only what `Checksum` asks for.
sum_types!(u8: 1, u16: 9, u32: 17, u64: 0);

impl<F: Fn(&[u8]) -> V, V: SumType> SumWidth for F {
    const LEAST_BITS: u32 = V::LEAST_BITS;
    const MOST_BITS: u32 = if V::LEAST_BITS == 0 { 0 } else { size_of::<V>() as u32 * 8 };
}

/// `Sums::of(&algorithm).width()` finds the method below when it applies, and that of [`UnknownSums`] otherwise.
pub struct Sums<A>(PhantomData<A>);

/// The fallback of [`Sums`].
pub struct UnknownSums;

impl<A> Sums<A> {
    /// Takes the type of an algorithm.
    pub fn of(_: &A) -> Self {
        Self(PhantomData)
    }
}

impl<A: SumWidth> Sums<A> {
    /// That type.
    pub fn width(&self) -> PhantomData<A> {
        PhantomData
    }
}

impl UnknownSums {
    /// A type that claims no width.
    pub fn width(&self) -> PhantomData<()> {
        PhantomData
    }
}

impl<A> Deref for Sums<A> {
    type Target = UnknownSums;

    fn deref(&self) -> &UnknownSums {
        &UnknownSums
    }
}
