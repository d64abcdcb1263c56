//! The reader: a position in the input, and all that it carries along.

pub mod bit_stream;
pub(crate) mod bookmarks;
mod budget;
mod checkpoint;
pub mod deferred;
mod mode;
pub mod range;
mod reader;
pub mod regions;
pub mod trace;
mod unpacked;

pub(crate) use budget::Balances;
pub use mode::Mode;
pub(crate) use mode::Traced;
pub use reader::{Location, Reader};
pub(crate) use reader::{Reach, TO_THE_END};
