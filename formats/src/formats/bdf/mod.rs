//! BDF, the text format in which today's tools exchange bitmap fonts.

mod font;
mod glyph;
mod header;
mod hex;
mod lines;
mod read;
mod schema;
mod slips;
mod variants;
mod write;

pub use schema::BdfFile;
