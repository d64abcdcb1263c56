//! A struct or a variant.

use super::{Assertion, Codec, Field, FieldId, Formula, Kind, Length, OrderRule, Planner, Size, Step};
use crate::attr::Key;
use crate::model::shape::Shape;
use crate::model::{self, Computed, Role, size};
use std::ops::Index;

/// The longest group of bit fields that the fast path takes.
const MAX_GROUP_BYTES: u8 = 8;

pub struct Record<'a> {
    pub fields: Vec<Field<'a>>,
    pub steps: Vec<Step<'a>>,
    /// The computed fields, each after its inputs, and checksums last.
    pub computing_order: Vec<FieldId>,
    /// Its own byte order, if that applies from its start.
    pub leading_order: Option<OrderRule<'a>>,
    pub assertions: Vec<Assertion<'a>>,
    pub carry: Option<Vec<Formula<'a>>>,
    /// The terms of its size, if its attributes let that be constant.
    pub size: Option<Vec<Size<'a>>>,
    /// Whether the spelling alone shows that it takes a byte or more.
    pub takes_bytes: bool,
    /// Whether any bytes of the right size are a value, provided that this holds for the types of its fields.
    pub may_be_plain: bool,
    pub is_stream: bool,
}

impl<'a> Index<FieldId> for Record<'a> {
    type Output = Field<'a>;

    fn index(&self, id: FieldId) -> &Field<'a> {
        &self.fields[id.0]
    }
}

fn may_be_plain(field: &model::Field<'_>) -> bool {
    match (field.bits, Shape::of(field.ty)) {
        (None, shape) => field.is_bare() && !matches!(shape, Shape::Box),
        (Some(bits), shape) => {
            let is_total = matches!(shape, Shape::Number(number) if number.is_integer)
                || (matches!(shape, Shape::Bool) && bits.width == 1);
            let has_no_rules = matches!(field.role, Role::Stored) && field.attrs.has_only(&[Key::Bits, Key::Generate]);
            is_total && has_no_rules && bits.group_bytes <= MAX_GROUP_BYTES
        }
    }
}

/// Whether it is a bare number, or has one as its `prefix`.
fn starts_with_number(field: &model::Field<'_>) -> bool {
    let has_no_other_rule = matches!(field.role, Role::Stored)
        && field.attrs.has_only(&[Key::Prefix, Key::Text, Key::Generate])
        && field.sources.all().next().is_none();
    has_no_other_rule && matches!(Shape::of(field.attrs.ty(Key::Prefix).unwrap_or(field.ty)), Shape::Number(_))
}

impl<'a> Planner<'a> {
    pub(super) fn record(&self) -> Record<'a> {
        let (record, attrs) = (self.record, self.attrs);
        let harmless = [Key::Big, Key::Little, Key::LsbFirst, Key::Binrw, Key::Bound, Key::Crate];
        let mut computed = record.computing_order();
        computed.sort_by_key(|field| matches!(field.computed(), Some(Computed::Checksum(_))));
        Record {
            fields: record.fields.iter().map(|field| self.field(field)).collect(),
            steps: self.steps(),
            computing_order: computed.iter().map(|field| FieldId(field.index)).collect(),
            leading_order: self.order(attrs).filter(|_| self.order_entry().is_none()),
            assertions: self.assertions(attrs),
            carry: self.formulas_at(attrs, Key::Carry),
            size: size::of_record(record, attrs),
            takes_bytes: record.fields.iter().any(starts_with_number),
            may_be_plain: attrs.has_only(&harmless) && record.fields.iter().all(may_be_plain),
            is_stream: record.is_stream,
        }
    }
}

impl Record<'_> {
    /// Whether writing it may leave work for the layout. Bare numbers and counted bytes never do.
    pub fn may_defer(&self) -> bool {
        let is_direct = |field: &Field<'_>| match field.kind {
            Kind::Bare => field.is_number,
            Kind::Tag(_) | Kind::Value(Codec::Raw(Length::Count(_), _)) => true,
            _ => false,
        };
        let is_gap = |step: &Step<'_>| matches!(step, Step::Pad { .. } | Step::OpenTail);
        !self.fields.iter().all(is_direct) || self.steps.iter().any(is_gap)
    }
}
