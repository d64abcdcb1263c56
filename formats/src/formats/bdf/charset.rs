//! The names that X11 gives to character sets.

use byteloom::raster::{EncodingLabel, Font, Glyph};

use crate::Encoding;

const UNNAMED: (&str, &str) = ("Misc", "FontSpecific");

/// Gives a font's glyphs their characters. `name` is the registry and the encoding, joined by a hyphen.
pub(super) fn apply(name: Option<&str>, font: &mut Font) {
    let Some(name) = name else { return Encoding::Unicode.assume(font) };
    let name = name.to_ascii_lowercase();
    let known = match name.as_str() {
        "us-ascii" | "ascii-0" | "iso646.1991-irv" => Some(Encoding::Latin1),
        _ if name.starts_with("iso10646") || name.starts_with("unicode") => Some(Encoding::Unicode),
        _ => Encoding::from_name(&name),
    };
    match known {
        Some(encoding) => encoding.apply(font),
        // Nearly every set agrees with ASCII. To guess at the rest would draw wrong letters in silence.
        None => font.map_codes(EncodingLabel::stated(name), |code| char::from_u32(code.0).filter(char::is_ascii)),
    }
}

/// The registry and the encoding that describe a font's codes.
pub(super) fn name(font: &Font) -> (&str, &str) {
    let is_unicode = |glyph: &Glyph| glyph.code().is_none_or(|code| glyph.chars() == char::from_u32(code.0).as_slice());
    match Encoding::of(font).or(font.glyphs().iter().all(is_unicode).then_some(Encoding::Unicode)) {
        Some(Encoding::Unicode) => ("ISO10646", "1"),
        Some(Encoding::Latin1) => ("ISO8859", "1"),
        Some(Encoding::AtariSt) => ("Atari", "ST"),
        Some(Encoding::Gem) => ("GEM", "3"),
        Some(Encoding::Cp437) => ("IBM", "CP437"),
        Some(Encoding::Cp850) => ("IBM", "CP850"),
        Some(Encoding::Cp1251) => ("Microsoft", "CP1251"),
        Some(Encoding::Cp1252) => ("Microsoft", "CP1252"),
        #[cfg(feature = "shift-jis")]
        Some(Encoding::ShiftJis) => ("Shift", "JIS"),
        None => {
            let label = font.info().encoding.as_ref().map(EncodingLabel::name);
            let unknown_to_us = label.filter(|name| Encoding::from_name(name).is_none());
            unknown_to_us.and_then(|name| name.rsplit_once('-')).unwrap_or(UNNAMED)
        }
    }
}
