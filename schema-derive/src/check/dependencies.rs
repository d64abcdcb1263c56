//! Whether each expression can be evaluated when it is needed, on reading and on writing.

use crate::attr::{Attrs, Key};
use crate::diagnostics::Diagnostics;
use crate::model::{Field, Known, Record, Role};
use syn::Ident;

pub fn check(record: &Record<'_>, attrs: &Attrs, diagnostics: &mut Diagnostics) {
    let order = record.computing_order();
    for field in &record.fields {
        let is_in_cycle = field.computed().is_some() && !order.iter().any(|ordered| ordered.index == field.index);
        for (key, expr, is_nested) in field.attrs.all_exprs() {
            for (name, used) in record.mentioned(expr) {
                let problem = if key == Key::Calc && is_in_cycle && reaches(record, used, field) {
                    Some(format!("`{}` depends on itself", field.name))
                } else {
                    too_early_to_read(field, key, &name, used)
                        .or_else(|| too_early_to_write(record, is_check(field, key) && !is_nested, key, &name, used))
                };
                problem.into_iter().for_each(|problem| diagnostics.error(name.span(), problem));
            }
        }
    }
    for (key, expr, _) in attrs.all_exprs() {
        for (name, used) in record.mentioned(expr) {
            let problem = match key {
                Key::If | Key::Tag | Key::Magic => {
                    Some(format!("`{}` is evaluated before any field is read", key.name()))
                }
                Key::Carry if used.computed().is_some() => Some("`carry` cannot use a computed field".to_owned()),
                _ => too_early_to_write(record, key == Key::Assert, key, &name, used),
            };
            problem.into_iter().for_each(|problem| diagnostics.error(name.span(), problem));
        }
    }
}

/// Whether `from` is computed from `goal`, or is it.
fn reaches(record: &Record<'_>, from: &Field<'_>, goal: &Field<'_>) -> bool {
    let mut seen = vec![from.index];
    let mut next = 0;
    while let Some(&index) = seen.get(next) {
        let fresh: Vec<_> =
            record.inputs(&record.fields[index]).into_iter().filter(|input| !seen.contains(input)).collect();
        seen.extend(fresh);
        next += 1;
    }
    seen.contains(&goal.index)
}

fn too_early_to_read(field: &Field<'_>, key: Key, name: &Ident, used: &Field<'_>) -> Option<String> {
    match key {
        Key::Checksum if used.index == field.index => {
            Some(format!("`{name}` is this field, which hides any function of that name; write `self::{name}`"))
        }
        Key::Checksum => {
            Some("`checksum` cannot use a field; name a function, and pass it fields with `args(..)`".into())
        }
        Key::Magic | Key::Peek => Some(format!("`{}` is a constant, and cannot use a field", key.name())),
        _ if matches!(used.role, Role::Anchor(_)) => Some(format!("`{name}` is known only once its struct is read")),
        Key::Calc => None,
        Key::Assert if used.index == field.index => None,
        _ if used.index == field.index => Some(format!(
            "the `{}` of `{name}` depends on `{name}` itself; it can use earlier fields and `params`",
            key.name()
        )),
        _ if used.index > field.index => Some(format!(
            "`{name}` is read after `{}`; `{}` can use earlier fields and `params`",
            field.name,
            key.name()
        )),
        _ => None,
    }
}

/// Whether the writer only checks the rule, and so can do that after writing.
fn is_check(field: &Field<'_>, key: Key) -> bool {
    match key {
        Key::Assert | Key::Calc => true,
        Key::If => !field.is_conditional_number(),
        Key::Count => !field.attrs.has_any(&[Key::Via, Key::Transform]),
        Key::Size => !field.attrs.has(Key::Fill) && field.computed().is_none(),
        _ => false,
    }
}

fn too_early_to_write(record: &Record<'_>, is_check: bool, key: Key, name: &Ident, used: &Field<'_>) -> Option<String> {
    match record.known(used) {
        Known::Late if is_check => None,
        Known::Early => None,
        Known::Late if matches!(key, Key::Count | Key::If | Key::Size) => Some(format!(
            "`{name}` is known only once its struct is written, and this `{}` decides how to write, so it cannot wait",
            key.name()
        )),
        Known::Late => Some(format!(
            "`{name}` is known only once its struct is written, too late for this `{}`; `assert`, `calc`, `count`, `if` and `size` can use it",
            key.name()
        )),
        Known::Never if used.is_conditional_number() => {
            Some(format!("`{name}` may be absent, so no expression can use it"))
        }
        Known::Never => Some(format!("`{name}` is filled in after its struct is written, so no expression can use it")),
    }
}
