use super::Code;
use alloc::string::String;
use core::fmt;

/// What to draw. A `&str` or a `&[Code]` converts to it.
///
/// Raw codes 9, 10 and 13 act as in Unicode text unless the fonts have a glyph for them, and lines wrap at code 32.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Text<'a> {
    /// Characters, each drawn from the first font that has it. `\n` ends a line, `\t` moves to the next tab stop, and
    /// `\r` is ignored.
    Unicode(&'a str),
    /// The fonts' own codes. Each belongs to the first font whose [range](super::Font::code_range) holds it, and is
    /// missing if that font lacks it.
    Codes(&'a [Code]),
    /// Such codes, stored in bytes. Code 0 ends the text.
    Bytes(&'a [u8], CodeMethod),
    /// Positions in the first font's [`glyphs`](super::Font::glyphs), which reach those that have no code too.
    Glyphs(&'a [usize]),
    /// Characters, as in [`Unicode`](Self::Unicode), but `\n`, `\t` and `\r` are drawn like any other.
    Literal(&'a str),
}

/// How bytes spell codes: the three methods of CD-i.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CodeMethod {
    /// Each byte is a code.
    EightBit,
    /// A byte under 128 is a code. Any other starts a big-endian pair, which keeps its top bit.
    SevenFifteenBit,
    /// Each big-endian pair is a code.
    SixteenBit,
}

/// One item of a [`Text`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Symbol {
    /// A Unicode character.
    Char(char),
    /// A font's own code.
    Code(Code),
    /// The first byte of a pair, at the very end of the text. It never has a glyph.
    HalfCode(u8),
    /// A position in the first font's glyphs.
    Glyph(usize),
}

/// Safe to show on a terminal: a character other than printable ASCII appears only as its number.
impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Char(plain) if plain.is_ascii_graphic() => write!(f, "U+{:04X} '{plain}'", u32::from(plain)),
            Self::Char(other) => write!(f, "U+{:04X}", u32::from(other)),
            Self::Code(code) => write!(f, "code {code}"),
            Self::HalfCode(byte) => write!(f, "half a code ({byte:#04x})"),
            Self::Glyph(index) => write!(f, "glyph number {index}"),
        }
    }
}

impl Text<'_> {
    /// Removes the first symbol and returns it.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<Symbol> {
        match self {
            Self::Unicode(text) | Self::Literal(text) => {
                let mut chars = text.chars();
                let first = chars.next()?;
                *text = chars.as_str();
                Some(Symbol::Char(first))
            }
            Self::Codes(codes) => codes.split_off_first().copied().map(Symbol::Code),
            Self::Glyphs(indices) => indices.split_off_first().copied().map(Symbol::Glyph),
            Self::Bytes(bytes, method) => {
                let (symbol, rest) = method.split(bytes).filter(|&(symbol, _)| symbol != Symbol::Code(Code(0)))?;
                *bytes = rest;
                Some(symbol)
            }
        }
    }

    pub(super) fn is_empty(mut self) -> bool {
        self.pop().is_none()
    }

    /// What comes before `rest`, which must be an end of this text.
    pub(super) fn before(self, rest: Self) -> Self {
        let length = self.units() - rest.units();
        match self {
            Self::Unicode(text) => Self::Unicode(&text[..length]),
            Self::Literal(text) => Self::Literal(&text[..length]),
            Self::Codes(codes) => Self::Codes(&codes[..length]),
            Self::Bytes(bytes, method) => Self::Bytes(&bytes[..length], method),
            Self::Glyphs(indices) => Self::Glyphs(&indices[..length]),
        }
    }

    /// What follows the first `count` bytes, which must be whole symbols of one byte each.
    #[inline]
    pub(super) fn after(self, count: usize) -> Self {
        match self {
            Self::Unicode(text) => Self::Unicode(&text[count..]),
            Self::Literal(text) => Self::Literal(&text[count..]),
            Self::Bytes(bytes, method) => Self::Bytes(&bytes[count..], method),
            Self::Codes(_) | Self::Glyphs(_) => self,
        }
    }

    fn units(self) -> usize {
        match self {
            Self::Unicode(text) | Self::Literal(text) => text.len(),
            Self::Codes(codes) => codes.len(),
            Self::Bytes(bytes, _) => bytes.len(),
            Self::Glyphs(indices) => indices.len(),
        }
    }
}

impl CodeMethod {
    #[inline]
    fn split(self, bytes: &[u8]) -> Option<(Symbol, &[u8])> {
        let (&first, rest) = bytes.split_first()?;
        Some(match (self, rest) {
            (Self::EightBit, _) => (Symbol::Code(first.into()), rest),
            (Self::SevenFifteenBit, _) if first < 0x80 => (Symbol::Code(first.into()), rest),
            (_, [second, rest @ ..]) => (Symbol::Code(u16::from_be_bytes([first, *second]).into()), rest),
            (_, []) => (Symbol::HalfCode(first), rest),
        })
    }
}

impl<'a> From<&'a str> for Text<'a> {
    fn from(text: &'a str) -> Self {
        Self::Unicode(text)
    }
}

impl<'a> From<&'a String> for Text<'a> {
    fn from(text: &'a String) -> Self {
        Self::Unicode(text)
    }
}

impl<'a> From<&'a [Code]> for Text<'a> {
    fn from(codes: &'a [Code]) -> Self {
        Self::Codes(codes)
    }
}
