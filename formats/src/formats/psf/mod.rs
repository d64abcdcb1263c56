//! PC Screen Fonts, of the Linux console.
//!
//! A [`PsfFile`] is a list of glyphs of one size, and may give each a [`Mapping`] to Unicode.

mod font;
#[cfg(feature = "testing")]
mod generate;
mod hazards;
mod mapping;
mod read;
mod schema;
mod variants;
mod write;

pub use mapping::Mapping;
pub use schema::{Psf1, Psf2, PsfFile};
