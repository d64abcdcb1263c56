//! The writer. It fills in at once the numbers that it can, and leaves the others in a draft for `layout`.

pub mod bit_stream;
mod checkpoint;
pub mod guesses;
pub mod links;
mod passes;
pub mod range;
pub mod regions;
pub mod rows;
pub(crate) mod trail;
mod writer;

pub use writer::Writer;
