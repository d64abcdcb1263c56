//! Mapping files, in the two-column form of the Unicode Consortium.

use alloc::{format, string::String, vec::Vec};

use byteloom::raster::Code;

use super::CharacterMap;
use crate::Error;

/// The most of a line that a message quotes.
const MAX_QUOTED: usize = 40;

impl CharacterMap {
    /// Reads a mapping file or, with the `cpfm` feature, the first character set of a CPFM file.
    ///
    /// A line of a mapping file is a code and a Unicode value, as in `0xF0 0x041F`, and `#` starts a comment. A code
    /// that is left out, stands alone or maps to a sequence has no character.
    ///
    /// # Errors
    /// [`Error::Invalid`], with the line at fault, or if nothing is mapped.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        #[cfg(feature = "cpfm")]
        if let Some(set) = crate::cpfm::CharacterSet::first_of(bytes) {
            return Ok(set?.into());
        }
        // Only comments hold more than ASCII, so their code page does not matter.
        let text = String::from_utf8_lossy(&crate::input::to_utf8(bytes)?).replace("\r\n", "\n");
        let mut pairs = Vec::new();
        for (number, line) in (1_usize..).zip(text.split(['\n', '\r'])) {
            pairs.extend(pair(line).map_err(|fault| {
                let quoted: String = line.trim().chars().take(MAX_QUOTED).collect();
                Error::invalid(format_args!("line {number}: {fault}, found {quoted:?}"))
            })?);
        }
        if pairs.is_empty() {
            return Err(Error::invalid("no line maps a code to a character, as `0x41 0x0041` would"));
        }
        Ok(Self::new(format!("mapping:{name}"), pairs))
    }
}

fn pair(line: &str) -> Result<Option<(Code, char)>, &'static str> {
    // Spreadsheets add quotes and commas, and files from DOS end in control-Z.
    let separates = |letter: char| letter.is_whitespace() || ",;\"\u{1A}\u{FEFF}".contains(letter);
    let mut words = line.split('#').next().unwrap_or_default().split(separates).filter(|word| !word.is_empty());
    let Some(code) = words.next() else { return Ok(None) };
    let code = hexadecimal(code).ok_or("expected a code such as 0x41")?;
    let Some(value) = words.next() else { return Ok(None) };
    if words.next().and_then(hexadecimal).is_some() {
        return Err("expected two columns of numbers, not three");
    }
    // Apple's files mark the direction of a character with a tag.
    let value = value.rsplit(">+").next().unwrap_or(value);
    if value.split_once('+').is_some_and(|(first, _)| hexadecimal(first).is_some()) {
        return Ok(None);
    }
    let character = hexadecimal(value).and_then(char::from_u32).ok_or("expected a Unicode value such as 0x0041")?;
    Ok(Some((Code(code), character)))
}

/// A number after `0x` or `U+`. Without either it could be decimal.
pub(super) fn hexadecimal(word: &str) -> Option<u32> {
    let digits = ["0x", "0X", "U+", "u+"].iter().find_map(|prefix| word.strip_prefix(prefix))?;
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}
