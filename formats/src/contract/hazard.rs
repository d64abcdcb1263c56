//! Sound files that their own machines get wrong.

use core::fmt;

use crate::Encoding;

/// A reason for which the machine that a file is meant for would refuse or misdraw it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Hazard {
    /// Overhangs need a horizontal table, which the Atari misapplies.
    HorizontalTable,
    /// GEM/3 unpacks a form in place, and would write over packed bytes that it has yet to read.
    UnpacksOverItself,
    /// A monospaced font is 8 pixels wide, and its glyphs are not in the columns where the Atari looks for them.
    MisplacedCells,
    /// The codes pass 255, and the machine's programs pass text as bytes. Their usual set is given if it has any of
    /// the font's characters.
    WideCodes(Option<Encoding>),
    /// There are this many glyphs, and a console holds 512.
    TooManyGlyphs(usize),
    /// Glyphs are wider or higher than this, the most that every console loads.
    TooLargeForConsole(u32),
    /// The glyph at position 32, with which a console clears its screen, has ink.
    InkAtPosition32,
    /// The glyph of the space has ink. It lies elsewhere than at position 32, which a console needs blank.
    InkInSpace,
    /// A player takes a glyph's width as signed, and one is this wide.
    SignedWidth(u8),
    /// A player takes the offsets of a colour font as signed, and one is this large.
    SignedOffset(u32),
}

impl fmt::Display for Hazard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::HorizontalTable => f.write_str(
                "overhangs need a horizontal table, which the Atari's TOS misapplies, so it spaces text wrongly",
            ),
            Self::UnpacksOverItself => f.write_str("GEM/3 unpacks the compressed pixels to noise"),
            Self::MisplacedCells => f.write_str("the font is flagged monospaced, so the Atari draws the wrong glyphs"),
            Self::WideCodes(_) => f.write_str("the codes pass 255, but the machine's programs draw text as bytes"),
            Self::TooManyGlyphs(count) => write!(f, "the file has {count} glyphs, and no console loads more than 512"),
            Self::TooLargeForConsole(most) => {
                write!(f, "the glyphs pass {most} pixels a side, which older consoles refuse")
            }
            Self::InkAtPosition32 => {
                f.write_str("position 32 has ink, and a console clears its screen with that glyph")
            }
            Self::InkInSpace => {
                f.write_str("the space has ink, and lies elsewhere since a console clears its screen with position 32")
            }
            Self::SignedWidth(width) => {
                write!(f, "a glyph is {width} pixels wide, and a player mismeasures any past 127")
            }
            Self::SignedOffset(offset) => {
                write!(f, "an offset is {offset}, and a player misdraws a colour font with any past 32767")
            }
        }
    }
}
