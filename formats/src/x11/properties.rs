//! What a font's properties say about it.

use alloc::string::{String, ToString};
use alloc::{collections::BTreeMap, format, vec::Vec};

use byteloom::raster::{Font, FontInfo, FontStyle, MetaKey, MetaValue, Metadata};

use super::charset;
use crate::{Budget, Error};

/// A property's value.
pub(crate) type Value = MetaValue;

/// The properties that make up an XLFD name, in its order.
pub(super) const XLFD: [&str; 14] = [
    "FOUNDRY",
    "FAMILY_NAME",
    "WEIGHT_NAME",
    "SLANT",
    "SETWIDTH_NAME",
    "ADD_STYLE_NAME",
    "PIXEL_SIZE",
    "POINT_SIZE",
    "RESOLUTION_X",
    "RESOLUTION_Y",
    "SPACING",
    "AVERAGE_WIDTH",
    "CHARSET_REGISTRY",
    "CHARSET_ENCODING",
];
/// The fields of such a name that are numbers.
const NUMERIC: [&str; 5] = ["PIXEL_SIZE", "POINT_SIZE", "RESOLUTION_X", "RESOLUTION_Y", "AVERAGE_WIDTH"];

/// Properties that other formats can hold too.
pub(super) const SHARED_TEXT: [(&str, MetaKey); 3] =
    [("FAMILY_NAME", MetaKey::FAMILY), ("FOUNDRY", MetaKey::FOUNDRY), ("COPYRIGHT", MetaKey::COPYRIGHT)];
pub(super) const SHARED_INTEGERS: [(&str, MetaKey); 7] = [
    ("RESOLUTION_X", MetaKey::DPI_X),
    ("RESOLUTION_Y", MetaKey::DPI_Y),
    ("CAP_HEIGHT", MetaKey::CAP_HEIGHT),
    ("X_HEIGHT", MetaKey::X_HEIGHT),
    ("FIGURE_WIDTH", MetaKey::DIGIT_WIDTH),
    ("_DESCENDER", MetaKey::DESCENDER),
    ("_FACE_ID", MetaKey::FACE_ID),
];

/// Any other property is carried as metadata, under its name after this.
pub(super) const CARRIED: &str = "x11.";
/// Names that start so are not carried: a writer derives them, or a reader of BDF would take them for keywords.
const NOT_CARRIED: [&str; 15] = [
    "BBX",
    "BITMAP",
    "CHARS",
    "COMMENT",
    "DEFAULT_CHAR",
    "DWIDTH",
    "ENCODING",
    "END",
    "FACE_NAME",
    "FONTBOUNDINGBOX",
    "FONT_ASCENT",
    "FONT_DESCENT",
    "SIZE",
    "START",
    "SWIDTH",
];
const MAX_NAME_BYTES: usize = 128;
/// A property's place in two maps, with its key.
const PROPERTY_OVERHEAD: usize = 256;

/// The words of a weight or a width that say nothing.
const PLAIN_WORDS: [&str; 4] = ["medium", "regular", "normal", "book"];

/// A font's properties. `FONT` is its XLFD name, or any other.
#[derive(Default)]
pub(crate) struct Properties(BTreeMap<String, Value>);

impl Properties {
    /// Adds a property, unless there is one of that name.
    pub(crate) fn add(&mut self, name: &[u8], value: Value, budget: &Budget) -> Result<(), Error> {
        let Some(name) = str::from_utf8(name).ok().filter(|name| is_name(name)) else { return Ok(()) };
        if !self.0.contains_key(name) {
            let text = if let Value::Text(text) = &value { text.len() } else { 0 };
            budget.charge(PROPERTY_OVERHEAD + 2 * (name.len() + text))?;
            self.0.insert(name.into(), value);
        }
        Ok(())
    }

    /// A property that is a number, even if it is quoted.
    pub(crate) fn integer(&self, name: &str) -> Option<i32> {
        match self.0.get(name) {
            Some(Value::Integer(number)) => i32::try_from(*number).ok(),
            _ => self.text(name)?.trim().parse().ok(),
        }
    }

    /// A property, or else its field in a well-formed XLFD name.
    fn text(&self, name: &str) -> Option<String> {
        let field = || {
            let font_name = self.0.get("FONT")?.to_string();
            let fields: Vec<_> = font_name.strip_prefix('-')?.split('-').collect();
            let index = XLFD.iter().position(|&field| field == name)?;
            (fields.len() == XLFD.len()).then(|| fields[index].into())
        };
        let is_said = |text: &String| !text.is_empty();
        self.0.get(name).map(Value::to_string).filter(is_said).or_else(field).filter(is_said)
    }

    /// Gives the font's glyphs their characters.
    pub(crate) fn apply_charset(&self, font: &mut Font) {
        // A name that has lost an earlier field still ends in its character set.
        let from_tail = || {
            let name = self.text("FONT").filter(|name| name.matches('-').count() >= XLFD.len() - 3)?;
            let mut tail = name.rsplit('-');
            let (encoding, registry) = (tail.next()?, tail.next()?);
            registry.starts_with(char::is_alphabetic).then(|| format!("{registry}-{encoding}"))
        };
        let encoding = self.text("CHARSET_ENCODING").unwrap_or_default();
        let name = self.text("CHARSET_REGISTRY").map(|registry| format!("{registry}-{encoding}")).or_else(from_tail);
        charset::apply(name.as_deref(), font);
    }

    /// The font's description, but for its line, its pixels and its default glyph.
    pub(crate) fn info(&self) -> FontInfo {
        let name = ["FACE_NAME", "FULL_NAME", "FAMILY_NAME", "FONT"].into_iter().find_map(|name| self.text(name));
        let mut info = FontInfo::new(name.unwrap_or_default(), 0);
        (info.style, info.metadata) = (self.style(), self.carried());
        for (name, key) in SHARED_TEXT {
            self.text(name).into_iter().for_each(|text| info.metadata.set_text(key.clone(), text));
        }
        for (name, key) in SHARED_INTEGERS {
            self.integer(name).inspect(|&number| info.metadata.set_integer(key, number));
        }
        if let Some(tenths) = self.integer("POINT_SIZE") {
            info.metadata.set_integer(MetaKey::POINT_SIZE, (i64::from(tenths) + 5) / 10);
        }
        if let Some(words) = self.style_name().filter(|words| *words != crate::contract::style_name(info.style)) {
            info.metadata.set_text(MetaKey::STYLE_NAME, words);
        }
        info
    }

    fn carried(&self) -> Metadata {
        let mut metadata = Metadata::default();
        let is_shared = |name| SHARED_TEXT.iter().chain(&SHARED_INTEGERS).any(|&(shared, _)| shared == name);
        for name in self.0.keys().map(String::as_str).chain(XLFD).filter(|&name| is_carried(name) && !is_shared(name)) {
            let key = MetaKey::from(format!("{CARRIED}{name}"));
            let is_number =
                NUMERIC.contains(&name) || !XLFD.contains(&name) && matches!(self.0[name], Value::Integer(_));
            match (is_number, self.integer(name), self.text(name)) {
                (true, Some(number), _) => metadata.set_integer(key, number),
                (false, _, Some(text)) => metadata.set_text(key, text),
                _ => {}
            }
        }
        metadata
    }

    fn style(&self) -> FontStyle {
        let signs: [(&str, &[&str], FontStyle); 6] = [
            ("WEIGHT_NAME", &["bold", "black"], FontStyle::BOLD),
            ("WEIGHT_NAME", &["light", "thin"], FontStyle::LIGHT),
            ("SLANT", &["i", "o"], FontStyle::ITALIC),
            ("SETWIDTH_NAME", &["condensed", "narrow"], FontStyle::CONDENSED),
            ("SETWIDTH_NAME", &["expanded", "wide"], FontStyle::EXPANDED),
            ("SPACING", &["m", "c"], FontStyle::MONOSPACED),
        ];
        let shows = |name, words: &[&str]| {
            self.text(name).is_some_and(|text| words.iter().any(|word| text.to_ascii_lowercase().ends_with(word)))
        };
        signs.iter().filter(|&&(name, words, _)| shows(name, words)).map(|&(.., style)| style).collect()
    }

    /// The weight, the slant, the width and any added style, less what is plain.
    fn style_name(&self) -> Option<String> {
        let word = |name| self.text(name).filter(|word| !PLAIN_WORDS.contains(&word.to_ascii_lowercase().as_str()));
        let slant = match self.text("SLANT").unwrap_or_default().to_ascii_lowercase().as_str() {
            "i" => Some("Italic".into()),
            "o" => Some("Oblique".into()),
            _ => None,
        };
        let words = [word("WEIGHT_NAME"), slant, word("SETWIDTH_NAME"), word("ADD_STYLE_NAME")];
        Some(words.into_iter().flatten().collect::<Vec<_>>().join(" ")).filter(|words| !words.is_empty())
    }
}

fn is_name(name: &str) -> bool {
    (1..=MAX_NAME_BYTES).contains(&name.len()) && name.bytes().all(|letter| letter.is_ascii_graphic())
}

pub(super) fn is_carried(name: &str) -> bool {
    is_name(name) && name != "FONT" && !NOT_CARRIED.iter().any(|start| name.starts_with(start))
}
