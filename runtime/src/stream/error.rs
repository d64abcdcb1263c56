//! Why a stream gave or took no value.

use crate::Error;
use core::fmt;
use std::io;

/// Why a stream gave or took no value.
///
/// It converts to an [`io::Error`], so `?` works in a function that returns one.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The stream itself failed.
    Io(io::Error),
    /// The stream ended cleanly, before the first byte of the value.
    Ended,
    /// The stream ended inside a message.
    #[non_exhaustive]
    Cut {
        /// Where the message began in the stream.
        start: u64,
        /// The field that ran short. Its offset counts from `start`.
        error: Error,
    },
    /// A message is wrong or passes a limit.
    #[non_exhaustive]
    Invalid {
        /// Where the message began in the stream.
        start: u64,
        /// The fault. Its offset counts from `start`.
        error: Error,
    },
    /// The value cannot be written. The stream was given none of it.
    Unwritable(Error),
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Ended => f.write_str("the stream has ended"),
            Self::Cut { start, error } => write!(f, "the stream ends inside the message at {start:#x}: {error}"),
            Self::Invalid { start, error } => write!(f, "in the message at {start:#x}: {error}"),
            Self::Unwritable(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for StreamError {}

impl From<io::Error> for StreamError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<StreamError> for io::Error {
    fn from(error: StreamError) -> Self {
        match error {
            StreamError::Io(error) => error,
            StreamError::Ended | StreamError::Cut { .. } => Self::new(io::ErrorKind::UnexpectedEof, error),
            StreamError::Invalid { .. } => Self::new(io::ErrorKind::InvalidData, error),
            StreamError::Unwritable(_) => Self::new(io::ErrorKind::InvalidInput, error),
        }
    }
}
