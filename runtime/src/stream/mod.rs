//! Input that is not all there: pipes, sockets and files too large to hold.
//!
//! | For | Use |
//! |---|---|
//! | Bytes that you gather yourself, with no I/O | [`ReadOptions::read_partial`](crate::ReadOptions::read_partial) |
//! | One value from a `Read`, and no byte more | `ReadOptions::read_from` |
//! | Many values from a `Read` | `StreamReader` |
//! | A value to a `Write` | `WriteOptions::write_to` |
//! | tokio | `Codec`, with the feature `tokio` |
//!
//! Each message is a root: its offsets, its alignment and the offsets in its errors count from its first byte. It may
//! take at most [`Limits::message_size`](crate::Limits::message_size) bytes.

#[cfg(feature = "tokio")]
mod codec;
#[cfg(feature = "std")]
mod error;
#[cfg(feature = "std")]
mod one_value;
mod partial;
mod progress;
#[cfg(feature = "std")]
mod reader;
#[cfg(feature = "std")]
mod sequence;

#[cfg(feature = "tokio")]
pub use codec::Codec;
pub use partial::Partial;
#[cfg(feature = "binrw")]
pub(crate) use progress::{Attempt, Progress};
#[cfg(feature = "std")]
pub use {error::StreamError, reader::StreamReader};
