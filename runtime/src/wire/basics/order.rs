//! Byte order.

use super::{ErrorKind, Result};

/// The order of the bytes in a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum ByteOrder {
    /// The most significant byte first.
    Big,
    /// The least significant byte first.
    Little,
}

/// The order in force, if any type has stated one.
pub type Order = Option<ByteOrder>;

/// The order for a number of `len` bytes. A single byte needs none.
#[inline]
pub(crate) fn order_for(len: usize, order: Order) -> Result<ByteOrder> {
    match order {
        Some(order) => Ok(order),
        None if len <= 1 => Ok(ByteOrder::Big),
        None => Err(ErrorKind::NoByteOrder.into()),
    }
}

impl ByteOrder {
    /// The number in `bytes`, which are 16 at most.
    #[inline(always)]
    pub(crate) fn get(self, bytes: &[u8]) -> u128 {
        let mut wide = [0; 16];
        match self {
            Self::Big => {
                wide[16 - bytes.len()..].copy_from_slice(bytes);
                u128::from_be_bytes(wide)
            }
            Self::Little => {
                wide[..bytes.len()].copy_from_slice(bytes);
                u128::from_le_bytes(wide)
            }
        }
    }

    /// Fills `bytes`, which are 16 at most, with the low end of `value`.
    #[inline(always)]
    pub(crate) fn set(self, bytes: &mut [u8], value: u128) {
        let len = bytes.len();
        match self {
            Self::Big => bytes.copy_from_slice(&value.to_be_bytes()[16 - len..]),
            Self::Little => bytes.copy_from_slice(&value.to_le_bytes()[..len]),
        }
    }
}
