use super::chain::Chain;
use super::layout::{Area, Line, Lines, point_at};
use super::paint::Shade;
use super::painter::Painter;
use super::strip::TiledLine;
use super::{
    Canvas, Color, Effects, Font, Guideline, Paint, Picture, Pixel, PixelKind, Point, RasterError, Rect, Symbol, Text,
    TextMetrics, TextStyle,
};
use alloc::{collections::BTreeSet, vec::Vec};
use core::fmt;

/// Fonts and a style, prepared for drawing. Make one and keep it: the work and the allocations happen in
/// [`new`](Self::new).
///
/// A position is the pen's column and the top row of the first line. The baseline lies [`ascent`](Self::ascent) rows
/// further down.
#[derive(Clone)]
pub struct Rasterizer<'f> {
    pub(super) chain: Chain<'f>,
    pub(super) style: TextStyle,
}

impl<'f> Rasterizer<'f> {
    /// The most pixels in a glyph that is made bold, italic or outlined: as many as in 2048 by 2048.
    pub const MAX_EFFECT_PIXELS: u64 = 1 << 22;

    /// Prepares a chain of fonts, in which the first that has a character or claims a code draws it. They share a
    /// baseline, and a line is tall enough for them all.
    ///
    /// # Errors
    /// If there is no font, the scale is out of range, no font has the fallback character, or effects would take a
    /// glyph past [`MAX_EFFECT_PIXELS`](Self::MAX_EFFECT_PIXELS).
    pub fn new(fonts: impl IntoIterator<Item = &'f Font>, style: &TextStyle) -> Result<Self, RasterError> {
        if !(1..=TextStyle::MAX_SCALE).contains(&style.scale) {
            return Err(RasterError::Scale { scale: style.scale });
        }
        Ok(Self { chain: Chain::new(&Vec::from_iter(fonts), style)?, style: style.clone() })
    }

    /// The style that it draws in.
    pub fn style(&self) -> &TextStyle {
        &self.style
    }

    /// The rows of a line above the baseline, after scaling. For a font with no baseline, that is all of them.
    pub fn ascent(&self) -> i32 {
        self.chain.ascent * self.style.scale as i32
    }

    /// The rows from the top of a line down to the first font's `guideline`, after scaling. To put that on row
    /// `y`, draw at `y` less this.
    pub fn rows_above(&self, guideline: Guideline) -> i32 {
        let first = &self.chain.faces[0];
        (first.top + first.font.row_of(guideline)) * self.style.scale as i32
    }

    /// The rows of a line, after scaling and without line spacing.
    pub fn height(&self) -> u32 {
        self.chain.height as u32 * self.style.scale
    }

    /// The room that `text` takes when drawn at `(0, 0)`. Figures saturate.
    pub fn measure<'t>(&self, text: impl Into<Text<'t>>) -> TextMetrics {
        self.lay_out(text.into()).1
    }

    /// The smallest rectangle that holds the ink of `text` drawn at `(0, 0)`, or `None` if it has none. Light text
    /// measures as if it were solid.
    pub fn ink_bounds<'t>(&self, text: impl Into<Text<'t>>) -> Option<Rect> {
        self.ink_area(text.into()).map(|area| area.to_rect(Point::default()))
    }

    /// The symbols of `text` that get the [fallback](TextStyle::fallback), each once, in the order of the text.
    pub fn missing<'t>(&self, text: impl Into<Text<'t>>) -> Vec<Symbol> {
        let (mut text, mut seen) = (text.into(), BTreeSet::new());
        let whole = text;
        core::iter::from_fn(|| text.pop())
            .filter(|&symbol| self.chain.slot(symbol, whole).missing && seen.insert(symbol))
            .collect()
    }

    /// Draws `text` within the canvas's clip, and returns where more text would go.
    ///
    /// It allocates nothing, except to apply bold, italic or outline to a glyph that did not fit the
    /// [cache](TextStyle::cache_bytes).
    pub fn draw<'t, P: Pixel>(
        &self,
        canvas: &mut Canvas<'_, P>,
        text: impl Into<Text<'t>>,
        position: Point,
        paint: &Paint<'_, P>,
    ) -> Point {
        let (chain, scale, lines) = (&self.chain, self.scale(), self.lines(text.into()));
        let paper = paint.paper.filter(|_| self.lines_stay_apart());
        if paper.is_none() && paint.paper.is_some() {
            self.paint(canvas, position, paint, |painter| {
                lines.clone().for_each(|line| painter.paper(&line, chain.width(line.text)));
            });
        }
        let (all_tiled, tiles_suffice) = (self.all_tiled(), self.tiles_suffice());
        let mut last = None;
        for line in lines {
            let (x, y) = (i64::from(position.x) + line.x * scale, i64::from(position.y) + line.y * scale);
            let tiled = chain.atlas.as_ref().map(|atlas| TiledLine { chain, atlas, text: line.text, x, y, scale });
            let mut width = tiled.and_then(|tiled| tiled.draw(canvas, paint.ink, paper));
            if !tiles_suffice {
                self.paint(canvas, position, paint, |painter| {
                    width = Some(painter.ink(&line, |slot| !all_tiled && !slot.stamp.is_cached()));
                });
            }
            last = Some((line, width));
        }
        last.map_or(position, |(line, width)| {
            self.end(position, &line, width.unwrap_or_else(|| chain.width(line.text)))
        })
    }

    /// Draws `text` into a new picture with no margin: its [bounds](TextMetrics::bounds), grown just enough to hold
    /// any ink that overhangs. The paper covers the whole picture, and is transparent if `paint` has none.
    ///
    /// # Errors
    /// [`RasterError::PictureTooLarge`], found before any memory is taken for it.
    pub fn render<'t>(&self, text: impl Into<Text<'t>>, paint: &Paint<'_, Color>) -> Result<Picture, RasterError> {
        let text = text.into();
        // The boxes cost less to measure than the ink, and are nearly always what is too large.
        let boxes = self.lay_out(text).0;
        Picture::check_size(boxes)?;
        let area = self.ink_area(text).map_or(boxes, |ink| ink.hull(boxes));
        let colored = self.chain.fonts().any(|font| font.info().pixels != PixelKind::Mono);
        Picture::new(area, paint, colored, |clip, fill| {
            let mut painter = Painter::new(&self.chain, self.style.scale, Point::default(), clip, fill);
            self.lines(text).for_each(|line| _ = painter.ink(&line, |_| true));
        })
    }

    pub(super) fn end(&self, position: Point, last: &Line<'_>, width: i64) -> Point {
        point_at(position, (last.x + width) * self.scale(), last.y * self.scale())
    }

    fn scale(&self) -> i64 {
        self.style.scale.into()
    }

    fn lines<'t>(&self, text: Text<'t>) -> Lines<'_, 't> {
        Lines::new(&self.chain, &self.style, text)
    }

    fn all_tiled(&self) -> bool {
        self.chain.atlas.as_ref().is_some_and(|atlas| atlas.complete)
    }

    fn tiles_suffice(&self) -> bool {
        self.all_tiled() && !self.style.effects.contains(Effects::UNDERLINE)
    }

    /// Whether no line's paper can cover another's ink, so that each may get both in one pass.
    fn lines_stay_apart(&self) -> bool {
        let in_line =
            self.chain.atlas.as_ref().is_some_and(|atlas| (atlas.top, atlas.bottom) == (0, self.height().into()));
        in_line && self.tiles_suffice() && self.style.line_spacing >= 0
    }

    fn paint<P: Pixel>(
        &self,
        canvas: &mut Canvas<'_, P>,
        position: Point,
        paint: &Paint<'_, P>,
        work: impl FnOnce(&mut Painter<'_>),
    ) {
        let clip = canvas.clip();
        let mut fill = |area, shade: Shade| canvas.fill(area, paint.resolve(shade, P::unlisted));
        work(&mut Painter::new(&self.chain, self.style.scale, position, clip, &mut fill));
    }

    /// The boxes of the lines after scaling, and the same as metrics.
    fn lay_out(&self, text: Text<'_>) -> (Area, TextMetrics) {
        let mut lines = self.lines(text);
        let (mut boxes, mut end, mut count) = (Area::new(0, 0, lines.field, 0), Point::default(), 0);
        while let Some(line) = lines.next() {
            let width = self.chain.width(line.text);
            end = self.end(Point::default(), &line, width);
            if count == 0 || !line.text.is_empty() || !lines.is_done() {
                boxes = boxes.hull(Area::new(line.x, line.y, width, self.chain.height.into()));
                count += 1;
            }
        }
        let boxes = boxes.scaled(self.scale());
        (boxes, TextMetrics { bounds: boxes.to_rect(Point::default()), end, lines: count })
    }

    fn ink_area(&self, text: Text<'_>) -> Option<Area> {
        let all = self.lines(text).filter_map(|line| self.chain.ink_area(&line)).reduce(Area::hull);
        all.map(|area| area.scaled(self.scale()))
    }
}

impl fmt::Debug for Rasterizer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fonts = Vec::from_iter(self.chain.fonts().map(Font::name));
        f.debug_struct("Rasterizer").field("fonts", &fonts).field("style", &self.style).finish_non_exhaustive()
    }
}
