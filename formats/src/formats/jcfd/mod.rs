//! JControl fonts: revision 2, which finds glyphs through a tree, and revisions 1 and 3, which have a table.
//!
//! [`JcfdFile`] is the whole file.

mod font;
mod read;
mod schema;
mod variants;
mod write;

pub use schema::{CharData, Entry, ExtendedChar, JcfdFile, SpecialEntry, Table, Tree};
