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
        // Nearly every set agrees with ASCII. To guess at the rest would draw wrong letters.
        None => font.map_codes(EncodingLabel::assumed(name), |code| char::from_u32(code.0).filter(char::is_ascii)),
    }
}

/// The registry and the encoding that describe a font's codes.
pub(super) fn name(font: &Font) -> (&str, &str) {
    let is_unicode = |glyph: &Glyph| glyph.code().is_none_or(|code| glyph.chars() == char::from_u32(code.0).as_slice());
    let unicode = || font.glyphs().iter().all(is_unicode).then_some(Encoding::Unicode);
    let name = Encoding::unknown_in(font).or_else(|| Some(Encoding::of(font).or_else(unicode)?.x11_name()));
    name.and_then(|name| name.rsplit_once('-')).unwrap_or(UNNAMED)
}
