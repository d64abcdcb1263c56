//! Any character set: one of ours, or one that a file lists.

use alloc::{string::String, vec::Vec};

use byteloom::raster::{Code, EncodingLabel, Font};

use super::Encoding;

/// What a font's codes mean: an [`Encoding`], or a list from a mapping file or a CPFM character set.
///
/// ```
/// use byteloom_formats::CharacterMap;
///
/// let map = CharacterMap::read("mine.txt", b"0x01\t0x0416\t# CYRILLIC CAPITAL LETTER ZHE\n")?;
/// assert_eq!((map.decode(1), map.encode('Ж'), map.decode(65)), (Some('Ж'), Some(1), None));
/// # Ok::<(), byteloom_formats::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CharacterMap(Kind);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Known(Encoding),
    /// Both lists are sorted by their first item, and otherwise in the order given.
    Listed {
        name: String,
        by_code: Vec<(Code, char)>,
        by_character: Vec<(char, Code)>,
    },
}

impl CharacterMap {
    /// A map of these pairs. A code may have several characters, and a character several codes: the first is its own.
    pub fn new(name: impl Into<String>, pairs: impl IntoIterator<Item = (Code, char)>) -> Self {
        let mut by_code: Vec<_> = pairs.into_iter().collect();
        let mut by_character: Vec<_> = by_code.iter().map(|&(code, character)| (character, code)).collect();
        by_code.sort_by_key(|&(code, _)| code);
        by_character.sort_by_key(|&(character, _)| character);
        Self(Kind::Listed { name: name.into(), by_code, by_character })
    }

    /// The name by which messages know it.
    pub fn name(&self) -> &str {
        match &self.0 {
            Kind::Known(set) => set.name(),
            Kind::Listed { name, .. } => name,
        }
    }

    /// The character at `code`, or the first if it has several.
    pub fn decode(&self, code: u32) -> Option<char> {
        self.characters(Code(code)).next()
    }

    /// The code of `character`.
    pub fn encode(&self, character: char) -> Option<u32> {
        match &self.0 {
            Kind::Known(set) => set.encode(character),
            Kind::Listed { by_character, .. } => values(by_character, character).next().map(u32::from),
        }
    }

    /// Gives a font's glyphs their characters from this map.
    pub fn apply(&self, font: &mut Font) {
        font.map_codes_to_several(EncodingLabel::stated(String::from(self.name())), |code| self.characters(code));
    }

    pub(crate) fn characters(&self, code: Code) -> impl Iterator<Item = char> {
        let listed = if let Kind::Listed { by_code, .. } = &self.0 { &by_code[..] } else { &[] };
        self.encoding().into_iter().flat_map(move |set| set.characters(code.0)).chain(values(listed, code))
    }

    pub(crate) fn encoding(&self) -> Option<Encoding> {
        if let Kind::Known(set) = self.0 { Some(set) } else { None }
    }
}

fn values<K: Copy + Ord, V: Copy>(sorted: &[(K, V)], key: K) -> impl Iterator<Item = V> {
    let from = &sorted[sorted.partition_point(|&(other, _)| other < key)..];
    from.iter().take_while(move |&&(other, _)| other == key).map(|&(_, value)| value)
}

impl From<Encoding> for CharacterMap {
    fn from(set: Encoding) -> Self {
        Self(Kind::Known(set))
    }
}
