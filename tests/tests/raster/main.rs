//! The rasteriser through its public API, against pictures written out by hand.

mod allocation;
mod atari;
mod chains;
mod colors;
mod effects;
mod graphics;
mod guidelines;
mod layout;
mod limits;

use byteloom::raster::{Bitmap, Code, Depth, Font, FontInfo, Glyph, Paint, Rasterizer, Text, TextStyle};

/// A glyph from rows separated by spaces, in which `.` is blank, `#` is 1, and a digit is itself.
fn glyph(character: char, depth: Depth, art: &str) -> Glyph {
    let rows: Vec<&[u8]> = art.split(' ').map(str::as_bytes).collect();
    let pixel = |x: u32, y: u32| match rows[y as usize][x as usize] {
        b'.' => 0,
        b'#' => 1,
        digit => (digit - b'0').into(),
    };
    let bitmap = Bitmap::from_fn(rows[0].len() as u32, rows.len() as u32, depth, pixel).unwrap();
    Glyph::new(bitmap).with_code(Code(character.into())).with_chars([character])
}

fn mono_font(info: FontInfo, glyphs: &[(char, &str)]) -> Font {
    Font::new(info, glyphs.iter().map(|&(character, art)| glyph(character, Depth::ONE, art))).unwrap()
}

/// One row high, so that a row of a picture is a line of text.
fn flat_font() -> Font {
    mono_font(FontInfo::new("Flat", 1), &[(' ', "."), ('a', "#."), ('b', "##."), ('?', "#.#.")])
}

fn style(change: impl FnOnce(&mut TextStyle)) -> TextStyle {
    let mut style = TextStyle::default();
    change(&mut style);
    style
}

/// The rows of a bitmap in the notation of [`glyph`].
fn art(bitmap: &Bitmap) -> String {
    let row = |y| String::from_iter((0..bitmap.width()).map(|x| if bitmap.get(x, y) == 0 { '.' } else { '#' }));
    Vec::from_iter((0..bitmap.height()).map(row)).join(" ")
}

fn render<'t>(fonts: &[&Font], style: &TextStyle, text: impl Into<Text<'t>>) -> String {
    art(Rasterizer::new(fonts.iter().copied(), style).unwrap().render(text, &Paint::default()).unwrap().ink())
}
