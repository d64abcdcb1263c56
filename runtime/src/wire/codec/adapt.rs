//! Fields whose type is not the one on the wire.

use super::{Codec, Decode, Encode, Facts};
use crate::wire::{Error, Mode, Order, Reader, Result, Writer};
use core::{fmt::Display, marker::PhantomData};

/// Converts between a field's type and the wire's.
#[diagnostic::on_unimplemented(
    message = "`{T}` does not convert to and from the wire",
    note = "`via = W` needs `Clone`, `PartialEq`, and `TryFrom` or `From` both ways; `flags` needs a `bitflags` type"
)]
pub trait Adapter<T> {
    /// The wire's type.
    type Wire;
    /// Converts on reading.
    fn to_value(&self, wire: Self::Wire) -> Result<T>;
    /// Converts on writing.
    fn to_wire(&self, value: &T) -> Result<Self::Wire>;
}

/// Gives `wire`, if it reads back as `value`.
#[inline]
fn reversible<T: PartialEq, A: Adapter<T, Wire: Clone>>(adapter: &A, value: &T, wire: A::Wire) -> Result<A::Wire> {
    let has_nan = |value: &T| !value.eq(value);
    let is_same = adapter.to_value(wire.clone()).is_ok_and(|back| back == *value || (has_nan(&back) && has_nan(value)));
    if is_same { Ok(wire) } else { Err(Error::ambiguous("it does not convert back to the same value")) }
}

/// `TryFrom` both ways.
#[derive(Clone, Debug)]
pub struct Via<W>(pub PhantomData<W>);

impl<T, W> Adapter<T> for Via<W>
where
    T: Clone + PartialEq + TryFrom<W, Error: Display>,
    W: Clone + TryFrom<T, Error: Display>,
{
    type Wire = W;

    #[inline]
    fn to_value(&self, wire: W) -> Result<T> {
        T::try_from(wire).map_err(Error::invalid)
    }

    #[inline]
    fn to_wire(&self, value: &T) -> Result<W> {
        reversible(self, value, W::try_from(value.clone()).map_err(Error::invalid)?)
    }
}

/// What a function of `via` gives: a `T`, or a `Result` of one.
#[diagnostic::on_unimplemented(message = "this function gives `{Self}`, but must give `{T}` or a `Result` of it")]
pub trait Outcome<T> {
    /// The `T`.
    fn into_result(self) -> Result<T>;
}

impl<T> Outcome<T> for T {
    #[inline]
    fn into_result(self) -> Result<T> {
        Ok(self)
    }
}

impl<T, E: Display> Outcome<T> for Result<T, E> {
    #[inline]
    fn into_result(self) -> Result<T> {
        self.map_err(Error::invalid)
    }
}

/// A function each way.
#[derive(Clone, Debug)]
pub struct Functions<W, F, G>(PhantomData<W>, F, G);

/// Wraps the two, giving closures their signatures.
#[inline]
pub fn functions<T, W, A, B, F: Fn(W) -> A, G: Fn(&T) -> B>(from_wire: F, to_wire: G) -> Functions<W, F, G> {
    Functions(PhantomData, from_wire, to_wire)
}

impl<T: PartialEq, W: Clone, A: Outcome<T>, B: Outcome<W>, F: Fn(W) -> A, G: Fn(&T) -> B> Adapter<T>
    for Functions<W, F, G>
{
    type Wire = W;

    #[inline]
    fn to_value(&self, wire: W) -> Result<T> {
        self.1(wire).into_result()
    }

    #[inline]
    fn to_wire(&self, value: &T) -> Result<W> {
        reversible(self, value, self.2(value).into_result()?)
    }
}

/// A `bitflags` set, with its unknown bits kept.
#[derive(Clone, Copy, Debug)]
pub struct FlagSet;

impl<T: bitflags::Flags> Adapter<T> for FlagSet {
    type Wire = T::Bits;

    #[inline]
    fn to_value(&self, bits: T::Bits) -> Result<T> {
        Ok(T::from_bits_retain(bits))
    }

    #[inline]
    fn to_wire(&self, value: &T) -> Result<T::Bits> {
        Ok(value.bits())
    }
}

/// The codec of the wire's type, behind an adapter.
#[derive(Clone, Copy, Debug)]
pub struct Adapted<A, C>(pub A, pub C);

impl<'de, T, A: Adapter<T>, C: Codec<'de, A::Wire>> Codec<'de, T> for Adapted<A, C> {
    const FACTS: Facts = C::FACTS.wrapped();
    type Params = C::Params;

    fn params(&self) -> Option<C::Params> {
        self.1.params()
    }

    #[inline]
    fn advance(&mut self, element: &T) -> Result<()> {
        if const { C::FACTS.carries } { self.1.advance(&self.0.to_wire(element)?) } else { Ok(()) }
    }
}

/// A conversion can put a value behind a pointer, and so is one more way for a type to hold itself.
impl<'de, T, A: Adapter<T>, C: Decode<'de, A::Wire>> Decode<'de, T> for Adapted<A, C> {
    #[inline]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        if const { C::FACTS.plain.is_plain() } {
            return self.0.to_value(self.1.read(reader, mode)?);
        }
        reader.charge_work(1)?;
        self.0.to_value(reader.deeper(|reader| self.1.read(reader, mode))?)
    }

    fn measure(&self, reader: &Reader<'de>, order: Order, at: Option<usize>) -> Option<usize> {
        self.1.measure(reader, order, at)
    }
}

impl<'de, T, A: Adapter<T>, C: Encode<'de, A::Wire>> Encode<'de, T> for Adapted<A, C> {
    #[inline]
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        let wire = self.0.to_wire(value)?;
        if const { C::FACTS.plain.is_plain() } {
            return self.1.write(&wire, writer, order);
        }
        writer.deeper(|writer| writer.temporary(|writer| self.1.write(&wire, writer, order)))
    }
}
