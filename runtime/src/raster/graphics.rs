use super::layout::{Area, Line};
use super::paint::{FontPixel, Shade};
use super::painter::Painter;
use super::{Color, Paint, Point, Rasterizer, Rect, Text};
use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::{self, Size};
use embedded_graphics::pixelcolor::{PixelColor, Rgb888, RgbColor};
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};

/// A character style for `embedded-graphics`, which lets its `Text` draw any [`Font`](super::Font) on any display.
///
/// `Text` breaks and aligns the lines itself, so the rasteriser's wrap width and alignment play no part. Control
/// characters are drawn like any other, as `TextRenderer` requires.
#[derive(Clone, Copy, Debug)]
pub struct GraphicsStyle<'a, C> {
    rasterizer: &'a Rasterizer<'a>,
    paint: Paint<'a, C>,
    inked: bool,
    unlisted: fn(&Paint<'_, C>, FontPixel) -> C,
}

impl<'a, C: PixelColor> GraphicsStyle<'a, C> {
    /// A style for any colour type. Where a colour font has a value that the palette lacks, it draws the ink.
    pub fn new(rasterizer: &'a Rasterizer<'a>, paint: Paint<'a, C>) -> Self {
        Self { rasterizer, paint, inked: true, unlisted: |paint, _| paint.ink }
    }

    /// Gives colour fonts the [default colours](Paint#colour-fonts) that they have on a canvas of [`Color`].
    #[must_use]
    pub fn with_true_color(self) -> Self
    where
        C: From<Rgb888> + Into<Rgb888>,
    {
        let unlisted = |paint: &Paint<'_, C>, pixel| {
            let to_color = |color: C| {
                let color: Rgb888 = color.into();
                Color::rgb(color.r(), color.g(), color.b())
            };
            let [red, green, blue, _] = paint.true_color(pixel, to_color).to_rgba();
            Rgb888::new(red, green, blue).into()
        };
        Self { unlisted, ..self }
    }

    /// The top of the line that `position` names.
    fn origin(&self, position: geometry::Point, baseline: Baseline) -> Point {
        let last_row = self.rasterizer.height().saturating_sub(1) as i32;
        let rise = match baseline {
            Baseline::Top => 0,
            Baseline::Bottom => last_row,
            Baseline::Middle => last_row / 2,
            Baseline::Alphabetic => self.rasterizer.ascent() - 1,
        };
        Point::new(position.x, position.y.saturating_sub(rise))
    }

    /// Runs `work` on a painter for the display, and stops drawing at the display's first error.
    fn paint<D: DrawTarget<Color = C>, R>(
        &self,
        target: &mut D,
        origin: Point,
        work: impl FnOnce(&mut Painter<'_>) -> R,
    ) -> Result<R, D::Error> {
        let Rectangle { top_left, size } = target.bounding_box();
        let (clip, mut outcome) = (Rect::new(top_left.x, top_left.y, size.width, size.height), Ok(()));
        let mut fill = |area, shade| {
            let shown = if shade == Shade::Paper { self.paint.paper.is_some() } else { self.inked };
            if shown && outcome.is_ok() {
                outcome = target.fill_solid(&rectangle(area), self.paint.resolve(shade, self.unlisted));
            }
        };
        let Rasterizer { chain, style } = self.rasterizer;
        let result = work(&mut Painter::new(chain, style.scale, origin, clip, &mut fill));
        outcome.map(|()| result)
    }
}

impl<C: PixelColor> TextRenderer for GraphicsStyle<'_, C> {
    type Color = C;

    fn draw_string<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: geometry::Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<geometry::Point, D::Error> {
        let (line, origin) = (Line { text: Text::Literal(text), x: 0, y: 0 }, self.origin(position, baseline));
        let width = self.paint(target, origin, |painter| {
            painter.paper(&line, self.rasterizer.chain.width(line.text));
            painter.ink(&line, |_| true)
        })?;
        Ok(geometry::Point::new(self.rasterizer.end(origin, &line, width).x, position.y))
    }

    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: geometry::Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<geometry::Point, D::Error> {
        let origin = self.origin(position, baseline);
        let gap = Rect::new(origin.x, origin.y, width, self.rasterizer.height());
        if let Some(paper) = self.paint.paper {
            target.fill_solid(&rectangle(gap), paper)?;
        }
        let line = Line { text: "".into(), x: 0, y: 0 };
        self.paint(target, origin, |painter| painter.underline(&line, (width / self.rasterizer.style.scale).into()))?;
        Ok(geometry::Point::new(position.x.saturating_add_unsigned(width), position.y))
    }

    fn measure_string(&self, text: &str, position: geometry::Point, baseline: Baseline) -> TextMetrics {
        let (line, origin) = (Line { text: Text::Literal(text), x: 0, y: 0 }, self.origin(position, baseline));
        let Rasterizer { chain, style } = self.rasterizer;
        let width = chain.width(line.text);
        let boxed = Area::new(0, 0, width, chain.height.into());
        let area = chain.ink_area(&line).map_or(boxed, |ink| ink.hull(boxed));
        TextMetrics {
            bounding_box: rectangle(area.scaled(style.scale.into()).to_rect(origin)),
            next_position: geometry::Point::new(self.rasterizer.end(origin, &line, width).x, position.y),
        }
    }

    fn line_height(&self) -> u32 {
        let style = &self.rasterizer.style;
        self.rasterizer.height().saturating_add_signed(i32::from(style.line_spacing) * style.scale as i32)
    }
}

/// Colours can be changed. Decorations cannot: an underline is one of the rasteriser's effects.
impl<C: PixelColor> CharacterStyle for GraphicsStyle<'_, C> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.inked = color.is_some();
        self.paint.ink = color.unwrap_or(self.paint.ink);
    }

    fn set_background_color(&mut self, color: Option<C>) {
        self.paint.paper = color;
    }
}

fn rectangle(rect: Rect) -> Rectangle {
    Rectangle::new(geometry::Point::new(rect.x, rect.y), Size::new(rect.width, rect.height))
}
