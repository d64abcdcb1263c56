//! The codec of run-length packets. They stay packed, so a rewrite keeps their boundaries and padding.

use alloc::vec::Vec;

use byteloom::bits::{BitOrder, BitReader, Packets};
use byteloom::{Error, Reader, Result, Writer};

pub(super) fn read(reader: &mut Reader<'_>, packets: Packets, dots: u64) -> Result<Vec<u8>> {
    let size = measure(reader.remaining(), packets, dots)?;
    reader.charge_memory(size)?;
    Ok(reader.take(size)?.to_vec())
}

pub(super) fn write(bytes: &[u8], writer: &mut Writer, packets: Packets, dots: u64) -> Result<()> {
    if measure(bytes, packets, dots)? != bytes.len() {
        return Err(Error::invalid(format_args!("the packets go on after the last of {dots} dots")));
    }
    writer.put(bytes);
    Ok(())
}

/// The bytes that hold the packets of so many dots.
fn measure(bytes: &[u8], packets: Packets, dots: u64) -> Result<usize> {
    let mut reader = BitReader::new(bytes, BitOrder::MsbFirst);
    let fault = packets.runs(&mut reader, dots).find_map(Result::err);
    match fault {
        Some(fault) => Err(Error::invalid(format_args!("the packets do not make {dots} dots: {fault}"))),
        None => Ok(reader.bytes_read()),
    }
}
