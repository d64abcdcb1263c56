//! An entry of the Unicode table, and its spelling in each version.

use alloc::{string::String, vec::Vec};

use byteloom::Error;

/// What comes before each sequence, in UTF-8 and in UCS-2.
const SEQUENCE_8: u8 = 0xFE;
const SEQUENCE_16: u16 = 0xFFFE;

/// The text that a glyph draws.
///
/// It converts from and to the units of an entry without its terminator: bytes in version 2, words in version 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Mapping {
    /// Characters that it draws, each on its own.
    pub chars: String,
    /// Runs of characters that it draws as one, such as a letter and a combining accent.
    pub sequences: Vec<String>,
}

impl Mapping {
    fn from_parts(mut parts: impl Iterator<Item = Result<String, Error>>) -> Result<Self, Error> {
        Ok(Self { chars: parts.next().transpose()?.unwrap_or_default(), sequences: parts.collect::<Result<_, _>>()? })
    }

    fn parts(&self) -> impl Iterator<Item = &String> {
        [&self.chars].into_iter().chain(&self.sequences)
    }
}

impl TryFrom<Vec<u8>> for Mapping {
    type Error = Error;

    fn try_from(bytes: Vec<u8>) -> Result<Self, Error> {
        let text = |part| str::from_utf8(part).map(String::from).map_err(|_| Error::invalid("it is not UTF-8"));
        Self::from_parts(bytes.split(|&byte| byte == SEQUENCE_8).map(text))
    }
}

impl From<Mapping> for Vec<u8> {
    fn from(mapping: Mapping) -> Self {
        mapping.parts().map(String::as_bytes).collect::<Vec<_>>().join(&SEQUENCE_8)
    }
}

impl TryFrom<Vec<u16>> for Mapping {
    type Error = Error;

    fn try_from(words: Vec<u16>) -> Result<Self, Error> {
        let character = |&word: &u16| {
            char::from_u32(word.into()).ok_or_else(|| Error::invalid(format_args!("{word:#06X} is no character")))
        };
        Self::from_parts(words.split(|&word| word == SEQUENCE_16).map(|part| part.iter().map(character).collect()))
    }
}

impl TryFrom<Mapping> for Vec<u16> {
    type Error = Error;

    fn try_from(mapping: Mapping) -> Result<Self, Error> {
        let parts = mapping.parts().map(|part| part.chars().map(ucs2).collect());
        Ok(parts.collect::<Result<Vec<Self>, _>>()?.join(&SEQUENCE_16))
    }
}

/// A character as a word of version 1, which keeps the last two values for itself.
pub(super) fn ucs2(character: char) -> Result<u16, Error> {
    let word = u16::try_from(character).ok().filter(|&word| word < SEQUENCE_16);
    word.ok_or_else(|| Error::invalid(format_args!("U+{:04X} is past U+FFFD, the last in PSF 1", u32::from(character))))
}
