//! Writing a font.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};
use core::fmt::{self, Write};

use byteloom::raster::{Bitmap, Font, FontStyle, Glyph, MetaKey, Rect};

use super::header::{INTEGER_PROPERTIES, TEXT_PROPERTIES};
use super::{charset, hex};

/// These keep a line within the 1024 bytes that `bdftopcf` reads, and an XLFD name within its 255.
const MAX_TEXT_BYTES: usize = 480;
const MAX_FIELD_BYTES: usize = 40;
/// Guesses that spare the text from being moved as it grows.
const USUAL_HEADER_BYTES: usize = 2048;
const USUAL_GLYPH_BYTES: usize = 100;
const POINTS_PER_INCH: i64 = 72;

pub(super) fn font(font: &Font) -> String {
    let pixels = |bitmap: &Bitmap| 2 * bitmap.as_bytes().len() + bitmap.rows().len();
    let glyphs: usize = font.glyphs().iter().map(|glyph| USUAL_GLYPH_BYTES + pixels(glyph.bitmap())).sum();
    let mut text = String::with_capacity(USUAL_HEADER_BYTES + glyphs);
    let bdf = Bdf { font, ascent: font.ascent().unwrap_or(0), size: Size::of(font) };
    write!(text, "{bdf}").expect("a string takes any text");
    text
}

struct Bdf<'a> {
    font: &'a Font,
    ascent: i32,
    size: Size,
}

/// The font's nominal size. What the font does not state follows from its height.
struct Size {
    points: i64,
    dpi_x: i64,
    dpi_y: i64,
}

impl Size {
    fn of(font: &Font) -> Self {
        let stated = |key| font.info().metadata.integer::<i16>(&key).map(i64::from).filter(|&number| number > 0);
        let other_factor =
            |factor| divide(i64::from(font.height()) * POINTS_PER_INCH, factor).clamp(1, i16::MAX.into());
        let points = stated(MetaKey::POINT_SIZE);
        let dpi_y = stated(MetaKey::DPI_Y).or(points.map(other_factor)).unwrap_or(POINTS_PER_INCH);
        Self { points: points.unwrap_or(other_factor(dpi_y)), dpi_x: stated(MetaKey::DPI_X).unwrap_or(dpi_y), dpi_y }
    }

    /// An advance in thousandths of the point size.
    fn scalable_width(&self, advance: i32) -> i64 {
        divide(i64::from(advance) * 1000 * POINTS_PER_INCH, self.points * self.dpi_x)
    }
}

/// To the nearest, by a positive divisor.
fn divide(dividend: i64, divisor: i64) -> i64 {
    (2 * dividend + divisor).div_euclid(2 * divisor)
}

enum Value<'a> {
    Text(&'a str),
    Integer(i64),
}

impl Bdf<'_> {
    /// The fourteen properties that make up an XLFD name.
    fn xlfd(&self) -> [(&'static str, Value<'_>); 14] {
        use Value::{Integer, Text};
        let (info, glyphs) = (self.font.info(), self.font.glyphs());
        let by_style = |choices: &[(FontStyle, &'static str)], plain| {
            Text(choices.iter().find(|(style, _)| info.style.contains(*style)).map_or(plain, |&(_, word)| word))
        };
        let family = info.metadata.text(&MetaKey::FAMILY).unwrap_or(&info.name);
        let is_monospaced = glyphs.windows(2).all(|pair| pair[0].advance() == pair[1].advance());
        let advances: i64 = glyphs.iter().map(|glyph| i64::from(glyph.advance().abs())).sum();
        let widths = [(FontStyle::CONDENSED, "Condensed"), (FontStyle::EXPANDED, "Expanded")];
        let (registry, encoding) = charset::name(self.font);
        [
            ("FOUNDRY", Text(info.metadata.text(&MetaKey::FOUNDRY).unwrap_or("Misc"))),
            ("FAMILY_NAME", Text(if family.trim().is_empty() { "Untitled" } else { family })),
            ("WEIGHT_NAME", by_style(&[(FontStyle::BOLD, "Bold"), (FontStyle::LIGHT, "Light")], "Medium")),
            ("SLANT", by_style(&[(FontStyle::ITALIC, "I")], "R")),
            ("SETWIDTH_NAME", by_style(&widths, "Normal")),
            ("ADD_STYLE_NAME", Text("")),
            ("PIXEL_SIZE", Integer(info.height.into())),
            ("POINT_SIZE", Integer(self.size.points * 10)),
            ("RESOLUTION_X", Integer(self.size.dpi_x)),
            ("RESOLUTION_Y", Integer(self.size.dpi_y)),
            ("SPACING", Text(if is_monospaced { "M" } else { "P" })),
            ("AVERAGE_WIDTH", Integer(divide(advances * 10, glyphs.len().max(1) as i64))),
            ("CHARSET_REGISTRY", Text(registry)),
            ("CHARSET_ENCODING", Text(encoding)),
        ]
    }

    fn properties(&self) -> Vec<(&'static str, Value<'_>)> {
        let info = self.font.info();
        let mut more = vec![
            ("FONT_ASCENT", Some(Value::Integer(self.ascent.into()))),
            ("FONT_DESCENT", Some(Value::Integer(i64::from(info.height) - i64::from(self.ascent)))),
            ("DEFAULT_CHAR", info.default_code.map(|code| Value::Integer(code.0.into()))),
            ("FACE_NAME", (!info.name.is_empty()).then_some(Value::Text(&info.name))),
        ];
        more.extend(TEXT_PROPERTIES.map(|(name, key)| (name, info.metadata.text(&key).map(Value::Text))));
        let integer = |key| info.metadata.integer::<i32>(&key).map(|number| Value::Integer(number.into()));
        more.extend(INTEGER_PROPERTIES.map(|(name, key)| (name, integer(key))));

        let mut properties = Vec::from(self.xlfd());
        more.retain(|(name, _)| properties.iter().all(|(known, _)| known != name));
        properties.extend(more.into_iter().filter_map(|(name, value)| Some((name, value?))));
        properties
    }

    /// Width, height, and the lower left corner from the pen.
    fn bounding_box(&self, area: Rect) -> String {
        if area.is_empty() {
            return "0 0 0 0".into();
        }
        format!("{} {} {} {}", area.width, area.height, area.x, i64::from(self.ascent) - area.bottom())
    }

    fn glyph(&self, f: &mut fmt::Formatter<'_>, index: usize, glyph: &Glyph) -> fmt::Result {
        match (glyph.code(), glyph.chars().first().map(|&character| u32::from(character))) {
            (Some(code), Some(basic @ ..=0xFFFF)) => writeln!(f, "STARTCHAR uni{basic:04X}\nENCODING {code}"),
            (Some(code), Some(astral)) => writeln!(f, "STARTCHAR u{astral:X}\nENCODING {code}"),
            (Some(code), None) => writeln!(f, "STARTCHAR char{code}\nENCODING {code}"),
            (None, _) => writeln!(f, "STARTCHAR glyph{index}\nENCODING -1"),
        }?;
        writeln!(f, "SWIDTH {} 0\nDWIDTH {} 0", self.size.scalable_width(glyph.advance()), glyph.advance())?;
        writeln!(f, "BBX {}\nBITMAP", self.bounding_box(area(glyph)))?;
        writeln!(f, "{}ENDCHAR", hex::encode(glyph.bitmap()))
    }
}

fn area(glyph: &Glyph) -> Rect {
    glyph.bitmap().bounds().translated(glyph.left(), glyph.top())
}

impl fmt::Display for Bdf<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("STARTFONT 2.1\nFONT ")?;
        self.xlfd().iter().try_for_each(|(_, value)| write!(f, "-{}", value.field()))?;
        writeln!(f, "\nSIZE {} {} {}", self.size.points, self.size.dpi_x, self.size.dpi_y)?;
        let glyphs = self.font.glyphs();
        writeln!(
            f,
            "FONTBOUNDINGBOX {}",
            self.bounding_box(glyphs.iter().map(area).fold(Rect::default(), Rect::union))
        )?;
        let properties = self.properties();
        writeln!(f, "STARTPROPERTIES {}", properties.len())?;
        properties.iter().try_for_each(|(name, value)| writeln!(f, "{name} {}", value.property()))?;
        writeln!(f, "ENDPROPERTIES\nCHARS {}", glyphs.len())?;
        glyphs.iter().enumerate().try_for_each(|(index, glyph)| self.glyph(f, index, glyph))?;
        f.write_str("ENDFONT\n")
    }
}

impl Value<'_> {
    /// As a field of an XLFD name: ASCII, without the characters that mean something there.
    fn field(&self) -> String {
        let plain = |letter: char| if letter.is_ascii_graphic() && !"-?*,\"".contains(letter) { letter } else { ' ' };
        match self {
            Self::Text(text) => text.chars().take(MAX_FIELD_BYTES).map(plain).collect::<String>().trim().into(),
            Self::Integer(number) => number.to_string(),
        }
    }

    /// As a property's value: quoted, and with nothing that any reader takes for the end of a line.
    fn property(&self) -> String {
        let on_one_line = |letter: char| if letter.is_control() || letter.is_whitespace() { ' ' } else { letter };
        match self {
            Self::Text(text) => {
                let kept = text.char_indices().take_while(|&(at, _)| at < MAX_TEXT_BYTES);
                format!("\"{}\"", kept.map(|(_, letter)| on_one_line(letter)).collect::<String>().replace('"', "\"\""))
            }
            Self::Integer(number) => number.to_string(),
        }
    }
}
