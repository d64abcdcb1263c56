//! The contract between a format and the rest of the crate.

mod budget;
mod document;
mod font_file;
mod variant;

pub use budget::Budget;
pub use document::{ChecksumState, Document};
pub use font_file::{Detection, FontFile};
pub use variant::{Baseline, Codes, Pixels, Spacing, Variant};

use alloc::vec::Vec;
use core::{fmt, hash};

use byteloom::raster::Font;
use byteloom::trace::Trace;
use byteloom::{Decoded, OwnedSchema, ReadOptions};

use crate::{Error, Fitted};

/// A format chosen at run time. Two are equal if their names are.
#[derive(Clone, Copy)]
pub struct Format(&'static Table);

struct Table {
    name: &'static str,
    title: &'static str,
    extensions: &'static [&'static str],
    variants: &'static [Variant],
    detect: fn(&[u8]) -> Detection,
    read: fn(&[u8], &ReadOptions) -> Result<Document, Error>,
    rewrite: fn(&[u8], &ReadOptions) -> Result<Rewritten, Error>,
    trace: fn(&[u8], &ReadOptions) -> Trace,
    encode: fn(&Fitted) -> Result<Vec<u8>, Error>,
}

/// A file written again from its schema structs.
pub(crate) struct Rewritten {
    pub(crate) bytes: Vec<u8>,
    pub(crate) variant: &'static str,
    pub(crate) warnings: Vec<byteloom::Error>,
}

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
                    detect: T::detect,
                    read: read::<T>,
                    rewrite: rewrite::<T>,
                    trace: |bytes, options| options.trace::<T>(bytes),
                    encode: |fitted| Ok(T::encode(fitted)?.to_bytes()?),
                }
            },
        )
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
        (self.0.detect)(bytes)
    }

    /// Reads a file's fonts. The schema structs and the fonts each get the memory that the options' limits allow.
    ///
    /// # Errors
    /// If the file is damaged, holds no font or passes a limit.
    pub fn read(self, bytes: &[u8], options: &ReadOptions) -> Result<Document, Error> {
        (self.0.read)(bytes, options)
    }

    /// Reads a file into its schema structs, and notes which bytes each field came from.
    pub fn trace(self, bytes: &[u8], options: &ReadOptions) -> Trace {
        (self.0.trace)(bytes, options)
    }

    /// Writes fonts with their codes as they are. See [`FontFile::from_fonts`].
    ///
    /// # Errors
    /// As for [`FontFile::from_fonts`].
    pub fn write(self, fonts: &[Font], variant: Option<&str>) -> Result<Vec<u8>, Error> {
        self.encode(&Fitted::exactly(fonts, self.variant(variant)?)?)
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
        (self.0.rewrite)(bytes, options)
    }

    pub(crate) fn encode(self, fitted: &Fitted) -> Result<Vec<u8>, Error> {
        (self.0.encode)(fitted)
    }
}

fn read<T: FontFile + OwnedSchema>(bytes: &[u8], options: &ReadOptions) -> Result<Document, Error> {
    let Decoded { value: file, warnings, .. } = parse::<T>(bytes, options)?;
    let fonts = decode(&file, bytes.len(), options)?;
    let wrong = warnings.iter().any(|warning| matches!(warning.kind(), byteloom::ErrorKind::Checksum { .. }));
    let checksum = match (wrong, file.has_checksum()) {
        (true, _) => ChecksumState::Wrong,
        (false, true) => ChecksumState::Valid,
        (false, false) => ChecksumState::None,
    };
    Ok(Document { format: Format::of::<T>(), variant: file.variant(), checksum, facts: file.facts(), fonts, warnings })
}

fn rewrite<T: FontFile + OwnedSchema>(bytes: &[u8], options: &ReadOptions) -> Result<Rewritten, Error> {
    let Decoded { value: file, warnings, .. } = parse::<T>(bytes, options)?;
    // Some damage shows only in the glyphs. A sound file that no `Font` can hold is still rewritten.
    match decode(&file, bytes.len(), options) {
        Ok(_) | Err(Error::Unsupported(_)) => {
            Ok(Rewritten { bytes: file.to_bytes()?, variant: file.variant(), warnings })
        }
        Err(error) => Err(error),
    }
}

fn parse<T: FontFile + OwnedSchema>(bytes: &[u8], options: &ReadOptions) -> Result<Decoded<T>, Error> {
    Ok(options.read(not_empty(bytes)?)?)
}

fn not_empty(bytes: &[u8]) -> Result<&[u8], Error> {
    if bytes.is_empty() { Err(Error::Empty) } else { Ok(bytes) }
}

fn decode<T: FontFile>(file: &T, size: usize, options: &ReadOptions) -> Result<Vec<Font>, Error> {
    let fonts = file.decode(&Budget::for_input(size, &options.current_limits()))?;
    if fonts.is_empty() { Err(Error::NoSuchFont { index: 0, count: 0 }) } else { Ok(fonts) }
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
