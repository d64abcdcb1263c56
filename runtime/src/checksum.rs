//! Algorithms for `checksum = ..`.
//!
//! Any function from `&[u8]` to an unsigned integer will do. For another CRC, name a `static` from the [`crc`] crate:
//!
//! ```
//! use byteloom::checksum::crc::{CRC_16_MODBUS, Crc};
//! use byteloom::{Auto, Schema};
//!
//! static MODBUS: Crc<u16> = Crc::<u16>::new(&CRC_16_MODBUS);
//!
//! #[derive(Schema)]
//! #[schema(little)]
//! struct Frame {
//!     body: [u8; 9],
//!     #[schema(checksum = MODBUS, over = body)]
//!     crc: Auto<u16>,
//! }
//!
//! assert_eq!(Frame { body: *b"123456789", crc: Auto }.to_bytes()?[9..], [0x37, 0x4B]);
//! # Ok::<(), byteloom::Error>(())
//! ```

pub use crate::wire::layout::Checksum;
pub use crc;

use crate::wire::fields::capacity::{SumType, SumWidth};
use crc::{Crc, NoTable, Table};

macro_rules! crcs {
    ($($width:ty)*) => {$(
        crcs!(@one $width, NoTable);
        crcs!(@one $width, Table<1>);
        crcs!(@one $width, Table<16>);
    )*};
    (@one $width:ty, $table:ty) => {
        impl Checksum for Crc<$width, $table> {
            #[inline]
            fn checksum(&self, bytes: &[u8]) -> u64 {
                Self::checksum(self, bytes).into()
            }
        }

        impl SumWidth for Crc<$width, $table> {
            const LEAST_BITS: u32 = <$width>::LEAST_BITS;
            const MOST_BITS: u32 = <$width>::BITS;
        }
    };
}
crcs!(u8 u16 u32 u64);

macro_rules! algorithms {
    ($($(#[$doc:meta])* $name:ident($bytes:ident) -> $bits:literal $body:block)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name;

        impl Checksum for $name {
            #[inline]
            fn checksum(&self, $bytes: &[u8]) -> u64 {
                u64::from($body)
            }
        }

        impl SumWidth for $name {
            const LEAST_BITS: u32 = $bits;
        }
    )*};
}

// Each has the bits that its results surely take. A plain sum of a few bytes stays small.
algorithms! {
    /// CRC-16/XMODEM: polynomial `0x1021`, starting from zero.
    Crc16Xmodem(bytes) -> 16 { const { &Crc::<u16, Table<16>>::new(&crc::CRC_16_XMODEM) }.checksum(bytes) }
    /// The CRC-32 of PNG, gzip and ZIP.
    Crc32(bytes) -> 32 { const { &Crc::<u32, Table<16>>::new(&crc::CRC_32_ISO_HDLC) }.checksum(bytes) }
    /// The sum of the bytes, modulo 2^8.
    Sum8(bytes) -> 8 { sum(bytes) as u8 }
    /// The sum of the bytes, modulo 2^16.
    Sum16(bytes) -> 9 { sum(bytes) as u16 }
    /// The sum of the bytes, modulo 2^32.
    Sum32(bytes) -> 9 { sum(bytes) }
    /// The byte that brings the sum of the bytes to zero, modulo 2^8.
    NegatedSum8(bytes) -> 8 { (sum(bytes) as u8).wrapping_neg() }
    /// The exclusive or of the bytes.
    Xor8(bytes) -> 8 { bytes.iter().fold(0, |parity, byte| parity ^ byte) }
    /// The checksum of IP, UDP and TCP: the complement of the ones' complement sum of big-endian words.
    Internet(bytes) -> 16 {
        let words = bytes.chunks(2).map(|pair| u16::from_be_bytes([pair[0], pair.get(1).copied().unwrap_or(0)]));
        !words.fold(0_u16, |total, word| {
            let (total, carry) = total.overflowing_add(word);
            total + u16::from(carry)
        })
    }
}

#[inline]
fn sum(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |total, byte| total.wrapping_add(u32::from(*byte)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn algorithms_give_their_published_check_values() {
        let digits = b"123456789";
        assert_eq!(Crc16Xmodem.checksum(digits), 0x31C3);
        assert_eq!(Crc32.checksum(digits), 0xCBF4_3926);
        assert_eq!([Sum8.checksum(digits), Sum16.checksum(digits), Sum32.checksum(&[0xFF; 300])], [0xDD, 0x1DD, 76500]);
        assert_eq!([NegatedSum8.checksum(digits), Xor8.checksum(digits)], [0x23, 0x31]);
        // The worked example of RFC 1071, whose sum is DDF2.
        assert_eq!(Internet.checksum(&[0x00, 0x01, 0xF2, 0x03, 0xF4, 0xF5, 0xF6, 0xF7]), 0x220D);
        assert_eq!(Internet.checksum(&[0x01]), 0xFEFF);
    }
}
