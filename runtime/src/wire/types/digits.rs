//! Numbers written as text.

use super::compares_by;
use crate::wire::basics::arithmetic::narrow;
use crate::wire::trace::Value;
use crate::wire::{Error, Mode, Number, Order, Reader, Result, Schema, Writer};
use core::{fmt, ops::Range};

/// A number as ASCII digits in the base `RADIX`, in a field of `N` bytes.
///
/// Spaces may come before the digits, and spaces or NULs after them. A blank field is 0. It remembers its spelling,
/// which is no part of its value. A new one has leading zeros, and ends in `NULS` NULs if it has room.
///
/// ```
/// use byteloom::{Digits, Schema};
///
/// type Mode = Digits<8, 8, 1>;
/// assert_eq!(Mode::from_bytes(b"   644 \0")?.get(), 0o644);
/// assert_eq!(Mode::new(0o755)?.to_bytes()?, b"0000755\0");
/// # Ok::<(), byteloom::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Digits<const N: usize, const RADIX: u32 = 10, const NULS: usize = 0>([u8; N]);

compares_by!([const N: usize, const RADIX: u32, const NULS: usize] Digits<N, RADIX, NULS>, |this| this.get());

impl<const N: usize, const RADIX: u32, const NULS: usize> Digits<N, RADIX, NULS> {
    /// `number`, spelt afresh.
    ///
    /// # Errors
    /// If it has too many digits.
    pub fn new(number: u64) -> Result<Self> {
        narrow(number.into())
    }

    /// The number.
    pub fn get(self) -> u64 {
        self.parse().unwrap_or_default()
    }

    fn digits(&self) -> Range<usize> {
        let end = self.0.iter().rposition(|byte| !matches!(byte, b' ' | 0)).map_or(0, |last| last + 1);
        self.0[..end].iter().take_while(|byte| **byte == b' ').count()..end
    }

    fn parse(&self) -> Option<u64> {
        const { assert!(2 <= RADIX && RADIX <= 36 && NULS < N, "`Digits` needs a base from 2 to 36, and room for a digit") };
        self.0[self.digits()].iter().try_fold(0_u64, |number, byte| {
            number.checked_mul(RADIX.into())?.checked_add(char::from(*byte).to_digit(RADIX)?.into())
        })
    }

    fn len_of(number: u64) -> usize {
        number.checked_ilog(RADIX.into()).unwrap_or(0) as usize + 1
    }

    /// Fills `span` with the digits of `number`.
    fn spelt(mut self, span: Range<usize>, mut number: u64) -> Self {
        let is_lowercase = self.0.iter().any(u8::is_ascii_lowercase);
        for byte in self.0[span].iter_mut().rev() {
            let digit = char::from_digit((number % u64::from(RADIX)) as u32, RADIX).unwrap_or('0') as u8;
            *byte = if is_lowercase { digit } else { digit.to_ascii_uppercase() };
            number /= u64::from(RADIX);
        }
        self
    }
}

impl<const N: usize, const RADIX: u32, const NULS: usize> Number for Digits<N, RADIX, NULS> {
    const MIN: i128 = 0;
    const MAX: i128 = match (RADIX as u64).checked_pow(N as u32) {
        Some(limit) => limit as i128 - 1,
        None => u64::MAX as i128,
    };

    fn to_number(self) -> i128 {
        self.get().into()
    }

    fn from_number(number: i128) -> Self {
        Self([0; N]).spelt(0..Self::len_of(number as u64).clamp(N - NULS, N), number as u64)
    }

    fn with_number(self, number: i128) -> Self {
        let (Range { start, end }, len) = (self.digits(), Self::len_of(number as u64));
        let has_zeros = end - start > Self::len_of(self.get());
        let span = match () {
            () if number == self.to_number() => return self,
            () if end == 0 => return Self::from_number(number),
            () if start > 0 && len <= end => end - len..end,
            // As in `ar`, spaces make up the width.
            () if start == 0 && !has_zeros && self.0.get(end) == Some(&b' ') && self.0[N - 1] == b' ' => 0..len,
            () if len <= end => 0..end,
            () => return Self::from_number(number),
        };
        let mut spelt = self.spelt(span.clone(), number as u64);
        (0..end).filter(|index| !span.contains(index)).for_each(|index| spelt.0[index] = b' ');
        spelt
    }
}

impl<const N: usize, const RADIX: u32, const NULS: usize> Default for Digits<N, RADIX, NULS> {
    fn default() -> Self {
        Self::from_number(0)
    }
}

impl<const N: usize, const RADIX: u32, const NULS: usize> fmt::Debug for Digits<N, RADIX, NULS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

impl<'de, const N: usize, const RADIX: u32, const NULS: usize> Schema<'de> for Digits<N, RADIX, NULS> {
    type Params = ();
    const SIZE: Option<usize> = Some(N);

    fn __read(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
        let (at, digits) = (reader.position(), Self(reader.value(mode.order(), ())?));
        let refusal =
            || Error::invalid(format_args!("\"{}\" is no number in base {RADIX}", digits.0.escape_ascii())).at(at);
        let number = digits.parse().ok_or_else(refusal)?;
        reader.note(mode, || Value::Integer(number.into()));
        Ok(digits)
    }

    fn __write(&self, writer: &mut Writer, _: Order, (): ()) -> Result<()> {
        writer.put(&self.0);
        Ok(())
    }
}

/// As its spelling.
#[cfg(feature = "serde")]
impl<const N: usize, const RADIX: u32, const NULS: usize> serde::Serialize for Digits<N, RADIX, NULS> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(str::from_utf8(&self.0).unwrap_or_default())
    }
}

#[cfg(feature = "serde")]
impl<'de, const N: usize, const RADIX: u32, const NULS: usize> serde::Deserialize<'de> for Digits<N, RADIX, NULS> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_bytes(alloc::string::String::deserialize(deserializer)?.as_bytes()).map_err(serde::de::Error::custom)
    }
}
