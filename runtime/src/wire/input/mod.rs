//! The reader: a position in the input, and all that it carries along.

pub mod bit_stream;
mod budget;
mod checkpoint;
mod mode;
pub mod range;
mod reader;
pub mod regions;
pub mod trace;
mod unpacked;

pub use mode::Mode;
pub(crate) use mode::Traced;
pub(crate) use reader::Reach;
pub use reader::{Location, Reader};
