//! Legacy bitmap-font formats, declared with Byteloom.
//!
//! - A [`Registry`] finds a file's [`Format`] from its content and reads it into a [`Document`] of fonts.
//! - A [`Conversion`] writes them in another format, or says what would be lost.
//! - Each format's module has its schema structs, which rewrite a file byte for byte.
//! - To add a format, implement [`FontFile`] for its schema.
#![no_std]
#![forbid(unsafe_code)]
#![deny(missing_docs)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "gdos")]
mod builtin;
mod contract;
mod convert;
mod encoding;
mod error;
mod formats;
mod input;
mod registry;
mod show;

#[cfg(feature = "bdf")]
pub use formats::bdf;
#[cfg(feature = "cdi")]
pub use formats::cdi;
#[cfg(feature = "cpfm")]
pub use formats::cpfm;
#[cfg(feature = "gdos")]
pub use formats::gdos;
#[cfg(feature = "jcfd")]
pub use formats::jcfd;
#[cfg(feature = "psf")]
pub use formats::psf;
#[cfg(feature = "psion")]
pub use formats::psion;

#[cfg(feature = "gdos")]
pub use builtin::builtin_font;
pub use contract::{
    Baseline, Budget, ChecksumState, Codes, Detection, Document, FontFile, Format, Pixels, Spacing, Variant,
};
pub use convert::{Conversion, Converted, Fitted, GlyphId, Loss, LossKind, Note, trim_absurd_line};
pub use encoding::Encoding;
pub use error::Error;
pub use input::decode_text;
#[cfg(feature = "gzip")]
pub use input::{MAX_INPUT_SIZE, read_file, read_input};
pub use registry::{Foreign, Registry};
#[cfg(feature = "gdos")]
pub use show::Chart;
pub use show::Dump;
