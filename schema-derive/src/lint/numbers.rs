//! Constants that their rule or their field cannot take.

use super::{Finding, Holder, Subject, Trigger};
use crate::attr::Key;
use crate::expr;
use crate::model::{Computed, Field};
use syn::Expr;

/// The least value of each key.
const FLOORS: &[(Key, i128)] = &[
    (Key::Align, 1),
    (Key::AlignAfter, 1),
    (Key::Unit, 1),
    (Key::Pad, 0),
    (Key::PadAfter, 0),
    (Key::Count, 0),
    (Key::Size, 0),
];

pub(super) fn lint<'a>(subject: Subject<'a>, field: &'a Field<'a>, findings: &mut Vec<Finding<'a>>) {
    for (key, stated, is_nested) in field.attrs.all_exprs() {
        if let Some((_, least)) = FLOORS.iter().find(|(floored, _)| *floored == key)
            && expr::constant(stated).is_some_and(|value| value < *least)
        {
            let is_fatal = subject.always_has(field) && !is_nested && is_needed_to_read(subject, field, key);
            findings
                .push(Finding::warning(stated, format!("`{}` must be {least} or more", key.name())).error_if(is_fatal));
        }
    }
    if field.computed().is_some() {
        let is_fatal = subject.always_has(field) && !field.attrs.has(Key::Unchecked);
        findings.extend(misfit(field, Key::Calc, "no value can be written").map(|found| found.error_if(is_fatal)));
        findings.extend(misfit(field, Key::Null, "it can never be null"));
        findings.extend(wide_checksum(field));
    }
}

/// A reader can do without the alignment of a target, and without the unit of a number that it does not use.
fn is_needed_to_read(subject: Subject<'_>, field: &Field<'_>, key: Key) -> bool {
    match (key, field.computed()) {
        (Key::Unit, Some(Computed::Count(target) | Computed::Offset(target))) => {
            field.can_guide() && subject.always_has(&subject.record.fields[target])
        }
        (Key::Unit, Some(Computed::Size(_))) => field.can_guide() && !field.attrs.has(Key::Null),
        (Key::Unit, _) => false,
        (Key::Align, _) => field.sources.offset.is_none(),
        _ => true,
    }
}

fn holder<'a>(field: &'a Field<'a>) -> Holder<'a> {
    let stated = |key| u8::try_from(expr::constant(field.attrs.expr(key)?)?).ok();
    Holder { ty: field.ty, bits: stated(Key::Bits).or_else(|| stated(Key::Size)?.checked_mul(8)) }
}

fn misfit<'a>(field: &'a Field<'a>, key: Key, outcome: &str) -> Option<Finding<'a>> {
    let stated = field.attrs.expr(key)?;
    let (value, holder) = (expr::constant(stated)?, holder(field));
    let finding = Finding::warning(stated, format!("`{}` cannot hold {value}, so {outcome}", field.name));
    Some(finding.when(Trigger::Outside(value, holder)))
}

fn wide_checksum<'a>(field: &'a Field<'a>) -> Option<Finding<'a>> {
    let algorithm =
        field.attrs.expr(Key::Checksum).filter(|algorithm| matches!(expr::bare(algorithm), Expr::Path(_)))?;
    let message = format!(
        "`{}` cannot hold every result of this checksum, so some values cannot be written; use a wide enough unsigned type",
        field.name
    );
    Some(Finding::warning(algorithm, message).when(Trigger::SumOutside(algorithm, holder(field))))
}
