//! Computed numbers: what a field remembers of one, checking one, and leaving room for one.

use super::named::read_bare;
use super::numbers::{Coded, OldForm, in_old_form, put_number, read_any_form, reserve_bits, reserve_number};
use crate::wire::basics::arithmetic::{Scale, narrow};
use crate::wire::basics::number::no_number;
use crate::wire::basics::slot::Mask;
use crate::wire::input::Location;
use crate::wire::input::bit_stream::BitPosition;
use crate::wire::layout::Hole;
use crate::wire::layout::holes::{Custom, corrected};
use crate::wire::output::guesses::speculate;
use crate::wire::output::links::fill_number;
use crate::wire::output::range::require_end;
use crate::wire::{Error, ErrorKind, Mode, Number, Order, Reader, Result, Schema, Segment, Writer};

/// `Auto<T>` or `Kept<T>`, even behind a type alias.
#[diagnostic::on_unimplemented(
    message = "a computed field has the type `Auto<{Self}>`, not `{Self}`",
    note = "`Auto` holds nothing, so the number cannot go stale"
)]
pub trait Computed: Default {
    /// The type on the wire.
    type Wire;
    /// Whether it remembers.
    const IS_KEPT: bool;

    /// The field for a number that was read.
    fn remember(memo: Memo<Self::Wire>) -> Self;
    /// What it remembers.
    fn memo(&self) -> Option<&Memo<Self::Wire>>;
}

/// A number as it was read.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Memo<T> {
    pub(crate) said: T,
    pub(crate) at: usize,
    pub(crate) len: u8,
    /// If it is a place that shares those bytes. Only the read that found it needs this.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) mask: Option<Mask>,
    /// Whether it says that there is no such number.
    pub(crate) is_null: bool,
    /// Whether the places where it is `stored` said different numbers, and the schema allows that.
    pub(crate) places_differ: bool,
    /// What it should have been, if it was wrong and the schema allows that.
    pub(crate) truth: Option<u64>,
}

impl<T: Number> Memo<T> {
    #[inline(always)]
    pub(crate) fn form(&self) -> (T, u8) {
        (self.said, self.len)
    }

    #[inline(always)]
    fn correction(&self) -> Option<(u64, i128)> {
        self.truth.map(|truth| (truth, self.said.to_number()))
    }
}

#[inline(always)]
fn old_form<C: Computed<Wire: Number>>(field: &C) -> OldForm<C::Wire> {
    field.memo().map(Memo::form)
}

/// What a wrong number is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// An error, unless reading is lenient.
    Error,
    /// A warning.
    Warning,
    /// Nothing to speak of.
    Normal,
}

/// Reads the number of the field `name`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_number<'de, C: Computed<Wire: Coded<'de>>>(
    reader: &mut Reader<'de>,
    name: &'static str,
    mode: impl Mode,
) -> Result<C::Wire> {
    if const { C::IS_KEPT && C::Wire::__VARINT.is_some() } {
        return reader.step(mode, name, |reader| read_any_form(reader, mode));
    }
    read_bare(reader, name, mode)
}

/// The field for `said`, which lay from `at` to `end`.
#[inline(always)]
pub fn remember<C: Computed>(said: C::Wire, at: usize, end: usize, is_null: bool) -> C {
    C::remember(Memo {
        said,
        at,
        len: end.saturating_sub(at).min(u8::MAX.into()) as u8,
        is_null,
        mask: None,
        places_differ: false,
        truth: None,
    })
}

/// A computed field that is being checked.
#[derive(Debug)]
pub struct Checked<'a, C> {
    /// Its name.
    pub name: &'static str,
    /// Where it lies.
    pub at: usize,
    /// Likewise, in a bit stream.
    pub bit: Option<BitPosition>,
    /// What it is to be wrong.
    pub fault: Fault,
    /// Its number.
    pub number: i128,
    /// The field.
    pub field: &'a mut C,
}

impl<C: Computed<Wire: Number>> Checked<'_, C> {
    /// Checks that it stands for the quantity that `truth` gives, with its scale.
    #[inline(always)]
    pub fn against(
        self,
        reader: &mut Reader<'_>,
        truth: impl FnOnce(&mut Reader<'_>) -> Result<(Scale, i128)>,
    ) -> Result<()> {
        if self.fault == Fault::Normal && !C::IS_KEPT {
            return Ok(());
        }
        let (scale, expected) = truth(reader).map_err(|error| self.place(error))?;
        let found = scale.quantity(self.number).map_err(|error| self.place(error))?;
        if found == expected {
            return Ok(());
        }
        let (stored, kind) = (scale.stored(expected).ok(), ErrorKind::Mismatch { expected, found });
        // Even a lenient read must give a value that can be written, and this field could not hold the right number.
        if self.fault == Fault::Error && stored.is_none_or(|stored| narrow::<C::Wire>(stored).is_err()) {
            return Err(self.place(kind.into()));
        }
        self.wrong(reader, stored, kind)
    }

    #[inline(always)]
    pub(crate) fn place(&self, error: Error) -> Error {
        error.leaving(self.name, Some(self.at))
    }

    #[inline(always)]
    pub(crate) fn wrong(self, reader: &mut Reader<'_>, truth: Option<i128>, kind: ErrorKind) -> Result<()> {
        if let Some(&memo) = self.field.memo().filter(|_| self.fault != Fault::Error) {
            *self.field = C::remember(Memo { truth: truth.map(|truth| truth as u64), ..memo });
        }
        match self.bit {
            Some(bit) => report(reader, self.name, bit, self.fault, kind),
            None => report(reader, self.name, self.at, self.fault, kind),
        }
    }
}

#[cold]
#[inline(never)]
pub(crate) fn report(
    reader: &mut Reader<'_>,
    name: &'static str,
    at: impl Location,
    fault: Fault,
    kind: ErrorKind,
) -> Result<()> {
    let place = |error: Error| at.mark(error).inside(Segment::Field(name));
    match fault {
        Fault::Normal => Ok(()),
        Fault::Error if !reader.lenient => Err(place(kind.into())),
        _ => reader.warn(place(kind.into())).map_err(place),
    }
}

/// The number that `field` holds when `truth` is right.
#[inline(always)]
pub fn number_for<C: Computed<Wire: Number>>(field: &C, truth: i128) -> Result<C::Wire> {
    match field.memo() {
        Some(memo) if memo.is_null => Ok(memo.said),
        memo => in_old_form(old_form(field), corrected(truth, memo.and_then(Memo::correction))),
    }
}

/// Likewise, when the truth may rest on a guess at the layout.
#[inline]
pub fn late_number<C: Computed<Wire: Number>>(
    writer: &mut Writer,
    field: &C,
    truth: impl FnOnce(&mut Writer) -> Result<i128>,
) -> Result<C::Wire> {
    speculate(writer, |writer| number_for(field, truth(writer)?).map(Some))
        .map(|number| number.unwrap_or_else(no_number))
}

/// Writes the number of `field`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_number<'de, C: Computed<Wire: Coded<'de>>>(
    writer: &mut Writer,
    order: Order,
    field: &C,
    number: C::Wire,
) -> Result<()> {
    put_number(writer, order, number, field.memo().map_or(0, |memo| memo.len))
}

/// Leaves room for it.
#[inline(always)]
pub fn reserve<'de, C: Computed<Wire: Coded<'de>>>(writer: &mut Writer, order: Order, field: &C) -> Result<Hole> {
    reserve_number(writer, order, old_form(field))
}

/// Leaves room for it in a bit stream.
pub fn reserve_in_stream<'de, C: Computed<Wire: Coded<'de>>>(
    writer: &mut Writer,
    order: Order,
    field: &C,
) -> Result<Hole> {
    if const { C::Wire::__BYTES == 1 && C::Wire::MAX == 1 } {
        return reserve_bits::<C::Wire>(writer, 1);
    }
    if const { C::Wire::__BITS.is_some() } {
        return Err(Error::ambiguous("it is filled in later, so in a bit stream it needs `bits` or whole bytes"));
    }
    let (bytes, natural) = (C::Wire::__BYTES, writer.bits.order.byte_order());
    if writer.bits.spare > 0 && (bytes == 1 || (bytes > 1 && order.is_none_or(|order| order == natural))) {
        return reserve_bits::<C::Wire>(writer, i128::from(bytes) * 8);
    }
    writer.bits.expect_boundary()?;
    reserve(writer, order.or(Some(natural)), field)
}

/// Makes `hole` stay null, or stay wrong, if that is how `field` was read.
#[inline(always)]
pub fn as_it_was<C: Computed<Wire: Number>>(writer: &mut Writer, field: &C, hole: Hole) -> Result<Hole> {
    match field.memo() {
        Some(memo) if memo.is_null => fill_number(writer, hole, memo.said.to_number()).map(|()| Hole::Nowhere),
        Some(memo) if memo.truth.is_some() => {
            let forward = Custom::Forward { holes: [hole].into(), correction: memo.correction() };
            Ok(Hole::Custom(writer.draft().add_custom(forward)))
        }
        _ => Ok(hole),
    }
}

/// Demands that the range end here if its size is null.
#[inline]
pub fn require_end_if_null(writer: &mut Writer, size: Hole) -> Result<()> {
    if matches!(size, Hole::Nowhere) { require_end(writer) } else { Ok(()) }
}
