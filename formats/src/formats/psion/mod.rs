//! The fonts of Psion's SIBO machines: the Series 3, the Siena and the Workabout.
//!
//! A [`PsionFile`] holds one [`Face`], normal or fast as its [`Widths`] say, or a [`Container`] of several.

mod font;
#[cfg(feature = "testing")]
mod generate;
mod read;
mod schema;
mod variants;
mod widths;
mod write;

pub use schema::{Container, Content, Face, Flags, Member, PsionFile, Record};
pub use widths::{Entry, Widths};
