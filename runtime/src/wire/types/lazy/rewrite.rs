//! Writing parts that were never asked for: as their bytes wherever those still mean the same, and otherwise as values.

use super::unread::{Form, Unread};
use crate::wire::basics::arithmetic::widen;
use crate::wire::input::Reach;
use crate::wire::input::deferred::Curiosity;
use crate::wire::output::guesses::observe;
use crate::wire::{Order, Reader, Result, Schema, Writer};

impl<'a, P: Clone + PartialEq> Unread<'a, P> {
    /// Whether a reader of the new file would take the bytes as the old one did.
    pub fn reads_alike(&self, form: &Form<P>, order: Order) -> bool {
        self.form == *form && self.place.order == order
    }

    /// Whether all parts can be copied unseen.
    pub fn is_inert<T: Schema<'a>>(&self, form: &Form<P>, order: Order) -> bool {
        self.reads_alike(form, order) && self.form.plain_order::<T>(order).is_some()
    }

    /// Copies one part, or else has `write` lay out its value.
    pub fn write_part<T: Schema<'a, Params = P>>(
        &self,
        writer: &mut Writer,
        index: usize,
        reads_alike: bool,
        write: impl FnOnce(&mut Writer, &T) -> Result<()>,
    ) -> Result<()> {
        // With no region open, a target that lies in one shows itself by failing.
        let (mut value, reach) = self.survey::<T>(writer, index, false)?;
        let part = self.part(index);
        let has_stayed =
            || observe(writer, writer.origin, writer.mark()) == widen(&part.start) - widen(&self.place.origin);
        if reads_alike && (reach == Reach::Nothing || (reach == Reach::Origin && has_stayed())) {
            writer.put(self.place.bytes(part));
            return Ok(());
        }
        if reach == Reach::Neighbours && self.place.region.is_some() {
            value = self.survey(writer, index, true)?.0;
        }
        let value = value?;
        writer.temporary(|writer| writer.deeper(|writer| write(writer, &value)))
    }

    /// Reads a part and all lazy values in it, to learn what they depend on. The outer error is a limit.
    fn survey<T: Schema<'a, Params = P>>(
        &self,
        writer: &mut Writer,
        index: usize,
        sees_region: bool,
    ) -> Result<(Result<T>, Reach)> {
        let mut place = self.place;
        place.region = place.region.filter(|_| sees_region);
        let mut reader = Reader { curiosity: Curiosity::All, floor: self.part(index).start, ..place.reader() };
        // One write has one budget, or many small parts that share a large target could each spend all of it.
        reader.charge_work(
            writer.pending.as_ref().map_or(0, |pending| pending.lazy_work).min(reader.budget.work_left()),
        )?;
        let (before, value) = (reader.budget.work_left(), self.read_with(&mut reader, index));
        if reader.budget.work_left() != before {
            let spent = &mut writer.pending().lazy_work;
            *spent = spent.saturating_add(before - reader.budget.work_left());
        }
        match value {
            Err(error) if error.is_fatal() => Err(error),
            value => Ok((value, reader.reach.get())),
        }
    }
}
