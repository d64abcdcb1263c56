//! The one error type.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use byteloom::ErrorKind;
use byteloom::bits::BitsError;
use byteloom::raster::{Code, FontError};

use crate::{Foreign, Loss};

/// How every message about a file that ends too soon begins.
pub(crate) const CUT_SHORT: &str = "the file is cut short";
/// How the codec of GEM/3 says so.
pub(crate) const FORM_CUT_SHORT: &str = "the compressed form is cut short";

/// Why a font could not be read, written or converted. It displays as one line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The file has no bytes.
    Empty,
    /// No format in the registry knows the file.
    Unrecognized,
    /// The file is of a kind that shares an extension with ours.
    Foreign(Foreign),
    /// The bytes and the schema disagree, at the field and offset that the error holds.
    Schema(byteloom::Error),
    /// The file is damaged in a way that its schema does not show.
    Invalid(String),
    /// The file is sound, but holds something that a `Font` cannot.
    Unsupported(String),
    /// The result would take more memory than the input justifies.
    #[non_exhaustive]
    TooLarge {
        /// The limit in force, in bytes.
        limit: usize,
    },
    /// The font is past a limit of the format, and a lossy conversion would be too.
    #[non_exhaustive]
    DoesNotFit {
        /// The glyph at which the limit was passed, if there is one.
        code: Option<Code>,
        /// The limit, in words.
        reason: String,
    },
    /// Text would not look the same. A [lossy](crate::Conversion::lossy) conversion goes ahead.
    WouldLose(Vec<Loss>),
    /// The format has no variant of this name.
    #[non_exhaustive]
    UnknownVariant {
        /// The name asked for.
        name: String,
        /// The names that there are.
        known: Vec<&'static str>,
    },
    /// There are several fonts, and the target holds one.
    #[non_exhaustive]
    SeveralFonts {
        /// How many there are.
        count: usize,
    },
    /// The file has no font at this index.
    #[non_exhaustive]
    NoSuchFont {
        /// The index asked for, from 0.
        index: usize,
        /// How many fonts there are.
        count: usize,
    },
    /// Writing what was read gave other bytes.
    #[non_exhaustive]
    RewriteDiffers {
        /// The first byte that differs.
        offset: usize,
    },
    /// No glyph has a character, or none that was asked for.
    NoCharacters,
}

impl Error {
    /// An [`Error::Invalid`].
    pub fn invalid(reason: impl fmt::Display) -> Self {
        Self::Invalid(reason.to_string())
    }

    /// An [`Error::Unsupported`].
    pub fn unsupported(reason: impl fmt::Display) -> Self {
        Self::Unsupported(reason.to_string())
    }

    /// An [`Error::DoesNotFit`]. The reason states the limit, as in "the bitmap passes 65535 columns".
    pub fn does_not_fit(code: impl Into<Option<Code>>, reason: impl fmt::Display) -> Self {
        Self::DoesNotFit { code: code.into(), reason: reason.to_string() }
    }
}

impl From<byteloom::Error> for Error {
    fn from(error: byteloom::Error) -> Self {
        Self::Schema(error)
    }
}

impl From<FontError> for Error {
    fn from(error: FontError) -> Self {
        match error {
            FontError::TooLarge { max_bytes, .. } => Self::TooLarge { limit: max_bytes },
            FontError::Bitmap(error) => error.into(),
            _ => Self::invalid(error),
        }
    }
}

impl From<BitsError> for Error {
    fn from(error: BitsError) -> Self {
        match error {
            BitsError::TooLarge { .. } => Self::TooLarge { limit: byteloom::bits::Bitmap::MAX_BYTES },
            _ => Self::invalid(error),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("the file is empty"),
            Self::Unrecognized => f.write_str("not a font in any known format"),
            Self::Foreign(kind) => write!(f, "this looks like {kind}, which is not supported"),
            Self::Schema(error) if is_cut_short(error) => write!(f, "{CUT_SHORT}: {error}"),
            Self::Schema(error) => error.fmt(f),
            Self::NoCharacters => f.write_str("no glyph with a known character would be left"),
            Self::Invalid(reason) | Self::Unsupported(reason) => f.write_str(reason),
            Self::TooLarge { limit } => write!(f, "too large: the pixels would pass the limit of {limit} bytes"),
            Self::DoesNotFit { code: Some(code), reason } => write!(f, "glyph {code} does not fit: {reason}"),
            Self::DoesNotFit { code: None, reason } => write!(f, "the font does not fit: {reason}"),
            Self::WouldLose(losses) => {
                f.write_str("text would not look the same")?;
                let mut separators = core::iter::once(": ").chain(core::iter::repeat("; "));
                losses.iter().zip(&mut separators).try_for_each(|(loss, before)| write!(f, "{before}{loss}"))
            }
            Self::UnknownVariant { name, known } => {
                write!(f, "there is no variant {name:?}; the choices are {}", known.join(", "))
            }
            Self::SeveralFonts { count } => write!(f, "there are {count} fonts, and the target holds only one"),
            Self::NoSuchFont { count: 0, .. } => f.write_str("there is no font in the file"),
            Self::NoSuchFont { index, count } => write!(f, "there is no font {index}; the last is {}", count - 1),
            Self::RewriteDiffers { offset } => write!(f, "a rewrite differs from the file at {offset:#x}"),
        }
    }
}

/// Whether a field, or the target of an offset, lies past the end of the file.
fn is_cut_short(error: &byteloom::Error) -> bool {
    match error.kind() {
        ErrorKind::Invalid { message, .. } => message == FORM_CUT_SHORT,
        kind => {
            matches!(kind, ErrorKind::Truncated { input_goes_on: false, .. } | ErrorKind::Offset { target: 0.., .. })
        }
    }
}

impl core::error::Error for Error {}
