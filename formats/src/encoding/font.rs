//! Character sets applied to fonts and their names.

use alloc::{string::String, vec::Vec};

use byteloom::raster::{EncodingLabel, Font, Glyph, MetaKey};

use super::Encoding;

/// Integer: the font says that its codes 32 to 126 are not ASCII.
pub(crate) const NOT_ASCII: MetaKey = MetaKey::new("psion.not_ascii");
/// Text: the name of the file that holds the font's character set.
pub(crate) const SET_NAME: MetaKey = MetaKey::new("cpfm.character_set");

impl Encoding {
    /// Gives a font's glyphs their characters from this set, which the file or the user has named.
    pub fn apply(self, font: &mut Font) {
        font.map_codes_to_several(EncodingLabel::stated(self.name()), |code| self.characters(code.0));
    }

    /// Gives a font's glyphs their characters from this set, which is only a guess. A conversion says so in a note.
    pub fn assume(self, font: &mut Font) {
        font.map_codes_to_several(EncodingLabel::assumed(self.name()), |code| self.characters(code.0));
    }

    /// The set that a font's codes are in: the one it is labelled with, if every glyph's characters agree.
    pub fn of(font: &Font) -> Option<Self> {
        let set = Self::from_name(font.info().encoding.as_ref()?.name())?;
        let agrees = |glyph: &Glyph| {
            let own = || glyph.code().into_iter().flat_map(|code| set.characters(code.0));
            match glyph.chars() {
                [] => own().next().is_none(),
                chars => chars.iter().all(|&character| own().any(|own| own == character)),
            }
        };
        font.glyphs().iter().all(agrees).then_some(set)
    }

    /// The name that a font gives its set, if that is none that we know.
    pub(crate) fn unknown_in(font: &Font) -> Option<&str> {
        let label = font.info().encoding.as_ref().filter(|label| !label.is_stated())?;
        Some(label.name()).filter(|name| Self::from_name(name).is_none())
    }

    /// Reads a name of one byte a character. It ends at a NUL, and trailing spaces are dropped.
    pub fn decode_name(self, bytes: &[u8]) -> String {
        let bytes = bytes.iter().take_while(|&&byte| byte != 0);
        let name: String = bytes.map(|&byte| self.decode(byte.into()).unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
        name.trim_end_matches(' ').into()
    }

    /// Spells a name in at most `max_len` bytes, with `?` for a control character or one that no single byte has.
    pub fn encode_name(self, name: &str, max_len: usize) -> Vec<u8> {
        let byte = |letter: char| u8::try_from(self.encode(letter)?).ok().filter(|_| !letter.is_control());
        name.chars().take(max_len).map(|letter| byte(letter).unwrap_or(b'?')).collect()
    }
}
