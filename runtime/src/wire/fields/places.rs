//! Computed numbers that are `stored` in fields of other structs.

use super::computed::{Computed, Fault, Memo, report};
use crate::wire::basics::arithmetic::narrow;
use crate::wire::basics::number::no_number;
use crate::wire::basics::slot::Mask;
use crate::wire::layout::Hole;
use crate::wire::layout::holes::{Custom, PlaceUse};
use crate::wire::{Error, ErrorKind, Number, Reader, Result, Writer};
use alloc::vec::Vec;

/// Names a [`Kept`](crate::Kept) field, as a parameter, so that another type's number can be `stored` in it.
///
/// It is valid within the read or write that made it. The default names no field.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    /// Of the field, which is how the writer knows it. It is 0 if there is none, or if it is null.
    pub(crate) address: usize,
    pub(crate) said: i128,
    pub(crate) at: usize,
    pub(crate) len: u8,
    pub(crate) mask: Option<Mask>,
}

/// What `stored` can name.
#[diagnostic::on_unimplemented(
    message = "a number cannot be stored in `{Self}`",
    note = "`stored` takes a `Kept` field that has no rule of its own, a `Place`, or an `Option` of either"
)]
pub trait AsPlace {
    /// The place.
    fn as_place(&self) -> Place;
}

impl AsPlace for Place {
    #[inline]
    fn as_place(&self) -> Place {
        *self
    }
}

impl<P: AsPlace> AsPlace for &P {
    #[inline]
    fn as_place(&self) -> Place {
        P::as_place(self)
    }
}

impl<P: AsPlace> AsPlace for Option<P> {
    #[inline]
    fn as_place(&self) -> Place {
        self.as_ref().map(P::as_place).unwrap_or_default()
    }
}

/// A number that was read elsewhere.
#[derive(Debug)]
pub struct Fetched<T> {
    /// The number.
    pub number: T,
    /// Where it lies.
    pub at: usize,
    /// Where it ends.
    pub end: usize,
    /// Whether every place is null or absent.
    pub is_null: bool,
    places_differ: bool,
}

impl<T> Fetched<T> {
    /// Has `field` remember if its places may go on saying different numbers.
    #[inline]
    pub fn note_in<C: Computed<Wire: Number>>(&self, field: &mut C) {
        if let Some(&memo) = field.memo().filter(|_| self.places_differ) {
            *field = C::remember(Memo { places_differ: true, ..memo });
        }
    }
}

#[cold]
fn nowhere() -> Error {
    Error::ambiguous("each place where it is `stored` is null or absent")
}

/// The number of the field `name`, on which all `places` must agree.
#[inline]
pub fn fetch<T: Number>(
    reader: &mut Reader<'_>,
    name: &'static str,
    fault: Fault,
    may_be_null: bool,
    places: &[Place],
) -> Result<Fetched<T>> {
    let (here, mut places) = (reader.position(), places.iter().filter(|place| place.address != 0));
    let Some(&Place { said, at, len, .. }) = places.next() else {
        let null = Fetched { number: no_number(), at: here, end: here, is_null: true, places_differ: false };
        return if may_be_null { Ok(null) } else { Err(nowhere().leaving(name, Some(here))) };
    };
    let mut places_differ = false;
    for other in places.filter(|other| other.said != said) {
        places_differ = fault != Fault::Error;
        report(reader, name, other.at, fault, ErrorKind::Mismatch { expected: said, found: other.said })?;
    }
    let number = narrow(said).map_err(|error| error.leaving(name, Some(at)))?;
    Ok(Fetched { number, at, end: at.saturating_add(len.into()), is_null: false, places_differ })
}

/// A hole that fills all `places` of `field`.
#[inline]
pub fn reserve_places<C: Computed<Wire: Number>>(
    writer: &mut Writer,
    field: &C,
    may_be_null: bool,
    places: &[Place],
) -> Result<Hole> {
    let disputed = field.memo().filter(|memo| memo.places_differ).map(|memo| memo.said.to_number());
    forward_to(writer, disputed, may_be_null, places)
}

/// For as long as the number is the `disputed` one, each place keeps what it said.
fn forward_to(writer: &mut Writer, disputed: Option<i128>, may_be_null: bool, places: &[Place]) -> Result<Hole> {
    let mut places = places.iter().filter(|place| place.address != 0).peekable();
    if places.peek().is_none() {
        return if may_be_null { Ok(Hole::Nowhere) } else { Err(nowhere()) };
    }
    let (ticket, draft) = (writer.trail.take_ticket(), writer.draft());
    let holes = places.map(|place| {
        let correction = disputed.filter(|_| place.len > 0).map(|number| (number as u64, place.said));
        let custom = draft.add_custom(Custom::Forward { holes: Vec::new(), correction });
        draft.place_uses.push(PlaceUse { address: place.address, ticket, custom });
        Hole::Custom(custom)
    });
    let holes: Vec<_> = holes.collect();
    Ok(match holes[..] {
        [only] => only,
        _ => Hole::Custom(draft.add_custom(Custom::Forward { holes, correction: None })),
    })
}
