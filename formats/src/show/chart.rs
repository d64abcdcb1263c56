//! Every glyph of a font in one picture.

use alloc::{format, string::String, vec::Vec};

use byteloom::raster::{Bitmap, Font, Glyph, PixelKind, Rect};

use crate::{Error, builtin_font};

/// The blank pixels between a cell's rule and what it holds.
const PADDING: u32 = 2;
/// The rows of a digit in the built-in font, and the blank row above them.
const LABEL_HEIGHT: u32 = 8;
/// The most pixels in a chart, so that it can be expanded to colour.
const MAX_PIXELS: u64 = 1 << 27;
const USUAL_COLUMNS: u32 = 16;
const RGB555_GREY: u16 = 0x4210;

/// A grid of a font's glyphs in code order, each under its code in hexadecimal.
///
/// An absent code leaves its cell empty, and a row with no glyph is left out. The glyphs close up only if they are few
/// and far apart, or if the chart would be too large. A cell is as large as the font's ink, whatever line height the
/// font claims. The labels are in the built-in font, so a chart needs the `gdos` feature.
///
/// ```
/// use byteloom_formats::{Chart, builtin_font};
///
/// let picture = Chart::new().max_width(80).draw(&builtin_font())?;
/// assert!(picture.width() <= 80);
/// # Ok::<(), byteloom_formats::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Chart {
    columns: Option<u32>,
    max_width: Option<u32>,
}

impl Chart {
    /// A chart of 16 columns, or for a large font as many more as keep it roughly square.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the number of glyphs in a row.
    #[must_use]
    pub fn columns(self, columns: impl Into<Option<u32>>) -> Self {
        Self { columns: columns.into(), ..self }
    }

    /// Uses fewer columns if the picture would be wider than this many pixels. There is always at least one.
    #[must_use]
    pub fn max_width(self, pixels: impl Into<Option<u32>>) -> Self {
        Self { max_width: pixels.into(), ..self }
    }

    /// Draws the chart in the font's own kind of pixel. Rules and labels have the value 1, or in RGB555 are grey.
    ///
    /// # Errors
    /// [`Error::Unsupported`] past 2<sup>27</sup> pixels.
    pub fn draw(&self, font: &Font) -> Result<Bitmap, Error> {
        let pen = Pen::for_font(font)?;
        let ink = font.ink_bounds().unwrap_or_default();
        let widest_label = font.glyphs().iter().map(|glyph| pen.width(&label(glyph))).max().unwrap_or(0);
        let cell_width = 1 + 2 * PADDING + ink.width.max(widest_label);
        let cell_height = 1 + 3 * PADDING + LABEL_HEIGHT + ink.height - 1;

        let columns = self.columns_for(font, cell_width);
        let size = |cells: &[(u32, u32)]| {
            let extent = |side: fn(&(u32, u32)) -> u32| u64::from(cells.iter().map(side).max().unwrap_or(0)) + 1;
            (extent(|cell| cell.0) * u64::from(cell_width) + 1, extent(|cell| cell.1) * u64::from(cell_height) + 1)
        };
        let fits = |(width, height): (u64, u64)| width.saturating_mul(height) <= MAX_PIXELS;
        let mut cells = cells_by_code(font, columns);
        let (width, height) = size(&cells);
        if is_scattered(font) || !fits((width, height)) || width.max(height) > Font::MAX_METRIC.into() {
            cells = (0..cells.len() as u32).map(|index| (index % columns, index / columns)).collect();
        }
        let (width, height) = size(&cells);
        if !fits((width, height)) {
            return Err(Error::unsupported(format_args!(
                "the chart would be too large: {width} by {height} pixels, and the limit is {MAX_PIXELS} in all"
            )));
        }

        let mut picture = Bitmap::new(width as u32, height as u32, font.depth())?;
        for ((column, row), glyph) in cells.into_iter().zip(font.glyphs()) {
            let (x, y) = ((column * cell_width) as i32, (row * cell_height) as i32);
            pen.frame(&mut picture, Rect::new(x, y, cell_width, cell_height));
            let (x, y) = (x + 1 + PADDING as i32, y + PADDING as i32);
            pen.write(&mut picture, &label(glyph), x, y)?;
            if let Some(own) = glyph.ink_bounds() {
                let below = y + (LABEL_HEIGHT + PADDING) as i32;
                picture.paste(&glyph.crop(own)?, x + own.x - ink.x, below + own.y - ink.y)?;
            }
        }
        Ok(picture)
    }

    /// Unless it is chosen, a power of two, so that the codes in a column end alike.
    fn columns_for(&self, font: &Font, cell_width: u32) -> u32 {
        let count = u32::try_from(font.glyphs().len()).unwrap_or(u32::MAX).max(1);
        let wanted = self.columns.unwrap_or(count.isqrt().next_power_of_two().max(USUAL_COLUMNS)).max(1);
        let room = self.max_width.map_or(u32::MAX, |pixels| pixels.saturating_sub(1) / cell_width).max(1);
        if wanted <= room { wanted } else { 1 << room.ilog2() }
    }
}

/// Whether there is less than a row of glyphs, spread over more than a page of codes.
fn is_scattered(font: &Font) -> bool {
    let mut codes = font.glyphs().iter().filter_map(Glyph::code);
    let span = codes.next().zip(codes.next_back()).map_or(0, |(first, last)| last.0 - first.0);
    font.glyphs().len() < USUAL_COLUMNS as usize && span > 255
}

/// Each glyph's column, which follows from its code, and its row. Glyphs without a code fill rows of their own.
fn cells_by_code(font: &Font, columns: u32) -> Vec<(u32, u32)> {
    let first = font.glyphs().first().and_then(Glyph::code).filter(|_| !columns.is_power_of_two()).unwrap_or_default();
    let (mut cells, mut unencoded, mut rows, mut last) = (Vec::new(), 0.., 0, None);
    for glyph in font.glyphs() {
        let place = glyph.code().map(|code| code.0 - first.0).or_else(|| unencoded.next()).unwrap_or(0);
        let row = Some((glyph.code().is_some(), place / columns));
        rows += u32::from(core::mem::replace(&mut last, row) != row);
        cells.push((place % columns, rows - 1));
    }
    cells
}

fn label(glyph: &Glyph) -> String {
    glyph.code().map_or_else(|| "-".into(), |code| format!("{:02X}", code.0))
}

/// Draws rules and labels in a font's kind of pixel.
struct Pen {
    letters: Font,
    value: u16,
}

impl Pen {
    fn for_font(font: &Font) -> Result<Self, Error> {
        let value = if font.info().pixels == PixelKind::Rgb555 { RGB555_GREY } else { 1 };
        let (mut info, mut glyphs) = builtin_font().into_parts();
        info.pixels = font.info().pixels;
        for glyph in &mut glyphs {
            *glyph = glyph.clone().with_bitmap(glyph.bitmap().map(font.depth(), |ink| ink * value)?);
        }
        Ok(Self { letters: Font::new(info, glyphs)?, value })
    }

    fn glyphs<'a>(&'a self, text: &'a str) -> impl Iterator<Item = &'a Glyph> {
        text.chars().filter_map(|letter| self.letters.glyph_for_char(letter))
    }

    /// The width of `text` without the gap after its last letter.
    fn width(&self, text: &str) -> u32 {
        self.glyphs(text).map(|glyph| glyph.bitmap().width()).sum::<u32>().saturating_sub(1)
    }

    fn write(&self, picture: &mut Bitmap, text: &str, mut x: i32, y: i32) -> Result<(), Error> {
        for glyph in self.glyphs(text) {
            picture.paste(glyph.bitmap(), x, y)?;
            x += glyph.advance();
        }
        Ok(())
    }

    /// Dotted, so that a rule is not taken for part of a glyph.
    fn frame(&self, picture: &mut Bitmap, cell: Rect) {
        let (left, top, right, bottom) = (cell.x as u32, cell.y as u32, cell.right() as u32, cell.bottom() as u32);
        let across = (left..=right).flat_map(|x| [(x, top), (x, bottom)]);
        let down = (top..=bottom).flat_map(|y| [(left, y), (right, y)]);
        across.chain(down).filter(|(x, y)| (x + y) % 2 == 0).for_each(|(x, y)| picture.set(x, y, self.value));
    }
}
