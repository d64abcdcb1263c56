//! The list of formats.

mod foreign;

pub use foreign::Foreign;

use alloc::vec::Vec;

use byteloom::ReadOptions;

use crate::{Detection, Document, Error, Format};

/// Every format of this crate, once. Of those without a signature, GDOS has the stricter test and goes before CD-i.
const BUILT_IN: &[Format] = &[
    #[cfg(feature = "bdf")]
    Format::of::<crate::bdf::BdfFile>(),
    #[cfg(feature = "pcf")]
    Format::of::<crate::pcf::PcfFile>(),
    #[cfg(feature = "gdos")]
    Format::with_unusual::<crate::gdos::ReorderedFile>(),
    #[cfg(feature = "psion")]
    Format::of::<crate::psion::PsionFile>(),
    #[cfg(feature = "psf")]
    Format::of::<crate::psf::PsfFile>(),
    #[cfg(feature = "cdi")]
    Format::with_unusual::<crate::cdi::StrayFile>(),
    #[cfg(feature = "cpfm")]
    Format::of::<crate::cpfm::CpfmFile>(),
    #[cfg(feature = "jcfd")]
    Format::of::<crate::jcfd::JcfdFile>(),
];

/// The formats that a program knows. Add your own with [`with`](Self::with).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Registry {
    formats: Vec<Format>,
}

impl Registry {
    /// The formats of this crate whose cargo features are on.
    pub fn new() -> Self {
        BUILT_IN.iter().copied().collect()
    }

    /// Adds a format at the end, or in the place of one with the same name.
    #[must_use]
    pub fn with(mut self, format: Format) -> Self {
        match self.formats.iter_mut().find(|known| known.name() == format.name()) {
            Some(known) => *known = format,
            None => self.formats.push(format),
        }
        self
    }

    /// Every format, in the order in which detection tries them.
    pub fn formats(&self) -> &[Format] {
        &self.formats
    }

    /// The format of this name, in any case.
    pub fn get(&self, name: &str) -> Option<Format> {
        self.formats.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// The formats whose files use this extension, given without its full stop and in any case.
    pub fn for_extension(&self, extension: &str) -> Vec<Format> {
        let uses = |format: &Format| format.extensions().iter().any(|known| known.eq_ignore_ascii_case(extension));
        self.formats.iter().copied().filter(uses).collect()
    }

    /// Finds a file's format from its content.
    ///
    /// A signature decides. Failing that, where several formats find the file plausible, the first that can read it
    /// has it.
    ///
    /// # Errors
    /// [`Error::Empty`], [`Error::Foreign`] or [`Error::Unrecognized`].
    pub fn detect(&self, bytes: &[u8]) -> Result<Format, Error> {
        if bytes.is_empty() {
            return Err(Error::Empty);
        }
        let mut plausible = Vec::new();
        for &format in &self.formats {
            match format.detect(bytes) {
                Detection::Signature => return Ok(format),
                Detection::Plausible => plausible.push(format),
                Detection::No => {}
            }
        }
        let foreign = Foreign::detect(bytes);
        let contested = plausible.len() > 1 || foreign.is_some();
        let reads = |format: &&Format| !contested || format.read(bytes, &ReadOptions::new().lenient(true)).is_ok();
        match (plausible.iter().find(reads), foreign) {
            (Some(&format), _) => Ok(format),
            (None, Some(kind)) => Err(Error::Foreign(kind)),
            (None, None) => plausible.first().copied().ok_or(Error::Unrecognized),
        }
    }

    /// Detects a file's format and reads it with the default options.
    ///
    /// # Errors
    /// As for [`detect`](Self::detect) and [`Format::read`].
    pub fn read(&self, bytes: &[u8]) -> Result<Document, Error> {
        self.detect(bytes)?.read(bytes, &ReadOptions::new())
    }
}

impl Default for Registry {
    fn default() -> Self {
        Self::new()
    }
}

/// A registry of these formats alone.
impl FromIterator<Format> for Registry {
    fn from_iter<I: IntoIterator<Item = Format>>(formats: I) -> Self {
        formats.into_iter().fold(Self { formats: Vec::new() }, Self::with)
    }
}
