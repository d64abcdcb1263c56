//! Numbers in other codings, bit streams, transformed bytes and the user's own types.

use byteloom::checksum::{Crc32, Sum8};
use byteloom::{Auto, Collection, Deflate, Digits, Error, ExpGolomb, Generate, Implied, Kept, TextEncoding};
use byteloom::{Leb128, Number, OrBytes, Packed, Padded, Padding, Result, Schema, SignedExpGolomb, Sleb128, Zlib};
use std::collections::BTreeMap;

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Numbers {
    signed: (Sleb128, Zigzag),
    padded: Padded<Leb128>,
    #[schema(generate = 0..5)]
    width: u8,
    #[schema(size = width)]
    narrow: u32,
    #[schema(count_of = words)]
    count: Kept<Digits<4, 8, 1>>,
    #[schema(size_of = words, unchecked = warn)]
    size: Kept<Leb128>,
    #[schema(checksum = Sum8, over = words, null = 0)]
    sum: Kept<u8>,
    words: Vec<u16>,
    #[schema(prefix = ShortOrLong)]
    bytes: Box<[u8]>,
    #[schema(size_of = last, null = 0xFFFF)]
    last_size: Kept<u16>,
    last: OrBytes<(u8, bool)>,
}

/// A `Leb128` whose lowest bit is the sign.
#[derive(Clone, Copy, Debug, PartialEq, Schema, Generate)]
pub struct Zigzag(Leb128);

impl Number for Zigzag {
    const MIN: i128 = i64::MIN as i128;
    const MAX: i128 = i64::MAX as i128;

    fn to_number(self) -> i128 {
        let folded = self.0.to_number();
        (folded >> 1) ^ -(folded & 1)
    }

    fn from_number(number: i128) -> Self {
        Self(Leb128::from_number((number << 1) ^ (number >> 127)))
    }
}

/// A byte, unless that is `FF`, which says that a `u16` follows.
#[derive(Clone, Copy, Debug, PartialEq, Schema)]
#[schema(tag = u8)]
pub enum ShortOrLong {
    /// Any number.
    #[schema(tag = 0xFF)]
    Long(u16),
    /// One below 255.
    #[schema(other)]
    Short(u8),
}

impl Number for ShortOrLong {
    const MIN: i128 = 0;
    const MAX: i128 = 0xFFFF;

    fn to_number(self) -> i128 {
        match self {
            Self::Long(number) => number.into(),
            Self::Short(number) => number.into(),
        }
    }

    fn from_number(number: i128) -> Self {
        if number < 0xFF { Self::Short(number as u8) } else { Self::Long(number as u16) }
    }

    fn with_number(self, number: i128) -> Self {
        if matches!(self, Self::Long(_)) { Self::Long(number as u16) } else { Self::from_number(number) }
    }
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
pub struct Stream {
    #[schema(bits = 3)]
    width: u8,
    #[schema(bits = 4, count_of = samples)]
    count: Auto<u8>,
    #[schema(each(bits = width + 1))]
    samples: Vec<i16>,
    #[schema(if = width > 3)]
    delta: Option<SignedExpGolomb>,
    #[schema(prefix = ExpGolomb)]
    symbols: Vec<Symbol>,
    #[schema(align = 1, padding = kept)]
    spare: Padding,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u8, bits = 2)]
enum Symbol {
    #[schema(tag = 0)]
    Flag(bool),
    #[schema(tag(1, 3))]
    Run(u8, #[schema(bits = 5)] u8),
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Packs {
    #[schema(size_of = *stream)]
    unpacked_size: Auto<u16>,
    #[schema(transform = Deflate)]
    stream: Packed<Stream>,
    #[schema(checksum = Crc32, over = *stream)]
    crc: Auto<u32>,
    #[schema(rest, transform = Zlib)]
    text: Option<Packed<String>>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct OwnTypes {
    #[schema(via(u8, |wire: u8| char::from(wire), |letter: &char| u8::try_from(*letter).map_err(Error::invalid)))]
    letter: char,
    #[schema(prefix = u8)]
    table: BTreeMap<u8, u16>,
    #[schema(prefix = u8)]
    stack: Stack,
    #[schema(prefix = u8, text = Ascii)]
    name: String,
    #[schema(rest, args(None))]
    events: Vec<Event>,
}

#[derive(Debug, PartialEq)]
struct Stack(Vec<u16>);

impl Collection for Stack {
    type Element = u16;

    fn from_elements(elements: Vec<u16>) -> Result<Self> {
        Ok(Self(elements.into_iter().rev().collect()))
    }

    fn elements(&self) -> impl AsRef<[u16]> {
        self.0.iter().rev().copied().collect::<Vec<_>>()
    }
}

struct Ascii;

impl TextEncoding for Ascii {
    fn decode(&self, bytes: &[u8]) -> Result<String> {
        let text = str::from_utf8(bytes).map_err(Error::invalid)?;
        self.encode(text).map(|_| text.into())
    }

    fn encode(&self, text: &str) -> Result<Vec<u8>> {
        if text.is_ascii() { Ok(text.into()) } else { Err(Error::invalid("it is not ASCII")) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Schema, Generate)]
struct Status(#[schema(assert = _0 >= 0x80, generate = 0x80..0x83)] u8);

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(running: Option<Status>), carry(Some(_0.value)))]
struct Event(#[schema(args(running))] Implied<Status>, #[schema(generate = 0..0x80)] u8);
