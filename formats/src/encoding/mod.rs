//! Character sets: what a font's codes mean in Unicode.

mod font;
mod map;
mod mapping_file;
mod sets;
mod subset;
mod table;
mod tables;
#[cfg(any(feature = "code-pages", feature = "shift-jis", feature = "cjk"))]
mod web;

pub(crate) use font::{NOT_ASCII, SET_NAME};
pub use map::CharacterMap;
pub use sets::Encoding;
pub use subset::Subset;

use alloc::string::String;
use core::fmt;

impl Encoding {
    /// The name that the command line uses, such as `atari-st`.
    pub const fn name(self) -> &'static str {
        self.names()[0]
    }

    /// The registry and the encoding by which X11 knows the set.
    #[cfg(any(feature = "bdf", feature = "pcf"))]
    pub(crate) fn x11_name(self) -> &'static str {
        self.names()[self.names().len() - 1]
    }

    /// Finds a character set by its name, a common alias, or the name that BDF and PCF fonts give it, such as
    /// `JISX0208.1990-0`. Case and punctuation do not matter.
    pub fn from_name(name: &str) -> Option<Self> {
        let find = |name: &str| {
            let name = letters(name);
            let page =
                ["microsoft", "windows", "win", "ansi", "ibm", "dos"].iter().find_map(|by| name.strip_prefix(by));
            let page = page.unwrap_or(&name).trim_start_matches("cp");
            let is_named = |known: &&str| known.strip_prefix("cp") == Some(page) || is_spelt(known, &name);
            Self::ALL.iter().copied().find(|set| set.names().iter().any(is_named))
        };
        find(name).or_else(|| match name.rsplit_once('-')? {
            // A registry may end in a year, and the encoding then says only which half of a byte is used.
            (registry, "" | "0" | "1") => find(registry.split('.').next()?),
            (_, page) => find(page).filter(|_| letters(page).starts_with("cp")),
        })
    }

    /// The character at `code`, if the set has one there.
    pub fn decode(self, code: u32) -> Option<char> {
        self.table().decode(code)
    }

    /// The code of `character`, if the set has it.
    ///
    /// That code decodes to the same character, unless it stands for two: GEM 2 has one for `ß` and `β`, and Shift-JIS
    /// one for each of six signs that Windows and the Japanese standard read differently.
    pub fn encode(self, character: char) -> Option<u32> {
        let second = || tables::second_characters(self).iter().find(|&&(_, second)| second == character);
        self.table().encode(character).or_else(|| second().map(|&(code, _)| code))
    }

    /// All the characters that `code` stands for.
    pub(crate) fn characters(self, code: u32) -> impl Iterator<Item = char> {
        let second = tables::second_characters(self).iter().filter(move |&&(at, _)| at == code);
        self.decode(code).into_iter().chain(second.map(|&(_, character)| character))
    }
}

fn letters(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).map(|letter| letter.to_ascii_lowercase()).collect()
}

fn is_spelt(known: &str, letters: &str) -> bool {
    known.bytes().filter(u8::is_ascii_alphanumeric).map(|letter| letter.to_ascii_lowercase()).eq(letters.bytes())
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
