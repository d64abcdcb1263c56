//! What a font's codes mean.

use alloc::{format, string::String, vec::Vec};

use byteloom::Schema;
use byteloom::raster::{Code, Font};

use super::group::Group;
use super::{CpfmFile, Head};
use crate::{CharacterMap, Detection, Error, FontFile};

/// The characters at the positions of a character set, from [`CpfmFile::character_sets`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CharacterSet {
    name: String,
    /// In code order.
    characters: Vec<(Code, char)>,
}

impl CpfmFile {
    /// The file's character sets, in order.
    ///
    /// # Errors
    /// [`Error::Invalid`] if chunks are missing, repeated or out of place, or a code is repeated.
    pub fn character_sets(&self) -> Result<Vec<CharacterSet>, Error> {
        let sets = self.groups().filter(|group| !group.as_ref().is_ok_and(|group| group.header.is_font()));
        sets.map(|group| Ok(CharacterSet::of(&group?))).collect()
    }
}

impl CharacterSet {
    pub(super) fn of(group: &Group<'_>) -> Self {
        let character = |head: &Head| Some((head.code().into(), group.system_encoding().decode(head.system_code()?)?));
        let mut characters: Vec<_> = group.units.iter().filter_map(|unit| character(&unit.head)).collect();
        characters.sort_unstable();
        Self { name: group.set_name.unwrap_or_default().into(), characters }
    }

    /// The name under which it was saved, and by which fonts refer to it. It is empty if there is none.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The character at `code`, if the set has that position and the system that made it has the character.
    pub fn decode(&self, code: u32) -> Option<char> {
        let found = self.characters.binary_search_by_key(&Code(code), |&(code, _)| code).ok()?;
        Some(self.characters[found].1)
    }

    /// Gives a font's glyphs their characters from this set.
    pub fn apply(&self, font: &mut Font) {
        CharacterMap::from(self.clone()).apply(font);
    }

    /// The first set in a file, or `None` if that is in another format.
    pub(crate) fn first_of(bytes: &[u8]) -> Option<Result<Self, Error>> {
        let first = || {
            let sets = CpfmFile::from_bytes(bytes)?.character_sets()?;
            sets.into_iter().next().ok_or_else(|| Error::invalid("the file holds a font, and no character set"))
        };
        (CpfmFile::detect(bytes) != Detection::No).then(first)
    }
}

impl From<CharacterSet> for CharacterMap {
    fn from(set: CharacterSet) -> Self {
        Self::new(format!("cpfm:{}", set.name), set.characters)
    }
}

impl Head {
    fn system_code(&self) -> Option<u32> {
        match *self {
            Self::Set16 { system_code, .. } => system_code.try_into().ok(),
            Self::Set8 { system_code, .. } => (system_code != 0xFF).then_some(system_code.into()),
            Self::Font16 { .. } | Self::Font8 { .. } => None,
        }
    }
}
