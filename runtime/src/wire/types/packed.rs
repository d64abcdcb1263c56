//! A schema inside bytes that are compressed, escaped or otherwise transformed.

use super::stands_for_value;
use crate::wire::codec::{Codec, Decode, Encode, Facts, carries_nothing};
use crate::wire::output::range::require_end;
use crate::wire::{Allowance, Error, Mode, Order, Reader, Result, Writer};
use alloc::{boxed::Box, vec::Vec};
use core::mem;

/// How many unpacked bytes are one step of work.
const BYTES_A_STEP: usize = 16;

/// A way to pack bytes, for `transform = ..`.
///
/// ```
/// use byteloom::{Packed, Reader, Result, Schema, Transform};
///
/// /// Blocks that each follow their length, up to an empty one, as in GIF.
/// struct Blocks;
///
/// impl Transform for Blocks {
///     fn unpack(&self, reader: &mut Reader<'_>) -> Result<Vec<u8>> {
///         let mut bytes = Vec::new();
///         while let len @ 1.. = reader.read::<u8>()? {
///             bytes.extend(reader.take(len.into())?);
///         }
///         Ok(bytes)
///     }
///
///     fn pack(&self, bytes: &[u8]) -> Result<Vec<u8>> {
///         Ok(bytes.chunks(255).flat_map(|block| [&[block.len() as u8], block].concat()).chain([0]).collect())
///     }
/// }
///
/// #[derive(Schema)]
/// struct Comment(#[schema(transform = Blocks)] Packed<String>);
///
/// let mut comment = Comment::from_bytes(b"\x01H\x01i\0")?;
/// assert_eq!(comment.to_bytes()?, b"\x01H\x01i\0");
/// comment.0.push('!');
/// assert_eq!(comment.to_bytes()?, b"\x03Hi!\0");
/// # Ok::<(), byteloom::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a transform",
    note = "implement `byteloom::Transform` for it"
)]
pub trait Transform {
    /// Takes the packed bytes from `reader`, and gives their content.
    ///
    /// If that can be much larger, call [`Reader::charge_memory`] before each step of its growth. If the packed bytes
    /// do not show their own end, the field needs a size.
    ///
    /// # Errors
    /// If they are damaged, or pass a limit.
    fn unpack(&self, reader: &mut Reader<'_>) -> Result<Vec<u8>>;

    /// Packs `bytes`. Writing checks that the result unpacks to them.
    ///
    /// # Errors
    /// If they cannot be packed.
    fn pack(&self, bytes: &[u8]) -> Result<Vec<u8>>;
}

/// The type of a field with a `transform`: a `T`, and the packed bytes that it was read from.
///
/// Those are written again for as long as the value has the same bytes. They are no part of its value.
#[derive(Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Packed<T> {
    /// The content.
    pub value: T,
    packed: Option<Box<[u8]>>,
}

impl<T> Packed<T> {
    /// `value`, to be packed when it is written.
    pub const fn new(value: T) -> Self {
        Self { value, packed: None }
    }
}

stands_for_value!([T] Packed<T>);

/// The codec of a [`Packed`] field.
#[derive(Clone, Copy, Debug)]
pub struct Transformed<X, C> {
    /// The transform.
    pub transform: X,
    /// The codec of the content.
    pub content: C,
    /// Whether its struct will take the unpacked bytes, for their size or their checksum.
    pub is_measured: bool,
}

impl<T, X, C> Codec<'_, Packed<T>> for Transformed<X, C> {
    const FACTS: Facts = Facts::NONE;
    carries_nothing!(Packed<T>);
}

impl<'de, T, X: Transform, C: for<'any> Decode<'any, T>> Decode<'de, Packed<T>> for Transformed<X, C> {
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<Packed<T>> {
        let (start, memory) = (reader.position(), reader.budget.memory_left());
        let outer = mem::replace(&mut reader.codec_order, mode.order());
        let bytes = reader.as_leaf(mode, |reader| self.transform.unpack(reader));
        reader.codec_order = outer;
        let (mut bytes, packed) = (bytes?, reader.input.get(start..reader.position()).unwrap_or_default());
        bytes.shrink_to_fit();
        reader.budget.refund_memory(memory.saturating_sub(reader.budget.memory_left()));
        reader.charge_memory(bytes.len() + packed.len())?;
        reader.charge_work(bytes.len() / BYTES_A_STEP)?;
        let value = reader.inside(mode, start, &bytes, |reader| self.content.read(reader, mode))?;
        reader.budget.refund_memory(bytes.len());
        reader.unpacked = self.is_measured.then_some(bytes);
        Ok(Packed { value, packed: Some(packed.into()) })
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        None
    }
}

impl<X: Transform, C> Transformed<X, C> {
    /// Writes `packed` if it unpacks to `bytes`, and says whether it did.
    fn put_if_it_unpacks(&self, packed: &[u8], bytes: &[u8], writer: &mut Writer, order: Order) -> Result<bool> {
        let room = |usual: Allowance| Allowance::new(usual.for_input(packed.len()).saturating_add(2 * bytes.len()), 0);
        let limits = writer.limits.with_memory(room(writer.limits.memory)).with_work(room(writer.limits.work));
        let unpacks = |input: &[u8]| {
            let mut reader = Reader { codec_order: order, ..Reader::of_output(input, 0, 0, &limits) };
            self.transform.unpack(&mut reader).is_ok_and(|unpacked| unpacked == bytes)
                && reader.position() == packed.len()
        };
        // Packed bytes that do not show their own end take some of what follows them.
        let shows_its_end = unpacks(&[packed, &[0; 4]].concat());
        if !shows_its_end && !unpacks(packed) {
            return Ok(false);
        }
        writer.put(packed);
        if shows_its_end { Ok(true) } else { require_end(writer).map(|()| true) }
    }
}

impl<'de, T, X: Transform, C: Encode<'de, T>> Encode<'de, Packed<T>> for Transformed<X, C> {
    fn write(&self, field: &Packed<T>, writer: &mut Writer, order: Order) -> Result<()> {
        let bytes = writer.apart(&|writer| writer.deeper(|writer| self.content.write(&field.value, writer, order)))?;
        let mut put = |packed: &[u8]| self.put_if_it_unpacks(packed, &bytes, writer, order);
        if !field.packed.as_deref().map_or(Ok(false), &mut put)? && !put(&self.transform.pack(&bytes)?)? {
            return Err(Error::ambiguous("its transform does not unpack what it packs"));
        }
        if self.is_measured {
            writer.pending().unpacked = bytes;
        }
        Ok(())
    }
}

/// The unpacked bytes of the field just read. An absent one has none.
pub fn take_read_content(reader: &mut Reader<'_>) -> Vec<u8> {
    reader.unpacked.take().unwrap_or_default()
}

/// Those of the field just written.
pub fn take_written_content(writer: &mut Writer) -> Vec<u8> {
    mem::take(&mut writer.pending().unpacked)
}
