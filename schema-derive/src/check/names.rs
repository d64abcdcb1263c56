//! Whether the names that are not fields, `index` and the parameters, mean anything where they stand.

use crate::attr::{Attrs, Key};
use crate::diagnostics::{Diagnostics, suggest};
use crate::expr::{self, mentions};
use crate::model::shape::Shape;
use crate::model::{Container, Field, Record};

/// Checks the attributes of a type or a variant, or else of `field`.
pub fn check(
    container: &Container<'_>,
    record: &Record<'_>,
    attrs: &Attrs,
    field: Option<&Field<'_>>,
    diagnostics: &mut Diagnostics,
) {
    for (key, expr, is_nested) in attrs.all_exprs() {
        let is_constant = matches!(key, Key::Magic | Key::Checksum | Key::Peek) || (key == Key::Tag && field.is_none());
        let has_index = is_nested || (key == Key::Args && field.is_some_and(has_elements));
        for name in mentions(expr).into_iter().filter(|name| record.find(name).is_none()) {
            let is_param = container.params().iter().any(|param| param.name == name);
            if is_param && is_constant {
                diagnostics.error(name.span(), format!("`{}` is a constant, and cannot use a parameter", key.name()));
            } else if !is_param
                && key == Key::Text
                && expr::name(expr).is_some()
                && name.to_string().starts_with(char::is_lowercase)
            {
                diagnostics.error(
                    name.span(),
                    format!(
                        "unknown choice `{name}`{}, or a `TextEncoding`",
                        suggest(&name.to_string(), Key::ENCODINGS)
                    ),
                );
            } else if !is_param && name == "index" && !has_index && !attrs.broken {
                diagnostics.error(name.span(), "`index` is known only inside `each(..)`, and in the `args` of a `Vec`");
            }
        }
    }
}

/// Whether the `args` of `field` go to the elements of a list.
fn has_elements(field: &Field<'_>) -> bool {
    let has_length = field.attrs.has_any(Key::LENGTHS) || field.sources.count.is_some();
    !field.attrs.has_any(Key::OPAQUE) && (has_length || matches!(field.wire_shape(), Shape::List(_) | Shape::Map))
}
