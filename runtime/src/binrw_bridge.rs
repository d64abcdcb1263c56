//! binrw both ways: a schema type as `BinRead` and `BinWrite`, and a binrw type as a field.

use crate::wire::codec::{Codec, Decode, Encode, Facts, carries_nothing};
use crate::wire::{
    ByteOrder, Error, ErrorKind, Mode, Order, ReadOptions, Reader, Result, Schema, WriteOptions, Writer,
};
use alloc::{boxed::Box, string::ToString, vec::Vec};
use binrw::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use binrw::{BinRead, BinResult, BinWrite, Endian};

/// The first read for a value of unknown size. It is small because it is the least that each value costs.
const FIRST_WINDOW: usize = 8;

impl From<Endian> for ByteOrder {
    fn from(endian: Endian) -> Self {
        if endian == Endian::Big { Self::Big } else { Self::Little }
    }
}

impl From<ByteOrder> for Endian {
    fn from(order: ByteOrder) -> Self {
        if order == ByteOrder::Big { Self::Big } else { Self::Little }
    }
}

/// Reads a value from a stream, through a window that doubles until the value fits.
pub fn read_stream<T, P: Clone>(stream: &mut (impl Read + Seek), endian: Endian, params: P) -> BinResult<T>
where
    T: for<'de> Schema<'de, Params = P>,
{
    let start = stream.stream_position()?;
    let options = ReadOptions::new().allow_trailing(true);
    let (mut window, mut wanted) = (Vec::new(), <T as Schema<'_>>::SIZE.unwrap_or(FIRST_WINDOW));
    loop {
        let missing = (wanted - window.len()) as u64;
        stream.by_ref().take(missing).read_to_end(&mut window)?;
        let mut reader = Reader::new(&window, &options);
        let result = options.read_root::<T>(&mut reader, Some(endian.into()), params.clone());
        // Memory and work are allowed by the byte, so a longer window may pass where this one does not.
        let over_budget = result.as_ref().is_err_and(|error| is_over_budget(error.kind()));
        if window.len() == wanted && (reader.wanted.get() > 0 || over_budget) {
            wanted = wanted.saturating_mul(2).max(FIRST_WINDOW);
            continue;
        }
        let taken = if result.is_ok() { reader.position() } else { 0 };
        if taken != window.len() {
            stream.seek(SeekFrom::Start(start + taken as u64))?;
        }
        return result.map_err(|error| match error.kind() {
            // binrw's `until_eof` knows the end of a stream by this error.
            ErrorKind::Truncated { .. } if window.is_empty() => io::Error::from(io::ErrorKind::UnexpectedEof).into(),
            _ => binrw::Error::Custom { pos: start + error.offset().unwrap_or(0) as u64, err: Box::new(error) },
        });
    }
}

fn is_over_budget(kind: &ErrorKind) -> bool {
    matches!(kind, ErrorKind::Limit(crate::Limit::Memory | crate::Limit::Work))
}

/// Writes a value to a stream.
pub fn write_stream<'de, T: Schema<'de>>(
    value: &T,
    stream: &mut (impl Write + Seek),
    endian: Endian,
    params: T::Params,
) -> BinResult<()> {
    match WriteOptions::new().byte_order(endian.into()).write_with(value, params) {
        Ok(bytes) => Ok(stream.write_all(&bytes)?),
        Err(error) => Err(binrw::Error::Custom { pos: stream.stream_position()?, err: Box::new(error) }),
    }
}

/// A binrw type as a field, with its arguments.
#[derive(Clone, Copy, Debug)]
pub struct Foreign<A>(pub A);

fn endian(order: Order) -> Result<Endian> {
    order.map(Endian::from).ok_or_else(|| ErrorKind::NoByteOrder.into())
}

fn foreign_error(error: &binrw::Error) -> Error {
    Error::invalid(error.root_cause().to_string())
}

impl<A, T> Codec<'_, T> for Foreign<A> {
    const FACTS: Facts = Facts::NONE;
    carries_nothing!(T);
}

impl<'de, A: Clone, T: BinRead<Args<'static> = A>> Decode<'de, T> for Foreign<A> {
    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        None
    }

    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        reader.as_leaf(mode, |reader| {
            let mut window = Window { cursor: Cursor::new(reader.rest), met_end: false };
            let result = T::read_options(&mut window, endian(mode.order())?, self.0.clone());
            if window.met_end {
                reader.meet_end();
            }
            let value = result.map_err(|error| foreign_error(&error))?;
            reader.take(window.cursor.position().try_into().unwrap_or(usize::MAX)).map(|_| value)
        })
    }
}

impl<A: Clone, T: BinWrite<Args<'static> = A>> Encode<'_, T> for Foreign<A> {
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        let mut cursor = Cursor::new(Vec::new());
        value.write_options(&mut cursor, endian(order)?, self.0.clone()).map_err(|error| foreign_error(&error))?;
        writer.put(cursor.get_ref());
        Ok(())
    }
}

/// A cursor that notes whether its reader could tell where the bytes end.
struct Window<'de> {
    cursor: Cursor<&'de [u8]>,
    met_end: bool,
}

impl Read for Window<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.cursor.read(buffer).inspect(|len| self.met_end |= *len < buffer.len())
    }
}

impl Seek for Window<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.met_end |= matches!(to, SeekFrom::End(_));
        self.cursor.seek(to)
    }
}
