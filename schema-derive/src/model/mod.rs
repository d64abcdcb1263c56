//! A type's schema, with its fields linked to one another.

mod bits;
mod field;
mod links;
mod ranges;
mod record;
pub mod shape;
pub mod size;

pub use field::{Bits, Computed, Edge, Extent, Field, Role, Sources};
pub use ranges::Bounds;
pub use record::{Known, Record, spelling};

use crate::attr::{Attrs, Key, Param, Place};
use crate::diagnostics::Diagnostics;
use crate::expr;
use proc_macro2::Literal;
use quote::quote;
use syn::{Data, DeriveInput, Expr, Ident};

pub struct Container<'a> {
    pub input: &'a DeriveInput,
    pub attrs: Attrs,
    pub body: Body<'a>,
    /// What the attributes of an enum itself can see.
    pub no_fields: Record<'a>,
}

pub enum Body<'a> {
    Struct(Record<'a>),
    Enum(Vec<Variant<'a>>),
}

pub struct Variant<'a> {
    pub ident: &'a Ident,
    pub attrs: Attrs,
    /// Those of its `tag`, or else its discriminant.
    pub tags: Vec<Expr>,
    pub record: Record<'a>,
}

impl<'a> Container<'a> {
    pub fn new(input: &'a DeriveInput, diagnostics: &mut Diagnostics) -> Self {
        let place = if matches!(input.data, Data::Enum(_)) { Place::Enum } else { Place::Struct };
        let attrs = Attrs::parse(&input.attrs, place, diagnostics);
        let body = match &input.data {
            Data::Struct(data) => Body::Struct(Record::new(&data.fields, &attrs, false, diagnostics)),
            Data::Enum(data) => Body::Enum(variants(data, &attrs, diagnostics)),
            Data::Union(data) => {
                diagnostics.error(data.union_token.span, "a union has no schema; use an enum");
                Body::Struct(Record::default())
            }
        };
        Self { input, attrs, body, no_fields: Record::default() }
    }

    pub fn params(&self) -> &[Param] {
        self.attrs.params(Key::Params).unwrap_or_default()
    }

    /// The struct, or each variant, with its own attributes.
    pub fn records(&self) -> Vec<(&Record<'a>, &Attrs)> {
        match &self.body {
            Body::Struct(record) => vec![(record, &self.attrs)],
            Body::Enum(variants) => variants.iter().map(|variant| (&variant.record, &variant.attrs)).collect(),
        }
    }
}

fn variants<'a>(data: &'a syn::DataEnum, outer: &Attrs, diagnostics: &mut Diagnostics) -> Vec<Variant<'a>> {
    let mut variants: Vec<Variant<'_>> = Vec::new();
    // Discriminants count on from the last one written, and from 0 if none is, as they do in Rust.
    let mut counted: Option<Expr> = Some(untyped_integer(0));
    for variant in &data.variants {
        let attrs = Attrs::parse(&variant.attrs, Place::Variant, diagnostics);
        let discriminant = variant.discriminant.as_ref().map(|(_, value)| value.clone()).or(counted.take());
        let discriminant = discriminant.filter(|_| !attrs.has_any(&[Key::Tag, Key::Other]) && outer.has(Key::TagType));
        counted = discriminant.as_ref().map(successor);
        let tags = attrs.exprs(Key::Tag).map_or_else(|| discriminant.into_iter().collect(), <[Expr]>::to_vec);
        let holds_tag = outer.has(Key::TagType) && stands_for_several(&attrs, &tags);
        let record = Record::new(&variant.fields, outer, holds_tag, diagnostics);
        variants.push(Variant { ident: &variant.ident, attrs, tags, record });
    }
    variants
}

fn stands_for_several(attrs: &Attrs, tags: &[Expr]) -> bool {
    attrs.has(Key::Other) || tags.len() > 1 || tags.iter().any(|tag| matches!(expr::bare(tag), Expr::Range(_)))
}

fn successor(value: &Expr) -> Expr {
    match expr::integer(value).and_then(|value| value.checked_add(1)) {
        Some(next) => untyped_integer(next),
        None => Expr::Verbatim(quote!((#value) + 1)),
    }
}

impl Variant<'_> {
    pub fn stands_for_several(&self) -> bool {
        stands_for_several(&self.attrs, &self.tags)
    }

    /// Whether its first field is its tag.
    pub fn holds_tag(&self) -> bool {
        self.record.fields.first().is_some_and(|field| matches!(field.role, Role::Tag))
    }
}

fn untyped_integer(value: i128) -> Expr {
    Expr::Lit(syn::ExprLit { attrs: Vec::new(), lit: syn::Lit::new(Literal::i128_unsuffixed(value)) })
}
