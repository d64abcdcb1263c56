//! Works out where a region starts before the reader gets there, since offsets in earlier fields may count from it.

use super::{Base, FieldId, Gap, Planner, Size, Step};
use crate::attr::Key;
use crate::model::{Bounds, Field, Role, size};

pub enum Prediction<'a> {
    /// Where its own offset leads.
    Target,
    /// After these.
    Ahead(Vec<Stride<'a>>),
    /// So far before the end.
    Behind(Vec<Stride<'a>>),
}

pub enum Stride<'a> {
    Constant(Vec<Size<'a>>),
    Gap(Gap<'a>),
    /// What the codec of that field can tell.
    Measure(FieldId),
}

impl<'a> Planner<'a> {
    /// The attempts to make just before reading `field`, for the regions that it may hold offsets into.
    pub(super) fn predictions(&self, field: &Field<'_>) -> Vec<Step<'a>> {
        let is_number = field.wire_shape().is_primitive() || field.bits.is_some();
        let may_hold_offsets =
            matches!(field.role, Role::Stored | Role::Region) && (!is_number || field.region.is_some());
        let regions = self.record.fields[field.index + 1..]
            .iter()
            .filter(|region| may_hold_offsets && matches!(region.role, Role::Region));
        regions
            .filter_map(|region| Some(Step::Predict(FieldId(region.index), self.predict(field.index, region)?)))
            .collect()
    }

    /// Whether the given keys of `field` use only the fields before the one at `now`.
    fn is_known(&self, now: usize, field: &Field<'_>, wanted: &dyn Fn(Key) -> bool) -> bool {
        let bases = [Key::Base, Key::AlignFrom].into_iter().filter_map(|key| self.record.find(field.attrs.name(key)?));
        self.record.used_by(&field.attrs, wanted).into_iter().chain(bases.map(|base| base.index)).all(|used| used < now)
    }

    /// How to tell the region's start, if the fields before the one at `now` are enough.
    fn predict(&self, now: usize, region: &'a Field<'a>) -> Option<Prediction<'a>> {
        let record = self.record;
        if let Some(offset) = region.sources.offset.map(|offset| &record.fields[offset]) {
            let is_direct =
                matches!(self.base(region, &offset.attrs, Key::Base), Base::At(_)) && !offset.is_conditional_number();
            return (offset.index < now && is_direct && self.is_known(now, offset, &|_| true))
                .then_some(Prediction::Target);
        }
        let mut strides = Vec::new();
        if region.is_from_end() {
            let keeps_the_end =
                |bounds: &Bounds| bounds.exit() < now || (bounds.entry < now && bounds.extent.last.is_none());
            record.bounds().iter().all(keeps_the_end).then_some(())?;
            let mut tail = record.fields[now..=region.index].iter().filter(|field| field.is_from_end());
            return tail
                .try_for_each(|field| self.stride_over(now, field, &mut strides))
                .map(|()| Prediction::Behind(strides));
        }
        for field in
            record.fields[now..region.index].iter().filter(|field| record.may_be_inline(field) && !field.is_from_end())
        {
            self.stride_over(now, field, &mut strides)?;
        }
        self.is_known(now, region, &|key| matches!(key, Key::Pad | Key::Align)).then_some(())?;
        strides.extend(self.leading_strides(region));
        Some(Prediction::Ahead(strides))
    }

    fn stride_over(&self, now: usize, field: &'a Field<'a>, strides: &mut Vec<Stride<'a>>) -> Option<()> {
        if let Some(sizes) = size::of_field(self.record, field) {
            strides.push(Stride::Constant(sizes));
            return Some(());
        }
        let value = match field.role {
            Role::Stored if field.bits.is_none() => Some(Stride::Measure(FieldId(field.index))),
            Role::Region if field.is_sized() => Some(Stride::Measure(FieldId(field.index))),
            Role::Stored | Role::Computed(_) if !field.is_conditional_number() => {
                Some(Stride::Constant(vec![size::of_value(field)?]))
            }
            Role::KeptPadding => None,
            _ => return None,
        };
        let has_inputs = field.sources.all().all(|source| source < now)
            && self.is_known(now, field, &|key| !matches!(key, Key::Assert | Key::Generate | Key::Calc));
        let is_reordered = self.order_entry().is_some_and(|entry| now < entry && entry <= field.index);
        let is_found_later =
            field.sources.offset.or(field.sources.end).is_some() || field.attrs.expr(Key::FromEnd).is_some();
        if self.record.is_stream || is_found_later || !has_inputs || is_reordered || self.ends_elsewhere(now, field) {
            return None;
        }
        strides.extend(self.leading_strides(field).chain(value).chain(self.gaps(field, true).map(Stride::Gap)));
        Some(())
    }

    /// Whether `field` takes the rest of another range than the one that is open just before the field at `now`.
    fn ends_elsewhere(&self, now: usize, field: &Field<'_>) -> bool {
        let differs =
            |bounds: &Bounds| (bounds.holds(now) && bounds.extent.first != Some(now)) != bounds.holds(field.index);
        let is_shortened = self.record.fields[now..field.index].iter().any(Field::is_from_end);
        field.attrs.has(Key::Rest)
            && field.sources.size.is_none()
            && (is_shortened || self.record.bounds().iter().any(differs))
    }

    fn leading_strides(&self, field: &'a Field<'a>) -> impl Iterator<Item = Stride<'a>> + use<'a> {
        self.gaps(field, false)
            .map(Stride::Gap)
            .chain(size::magic(&field.attrs).map(|magic| Stride::Constant(vec![magic])))
    }
}
