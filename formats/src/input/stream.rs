//! Getting a file's bytes: gzip and the size limit.

use std::io::{self, Read};
use std::path::Path;
use std::vec::Vec;
use std::{format, fs};

use flate2::bufread::GzDecoder;

use crate::error::CUT_SHORT;

/// The most that [`read_input`] and [`read_file`] accept, before and after unpacking: 256 MiB.
pub const MAX_INPUT_SIZE: u64 = 256 << 20;

const GZIP_MAGIC: &[u8] = &[0x1F, 0x8B, 0x08];

/// Reads a file as [`read_input`] does. One that is too large is refused without being read.
///
/// # Errors
///
/// As for [`read_input`], and if the file cannot be opened.
pub fn read_file(path: impl AsRef<Path>) -> io::Result<Vec<u8>> {
    let file = fs::File::open(path)?;
    match file.metadata()?.len() {
        size @ ..=MAX_INPUT_SIZE => read_within(file, Vec::with_capacity(size as usize), MAX_INPUT_SIZE),
        _ => Err(too_large(MAX_INPUT_SIZE)),
    }
}

/// Reads a stream to its end, and unpacks it if it is gzip.
///
/// # Errors
///
/// Those of the stream; [`io::ErrorKind::FileTooLarge`] past [`MAX_INPUT_SIZE`]; [`io::ErrorKind::InvalidData`] for
/// damaged gzip.
pub fn read_input(stream: impl Read) -> io::Result<Vec<u8>> {
    read_within(stream, Vec::new(), MAX_INPUT_SIZE)
}

fn read_within(stream: impl Read, mut bytes: Vec<u8>, limit: u64) -> io::Result<Vec<u8>> {
    if stream.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        return Err(too_large(limit));
    }
    if !bytes.starts_with(GZIP_MAGIC) {
        return Ok(bytes);
    }
    // Measuring first costs a second pass, but a small file that unpacks to gigabytes then costs no memory.
    let size = unpack(&bytes, limit + 1, &mut io::sink()).map_err(|error| {
        let cut = if error.kind() == io::ErrorKind::UnexpectedEof { format!("{CUT_SHORT}: ") } else { "".into() };
        io::Error::new(io::ErrorKind::InvalidData, format!("{cut}damaged gzip: {error}"))
    })?;
    if size > limit {
        return Err(too_large(limit));
    }
    let mut unpacked = Vec::with_capacity(size as usize);
    unpack(&bytes, size, &mut unpacked).map(|_| unpacked)
}

/// Unpacks up to `most` bytes, member after member. As in gzip, whatever follows the last member is ignored.
fn unpack(mut packed: &[u8], most: u64, out: &mut impl io::Write) -> io::Result<u64> {
    let mut size = 0;
    while size < most && !packed.is_empty() && GZIP_MAGIC[..2].starts_with(&packed[..packed.len().min(2)]) {
        size += io::copy(&mut GzDecoder::new(&mut packed).take(most - size), out)?;
    }
    Ok(size)
}

fn too_large(limit: u64) -> io::Error {
    io::Error::new(io::ErrorKind::FileTooLarge, format!("too large: the limit is {} MiB, unpacked", limit >> 20))
}

#[cfg(test)]
mod tests {
    use std::io::ErrorKind;
    use std::vec;

    use super::*;

    fn gzip(bytes: &[u8]) -> Vec<u8> {
        let mut packed = Vec::new();
        flate2::read::GzEncoder::new(bytes, flate2::Compression::fast()).read_to_end(&mut packed).unwrap();
        packed
    }

    #[test]
    fn gzip_is_unpacked_with_all_its_members() {
        assert_eq!(read_input(&[gzip(b"one "), gzip(b"two")].concat()[..]).unwrap(), b"one two");
    }

    #[test]
    fn the_limit_holds_before_and_after_unpacking() {
        for bytes in [vec![7; 1000], gzip(&[7; 1000])] {
            assert_eq!(read_within(&bytes[..], Vec::new(), 1000).unwrap(), [7; 1000]);
            assert_eq!(read_within(&bytes[..], Vec::new(), 999).unwrap_err().kind(), ErrorKind::FileTooLarge);
        }
        assert_eq!(read_within(io::repeat(0), Vec::new(), 1000).unwrap_err().kind(), ErrorKind::FileTooLarge);
    }

    #[test]
    fn what_follows_the_last_member_is_ignored() {
        for padding in [&[0][..], &[0; 512], b"\x1A\x1A"] {
            assert_eq!(read_input(&[&gzip(b"one "), &gzip(b"two"), padding].concat()[..]).unwrap(), b"one two");
        }
    }

    #[test]
    fn cut_gzip_is_an_error() {
        let packed = gzip(b"some text");
        assert_eq!(read_input(&packed[..packed.len() - 3]).unwrap_err().kind(), ErrorKind::InvalidData);
    }
}
