//! The steps of a struct or a variant, in the order of reading.

use super::{FieldId, Formula, Gap, OrderRule, Planner, Prediction, Presence, Span};
use crate::attr::Key;
use crate::model::shape::{Shape, without_option};
use crate::model::{Bounds, Computed, Edge, Field, Role};
use std::ops::Range;
use syn::{Expr, Type};

/// The most fields that share one bounds check.
const LONGEST_RUN: usize = 12;

pub enum Step<'a> {
    /// The record's own byte order applies from here on.
    Order(OrderRule<'a>),
    /// That of a field, or else of the record.
    Magic(Option<FieldId>, &'a Expr),
    /// In a bit stream, a byte must begin here, for that field or else for the record.
    Boundary(Option<FieldId>),
    /// With whether it has a size.
    DeclareRegion(FieldId, Arrangement, bool),
    /// An attempt to learn where a region starts.
    Predict(FieldId, Prediction<'a>),
    /// Neighbouring bare numbers.
    Run(Range<usize>),
    /// The input ends where the size in that field says.
    Enter(FieldId, Span),
    /// The range of that size ends. It held these fields.
    Leave(FieldId, Range<usize>),
    /// A field's own byte order applies, and a writer checks its assertions.
    Begin(FieldId),
    Pad {
        field: FieldId,
        gap: Gap<'a>,
        is_checked: bool,
    },
    /// To a target, if it is present.
    Go(FieldId, Option<Presence<'a>>),
    Start(FieldId),
    Value(FieldId),
    /// Takes what the field's transform unpacked.
    Content(FieldId),
    End(FieldId),
    /// Back from a target.
    Return(FieldId),
    /// The steps to a target in a region and back, which can be left out if its type is plain.
    Visit(FieldId, Vec<Self>),
    /// The region takes no more targets from its own struct's earlier fields.
    PassRegion,
    /// Expressions can use the field, a reader checks its assertions, and a `next` is offered to its chain.
    Finish(FieldId),
    /// The range must end here, since that field takes the rest of it.
    RestEnds(FieldId),
    /// Likewise if that size is null.
    NullEnds(FieldId),
    OpenTail,
    /// Steps that take place at the end of the range. A writer puts them off, to take them in reverse.
    Tail(FieldId, TailSize<'a>, Vec<Self>),
    CloseTail,
}

#[derive(Clone, Copy)]
pub enum Arrangement {
    Nested,
    Ordered,
    Fixed,
}

pub enum TailSize<'a> {
    Measured,
    /// That of the shortest value of this type that ends the range.
    Searched {
        ty: &'a Type,
        limit: Formula<'a>,
        args: Option<Vec<Formula<'a>>>,
    },
}

impl<'a> Planner<'a> {
    pub(super) fn steps(&self) -> Vec<Step<'a>> {
        let (fields, bounds, mut steps) = (&self.record.fields, self.record.bounds(), Vec::new());
        let own_order = |entry| self.order(self.attrs).filter(|_| self.order_entry() == entry).map(Step::Order);
        steps.extend(own_order(None));
        steps.extend(self.is_aligned_at_start().then_some(Step::Boundary(None)));
        steps.extend(self.attrs.expr(Key::Magic).map(|magic| Step::Magic(None, magic)));
        steps.extend(fields.iter().rev().filter(|field| matches!(field.role, Role::Region)).map(declare));
        let mut next = 0;
        while let Some(field) = fields.get(next) {
            let run = self.run_from(field, &bounds);
            steps.extend(own_order(Some(next)));
            next += run.len().max(1);
            if run.len() > 1 { steps.push(Step::Run(run)) } else { self.field_steps(field, &bounds, &mut steps) }
        }
        let is_measured_to_end = self.record.extents().any(|(_, extent)| extent.last.is_none());
        steps.extend((self.record.is_stream && is_measured_to_end).then_some(Step::Boundary(None)));
        steps.extend(self.rests_ending_at(usize::MAX));
        steps.extend(fields.iter().any(Field::is_from_end).then_some(Step::CloseTail));
        self.leave(&bounds, None, &mut steps);
        steps
    }

    /// The first field to which the record's own byte order applies, if not all.
    pub(super) fn order_entry(&self) -> Option<usize> {
        self.record.used_by(self.attrs, &|key| key == Key::Order).into_iter().max().map(|last| last + 1)
    }

    fn is_aligned_at_start(&self) -> bool {
        let counts_from_start = |field: &Field<'_>| {
            matches!(field.role, Role::Region)
                || [Key::Base, Key::AlignFrom].iter().any(|key| field.attrs.is_word(*key, "Self"))
        };
        let is_measured = self.record.extents().any(|(_, extent)| extent.first.is_none());
        self.record.is_stream
            && (is_measured || self.attrs.has(Key::Magic) || self.record.fields.iter().any(counts_from_start))
    }

    /// The neighbouring bare numbers from `field` on.
    fn run_from(&self, field: &Field<'_>, bounds: &[Bounds]) -> Range<usize> {
        let continues = |next: &&Field<'_>| {
            let is_boundary =
                self.order_entry() == Some(next.index) || bounds.iter().any(|bounds| bounds.entry == next.index);
            next.is_bare()
                && Shape::of(next.ty).is_primitive()
                && !self.record.is_stream
                && !self.is_landmark(next)
                && !is_boundary
        };
        field.index
            ..field.index + self.record.fields[field.index..].iter().take(LONGEST_RUN).take_while(continues).count()
    }

    fn field_steps(&self, field: &'a Field<'a>, bounds: &[Bounds], steps: &mut Vec<Step<'a>>) {
        let (record, id, is_target) = (self.record, FieldId(field.index), field.sources.offset.is_some());
        let enter = |bounds: &Bounds| Step::Enter(FieldId(bounds.size), bounds.extent.into());
        let is_checked = field.attrs.is_word(Key::Padding, "checked");
        let pads = |is_after| self.gaps(field, is_after).map(move |gap| Step::Pad { field: id, gap, is_checked });
        let boundary = |is_needed: bool| (record.is_stream && is_needed).then_some(Step::Boundary(Some(id)));
        // A range that began earlier holds this field's padding; one that begins with it does not, nor those inside that.
        let entered: Vec<_> = bounds.iter().filter(|bounds| bounds.entry == field.index).collect();
        let (earlier, own) = entered.split_at(entered.iter().take_while(|bounds| !bounds.begins_at_entry()).count());
        let is_first_tail = record.fields.iter().position(Field::is_from_end) == Some(field.index);
        steps.extend(earlier.iter().copied().map(enter));
        steps.extend(self.predictions(field));
        steps.push(Step::Begin(id));
        if !is_target && !matches!(field.role, Role::KeptPadding) {
            steps.extend(pads(false));
        }
        let is_bytes = field.attrs.has_any(&[Key::Magic, Key::Peek, Key::FromEnd])
            || (field.computed().is_some() && field.attrs.has(Key::Size));
        steps.extend(boundary(is_target || is_bytes || record.is_landmark(Edge::Start(field.index))));
        steps.extend(field.attrs.expr(Key::Magic).map(|magic| Step::Magic(Some(id), magic)));
        let visit = steps.len();
        steps.extend(is_target.then(|| Step::Go(id, self.presence(field))));
        steps.extend(is_first_tail.then_some(Step::OpenTail));
        let mut value = vec![Step::Start(id)];
        value.extend(own.iter().copied().map(enter));
        value.push(Step::Value(id));
        let measures = |other: &Field<'_>| matches!(other.computed(), Some(Computed::ContentSize(of) | Computed::ContentSum(of)) if of == field.index);
        value.extend(record.fields.iter().any(measures).then_some(Step::Content(id)));
        value.extend(boundary(is_target || record.is_landmark(Edge::End(field.index))));
        value.extend((!field.attrs.has(Key::Stored)).then_some(Step::End(id)));
        value.extend(field.sources.size.filter(|_| !field.is_from_end()).map(|size| Step::NullEnds(FieldId(size))));
        if field.is_from_end() {
            steps.push(Step::Tail(id, self.tail_size(field), value))
        } else {
            steps.extend(value)
        }
        // The fields of a range that begins with a target follow that target.
        steps.extend((is_target && own.is_empty()).then_some(Step::Return(id)));
        if own.is_empty() && self.may_skip_visit(field) {
            let visit = steps.split_off(visit);
            steps.push(Step::Visit(id, visit));
        }
        steps.extend(matches!(field.role, Role::Region).then_some(Step::PassRegion));
        steps.push(Step::Finish(id));
        steps.extend(self.rests_ending_at(field.index));
        self.leave(bounds, Some(field.index), steps);
        steps.extend(pads(true));
    }

    /// Whether `field` lies in a region, its offset is its only rule, and nothing asks where it lies.
    fn may_skip_visit(&self, field: &Field<'_>) -> bool {
        let is_simple = |offset: &Field<'_>| {
            let rules = [Key::Unit, Key::Bias, Key::Null, Key::If, Key::Stored, Key::Pinned, Key::Pooled];
            !offset.attrs.has_any(&rules) && !self.record.is_mentioned(offset, self.attrs)
        };
        field.region.is_some()
            && field.sources.offset.is_some_and(|offset| is_simple(&self.record.fields[offset]))
            && field.is_bare_target()
            && !self.record.is_stream
            && !self.is_landmark(field)
    }

    fn tail_size(&self, field: &'a Field<'a>) -> TailSize<'a> {
        self.formula_at(&field.attrs, Key::FromEnd).map_or(TailSize::Measured, |limit| TailSize::Searched {
            ty: without_option(field.ty),
            limit,
            args: self.formulas_at(&field.attrs, Key::Args),
        })
    }

    fn rests_ending_at(&self, exit: usize) -> impl Iterator<Item = Step<'a>> {
        let takes_rest =
            |field: &&Field<'_>| field.attrs.has(Key::Rest) && field.sources.size.or(field.sources.end).is_none();
        let rests =
            self.record.fields.iter().filter(takes_rest).filter(move |field| self.record.exit_around(field) == exit);
        rests.map(|field| Step::RestEnds(FieldId(field.index)))
    }

    /// Leaves the ranges that end with the field `last`, or with the struct, innermost first.
    fn leave(&self, bounds: &[Bounds], last: Option<usize>, steps: &mut Vec<Step<'a>>) {
        for left in bounds.iter().rev().filter(|bounds| bounds.extent.last == last) {
            let first = &self.record.fields[left.entry];
            steps.push(Step::Leave(
                FieldId(left.size),
                left.entry..last.map_or(self.record.fields.len(), |last| last + 1),
            ));
            steps.push(Step::NullEnds(FieldId(left.size)));
            let outermost = bounds.iter().find(|other| other.entry == left.entry && other.begins_at_entry());
            if first.sources.offset.is_some() && outermost.is_some_and(|outermost| outermost.size == left.size) {
                steps.push(Step::Return(FieldId(first.index)));
            }
        }
    }
}

fn declare<'a>(region: &Field<'_>) -> Step<'a> {
    let arrangement = match region.attrs.name(Key::Region) {
        Some(word) if word == "fixed" => Arrangement::Fixed,
        Some(_) => Arrangement::Ordered,
        None => Arrangement::Nested,
    };
    Step::DeclareRegion(FieldId(region.index), arrangement, region.is_sized())
}
