//! Choosing an enum's variant, and looking ahead.

use super::named::read_aside;
use crate::wire::basics::error_kind::Hex;
use crate::wire::{Error, ErrorKind, Mode, NoParams, Order, Reader, Result, Schema, Writer};
use alloc::{format, string::String, string::ToString};
use core::fmt::Debug;

/// The type of a field that holds a tag of type `G`, which is `G` itself.
#[diagnostic::on_unimplemented(
    message = "this field holds `{Self}`, but the enum's tag is `{G}`",
    label = "not the type of the tag"
)]
pub trait HoldsTag<G> {
    /// The field for `tag`.
    fn from_tag(tag: G) -> Self;
    /// Its tag.
    fn to_tag(self) -> G;
}

impl<G> HoldsTag<G> for G {
    #[inline(always)]
    fn from_tag(tag: G) -> G {
        tag
    }

    #[inline(always)]
    fn to_tag(self) -> G {
        self
    }
}

/// Reads an enum's own tag.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_tag<'de, T: Schema<'de, Params: NoParams>>(reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
    read_aside(reader, "(tag)", mode)
}

/// No variant has `tag`.
#[cold]
#[inline(never)]
pub fn unknown_tag(tag: &dyn Debug) -> Error {
    ErrorKind::NoVariant { found: format!("the tag {tag:?}") }.into()
}

/// No variant's magic, of these `sizes`, comes next.
#[cold]
pub fn unknown_magic(reader: &Reader<'_>, sizes: &[Option<usize>]) -> Error {
    let (shortest, longest) = (sizes.iter().flatten().min(), sizes.iter().flatten().max());
    match shortest.zip(longest) {
        Some((&shortest, _)) if reader.rest.len() < shortest => reader.truncated(shortest),
        Some((_, &longest)) => {
            let found = Hex(&reader.rest[..longest.min(reader.rest.len())]).to_string();
            Error::from(ErrorKind::NoVariant { found }).at(reader.position())
        }
        None => no_variant(),
    }
}

/// No variant's condition holds.
#[cold]
pub fn no_variant() -> Error {
    ErrorKind::NoVariant { found: String::new() }.into()
}

/// Checks that a reader would choose the variant being written.
#[inline]
pub fn expect_variant(chosen: Option<usize>, variant: usize) -> Result<()> {
    if chosen == Some(variant) {
        Ok(())
    } else {
        Err(Error::ambiguous("its tag or condition would not choose this variant"))
    }
}

/// Checks that an option is present just when a reader would look for it.
#[inline]
pub fn expect_presence(condition: bool, present: bool) -> Result<()> {
    match (condition, present) {
        (true, false) => Err(Error::ambiguous("it is `None`, but its condition holds")),
        (false, true) => Err(Error::ambiguous("it is `Some`, but its condition does not hold")),
        _ => Ok(()),
    }
}

/// Computes a field from the next `N` bytes of its range, without taking them.
pub fn peek<const N: usize, T>(reader: &Reader<'_>, look: fn(&[u8; N]) -> T) -> Result<T> {
    reader.rest.first_chunk().map(look).ok_or_else(|| reader.truncated(N))
}

/// Checks, once the bytes are final, that looking ahead from here gives `value`.
pub fn expect_peek<const N: usize, T>(writer: &mut Writer, value: &T, look: fn(&[u8; N]) -> T)
where
    T: Clone + PartialEq + 'static,
{
    let value = value.clone();
    writer.check_later(writer.mark(), "the bytes that follow would give it another value", move |file, at, _| {
        file.get(at..).and_then(<[u8]>::first_chunk).is_some_and(|ahead| look(ahead) == value)
    });
}

/// Whether a variant's `peek` holds for the rest of its range. It looks at `reach` bytes at most.
pub fn sees(reader: &Reader<'_>, look: fn(&[u8]) -> bool, reach: Option<usize>) -> bool {
    match reach {
        Some(reach) if reader.rest.len() >= reach => {}
        Some(_) => reader.want(reader.end + 1),
        None => reader.meet_end(),
    }
    look(reader.rest)
}

/// Checks, once the bytes are final, that a variant's `peek` gives `expected` from here.
pub fn expect_seen(writer: &mut Writer, look: fn(&[u8]) -> bool, expected: bool) {
    writer.check_later(writer.mark(), "its bytes would not choose this variant", move |file, at, _| {
        look(file.get(at..).unwrap_or_default()) == expected
    });
}

/// Checks, once the bytes are final, that a reader which tries for a `T` here is refused.
/// With `is_whole`, a `T` that ends before its range is refused too.
pub(crate) fn expect_none<T, P>(writer: &mut Writer, order: Order, params: P, is_whole: bool, reason: &'static str)
where
    T: for<'de> Schema<'de, Params = P>,
    P: Clone + 'static,
{
    writer.check_reading_later(reason, move |mut reader| match reader.value::<T>(order, params.clone()) {
        Ok(_) => is_whole && !reader.rest.is_empty(),
        Err(error) => !error.is_fatal(),
    });
}
