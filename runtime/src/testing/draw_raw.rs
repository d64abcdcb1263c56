//! Bytes and text that their length rule accepts.

use super::Source;
use super::draw::{Draw, DrawCount};
use crate::Result;
use crate::wire::basics::arithmetic::narrow;
use crate::wire::codec::{
    Count, Filled, Free, Latin1, Native, Prefix, Raw, RawValue, Terminator, ToEnd, Utf16, Wrapped,
};
use crate::wire::codec::{Decode, Encode};
use crate::wire::fields::magic::Magic;
use crate::wire::{ByteOrder, Number};
use alloc::{boxed::Box, rc::Rc, string::String, sync::Arc, vec::Vec};

/// Bytes or text in the encoding `E`.
pub trait DrawRaw<E>: RawValue<'static, E> {
    /// A value of `units` units, which holds none of the bytes in `shunned` as a character.
    fn draw_raw(source: &mut Source<'_>, units: usize, shunned: &[u8]) -> Self;
}

impl DrawRaw<Native> for Vec<u8> {
    fn draw_raw(source: &mut Source<'_>, units: usize, shunned: &[u8]) -> Self {
        let allowed = |byte: u8| (0..=u8::MAX).map(|step| byte.wrapping_add(step)).find(|byte| !shunned.contains(byte));
        (0..units).map(|_| allowed(source.byte()).unwrap_or_default()).collect()
    }
}

/// Text of `units` units, with characters from `alphabet`, each of which takes `len` units.
fn draw_text(
    source: &mut Source<'_>,
    mut units: usize,
    shunned: &[u8],
    alphabet: &[char],
    len: fn(char) -> usize,
) -> String {
    let is_allowed = |character: &char| u8::try_from(*character).ok().is_none_or(|byte| !shunned.contains(&byte));
    let mut text = String::new();
    while units > 0 {
        let wanted = alphabet[source.index(alphabet.len())];
        let character =
            [wanted, 'a', 'b'].into_iter().filter(is_allowed).find(|other| len(*other) <= units).unwrap_or('c');
        units -= len(character);
        text.push(character);
    }
    text
}

const LATIN1: [char; 10] = ['a', 'b', 'Z', '0', ' ', '"', '\n', '\0', 'é', 'ÿ'];
const UNICODE: [char; 12] = ['a', 'b', 'Z', '0', ' ', '"', '\n', '\0', 'é', 'Ж', '€', '𝄞'];

impl DrawRaw<Native> for String {
    fn draw_raw(source: &mut Source<'_>, units: usize, shunned: &[u8]) -> Self {
        draw_text(source, units, shunned, &UNICODE, char::len_utf8)
    }
}

impl DrawRaw<Latin1> for String {
    fn draw_raw(source: &mut Source<'_>, units: usize, shunned: &[u8]) -> Self {
        draw_text(source, units, shunned, &LATIN1, |_| 1)
    }
}

impl DrawRaw<Utf16> for String {
    fn draw_raw(source: &mut Source<'_>, units: usize, shunned: &[u8]) -> Self {
        draw_text(source, units, shunned, &UNICODE, char::len_utf16)
    }
}

/// Most encodings have a byte for each of these.
impl<E: crate::TextEncoding> DrawRaw<Wrapped<E>> for String {
    fn draw_raw(source: &mut Source<'_>, units: usize, shunned: &[u8]) -> Self {
        draw_text(source, units, shunned, &['A', 'B', 'Z', '0', ' '], |_| 1)
    }
}

macro_rules! holders {
    ($($owner:ty: $($type:ty),+;)*) => {$($(
        impl DrawRaw<Native> for $type {
            fn draw_raw(source: &mut Source<'_>, units: usize, shunned: &[u8]) -> Self {
                <$owner as DrawRaw<Native>>::draw_raw(source, units, shunned).into()
            }
        }
    )+)*};
}

holders! {
    Vec<u8>: Box<[u8]>, Rc<[u8]>, Arc<[u8]>;
    String: Box<str>, Rc<str>, Arc<str>;
}

fn draw_units<T: DrawRaw<E>, E>(source: &mut Source<'_>, units: usize, shunned: &[u8]) -> Result<T> {
    source.cover_list(units);
    // A byte costs far less than an element, and a bitmap should not use up the budget.
    source.spend(units / 4).map(|()| T::draw_raw(source, units, shunned))
}

macro_rules! by_count {
    ($([$($generic:tt)*] $rule:ty;)*) => {$(
        impl<E, T: DrawRaw<E>, $($generic)*> Draw<T> for Raw<$rule, E> {
            fn draw(&self, source: &mut Source<'_>) -> Result<T> {
                let units = self.0.count(source)?;
                draw_units(source, units, &[])
            }

            fn draw_sized(&self, source: &mut Source<'_>, size: usize) -> Result<T> {
                if <$rule>::FILLS { draw_units(source, size / T::UNIT, &[]) } else { self.draw(source) }
            }
        }
    )*};
}

by_count! {
    [] Count;
    [] Free;
    [] ToEnd;
    [P: Number, C: Decode<'static, P> + Encode<'static, P>] Prefix<P, C>;
}

impl<E, T: DrawRaw<E>, M: Magic> Draw<T> for Raw<Terminator<M>, E> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        let units = source.length();
        draw_units(source, units, self.0.0.bytes(Some(ByteOrder::Big))?.as_ref())
    }
}

impl<E, T: DrawRaw<E>> Draw<T> for Raw<Filled, E> {
    fn draw(&self, source: &mut Source<'_>) -> Result<T> {
        let units = source.index((narrow::<usize>(self.0.0)? / T::UNIT).saturating_add(1));
        draw_units(source, units, &[self.0.1])
    }
}
