//! The chart of a font.

use byteloom::raster::{Bitmap, Rect};
use byteloom_formats::{Chart, Error, builtin_font};

use crate::fonts::{font, glyph};

fn contains(picture: &Bitmap, part: &Bitmap) -> bool {
    let mut places = (0..picture.height() as i32).flat_map(|y| (0..picture.width() as i32).map(move |x| (x, y)));
    places.any(|(x, y)| picture.crop(Rect::new(x, y, part.width(), part.height())).unwrap() == *part)
}

#[test]
fn every_glyph_is_whole_and_has_its_label() {
    let glyphs = [glyph(0x4Bu8, "#.###/##..#/#.#.#").with_left(-9), glyph(0x7Eu8, "###.#/#..##/#.#.#").with_top(8)];
    let picture = Chart::new().draw(&font(glyphs.clone())).unwrap();
    assert!(glyphs.iter().all(|glyph| contains(&picture, glyph.bitmap())));
    let letters = builtin_font();
    let shows = |digit| {
        let digit = letters.glyph_for_char(digit).unwrap();
        contains(&picture, &digit.crop(digit.ink_bounds().unwrap()).unwrap())
    };
    assert_eq!(['4', 'B', '7', 'E', '5'].map(shows), [true, true, true, true, false]);
}

#[test]
fn a_narrow_chart_has_more_rows() {
    let draw = |chart: Chart| chart.draw(&builtin_font()).unwrap();
    assert_eq!(draw(Chart::new().max_width(0)), draw(Chart::new().columns(1)));
    assert_eq!(draw(Chart::new().columns(1)).height() - 1, 95 * (draw(Chart::new().columns(95)).height() - 1));
}

#[test]
fn glyphs_far_apart_are_refused() {
    let far = font([glyph('a', "#").with_left(-60_000).with_top(-60_000), glyph('b', "#")]);
    assert!(matches!(Chart::new().draw(&far), Err(Error::Unsupported(_))));
}

#[test]
fn a_font_without_glyphs_gives_a_blank_picture() {
    assert_eq!(Chart::new().draw(&font([])).unwrap().ink_bounds(), None);
}

#[test]
fn an_absent_code_leaves_its_column_empty() {
    let draw = |codes: &[u8]| Chart::new().draw(&font(codes.iter().map(|&code| glyph(code, "###")))).unwrap();
    let (whole, gapped) = (draw(&[0x40, 0x41, 0x42, 0x52]), draw(&[0x40, 0x42, 0x72]));
    assert_eq!(whole.bounds(), gapped.bounds());
    let last_of_first_row = Rect::new(whole.width() as i32 * 2 / 3 + 1, 0, whole.width() / 3, whole.height() / 2);
    assert_eq!(whole.crop(last_of_first_row), gapped.crop(last_of_first_row));
}
