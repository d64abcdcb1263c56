//! Deflate and zlib, from `miniz_oxide`.

use super::packed::Transform;
use crate::wire::{Error, ErrorKind, Limit, Reader, Result};
use alloc::{boxed::Box, vec::Vec};
use miniz_oxide::deflate::{compress_to_vec, compress_to_vec_zlib};
use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::inflate_flags::{
    TINFL_FLAG_PARSE_ZLIB_HEADER, TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF,
};
use miniz_oxide::inflate::core::{DecompressorOxide, decompress};

/// The level that zlib and gzip use by default.
const LEVEL: u8 = 6;
const FIRST_ROOM: usize = 1024;
/// What setting up a decompressor is charged, in steps of work.
const SETUP_COST: usize = 256;

/// The [`Transform`] of RFC 1951, as in gzip and ZIP. It shows its own end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Deflate;

/// The [`Transform`] of RFC 1950, as in PNG: [`Deflate`] with a header and a checksum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Zlib;

impl Transform for Deflate {
    fn unpack(&self, reader: &mut Reader<'_>) -> Result<Vec<u8>> {
        inflate(reader, 0)
    }

    fn pack(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(compress_to_vec(bytes, LEVEL))
    }
}

impl Transform for Zlib {
    fn unpack(&self, reader: &mut Reader<'_>) -> Result<Vec<u8>> {
        inflate(reader, TINFL_FLAG_PARSE_ZLIB_HEADER)
    }

    fn pack(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(compress_to_vec_zlib(bytes, LEVEL))
    }
}

fn inflate(reader: &mut Reader<'_>, flags: u32) -> Result<Vec<u8>> {
    reader.charge_work(SETUP_COST)?;
    let (mut state, mut bytes, mut len) = (Box::<DecompressorOxide>::default(), Vec::new(), 0);
    loop {
        let more = bytes.len().max(FIRST_ROOM).min(reader.budget.memory_left()).max(1);
        reader.charge_memory(more)?;
        bytes.try_reserve_exact(more).map_err(|_| ErrorKind::Limit(Limit::Memory))?;
        bytes.resize(bytes.len() + more, 0);
        let (status, taken, made) =
            decompress(&mut state, reader.rest, &mut bytes, len, flags | TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF);
        reader.take(taken)?;
        len += made;
        let reason = match status {
            TINFLStatus::HasMoreOutput => continue,
            TINFLStatus::Done => break,
            TINFLStatus::NeedsMoreInput | TINFLStatus::FailedCannotMakeProgress => {
                return Err(reader.truncated(reader.rest.len() + 1));
            }
            TINFLStatus::Adler32Mismatch => "the compressed data has a wrong checksum",
            _ => "the compressed data is damaged",
        };
        return Err(Error::invalid(reason).at(reader.position()));
    }
    bytes.truncate(len);
    Ok(bytes)
}
