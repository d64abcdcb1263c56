//! What the format can hold, and the terms that reading and writing share.

use byteloom::raster::{Code, Depth, FontStyle, MetaKey};

use super::Flags;
use crate::contract::DefaultGlyph;
use crate::{Baseline, Encoding, Pixels, Spacing, Variant};

/// The code of the character that stands in for missing ones.
pub(super) const UNDEFINED: Code = Code(256);

/// Text: the reference points after the fourth, each as its rows below the baseline, with spaces between.
pub(super) const MORE_POINTS: MetaKey = MetaKey::new("reference_points");
/// Integer: the header's flags, with any that have no name.
pub(super) const FLAGS: MetaKey = MetaKey::new("cpfm.flags");
/// Integer: the rows from the baseline down to the underline.
pub(super) const UNDERLINE: MetaKey = MetaKey::new("cpfm.underline");

pub(super) const STYLES: [(Flags, FontStyle); 16] = [
    (Flags::ITALIC, FontStyle::ITALIC),
    (Flags::BOLD, FontStyle::BOLD),
    (Flags::LIGHT, FontStyle::LIGHT),
    (Flags::UNDERLINE, FontStyle::UNDERLINE),
    (Flags::OUTLINE, FontStyle::OUTLINE),
    (Flags::SHADOW, FontStyle::SHADOW),
    (Flags::SUPERSCRIPT, FontStyle::SUPERSCRIPT),
    (Flags::SUBSCRIPT, FontStyle::SUBSCRIPT),
    (Flags::ENLARGED, FontStyle::EXPANDED),
    (Flags::CONDENSED, FontStyle::CONDENSED),
    (Flags::REVERSE, FontStyle::REVERSE),
    (Flags::SERIF, FontStyle::SERIF),
    (Flags::FIXED_PITCH, FontStyle::MONOSPACED),
    (Flags::DRAFT, FontStyle::DRAFT),
    (Flags::RIGHT_TO_LEFT, FontStyle::RIGHT_TO_LEFT),
    (Flags::LANDSCAPE, FontStyle::LANDSCAPE),
];

/// The size of every image of a character set.
pub(super) const SET_WIDTH: u32 = 16;
pub(super) const SET_HEIGHT: u32 = 18;

pub(super) const FONT: Variant = Variant::new("font", "fonts, with each glyph in its shortest encoding")
    .with_encodings(&[Encoding::Latin1, Encoding::Cp437])
    .with_max_code(UNDEFINED.0)
    .with_widths(1..=0xFFFF)
    .with_max_height(0xFFFF)
    .with_spacing(Spacing::Bearings(i16::MAX as u32))
    .with_baseline(Baseline::Optional)
    .with_pixels(Pixels::Indexed(Depth::SIXTEEN))
    .with_default_glyph(DefaultGlyph::At(UNDEFINED))
    .with_several_fonts(true);

pub(super) const CHARACTER_SET: Variant = FONT
    .renamed("charset", "character sets, with images of 16 by 18 dots")
    .with_widths(SET_WIDTH..=SET_WIDTH)
    .with_max_height(SET_HEIGHT)
    .with_spacing(Spacing::Fixed);
