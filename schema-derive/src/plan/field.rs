//! One field: what it is, where it lies, and what is checked of it.

use super::{Adapter, Bits, Codec, Counting, Form, Formula, Number, Planner};
use crate::attr::{Attrs, Key, Value};
use crate::model::shape::Shape;
use crate::model::{self, Computed, Edge, Role};
use syn::ext::IdentExt;
use syn::{Expr, LitStr, Member, Type};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct FieldId(pub usize);

pub struct Field<'a> {
    pub id: FieldId,
    pub member: &'a Member,
    /// As errors and traces show it.
    pub name: &'a str,
    pub description: &'a str,
    pub ty: &'a Type,
    pub kind: Kind<'a>,
    pub order: Option<OrderRule<'a>>,
    /// If an offset leads to it.
    pub target: Option<Target<'a>>,
    pub assertions: Vec<Assertion<'a>>,
    /// The rules that use a late number, and so are checked after writing.
    pub late_rules: Vec<LateRule<'a>>,
    pub counting: Counting<'a>,
    pub hint: Option<Formula<'a>>,
    /// The stored field that its `tag` names, which a generator can set to suit the variant drawn.
    pub tag_field: Option<FieldId>,
    pub is_optional: bool,
    /// Whether a condition or an earlier field says if it is present.
    pub is_decided: bool,
    pub is_mentioned: bool,
    /// Whether a writer must note where it starts and ends.
    pub is_marked: bool,
    /// Whether its bytes are written in the order of the fields.
    pub is_at_front: bool,
    /// Whether it lies in a region and is measured there, so that none of its padding may go missing.
    pub is_measured_apart: bool,
    /// Whether it is spelt as a number, and so is cheap to copy.
    pub is_number: bool,
    pub feeds_a_size: bool,
    /// The fields that its rules name, and the numbers that describe it.
    pub uses: Vec<FieldId>,
}

impl Field<'_> {
    /// As attributes spell it.
    pub fn spelling(&self) -> String {
        model::spelling(self.member, self.name)
    }
}

pub enum Kind<'a> {
    /// It is read as its type alone says.
    Bare,
    Value(Codec<'a>),
    /// It lies in a group of bit fields.
    Grouped(Bits, Option<Adapter<'a>>),
    Number(Box<Number<'a>>),
    /// It holds its variant's tag, of that type.
    Tag(Option<&'a Type>),
    Skipped(Option<Formula<'a>>),
    Peeked(&'a Expr),
    Anchor(Span),
}

pub enum LateRule<'a> {
    Presence(Formula<'a>),
    Count(Formula<'a>),
    Size(Formula<'a>),
}

pub struct Assertion<'a> {
    pub condition: Formula<'a>,
    pub message: Option<&'a LitStr>,
}

#[derive(Clone)]
pub enum OrderRule<'a> {
    Big,
    Little,
    Formula(Formula<'a>),
}

/// A position that a struct knows.
#[derive(Clone, Copy, PartialEq)]
pub enum Point {
    Origin,
    Start,
    End,
    Before(FieldId),
    After(FieldId),
}

#[derive(Clone, Copy)]
pub struct Span {
    pub from: Point,
    pub to: Point,
}

/// What the offset or the alignment of a target counts from.
#[derive(Clone, Copy)]
pub enum Base {
    At(Point),
    Region,
    /// The struct that has the region.
    Owner,
}

#[derive(Clone)]
pub struct Align<'a> {
    pub multiple: Formula<'a>,
    pub base: Base,
}

#[derive(Clone)]
pub enum Gap<'a> {
    Bytes(Formula<'a>),
    Align(Align<'a>),
}

pub struct Target<'a> {
    pub offset: FieldId,
    pub base: Base,
    pub align: Option<Align<'a>>,
    /// The region in which it lies, if not at its own place.
    pub region: Option<String>,
    pub is_pinned: bool,
    /// It is pinned only if this holds.
    pub pinned_if: Option<Formula<'a>>,
    pub is_pooled: bool,
}

impl<'a> Field<'a> {
    pub fn number(&self) -> Option<&Number<'a>> {
        if let Kind::Number(number) = &self.kind { Some(number) } else { None }
    }
}

impl Field<'_> {
    /// Its place in a group of bit fields.
    pub fn group(&self) -> Option<Bits> {
        match (&self.kind, self.number().map(|number| &number.form)) {
            (Kind::Grouped(bits, _), _) | (_, Some(Form::Grouped(bits))) => Some(*bits),
            _ => None,
        }
    }
}

impl From<Edge> for Point {
    fn from(edge: Edge) -> Self {
        match edge {
            Edge::Start(index) => Self::Before(FieldId(index)),
            Edge::End(index) => Self::After(FieldId(index)),
        }
    }
}

impl From<model::Extent> for Span {
    fn from(extent: model::Extent) -> Self {
        let point = |index: Option<usize>, edge: fn(usize) -> Edge| index.map(|index| edge(index).into());
        Self {
            from: point(extent.first, Edge::Start).unwrap_or(Point::Start),
            to: point(extent.last, Edge::End).unwrap_or(Point::End),
        }
    }
}

impl<'a> Planner<'a> {
    pub(super) fn field(&self, field: &'a model::Field<'a>) -> Field<'a> {
        let (record, attrs, late_rules) = (self.record, &field.attrs, self.late_rules(field));
        let is_size = |key| {
            matches!(key, Key::Count | Key::Size | Key::Args | Key::Unit | Key::Tag | Key::Bits)
                || Key::PADDINGS.contains(&key)
        };
        Field {
            id: FieldId(field.index),
            member: &field.member,
            name: &field.name,
            description: &field.description,
            ty: field.ty,
            kind: self.kind(field),
            order: self.order(attrs),
            target: self.target(field),
            assertions: self.assertions(attrs),
            is_marked: self.is_landmark(field)
                || field.sources.offset.is_some()
                || field.is_from_end()
                || !late_rules.is_empty(),
            late_rules,
            is_at_front: field.is_inline() && !field.is_from_end(),
            is_measured_apart: field.region.is_some() && self.is_measured(field),
            counting: self.counting(field),
            hint: self.formula_at(attrs, Key::Generate),
            tag_field: self.tag_field(field),
            is_optional: record.is_optional(field) && field.computed().is_none(),
            is_decided: record.is_decided(field),
            is_mentioned: record.is_mentioned(field, self.attrs),
            is_number: matches!(Shape::of(field.ty), Shape::Number(_)),
            uses: record.used_by(attrs, &|_| true).into_iter().chain(field.sources.all()).map(FieldId).collect(),
            feeds_a_size: record
                .fields
                .iter()
                .any(|other| record.used_by(&other.attrs, &is_size).contains(&field.index)),
        }
    }

    pub(super) fn is_landmark(&self, field: &model::Field<'_>) -> bool {
        Edge::both(field.index).into_iter().any(|edge| self.record.is_landmark(edge))
    }

    /// A checksum measures nothing: it covers whatever bytes are written in the end.
    fn is_measured(&self, field: &model::Field<'_>) -> bool {
        let measures = |number: &model::Field<'_>| !matches!(number.computed(), Some(Computed::Checksum(_)));
        Edge::both(field.index).into_iter().any(|edge| self.record.is_landmark_for(edge, measures))
    }

    fn kind(&self, field: &'a model::Field<'a>) -> Kind<'a> {
        match (field.role, field.bits, field.attrs.expr(Key::Peek)) {
            (Role::Computed(computed), ..) => Kind::Number(Box::new(self.number(field, computed))),
            (Role::Tag, ..) => Kind::Tag(self.tag),
            (Role::Skipped, ..) => Kind::Skipped(self.formula_at(&field.attrs, Key::Skip)),
            (Role::Anchor(extent), ..) => Kind::Anchor(extent.into()),
            (_, _, Some(look)) => Kind::Peeked(look),
            (_, Some(bits), _) => Kind::Grouped(bits, self.adapter(&field.attrs)),
            _ if field.is_bare() && !self.record.is_stream => Kind::Bare,
            _ => Kind::Value(self.codec(field)),
        }
    }

    pub(super) fn order(&self, attrs: &'a Attrs) -> Option<OrderRule<'a>> {
        match attrs.among(Key::ORDERS).next()?.key {
            Key::Big => Some(OrderRule::Big),
            Key::Little => Some(OrderRule::Little),
            _ => self.formula_at(attrs, Key::Order).map(OrderRule::Formula),
        }
    }

    pub(super) fn assertions(&self, attrs: &'a Attrs) -> Vec<Assertion<'a>> {
        let assertions = attrs.entries.iter().filter_map(|entry| match &entry.value {
            Value::Assertion(condition, message) => {
                Some(Assertion { condition: self.formula(condition), message: message.as_ref() })
            }
            _ => None,
        });
        assertions.collect()
    }

    fn late_rules(&self, field: &'a model::Field<'a>) -> Vec<LateRule<'a>> {
        let rules = field.attrs.entries.iter().filter_map(|entry| {
            let formula = Some(self.formula(entry.exprs().first()?)).filter(|formula| formula.is_late)?;
            match entry.key {
                Key::If => Some(LateRule::Presence(formula)),
                Key::Count => Some(LateRule::Count(formula)),
                Key::Size => Some(LateRule::Size(formula)),
                _ => None,
            }
        });
        rules.collect()
    }

    /// What a `base` or an `align_from` in `attrs` names, for `field`.
    pub(super) fn base(&self, field: &model::Field<'_>, attrs: &Attrs, key: Key) -> Base {
        match attrs.name(key) {
            Some(name) if name == "super" => Base::Owner,
            Some(name) if Some(name) == field.region.as_ref() => Base::Region,
            _ => Base::At(self.point(attrs, key)),
        }
    }

    pub(super) fn point(&self, attrs: &Attrs, key: Key) -> Point {
        attrs.name(key).map_or(Point::Origin, |name| {
            self.record.find(name).map_or(Point::Start, |base| Point::Before(FieldId(base.index)))
        })
    }

    fn align(&self, field: &'a model::Field<'a>, key: Key) -> Option<Align<'a>> {
        Some(Align {
            multiple: self.formula_at(&field.attrs, key)?,
            base: self.base(field, &field.attrs, Key::AlignFrom),
        })
    }

    /// The padding before `field`, or after it.
    pub(super) fn gaps(&self, field: &'a model::Field<'a>, is_after: bool) -> impl Iterator<Item = Gap<'a>> + use<'a> {
        let (pad, align) = if is_after { (Key::PadAfter, Key::AlignAfter) } else { (Key::Pad, Key::Align) };
        self.formula_at(&field.attrs, pad).map(Gap::Bytes).into_iter().chain(self.align(field, align).map(Gap::Align))
    }

    fn target(&self, field: &'a model::Field<'a>) -> Option<Target<'a>> {
        let offset = &self.record.fields[field.sources.offset?];
        Some(Target {
            offset: FieldId(offset.index),
            base: self.base(field, &offset.attrs, Key::Base),
            align: self.align(field, Key::Align),
            region: field.region.as_ref().map(|name| name.unraw().to_string()),
            is_pinned: offset.attrs.has(Key::Pinned),
            pinned_if: self.formula_at(&offset.attrs, Key::Pinned),
            is_pooled: offset.attrs.has(Key::Pooled),
        })
    }

    pub(super) fn tag_field(&self, field: &model::Field<'_>) -> Option<FieldId> {
        let named = self.record.find(crate::expr::name(field.attrs.expr(Key::Tag)?)?)?;
        let is_free = !self.record.is_optional(field) && !field.attrs.has(Key::Transform);
        (is_free && matches!(named.role, Role::Stored)).then_some(FieldId(named.index))
    }
}
