//! Values that are one stretch of bytes: byte strings, and text in each encoding.

use super::Collection;
use crate::wire::basics::order::order_for;
use crate::wire::trace::Value;
use crate::wire::{ByteOrder, Error, Mode, Order, Reader, Result};
use alloc::{borrow::Cow, boxed::Box, format, rc::Rc, string::String, vec::Vec};

/// An encoding for `text = ..`. Writing checks that the bytes decode to the same text.
///
/// ```
/// use byteloom::{Error, Result, Schema, TextEncoding};
///
/// /// Letters as their places in the alphabet.
/// #[derive(Clone)]
/// struct Ordinals;
///
/// impl TextEncoding for Ordinals {
///     fn decode(&self, bytes: &[u8]) -> Result<String> {
///         bytes.iter().map(|n| ('A'..='Z').nth((*n).into()).ok_or(Error::invalid("no letter"))).collect()
///     }
///
///     fn encode(&self, text: &str) -> Result<Vec<u8>> {
///         Ok(text.bytes().map(|letter| letter.wrapping_sub(b'A')).collect())
///     }
/// }
///
/// #[derive(Schema)]
/// struct Word(#[schema(prefix = u8, text = Ordinals)] String);
///
/// assert_eq!(Word::from_bytes(&[2, 7, 8])?.0, "HI");
/// assert!(Word("hi".into()).to_bytes().is_err());
/// # Ok::<(), byteloom::Error>(())
/// ```
pub trait TextEncoding {
    /// The text that `bytes` stand for.
    ///
    /// # Errors
    /// If they stand for none.
    fn decode(&self, bytes: &[u8]) -> Result<String>;

    /// The bytes of `text`. Lengths count these.
    ///
    /// # Errors
    /// If it has a character that the encoding lacks.
    fn encode(&self, text: &str) -> Result<Vec<u8>>;
}

/// The user's encoding.
#[derive(Clone, Copy, Debug)]
pub struct Wrapped<E>(pub E);

/// Bytes as they are, and text as UTF-8.
#[derive(Clone, Copy, Debug)]
pub struct Native;

/// Text with one byte for each of the first 256 characters.
#[derive(Clone, Copy, Debug)]
pub struct Latin1;

/// Text in 16-bit units, in the byte order in force.
#[derive(Clone, Copy, Debug)]
pub struct Utf16;

/// A value that has a length, which `count` and its like refer to.
#[diagnostic::on_unimplemented(message = "`{Self}` has no count", note = "use a collection, bytes or text")]
pub trait Len<E> {
    /// Its elements, or its units in `encoding`.
    fn len_in(&self, encoding: &E) -> Result<usize>;
}

/// The length of `value` in `encoding`.
#[inline]
pub fn len_of<E>(value: &impl Len<E>, encoding: E) -> Result<i128> {
    value.len_in(&encoding).map(|len| len as i128)
}

/// Likewise for an option, which has none if it is absent.
#[inline]
pub fn len_if_any<E>(value: &Option<impl Len<E>>, encoding: E) -> Result<i128> {
    value.as_ref().map_or(Ok(0), |value| len_of(value, encoding))
}

macro_rules! lengths {
    ($([$($generic:tt)*] $encoding:ty: $($type:ty),+ = |$value:ident, $coding:pat_param| $len:expr;)*) => {
        $(lengths!(@each [$($generic)*] $encoding: [$($type),+] |$value, $coding| $len);)*
    };
    (@each $generics:tt $encoding:ty: [$($type:ty),+] |$value:ident, $coding:pat_param| $len:expr) => {
        $(lengths!(@one $generics $encoding: $type, |$value, $coding| $len);)+
    };
    (@one [$($generic:tt)*] $encoding:ty: $type:ty, |$value:ident, $coding:pat_param| $len:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generic)*> Len<$encoding> for $type {
            #[inline]
            fn len_in(&self, $coding: &$encoding) -> Result<usize> {
                let $value = self;
                Ok($len)
            }
        }
    };
}

/// Counts the elements of a collection.
#[derive(Clone, Copy, Debug)]
pub struct Elementwise;

lengths! {
    [C: Collection] Elementwise: C = |list, _| list.elements().as_ref().len();
    [] Native: Vec<u8>, &[u8], Cow<'_, [u8]>, Box<[u8]>, Rc<[u8]> = |bytes, _| bytes.len();
    [] Native: String, &str, Cow<'_, str>, Box<str>, Rc<str> = |text, _| text.len();
    [] Latin1: String = |text, _| text.chars().count();
    [] Utf16: String = |text, _| text.encode_utf16().count();
    [E: TextEncoding] Wrapped<E>: String = |text, encoding| encoding.0.encode(text)?.len();
}
#[cfg(target_has_atomic = "ptr")]
lengths! { [] Native: alloc::sync::Arc<[u8]>, alloc::sync::Arc<str> = |bytes, _| bytes.len(); }

/// A value that is one stretch of bytes in the encoding `E`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not bytes or text in this encoding",
    note = "`text` needs a `String`; `fill` needs a `String`, `&str`, `Vec<u8>` or `&[u8]`"
)]
pub trait RawValue<'de, E>: Sized {
    /// The bytes in a unit of its count.
    const UNIT: usize = 1;
    /// Converts `bytes`, which lie at `at`.
    fn from_raw(encoding: &E, reader: &mut Reader<'de>, mode: impl Mode, at: usize, bytes: &'de [u8]) -> Result<Self>;
    /// Its bytes.
    fn to_raw(&self, encoding: &E, order: Order) -> Result<Cow<'_, [u8]>>;
}

impl<'de: 'a, 'a> RawValue<'de, Native> for &'a [u8] {
    #[inline]
    fn from_raw(_: &Native, reader: &mut Reader<'de>, mode: impl Mode, _: usize, bytes: &'de [u8]) -> Result<Self> {
        reader.note(mode, || Value::Bytes(bytes.to_vec()));
        Ok(bytes)
    }

    #[inline]
    fn to_raw(&self, _: &Native, _: Order) -> Result<Cow<'_, [u8]>> {
        Ok(Cow::Borrowed(self))
    }
}

impl<'de> RawValue<'de, Native> for Vec<u8> {
    #[inline]
    fn from_raw(_: &Native, reader: &mut Reader<'de>, mode: impl Mode, at: usize, bytes: &'de [u8]) -> Result<Self> {
        reader.charge_memory(bytes.len())?;
        <&[u8]>::from_raw(&Native, reader, mode, at, bytes).map(<[u8]>::to_vec)
    }

    #[inline]
    fn to_raw(&self, _: &Native, _: Order) -> Result<Cow<'_, [u8]>> {
        Ok(Cow::Borrowed(self))
    }
}

impl<'de: 'a, 'a> RawValue<'de, Native> for &'a str {
    #[inline]
    fn from_raw(_: &Native, reader: &mut Reader<'de>, mode: impl Mode, at: usize, bytes: &'de [u8]) -> Result<Self> {
        let text = str::from_utf8(bytes).map_err(|error| Error::invalid("not UTF-8").at(at + error.valid_up_to()))?;
        reader.note(mode, || Value::Text(text.into()));
        Ok(text)
    }

    #[inline]
    fn to_raw(&self, _: &Native, _: Order) -> Result<Cow<'_, [u8]>> {
        Ok(Cow::Borrowed(self.as_bytes()))
    }
}

impl<'de> RawValue<'de, Native> for String {
    #[inline]
    fn from_raw(_: &Native, reader: &mut Reader<'de>, mode: impl Mode, at: usize, bytes: &'de [u8]) -> Result<Self> {
        reader.charge_memory(bytes.len())?;
        <&str>::from_raw(&Native, reader, mode, at, bytes).map(Self::from)
    }

    #[inline]
    fn to_raw(&self, _: &Native, _: Order) -> Result<Cow<'_, [u8]>> {
        Ok(Cow::Borrowed(self.as_bytes()))
    }
}

impl<'de> RawValue<'de, Latin1> for String {
    fn from_raw(_: &Latin1, reader: &mut Reader<'de>, mode: impl Mode, _: usize, bytes: &'de [u8]) -> Result<Self> {
        reader.charge_memory(2 * bytes.len())?;
        let text: Self = bytes.iter().copied().map(char::from).collect();
        reader.note(mode, || Value::Text(text.clone()));
        Ok(text)
    }

    fn to_raw(&self, _: &Latin1, _: Order) -> Result<Cow<'_, [u8]>> {
        let encode =
            |character| u8::try_from(character).map_err(|_| Error::invalid(format!("{character:?} is not Latin-1")));
        self.chars().map(encode).collect::<Result<Vec<_>>>().map(Cow::Owned)
    }
}

impl<'de> RawValue<'de, Utf16> for String {
    const UNIT: usize = 2;

    fn from_raw(_: &Utf16, reader: &mut Reader<'de>, mode: impl Mode, at: usize, bytes: &'de [u8]) -> Result<Self> {
        let order = order_for(2, mode.order())?;
        reader.charge_memory(2 * bytes.len())?;
        let (mut text, mut offset) = (Self::with_capacity(bytes.len() / 2), at);
        for character in char::decode_utf16(bytes.chunks_exact(2).map(|unit| order.get(unit) as u16)) {
            let character = character.map_err(|_| Error::invalid("not UTF-16").at(offset))?;
            offset += 2 * character.len_utf16();
            text.push(character);
        }
        reader.note(mode, || Value::Text(text.clone()));
        Ok(text)
    }

    fn to_raw(&self, _: &Utf16, order: Order) -> Result<Cow<'_, [u8]>> {
        let to_bytes = if order_for(2, order)? == ByteOrder::Big { u16::to_be_bytes } else { u16::to_le_bytes };
        Ok(Cow::Owned(self.encode_utf16().flat_map(to_bytes).collect()))
    }
}

impl<'de, E: TextEncoding> RawValue<'de, Wrapped<E>> for String {
    fn from_raw(
        encoding: &Wrapped<E>,
        reader: &mut Reader<'de>,
        mode: impl Mode,
        at: usize,
        bytes: &'de [u8],
    ) -> Result<Self> {
        let text = encoding.0.decode(bytes).map_err(|error| error.at(at))?;
        reader.charge_memory(text.capacity())?;
        reader.note(mode, || Value::Text(text.clone()));
        Ok(text)
    }

    fn to_raw(&self, encoding: &Wrapped<E>, _: Order) -> Result<Cow<'_, [u8]>> {
        let bytes = encoding.0.encode(self)?;
        let is_same = encoding.0.decode(&bytes).is_ok_and(|back| back == *self);
        if is_same {
            Ok(Cow::Owned(bytes))
        } else {
            Err(Error::ambiguous("its encoding would read back as other text"))
        }
    }
}

/// Types that are made from a borrowed slice, at the cost of so many copies of it.
macro_rules! holders {
    ($($type:ty: $slice:ty, $copies:literal;)*) => {$(
        impl<'de: 'a, 'a> RawValue<'de, Native> for $type {
            #[inline]
            fn from_raw(_: &Native, reader: &mut Reader<'de>, mode: impl Mode, at: usize, bytes: &'de [u8]) -> Result<Self> {
                reader.charge_memory(bytes.len() * $copies)?;
                <&$slice>::from_raw(&Native, reader, mode, at, bytes).map(Self::from)
            }

            #[inline]
            fn to_raw(&self, _: &Native, _: Order) -> Result<Cow<'_, [u8]>> {
                Ok(Cow::Borrowed(<$slice as AsRef<[u8]>>::as_ref(self)))
            }
        }
    )*};
}

holders! {
    Cow<'a, [u8]>: [u8], 0;
    Cow<'a, str>: str, 0;
    Box<[u8]>: [u8], 1;
    Box<str>: str, 1;
    Rc<[u8]>: [u8], 1;
    Rc<str>: str, 1;
}
#[cfg(target_has_atomic = "ptr")]
holders! {
    alloc::sync::Arc<[u8]>: [u8], 1;
    alloc::sync::Arc<str>: str, 1;
}
