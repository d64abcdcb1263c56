//! The calls that read and write a whole value.

mod read_options;
mod write_options;

pub use read_options::{Decoded, ReadOptions};
pub use write_options::WriteOptions;
