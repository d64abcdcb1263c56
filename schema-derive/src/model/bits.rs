//! Gathers bit fields into the shortest groups that fill whole bytes.

use super::{Bits, Field, Record};
use crate::attr::Key;
use crate::diagnostics::Diagnostics;
use crate::expr;
use syn::spanned::Spanned;

const MAX_FIELD_BITS: i128 = 64;
const MAX_GROUP_BITS: u32 = 120;

pub fn group(record: &mut Record<'_>, lsb_first: bool, diagnostics: &mut Diagnostics) {
    for run in record.fields.split_mut(|field| !field.attrs.has(Key::Bits) && !field.attrs.broken) {
        let widths: Vec<_> = run.iter().map(|field| width(field, diagnostics)).collect();
        if let Some(widths) = widths.into_iter().collect::<Option<Vec<_>>>() {
            group_run(run, &widths, lsb_first, diagnostics);
        }
    }
}

fn width(field: &Field<'_>, diagnostics: &mut Diagnostics) -> Option<u8> {
    let width = field.attrs.expr(Key::Bits)?;
    let valid = expr::integer(width).filter(|width| (1..=MAX_FIELD_BITS).contains(width));
    if valid.is_none() {
        diagnostics.error(
            width.span(),
            format!("`bits` takes a literal from 1 to {MAX_FIELD_BITS}, unless the type has `#[schema(bits)]`"),
        );
    }
    valid.map(|width| width as u8)
}

fn group_run(run: &mut [Field<'_>], widths: &[u8], lsb_first: bool, diagnostics: &mut Diagnostics) {
    let (mut first, mut total) = (0, 0);
    for (last, width) in widths.iter().enumerate() {
        total += u32::from(*width);
        if total > MAX_GROUP_BITS {
            let message = format!("bit fields must reach a byte boundary within {MAX_GROUP_BITS} bits");
            return diagnostics.error(run[last].span, message);
        }
        if total % 8 == 0 {
            assign(&mut run[first..=last], &widths[first..=last], total as u8, lsb_first);
            (first, total) = (last + 1, 0);
        }
    }
    if let Some(last) = run.last().filter(|_| total > 0) {
        let message = format!("the bit fields end short of a whole byte; add a field with `bits = {}`", 8 - total % 8);
        diagnostics.error(last.span, message);
    }
}

fn assign(group: &mut [Field<'_>], widths: &[u8], total: u8, lsb_first: bool) {
    let (leader, mut used) = (group[0].index, 0);
    for (field, &width) in group.iter_mut().zip(widths) {
        let shift = if lsb_first { used } else { total - used - width };
        field.bits = Some(Bits { leader, group_bytes: total / 8, shift, width });
        used += width;
    }
}
