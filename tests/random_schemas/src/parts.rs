//! The types and functions that the attributes of random schemas name.

pub use byteloom::checksum::{Crc16Xmodem, Crc32, Internet, NegatedSum8, Sum8};
pub use byteloom::iff::{Form, Id, Riff};
pub use byteloom::{Anchor, Auto, ByteOrder, Deflate, Digits, ExpGolomb, Generate, I24, Implied, Kept};
pub use byteloom::{KeptRegion, Leb128, NulPadded, OrBytes, Packed, Padded, Padding, Position, Region, Schema, Shared};
pub use byteloom::{Length, Place, SignedExpGolomb, Sleb128, Spot, U24, Vlq, Zlib};
pub use std::collections::{BTreeMap, BTreeSet, VecDeque};
pub use std::{num::NonZeroU8, rc::Rc};

use byteloom::{Collection, Error, Number, Reader, Result, TextEncoding, Transform};

bitflags::bitflags! {
    /// A set for `flags`.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Style: u8 {
        /// The one known bit.
        const BOLD = 1;
    }
}

/// A number in three forms.
#[derive(Clone, Copy, Debug, PartialEq, Schema)]
#[schema(tag = u8)]
pub enum Compact {
    /// Four bytes in all.
    #[schema(tag = 0xFF)]
    Wide(U24),
    /// Three.
    #[schema(tag = 0xFE)]
    Middle(u16),
    /// One.
    #[schema(other)]
    Narrow(u8),
}

impl Number for Compact {
    const MIN: i128 = 0;
    const MAX: i128 = <U24 as Number>::MAX;

    fn to_number(self) -> i128 {
        match self {
            Self::Wide(number) => number.to_number(),
            Self::Middle(number) => number.to_number(),
            Self::Narrow(number) => number.to_number(),
        }
    }

    fn from_number(number: i128) -> Self {
        Self::Narrow(0).with_number(number)
    }

    fn with_number(self, number: i128) -> Self {
        match (self, number) {
            (Self::Narrow(_), ..0xFE) => Self::Narrow(number as u8),
            (Self::Narrow(_) | Self::Middle(_), ..=0xFFFF) => Self::Middle(number as u16),
            _ => Self::Wide(U24::from_number(number)),
        }
    }
}

/// A struct with a place for another's number.
#[derive(Clone, Debug, PartialEq, Schema, Generate)]
pub struct Header {
    /// Anything.
    pub kind: u8,
    /// What `stored` names.
    pub place: Kept<u16>,
}

/// One whose place may say that the number lies in another.
#[derive(Clone, Debug, PartialEq, Schema, Generate)]
pub struct ShortHeader {
    /// What `stored` names.
    #[schema(null = 3)]
    pub place: Kept<u8>,
}

/// One whose place is a bit field.
#[derive(Clone, Debug, PartialEq, Schema, Generate)]
pub struct PackedHeader {
    /// Anything.
    #[schema(bits = 3)]
    pub kind: u8,
    /// What `stored` names.
    #[schema(bits = 13)]
    pub place: Kept<u16>,
}

/// Bytes whose size lies in the place that they are given.
#[derive(Clone, Debug, PartialEq, Schema, Generate)]
#[schema(params(place: Place))]
pub struct Body(#[schema(size_of = _1, stored = place)] pub Auto<u16>, pub Vec<u8>);

/// A value whose shape follows from a struct that it borrows.
#[derive(Clone, Debug, PartialEq, Schema, Generate)]
#[schema(params(word: &Word))]
pub struct Echo(#[schema(count = word.0)] pub Vec<u16>, #[schema(if = word.1)] pub Option<u8>);

/// A collection of the user's own.
#[derive(Clone, Debug, PartialEq)]
pub struct Stack(pub Vec<u16>);

impl Collection for Stack {
    type Element = u16;

    fn from_elements(elements: Vec<u16>) -> Result<Self> {
        Ok(Self(elements.into_iter().rev().collect()))
    }

    fn elements(&self) -> impl AsRef<[u16]> {
        self.0.iter().rev().copied().collect::<Vec<_>>()
    }
}

/// An encoding that has only ASCII, and swaps its cases.
#[derive(Clone, Copy, Debug)]
pub struct Swapped;

impl TextEncoding for Swapped {
    fn decode(&self, bytes: &[u8]) -> Result<String> {
        let text = str::from_utf8(bytes).map_err(Error::invalid)?;
        self.encode(text).map(|bytes| bytes.into_iter().map(char::from).collect())
    }

    fn encode(&self, text: &str) -> Result<Vec<u8>> {
        let swapped = text.bytes().map(|byte| if byte.is_ascii_alphabetic() { byte ^ 0x20 } else { byte });
        if text.is_ascii() { Ok(swapped.collect()) } else { Err(Error::invalid("it is not ASCII")) }
    }
}

/// What `from_end` searches for.
#[derive(Clone, Debug, PartialEq, Schema, Generate)]
#[schema(magic = b"\x02\x01")]
pub struct Trailer(#[schema(prefix = u8)] pub Vec<u8>);

/// A value to be [`Shared`]. It has few values, so that equal ones meet.
#[derive(Clone, Debug, PartialEq, Hash, Schema, Generate)]
pub struct Word(#[schema(assert = _0 < 2, generate = 0..2)] pub u8, pub bool);

/// A pointer to a [`Word`].
#[derive(Clone, Copy, Debug, Schema)]
pub struct Back(#[schema(bits = 1, calc = 1)] Auto<u8>, #[schema(bits = 7)] u8);

impl Number for Back {
    const MIN: i128 = 0;
    const MAX: i128 = 0x7F;

    fn to_number(self) -> i128 {
        self.1.into()
    }

    fn from_number(number: i128) -> Self {
        Self(Auto, number as u8)
    }
}

/// A transform that shows its own end: blocks that follow their length, up to an empty one.
#[derive(Clone, Copy, Debug)]
pub struct Blocks;

impl Transform for Blocks {
    fn unpack(&self, reader: &mut Reader<'_>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        while let len @ 1.. = reader.read::<u8>()? {
            bytes.extend(reader.take(len.into())?);
        }
        Ok(bytes)
    }

    fn pack(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(bytes.chunks(5).flat_map(|block| [&[block.len() as u8], block].concat()).chain([0]).collect())
    }
}

/// A transform that takes the rest of its range.
#[derive(Clone, Copy, Debug)]
pub struct Reversed;

impl Transform for Reversed {
    fn unpack(&self, reader: &mut Reader<'_>) -> Result<Vec<u8>> {
        self.pack(reader.take(reader.remaining().len())?)
    }

    fn pack(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(bytes.iter().rev().copied().collect())
    }
}

/// A checksum with an argument.
pub fn seeded(bytes: &[u8], seed: u8) -> u8 {
    bytes.iter().fold(seed, |sum, byte| sum.rotate_left(1) ^ byte)
}

/// A codec for `with`: a count, and then inverted bytes.
pub mod inverted {
    use byteloom::{Error, Reader, Result, Writer};

    /// Reads them.
    pub fn read(reader: &mut Reader<'_>) -> Result<Vec<u8>> {
        let count = usize::from(reader.read::<u8>()?);
        let bytes = reader.take(count)?;
        reader.charge_memory(count).map(|()| bytes.iter().map(|byte| !byte).collect())
    }

    /// Writes them.
    pub fn write(bytes: &[u8], writer: &mut Writer) -> Result<()> {
        writer.write(&u8::try_from(bytes.len()).map_err(Error::invalid)?)?;
        bytes.iter().try_for_each(|byte| writer.write(&!byte))
    }
}
