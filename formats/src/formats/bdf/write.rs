//! Writing a font.

use alloc::{format, string::String, vec::Vec};
use core::fmt::{self, Write};

use byteloom::raster::{Bitmap, Font, Glyph, Rect};

use super::hex;
use crate::x11::{Description, Value, glyph_name};

/// Guesses that spare the text from being moved as it grows.
const USUAL_HEADER_BYTES: usize = 2048;
const USUAL_GLYPH_BYTES: usize = 100;

pub(super) fn font(font: &Font) -> String {
    let pixels = |bitmap: &Bitmap| 2 * bitmap.as_bytes().len() + bitmap.rows().len();
    let glyphs: usize = font.glyphs().iter().map(|glyph| USUAL_GLYPH_BYTES + pixels(glyph.bitmap())).sum();
    let mut text = String::with_capacity(USUAL_HEADER_BYTES + glyphs);
    let bdf = Bdf { font, ascent: font.ascent().unwrap_or(0), description: Description::of(font) };
    write!(text, "{bdf}").expect("a string takes any text");
    text
}

struct Bdf<'a> {
    font: &'a Font,
    ascent: i32,
    description: Description<'a>,
}

impl Bdf<'_> {
    fn properties(&self) -> Vec<(&str, Value)> {
        let (info, ascent) = (self.font.info(), i64::from(self.ascent));
        let line = [("FONT_ASCENT", ascent), ("FONT_DESCENT", i64::from(info.height) - ascent)];
        let own = line.into_iter().chain(info.default_code.map(|code| ("DEFAULT_CHAR", code.0.into())));
        self.description.properties(own.map(|(name, number)| (name, Value::Integer(number))))
    }

    /// Width, height, and the lower left corner from the pen.
    fn bounding_box(&self, area: Rect) -> String {
        if area.is_empty() {
            return "0 0 0 0".into();
        }
        format!("{} {} {} {}", area.width, area.height, area.x, i64::from(self.ascent) - area.bottom())
    }

    fn glyph(&self, f: &mut fmt::Formatter<'_>, index: usize, glyph: &Glyph) -> fmt::Result {
        let code = glyph.code().map_or(-1, |code| i64::from(code.0));
        writeln!(f, "STARTCHAR {}\nENCODING {code}", glyph_name(index, glyph))?;
        writeln!(f, "SWIDTH {} 0\nDWIDTH {} 0", self.description.scalable_width(glyph.advance()), glyph.advance())?;
        writeln!(f, "BBX {}\nBITMAP", self.bounding_box(area(glyph)))?;
        writeln!(f, "{}ENDCHAR", hex::encode(glyph.bitmap()))
    }
}

fn area(glyph: &Glyph) -> Rect {
    glyph.bitmap().bounds().translated(glyph.left(), glyph.top())
}

impl fmt::Display for Bdf<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Description { points, dpi_x, dpi_y, .. } = self.description;
        writeln!(f, "STARTFONT 2.1\nFONT {}\nSIZE {points} {dpi_x} {dpi_y}", self.description.name())?;
        let glyphs = self.font.glyphs();
        writeln!(
            f,
            "FONTBOUNDINGBOX {}",
            self.bounding_box(glyphs.iter().map(area).fold(Rect::default(), Rect::union))
        )?;
        let properties = self.properties();
        writeln!(f, "STARTPROPERTIES {}", properties.len())?;
        properties.iter().try_for_each(|(name, value)| match value {
            Value::Text(text) => writeln!(f, "{name} \"{}\"", text.replace('"', "\"\"")),
            number => writeln!(f, "{name} {number}"),
        })?;
        writeln!(f, "ENDPROPERTIES\nCHARS {}", glyphs.len())?;
        glyphs.iter().enumerate().try_for_each(|(index, glyph)| self.glyph(f, index, glyph))?;
        f.write_str("ENDFONT\n")
    }
}
