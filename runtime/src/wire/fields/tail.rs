//! Fields that are read from the end of their range, each before the one that was read last.

use crate::wire::basics::arithmetic::narrow;
use crate::wire::input::range::{OuterEnd, leave_range};
use crate::wire::layout::draft::Sight;
use crate::wire::output::guesses::observe;
use crate::wire::{Error, Mark, Order, Reader, Result, Schema, Writer};
use alloc::boxed::Box;

/// Notes the end, before the first field is taken from there.
#[inline]
pub fn open_tail(reader: &mut Reader<'_>) -> OuterEnd {
    reader.meet_end();
    reader.outer_end()
}

/// Checks that the front was read up to the tail, and goes on after that.
#[inline]
pub fn close_tail(reader: &mut Reader<'_>, outer: OuterEnd) -> Result<()> {
    leave_range(reader, outer).map(|()| reader.seek(reader.end))
}

/// The way back to the front.
#[derive(Debug)]
pub struct Front {
    position: usize,
    end: usize,
}

/// Moves to the last `size` bytes.
#[inline]
pub fn enter_tail(reader: &mut Reader<'_>, size: Option<usize>) -> Result<Front> {
    let size = size.ok_or_else(|| Error::ambiguous("`from_end` needs its size, or a limit to search within"))?;
    let len = reader.rest.len().checked_sub(size).ok_or_else(|| reader.truncated(size))?;
    let front = Front { position: reader.position(), end: reader.position() + len };
    reader.resume(OuterEnd::closed(reader.end), front.end);
    Ok(front)
}

/// Checks that they were all read, and goes back.
#[inline]
pub fn leave_tail(reader: &mut Reader<'_>, front: Front) -> Result<()> {
    if !reader.rest.is_empty() {
        return Err(reader.unread());
    }
    reader.resume(OuterEnd::closed(front.end), front.position);
    Ok(())
}

/// The size of the shortest `T` that ends the range and takes `limit` bytes at most.
fn search<'de, T: Schema<'de>>(
    reader: &mut Reader<'de>,
    order: Order,
    limit: usize,
    params: &T::Params,
) -> Result<Option<usize>> {
    let (least, most) = T::SIZE.map_or((1, limit), |size| (size.max(1), size.min(limit)));
    for size in least..=most.min(reader.rest.len()) {
        let checkpoint = reader.checkpoint();
        reader.resume(OuterEnd::closed(reader.end), reader.end - size);
        let outcome = reader.trial(|reader| {
            reader.value::<T>(order, params.clone())?;
            if reader.rest.is_empty() { Ok(()) } else { Err(reader.unread()) }
        });
        reader.rewind(checkpoint);
        if outcome?.is_ok() {
            return Ok(Some(size));
        }
    }
    Ok(None)
}

/// Searches from the end for a `T`, and gives its size. One that is optional and is not found has none.
pub fn find_tail<'de, T: Schema<'de>>(
    reader: &mut Reader<'de>,
    order: Order,
    limit: i128,
    is_optional: bool,
    params: T::Params,
) -> Result<Option<usize>> {
    let most = narrow(limit)?;
    let mut found = reader.strictly(|reader| search::<T>(reader, order, most, &params))?;
    if found.is_none() && reader.lenient && !is_optional {
        found = search::<T>(reader, order, most, &params)?;
    }
    match found {
        None if is_optional => Ok(Some(0)),
        None => Err(Error::invalid(format_args!("it is not found in the last {limit} bytes")).at(reader.end)),
        found => Ok(found),
    }
}

/// Checks, once the bytes are final, that a search from here finds the `T` that began at `start`, or none if it is empty.
/// The search does not go back past `front`.
pub fn expect_found<T, P>(
    writer: &mut Writer,
    order: Order,
    limit: i128,
    front: Mark,
    start: Mark,
    params: P,
) -> Result<()>
where
    T: for<'de> Schema<'de, Params = P>,
    P: Clone + 'static,
{
    let (limit, limits, end) = (narrow(limit)?, writer.limits, writer.mark());
    let size = usize::try_from(observe(writer, start, end)).ok().filter(|size| *size > 0);
    let holds = move |&Sight { draft, file, at: end, origin, .. }: &Sight<'_>| {
        let mut reader = Reader::of_output(file.get(..end).unwrap_or(file), draft.locate(front), origin, &limits);
        search::<T>(&mut reader, order, limit, &params) == Ok(size)
    };
    writer.push_check(end, "a search from the end would not find it as it is", Box::new(holds));
    Ok(())
}

/// The position that lies `size` bytes before the end, if that is known.
#[inline]
pub fn before_end(reader: &Reader<'_>, size: Option<usize>) -> Option<usize> {
    reader.end.checked_sub(size?)
}
