//! All that comes before the first glyph.

use byteloom::raster::{Code, Depth, FontInfo, MetaKey, PixelKind};

use super::glyph::{BoundingBox, Defaults};
use super::lines::{Line, Lines};
use super::slips::{Slip, Slips};
use crate::x11::{Properties, Value};
use crate::{Budget, Error};

#[derive(Default)]
pub(super) struct Header {
    pub(super) defaults: Defaults,
    pub(super) glyph_count: Option<usize>,
    pub(super) properties: Properties,
    /// The points, and the dots to an inch across and down.
    size: [Option<i32>; 3],
}

impl Header {
    /// Reads up to the first glyph or the end of the font. The order of lines is free.
    pub(super) fn read(lines: &mut Lines<'_>, budget: &Budget, slips: &mut Slips) -> Result<Self, Error> {
        let (mut header, mut in_properties) = (Self::default(), false);
        loop {
            let mut ahead = lines.clone();
            let line = ahead.expect("the first glyph")?;
            let number = line.integers().next();
            match line.keyword {
                b"STARTCHAR" | b"ENDFONT" => return Ok(header),
                b"STARTPROPERTIES" => in_properties = true,
                b"ENDPROPERTIES" => in_properties = false,
                b"CHARS" => header.glyph_count = number.and_then(|count| count.try_into().ok()),
                b"ENCODING" | b"BITMAP" | b"ENDCHAR" if !in_properties => return Err(line.unexpected("STARTCHAR")),
                b"SIZE" if !in_properties => header.take_size(&line, slips),
                b"FONTBOUNDINGBOX" => header.defaults.bounding_box = BoundingBox::read(&line, slips).ok(),
                b"DWIDTH" => header.defaults.advance = number,
                b"METRICSSET" | b"VVECTOR" | b"CONTENTVERSION" => {}
                name => header.properties.add(name, value(&line, number), budget)?,
            }
            *lines = ahead;
        }
    }

    /// A fourth number is the bits in a pixel, an extension that FontForge writes and `bdftopcf` ignores.
    fn take_size(&mut self, line: &Line<'_>, slips: &mut Slips) {
        let mut numbers = line.integers().fuse();
        self.size = [(); 3].map(|()| numbers.next());
        self.defaults.pixels = match numbers.next() {
            None | Some(0 | 1) => PixelKind::Mono,
            Some(2) => PixelKind::Indexed(Depth::TWO),
            Some(4) => PixelKind::Indexed(Depth::FOUR),
            Some(8) => PixelKind::Indexed(Depth::EIGHT),
            Some(_) => {
                slips.add(Slip::Depth, line);
                PixelKind::Mono
            }
        };
    }

    /// The font's description, but for its height and ascent.
    pub(super) fn info(&self) -> FontInfo {
        let mut info = self.properties.info();
        info.pixels = self.defaults.pixels;
        info.default_code = self.properties.integer("DEFAULT_CHAR").and_then(|code| code.try_into().ok()).map(Code);
        for (key, number) in [MetaKey::POINT_SIZE, MetaKey::DPI_X, MetaKey::DPI_Y].into_iter().zip(self.size) {
            number.inspect(|&number| info.metadata.set_integer(key, number));
        }
        info
    }
}

/// A name such as `6x13` starts with a number and is none.
fn value(line: &Line<'_>, number: Option<i32>) -> Value {
    let is_text = line.value.starts_with(b"\"") || line.keyword == b"FONT" || line.keyword.ends_with(b"_NAME");
    number.filter(|_| !is_text).map_or_else(|| Value::Text(line.text()), |number| Value::Integer(number.into()))
}
