//! Finds what parsing cannot: keys that clash, rules that are missing, and names used too early.

mod combinations;
mod dependencies;
mod enums;
mod layout;
mod names;
mod types;

use crate::attr::{Attrs, Key};
use crate::diagnostics::Diagnostics;
use crate::model::{Body, Container, shape};
use syn::spanned::Spanned;

pub fn check(container: &Container<'_>, diagnostics: &mut Diagnostics) {
    if let Some(width) =
        container.attrs.expr(Key::Stream).filter(|_| !container.attrs.has(Key::TagType) && !container.attrs.broken)
    {
        diagnostics.error(width.span(), "on a type, this width is that of an enum's `tag`; write just `bits`");
    }
    if let Body::Enum(variants) = &container.body {
        combinations::check_keys(&container.attrs, diagnostics);
        names::check(container, &container.no_fields, &container.attrs, None, diagnostics);
        enums::check(container, variants, diagnostics);
    }
    for (record, attrs) in container.records() {
        combinations::check_keys(attrs, diagnostics);
        check_carry(container, attrs, diagnostics);
        names::check(container, record, attrs, None, diagnostics);
        for field in &record.fields {
            names::check(container, record, &field.attrs, Some(field), diagnostics);
            combinations::check_field(record, field, diagnostics);
            types::check(record, field, diagnostics);
        }
        dependencies::check(record, attrs, diagnostics);
        layout::check(record, diagnostics);
    }
}

/// `carry` gives the next element all of its parameters.
fn check_carry(container: &Container<'_>, attrs: &Attrs, diagnostics: &mut Diagnostics) {
    let declared = container.params().len();
    if let Some(carry) =
        attrs.get(Key::Carry).filter(|_| container.params().iter().any(|param| shape::is_lent(&param.ty)))
    {
        return diagnostics.error(carry.span, "`carry` cannot go with a parameter that is a reference");
    }
    if let Some(carry) =
        attrs.get(Key::Carry).filter(|carry| carry.exprs().len() != declared && !container.attrs.broken)
    {
        diagnostics.error(carry.span, format!("`carry` needs one value for each of the type's {declared} `params`"));
    }
}
