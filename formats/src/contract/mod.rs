//! The contract between a format and the rest of the crate.

mod budget;
mod document;
mod font_file;
mod hazard;
mod reader;
#[cfg(any(feature = "bdf", feature = "gdos", feature = "pcf"))]
mod style_name;
mod variant;

pub use budget::Budget;
pub use document::{ChecksumState, Document};
pub use font_file::{Detection, FontFile};
pub use hazard::Hazard;
#[cfg(any(feature = "cdi", feature = "gdos"))]
pub(crate) use reader::UnusualLayout;
#[cfg(any(feature = "bdf", feature = "gdos", feature = "pcf"))]
pub(crate) use style_name::style_name;
pub(crate) use variant::DefaultGlyph;
pub use variant::{Baseline, Codes, Pixels, Spacing, Variant};

use alloc::vec::Vec;
use core::{fmt, hash};

use byteloom::raster::Font;
use byteloom::trace::Trace;
use byteloom::{OwnedSchema, ReadOptions};

use crate::{Error, Fitted};
use reader::{Reader, Rewritten};

/// A format chosen at run time. Two are equal if their names are.
#[derive(Clone, Copy)]
pub struct Format(&'static Table);

struct Table {
    name: &'static str,
    title: &'static str,
    extensions: &'static [&'static str],
    variants: &'static [Variant],
    reader: Reader,
    unusual_reader: Option<Reader>,
    encode: fn(&Fitted) -> Result<Encoded, Error>,
}

/// A new file, and what its machine would get wrong.
type Encoded = (Vec<u8>, Vec<Hazard>);

impl Format {
    /// The format whose files are `T`.
    pub const fn of<T: FontFile + OwnedSchema>() -> Self {
        Self(
            const {
                assert!(
                    !T::VARIANTS.is_empty() && !T::EXTENSIONS.is_empty(),
                    "a format needs a variant and an extension"
                );
                &Table {
                    name: T::NAME,
                    title: T::TITLE,
                    extensions: T::EXTENSIONS,
                    variants: T::VARIANTS,
                    reader: Reader::of::<T, T>(T::detect),
                    unusual_reader: None,
                    encode: |fitted| {
                        let file = T::encode(fitted)?;
                        Ok((file.to_bytes()?, file.hazards()))
                    },
                }
            },
        )
    }

    /// The format whose files are `S` if that claims them, and otherwise its usual structs.
    #[cfg(any(feature = "cdi", feature = "gdos"))]
    pub(crate) const fn with_unusual<S: UnusualLayout>() -> Self {
        Self(
            const { &Table { unusual_reader: Some(Reader::of::<S, S::Usual>(S::detect)), ..*Self::of::<S::Usual>().0 } },
        )
    }

    fn reader(self, bytes: &[u8]) -> Reader {
        self.0.unusual_reader.filter(|reader| (reader.detect)(bytes) != Detection::No).unwrap_or(self.0.reader)
    }

    /// The name on the command line, such as `gdos`.
    pub const fn name(self) -> &'static str {
        self.0.name
    }

    /// The name in full.
    pub const fn title(self) -> &'static str {
        self.0.title
    }

    /// The extensions of its files, at least one. The first is for new files.
    pub const fn extensions(self) -> &'static [&'static str] {
        self.0.extensions
    }

    /// The ways in which it can be written, at least one. The first is the default.
    pub const fn variants(self) -> &'static [Variant] {
        self.0.variants
    }

    /// The variant of this name, or the default one.
    ///
    /// # Errors
    /// [`Error::UnknownVariant`].
    pub fn variant(self, name: Option<&str>) -> Result<&'static Variant, Error> {
        Variant::find(self.0.variants, name)
    }

    /// Says whether `bytes` are meant to be in this format.
    pub fn detect(self, bytes: &[u8]) -> Detection {
        (self.reader(bytes).detect)(bytes)
    }

    /// Reads a file's fonts. The schema structs and the fonts each get the memory that the options' limits allow.
    ///
    /// # Errors
    /// If the file is damaged, holds no font or passes a limit.
    pub fn read(self, bytes: &[u8], options: &ReadOptions) -> Result<Document, Error> {
        (self.reader(bytes).read)(self, bytes, options)
    }

    /// Reads a file into its schema structs, and notes which bytes each field came from.
    pub fn trace(self, bytes: &[u8], options: &ReadOptions) -> Trace {
        (self.reader(bytes).trace)(bytes, options)
    }

    /// Writes fonts with their codes as they are. See [`FontFile::from_fonts`].
    ///
    /// # Errors
    /// As for [`FontFile::from_fonts`].
    pub fn write(self, fonts: &[Font], variant: Option<&str>) -> Result<Vec<u8>, Error> {
        Ok(self.encode(&Fitted::exactly(fonts, self.variant(variant)?)?)?.0)
    }

    /// Verifies that a file reads, that its checksums are right and that it rewrites byte for byte.
    ///
    /// # Errors
    /// The first fault. Under lenient options a wrong checksum is no fault, and the mended file is not compared.
    pub fn check(self, bytes: &[u8], options: &ReadOptions) -> Result<Vec<byteloom::Error>, Error> {
        let Rewritten { bytes: again, warnings, .. } = self.rewrite(bytes, options)?;
        if warnings.is_empty() && again != bytes {
            let offset = bytes.iter().zip(&again).take_while(|(before, after)| before == after).count();
            return Err(Error::RewriteDiffers { offset });
        }
        Ok(warnings)
    }

    pub(crate) fn rewrite(self, bytes: &[u8], options: &ReadOptions) -> Result<Rewritten, Error> {
        (self.reader(bytes).rewrite)(bytes, options)
    }

    pub(crate) fn encode(self, fitted: &Fitted) -> Result<Encoded, Error> {
        (self.0.encode)(fitted)
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Format {}

impl hash::Hash for Format {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Format").field(&self.name()).finish()
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
