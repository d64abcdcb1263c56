//! Offsets that own nothing, and move with the byte that they point at.

use crate::wire::basics::always_equal;
use crate::wire::basics::arithmetic::{narrow, widen};
use crate::wire::basics::digest::digest;
use crate::wire::basics::number::no_number;
use crate::wire::fields::numbers::{Coded, read_width, reserve_number, reserve_width};
use crate::wire::input::Reach;
use crate::wire::layout::Hole;
use crate::wire::layout::moves::{AnchorMark, PendingPosition, witness};
use crate::wire::output::links::fill_number;
use crate::wire::output::range::keep_written_before;
use crate::wire::{Error, Mark, Mode, NoParams, Number, Order, Reader, Result, Schema, Writer};
use core::{marker::PhantomData, ops::Range};

/// A byte of the input, from which a [`Position`] or a [`Length`] counts. The default is the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Spot(usize);

/// Lets [`Position`]s follow some fields when an edit moves them. It takes no bytes.
///
/// With `#[schema(over = fields)]` it follows their bytes. With no rule it follows just its own [`spot`](Self::spot).
/// Any two compare equal, and the default follows nothing.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Anchor {
    old: Option<Range<usize>>,
    digest: u64,
}

always_equal!([] Anchor);

impl Anchor {
    /// Where it began in the input.
    pub fn spot(&self) -> Spot {
        Spot(self.old.as_ref().map_or(usize::MAX, |old| old.start))
    }

    /// How far the old bytes have moved, if `new` begins or ends with them.
    fn shift(&self, len: usize, new: &[u8]) -> Option<usize> {
        let grown = new.len().checked_sub(len).filter(|grown| *grown > 0)?;
        [0, grown].into_iter().find(|shift| digest(&new[*shift..][..len]) == self.digest)
    }
}

/// The anchor of the bytes in `over`.
pub fn read_anchor(reader: &mut Reader<'_>, over: Range<usize>) -> Result<Anchor> {
    let bytes = reader.input.get(over.clone()).ok_or_else(|| Error::ambiguous("its fields lie out of order"))?;
    reader.depend_on(Reach::Neighbours);
    reader.charge_work(bytes.len() / 8).map(|()| Anchor { old: Some(over), digest: digest(bytes) })
}

/// Notes that those bytes now lie in `new`.
pub fn write_anchor(writer: &mut Writer, anchor: &Anchor, new: Range<Mark>) {
    let Some(old) = anchor.old.clone() else { return };
    keep_written_before(writer, new.end);
    let is_at_hand = new.start.piece == writer.piece.id && writer.distance(new.start, new.end).is_some();
    let bytes = writer.piece_bytes().get(new.start.at..new.end.at).filter(|_| is_at_hand);
    let shift = bytes.and_then(|bytes| anchor.shift(old.len(), bytes));
    writer.draft().anchors.push(AnchorMark { old, new, shift });
}

impl<'de> Schema<'de> for Anchor {
    type Params = ();
    const SIZE: Option<usize> = Some(0);

    fn __read(reader: &mut Reader<'de>, _: impl Mode, (): ()) -> Result<Self> {
        read_anchor(reader, reader.position()..reader.position())
    }

    fn __write(&self, writer: &mut Writer, _: Order, (): ()) -> Result<()> {
        let anchor = Self { old: self.old.as_ref().map(|old| old.start..old.start), digest: 0 };
        write_anchor(writer, &anchor, writer.mark()..writer.mark());
        Ok(())
    }
}

/// What a [`Position`] counts from: `()` for the start of the file, or a [`Spot`].
pub trait Start: Clone + 'static {
    /// The spot, if it is one.
    fn spot(self) -> Option<Spot>;
}

impl Start for () {
    fn spot(self) -> Option<Spot> {
        None
    }
}

impl Start for Spot {
    fn spot(self) -> Option<Spot> {
        Some(self)
    }
}

/// A number that led to the byte at `target`, in an input of `input_len` bytes.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Pointing<T> {
    said: T,
    target: usize,
    input_len: usize,
    witness: u32,
}

impl<T: Number> Pointing<T> {
    fn read(reader: &mut Reader<'_>, mode: impl Mode, from: Option<Spot>, is_end: bool, said: T) -> Result<Self> {
        let target = narrow(widen(&from.map_or(reader.origin, |spot| spot.0)) + said.to_number())?;
        reader.depend_on(Reach::Neighbours);
        reader.note_pointer(mode, None, target);
        Ok(Self { said, target, input_len: reader.input.len(), witness: witness(reader.input, target, is_end) })
    }
}

/// Has `hole` hold the distance to where the byte now lies. One that was not read holds 0.
fn follow<T: Number>(
    old: Option<Pointing<T>>,
    writer: &mut Writer,
    hole: Hole,
    from: Option<Spot>,
    is_end: bool,
) -> Result<()> {
    // What is empty ends where it starts, wherever that has gone.
    let Some(Pointing { target, input_len, witness, .. }) = old.filter(|old| old.said.to_number() != 0) else {
        return fill_number(writer, hole, 0);
    };
    let (ticket, base, origin) = (writer.trail.take_ticket(), from.map(|spot| spot.0), writer.origin);
    writer.draft().positions.push(PendingPosition { ticket, hole, base, origin, target, is_end, input_len, witness });
    Ok(())
}

macro_rules! pointing {
    ($name:ident<T $(, $param:ident)?>, $from:ty, $is_end:literal) => {
        always_equal!([T $(, $param)?] $name<T $(, $param)?>);

        impl<T $(, $param)?> Default for $name<T $(, $param)?> {
            fn default() -> Self {
                Self(None, PhantomData)
            }
        }

        impl<T: Number $(, $param)?> $name<T $(, $param)?> {
            /// What the file said. Edits do not change this.
            pub fn said(&self) -> T {
                self.0.map_or_else(no_number, |old| old.said)
            }

            /// Where that led.
            pub fn spot(&self) -> Spot {
                Spot(self.0.map_or(0, |old| old.target))
            }
        }

        impl<'de, T: Coded<'de> $(, $param: Start)?> Schema<'de> for $name<T $(, $param)?> {
            type Params = $from;
            const SIZE: Option<usize> = T::SIZE;
            const __HAS_WIDTH: bool = T::__HAS_WIDTH;

            fn __read(reader: &mut Reader<'de>, mode: impl Mode, from: $from) -> Result<Self> {
                let said = reader.value(mode, NoParams::NONE)?;
                Pointing::read(reader, mode, from.spot(), $is_end, said).map(|old| Self(Some(old), PhantomData))
            }

            fn __write(&self, writer: &mut Writer, order: Order, from: $from) -> Result<()> {
                let hole = reserve_number(writer, order, self.0.map(|old| (old.said, 0)))?;
                follow(self.0, writer, hole, from.spot(), $is_end)
            }

            fn __read_width(reader: &mut Reader<'de>, mode: impl Mode, width: i128, from: $from) -> Result<Self> {
                let said = read_width(reader, mode, width)?;
                Pointing::read(reader, mode, from.spot(), $is_end, said).map(|old| Self(Some(old), PhantomData))
            }

            fn __write_width(&self, writer: &mut Writer, order: Order, width: i128, from: $from) -> Result<()> {
                let hole = reserve_width::<T>(writer, order, width)?;
                follow(self.0, writer, hole, from.spot(), $is_end)
            }
        }
    };
}

/// An offset that owns nothing: it points at a byte that belongs to some other field, and moves with it.
///
/// That byte must lie under an [`Anchor`] or in a [`KeptRegion`](crate::KeptRegion), unless nothing has moved. If it is
/// gone, writing fails. It counts from the start of the file, or, as `Position<T, Spot>`, from the [`Spot`] in its
/// `args`. Any two compare equal. The default is 0.
///
/// ```
/// use byteloom::{Anchor, Position, Schema};
///
/// #[derive(Schema)]
/// struct Movie {
///     sample: Position<u8>,
///     #[schema(prefix = u8)]
///     title: String,
///     #[schema(over = media)]
///     anchor: Anchor,
///     #[schema(rest)]
///     media: Vec<u8>,
/// }
///
/// let mut movie = Movie::from_bytes(b"\x04\x01Axyz")?;
/// movie.title.push('B');
/// assert_eq!(movie.to_bytes()?, b"\x05\x02ABxyz");
/// # Ok::<(), byteloom::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Position<T, From = ()>(Option<Pointing<T>>, #[cfg_attr(feature = "serde", serde(skip))] PhantomData<From>);

pointing!(Position<T, From>, From, false);

/// The size of a span that owns nothing. It starts at the [`Spot`] in its `args`, and its end moves with its last byte,
/// as a [`Position`] does.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Length<T>(Option<Pointing<T>>, #[cfg_attr(feature = "serde", serde(skip))] PhantomData<()>);

pointing!(Length<T>, Spot, true);
