//! Conversion between formats.

mod attempt;
mod compare;
mod edits;
mod fit;
mod note;
mod recode;
mod report;
mod run;

pub(crate) use fit::absurd::trimmed_rows;
pub use fit::{Fitted, absurd::trim_absurd_line};
pub use note::Note;
pub use report::{GlyphId, Loss, LossKind};

use alloc::{string::String, vec::Vec};

use byteloom::ReadOptions;

use crate::{CharacterMap, Encoding, Format, Subset};
use edits::Edits;
use fit::Wishes;

/// A conversion to one format.
///
/// Text looks the same afterwards, in ink, bearings, advances and baseline, or the conversion is refused with
/// [`Error::WouldLose`](crate::Error::WouldLose). Every new file is read back and compared before it is returned.
#[derive(Clone, Debug)]
pub struct Conversion {
    target: Format,
    variant: Option<String>,
    lossy: bool,
    keep_codes: bool,
    index: Option<usize>,
    edits: Edits,
    wishes: Wishes,
    target_set: Option<CharacterMap>,
    #[cfg(feature = "gzip")]
    source_path: Option<std::path::PathBuf>,
    read_options: ReadOptions,
}

/// The result of a [`Conversion`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Converted {
    /// The new file.
    pub bytes: Vec<u8>,
    /// What was lost. Only a lossy conversion loses anything.
    pub losses: Vec<Loss>,
    /// What was assumed or changed.
    pub notes: Vec<Note>,
    /// The faults of the source that reading went past.
    pub warnings: Vec<byteloom::Error>,
}

impl Conversion {
    /// A conversion to `target` that loses nothing and carries codes through Unicode.
    pub fn to(target: Format) -> Self {
        Self {
            target,
            variant: None,
            lossy: false,
            keep_codes: false,
            index: None,
            edits: Edits::default(),
            wishes: Wishes::default(),
            target_set: None,
            #[cfg(feature = "gzip")]
            source_path: None,
            read_options: ReadOptions::new(),
        }
    }

    /// Names the variant to write. Without one, a file that stays in its format stays in its variant.
    #[must_use]
    pub fn variant(self, name: Option<&str>) -> Self {
        Self { variant: name.map(String::from), ..self }
    }

    /// Goes ahead in spite of losses, and lists them in the result.
    #[must_use]
    pub fn lossy(self, lossy: bool) -> Self {
        Self { lossy, ..self }
    }

    /// Leaves each glyph at its code, whatever that code means in the target.
    #[must_use]
    pub fn keep_codes(self, keep_codes: bool) -> Self {
        Self { keep_codes, ..self }
    }

    /// Converts only the font at this index, from 0.
    #[must_use]
    pub fn index(self, index: impl Into<Option<usize>>) -> Self {
        Self { index: index.into(), ..self }
    }

    /// Takes the source's codes to be in this character set, whatever the file says.
    #[must_use]
    pub fn source_encoding(self, encoding: impl Into<Option<Encoding>>) -> Self {
        self.source_map(encoding.into().map(CharacterMap::from))
    }

    /// Writes this character set, even if the target cannot record it.
    #[must_use]
    pub fn target_encoding(self, encoding: impl Into<Option<Encoding>>) -> Self {
        self.target_map(encoding.into().map(CharacterMap::from))
    }

    /// Like [`source_encoding`](Self::source_encoding), for any map.
    #[must_use]
    pub fn source_map(mut self, map: impl Into<Option<CharacterMap>>) -> Self {
        self.edits.source_set = map.into();
        self
    }

    /// Like [`target_encoding`](Self::target_encoding), for any map.
    #[must_use]
    pub fn target_map(self, map: impl Into<Option<CharacterMap>>) -> Self {
        Self { target_set: map.into(), ..self }
    }

    /// Keeps only these characters. What is left out is no loss.
    #[must_use]
    pub fn subset(mut self, subset: impl Into<Option<Subset>>) -> Self {
        self.edits.subset = subset.into();
        self
    }

    /// Sets the name, and with it the family.
    #[must_use]
    pub fn name(mut self, name: Option<&str>) -> Self {
        self.edits.name = name.map(String::from);
        self
    }

    /// Sets the name of a font that has none of its own.
    #[must_use]
    pub fn fallback_name(mut self, name: Option<&str>) -> Self {
        self.wishes.fallback_name = name.map(String::from);
        self
    }

    /// Sets the size in points. No glyph changes.
    #[must_use]
    pub fn point_size(mut self, points: impl Into<Option<u16>>) -> Self {
        self.edits.point_size = points.into();
        self
    }

    /// Sets the number by which GDOS programs ask for the typeface.
    #[must_use]
    pub fn face_id(mut self, id: impl Into<Option<u16>>) -> Self {
        self.edits.face_id = id.into();
        self
    }

    /// Spaces out each glyph that overhangs its neighbours, which is then no loss. A GDOS font needs no horizontal
    /// table afterwards.
    #[must_use]
    pub fn no_overhangs(mut self, no_overhangs: bool) -> Self {
        self.wishes.no_overhangs = no_overhangs;
        self
    }

    /// Says where the source lies, so that [character sets beside it](crate::Document::find_character_sets) are found.
    #[cfg(feature = "gzip")]
    #[must_use]
    pub fn source_path(self, path: Option<&std::path::Path>) -> Self {
        Self { source_path: path.map(Into::into), ..self }
    }

    /// Sets the leniency and limits with which the source is read.
    #[must_use]
    pub fn read_options(self, read_options: ReadOptions) -> Self {
        Self { read_options, ..self }
    }
}
