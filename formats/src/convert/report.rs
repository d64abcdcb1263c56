//! What writing a font lost or changed.

use alloc::{string::String, vec::Vec};
use core::fmt;

use byteloom::raster::{Code, Glyph};

use crate::{Encoding, Note};

/// How many glyphs a loss names, unless it is displayed with `{:#}`.
const NAMED_GLYPHS: usize = 8;

/// One reason for which text would look different, with the glyphs that it touches.
///
/// It displays as one line that names the first few glyphs, with `{:.20}` twenty, or with `{:#}` all of them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Loss {
    /// What is lost and why.
    pub kind: LossKind,
    /// The font's index, if several are written.
    pub font: Option<usize>,
    /// The glyphs, by their codes in the source. There are none if the loss is the whole font's.
    pub glyphs: Vec<GlyphId>,
}

/// What is lost, and what a lossy conversion does about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LossKind {
    /// The glyph has no Unicode value of its own to carry it. It is left out.
    NoCharacter,
    /// The target's character set lacks the character. It is left out.
    NotInEncoding(Encoding),
    /// The glyph has no code, and the target needs one. It is left out.
    NoCode,
    /// The glyph's code would be past this, the target's highest. It is left out.
    CodeAbove(Code),
    /// The glyph's width, bearing or advance is past this many pixels. It is left out.
    WiderThan(u32),
    /// The glyph is narrower than this many pixels. It is left out.
    NarrowerThan(u32),
    /// The glyph reaches further outside its advance than the target allows. It is spaced out to keep its ink.
    Overhang,
    /// The target has one advance for all glyphs. The glyph is given this one.
    FixedAdvance(u32),
    /// The target cannot hold the glyph's colours. Its ink keeps its shape.
    Colors,
    /// The font's line height, this many rows, is out of all proportion to its ink. The line is cut down to the ink.
    LineHeight(u32),
    /// When the new file is read, the glyph is missing or different.
    Altered,
    /// The target's [`CharacterMap`](crate::CharacterMap) does not list the character. It is left out.
    NotInMap,
}

/// A glyph, as a message names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct GlyphId {
    /// Its code.
    pub code: Option<Code>,
    /// The character at stake.
    pub character: Option<char>,
}

impl From<&Glyph> for GlyphId {
    fn from(glyph: &Glyph) -> Self {
        Self { code: glyph.code(), character: glyph.chars().first().copied() }
    }
}

/// The losses and notes of one font.
#[derive(Debug, Default)]
pub(crate) struct Report {
    pub(crate) losses: Vec<Loss>,
    pub(crate) notes: Vec<Note>,
    /// If the font has been recoded, each glyph's code in the source: the only one that the user knows.
    pub(crate) origins: Vec<Option<Code>>,
}

impl Report {
    pub(crate) fn id(&self, index: usize, glyph: &Glyph) -> GlyphId {
        GlyphId { code: self.origins.get(index).copied().unwrap_or(glyph.code()), ..glyph.into() }
    }

    pub(crate) fn lose(&mut self, kind: LossKind, glyph: impl Into<GlyphId>) {
        self.loss(kind).glyphs.push(glyph.into());
    }

    pub(crate) fn loss(&mut self, kind: LossKind) -> &mut Loss {
        let index = self.losses.iter().position(|loss| loss.kind == kind).unwrap_or_else(|| {
            self.losses.push(Loss { kind, font: None, glyphs: Vec::new() });
            self.losses.len() - 1
        });
        &mut self.losses[index]
    }

    pub(crate) fn lose_metadata(&mut self, names: Vec<String>) {
        self.notes.extend((!names.is_empty()).then_some(Note::Metadata(names)));
    }

    pub(crate) fn note_count(&mut self, note: fn(usize) -> Note, count: usize) {
        if count > 0 {
            self.notes.push(note(count));
        }
    }

    /// Joins the reports of a file's fonts. A note that several share is made once.
    pub(crate) fn join(reports: Vec<Self>) -> Self {
        let (mut all, several) = (Self::default(), reports.len() > 1);
        for (index, report) in reports.into_iter().enumerate() {
            all.losses.extend(report.losses.into_iter().map(|loss| Loss { font: several.then_some(index), ..loss }));
            for note in report.notes {
                if !all.notes.contains(&note) {
                    all.notes.push(note);
                }
            }
        }
        all
    }
}

/// A count of glyphs, in words.
pub(super) struct Glyphs(pub(super) usize);

impl fmt::Display for Glyphs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} glyph{}", self.0, if self.0 == 1 { "" } else { "s" })
    }
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(font) = self.font {
            write!(f, "font {font}: ")?;
        }
        let glyphs = Glyphs(self.glyphs.len());
        match self.kind {
            LossKind::NoCharacter => write!(f, "loses {glyphs} with no Unicode value"),
            LossKind::NotInEncoding(encoding) => write!(f, "loses {glyphs} that {encoding} has no code for"),
            LossKind::NotInMap => write!(f, "loses {glyphs} that the mapping has no code for"),
            LossKind::NoCode => write!(f, "loses {glyphs} with no code"),
            LossKind::CodeAbove(max) => write!(f, "loses {glyphs} past the highest code, {max}"),
            LossKind::WiderThan(max) => write!(f, "loses {glyphs} wider than {max} pixels"),
            LossKind::NarrowerThan(1) => write!(f, "loses {glyphs} of no width"),
            LossKind::NarrowerThan(min) => write!(f, "loses {glyphs} narrower than {min} pixels"),
            LossKind::Overhang => write!(f, "changes the spacing of {glyphs} with an overhang"),
            LossKind::FixedAdvance(width) => write!(f, "changes the spacing of {glyphs} to a fixed width of {width}"),
            LossKind::Colors => write!(f, "loses the colours of {glyphs}"),
            LossKind::LineHeight(rows) => write!(f, "cuts a line height of {rows} rows down to the ink"),
            LossKind::Altered => write!(f, "alters {glyphs}"),
        }?;
        let nameable = self.glyphs.iter().filter(|glyph| glyph.code.is_some() || glyph.character.is_some());
        let mut named = 0;
        for glyph in nameable.take(if f.alternate() { usize::MAX } else { f.precision().unwrap_or(NAMED_GLYPHS) }) {
            write!(f, "{}{glyph}", if named == 0 { ": " } else { ", " })?;
            named += 1;
        }
        if named > 0 && named < self.glyphs.len() {
            write!(f, " and {} more", self.glyphs.len() - named)
        } else {
            Ok(())
        }
    }
}

impl fmt::Display for GlyphId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.code {
            Some(code) => write!(f, "glyph {code}"),
            None => f.write_str("an unencoded glyph"),
        }?;
        match self.character {
            Some(plain @ '!'..='~') => write!(f, " ({plain})"),
            Some(other) => write!(f, " (U+{:04X})", u32::from(other)),
            None => Ok(()),
        }
    }
}
