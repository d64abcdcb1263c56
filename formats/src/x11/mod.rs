//! How X11 describes a font, which BDF and PCF share: properties, the XLFD name and the names of character sets.

mod charset;
mod describe;
mod properties;

pub(crate) use describe::Description;
pub(crate) use properties::{Properties, Value};

use alloc::string::String;
use core::fmt;

use byteloom::raster::{Code, Font, FontBuilder, Glyph, Rect};

use crate::Error;

/// The most characters that a property keeps.
const MAX_TEXT: usize = 4096;

/// A property's text: UTF-8 if it is that, and otherwise Latin-1.
pub(crate) fn text(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.chars().take(MAX_TEXT).collect(),
        Err(_) => bytes.iter().copied().map(char::from).take(MAX_TEXT).collect(),
    }
}

/// A name for the glyph at `index`.
pub(crate) fn glyph_name(index: usize, glyph: &Glyph) -> impl fmt::Display {
    struct Name(usize, Option<Code>, Option<u32>);
    impl fmt::Display for Name {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            match *self {
                Self(_, Some(_), Some(basic @ ..=0xFFFF)) => write!(f, "uni{basic:04X}"),
                Self(_, Some(_), Some(astral)) => write!(f, "u{astral:X}"),
                Self(_, Some(code), None) => write!(f, "char{code}"),
                Self(index, None, _) => write!(f, "glyph{index}"),
            }
        }
    }
    Name(index, glyph.code(), glyph.chars().first().map(|&character| character.into()))
}

/// Gives a line to a font whose glyphs hang from the baseline. Where the file states none, it holds `area` and the ink.
pub(crate) fn set_line(font: Font, ascent: Option<i32>, descent: Option<i32>, area: Rect) -> Result<Font, Error> {
    let ink = font.ink_bounds().unwrap_or_default();
    let stated_ascent = ascent.filter(|&ascent| ascent > 0);
    let stated_descent = descent.filter(|&descent| descent > 0 || descent == 0 && stated_ascent.is_some());
    let ascent = stated_ascent.unwrap_or((-area.y).max(-ink.y).max(0));
    let descent = stated_descent.unwrap_or(area.bottom().max(ink.bottom()).max(0) as i32);

    let (mut info, glyphs) = font.into_parts();
    (info.ascent, info.height) = (Some(ascent), (ascent as u32 + descent as u32).max(1));
    let mut builder = FontBuilder::new(info)?.with_max_bytes(usize::MAX);
    for glyph in glyphs {
        let top = glyph.top() + ascent;
        builder.push(glyph.with_top(top))?;
    }
    Ok(builder.build())
}
