//! The Atari VDI's text effects, carried over to glyphs that do not fill their cell and to colour.

use super::{Bitmap, EffectParams, Effects, Font, FontStyle, Glyph, Rect};
use crate::bits::BitsError;

/// The VDI slants glyphs of up to one 16-bit word by one rule, and wider ones by another.
const NARROW: u32 = 16;

/// Chosen effects, with one font's parameters for them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Styler {
    effects: Effects,
    params: EffectParams,
    height: i32,
    monospaced: bool,
}

impl Styler {
    pub fn new(font: &Font, effects: Effects) -> Self {
        let monospaced = font.info().style.contains(FontStyle::MONOSPACED);
        Self { effects, params: font.effect_params(), height: font.height() as i32, monospaced }
    }

    /// Whether [`apply`](Self::apply) changes anything.
    pub fn reshapes(&self) -> bool {
        self.effects.intersects(Effects::BOLD | Effects::ITALIC | Effects::OUTLINE)
    }

    /// The advance with effects. A combining mark keeps its advance of zero.
    pub fn advance(&self, glyph: &Glyph) -> i32 {
        let bolder = if self.monospaced { 0 } else { self.thicken() as i32 };
        if glyph.advance() == 0 { 0 } else { glyph.advance() + bolder + 2 * self.border() }
    }

    /// The rectangle of the bitmap that [`apply`](Self::apply) makes.
    pub fn frame(&self, glyph: &Glyph) -> Rect {
        let (body, border) = (self.body(glyph), self.border());
        Rect::new(body.x - border, body.y - border, body.width + 2 * border as u32, body.height + 2 * border as u32)
    }

    /// The glyph made bold, then italic, then outlined.
    pub fn apply(&self, glyph: &Glyph) -> Result<Glyph, BitsError> {
        let (mut bitmap, frame) = (self.body_pixels(glyph)?, self.frame(glyph));
        if self.effects.contains(Effects::OUTLINE) {
            bitmap = outline(&bitmap)?;
        }
        Ok(Glyph::new(bitmap).with_left(frame.x).with_top(frame.y))
    }

    /// The columns that `row` of the cell keeps, from the top bit and modulo 16.
    pub fn row_mask(&self, row: i32) -> u16 {
        let from_bottom = self.height - 1 + self.border() - row;
        self.light_mask().rotate_left(from_bottom.rem_euclid(16) as u32)
    }

    /// The underline of a line that advances by `width`, if there is one. `ascent` is the font's.
    pub fn underline(&self, ascent: i32, width: i64) -> Option<Underline> {
        let size = self.params.underline_size;
        let top = ascent - self.border() + self.params.underline_gap();
        (self.effects.contains(Effects::UNDERLINE) && width != 0 && size != 0).then(|| Underline {
            left: width.min(0) - i64::from(self.italic_offset() + self.border()),
            top: top.into(),
            length: width.abs() + 1,
            rows: size,
            first_mask: self.light_mask(),
        })
    }

    fn light_mask(&self) -> u16 {
        if self.effects.contains(Effects::LIGHT) { self.params.lighten_mask } else { u16::MAX }
    }

    fn thicken(&self) -> u32 {
        if self.effects.contains(Effects::BOLD) { self.params.thicken.into() } else { 0 }
    }

    fn border(&self) -> i32 {
        self.effects.contains(Effects::OUTLINE).into()
    }

    fn italic_offset(&self) -> i32 {
        if self.effects.contains(Effects::ITALIC) { self.params.left_offset.into() } else { 0 }
    }

    /// The columns of the bitmap that bold starts from. A monospaced glyph must not grow out of its cell.
    fn kept_columns(&self, glyph: &Glyph) -> u32 {
        let width = glyph.bitmap().width();
        if !self.monospaced || self.effects.contains(Effects::OUTLINE) {
            return width;
        }
        let room = glyph.frame().right().max(glyph.advance().into()) - i64::from(glyph.left());
        (room - i64::from(self.thicken())).clamp(0, width.into()) as u32
    }

    fn bold_width(&self, glyph: &Glyph) -> u32 {
        self.kept_columns(glyph) + self.thicken()
    }

    /// How far italic moves row `y` of the bitmap to the right. The pattern goes on above and below the cell.
    fn slant(&self, glyph: &Glyph, y: u32) -> i32 {
        if !self.effects.contains(Effects::ITALIC) {
            return 0;
        }
        let (mask, from_bottom) = (self.params.skew_mask, self.height - 1 - glyph.top() - y as i32);
        let narrow = self.bold_width(glyph) <= NARROW;
        let steps = if narrow { ones_among(mask, from_bottom + 1) } else { ones_among(!mask, from_bottom) };
        steps - self.italic_offset()
    }

    /// The rectangle of the glyph when it is bold and italic.
    fn body(&self, glyph: &Glyph) -> Rect {
        let bitmap = glyph.bitmap();
        if bitmap.bounds().is_empty() {
            return Rect::default();
        }
        let (least, most) = (self.slant(glyph, bitmap.height() - 1), self.slant(glyph, 0));
        Rect::new(glyph.left() + least, glyph.top(), self.bold_width(glyph) + most.abs_diff(least), bitmap.height())
    }

    fn body_pixels(&self, glyph: &Glyph) -> Result<Bitmap, BitsError> {
        let (source, area, kept) = (glyph.bitmap(), self.body(glyph), self.kept_columns(glyph));
        let mut body = Bitmap::new(area.width, area.height, source.depth())?;
        for y in 0..area.height {
            let shift = (glyph.left() + self.slant(glyph, y) - area.x) as u32;
            let mut runs = source.ink_runs(y, 0..kept).peekable();
            while let Some((run, value)) = runs.next() {
                // In a colour font, bold fills blanks and covers no other colour.
                let limit = runs.peek().map_or(u32::MAX, |(next, _)| next.start);
                (run.start..limit.min(run.end + self.thicken())).for_each(|x| body.set(x + shift, y, value));
            }
        }
        Ok(body)
    }
}

/// The 1-bits among the first `count` of an endlessly repeated mask, or minus those before it if `count` is negative.
fn ones_among(mask: u16, count: i32) -> i32 {
    let partial = mask & !(u16::MAX >> count.rem_euclid(16));
    count.div_euclid(16) * mask.count_ones() as i32 + partial.count_ones() as i32
}

/// The blank pixels that touch ink, each with the greatest value that it touches.
fn outline(body: &Bitmap) -> Result<Bitmap, BitsError> {
    let mut ring = Bitmap::new(body.width() + 2, body.height() + 2, body.depth())?;
    let runs = || (0..body.height()).flat_map(|y| body.ink_runs(y, 0..body.width()).map(move |run| (y, run)));
    for (top, (run, value)) in runs() {
        for y in top..top + 3 {
            (run.start..run.end + 2).for_each(|x| ring.set(x, y, value.max(ring.get(x, y))));
        }
    }
    runs().for_each(|(y, (run, _))| run.for_each(|x| ring.set(x + 1, y + 1, 0)));
    Ok(ring)
}

/// A line under text, placed from the first pen position and the top of the cell.
pub(super) struct Underline {
    pub left: i64,
    pub top: i64,
    pub length: i64,
    pub rows: u16,
    first_mask: u16,
}

impl Underline {
    /// The columns that each row keeps, from the top bit and modulo 16.
    pub fn masks(&self) -> impl Iterator<Item = u16> {
        let next = |mask: &u16| {
            let turned = mask.rotate_left((self.length % 16) as u32);
            Some(turned.rotate_right(1) | turned & 0x8000)
        };
        core::iter::successors(Some(self.first_mask), next).take(self.rows.into())
    }
}
