//! A part that may not parse.

use super::compares_by;
use crate::wire::fields::choice::expect_none;
use crate::wire::output::range::{close_range, open_range, require_end};
use crate::wire::trace::Value;
use crate::wire::{Error, Mode, Order, Reader, Result, Schema, Writer};
use alloc::vec::Vec;

/// What an error takes, but for a long path.
const ERROR_SIZE: usize = 192;

/// The rest of a sized range: a `T` if those bytes are exactly one, and otherwise the bytes, with the error.
///
/// A limit that is reached inside it stays an error. Writing refuses bytes that would read back as a `T`.
///
/// ```
/// use byteloom::{Auto, OrBytes, Schema};
///
/// #[derive(Schema)]
/// #[schema(big)]
/// struct Record(#[schema(size_of = _1)] Auto<u8>, OrBytes<u16>);
///
/// assert_eq!(Record::from_bytes(&[2, 0, 7])?.1, OrBytes::Value(7));
/// let OrBytes::Bytes(odd) = Record::from_bytes(&[1, 7])?.1 else { panic!() };
/// assert_eq!(odd.error().unwrap().to_string(), "at 0x1: needs 2 bytes, 1 left");
/// # Ok::<(), byteloom::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum OrBytes<T> {
    /// It parsed.
    Value(T),
    /// It did not.
    Bytes(Unparsed),
}

impl<T: Default> Default for OrBytes<T> {
    fn default() -> Self {
        Self::Value(T::default())
    }
}

impl<T> OrBytes<T> {
    /// The value, if it parsed.
    pub fn value(&self) -> Option<&T> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }

    /// The value to edit, if it parsed.
    pub fn value_mut(&mut self) -> Option<&mut T> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }
}

/// The bytes of an [`OrBytes`] that did not parse. Two are equal if their bytes are.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Unparsed {
    /// The bytes.
    pub bytes: Vec<u8>,
    #[cfg_attr(feature = "serde", serde(skip))]
    error: Option<Error>,
}

compares_by!([] Unparsed, |this| &this.bytes);

impl Unparsed {
    /// Why they did not, if they were read. Its path starts inside the field.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }
}

impl From<Vec<u8>> for Unparsed {
    fn from(bytes: Vec<u8>) -> Self {
        Self { bytes, error: None }
    }
}

impl<'de, P: Clone + 'static, T: for<'any> Schema<'any, Params = P>> Schema<'de> for OrBytes<T> {
    type Params = P;
    const __CARRIES: bool = <T as Schema<'de>>::__CARRIES;

    fn __read(reader: &mut Reader<'de>, mode: impl Mode, params: P) -> Result<Self> {
        let (start, bytes) = (reader.position(), reader.remaining());
        let whole = |reader: &mut Reader<'de>| {
            reader
                .value(mode, params)
                .and_then(|value| if reader.rest.is_empty() { Ok(value) } else { Err(reader.unread()) })
        };
        let error = match reader.trial(whole)? {
            Ok(value) => return Ok(Self::Value(value)),
            Err(error) => error.at(start),
        };
        reader.charge_memory(bytes.len() + ERROR_SIZE)?;
        reader.take(bytes.len())?;
        reader.note(mode, || Value::Bytes(bytes.to_vec()));
        Ok(Self::Bytes(Unparsed { bytes: bytes.to_vec(), error: Some(error) }))
    }

    fn __write(&self, writer: &mut Writer, order: Order, params: P) -> Result<()> {
        let outer = open_range(writer);
        match self {
            Self::Value(value) => writer.value(value, order, params)?,
            Self::Bytes(unparsed) => {
                expect_none::<T, P>(writer, order, params, true, "these bytes would read back as a value");
                writer.put(&unparsed.bytes);
            }
        }
        close_range(writer, outer).and_then(|()| require_end(writer))
    }

    fn __carry(&self, params: &mut P) -> Result<()> {
        self.value().map_or(Ok(()), |value| <T as Schema<'de>>::__carry(value, params))
    }
}
