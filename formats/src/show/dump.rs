//! Decoded fonts as JSON.

use core::fmt::{self, Display, Formatter, Write};
use core::ops::Range;

use byteloom::raster::{Font, Glyph};

use crate::convert::trimmed_rows;
use crate::{Error, Format};

/// The most rows and pixels in a dump, which is then about 512 MiB of text.
const MAX_VALUES: u64 = 1 << 28;

/// Displays fonts as JSON, a glyph a line.
///
/// Every glyph has `height` rows of `width` stored pixel values. `height` and `ascent` are the font's own, except that
/// they grow to hold ink outside the line, and that an absurdly high line is cut down to its ink. `line_height` is
/// always the font's own.
///
/// ```text
/// {"format":"gdos","fonts":[
/// {"name":"Swiss","height":2,"ascent":2,"depth":1,"line_height":2,"glyphs":[
/// {"code":65,"width":3,"advance":4,"left":0,"chars":"A","rows":[[0,1,0],[1,0,1]]}]}]}
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Dump<'a> {
    format: Format,
    fonts: &'a [Font],
}

impl<'a> Dump<'a> {
    /// The dump of `fonts`, which were read from a file in `format`.
    ///
    /// # Errors
    /// [`Error::Unsupported`] past 2<sup>28</sup> pixels.
    pub fn new(format: Format, fonts: &'a [Font]) -> Result<Self, Error> {
        let columns = |font: &Font| font.glyphs().iter().map(|glyph| u64::from(glyph.frame().width) + 1).sum::<u64>();
        let values = fonts.iter().map(|font| columns(font).saturating_mul(rows(font).len() as u64));
        if values.fold(0, u64::saturating_add) > MAX_VALUES {
            return Err(Error::unsupported(format_args!("the dump would pass the limit of {MAX_VALUES} pixels")));
        }
        Ok(Self { format, fonts })
    }
}

impl Display for Dump<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("{\"format\":")?;
        string(f, self.format.name().chars())?;
        f.write_str(",\"fonts\":")?;
        array(f, self.fonts, write_font)?;
        f.write_char('}')
    }
}

/// The rows to write, in cell coordinates.
fn rows(font: &Font) -> Range<i32> {
    let (line, ink) = (font.height() as i32, font.ink_bounds().unwrap_or_default());
    trimmed_rows(font, Some(ink)).unwrap_or(ink.y.min(0)..line.max(ink.bottom() as i32))
}

fn write_font(f: &mut Formatter<'_>, font: &Font) -> fmt::Result {
    let rows = rows(font);
    f.write_str("\n{\"name\":")?;
    string(f, font.name().chars())?;
    let ascent = Nullable(font.ascent().map(|ascent| ascent - rows.start));
    write!(f, r#","height":{},"ascent":{ascent},"depth":{}"#, rows.len(), font.depth().bits())?;
    write!(f, r#","line_height":{},"glyphs":"#, font.height())?;
    array(f, font.glyphs(), |f, glyph| write_glyph(f, glyph, rows.clone()))?;
    f.write_char('}')
}

fn write_glyph(f: &mut Formatter<'_>, glyph: &Glyph, rows: Range<i32>) -> fmt::Result {
    let (code, frame) = (Nullable(glyph.code()), glyph.frame());
    write!(f, "\n{{\"code\":{code},\"width\":{},\"advance\":{}", frame.width, glyph.advance())?;
    write!(f, r#","left":{},"chars":"#, frame.x)?;
    string(f, glyph.chars().iter().copied())?;
    f.write_str(",\"rows\":")?;
    let columns = frame.x..frame.right() as i32;
    array(f, rows, |f, y| array(f, columns.clone(), |f, x| pixel(glyph, x, y).fmt(f)))?;
    f.write_char('}')
}

fn pixel(glyph: &Glyph, x: i32, y: i32) -> u16 {
    let bitmap = glyph.bitmap();
    match (u32::try_from(x - glyph.left()), u32::try_from(y - glyph.top())) {
        (Ok(x), Ok(y)) if x < bitmap.width() && y < bitmap.height() => bitmap.get(x, y),
        _ => 0,
    }
}

fn array<T>(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    f.write_char('[')?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            f.write_char(',')?;
        }
        write(f, item)?;
    }
    f.write_char(']')
}

/// In ASCII alone, so that no name can steer a terminal.
fn string(f: &mut Formatter<'_>, text: impl Iterator<Item = char>) -> fmt::Result {
    f.write_char('"')?;
    for character in text {
        match character {
            '"' | '\\' => write!(f, "\\{character}"),
            ' '..='~' => f.write_char(character),
            _ => character.encode_utf16(&mut [0; 2]).iter().try_for_each(|unit| write!(f, "\\u{unit:04x}")),
        }?;
    }
    f.write_char('"')
}

struct Nullable<T>(Option<T>);

impl<T: Display> Display for Nullable<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(value) => value.fmt(f),
            None => f.write_str("null"),
        }
    }
}
