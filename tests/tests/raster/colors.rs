use crate::{flat_font, glyph, style};
use byteloom::raster::{
    Bitmap, Canvas, Color, Depth, Effects, Font, FontInfo, Glyph, Paint, Pixel, PixelKind, Point, Rasterizer, TextStyle,
};

/// `c` is the values 0, 1, 2 and 3.
pub fn indexed_font() -> Font {
    let mut info = FontInfo::new("Registers", 1);
    info.pixels = PixelKind::Indexed(Depth::TWO);
    Font::new(info, [glyph('c', Depth::TWO, ".123")]).unwrap()
}

/// `c` is blank, red, a middling green, and black that has its flag set.
pub fn rgb_font() -> Font {
    let mut info = FontInfo::new("RGB555", 1);
    info.pixels = PixelKind::Rgb555;
    let bitmap = Bitmap::from_fn(4, 1, Depth::SIXTEEN, |x, _| [0, 0x7C00, 0x0200, 0x8000][x as usize]).unwrap();
    Font::new(info, [Glyph::new(bitmap).with_chars(['c'])]).unwrap()
}

fn drawn<P: Pixel<Cell: Copy>>(font: &Font, old: P::Cell, paint: Paint<'_, P>) -> [P::Cell; 4] {
    let (rasterizer, mut row) = (Rasterizer::new([font], &TextStyle::default()).unwrap(), [old; 4]);
    rasterizer.draw(&mut Canvas::new(&mut row, 4, 1, 4).unwrap(), "c", Point::default(), &paint);
    row
}

#[test]
fn a_palette_colours_every_value_but_zero() {
    let paint = Paint::new(99u8).with_palette(&[10, 11, 12]);
    assert_eq!(drawn(&indexed_font(), 7, paint), [7, 11, 12, 3]);
    assert_eq!(drawn(&indexed_font(), 7, paint.with_paper(8)), [8, 11, 12, 3]);
}

#[test]
fn indexed_fonts_default_to_shades_of_the_ink() {
    let font = indexed_font();
    assert_eq!(drawn(&font, 7, Paint::new(0xFFFF_FFFFu32)), [7, 0xFF80_8080, 0xFFBF_BFBF, 0xFFFF_FFFF]);
    assert_eq!(drawn(&font, 7, Paint::new(0xFF00_0000u32)), [7, 0xFF80_8080, 0xFF40_4040, 0xFF00_0000]);
    assert_eq!(drawn(&font, 7, Paint::new(0xC8u32).with_paper(0xC800)), [0xC800, 0x6464, 0x3296, 0xC8]);
    assert_eq!(drawn(&font, 7, Paint::new(0xFFFFu16)), [7, 0x8410, 0xBDF7, 0xFFFF]);
    assert_eq!(drawn(&font, 0, Paint::new(true)), [0b0111_0000, 0, 0, 0]);
}

#[test]
fn rgb_fonts_keep_their_colours_where_the_canvas_can() {
    let font = rgb_font();
    assert_eq!(drawn(&font, 7, Paint::new(1u32)), [7, 0xFFFF_0000, 0xFF00_8400, 0xFF00_0000]);
    assert_eq!(drawn(&font, 7, Paint::new(1u16)), [7, 0xF800, 0x0420, 0]);
    assert_eq!(drawn(&font, 7, Paint::new(1u8)), [7, 1, 1, 1]);
}

#[test]
fn a_picture_mixes_colour_and_one_bit_fonts() {
    let (rgb, flat, blue) = (rgb_font(), flat_font(), Color::rgb(0, 0, 255));
    let rasterizer = Rasterizer::new([&rgb, &flat], &TextStyle::default()).unwrap();
    let picture = rasterizer.render("ca", &Paint::new(blue)).unwrap();
    let inked = [[255, 0, 0, 255], [0, 0x84, 0, 255], [0, 0, 0, 255], [0, 0, 255, 255]].concat();
    assert_eq!(picture.to_rgba(), [&[0; 4], &inked[..], &[0; 4]].concat());
    assert_eq!(picture.trimmed().to_rgba(), inked);
    assert_eq!((picture.color(4, 0), picture.color(0, 9)), (blue, Color::TRANSPARENT));
}

#[test]
fn a_one_bit_picture_is_black_on_white_by_default() {
    let font = flat_font();
    let picture = Rasterizer::new([&font], &TextStyle::default()).unwrap().render("a", &Paint::default()).unwrap();
    assert_eq!(picture.to_rgba(), [0, 0, 0, 255, 255, 255, 255, 255]);
}

#[test]
fn bold_spreads_colour_only_into_blanks() {
    let (font, mut row) = (indexed_font(), [0u8; 6]);
    let rasterizer = Rasterizer::new([&font], &style(|style| style.effects = Effects::BOLD)).unwrap();
    rasterizer.draw(&mut Canvas::new(&mut row, 6, 1, 6).unwrap(), "c", Point::default(), &Paint::new(9u8));
    assert_eq!(row, [0, 1, 2, 3, 3, 0]);
}

#[test]
fn a_transparency_bit_hides_its_pixel() {
    let (mut info, glyphs) = rgb_font().into_parts();
    info.has_transparency_bit = true;
    let font = Font::new(info, glyphs).unwrap();
    assert_eq!(drawn(&font, 7, Paint::new(1u16)), [7, 0xF800, 0x0420, 7]);
    assert_eq!(drawn(&font, 0, Paint::new(true)), [0b0110_0000, 0, 0, 0]);
}
