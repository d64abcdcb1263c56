//! The properties and the name of a font that is to be written.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use byteloom::raster::{Font, FontStyle, MetaKey};

use super::properties::{CARRIED, SHARED_INTEGERS, SHARED_TEXT, XLFD, is_carried};
use super::{Value, charset};

/// These keep a line within the 1024 bytes that `bdftopcf` reads, and an XLFD name within its 255.
const MAX_TEXT_BYTES: usize = 440;
const MAX_FIELD_BYTES: usize = 24;
const MAX_FAMILY_BYTES: usize = 40;
const POINTS_PER_INCH: i64 = 72;

/// A font in X11's terms. What it does not state follows from its height and its glyphs.
pub(crate) struct Description<'a> {
    font: &'a Font,
    pub(crate) points: i64,
    pub(crate) dpi_x: i64,
    pub(crate) dpi_y: i64,
}

impl<'a> Description<'a> {
    pub(crate) fn of(font: &'a Font) -> Self {
        let stated = |key| font.info().metadata.integer::<i16>(&key).map(i64::from).filter(|&number| number > 0);
        let other_factor =
            |factor| divide(i64::from(font.height()) * POINTS_PER_INCH, factor).clamp(1, i16::MAX.into());
        let points = stated(MetaKey::POINT_SIZE);
        let dpi_y = stated(MetaKey::DPI_Y).or(points.map(other_factor)).unwrap_or(POINTS_PER_INCH);
        let (points, dpi_x) = (points.unwrap_or(other_factor(dpi_y)), stated(MetaKey::DPI_X).unwrap_or(dpi_y));
        Self { font, points, dpi_x, dpi_y }
    }

    /// An advance in thousandths of the point size.
    pub(crate) fn scalable_width(&self, advance: i32) -> i32 {
        let width = divide(i64::from(advance) * 1000 * POINTS_PER_INCH, self.points * self.dpi_x);
        width.clamp(i32::MIN.into(), i32::MAX.into()) as i32
    }

    /// The XLFD name: ASCII, with none of the characters that mean something there inside a field.
    pub(crate) fn name(&self) -> String {
        let plain = |letter: char| if letter.is_ascii_graphic() && !"-?*,\"".contains(letter) { letter } else { ' ' };
        let field = |(name, value): (&str, Value)| {
            let most = if name == "FAMILY_NAME" { MAX_FAMILY_BYTES } else { MAX_FIELD_BYTES };
            format!("-{}", value.to_string().chars().take(most).map(plain).collect::<String>().trim())
        };
        self.xlfd().map(field).collect()
    }

    /// Every property, with a format's `own` after those of the name. Numbers fit 32 bits, and text is one short line.
    pub(crate) fn properties(&self, own: impl IntoIterator<Item = (&'a str, Value)>) -> Vec<(&'a str, Value)> {
        let info = self.font.info();
        let face: Option<(&str, _)> = (!info.name.is_empty()).then(|| ("FACE_NAME", Value::Text(info.name.clone())));
        let shared = [&SHARED_TEXT[..], &SHARED_INTEGERS].concat().into_iter();
        let shared = shared.filter_map(|(name, key): (&'a str, _)| Some((name, info.metadata.get(&key)?.clone())));
        let carried = info.metadata.iter().filter_map(|(key, value)| {
            Some((key.as_str().strip_prefix(CARRIED).filter(|name| is_carried(name))?, value.clone()))
        });
        let more = face.into_iter().chain(shared).chain(carried).filter(|(name, _)| !XLFD.contains(name));
        self.xlfd().chain(own).chain(more).filter_map(|(name, value)| Some((name, storable(value)?))).collect()
    }

    fn xlfd(&self) -> impl Iterator<Item = (&'a str, Value)> {
        let carried = |name| self.font.info().metadata.get(&format!("{CARRIED}{name}").into()).cloned();
        let values = XLFD.into_iter().zip(self.derived_xlfd());
        values.map(move |(name, derived)| (name, carried(name).filter(|_| is_carried(name)).unwrap_or(derived)))
    }

    fn derived_xlfd(&self) -> [Value; XLFD.len()] {
        let (info, glyphs) = (self.font.info(), self.font.glyphs());
        let text = |text: &str| Value::Text(text.into());
        let by_style = |choices: &[(FontStyle, &str)], plain| {
            text(choices.iter().find(|(style, _)| info.style.contains(*style)).map_or(plain, |&(_, word)| word))
        };
        let family = info.metadata.text(&MetaKey::FAMILY).unwrap_or(&info.name);
        let is_monospaced = glyphs.windows(2).all(|pair| pair[0].advance() == pair[1].advance());
        let advances: i64 = glyphs.iter().map(|glyph| i64::from(glyph.advance().abs())).sum();
        let (registry, encoding) = charset::name(self.font);
        [
            text(info.metadata.text(&MetaKey::FOUNDRY).unwrap_or("Misc")),
            text(if family.trim().is_empty() { "Untitled" } else { family }),
            by_style(&[(FontStyle::BOLD, "Bold"), (FontStyle::LIGHT, "Light")], "Medium"),
            by_style(&[(FontStyle::ITALIC, "I")], "R"),
            by_style(&[(FontStyle::CONDENSED, "Condensed"), (FontStyle::EXPANDED, "Expanded")], "Normal"),
            text(""),
            Value::Integer(info.height.into()),
            Value::Integer(self.points * 10),
            Value::Integer(self.dpi_x),
            Value::Integer(self.dpi_y),
            text(if is_monospaced { "M" } else { "P" }),
            Value::Integer(divide(advances * 10, glyphs.len().max(1) as i64)),
            text(registry),
            text(encoding),
        ]
    }
}

/// Text keeps nothing that any reader takes for the end of a line or a string.
fn storable(value: Value) -> Option<Value> {
    let on_one_line = |letter: char| if letter.is_control() || letter.is_whitespace() { ' ' } else { letter };
    match value {
        Value::Integer(number) => i32::try_from(number).is_ok().then_some(value),
        text => {
            let text = text.to_string();
            let kept = text.char_indices().take_while(|&(at, _)| at < MAX_TEXT_BYTES);
            Some(Value::Text(kept.map(|(_, letter)| on_one_line(letter)).collect()))
        }
    }
}

/// To the nearest, by a positive divisor.
fn divide(dividend: i64, divisor: i64) -> i64 {
    (2 * dividend + divisor).div_euclid(2 * divisor)
}
