//! A style in words.

use alloc::{string::String, vec::Vec};

use byteloom::raster::FontStyle;

/// The styles that set the members of a family apart.
const WORDS: [(FontStyle, &str); 11] = [
    (FontStyle::BOLD, "Bold"),
    (FontStyle::LIGHT, "Light"),
    (FontStyle::ITALIC, "Italic"),
    (FontStyle::CONDENSED, "Condensed"),
    (FontStyle::EXPANDED, "Expanded"),
    (FontStyle::UNDERLINE, "Underline"),
    (FontStyle::OUTLINE, "Outline"),
    (FontStyle::SHADOW, "Shadow"),
    (FontStyle::REVERSE, "Reverse"),
    (FontStyle::SUPERSCRIPT, "Superscript"),
    (FontStyle::SUBSCRIPT, "Subscript"),
];

/// As in `Bold Italic`. It is empty for a plain font.
pub(crate) fn style_name(style: FontStyle) -> String {
    WORDS.iter().filter(|(flag, _)| style.contains(*flag)).map(|&(_, word)| word).collect::<Vec<_>>().join(" ")
}
