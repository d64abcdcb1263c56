//! A binrw type as a field of a schema.

use crate::wire::codec::{Codec, Decode, Encode, Facts, carries_nothing};
use crate::wire::input::TO_THE_END;
use crate::wire::{Error, ErrorKind, Mode, Order, Reader, Result, Writer};
use alloc::{string::ToString, vec::Vec};
use binrw::io::{self, Cursor, Read, Seek, SeekFrom};
use binrw::{BinRead, BinWrite, Endian};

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
            let mut window = Window { cursor: Cursor::new(reader.rest), wanted: None };
            let result = T::read_options(&mut window, endian(mode.order())?, self.0.clone());
            match window.wanted {
                Some(TO_THE_END) => reader.meet_end(),
                Some(len) => reader.want_ahead(len),
                None => {}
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

/// A cursor that notes how long its reader first wanted it to be, if it was too short.
struct Window<'de> {
    cursor: Cursor<&'de [u8]>,
    wanted: Option<usize>,
}

impl Read for Window<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let start = usize::try_from(self.cursor.position()).unwrap_or(usize::MAX);
        let len = self.cursor.read(buffer)?;
        if len < buffer.len() {
            self.wanted.get_or_insert(start.saturating_add(buffer.len()));
        }
        Ok(len)
    }
}

impl Seek for Window<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        if matches!(to, SeekFrom::End(_)) {
            self.wanted.get_or_insert(TO_THE_END);
        }
        self.cursor.seek(to)
    }
}
