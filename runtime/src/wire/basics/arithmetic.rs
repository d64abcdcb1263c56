//! Arithmetic in expressions, which the derive widens to `i128` and checks.

use super::{Error, ErrorKind, Number, Result};
use core::marker::PhantomData;

/// A value that arithmetic can start from. `Through` counts references, and only keeps the two cases apart.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a whole number",
    note = "arithmetic in a schema takes integers, `bool` and any `Number`; call a function for any other kind"
)]
pub trait Widen<Through> {
    /// The value, in full.
    fn widen(&self) -> i128;
}

#[diagnostic::do_not_recommend]
impl<T: Number> Widen<()> for T {
    #[inline]
    fn widen(&self) -> i128 {
        self.to_number()
    }
}

#[diagnostic::do_not_recommend]
impl<Through, T: Widen<Through>> Widen<PhantomData<Through>> for &T {
    #[inline]
    fn widen(&self) -> i128 {
        T::widen(self)
    }
}

/// Widens an operand.
#[inline]
pub fn widen<Through>(value: &impl Widen<Through>) -> i128 {
    value.widen()
}

/// Narrows a result, if it fits.
#[inline]
pub fn narrow<T: Number>(value: i128) -> Result<T> {
    in_range(value, T::MIN, T::MAX).map(|()| T::from_number(value))
}

#[inline(always)]
pub(crate) fn in_range(value: i128, min: i128, max: i128) -> Result<()> {
    if min <= value && value <= max { Ok(()) } else { Err(out_of_range(value, min, max)) }
}

#[cold]
#[inline(never)]
fn out_of_range(value: i128, min: i128, max: i128) -> Error {
    ErrorKind::OutOfRange { value, min, max }.into()
}

#[cold]
#[inline(never)]
pub(crate) fn fault(reason: &'static str) -> Error {
    ErrorKind::Arithmetic { reason }.into()
}

#[cold]
#[inline(never)]
fn no_multiple(quantity: i128, unit: i128) -> Error {
    Error::invalid(format_args!("{quantity} is no multiple of its unit, {unit}"))
}

/// Fails unless the two are equal.
#[inline]
pub fn expect(expected: i128, found: i128) -> Result<()> {
    if expected == found { Ok(()) } else { Err(ErrorKind::Mismatch { expected, found }.into()) }
}

/// Checked indexing. It is a method, so that the element is borrowed from the list and not from a reference to that.
pub trait CheckedIndex<T>: AsRef<[T]> {
    /// The element at `index`.
    #[inline]
    fn __element(&self, index: i128) -> Result<&T> {
        let items = self.as_ref();
        in_range(index, 0, items.len().to_number() - 1).map(|()| &items[index as usize])
    }
}

impl<T, L: AsRef<[T]> + ?Sized> CheckedIndex<T> for L {}

const OVERFLOW: &str = "the arithmetic overflows";
const BY_ZERO: &str = "division by zero";

macro_rules! operations {
    ($($name:ident($a:ident, $b:ident) = $checked:expr, $reason:expr;)*) => {$(
        #[doc = concat!("Checked `", stringify!($name), "`.")]
        #[inline]
        pub fn $name($a: i128, $b: i128) -> Result<i128> {
            $checked.ok_or_else(|| fault($reason))
        }
    )*};
}

operations! {
    add(a, b) = a.checked_add(b), OVERFLOW;
    sub(a, b) = a.checked_sub(b), OVERFLOW;
    mul(a, b) = a.checked_mul(b), OVERFLOW;
    div(a, b) = a.checked_div(b), BY_ZERO;
    rem(a, b) = a.checked_rem(b), BY_ZERO;
    shl(a, b) = u32::try_from(b).ok().and_then(|b| 2_i128.checked_pow(b)?.checked_mul(a)), OVERFLOW;
    shr(a, b) = u32::try_from(b).ok().map(|b| a >> b.min(127)), OVERFLOW;
    pow(a, b) = u32::try_from(b).ok().and_then(|b| a.checked_pow(b)), OVERFLOW;
    div_ceil(a, b) = a.checked_div(b).map(|whole| whole + i128::from(a % b != 0 && (a < 0) == (b < 0))), BY_ZERO;
}

/// Checked `next_multiple_of`.
#[inline]
pub fn next_multiple_of(a: i128, b: i128) -> Result<i128> {
    mul(div_ceil(a, b)?, b)
}

/// Checked `neg`.
#[inline]
pub fn neg(a: i128) -> Result<i128> {
    sub(0, a)
}

/// Checked `abs`.
#[inline]
pub fn abs(a: i128) -> Result<i128> {
    a.checked_abs().ok_or_else(|| fault(OVERFLOW))
}

/// How a quantity is stored: `quantity / unit + bias`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub(crate) unit: i128,
    bias: i128,
}

impl Scale {
    /// Stores a quantity as it is.
    pub const ONE: Self = Self { unit: 1, bias: 0 };

    /// Stores any quantity of zero as `number`.
    pub(crate) fn constant(number: i128) -> Self {
        Self { unit: 1, bias: number }
    }

    /// Like [`stored`](Self::stored), for a quantity that is not final, and so may be no multiple yet.
    pub(crate) fn estimate(self, quantity: i128) -> i128 {
        div_ceil(quantity, self.unit).unwrap_or(0).saturating_add(self.bias)
    }

    /// Fails unless `unit` is above zero.
    #[inline]
    pub fn new(unit: i128, bias: i128) -> Result<Self> {
        in_range(unit, 1, i128::MAX).map(|()| Self { unit, bias })
    }

    /// The quantity that `stored` stands for.
    #[inline(always)]
    pub fn quantity(self, stored: i128) -> Result<i128> {
        mul(sub(stored, self.bias)?, self.unit)
    }

    /// The number that stands for `quantity`.
    #[inline(always)]
    pub fn stored(self, quantity: i128) -> Result<i128> {
        if self.unit == 1 {
            return add(quantity, self.bias);
        }
        if quantity % self.unit != 0 {
            return Err(no_multiple(quantity, self.unit));
        }
        add(quantity / self.unit, self.bias)
    }
}
