//! A fixed-width string that loses nothing.

use crate::wire::plain::Plain;
use crate::wire::trace::Value;
use crate::wire::{ByteOrder, Error, Mode, Order, Reader, Result, Schema, Writer};
use alloc::string::String;
use core::fmt;

/// A string in a field of `N` bytes. It ends at the first NUL, and whatever follows that is kept.
///
/// ```
/// use byteloom::{NulPadded, Schema};
///
/// let name = NulPadded::<6>::from_bytes(b"Hi\0old")?;
/// assert_eq!(name.content(), b"Hi");
/// assert_eq!(name.to_bytes()?, b"Hi\0old");
/// assert_eq!(NulPadded::<6>::new("Hi")?.0, *b"Hi\0\0\0\0");
/// # Ok::<(), byteloom::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NulPadded<const N: usize>(pub [u8; N]);

impl<const N: usize> NulPadded<N> {
    /// `content`, followed by NULs.
    ///
    /// # Errors
    /// If it is longer than `N` bytes or holds a NUL.
    pub fn new(content: impl AsRef<[u8]>) -> Result<Self> {
        let (content, mut field) = (content.as_ref(), [0; N]);
        match field.get_mut(..content.len()) {
            None => {
                return Err(Error::invalid(format_args!("it takes {} bytes, and the field holds {N}", content.len())));
            }
            Some(_) if content.contains(&0) => return Err(Error::ambiguous("it holds a NUL")),
            Some(head) => head.copy_from_slice(content),
        }
        Ok(Self(field))
    }

    /// The bytes before the first NUL.
    pub fn content(&self) -> &[u8] {
        self.0.split(|byte| *byte == 0).next().unwrap_or_default()
    }
}

impl<const N: usize> Default for NulPadded<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> fmt::Debug for NulPadded<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let len = self.0.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1);
        write!(f, "\"{}\"", self.0[..len].escape_ascii())
    }
}

impl<'de, const N: usize> Schema<'de> for NulPadded<N> {
    type Params = ();
    const SIZE: Option<usize> = Some(N);
    const __PLAIN: Plain = Plain::Free;

    fn __read(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
        let field = Self::__load(reader.take(N)?, ByteOrder::Big);
        reader.note(mode, || Value::Text(String::from_utf8_lossy(field.content()).into()));
        Ok(field)
    }

    fn __write(&self, writer: &mut Writer, _: Order, (): ()) -> Result<()> {
        writer.put(&self.0);
        Ok(())
    }

    #[inline]
    fn __load(bytes: &[u8], order: ByteOrder) -> Self {
        Self(Schema::__load(bytes, order))
    }

    #[inline]
    fn __store(&self, bytes: &mut [u8], order: ByteOrder) -> bool {
        self.0.__store(bytes, order)
    }
}

#[cfg(feature = "serde")]
impl<const N: usize> serde::Serialize for NulPadded<N> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.as_slice().serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, const N: usize> serde::Deserialize<'de> for NulPadded<N> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let bytes = alloc::vec::Vec::deserialize(deserializer)?;
        crate::Collection::from_elements(bytes).map(Self).map_err(serde::de::Error::custom)
    }
}
