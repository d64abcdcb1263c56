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
#[cfg(any(feature = "bdf", feature = "pcf"))]
mod x11;

#[allow(unused_imports, reason = "a build may have no format")]
pub use formats::*;

#[cfg(feature = "gdos")]
pub use builtin::builtin_font;
pub use contract::{
    Baseline, Budget, ChecksumState, Codes, Detection, Document, FontFile, Format, Hazard, Pixels, Spacing, Variant,
};
pub use convert::{Conversion, Converted, Fitted, GlyphId, Loss, LossKind, Note, trim_absurd_line};
pub use encoding::{CharacterMap, Encoding, Subset};
pub use error::Error;
pub use input::decode_text;
#[cfg(feature = "gzip")]
pub use input::{MAX_INPUT_SIZE, read_file, read_input};
pub use registry::{Foreign, Registry};
#[cfg(feature = "gdos")]
pub use show::Chart;
pub use show::Dump;
