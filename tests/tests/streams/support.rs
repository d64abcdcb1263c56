//! Messages, and sources that deliver them awkwardly.

use byteloom::stream::StreamError;
use byteloom::{Auto, ErrorKind, Generate, Schema};
use std::collections::VecDeque;
use std::fmt::Debug;
use std::io::{self, Read};

pub use byteloom_tests::hex;

#[derive(Clone, Debug, PartialEq, Schema)]
#[schema(binrw, big)]
pub struct Short(#[schema(prefix = u8)] pub Vec<u8>);

#[derive(Clone, Debug, PartialEq, Schema)]
#[schema(binrw, big)]
pub struct Long(#[schema(prefix = u64)] pub Vec<u8>);

pub const TERABYTE: &str = "00000100 00000000";

/// Gives its pieces one a read, and then would block. So does an empty piece, once.
pub struct Idle(VecDeque<Vec<u8>>);

impl Idle {
    pub fn after(pieces: &[&str]) -> Self {
        Self(pieces.iter().map(|words| hex(words)).collect())
    }

    pub fn after_each_byte_of(bytes: &[u8]) -> Self {
        Self(bytes.iter().map(|byte| vec![*byte]).collect())
    }
}

impl Read for Idle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut piece = self.0.pop_front().filter(|piece| !piece.is_empty()).ok_or(io::ErrorKind::WouldBlock)?;
        let len = piece.as_slice().read(buffer)?;
        if len < piece.len() {
            self.0.push_front(piece.split_off(len));
        }
        Ok(len)
    }
}

#[track_caller]
pub fn assert_would_block<T: Debug>(result: Result<T, StreamError>) {
    assert!(matches!(&result, Err(StreamError::Io(error)) if error.kind() == io::ErrorKind::WouldBlock), "{result:?}");
}

/// The size and the limit, of a message that was refused for its size.
#[track_caller]
pub fn too_long<T: Debug>(result: Result<T, StreamError>) -> (usize, usize) {
    if let Err(StreamError::Invalid { error, .. } | StreamError::Unwritable(error)) = &result
        && let ErrorKind::TooLong { size, max, .. } = error.kind()
    {
        return (*size, *max);
    }
    panic!("{result:?}")
}

/// Its target lies in a region `data`.
#[derive(Clone, Debug, PartialEq, Schema, Generate)]
pub struct Entry<T> {
    #[schema(offset_of = content, into = data)]
    pub at: Auto<u8>,
    #[schema(size_of = content)]
    pub size: Auto<u8>,
    pub content: T,
}
