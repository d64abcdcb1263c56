//! Colours as people type them.

use byteloom::raster::{Color, Picture};

use crate::input::list;

const NAMES: [(&str, Color); 11] = [
    ("black", Color::BLACK),
    ("white", Color::WHITE),
    ("grey", Color::rgb(128, 128, 128)),
    ("gray", Color::rgb(128, 128, 128)),
    ("red", Color::rgb(255, 0, 0)),
    ("green", Color::rgb(0, 128, 0)),
    ("blue", Color::rgb(0, 0, 255)),
    ("cyan", Color::rgb(0, 255, 255)),
    ("magenta", Color::rgb(255, 0, 255)),
    ("yellow", Color::rgb(255, 255, 0)),
    ("transparent", Color::TRANSPARENT),
];

pub fn parse(text: &str) -> Result<Color, String> {
    let text = text.trim();
    let named = NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text)).map(|&(_, color)| color);
    named.or_else(|| from_hex(text.strip_prefix('#').unwrap_or(text))).ok_or_else(|| {
        format!("give RGB, RRGGBB or RRGGBBAA in hexadecimal, or one of {}", list(NAMES.map(|(name, _)| name)))
    })
}

fn from_hex(text: &str) -> Option<Color> {
    let digits: Vec<u8> = text.chars().map(|digit| Some(digit.to_digit(16)? as u8)).collect::<Option<_>>()?;
    let pair = |index: usize| digits[2 * index] << 4 | digits[2 * index + 1];
    match digits[..] {
        [red, green, blue] => Some(Color::rgb(red * 0x11, green * 0x11, blue * 0x11)),
        _ if digits.len() == 6 => Some(Color::rgb(pair(0), pair(1), pair(2))),
        _ if digits.len() == 8 => Some(Color::rgba(pair(0), pair(1), pair(2), pair(3))),
        _ => None,
    }
}

/// Black or white, whichever can be read on `paper`.
pub fn against(paper: Color) -> Color {
    if lightness(paper) < 128 { Color::WHITE } else { Color::BLACK }
}

/// White, black or grey: the first that every colour of a picture stands out from, or else the one that hides least.
pub fn paper_for(picture: &Picture) -> Color {
    const LEAST_CONTRAST: u32 = 48;
    let papers = [Color::WHITE, Color::BLACK, Color::rgb(128, 128, 128)];
    let mut hidden = [0_u64; 3];
    let colors = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| picture.color(x, y)));
    for ink in colors.filter(|&color| color != Color::TRANSPARENT).map(lightness) {
        for (count, paper) in hidden.iter_mut().zip(papers) {
            *count += u64::from(ink.abs_diff(lightness(paper)) < LEAST_CONTRAST);
        }
    }
    papers.into_iter().zip(hidden).min_by_key(|&(_, count)| count).map_or(Color::WHITE, |(paper, _)| paper)
}

/// From 0 to 255.
fn lightness(color: Color) -> u32 {
    let [red, green, blue, _] = color.to_rgba().map(u32::from);
    (3 * red + 6 * green + blue) / 10
}
