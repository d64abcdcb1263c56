//! Integers of three bytes.

use crate::wire::basics::arithmetic::narrow;
use crate::wire::{Error, Number, Result};
use core::fmt;

macro_rules! int24 {
    ($(#[$doc:meta])* $name:ident($inner:ty), $min:expr, $max:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
        pub struct $name($inner);

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <$inner>::deserialize(deserializer)?.try_into().map_err(serde::de::Error::custom)
            }
        }

        impl $name {
            /// The least value.
            pub const MIN: Self = Self($min);
            /// The greatest value.
            pub const MAX: Self = Self($max);

            /// `value`, if it fits.
            pub const fn new(value: $inner) -> Option<Self> {
                if value << 8 >> 8 == value { Some(Self(value)) } else { None }
            }

            /// The value.
            pub const fn get(self) -> $inner {
                self.0
            }

            #[inline]
            pub(super) fn from_be_bytes([a, b, c]: [u8; 3]) -> Self {
                Self(<$inner>::from_be_bytes([a, b, c, 0]) >> 8)
            }

            #[inline]
            pub(super) fn from_le_bytes([a, b, c]: [u8; 3]) -> Self {
                Self::from_be_bytes([c, b, a])
            }

            #[inline]
            pub(super) fn to_be_bytes(self) -> [u8; 3] {
                let [_, a, b, c] = self.0.to_be_bytes();
                [a, b, c]
            }

            #[inline]
            pub(super) fn to_le_bytes(self) -> [u8; 3] {
                let [a, b, c] = self.to_be_bytes();
                [c, b, a]
            }
        }

        impl From<$name> for $inner {
            fn from(value: $name) -> Self {
                value.0
            }
        }

        impl TryFrom<$inner> for $name {
            type Error = Error;

            fn try_from(value: $inner) -> Result<Self> {
                narrow(value.into())
            }
        }

        impl Number for $name {
            const MIN: i128 = $min;
            const MAX: i128 = $max;
            const __BYTES: u8 = 3;

            #[inline]
            fn to_number(self) -> i128 {
                self.0.into()
            }

            #[inline]
            fn from_number(value: i128) -> Self {
                Self((value as $inner) << 8 >> 8)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&self.0, f)
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, f)
            }
        }
    };
}

int24! {
    /// An unsigned integer of three bytes.
    U24(u32), 0, 0xFF_FFFF
}

int24! {
    /// A signed integer of three bytes.
    I24(i32), -0x80_0000, 0x7F_FFFF
}
