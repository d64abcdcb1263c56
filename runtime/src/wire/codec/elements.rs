//! Reading and writing the elements of a list, whatever ends it.

use super::{Decode, Encode};
use crate::wire::fields::magic::{Onset, onset};
use crate::wire::input::bookmarks::Bookmark;
use crate::wire::output::trail::ElementRun;
use crate::wire::{Error, Mode, Order, Reader, Result, Writer};
use alloc::vec::Vec;

/// A list being read, which pays for its memory as it grows.
pub(super) struct Elements<'l, T, E, M> {
    /// Borrowed, so that growing it does not force the other fields out of registers.
    pub list: &'l mut Vec<T>,
    codec: E,
    mode: M,
    /// The elements before those in `list`, which an earlier reading of partial input found whole.
    skipped: usize,
    bookmark: Option<&'l mut Bookmark>,
}

impl<'de, T, E: Decode<'de, T> + Clone, M: Mode> Elements<'_, T, E, M> {
    /// Runs `fill` on an empty list, and gives the list.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn collect(
        reader: &mut Reader<'de>,
        mode: M,
        codec: &E,
        fill: impl FnOnce(&mut Elements<'_, T, E, M>, &mut Reader<'de>) -> Result<()>,
    ) -> Result<Vec<T>> {
        Self::collect_from(reader, mode, codec, None, fill)
    }

    /// The same, for a `fill` that can start at any element.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn collect_bookmarked(
        reader: &mut Reader<'de>,
        mode: M,
        codec: &E,
        fill: impl Fn(&mut Elements<'_, T, E, M>, &mut Reader<'de>) -> Result<()> + Copy,
    ) -> Result<Vec<T>> {
        if const { M::IS_TRACED && !E::FACTS.carries } {
            reader.bookmarked(&mut |reader, bookmark| Self::collect_from(reader, mode, codec, Some(bookmark), fill))
        } else {
            Self::collect_from(reader, mode, codec, None, fill)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn collect_from(
        reader: &mut Reader<'de>,
        mode: M,
        codec: &E,
        bookmark: Option<&mut Bookmark>,
        fill: impl FnOnce(&mut Elements<'_, T, E, M>, &mut Reader<'de>) -> Result<()>,
    ) -> Result<Vec<T>> {
        let (mut list, skipped) = (Vec::new(), bookmark.as_ref().map_or(0, |bookmark| bookmark.turns));
        let mut elements = Elements { list: &mut list, codec: codec.clone(), mode, skipped, bookmark };
        if const { E::FACTS.plain.is_plain() } {
            fill(&mut elements, reader)?;
        } else {
            reader.deeper(|reader| fill(&mut elements, reader))?;
        }
        Ok(list)
    }

    /// Reads one more element. If it takes no bytes, `on_empty` decides whether the list may go on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(
        &mut self,
        reader: &mut Reader<'de>,
        on_empty: impl FnOnce(&mut Reader<'de>) -> Result<()>,
    ) -> Result<()> {
        let mut index = self.list.len();
        if const { M::IS_TRACED }
            && let Some(bookmark) = &mut self.bookmark
        {
            index += self.skipped;
            reader.advance_bookmark(bookmark, index);
        }
        reader.step(
            self.mode,
            index,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |reader| {
                let before = reader.rest.len();
                let element = self.codec.read(reader, self.mode)?;
                let takes_bytes = E::FACTS.takes_bytes || reader.rest.len() != before;
                if !takes_bytes {
                    on_empty(reader)?;
                }
                self.codec.advance(&element)?;
                if self.list.len() == self.list.capacity() {
                    let more = self.list.len().max(4);
                    reader.make_room(self.list, 1, more, takes_bytes)?;
                }
                self.list.push(element);
                Ok(())
            },
        )
    }
}

const ENDLESS: &str = "it takes no bytes, so the list would never end";

/// For a list that only its bytes can end.
#[cold]
pub(super) fn endless() -> Error {
    Error::ambiguous(ENDLESS)
}

/// Reads `count` elements.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_counted<'de, T, E>(
    reader: &mut Reader<'de>,
    mode: impl Mode,
    codec: &E,
    count: usize,
) -> Result<Vec<T>>
where
    E: Decode<'de, T> + Clone,
{
    if const { E::FACTS.plain.is_plain() && E::FACTS.size_or_zero() > 0 }
        && let Some(table_order) = E::FACTS.plain.order(mode.order())
        && !mode.is_traced()
    {
        let size = const { E::FACTS.size_or_zero() };
        let Some(bytes) = reader.try_take(count.saturating_mul(size)) else {
            reader.want_ahead(count.saturating_mul(size));
            return Err(cut_table(reader, mode, codec, size));
        };
        reader.charge_memory(count * size_of::<T>())?;
        return Ok(E::load_table(bytes, table_order));
    }
    read_each(reader, mode, codec, count)
}

/// The error of the first element that is cut, found without converting those before it.
#[cold]
fn cut_table<'de, T>(reader: &mut Reader<'de>, mode: impl Mode, codec: &impl Decode<'de, T>, size: usize) -> Error {
    let index = reader.rest.len() / size;
    reader.rest = &reader.rest[index * size..];
    let error = reader.step(mode, index, |reader| codec.read(reader, mode)).err();
    error.unwrap_or_else(|| reader.truncated(size))
}

#[inline]
fn read_each<'de, T, E>(reader: &mut Reader<'de>, mode: impl Mode, codec: &E, count: usize) -> Result<Vec<T>>
where
    E: Decode<'de, T> + Clone,
{
    let least_size = const { E::FACTS.size_or_zero() }.max(1);
    let may_fit = count <= reader.rest.len() / least_size;
    if !may_fit && E::FACTS.takes_bytes {
        reader.want_ahead(count.saturating_mul(least_size));
    }
    Elements::collect_bookmarked(reader, mode, codec, |elements, reader| {
        // Room is made ahead only for elements that the bytes left could hold.
        if may_fit && elements.skipped == 0 {
            reader.make_room(elements.list, 0, count, false)?;
        }
        for later in (0..count.saturating_sub(elements.skipped)).rev() {
            // If all that are left cannot be paid for, there is no use in starting on them.
            elements.push(reader, |reader| {
                reader.charge_work(if later >= reader.budget.work_left() { later + 1 } else { 1 })
            })?;
        }
        Ok(())
    })
}

/// Writes each element of `list` with `write`, which is given its index, as a step of the error path.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_indexed<T>(
    list: &[T],
    writer: &mut Writer,
    mut write: impl FnMut(&mut Writer, usize, &T) -> Result<()>,
) -> Result<()> {
    let (mut rest, mut run, mut tickets) = (list.iter(), ElementRun::default(), writer.trail.tickets);
    while let Some(element) = rest.next() {
        // Worked out rather than counted, so that it costs nothing until it is needed.
        let index = || list.len() - rest.len() - 1;
        write(writer, index(), element).map_err(|error| error.leaving(index(), None))?;
        if writer.trail.tickets != tickets {
            run.note(&mut writer.trail, index(), tickets);
            tickets = writer.trail.tickets;
        }
    }
    run.finish(&mut writer.trail);
    Ok(())
}

/// Writes all of `list`. `check` sees each element's index and where it began.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write_each<'de, T, E: Encode<'de, T> + Clone>(
    list: &[T],
    writer: &mut Writer,
    order: Order,
    codec: &E,
    mut check: impl FnMut(&mut Writer, usize, Onset) -> Result<()>,
) -> Result<()> {
    let mut codec = codec.clone();
    let mut write = |writer: &mut Writer| {
        write_indexed(
            list,
            writer,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |writer, index, element| {
                let onset = onset(writer);
                codec.write(element, writer, order)?;
                check(writer, index, onset)?;
                codec.advance(element)
            },
        )
    };
    if const { E::FACTS.plain.is_plain() } { write(writer) } else { writer.deeper(write) }
}

/// Writes all of `list`, in bulk if it can.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write_all<'de, T, E: Encode<'de, T> + Clone>(
    list: &[T],
    writer: &mut Writer,
    order: Order,
    codec: &E,
) -> Result<()> {
    if E::store_table(list, writer, order) {
        return Ok(());
    }
    if const { E::FACTS.may_defer || E::FACTS.plain.is_plain() } {
        return write_each(list, writer, order, codec, |_, _, _| Ok(()));
    }
    let mut codec = codec.clone();
    writer.deeper(|writer| {
        for (index, element) in list.iter().enumerate() {
            let written = codec.write(element, writer, order).and_then(|()| codec.advance(element));
            written.map_err(|error| error.leaving(index, None))?;
        }
        Ok(())
    })
}

/// Refuses an element that took no bytes.
#[inline]
pub(super) fn expect_bytes<'de, T, E: Encode<'de, T>>(writer: &mut Writer, onset: Onset) -> Result<()> {
    if E::FACTS.takes_bytes { Ok(()) } else { writer.expect_bytes_since(onset.mark, ENDLESS) }
}
