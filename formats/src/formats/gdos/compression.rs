//! The compression of GEM/3: each row is XORed with the one above, and the bits are coded as alternating runs.
//!
//! The first run is of zeros, and has one more than the form does, so that it is never empty.

use alloc::vec::Vec;

use byteloom::bits::{BitOrder, BitReader, BitWriter, Run, apply_row_xor, undo_row_xor};
use byteloom::{Error, Reader, Result, Writer};

use crate::error::FORM_CUT_SHORT;

const STREAM: BitOrder = BitOrder::MsbFirstLe16;
/// The code for this many zeros, after which the run goes on in another code.
const CONTINUED: u32 = 0xFFFF;
/// The bits in the shortest count of zeros.
const SHORT: u32 = 3;

pub(super) fn read(reader: &mut Reader<'_>, width: u16, height: u16) -> Result<Vec<u8>> {
    let size = usize::from(width) * usize::from(height);
    // Doubled, for the spare room of a growing list.
    reader.charge_memory(size.saturating_mul(2))?;
    let mut stream = BitReader::new(reader.remaining(), STREAM);
    let mut rows = expand(&mut stream, size as u64 * 8)?;
    undo_row_xor(&mut rows, width.into());
    reader.take(stream.bytes_read()).map(|_| rows)
}

pub(super) fn write(rows: &[u8], writer: &mut Writer, width: u16, height: u16) -> Result<()> {
    if rows.len() != usize::from(width) * usize::from(height) {
        return Err(Error::invalid(format_args!("{} bytes do not make {height} equal rows", rows.len())));
    }
    writer.put(&compress(rows, width.into()).bytes);
    Ok(())
}

/// A run that passes the end of the form is cut short there.
fn expand(stream: &mut BitReader<'_>, total: u64) -> Result<Vec<u8>> {
    let (mut bits, mut is_ink, mut surplus) = (BitWriter::new(BitOrder::MsbFirst), false, 1);
    while bits.position() < total {
        let length = if is_ink { read_ones(stream)? } else { read_zeros(stream)? - surplus };
        bits.write_run(Run::new(is_ink, length.min(total - bits.position())));
        (is_ink, surplus) = (!is_ink, 0);
    }
    Ok(bits.into_bytes())
}

fn read_zeros(stream: &mut BitReader<'_>) -> Result<u64> {
    let mut length = 0;
    loop {
        let count = match stream.skip_while(false, 14) as u32 {
            0 => take(stream, 1 + SHORT)? - (1 << SHORT),
            14 => return Err(Error::invalid("the length of a run has more than 16 bits")),
            extra => take(stream, extra + SHORT)?,
        };
        length += u64::from(count);
        if count != CONTINUED {
            return Ok(length + 1);
        }
    }
}

fn read_ones(stream: &mut BitReader<'_>) -> Result<u64> {
    let length = stream.skip_while(true, u64::MAX) + 1;
    take(stream, 1).map(|_| length)
}

fn take(stream: &mut BitReader<'_>, bits: u32) -> Result<u32> {
    stream.read(bits).map_err(|_| Error::invalid(FORM_CUT_SHORT))
}

/// A compressed form.
pub(super) struct Packed {
    pub(super) bytes: Vec<u8>,
    /// GEM/3 moves the packed bytes to the end of the form's buffer and unpacks them from its start. This says that it
    /// clears no byte before it has fetched it.
    pub(super) unpacks_in_place: bool,
}

pub(super) fn compress(rows: &[u8], width: usize) -> Packed {
    let mut differences = rows.to_vec();
    apply_row_xor(&mut differences, width);
    let mut bits = BitReader::new(&differences, BitOrder::MsbFirst);
    let mut packer = Packer { stream: BitWriter::new(STREAM), size: rows.len() as u64, made: 0, lead: 1 };
    let (mut is_ink, mut surplus) = (false, 1);
    while bits.remaining() > 0 {
        let length = bits.skip_while(is_ink, u64::MAX) + surplus;
        if is_ink {
            packer.ones(length)
        } else {
            packer.zeros(length)
        }
        (is_ink, surplus) = (!is_ink, 0);
    }
    let bytes = packer.stream.into_bytes();
    Packed { unpacks_in_place: packer.lead + bytes.len() as u64 <= packer.size, bytes }
}

/// Writes runs, and follows what GEM/3 will do with them.
struct Packer {
    stream: BitWriter,
    /// The bytes in the form.
    size: u64,
    /// The bits unpacked so far, with the first zero.
    made: u64,
    /// The most by which the bytes cleared have outnumbered those fetched.
    lead: u64,
}

impl Packer {
    fn zeros(&mut self, length: u64) {
        let (continued, last) = ((length - 1) / u64::from(CONTINUED), (length - 1) % u64::from(CONTINUED));
        for count in (0..continued).map(|_| CONTINUED).chain([last as u32]) {
            match count.checked_ilog2().map_or(0, |top| (top + 1).saturating_sub(SHORT)) {
                0 => self.stream.write(1 << SHORT | count, 1 + SHORT),
                extra => self.stream.write(count, 2 * extra + SHORT),
            }
            self.unpack((count + 1).min(CONTINUED).into());
        }
    }

    /// A one is unpacked after the bit that says whether another follows. One of GEM's own fonts depends on that.
    fn ones(&mut self, length: u64) {
        for left in (0..length).rev() {
            self.stream.write_bit(left > 0);
            self.unpack(1);
        }
    }

    /// A word is fetched for its first bit, and a byte is cleared as soon as the one before it is full.
    fn unpack(&mut self, bits: u64) {
        self.made += bits;
        let (cleared, fetched) = (((self.made - 1) / 8 + 1).min(self.size), self.stream.position().div_ceil(16) * 2);
        self.lead = self.lead.max(cleared.saturating_sub(fetched));
    }
}
