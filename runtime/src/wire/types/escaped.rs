//! A number with a short form and a long one.

use super::compares_by;
use crate::wire::basics::arithmetic::narrow;
use crate::wire::fields::numbers::Coded;
use crate::wire::trace::Value;
use crate::wire::{Mode, NoParams, Number, Order, Reader, Result, Schema, Writer};
use core::{fmt, marker::PhantomData};

/// A `Short`, unless that is `MARK`, which says that a `Long` follows.
///
/// It keeps the form in which it was read, while that holds the number. The form is no part of its value.
///
/// ```
/// use byteloom::{Escaped, Schema};
///
/// #[derive(Schema)]
/// #[schema(big)]
/// struct Bytes(#[schema(prefix = Escaped<u8, u16, 0xFF>)] Vec<u8>);
///
/// assert_eq!(Bytes(vec![7; 254]).to_bytes()?[..2], [0xFE, 7]);
/// assert_eq!(Bytes(vec![7; 255]).to_bytes()?[..4], [0xFF, 0, 0xFF, 7]);
/// # Ok::<(), byteloom::Error>(())
/// ```
#[derive(Clone, Copy, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Escaped<Short, Long, const MARK: i128> {
    /// The number.
    pub value: Long,
    is_long: bool,
    #[cfg_attr(feature = "serde", serde(skip))]
    short: PhantomData<Short>,
}

compares_by!([Short, Long, const MARK: i128] Escaped<Short, Long, MARK>, |this| &this.value, Long);

impl<Short, Long, const MARK: i128> From<Long> for Escaped<Short, Long, MARK> {
    fn from(value: Long) -> Self {
        Self { value, is_long: false, short: PhantomData }
    }
}

impl<Short, Long: fmt::Debug, const MARK: i128> fmt::Debug for Escaped<Short, Long, MARK> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl<Short: Number, Long: Number, const MARK: i128> Number for Escaped<Short, Long, MARK> {
    const MIN: i128 = Long::MIN;
    const MAX: i128 = Long::MAX;

    fn to_number(self) -> i128 {
        self.value.to_number()
    }

    fn from_number(number: i128) -> Self {
        Long::from_number(number).into()
    }

    fn with_number(self, number: i128) -> Self {
        Self { value: self.value.with_number(number), ..self }
    }
}

impl<'de, Short: Coded<'de>, Long: Coded<'de>, const MARK: i128> Schema<'de> for Escaped<Short, Long, MARK> {
    type Params = ();

    fn __read(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
        let short = reader.value::<Short>(mode.order(), NoParams::NONE)?.to_number();
        let value: Long = if short == MARK { reader.value(mode.order(), NoParams::NONE)? } else { narrow(short)? };
        reader.note(mode, || Value::Integer(value.to_number()));
        Ok(Self { is_long: short == MARK, ..value.into() })
    }

    fn __write(&self, writer: &mut Writer, order: Order, (): ()) -> Result<()> {
        let number = self.value.to_number();
        let is_long = self.is_long || number == MARK || !(Short::MIN..=Short::MAX).contains(&number);
        writer.value(&narrow::<Short>(if is_long { MARK } else { number })?, order, NoParams::NONE)?;
        if is_long { writer.value(&self.value, order, NoParams::NONE) } else { Ok(()) }
    }
}
