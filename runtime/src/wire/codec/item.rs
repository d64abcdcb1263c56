//! The innermost codecs: a schema type, an enum without its tag, and a type that borrows its parameters.

use super::streamed::{read_framed, write_framed};
use super::{Codec, Decode, Encode, Facts, carries_nothing};
use crate::wire::plain::{load_table, size_or_zero, store_table};
use crate::wire::{Borrowing, ByteOrder, Error, Mode, Order, Reader, Result, Schema, Tagged, Writer};
use alloc::vec::Vec;

/// A schema type, with its parameters.
#[derive(Clone, Copy, Debug)]
pub struct Item<P>(pub P);

impl<'de, P: Clone, T: Schema<'de, Params = P>> Codec<'de, T> for Item<P> {
    const FACTS: Facts = Facts {
        size: T::SIZE,
        is_measurable: T::SIZE.is_some(),
        plain: T::__PLAIN,
        takes_bytes: T::__TAKES_BYTES || size_or_zero(T::SIZE) > 0,
        carries: T::__CARRIES,
        may_defer: T::__MAY_DEFER && !T::__PLAIN.is_plain(),
    };
    type Params = P;

    #[inline]
    fn params(&self) -> Option<P> {
        Some(self.0.clone())
    }

    #[inline]
    fn advance(&mut self, element: &T) -> Result<()> {
        element.__carry(&mut self.0)
    }
}

impl<'de, P: Clone, T: Schema<'de, Params = P>> Decode<'de, T> for Item<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        reader.value(mode, self.0.clone())
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        T::SIZE
    }

    #[inline]
    fn load_table(bytes: &[u8], order: ByteOrder) -> Vec<T> {
        load_table(bytes, order)
    }
}

impl<'de, P: Clone, T: Schema<'de, Params = P>> Encode<'de, T> for Item<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        writer.value(value, order, self.0.clone())
    }

    #[inline]
    fn store_table(table: &[T], writer: &mut Writer, order: Order) -> bool {
        if const { T::__PLAIN.is_plain() && size_or_zero(T::SIZE) > 0 }
            && let Some(order) = T::__PLAIN.order(order)
        {
            let len = table.len() * const { size_or_zero(T::SIZE) };
            return writer.fill(len, |room| store_table(table, room, order));
        }
        false
    }
}

/// An enum whose tag lies elsewhere.
#[derive(Clone, Copy, Debug)]
pub struct Body<G, P> {
    /// That tag.
    pub tag: G,
    /// The enum's parameters.
    pub params: P,
    /// Whether it lies in a bit stream.
    pub is_in_stream: bool,
}

impl<'de, G, P: Clone, T: Tagged<'de, Tag = G, Params = P>> Codec<'de, T> for Body<G, P> {
    const FACTS: Facts = Facts { carries: T::__CARRIES, ..Facts::NONE };
    type Params = P;

    fn params(&self) -> Option<P> {
        Some(self.params.clone())
    }

    fn advance(&mut self, element: &T) -> Result<()> {
        element.__carry(&mut self.params)
    }
}

impl<'de, G: Copy, P: Clone, T: Tagged<'de, Tag = G, Params = P>> Decode<'de, T> for Body<G, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        read_framed(
            reader,
            T::__BITS,
            self.is_in_stream,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |reader| T::__read_body(reader, mode, reader.position(), self.tag, self.params.clone()),
        )
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        None
    }
}

impl<'de, G: PartialEq, P: Clone, T: Tagged<'de, Tag = G, Params = P>> Encode<'de, T> for Body<G, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        if value.tag() != self.tag {
            return Err(Error::ambiguous("its own tag is not the one that an earlier field gives it"));
        }
        write_framed(
            writer,
            T::__BITS,
            self.is_in_stream,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |writer| value.__write_body(writer, order, writer.mark(), self.params.clone()),
        )
    }
}

/// A schema type, with parameters that it borrows.
#[derive(Clone, Copy, Debug)]
pub struct Lent<'p, P> {
    pub(crate) params: P,
    is_in_stream: bool,
    lifetime: core::marker::PhantomData<&'p ()>,
}

/// Wraps `params`, and names their type so that references are coerced to it.
#[inline(always)]
pub fn lend<'de, 'p, T: Borrowing<'de, 'p>>(params: T::Lent, is_in_stream: bool) -> Lent<'p, T::Lent> {
    Lent { params, is_in_stream, lifetime: core::marker::PhantomData }
}

/// For arguments whose spelling does not show whether they borrow. `Lender::<T>::NEW.codec(..)` finds the method below
/// if `T` borrows its parameters, and that of `Giver` otherwise.
pub struct Lender<T>(Giver<T>);

/// The fallback of [`Lender`].
pub struct Giver<T>(core::marker::PhantomData<T>);

impl<T> Lender<T> {
    /// The only value.
    pub const NEW: Self = Self(Giver(core::marker::PhantomData));
}

impl<'de, 'p, T: Borrowing<'de, 'p>> Lender<T> {
    /// Lends `params`.
    #[inline(always)]
    pub fn codec(&self, params: T::Lent) -> Lent<'p, T::Lent> {
        lend::<T>(params, false)
    }
}

impl<T> Giver<T> {
    /// Gives `params`.
    #[inline(always)]
    pub fn codec<P>(&self, params: P) -> Item<P> {
        Item(params)
    }
}

impl<T> core::ops::Deref for Lender<T> {
    type Target = Giver<T>;

    #[inline(always)]
    fn deref(&self) -> &Giver<T> {
        &self.0
    }
}

impl<'de, 'p, P, T: Borrowing<'de, 'p, Lent = P>> Codec<'de, T> for Lent<'p, P> {
    const FACTS: Facts = Facts { size: T::SIZE, is_measurable: T::SIZE.is_some(), ..Facts::NONE };
    carries_nothing!(T);
}

impl<'de, 'p, P: Clone, T: Borrowing<'de, 'p, Lent = P>> Decode<'de, T> for Lent<'p, P> {
    #[inline]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        read_framed(reader, T::__BITS, self.is_in_stream, |reader| T::read_lent(reader, mode, self.params.clone()))
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        T::SIZE
    }
}

impl<'de, 'p, P: Clone, T: Borrowing<'de, 'p, Lent = P>> Encode<'de, T> for Lent<'p, P> {
    #[inline]
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        write_framed(writer, T::__BITS, self.is_in_stream, |writer| {
            value.write_lent(writer, order, self.params.clone())
        })
    }
}
