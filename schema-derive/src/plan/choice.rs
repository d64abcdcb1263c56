//! An enum: how a reader chooses its variant, and what a writer must check of that choice.

use super::{Formula, OrderRule, Planner, Record};
use crate::attr::Key;
use crate::expr::{self, mentions};
use crate::model::shape::Shape;
use crate::model::{self, Container};
use syn::{Expr, Ident, Lit, Type};

pub struct Choice<'a> {
    pub order: Option<OrderRule<'a>>,
    pub magic: Option<&'a Expr>,
    pub tag: Option<&'a Type>,
    /// In a bit stream, the width of the tag.
    pub tag_bits: Option<Formula<'a>>,
    /// Whether the bytes ahead choose, rather than a tag or a condition.
    pub is_by_bytes: bool,
    /// Whether it is nothing but an integer tag, and so can lie in a bit field.
    pub is_bit_field: bool,
    pub takes_bytes: bool,
    /// Whether writing it may leave work for the layout.
    pub may_defer: bool,
    pub variants: Vec<Variant<'a>>,
}

pub struct Variant<'a> {
    pub ident: &'a Ident,
    /// Values and ranges. With none, any tag will do.
    pub tags: &'a [Expr],
    /// Whether its first field is its tag.
    pub holds_tag: bool,
    pub condition: Option<Formula<'a>>,
    pub magic: Option<&'a Expr>,
    /// With the most bytes that it looks at, if that is known.
    pub peek: Option<(&'a Expr, Option<usize>)>,
    /// Whether it takes a check to know that its tag and condition would choose it.
    pub may_be_hidden: bool,
    /// The earlier variants whose magic its bytes could begin with.
    pub rivals: Vec<usize>,
    pub may_recurse: bool,
    pub record: Record<'a>,
}

impl<'a> Choice<'a> {
    pub fn new(container: &'a Container<'a>, variants: &'a [model::Variant<'a>]) -> Self {
        let (attrs, params, tag) = (&container.attrs, container.params(), container.attrs.ty(Key::TagType));
        let outer = Planner { record: &container.no_fields, attrs, params, tag };
        let is_by_bytes = tag.is_none() && !variants.iter().any(|variant| variant.attrs.has(Key::If));
        let is_simple = container.input.generics.params.is_empty() && !attrs.has_any(&[Key::Params, Key::Magic]);
        let is_integer = matches!(tag.map(Shape::of), Some(Shape::Number(number)) if number.is_integer);
        let planned = variants.iter().enumerate().map(|(index, variant)| {
            let planner = Planner { record: &variant.record, attrs: &variant.attrs, params, tag };
            let names = variant.record.fields.iter().flat_map(|field| mentions(field.ty));
            Variant {
                ident: variant.ident,
                tags: &variant.tags,
                holds_tag: variant.holds_tag(),
                condition: planner.formula_at(&variant.attrs, Key::If),
                magic: variant.attrs.expr(Key::Magic),
                peek: variant.attrs.expr(Key::Peek).map(|look| (look, expr::reach(look))),
                may_be_hidden: !is_by_bytes && !variants[..=index].iter().all(has_literal_tag),
                rivals: (0..index)
                    .filter(|earlier| is_by_bytes && may_begin_with(variant, &variants[*earlier]))
                    .collect(),
                may_recurse: names
                    .into_iter()
                    .any(|name| name == container.input.ident || name == "Self" || name == "Box"),
                record: planner.record(),
            }
        });
        let planned: Vec<_> = planned.collect();
        Self {
            may_defer: !is_integer || planned.iter().any(|variant| variant.record.may_defer()),
            order: outer.order(attrs),
            magic: attrs.expr(Key::Magic),
            tag,
            tag_bits: outer.formula_at(attrs, Key::Stream),
            is_by_bytes,
            is_bit_field: is_simple && is_integer && variants.iter().all(is_only_a_tag),
            takes_bytes: matches!(tag.map(Shape::of), Some(Shape::Number(_))) && !attrs.has(Key::Stream),
            variants: planned,
        }
    }
}

fn has_literal_tag(variant: &model::Variant<'_>) -> bool {
    matches!(&*variant.tags, [tag] if expr::literal(tag).is_some()) && !variant.attrs.has(Key::If)
}

fn is_only_a_tag(variant: &model::Variant<'_>) -> bool {
    let is_tag =
        |field: &model::Field<'_>| field.index == 0 && variant.holds_tag() && field.attrs.has_only(&[Key::Generate]);
    variant.record.fields.iter().all(is_tag) && variant.attrs.has_only(&[Key::Tag, Key::Other])
}

fn may_begin_with(variant: &model::Variant<'_>, earlier: &model::Variant<'_>) -> bool {
    let bytes = |variant: &model::Variant<'_>| match expr::literal(variant.attrs.expr(Key::Magic)?)? {
        Lit::ByteStr(bytes) => Some(bytes.value()),
        _ => None,
    };
    let surely_differs =
        bytes(variant).zip(bytes(earlier)).is_some_and(|(own, other)| own.iter().zip(other).any(|(a, b)| *a != b));
    earlier.attrs.has(Key::Magic) && !surely_differs
}
