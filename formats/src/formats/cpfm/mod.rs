//! Fonts and character sets of Cloanto's Personal Fonts Maker: an IFF form of the kind `CPFM`.
//!
//! [`CpfmFile`] is the whole file. A font's codes are positions in a [`CharacterSet`], which is usually another file.

#[cfg(feature = "gzip")]
mod beside;
mod character_set;
mod compress;
mod font;
#[cfg(feature = "testing")]
mod generate;
mod group;
mod header;
mod image;
mod packets;
mod read;
mod schema;
mod unit;
mod variants;
mod write;

#[cfg(feature = "gzip")]
pub(crate) use beside::apply_sets_beside;
pub use character_set::CharacterSet;
pub use header::{Flags, InformationHeader};
pub use schema::{CpfmFile, Part, ReferencePoints};
pub use unit::{Dots, Frame, Head, PlaneInfo, Unit};
