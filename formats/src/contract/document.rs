//! A file that has been read.

use alloc::{string::String, vec::Vec};
use core::fmt;

use byteloom::raster::Font;

use crate::{Encoding, Error, Format};

/// The fonts of a file, and what was learnt in reading it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The file's format.
    pub format: Format,
    /// The name of its variant.
    pub variant: &'static str,
    /// Whether it has a checksum, and whether that was right.
    pub checksum: ChecksumState,
    /// More about the file, as labels and values. A value may be text from the file.
    pub facts: Vec<(&'static str, String)>,
    /// Its fonts in file order, at least one.
    pub fonts: Vec<Font>,
    /// The index of the font to draw with if none is asked for: the first that is not a CPFM character set.
    pub main_font: usize,
    /// The faults that reading went past: wrong checksums if it was lenient, and the slips of a BDF file.
    pub warnings: Vec<byteloom::Error>,
}

impl Document {
    /// The font at `index`, from 0.
    ///
    /// # Errors
    /// [`Error::NoSuchFont`].
    pub fn font(&self, index: usize) -> Result<&Font, Error> {
        self.fonts.get(index).ok_or(Error::NoSuchFont { index, count: self.fonts.len() })
    }

    /// Takes the codes of every font to be in `encoding`, whatever the file says.
    pub fn set_encoding(&mut self, encoding: Encoding) {
        self.fonts.iter_mut().for_each(|font| encoding.apply(font));
    }
}

/// What a file's checksums showed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChecksumState {
    /// The file has none.
    None,
    /// All are right.
    Valid,
    /// One is wrong, and the read was lenient.
    Wrong,
}

impl fmt::Display for ChecksumState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::None => "none",
            Self::Valid => "valid",
            Self::Wrong => "wrong",
        })
    }
}
