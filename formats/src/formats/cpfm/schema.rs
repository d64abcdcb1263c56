//! The form and its chunks.

use alloc::{string::String, vec::Vec};

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::iff::{Chunk, Form, Id};
use byteloom::{Error, Schema};

use super::{InformationHeader, Unit};

pub(super) const KIND: &[u8; 4] = b"CPFM";

/// A file of fonts and character sets.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[cfg_attr(feature = "binrw", schema(binrw))]
#[schema(big)]
pub struct CpfmFile {
    /// The chunks. Each header opens a group, to which the chunks up to the next header belong.
    #[schema(args(None), assert(form.kind == KIND, "the form is not of the kind CPFM"))]
    #[schema(generate = |source| Part::any_form(source))]
    pub form: Form<Part>,
    /// The bytes after the form.
    #[schema(rest)]
    pub trailing: Vec<u8>,
}

/// The content of a chunk.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big, tag = Id, params(header: Option<InformationHeader>))]
#[non_exhaustive]
pub enum Part {
    /// `IFHD`. What a later version adds to it is the chunk's excess.
    #[schema(tag = b"IFHD", carry(Some(_0)))]
    Header(InformationHeader),
    /// `CHDT`: the characters, in any order.
    #[schema(tag = b"CHDT")]
    Characters(#[schema(rest, args(header.ok_or_else(|| Error::invalid("no IFHD comes before it"))?))] Vec<Unit>),
    /// `CSNM`: the file name of a font's character set, or a set's own.
    #[schema(tag = b"CSNM")]
    CharacterSetName(#[schema(rest, text = latin1)] String),
    /// `REFP`.
    #[schema(tag = b"REFP")]
    ReferencePoints(ReferencePoints),
    /// Any other chunk.
    #[schema(other)]
    Unknown(Id, #[schema(rest)] Vec<u8>),
}

/// Lines across the cell, each as the number of rows above it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big)]
pub struct ReferencePoints {
    /// The top of the capitals.
    #[schema(generate = 0..=1)]
    pub cap_line: u16,
    /// The top of the small letters.
    #[schema(generate = 0..=2)]
    pub mean_line: u16,
    /// The line that letters stand on.
    #[schema(generate = 0..=6)]
    pub baseline: u16,
    /// The place of an underline.
    pub underline: u16,
    /// Those that other programs add.
    #[schema(rest)]
    pub more: Vec<u16>,
}

impl CpfmFile {
    /// A file with a chunk for each of `parts`.
    pub fn new(parts: impl IntoIterator<Item = Part>) -> Self {
        Self { form: Form::new(KIND, parts.into_iter().map(Chunk::new).collect()), trailing: Vec::new() }
    }
}
