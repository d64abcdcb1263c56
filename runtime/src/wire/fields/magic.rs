//! Fixed bytes: magic numbers and terminators.

use crate::wire::basics::order::order_for;
use crate::wire::{ByteOrder, Error, ErrorKind, Mark, Mode, Order, Reader, Result, Writer};

/// A constant with a binary form.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be magic or a terminator",
    note = "use a byte string such as `b\"RIFF\"`, or an integer with its type such as `0xCAFE_u16`"
)]
pub trait Magic: Copy {
    /// Its size.
    const LEN: usize;
    /// An array of that size.
    type Bytes: AsRef<[u8]> + Copy + 'static;
    /// Its bytes.
    fn bytes(self, order: Order) -> Result<Self::Bytes>;
}

impl<const N: usize> Magic for [u8; N] {
    const LEN: usize = N;
    type Bytes = Self;

    #[inline]
    fn bytes(self, _: Order) -> Result<Self> {
        Ok(self)
    }
}

impl<M: Magic> Magic for &M {
    const LEN: usize = M::LEN;
    type Bytes = M::Bytes;

    #[inline]
    fn bytes(self, order: Order) -> Result<M::Bytes> {
        (*self).bytes(order)
    }
}

macro_rules! integer_magic {
    ($($type:ty)*) => {$(
        impl Magic for $type {
            const LEN: usize = size_of::<Self>();
            type Bytes = [u8; size_of::<Self>()];

            #[inline]
            fn bytes(self, order: Order) -> Result<Self::Bytes> {
                Ok(match order_for(Self::LEN, order)? {
                    ByteOrder::Big => self.to_be_bytes(),
                    ByteOrder::Little => self.to_le_bytes(),
                })
            }
        }
    )*};
}
integer_magic!(u8 u16 u32 u64 i8 i16 i32 i64);

/// The size of the magic that `make` gives, which is not called and so need not be constant.
pub const fn magic_size<M: Magic>(_make: fn() -> M) -> Option<usize> {
    Some(M::LEN)
}

/// Takes `magic`, which must come next.
#[inline]
pub fn read_magic(reader: &mut Reader<'_>, mode: impl Mode, magic: impl Magic) -> Result<()> {
    let start = reader.position();
    let expected = magic.bytes(mode.order()).map_err(|error| error.at(start))?;
    let expected = expected.as_ref();
    if !reader.rest.starts_with(expected) {
        return Err(wrong_magic(reader, expected));
    }
    reader.take(expected.len())?;
    reader.note_taken(mode, "(magic)", expected.len())
}

#[cold]
fn wrong_magic(reader: &Reader<'_>, expected: &[u8]) -> Error {
    let found = &reader.rest[..reader.rest.len().min(expected.len())];
    if expected.starts_with(found) {
        return reader.truncated(expected.len());
    }
    Error::from(ErrorKind::Magic { expected: expected.to_vec(), found: found.to_vec() }).at(reader.position())
}

/// Whether `magic` comes next.
#[inline]
pub fn sees_magic<M: Magic>(reader: &Reader<'_>, order: Order, magic: M) -> Result<bool> {
    let bytes = magic.bytes(order)?;
    if reader.rest.len() < M::LEN && bytes.as_ref().starts_with(reader.rest) {
        reader.want(reader.end + 1);
    }
    Ok(reader.rest.starts_with(bytes.as_ref()))
}

/// Writes `magic`.
#[inline]
pub fn write_magic(writer: &mut Writer, order: Order, magic: impl Magic) -> Result<()> {
    magic.bytes(order).map(|bytes| writer.put(bytes.as_ref()))
}

/// Where a value began to be written.
#[derive(Clone, Copy, Debug)]
pub struct Onset {
    pub(crate) mark: Mark,
    pub(crate) tickets: u32,
}

/// The onset of the next value.
#[inline(always)]
pub fn onset(writer: &Writer) -> Onset {
    Onset { mark: writer.mark(), tickets: writer.trail.tickets }
}

/// Fails, now or once the bytes are final, if those from `onset` on are `magic`: a reader would take them for it.
#[inline]
pub fn forbid_magic(writer: &mut Writer, order: Order, onset: Onset, magic: impl Magic) -> Result<()> {
    const REASON: &str = "its bytes would read as a terminator or as another variant's magic";
    let magic = magic.bytes(order)?;
    if writer.trail.tickets == onset.tickets && writer.link.is_none() && !writer.has_spare() {
        let written = writer.piece_bytes().get(onset.mark.at..).unwrap_or_default();
        if written.starts_with(magic.as_ref()) {
            return Err(Error::ambiguous(REASON));
        }
        if !magic.as_ref().starts_with(written) {
            return Ok(());
        }
    }
    writer.check_later(onset.mark, REASON, move |file, at, _| {
        !file.get(at..).is_some_and(|bytes| bytes.starts_with(magic.as_ref()))
    });
    Ok(())
}
