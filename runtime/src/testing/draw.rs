//! Each codec as a way to make a value that it accepts.

use super::Source;
use super::generate::{Drawn, GenerateLent, ParamsOf};
use super::steps::{begin_range, draw_presence, end_range, retry};
use crate::wire::basics::arithmetic::{in_range as within, narrow};
use crate::wire::codec::{
    Adapted, Adapter, Bits, Body, Chain, Codec, Count, Either, Facts, Free, IfAny, Indexed, Item,
};
use crate::wire::codec::{Length, Lent, List, Origin, Prefix, Rest, Streamed, Terminator, ToEnd, Unsized, Until, When};
use crate::wire::codec::{Whole, Width, Within, carries_nothing};
use crate::wire::fields::bit_group::BitField;
use crate::wire::fields::computed::remember;
use crate::wire::types::kept::{Kept, Nullable};
use crate::wire::types::lazy::Table;
use crate::wire::types::packed::Transformed;
use crate::{Collection, Error, LazyTable, Number, Packed, Result, Schema, Segment, Tagged};
use alloc::vec::Vec;
use core::mem;

/// A way to make a `T`.
#[diagnostic::on_unimplemented(
    message = "values of `{T}` cannot be generated",
    note = "derive `Generate` for it, or give the field a hint: `generate = ..`"
)]
pub trait Draw<T>: Codec<'static, T> {
    /// Makes a value.
    fn draw(&self, source: &mut Source<'_>) -> Result<T>;

    /// Makes a value of `_size` bytes, if it knows how. Otherwise the writer may refuse the value.
    fn draw_sized(&self, source: &mut Source<'_>, _size: usize) -> Result<T> {
        self.draw(source)
    }
}

impl<T: Drawn + Schema<'static>> Draw<T> for Item<ParamsOf<T>> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        T::__generate(source, self.0.clone())
    }
}

impl<T: Drawn + Schema<'static>> Draw<T> for Streamed<ParamsOf<T>> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        self.0.draw(source)
    }
}

impl<T: Drawn + Schema<'static>> Draw<T> for Width<ParamsOf<T>> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        if !<T as Schema<'static>>::__HAS_WIDTH {
            return self.0.draw(source);
        }
        retry(source, |source| {
            let (value, params) = (self.0.1.draw(source)?, self.0.1.0.clone());
            let write = |writer: &mut crate::Writer| {
                <T as Schema<'static>>::__write_width(
                    &value,
                    writer,
                    Some(crate::ByteOrder::Big),
                    self.0.0,
                    params.clone(),
                )
            };
            let limits = crate::Limits::new();
            crate::Writer::run(&mut Vec::new(), &limits, crate::wire::basics::nesting::Nesting::new(&limits), &write)
                .map(|()| value)
        })
    }
}

impl<'p, P: Clone, T: GenerateLent<'p, Lent = P>> Draw<T> for Lent<'p, P> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        T::generate_lent(source, self.params.clone())
    }
}

impl<T: BitField> Draw<T> for Bits {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        within(self.0, 0, 64)?;
        let width = (self.0 as u8).min(T::BITS);
        let is_signed = T::SIGNED && width > 0;
        let max = (1 << (width - u8::from(is_signed))) - 1;
        retry(source, |source| T::from_bits(source.between(if is_signed { !max } else { 0 }, max)))
    }
}

impl<G: PartialEq, T: Drawn + Tagged<'static, Tag = G>> Draw<T> for Body<G, ParamsOf<T>> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        retry(source, |source| {
            let value = T::__generate(source, self.params.clone())?;
            if value.tag() == self.tag { Ok(value) } else { Err(Error::invalid("no variant was found for the tag")) }
        })
    }
}

impl<T, A: Adapter<T>, C: Draw<A::Wire>> Draw<T> for Adapted<A, C> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        source.deeper(|source| retry(source, |source| self.0.to_value(self.1.draw(source)?)))
    }

    fn draw_sized(&self, source: &mut Source<'_>, size: usize) -> Result<T> {
        source.deeper(|source| retry(source, |source| self.0.to_value(self.1.draw_sized(source, size)?)))
    }
}

impl<T, C: Draw<T>> Draw<Option<T>> for When<C> {
    fn draw(&self, source: &mut Source<'_>) -> Result<Option<T>> {
        self.0.as_ref().map(|codec| codec.draw(source)).transpose()
    }
}

impl<T, C: Draw<T>, F: Fn() -> Result<C>> Draw<Option<T>> for Either<F> {
    fn draw(&self, source: &mut Source<'_>) -> Result<Option<T>> {
        draw_presence(source).then(|| self.0()?.draw(source)).transpose()
    }
}

impl<T, C: Draw<T>> Draw<Option<T>> for IfAny<C> {
    fn draw(&self, source: &mut Source<'_>) -> Result<Option<T>> {
        draw_presence(source).then(|| self.0.draw(source)).transpose()
    }

    fn draw_sized(&self, source: &mut Source<'_>, size: usize) -> Result<Option<T>> {
        (size > 0).then(|| self.0.draw_sized(source, size)).transpose()
    }
}

fn in_range<T>(source: &mut Source<'_>, draw: impl FnOnce(&mut Source<'_>) -> Result<T>) -> Result<T> {
    let outer = begin_range(source);
    draw(source).inspect(|_| end_range(source, outer))
}

impl<T, C: Draw<T>> Draw<T> for Within<i128, C> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        in_range(source, |source| self.1.draw_sized(source, narrow(self.0)?))
    }
}

impl<T, C: Draw<T>> Draw<T> for Unsized<C> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        in_range(source, |source| self.0.draw(source))
    }
}

impl<T, C: Draw<T>> Draw<T> for Rest<C> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        let is_taken = mem::replace(&mut source.open_ended, true);
        in_range(source, |source| if is_taken { self.1.draw_sized(source, 0) } else { self.1.draw(source) })
    }
}

impl<T, X, C: Draw<T>> Draw<Packed<T>> for Transformed<X, C> {
    fn draw(&self, source: &mut Source<'_>) -> Result<Packed<T>> {
        source.deeper(|source| in_range(source, |source| self.content.draw(source))).map(Packed::new)
    }
}

/// Seldom null, since the writer refuses that unless another place holds the number. Of several nulls it is the last.
impl<T: Number, const N: usize, C: Draw<Kept<T>>> Draw<Kept<T>> for Nullable<N, C> {
    fn draw(&self, source: &mut Source<'_>) -> Result<Kept<T>> {
        match self.0.last().and_then(|null| narrow(*null).ok()).filter(|_| source.index(16) == 15) {
            Some(null) => Ok(remember(null, 0, 0, true)),
            None => self.1.draw(source),
        }
    }
}

/// Wrappers that change nothing about which values will do.
macro_rules! draws_through {
    ($([$($generic:tt)*] $type:ty, |$this:ident| $inner:expr;)*) => {$(
        impl<T, C: Draw<T>, $($generic)*> Draw<T> for $type {
            fn draw(&self, source: &mut Source<'_>) -> Result<T> {
                let $this = self;
                $inner.draw(source)
            }

            fn draw_sized(&self, source: &mut Source<'_>, size: usize) -> Result<T> {
                let $this = self;
                $inner.draw_sized(source, size)
            }
        }
    )*};
}

draws_through! {
    [] Origin<C>, |this| this.0;
    [] Whole<C>, |this| this.0;

    [] Result<C>, |this| this.as_ref().map_err(Clone::clone)?;
}

impl<T, P: Clone, C: Draw<T, Params = P>, F: Fn(usize, Option<P>) -> Result<C>> Draw<T> for Indexed<F, P> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        self.current()?.draw(source)
    }
}

/// Elements that come from `each(generate = ..)`.
#[derive(Clone, Copy, Debug)]
pub struct Hinted<F>(F);

/// Wraps `draw`, giving a closure its signature.
pub fn hinted<T, F: Fn(&mut Source<'_>) -> Result<T>>(draw: F) -> Hinted<F> {
    Hinted(draw)
}

impl<T, F> Codec<'_, T> for Hinted<F> {
    const FACTS: Facts = Facts::NONE;
    carries_nothing!(T);
}

impl<T, F: Fn(&mut Source<'_>) -> Result<T>> Draw<T> for Hinted<F> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        self.0(source)
    }
}

fn draw_list<T, E: Draw<T> + Clone>(
    source: &mut Source<'_>,
    codec: &E,
    count: usize,
    draw: impl Fn(&mut Source<'_>, &E, usize) -> Result<T>,
) -> Result<Vec<T>> {
    source.spend(count)?;
    let mut codec = codec.clone();
    let mut next = |source: &mut Source<'_>, index| {
        let element = draw(source, &codec, index)?;
        codec.advance(&element).map(|()| element)
    };
    source.deeper(|source| {
        (0..count).map(|index| next(source, index).map_err(|error| error.inside(Segment::Index(index)))).collect()
    })
}

pub(super) fn draw_elements<T>(
    source: &mut Source<'_>,
    codec: &(impl Draw<T> + Clone),
    count: usize,
) -> Result<Vec<T>> {
    // Without a second try for each element, one rare refusal would cost a long list.
    draw_list(source, codec, count, |source, codec, _| source.retry(3, |source| codec.draw(source)))
}

fn draw_collection<C: Collection>(
    source: &mut Source<'_>,
    codec: &(impl Draw<C::Element> + Clone),
    count: usize,
) -> Result<C> {
    source.cover_list(count);
    draw_elements(source, codec, count).and_then(C::from_elements)
}

/// A rule under which any elements will do, once their count is chosen.
pub trait DrawCount: Length {
    /// Chooses it.
    fn count(&self, source: &mut Source<'_>) -> Result<usize>;
    /// Whether the count follows from the size of the range.
    const FILLS: bool = false;
}

impl DrawCount for Count {
    fn count(&self, _: &mut Source<'_>) -> Result<usize> {
        narrow(self.0)
    }
}

impl<P: Number, C> DrawCount for Prefix<P, C> {
    fn count(&self, source: &mut Source<'_>) -> Result<usize> {
        Ok(source.length().min(narrow(P::MAX).unwrap_or(usize::MAX)))
    }
}

impl DrawCount for Chain {
    fn count(&self, source: &mut Source<'_>) -> Result<usize> {
        Ok(1 + source.length().min(8) / 2)
    }
}

macro_rules! any_count {
    ($([$($generic:tt)*] $rule:ty, $fills:literal;)*) => {$(
        impl<$($generic)*> DrawCount for $rule {
            const FILLS: bool = $fills;

            fn count(&self, source: &mut Source<'_>) -> Result<usize> {
                Ok(source.length())
            }
        }
    )*};
}

any_count! {
    [] Free, true;
    [] ToEnd, true;
    [M] Terminator<M>, false;
}

impl<C: Collection, L: DrawCount, E: Draw<C::Element> + Clone> Draw<C> for List<L, E> {
    fn draw(&self, source: &mut Source<'_>) -> Result<C> {
        let count = self.0.count(source)?;
        draw_collection(source, &self.1, count)
    }

    fn draw_sized(&self, source: &mut Source<'_>, size: usize) -> Result<C> {
        let count = if size == 0 { Some(0) } else { E::FACTS.size.and_then(|each| size.checked_div(each)) };
        match count.filter(|_| L::FILLS) {
            Some(count) => draw_collection(source, &self.1, count),
            None => self.draw(source),
        }
    }
}

impl<C: Collection, E: Draw<C::Element> + Clone, F: Fn(&C::Element) -> bool> Draw<C> for List<Until<F>, E> {
    fn draw(&self, source: &mut Source<'_>) -> Result<C> {
        let count = 1 + source.length();
        let elements = draw_list(source, &self.1, count, |source, codec, index| {
            retry(source, |source| {
                let element = Some(codec.draw(source)?).filter(|element| self.0.0(element) == (index + 1 == count));
                element.ok_or_else(|| Error::invalid("no element was found that ends the list just there"))
            })
        });
        elements.and_then(C::from_elements)
    }
}

impl<'a, T, P, L: DrawCount + Clone, E: Draw<T> + Clone> Draw<LazyTable<'a, T, P>> for Table<L, E> {
    fn draw(&self, source: &mut Source<'_>) -> Result<LazyTable<'a, T, P>> {
        Draw::<Vec<T>>::draw(&List(self.0.clone(), self.1.clone()), source).map(LazyTable::from)
    }

    fn draw_sized(&self, source: &mut Source<'_>, size: usize) -> Result<LazyTable<'a, T, P>> {
        Draw::<Vec<T>>::draw_sized(&List(self.0.clone(), self.1.clone()), source, size).map(LazyTable::from)
    }
}
