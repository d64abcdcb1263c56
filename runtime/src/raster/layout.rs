//! Breaking text into lines and placing them. Distances here count pixels of the font, before scaling.

use super::chain::{Chain, Role};
use super::{Align, Point, Rect, Text, TextStyle};

/// The room that text takes, measured from the position at which it is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TextMetrics {
    /// The boxes of all lines: their advances by the height of the fonts. Text that is centred or aligned right takes
    /// the whole wrap width. Ink may overhang; see [`Rasterizer::ink_bounds`](super::Rasterizer::ink_bounds).
    pub bounds: Rect,
    /// Where more text would go: the last pen position, at the top of its line.
    pub end: Point,
    /// The number of lines. A newline at the very end starts none.
    pub lines: usize,
}

/// Text that holds no line break, with its first pen position and its top.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'t> {
    pub text: Text<'t>,
    pub x: i64,
    pub y: i64,
}

/// The lines of a text. There is always one, and an empty one follows a final newline.
#[derive(Clone)]
pub(super) struct Lines<'a, 't> {
    chain: &'a Chain<'a>,
    style: &'a TextStyle,
    rest: Option<Text<'t>>,
    wrap: Option<i64>,
    /// The width within which lines are aligned, or zero if they all start at the left.
    pub field: i64,
    y: i64,
}

impl<'a, 't> Lines<'a, 't> {
    #[inline]
    pub fn new(chain: &'a Chain<'a>, style: &'a TextStyle, text: Text<'t>) -> Self {
        let wrap = style.wrap_width.map(|width| i64::from(width / style.scale));
        let mut lines = Self { chain, style, rest: Some(text), wrap, field: 0, y: 0 };
        if style.align != Align::Left {
            lines.field = wrap.or_else(|| lines.clone().map(|line| chain.width(line.text)).max()).unwrap_or(0);
        }
        lines
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_none()
    }

    /// The first line of `text`, and what follows its break.
    fn split(&self, text: Text<'t>) -> (Text<'t>, Option<Text<'t>>) {
        if let (Text::Unicode(all), None) = (text, self.wrap) {
            return all.split_once('\n').map_or((text, None), |(line, rest)| (line.into(), Some(rest.into())));
        }
        let (mut rest, mut pen) = (text, 0);
        // The text from the latest gap between words, and from the word after it.
        let (mut gap, mut word, mut in_word) = (None, text, false);
        loop {
            let here = rest;
            let Some(symbol) = rest.pop() else { return (self.without_spilt_gap(text, gap, in_word, pen), None) };
            let slot = self.chain.slot(symbol, text);
            let next = self.chain.step(pen, &slot);
            match slot.role {
                Role::Newline => {
                    let gap = gap.map(|gap: Text<'t>| gap.before(here));
                    return (self.without_spilt_gap(text.before(here), gap, in_word, pen), Some(rest));
                }
                Role::Space | Role::Tab => {
                    gap = if in_word { Some(here) } else { gap };
                    (word, in_word) = (rest, false);
                }
                // What does not move the pen stays with its neighbour.
                Role::Glyph if next == pen => {}
                Role::Glyph if pen > 0 && next > pen && self.wrap.is_some_and(|wrap| next > wrap) => {
                    return gap.map_or((text.before(here), Some(here)), |gap| (text.before(gap), Some(word)));
                }
                Role::Glyph => in_word = true,
            }
            pen = next;
        }
    }

    /// Drops the spaces that end a line if they go past the wrap width.
    fn without_spilt_gap(&self, line: Text<'t>, gap: Option<Text<'t>>, in_word: bool, pen: i64) -> Text<'t> {
        if in_word || self.wrap.is_none_or(|wrap| pen <= wrap) { line } else { line.before(gap.unwrap_or(line)) }
    }
}

impl<'t> Iterator for Lines<'_, 't> {
    type Item = Line<'t>;

    fn next(&mut self) -> Option<Line<'t>> {
        let (text, rest) = self.split(self.rest?);
        let slack = || (self.field - self.chain.width(text)).max(0);
        let x = match self.style.align {
            Align::Left => 0,
            Align::Center => slack() / 2,
            Align::Right => slack(),
        };
        let line = Line { text, x, y: self.y };
        self.rest = rest;
        self.y += i64::from(self.chain.height) + i64::from(self.style.line_spacing);
        Some(line)
    }
}

/// A rectangle by its edges, which no length of text can overflow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Area {
    pub left: i64,
    pub top: i64,
    pub right: i64,
    pub bottom: i64,
}

impl Area {
    #[inline]
    pub fn new(x: i64, y: i64, width: i64, height: i64) -> Self {
        Self { left: x + width.min(0), top: y, right: x + width.max(0), bottom: y + height }
    }

    /// `rect`, moved by `x` and `y`.
    #[inline]
    pub fn of(rect: Rect, x: i64, y: i64) -> Self {
        Self::new(x + i64::from(rect.x), y + i64::from(rect.y), rect.width.into(), rect.height.into())
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    /// The smallest area that reaches every edge of both.
    pub fn hull(self, other: Self) -> Self {
        let (left, top) = (self.left.min(other.left), self.top.min(other.top));
        Self { left, top, right: self.right.max(other.right), bottom: self.bottom.max(other.bottom) }
    }

    #[inline]
    pub fn intersection(self, other: Self) -> Self {
        let (left, top) = (self.left.max(other.left), self.top.max(other.top));
        Self { left, top, right: self.right.min(other.right), bottom: self.bottom.min(other.bottom) }
    }

    pub fn scaled(self, scale: i64) -> Self {
        Self { left: self.left * scale, top: self.top * scale, right: self.right * scale, bottom: self.bottom * scale }
    }

    /// The part that 32-bit positions can name, when moved to `origin`.
    pub fn to_rect(self, origin: Point) -> Rect {
        let (first, last) = (point_at(origin, self.left, self.top), point_at(origin, self.right, self.bottom));
        Rect::new(first.x, first.y, last.x.abs_diff(first.x), last.y.abs_diff(first.y))
    }
}

/// The point `x` and `y` from `origin`. It saturates.
#[inline]
pub(super) fn point_at(origin: Point, x: i64, y: i64) -> Point {
    let add = |from: i32, by: i64| (i64::from(from) + by).clamp(i32::MIN.into(), i32::MAX.into()) as i32;
    Point::new(add(origin.x, x), add(origin.y, y))
}
