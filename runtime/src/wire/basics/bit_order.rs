//! A position within a byte.

use super::{ByteOrder, Error, Result};

/// Which end of each byte a bit stream begins with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BitOrder {
    /// The top.
    #[default]
    MsbFirst,
    /// The bottom.
    LsbFirst,
}

impl BitOrder {
    /// The byte order in which a number is one run of bits.
    pub(crate) fn byte_order(self) -> ByteOrder {
        if self == Self::MsbFirst { ByteOrder::Big } else { ByteOrder::Little }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct BitCursor {
    /// How many bits of the last byte are still to come.
    pub spare: u8,
    pub order: BitOrder,
}

impl BitCursor {
    /// The further bytes that `width` bits reach into, and the bits of the last that are then spare.
    #[inline(always)]
    pub fn after(self, width: u8) -> (usize, u8) {
        (usize::from(width + 7 - self.spare) / 8, self.spare.wrapping_sub(width) & 7)
    }

    #[inline]
    pub fn expect_boundary(self) -> Result<()> {
        if self.spare == 0 {
            Ok(())
        } else {
            Err(Error::ambiguous("it needs whole bytes, but does not lie on a byte boundary"))
        }
    }

    /// A stream has one order. A type that states none inherits it.
    #[inline]
    pub fn expect_order(self, order: BitOrder) -> Result<()> {
        if order == BitOrder::MsbFirst || order == self.order {
            return Ok(());
        }
        Err(Error::ambiguous("it has `lsb_first`, but the bit stream around it has not"))
    }
}
