//! A value that a file may leave out when it is the expected one.

use super::stands_for_value;
use crate::wire::fields::choice::expect_none;
use crate::wire::{Mode, Order, OwnedSchema, Reader, Result, Schema, Writer};

pub(crate) const MISTAKEN_FOR_IMPLIED: &str = "it is left out, but the bytes after it would be taken for it";

/// A `T`, or nothing if the bytes that follow are no `T`. It then has the value of its parameter, an `Option<T>`.
///
/// It is left out when it equals that value, unless the file spelt it out. MIDI's running status is one.
///
/// ```
/// use byteloom::{Implied, Schema};
///
/// #[derive(Clone, Copy, PartialEq, Schema)]
/// struct Status(#[schema(assert = _0 >= 0x80)] u8);
///
/// #[derive(Schema)]
/// #[schema(params(running: Option<Status>), carry(Some(_0.value)))]
/// struct Event(#[schema(args(running))] Implied<Status>, u8);
///
/// #[derive(Schema)]
/// struct Track(#[schema(rest, args(None))] Vec<Event>);
///
/// let mut track = Track::from_bytes(&[0x90, 1, 2, 0x90, 3])?;
/// track.0.push(Event(Status(0x90).into(), 4));
/// assert_eq!(track.to_bytes()?, [0x90, 1, 2, 0x90, 3, 4]);
/// track.0[0].0.value = Status(0x80);
/// assert_eq!(track.to_bytes()?, [0x80, 1, 0x90, 2, 0x90, 3, 4]);
/// # Ok::<(), byteloom::Error>(())
/// ```
#[derive(Clone, Copy)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Implied<T> {
    /// The value, whether it is written or not.
    pub value: T,
    is_spelt_out: bool,
}

impl<T> Implied<T> {
    /// `value`, to be left out wherever it can be.
    pub const fn new(value: T) -> Self {
        Self { value, is_spelt_out: false }
    }
}

stands_for_value!([T] Implied<T>);

impl<'de, T: OwnedSchema + Clone + PartialEq + 'static> Schema<'de> for Implied<T> {
    type Params = Option<T>;

    fn __read(reader: &mut Reader<'de>, mode: impl Mode, implied: Option<T>) -> Result<Self> {
        let spelt_out =
            |reader: &mut Reader<'de>| reader.value(mode, ()).map(|value| Self { value, is_spelt_out: true });
        match implied {
            Some(implied) => Ok(reader.strictly(|reader| reader.trial(spelt_out))?.unwrap_or(Self::new(implied))),
            None => spelt_out(reader),
        }
    }

    fn __write(&self, writer: &mut Writer, order: Order, implied: Option<T>) -> Result<()> {
        if self.is_spelt_out || implied.as_ref() != Some(&self.value) {
            return writer.value(&self.value, order, ());
        }
        expect_none::<T, ()>(writer, order, (), false, MISTAKEN_FOR_IMPLIED);
        Ok(())
    }
}
