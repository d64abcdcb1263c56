//! The types that have a binary form of their own, with the codecs that only they use.

mod auto;
mod containers;
#[cfg(feature = "deflate")]
pub mod deflate;
mod digits;
mod exp_golomb;
pub(crate) mod implied;
mod int24;
pub mod kept;
pub mod lazy;
mod nul_padded;
mod numbers;
mod or_bytes;
pub mod packed;
pub mod padding;
mod pointers;
pub mod position;
pub mod region;
mod shared;
mod varint;

pub use auto::Auto;
pub use digits::Digits;
pub use exp_golomb::{ExpGolomb, SignedExpGolomb};
pub use implied::Implied;
pub use int24::{I24, U24};
pub use nul_padded::NulPadded;
pub use or_bytes::{OrBytes, Unparsed};
pub use shared::Shared;
pub use varint::{Leb128, Padded, Sleb128, Vlq};

/// Makes a type compare and hash as `$key` does, since the rest of it is only the form in which it was read.
macro_rules! compares_by {
    ([$($generic:tt)*] $type:ty, |$this:ident| $key:expr $(, $inner:ident)?) => {
        impl<$($generic)*> PartialEq for $type where $($inner: PartialEq)? {
            fn eq(&self, other: &Self) -> bool {
                ({ let $this = self; $key }) == ({ let $this = other; $key })
            }
        }

        impl<$($generic)*> Eq for $type where $($inner: Eq)? {}

        #[allow(clippy::non_canonical_partial_ord_impl, reason = "what it holds may have no total order")]
        impl<$($generic)*> PartialOrd for $type where $($inner: PartialOrd)? {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                PartialOrd::partial_cmp(&{ let $this = self; $key }, &{ let $this = other; $key })
            }
        }

        impl<$($generic)*> Ord for $type where $($inner: Ord)? {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                Ord::cmp(&{ let $this = self; $key }, &{ let $this = other; $key })
            }
        }

        impl<$($generic)*> core::hash::Hash for $type where $($inner: core::hash::Hash)? {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                let $this = self;
                core::hash::Hash::hash(&$key, state);
            }
        }
    };
}

/// Lets a type with a field `value: T` stand in for that value.
macro_rules! stands_for_value {
    ([$($generic:tt)*] $type:ty) => {
        crate::wire::types::compares_by!([$($generic)*] $type, |this| &this.value, T);

        impl<$($generic)*> core::ops::Deref for $type {
            type Target = T;

            #[inline]
            fn deref(&self) -> &T {
                &self.value
            }
        }

        impl<$($generic)*> core::ops::DerefMut for $type {
            #[inline]
            fn deref_mut(&mut self) -> &mut T {
                &mut self.value
            }
        }

        impl<$($generic)*> From<T> for $type {
            fn from(value: T) -> Self {
                Self::new(value)
            }
        }

        impl<$($generic)*> Default for $type where T: Default {
            fn default() -> Self {
                Self::new(T::default())
            }
        }

        impl<$($generic)*> core::fmt::Debug for $type where T: core::fmt::Debug {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.value.fmt(f)
            }
        }
    };
}

/// Makes a tuple struct around one integer a [`Number`](crate::Number), with the items `$more`.
macro_rules! wraps_integer {
    ($name:ident($inner:ty) $($more:item)*) => {
        impl crate::wire::Number for $name {
            const MIN: i128 = <$inner>::MIN as i128;
            const MAX: i128 = <$inner>::MAX as i128;
            $($more)*

            #[inline]
            fn to_number(self) -> i128 {
                self.0.into()
            }

            #[inline]
            fn from_number(number: i128) -> Self {
                Self(number as $inner)
            }
        }

        impl From<$inner> for $name {
            fn from(number: $inner) -> Self {
                Self(number)
            }
        }

        impl From<$name> for $inner {
            fn from(number: $name) -> Self {
                number.0
            }
        }

        impl core::fmt::Display for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}
use {compares_by, stands_for_value, wraps_integer};
