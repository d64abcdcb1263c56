//! What a format can hold, declared as data.

use alloc::{format, string::String, vec, vec::Vec};
use core::ops::RangeInclusive;

use byteloom::raster::{Code, Depth, Font};

use crate::{Encoding, Error};

/// One way to write a format, and what it can hold.
///
/// Fonts are checked against this and [`Fitted`](crate::Fitted) to it before the format's writer sees them.
///
/// ```
/// use byteloom_formats::{Encoding, Variant};
///
/// const NORMAL: Variant = Variant::new("normal", "proportional").with_encodings(&[Encoding::Cp850]);
/// const FAST: Variant = NORMAL.renamed("fast", "a byte a row").with_widths(1..=8);
/// assert_eq!(FAST.limits()[..2], ["codes up to 255", "glyphs 1 to 8 pixels wide"]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variant {
    name: &'static str,
    summary: &'static str,
    other_limits: &'static [&'static str],
    several_fonts: bool,
    pub(crate) encodings: &'static [Encoding],
    pub(crate) max_code: Code,
    pub(crate) codes: Codes,
    pub(crate) min_width: u32,
    pub(crate) max_width: u32,
    pub(crate) max_height: u32,
    pub(crate) spacing: Spacing,
    pub(crate) baseline: Baseline,
    pub(crate) pixels: Pixels,
    pub(crate) default_glyph: DefaultGlyph,
}

/// How a format knows the glyph that stands in for missing ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(not(all(any(feature = "bdf", feature = "pcf"), feature = "cpfm", feature = "psion")), allow(dead_code))]
pub(crate) enum DefaultGlyph {
    /// It does not.
    None,
    /// The file names its code.
    Named,
    /// It has this code.
    At(Code),
    /// It has the highest code.
    Highest,
}

/// How a format finds a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Codes {
    /// Every glyph has a code, which stands for a character.
    Required,
    /// Likewise, but glyphs without a code are kept too.
    Optional,
    /// Every glyph has a code, which is only its position. The file lists each glyph's characters.
    Positions,
}

/// How a format places a glyph. In all but [`Free`](Self::Free), a fitted bitmap is as high as the font and its
/// `top` is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spacing {
    /// The bitmap starts at the pen, and its width is the advance.
    Cell,
    /// Like [`Cell`](Self::Cell), with one width for all glyphs.
    Fixed,
    /// The bitmap starts at the pen, and the advance is its width plus one. A glyph whose last column has ink gains
    /// that pixel of advance.
    Gap,
    /// The bitmap covers the cell, and reaches out by up to this many columns on each side where there is ink:
    /// `-left` and `left + width - advance` both lie from 0 to this.
    Overhang(u32),
    /// The left bearing and the advance are free, up to this magnitude. Margins are kept.
    Bearings(u32),
    /// A bitmap has any size and place, and is left as it is.
    Free,
}

/// What a format records of the baseline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Baseline {
    /// Nothing. A fitted font has no ascent.
    None,
    /// An ascent from 0 to the height, or none.
    Optional,
    /// An ascent from 0 to the height.
    InCell,
    /// The number of the row that text stands on: an ascent of 1 or more, which may pass the height.
    Row,
}

/// The pixels that a format stores.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pixels {
    /// One bit.
    Mono,
    /// One bit, or indices of up to this depth. A shallower font is left as it is.
    Indexed(Depth),
    /// Like [`Indexed`](Self::Indexed), or RGB555.
    IndexedOrRgb555(Depth),
    /// RGB555 alone. One-bit ink becomes white.
    Rgb555,
}

impl Variant {
    /// A variant that holds one font, with Latin-1 codes up to 255, glyphs of 1 to 255 by up to 255 pixels,
    /// [`Codes::Required`], [`Spacing::Cell`], [`Baseline::InCell`] and [`Pixels::Mono`].
    pub const fn new(name: &'static str, summary: &'static str) -> Self {
        Self {
            name,
            summary,
            other_limits: &[],
            several_fonts: false,
            encodings: &[Encoding::Latin1],
            max_code: Code(255),
            codes: Codes::Required,
            min_width: 1,
            max_width: 255,
            max_height: 255,
            spacing: Spacing::Cell,
            baseline: Baseline::InCell,
            pixels: Pixels::Mono,
            default_glyph: DefaultGlyph::None,
        }
    }

    /// The same limits under another name.
    #[must_use]
    pub const fn renamed(self, name: &'static str, summary: &'static str) -> Self {
        Self { name, summary, ..self }
    }

    /// Sets the character sets that a conversion may write, the most usual first.
    ///
    /// It takes the one that loses least, among those that the format's reader then finds again. The writer learns
    /// which from [`Encoding::of`]. Under [`Codes::Positions`] the first says where characters prefer to lie.
    #[must_use]
    pub const fn with_encodings(self, encodings: &'static [Encoding]) -> Self {
        assert!(!encodings.is_empty(), "a variant needs a character set");
        Self { encodings, ..self }
    }

    /// Sets the highest code.
    #[must_use]
    pub const fn with_max_code(self, max_code: u32) -> Self {
        Self { max_code: Code(max_code), ..self }
    }

    /// Sets how glyphs are found.
    #[must_use]
    pub const fn with_codes(self, codes: Codes) -> Self {
        Self { codes, ..self }
    }

    /// Sets the widths that a stored bitmap may have. Start at 0 if a glyph of no width can be present.
    #[must_use]
    pub const fn with_widths(self, widths: RangeInclusive<u32>) -> Self {
        Self { min_width: *widths.start(), max_width: *widths.end(), ..self }
    }

    /// Sets the greatest height, which bounds the ascent too.
    #[must_use]
    pub const fn with_max_height(self, max_height: u32) -> Self {
        Self { max_height, ..self }
    }

    /// Sets how glyphs are placed.
    #[must_use]
    pub const fn with_spacing(self, spacing: Spacing) -> Self {
        Self { spacing, ..self }
    }

    /// Sets what is recorded of the baseline.
    #[must_use]
    pub const fn with_baseline(self, baseline: Baseline) -> Self {
        Self { baseline, ..self }
    }

    /// Sets the pixels that can be stored.
    #[must_use]
    pub const fn with_pixels(self, pixels: Pixels) -> Self {
        Self { pixels, ..self }
    }

    /// Sets whether a file can hold more than one font.
    #[must_use]
    pub const fn with_several_fonts(self, several_fonts: bool) -> Self {
        Self { several_fonts, ..self }
    }

    /// Describes the limits that the writer checks for itself, such as "64 KiB a font".
    #[must_use]
    pub const fn with_other_limits(self, other_limits: &'static [&'static str]) -> Self {
        Self { other_limits, ..self }
    }

    /// Sets how the glyph that stands in for missing ones is known.
    #[cfg(any(feature = "bdf", feature = "cpfm", feature = "pcf", feature = "psion"))]
    pub(crate) const fn with_default_glyph(self, default_glyph: DefaultGlyph) -> Self {
        Self { default_glyph, ..self }
    }

    /// The name that selects it.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// What sets it apart, in a few words.
    pub const fn summary(&self) -> &'static str {
        self.summary
    }

    /// Whether a file can hold more than one font.
    pub const fn holds_several_fonts(&self) -> bool {
        self.several_fonts
    }

    /// Its limits, a phrase each.
    pub fn limits(&self) -> Vec<String> {
        let (narrowest, widest) = (self.min_width, self.max_width.min(Font::MAX_METRIC));
        let from = if narrowest == widest { String::new() } else { format!("{narrowest} to ") };
        let mut limits = vec![
            format!("codes up to {}", self.max_code),
            format!("glyphs {from}{widest} pixels wide"),
            format!("up to {} rows", self.max_height.min(Font::MAX_METRIC)),
            match self.pixels {
                Pixels::Mono => "1 bit a pixel".into(),
                Pixels::Indexed(depth) => format!("up to {depth} bits a pixel"),
                Pixels::IndexedOrRgb555(depth) => format!("up to {depth} bits a pixel, or RGB555"),
                Pixels::Rgb555 => "RGB555".into(),
            },
        ];
        let phrases = [
            (self.spacing == Spacing::Fixed, "one width for all glyphs"),
            (self.spacing == Spacing::Gap, "a forced one-pixel gap"),
            (matches!(self.spacing, Spacing::Cell | Spacing::Fixed | Spacing::Gap), "no overhangs"),
            (self.baseline == Baseline::None, "no baseline"),
            (!self.several_fonts, "one font a file"),
        ];
        limits.extend(phrases.iter().filter(|(applies, _)| *applies).map(|&(_, phrase)| phrase.into()));
        limits.extend(self.other_limits.iter().map(|&phrase| phrase.into()));
        limits
    }

    pub(crate) fn find(variants: &'static [Self], name: Option<&str>) -> Result<&'static Self, Error> {
        variants.iter().find(|variant| name.is_none_or(|name| variant.name.eq_ignore_ascii_case(name))).ok_or_else(
            || {
                let known = variants.iter().map(Self::name).collect();
                Error::UnknownVariant { name: name.unwrap_or_default().into(), known }
            },
        )
    }
}
