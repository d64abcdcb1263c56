use super::{Code, Metadata};
use crate::bits::Depth;
use alloc::{borrow::Cow, string::String};
use core::ops::RangeInclusive;

/// All that describes a font, apart from its glyphs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FontInfo {
    /// The name, empty if there is none. It is text from a file, and may hold control characters.
    pub name: String,
    /// The rows in the cell, which is also the distance between lines.
    pub height: u32,
    /// The rows of the cell above the baseline, if known. It may lie outside `0..=height`.
    pub ascent: Option<i32>,
    /// What pixel values mean.
    pub pixels: PixelKind,
    /// Whether an RGB555 pixel is hidden if its top bit is set. Otherwise that bit is ignored.
    pub has_transparency_bit: bool,
    /// The style in which the glyphs are already drawn.
    pub style: FontStyle,
    /// The character set by which codes were given their characters, if one was named.
    pub encoding: Option<EncodingLabel>,
    /// The code of the glyph that stands in for missing ones.
    pub default_code: Option<Code>,
    /// The codes that the font claims, absent ones included, if the file states them.
    pub code_range: Option<RangeInclusive<Code>>,
    /// The font's own parameters for text effects.
    pub effect_params: Option<EffectParams>,
    /// Facts that do not change how text is drawn.
    pub metadata: Metadata,
}

impl FontInfo {
    /// A plain one-bit font with nothing else stated.
    pub fn new(name: impl Into<String>, height: u32) -> Self {
        Self {
            name: name.into(),
            height,
            ascent: None,
            pixels: PixelKind::Mono,
            has_transparency_bit: false,
            style: FontStyle::empty(),
            encoding: None,
            default_code: None,
            code_range: None,
            effect_params: None,
            metadata: Metadata::default(),
        }
    }
}

/// What a font's pixel values mean. In every kind, zero is blank.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PixelKind {
    /// One bit: ink or not.
    #[default]
    Mono,
    /// An index into a palette.
    Indexed(Depth),
    /// Sixteen bits: a [transparency bit](FontInfo::has_transparency_bit), then five bits each of red, green
    /// and blue.
    Rgb555,
}

impl PixelKind {
    /// The depth of the font's bitmaps.
    pub const fn depth(self) -> Depth {
        match self {
            Self::Mono => Depth::ONE,
            Self::Indexed(depth) => depth,
            Self::Rgb555 => Depth::SIXTEEN,
        }
    }
}

bitflags::bitflags! {
    /// What a font says about its own design.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct FontStyle: u32 {
        /// Heavy strokes.
        const BOLD = 1;
        /// Thin strokes.
        const LIGHT = 1 << 1;
        /// Slanted.
        const ITALIC = 1 << 2;
        /// Underlined.
        const UNDERLINE = 1 << 3;
        /// Hollow.
        const OUTLINE = 1 << 4;
        /// With a shadow.
        const SHADOW = 1 << 5;
        /// Raised.
        const SUPERSCRIPT = 1 << 6;
        /// Lowered.
        const SUBSCRIPT = 1 << 7;
        /// Wider than normal.
        const EXPANDED = 1 << 8;
        /// Narrower than normal.
        const CONDENSED = 1 << 9;
        /// Ink and paper exchanged.
        const REVERSE = 1 << 10;
        /// With serifs.
        const SERIF = 1 << 11;
        /// Meant for a fixed pitch. The bold effect then leaves advances as they are.
        const MONOSPACED = 1 << 12;
        /// Of draft quality.
        const DRAFT = 1 << 13;
        /// For a script that runs from right to left. Text is still drawn in the order given.
        const RIGHT_TO_LEFT = 1 << 14;
        /// For printing across the page.
        const LANDSCAPE = 1 << 15;
    }
}

/// The name of a font's character set, and how it came to be known.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct EncodingLabel {
    name: Cow<'static, str>,
    stated: bool,
}

impl EncodingLabel {
    /// A character set that the file or the user named.
    pub fn stated(name: impl Into<Cow<'static, str>>) -> Self {
        Self { name: name.into(), stated: true }
    }

    /// A character set taken for want of a stated one.
    pub fn assumed(name: impl Into<Cow<'static, str>>) -> Self {
        Self { name: name.into(), stated: false }
    }

    /// The character set's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the set was stated rather than assumed.
    pub fn is_stated(&self) -> bool {
        self.stated
    }
}

/// How a font is made bold, light, italic and underlined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct EffectParams {
    /// The columns by which bold widens a stroke.
    pub thicken: u16,
    /// The rows in an underline.
    pub underline_size: u16,
    /// The columns that light text keeps, from the top bit.
    pub lighten_mask: u16,
    /// The rows at which italic text steps right, from the top bit and the bottom row.
    pub skew_mask: u16,
    /// The columns by which italic text starts left of the pen.
    pub left_offset: u16,
    /// The columns by which italic text overhangs on the right.
    pub right_offset: u16,
    /// The rows that the font claims below its baseline. With no more than `underline_size`, the line moves up a row.
    pub bottom: u16,
    /// The rows between the baseline and the underline, if the font states them. Otherwise the Atari's rule holds.
    pub underline_offset: Option<i32>,
}

impl EffectParams {
    /// Parameters that suit a font of this size: a slope of one in two that leaves the baseline in place, and
    /// strokes of one pixel for each 24 rows, rounded, at least one.
    pub fn for_cell(height: u32, ascent: Option<i32>) -> Self {
        let height = u16::try_from(height).unwrap_or(u16::MAX);
        let above = ascent.map_or(height, |ascent| ascent.clamp(0, height.into()) as u16);
        let (bottom, stroke) = (height - above, (height.saturating_add(12) / 24).max(1));
        let left_offset = bottom.div_ceil(2);
        Self {
            thicken: stroke,
            underline_size: stroke,
            lighten_mask: 0x5555,
            skew_mask: 0x5555,
            left_offset,
            right_offset: (height / 2).saturating_sub(left_offset),
            bottom,
            underline_offset: None,
        }
    }

    /// The rows between the baseline and the underline: those stated, or else by the Atari's rule.
    pub fn underline_gap(&self) -> i32 {
        let limit = super::Font::MAX_METRIC as i32;
        let by_rule = i32::from(self.underline_size) - i32::from(self.bottom <= self.underline_size);
        self.underline_offset.map_or(by_rule, |rows| rows.clamp(-limit, limit))
    }
}
