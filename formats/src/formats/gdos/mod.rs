//! GDOS fonts, of the Atari ST and of GEM on the PC.
//!
//! A [`GdosFile`] is one font in one or more [`Section`]s. A section keeps its glyphs side by side in a [`Form`].

mod compression;
mod detect;
mod face;
mod font;
#[cfg(feature = "testing")]
mod generate;
mod hazards;
mod header;
mod read;
mod reordered;
mod schema;
mod variants;
mod write;

pub(crate) use reordered::ReorderedFile;
pub use schema::{Effects, Extension, Form, GdosFile, Lines, Overhang, Section};
