//! Getting the bytes of a file, and the text in them.

#[cfg(feature = "gzip")]
mod beside;
#[cfg(feature = "gzip")]
mod stream;
mod text;

#[cfg(feature = "gzip")]
pub use stream::{MAX_INPUT_SIZE, read_file, read_input};
pub use text::decode_text;
pub(crate) use text::to_utf8;
