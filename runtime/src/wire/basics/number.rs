//! The types that can hold a count, a size, an offset or a checksum.

use super::Result;
use super::arithmetic::{narrow, widen};
use super::varint::Varint;

/// A whole number in some coding.
///
/// A schema type that implements it can be the `T` of an [`Auto`](crate::Auto) or a [`Kept`](crate::Kept), or a
/// `prefix`, and expressions can do arithmetic on it.
///
/// ```
/// use byteloom::{Number, Schema};
///
/// /// Two decimal digits in one byte.
/// #[derive(Clone, Copy, Debug, PartialEq, Schema)]
/// struct Bcd(#[schema(bits = 4, assert = _0 < 10)] u8, #[schema(bits = 4, assert = _1 < 10)] u8);
///
/// impl Number for Bcd {
///     const MIN: i128 = 0;
///     const MAX: i128 = 99;
///
///     fn to_number(self) -> i128 {
///         (self.0 * 10 + self.1).into()
///     }
///
///     fn from_number(number: i128) -> Self {
///         Self(number as u8 / 10, number as u8 % 10)
///     }
/// }
///
/// #[derive(Schema)]
/// struct Name(#[schema(prefix = Bcd)] String);
///
/// assert_eq!(Name("twelve bytes".into()).to_bytes()?[0], 0x12);
/// # Ok::<(), byteloom::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a whole number",
    label = "not a number",
    note = "use an integer type, or implement `byteloom::Number` for it"
)]
pub trait Number: Copy + 'static {
    /// The least value.
    const MIN: i128;
    /// The greatest value.
    const MAX: i128;

    /// The value.
    fn to_number(self) -> i128;

    /// `number`, which lies between the two bounds, in the first form that holds it.
    fn from_number(number: i128) -> Self;

    /// `number`, in the same form as `self` if that holds it. It lies between the two bounds.
    #[must_use]
    #[inline]
    fn with_number(self, number: i128) -> Self {
        Self::from_number(number)
    }

    /// The bytes of a plain binary integer, which can be filled in without its codec.
    #[doc(hidden)]
    const __BYTES: u8 = 0;

    #[doc(hidden)]
    const __VARINT: Option<Varint> = None;
}

macro_rules! integers {
    ($($type:ty: $bytes:literal),*) => {$(
        impl Number for $type {
            const MIN: i128 = <$type>::MIN as i128;
            const MAX: i128 = <$type>::MAX as i128;
            const __BYTES: u8 = $bytes;

            #[inline]
            fn to_number(self) -> i128 {
                self as i128
            }

            #[inline]
            fn from_number(number: i128) -> Self {
                number as Self
            }
        }
    )*};
}
integers!(u8: 1, u16: 2, u32: 4, u64: 8, usize: 0, i8: 1, i16: 2, i32: 4, i64: 8, i128: 0, isize: 0);

impl Number for bool {
    const MIN: i128 = 0;
    const MAX: i128 = 1;
    const __BYTES: u8 = 1;

    #[inline]
    fn to_number(self) -> i128 {
        self.into()
    }

    #[inline]
    fn from_number(number: i128) -> Self {
        number != 0
    }
}

/// The `T` nearest to zero, which stands in for a number that is absent.
#[inline]
pub fn no_number<T: Number>() -> T {
    T::from_number(0.clamp(T::MIN, T::MAX))
}

/// An argument that can be given for a parameter of type `P`. A whole number is narrowed or widened to suit.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is given where `{P}` is declared",
    label = "does not suit the parameters",
    note = "give one argument for each of the type's `params`, in their order"
)]
pub trait Argument<P> {
    /// The parameter, if the argument fits it.
    fn pass(self) -> Result<P>;
}

impl<T> Argument<T> for T {
    #[inline(always)]
    fn pass(self) -> Result<T> {
        Ok(self)
    }
}

macro_rules! arguments {
    () => {};
    ($first:ty $(, $other:ty)*) => {
        $(arguments!(@one $first, $other); arguments!(@one $other, $first);)*
        arguments!($($other),*);
    };
    (@one $from:ty, $to:ty) => {
        #[diagnostic::do_not_recommend]
        impl Argument<$to> for $from {
            #[inline]
            fn pass(self) -> Result<$to> {
                narrow(widen(&self))
            }
        }
    };
}
arguments!(u8, u16, u32, u64, usize, i8, i16, i32, i64);
