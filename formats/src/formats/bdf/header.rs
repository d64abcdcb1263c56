//! All that comes before the first glyph.

use alloc::{format, string::String};

use byteloom::raster::{Code, Depth, FontInfo, FontStyle, MetaKey, Metadata, PixelKind};

use super::glyph::{BoundingBox, Defaults};
use super::lines::{Line, Lines};
use crate::Error;

/// Properties that are carried as they are.
pub(super) const TEXT_PROPERTIES: [(&str, MetaKey); 3] =
    [("FAMILY_NAME", MetaKey::FAMILY), ("FOUNDRY", MetaKey::FOUNDRY), ("COPYRIGHT", MetaKey::COPYRIGHT)];
pub(super) const INTEGER_PROPERTIES: [(&str, MetaKey); 4] = [
    ("CAP_HEIGHT", MetaKey::CAP_HEIGHT),
    ("X_HEIGHT", MetaKey::X_HEIGHT),
    ("_DESCENDER", MetaKey::DESCENDER),
    ("_FACE_ID", MetaKey::FACE_ID),
];

/// The fields of an XLFD name that stand in for a missing property, counted from the empty one before the first hyphen.
const XLFD_FAMILY: usize = 2;
const XLFD_WEIGHT: usize = 3;
const XLFD_SLANT: usize = 4;
const XLFD_SETWIDTH: usize = 5;
const XLFD_SPACING: usize = 11;
const XLFD_REGISTRY: usize = 13;
const XLFD_ENCODING: usize = 14;

#[derive(Default)]
pub(super) struct Header {
    pub(super) defaults: Defaults,
    pub(super) ascent: Option<i32>,
    pub(super) descent: Option<i32>,
    pub(super) glyph_count: Option<usize>,
    default_code: Option<Code>,
    font_name: String,
    face_name: Option<String>,
    /// The properties that repeat a field of the XLFD name, by that field's number.
    fields: [Option<String>; XLFD_ENCODING + 1],
    metadata: Metadata,
}

impl Header {
    /// Reads up to the first glyph or the end of the font. The order of lines is free, and unknown ones are skipped.
    pub(super) fn read(lines: &mut Lines<'_>) -> Result<Self, Error> {
        let mut header = Self::default();
        loop {
            let mut ahead = lines.clone();
            let line = ahead.expect("the first glyph")?;
            match line.keyword {
                b"STARTCHAR" | b"ENDFONT" => return Ok(header),
                b"ENCODING" | b"BITMAP" | b"ENDCHAR" => return Err(line.unexpected("STARTCHAR")),
                _ => header.take(&line)?,
            }
            *lines = ahead;
        }
    }

    fn take(&mut self, line: &Line<'_>) -> Result<(), Error> {
        let number = line.integers().next();
        let text = || Some(line.text()).filter(|text| !text.is_empty());
        match line.keyword {
            b"FONT" if self.font_name.is_empty() => self.font_name = line.text(),
            b"SIZE" => self.take_size(line)?,
            b"FONTBOUNDINGBOX" => self.defaults.bounding_box = BoundingBox::read(line).ok(),
            b"DWIDTH" => self.defaults.advance = number,
            b"CHARS" => self.glyph_count = number.and_then(|count| count.try_into().ok()),
            b"FONT_ASCENT" => self.ascent = number,
            b"FONT_DESCENT" => self.descent = number,
            b"DEFAULT_CHAR" => self.default_code = number.and_then(|code| code.try_into().ok()).map(Code),
            b"FACE_NAME" | b"FULL_NAME" => self.face_name = self.face_name.take().or_else(text),
            b"WEIGHT_NAME" => self.fields[XLFD_WEIGHT] = text(),
            b"SLANT" => self.fields[XLFD_SLANT] = text(),
            b"SETWIDTH_NAME" => self.fields[XLFD_SETWIDTH] = text(),
            b"SPACING" => self.fields[XLFD_SPACING] = text(),
            b"CHARSET_REGISTRY" => self.fields[XLFD_REGISTRY] = text(),
            b"CHARSET_ENCODING" => self.fields[XLFD_ENCODING] = text(),
            keyword => {
                let is_named = |(name, _): &(&str, MetaKey)| name.as_bytes() == keyword;
                if let Some(((_, key), text)) = TEXT_PROPERTIES.into_iter().find(is_named).zip(text()) {
                    self.metadata.set_text(key, text);
                } else if let Some(((_, key), number)) = INTEGER_PROPERTIES.into_iter().find(is_named).zip(number) {
                    self.metadata.set_integer(key, number);
                }
            }
        }
        Ok(())
    }

    /// A fourth number is the bits in a pixel, an extension that FontForge writes.
    fn take_size(&mut self, line: &Line<'_>) -> Result<(), Error> {
        let mut numbers = line.integers();
        for (key, number) in [MetaKey::POINT_SIZE, MetaKey::DPI_X, MetaKey::DPI_Y].into_iter().zip(&mut numbers) {
            self.metadata.set_integer(key, number);
        }
        self.defaults.pixels = match numbers.next() {
            None | Some(1) => PixelKind::Mono,
            Some(2) => PixelKind::Indexed(Depth::TWO),
            Some(4) => PixelKind::Indexed(Depth::FOUR),
            Some(8) => PixelKind::Indexed(Depth::EIGHT),
            Some(bits) => return Err(line.error(format_args!("a pixel has 1, 2, 4 or 8 bits, not {bits}"))),
        };
        Ok(())
    }

    /// A property, or else its field in a well-formed XLFD name.
    fn field(&self, index: usize) -> Option<&str> {
        let is_xlfd = self.font_name.starts_with('-') && self.font_name.split('-').count() == XLFD_ENCODING + 1;
        self.fields[index].as_deref().or(self
            .font_name
            .split('-')
            .nth(index)
            .filter(|field| is_xlfd && !field.is_empty()))
    }

    pub(super) fn charset(&self) -> Option<String> {
        // A name that has lost an earlier field still ends in its character set.
        let mut tail = self.font_name.rsplit('-').filter(|_| self.font_name.matches('-').count() >= XLFD_SPACING);
        let (encoding, registry) = (tail.next(), tail.next().filter(|name| name.starts_with(char::is_alphabetic)));
        match self.field(XLFD_REGISTRY) {
            Some(registry) => Some(format!("{registry}-{}", self.field(XLFD_ENCODING).unwrap_or_default())),
            None => Some(format!("{}-{}", registry?, encoding?)),
        }
    }

    /// The font's description, but for its height and ascent.
    pub(super) fn info(&self) -> FontInfo {
        let name = self.face_name.as_deref().or(self.metadata.text(&MetaKey::FAMILY)).or(self.field(XLFD_FAMILY));
        let mut info = FontInfo::new(name.unwrap_or(&self.font_name), 0);
        (info.pixels, info.default_code) = (self.defaults.pixels, self.default_code);
        (info.style, info.metadata) = (self.style(), self.metadata.clone());
        info
    }

    fn style(&self) -> FontStyle {
        let signs: [(usize, &[&str], FontStyle); 6] = [
            (XLFD_WEIGHT, &["bold", "black"], FontStyle::BOLD),
            (XLFD_WEIGHT, &["light", "thin"], FontStyle::LIGHT),
            (XLFD_SLANT, &["i", "o"], FontStyle::ITALIC),
            (XLFD_SETWIDTH, &["condensed", "narrow"], FontStyle::CONDENSED),
            (XLFD_SETWIDTH, &["expanded", "wide"], FontStyle::EXPANDED),
            (XLFD_SPACING, &["m", "c"], FontStyle::MONOSPACED),
        ];
        let shows = |index, words: &[&str]| {
            self.field(index).is_some_and(|field| words.iter().any(|word| field.to_ascii_lowercase().ends_with(word)))
        };
        signs.iter().filter(|&&(index, words, _)| shows(index, words)).map(|&(.., style)| style).collect()
    }
}
