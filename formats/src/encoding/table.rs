//! The ways in which a character set's table is kept.

/// Marks a code that has no character.
const UNASSIGNED: char = '\0';

pub(super) enum Table {
    Unicode,
    /// Both ways between a byte and its character.
    Page(fn(u8) -> Option<char>, fn(char) -> Option<u8>),
    /// ASCII, and then these.
    UpperHalf(&'static [char]),
    #[cfg(any(feature = "code-pages", feature = "shift-jis", feature = "cjk"))]
    Web(super::web::Web),
}

impl Table {
    pub(super) fn decode(&self, code: u32) -> Option<char> {
        match self {
            Self::Unicode => char::from_u32(code),
            Self::Page(decode, _) => decode(code.try_into().ok()?),
            Self::UpperHalf(upper) => match code.checked_sub(0x80) {
                None => char::from_u32(code),
                Some(index) => upper.get(index as usize).copied().filter(|&found| found != UNASSIGNED),
            },
            #[cfg(any(feature = "code-pages", feature = "shift-jis", feature = "cjk"))]
            Self::Web(web) => web.decode(code),
        }
    }

    pub(super) fn encode(&self, character: char) -> Option<u32> {
        let code = match self {
            Self::Page(_, encode) => encode(character)?.into(),
            Self::UpperHalf(upper) if !character.is_ascii() => {
                0x80 + upper.iter().position(|&found| found == character)? as u32
            }
            Self::Unicode | Self::UpperHalf(_) => character.into(),
            #[cfg(any(feature = "code-pages", feature = "shift-jis", feature = "cjk"))]
            Self::Web(web) => web.encode(character)?,
        };
        // Encoders fold a few look-alikes together, such as the yen sign into the backslash.
        (self.decode(code) == Some(character)).then_some(code)
    }
}
