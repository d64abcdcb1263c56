//! What a type's parameters must be.

use crate::attr::{Attrs, Key};
use crate::expr::mentions;
use crate::model::{Computed, Container, Field, Role};
use syn::{Ident, WherePredicate};

pub enum Bounds<'a> {
    Stated(&'a [WherePredicate]),
    Inferred(Vec<(&'a Ident, Bound)>),
}

#[derive(Clone, Copy)]
pub enum Bound {
    Schema {
        is_tagged: bool,
        has_params: bool,
    },
    /// It is read from unpacked bytes, or from the output as a check, and so borrows nothing.
    Owned,
    Number,
}

impl<'a> Bounds<'a> {
    pub fn new(container: &'a Container<'a>) -> Self {
        let params = container.input.generics.type_params();
        let inferred = || {
            Self::Inferred(params.filter_map(|param| Some((&param.ident, infer(container, &param.ident)?))).collect())
        };
        container.attrs.bounds(Key::Bound).map_or_else(inferred, Self::Stated)
    }
}

fn infer(container: &Container<'_>, param: &Ident) -> Option<Bound> {
    let fields: Vec<_> = container.records().into_iter().flat_map(|(record, _)| &record.fields).collect();
    let is_number = |field: &&Field<'_>| {
        let is_computed = field.computed().is_some_and(|computed| !matches!(computed, Computed::Tag(_)));
        (is_computed && mentions(field.ty).contains(param))
            || nested(&field.attrs)
                .filter_map(|attrs| attrs.ty(Key::Prefix))
                .any(|prefix| mentions(prefix).contains(param))
    };
    if fields.iter().any(is_number) {
        return Some(Bound::Number);
    }
    let has = |field: &Field<'_>, keys: &[Key]| nested(&field.attrs).any(|attrs| attrs.has_any(keys));
    let reads_it = |field: &&Field<'_>| {
        let names = mentions(field.ty);
        matches!(field.role, Role::Stored)
            && !has(field, &[Key::With, Key::Binrw, Key::Via, Key::Flags])
            && names.contains(param)
            && !names.iter().any(|name| name == "PhantomData")
    };
    let users: Vec<_> = fields.into_iter().filter(reads_it).collect();
    let is_read_apart = |field: &&Field<'_>| {
        let is_tried =
            field.attrs.expr(Key::FromEnd).is_some() || mentions(field.ty).iter().any(|name| name == "OrBytes");
        field.attrs.has(Key::Transform) || (is_tried && !has(field, &[Key::Args]))
    };
    if users.iter().any(is_read_apart) {
        return Some(Bound::Owned);
    }
    let is_tagged = users.iter().any(|field| field.sources.tag.is_some() || has(field, &[Key::Tag]));
    (!users.is_empty())
        .then(|| Bound::Schema { is_tagged, has_params: users.iter().any(|field| has(field, &[Key::Args])) })
}

/// `attrs`, and those of its elements at any depth.
fn nested(attrs: &Attrs) -> impl Iterator<Item = &Attrs> {
    std::iter::successors(Some(attrs), |attrs| attrs.nested(Key::Each))
}
