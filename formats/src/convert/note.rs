//! What a conversion says without being refused.

use alloc::{string::String, vec::Vec};
use core::fmt;

use byteloom::raster::{Code, Font};

use super::report::Glyphs;
use crate::encoding::{NOT_ASCII, SET_NAME};
use crate::{Encoding, Hazard};

/// How many characters a note names.
const NAMED_CHARACTERS: usize = 16;

/// Something that a conversion assumed or changed, which is no reason to refuse it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Note {
    /// The source does not state its character set, and this one was assumed.
    AssumedEncoding(String),
    /// The target does not record its character set, and was written in this one.
    UnrecordedEncoding(Encoding),
    /// The codes were kept, but a reader of the new file will take some for other characters.
    CodesChangeMeaning,
    /// So many glyphs have no Unicode value of their own, and were kept without one.
    Unencoded(usize),
    /// So many glyphs advance one pixel more, because the target forces a gap.
    ForcedGap(usize),
    /// The line grew to this many rows, to hold all the ink and the baseline.
    LineGrew(u32),
    /// The source has no baseline, and this ascent was chosen.
    GuessedAscent(i32),
    /// The target does not keep these facts about the font, or not in full.
    Metadata(Vec<String>),
    /// The source names this character set, which is unknown. ASCII was assumed, and no character above it.
    UnknownEncoding(String),
    /// The source says that its codes 32 to 126 are not ASCII, but not what they are. ASCII was assumed.
    NotAscii,
    /// The source's character set is in a file of this name, which was not at hand.
    MissingCharacterSet(String),
    /// The default glyph was given this code, where the target looks for it.
    DefaultGlyphAt(Code),
    /// So many glyphs were spaced out, on request, so that none overhangs.
    SpacedOut(usize),
    /// The subset asks for these characters one by one, and the font lacks them.
    NotInFont(Vec<char>),
    /// The machine that the new file is meant for would refuse or misdraw it.
    Hazard(Hazard),
}

impl Note {
    /// Whether text looks different, or the file fails on its machine. The other notes are safe to hide.
    pub fn is_warning(&self) -> bool {
        matches!(
            self,
            Self::CodesChangeMeaning | Self::ForcedGap(_) | Self::SpacedOut(_) | Self::NotInFont(_) | Self::Hazard(_)
        )
    }

    /// What was assumed in giving a font's glyphs their characters. There is nothing if its character set is certain.
    pub fn assumptions(font: &Font) -> Vec<Self> {
        let (info, mut notes) = (font.info(), Vec::new());
        let Some(label) = info.encoding.as_ref().filter(|label| !label.is_stated()) else { return notes };
        notes.extend(info.metadata.text(&SET_NAME).map(|name| Self::MissingCharacterSet(name.into())));
        notes.extend(info.metadata.get(&NOT_ASCII).map(|_| Self::NotAscii));
        let is_known = Encoding::unknown_in(font).is_none();
        notes.push(if is_known { Self::AssumedEncoding } else { Self::UnknownEncoding }(label.name().into()));
        notes
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AssumedEncoding(name) => {
                write!(f, "the source does not state its encoding; assumed {}", name.escape_debug())
            }
            Self::UnrecordedEncoding(encoding) => write!(f, "written in {encoding}, which the file does not record"),
            Self::CodesChangeMeaning => f.write_str("the codes were kept, but some will read as other characters"),
            Self::Unencoded(count) => write!(f, "kept {} with no Unicode value", Glyphs(*count)),
            Self::ForcedGap(count) => {
                write!(f, "the format forces a one-pixel gap, so text gets looser at {}", Glyphs(*count))
            }
            Self::LineGrew(rows) => write!(f, "the line grew to {rows} rows to hold all the ink and the baseline"),
            Self::GuessedAscent(ascent) => write!(f, "the source has no baseline; took an ascent of {ascent}"),
            Self::UnknownEncoding(name) => write!(
                f,
                "the character set {} is unknown; assumed ASCII below 128, and no characters above",
                name.escape_debug()
            ),
            Self::NotAscii => f.write_str("the font says that it does not use ASCII; assumed ASCII all the same"),
            Self::MissingCharacterSet(name) => write!(f, "the font's character set {name:?} was not found"),
            Self::DefaultGlyphAt(code) => write!(f, "the default glyph was given code {code}"),
            Self::SpacedOut(count) => write!(f, "spaced out {} so that none overhangs", Glyphs(*count)),
            Self::NotInFont(characters) => {
                let (named, rest) = characters.split_at(characters.len().min(NAMED_CHARACTERS));
                f.write_str("the font has no glyph for")?;
                named.iter().try_for_each(|&character| write!(f, " U+{:04X}", u32::from(character)))?;
                if rest.is_empty() { Ok(()) } else { write!(f, " and {} more", rest.len()) }
            }
            Self::Hazard(hazard) => hazard.fmt(f),
            Self::Metadata(names) => write!(f, "metadata not kept: {}", names.join(", ").escape_debug()),
        }
    }
}
