//! A computed field: what its number is, and how that lies on the wire.

use super::{Bits, Encoding, FieldId, Formula, Planner, Point, Span};
use crate::attr::Key;
use crate::model::shape::Shape;
use crate::model::{Computed, Field, Known};
use syn::Expr;

pub struct Number<'a> {
    pub rule: Rule<'a>,
    pub form: Form<'a>,
    pub unit: Option<Formula<'a>>,
    pub bias: Option<Formula<'a>>,
    pub null: Option<Formula<'a>>,
    /// It takes no bytes unless this holds.
    pub condition: Option<Formula<'a>>,
    pub fault: Fault,
    /// Whether a writer knows it before writing anything.
    pub is_early: bool,
    /// Whether it is known late, and an expression uses it.
    pub is_observed: bool,
    /// Whether reading goes by it, and so need not check it.
    pub is_proved: bool,
    /// Whether it makes sense for there to be no number: a size to the end, or no checksum.
    pub may_lack: bool,
}

pub enum Rule<'a> {
    Count(FieldId),
    /// A size, or an offset that no reader follows.
    Distance(Span),
    Offset(FieldId),
    Next(Point),
    Presence(FieldId),
    Tag(FieldId),
    Checksum(Span, Algorithm<'a>),
    /// Of what the transform of that field unpacks.
    ContentSize(FieldId),
    ContentSum(FieldId, Algorithm<'a>),
    Calc(Formula<'a>),
}

pub enum Form<'a> {
    /// As its type says.
    Bare,
    /// Likewise, in a bit stream.
    Streamed,
    Grouped(Bits),
    /// So many bits of a stream.
    Bits(Formula<'a>),
    /// So many bytes.
    Width(Formula<'a>),
    /// In these places.
    Stored(Vec<Formula<'a>>),
}

pub struct Algorithm<'a> {
    pub function: &'a Expr,
    pub args: Option<Vec<Formula<'a>>>,
}

/// What a wrong number is.
#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    Error,
    Warning,
    Normal,
}

/// What the count of a field counts.
pub struct Counting<'a> {
    /// The units of this encoding, or else elements.
    pub encoding: Option<Encoding<'a>>,
    pub is_option: bool,
}

impl Number<'_> {
    /// Whether it can take no bytes, or have no place.
    pub fn may_be_absent(&self) -> bool {
        self.condition.is_some() || (self.may_lack && matches!(self.form, Form::Stored(_)))
    }

    pub fn may_be_null(&self) -> bool {
        self.null.is_some() || matches!(self.rule, Rule::Next(_))
    }
}

impl<'a> Planner<'a> {
    pub(super) fn number(&self, field: &'a Field<'a>, computed: Computed) -> Number<'a> {
        let (record, attrs, known) = (self.record, &field.attrs, self.record.known(field));
        let is_proved = match computed {
            Computed::Count(target) => {
                record.fields[target].sources.count == Some(field.index) && !record.is_optional(&record.fields[target])
            }
            Computed::Size(_) | Computed::Distance(_) => record.bounds_input(field),
            Computed::Offset(_) | Computed::Next | Computed::Presence(_) | Computed::Tag(_) => true,
            Computed::Checksum(_) | Computed::ContentSize(_) | Computed::ContentSum(_) | Computed::Calc => false,
        };
        let may_lack = match computed {
            Computed::Size(extent) => !extent.single().is_some_and(|target| record.fields[target].is_from_end()),
            _ => !is_proved && !matches!(computed, Computed::Count(_) | Computed::Calc),
        };
        Number {
            rule: self.rule(field, computed),
            form: self.form(field),
            unit: self.formula_at(attrs, Key::Unit),
            bias: self.formula_at(attrs, Key::Bias),
            null: self.formula_at(attrs, Key::Null),
            condition: self.formula_at(attrs, Key::If),
            fault: match attrs.has(Key::Unchecked) {
                true if attrs.is_word(Key::Unchecked, "warn") => Fault::Warning,
                true => Fault::Normal,
                false => Fault::Error,
            },
            is_early: known == Known::Early,
            is_observed: known == Known::Late && record.is_mentioned(field, self.attrs),
            is_proved,
            may_lack,
        }
    }

    fn rule(&self, field: &'a Field<'a>, computed: Computed) -> Rule<'a> {
        let attrs = &field.attrs;
        let own = |key| attrs.expr(key).unwrap_or_else(|| unreachable!("this key gave the field its role"));
        let algorithm = || Algorithm { function: own(Key::Checksum), args: self.formulas_at(attrs, Key::Args) };
        match computed {
            Computed::Count(target) => Rule::Count(FieldId(target)),
            Computed::Size(extent) => Rule::Distance(extent.into()),
            Computed::Distance(edge) => Rule::Distance(Span { from: self.point(attrs, Key::Base), to: edge.into() }),
            Computed::Offset(target) => Rule::Offset(FieldId(target)),
            Computed::Next => Rule::Next(self.point(attrs, Key::Base)),
            Computed::Presence(target) => Rule::Presence(FieldId(target)),
            Computed::Tag(target) => Rule::Tag(FieldId(target)),
            Computed::Checksum(extent) => Rule::Checksum(extent.into(), algorithm()),
            Computed::ContentSize(target) => Rule::ContentSize(FieldId(target)),
            Computed::ContentSum(target) => Rule::ContentSum(FieldId(target), algorithm()),
            Computed::Calc => Rule::Calc(self.formula(own(Key::Calc))),
        }
    }

    fn form(&self, field: &'a Field<'a>) -> Form<'a> {
        let attrs = &field.attrs;
        let stated = field.bits.map(Form::Grouped).or_else(|| self.formula_at(attrs, Key::Bits).map(Form::Bits));
        let stated = stated.or_else(|| self.formula_at(attrs, Key::Size).map(Form::Width));
        let stated = stated.or_else(|| self.formulas_at(attrs, Key::Stored).map(Form::Stored));
        stated.unwrap_or(if self.record.is_stream { Form::Streamed } else { Form::Bare })
    }

    pub(super) fn counting(&self, field: &'a Field<'a>) -> Counting<'a> {
        let is_raw =
            field.attrs.has_any(&[Key::Text, Key::Fill]) || matches!(field.wire_shape(), Shape::Bytes | Shape::Text);
        let is_option = self.record.is_optional(field) || matches!(Shape::of(field.ty), Shape::Option(_));
        Counting { encoding: is_raw.then(|| self.encoding(&field.attrs)), is_option }
    }
}
