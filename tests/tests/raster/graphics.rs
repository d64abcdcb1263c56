use crate::{colors::rgb_font, mono_font, style};
use byteloom::raster::{Effects, Font, FontInfo, GraphicsStyle, Paint, Rasterizer, TextStyle};
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::renderer::{CharacterStyle, TextRenderer};
use embedded_graphics::text::{Alignment, Baseline, Text};

const INK: Paint<'static, BinaryColor> = Paint::new(BinaryColor::On);

fn font() -> Font {
    let mut info = FontInfo::new("Hook", 3);
    info.ascent = Some(2);
    mono_font(info, &[('j', ".#. .#. #..")])
}

fn display<C: PixelColor>() -> MockDisplay<C> {
    let mut display = MockDisplay::new();
    display.set_allow_overdraw(true);
    display
}

#[test]
fn text_draws_lines_on_their_baselines() {
    let (font, mut display) = (font(), display());
    let rasterizer = Rasterizer::new([&font], &style(|style| style.line_spacing = 1)).unwrap();
    let text = Text::with_alignment("jj\nj", Point::new(5, 1), GraphicsStyle::new(&rasterizer, INK), Alignment::Right);
    assert_eq!(text.draw(&mut display), Ok(Point::new(6, 5)));
    display.assert_pattern(&[" #  #", " #  #", "#  # ", "     ", "    #", "    #", "   # "]);
    assert_eq!(text.bounding_box(), Rectangle::new(Point::zero(), Size::new(6, 7)));
}

#[test]
fn each_baseline_names_its_row() {
    let font = font();
    let rasterizer = Rasterizer::new([&font], &style(|style| style.scale = 2)).unwrap();
    let characters = GraphicsStyle::new(&rasterizer, INK);
    let top = |baseline| characters.measure_string("j", Point::new(0, 10), baseline).bounding_box.top_left.y;
    assert_eq!([Baseline::Top, Baseline::Middle, Baseline::Alphabetic, Baseline::Bottom].map(top), [10, 8, 7, 5]);
}

#[test]
fn paper_is_drawn_and_clipped_to_the_display() {
    let (font, mut display) = (font(), display());
    let rasterizer = Rasterizer::new([&font], &TextStyle::default()).unwrap();
    let mut characters = GraphicsStyle::new(&rasterizer, INK);
    characters.set_background_color(Some(BinaryColor::Off));
    let next = characters.draw_string("j", Point::new(-1, -1), Baseline::Top, &mut display).unwrap();
    characters.set_text_color(None);
    characters.draw_string("j", next, Baseline::Top, &mut display).unwrap();
    display.assert_pattern(&["#....", "....."]);
}

#[test]
fn whitespace_has_paper_and_an_underline() {
    let (font, mut display) = (font(), display());
    let rasterizer = Rasterizer::new([&font], &style(|style| style.effects = Effects::UNDERLINE)).unwrap();
    let characters = GraphicsStyle::new(&rasterizer, INK.with_paper(BinaryColor::Off));
    assert_eq!(characters.draw_whitespace(2, Point::zero(), Baseline::Top, &mut display), Ok(Point::new(2, 0)));
    display.assert_pattern(&[".. ", ".. ", "###"]);
}

#[test]
fn true_colour_is_a_choice() {
    let (font, mut display) = (rgb_font(), display());
    let rasterizer = Rasterizer::new([&font], &TextStyle::default()).unwrap();
    let characters = GraphicsStyle::new(&rasterizer, Paint::new(Rgb888::BLUE));
    characters.draw_string("c", Point::zero(), Baseline::Top, &mut display).unwrap();
    characters.with_true_color().draw_string("c", Point::new(0, 1), Baseline::Top, &mut display).unwrap();
    assert_eq!([0, 1].map(|y| display.get_pixel(Point::new(1, y))), [Some(Rgb888::BLUE), Some(Rgb888::RED)]);
}

/// A display that counts the attempts to draw on it, and fails them all.
struct Unplugged(u32);

impl OriginDimensions for Unplugged {
    fn size(&self) -> Size {
        Size::new(64, 64)
    }
}

impl DrawTarget for Unplugged {
    type Color = BinaryColor;
    type Error = u32;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, _: I) -> Result<(), u32> {
        self.0 += 1;
        Err(self.0)
    }
}

#[test]
fn the_first_error_of_a_display_ends_the_drawing() {
    let (font, mut display) = (font(), Unplugged(0));
    let rasterizer = Rasterizer::new([&font], &TextStyle::default()).unwrap();
    assert_eq!(Text::new("jj", Point::new(0, 9), GraphicsStyle::new(&rasterizer, INK)).draw(&mut display), Err(1));
    assert_eq!(display.0, 1);
}

#[test]
fn control_characters_are_glyphs_like_any_other() {
    let (font, mut display) = (crate::flat_font(), display());
    let rasterizer = Rasterizer::new([&font], &TextStyle::default()).unwrap();
    let characters = GraphicsStyle::new(&rasterizer, INK);
    for text in ["a\ta", "a\na", "a\ra"] {
        assert_eq!(characters.measure_string(text, Point::zero(), Baseline::Top).next_position, Point::new(8, 0));
        assert_eq!(characters.draw_string(text, Point::zero(), Baseline::Top, &mut display), Ok(Point::new(8, 0)));
    }
    display.assert_pattern(&["# # # #"]);
}
