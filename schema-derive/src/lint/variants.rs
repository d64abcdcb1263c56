//! Variants that a reader would not choose when their author expects it.

use super::Finding;
use crate::attr::Key;
use crate::expr;
use crate::model::{Container, Variant};
use quote::{ToTokens, quote};
use std::ops::RangeInclusive;
use syn::{BinOp, Expr, Lit, RangeLimits};

pub(super) fn lint<'a>(container: &Container<'_>, variants: &[Variant<'_>], findings: &mut Vec<Finding<'a>>) {
    let is_tagged = container.attrs.has(Key::TagType);
    let is_by_bytes = !is_tagged && !variants.iter().any(|variant| variant.attrs.has(Key::If));
    let mut taken = Vec::new();
    for (position, variant) in variants.iter().enumerate() {
        if is_by_bytes {
            findings.extend(hidden_magic(variant, &variants[..position]));
        }
        findings.extend(variant.attrs.exprs(Key::Tag).unwrap_or_default().iter().filter_map(bitwise_or));
        findings.extend(hidden_tag(variant, &taken));
        if !variant.attrs.has(Key::If) {
            taken.extend(variant.tags.iter().filter_map(|tag| Some((numbers(tag)?, variant))));
        }
    }
}

/// `2 | 4` reads like a pattern.
fn bitwise_or<'a>(tag: &Expr) -> Option<Finding<'a>> {
    let parts = Some(alternatives(tag)).filter(|parts| parts.len() > 1)?;
    let (or, list) = (parts.join(" | "), parts.join(", "));
    let message = format!(
        "this `|` is a bitwise or; for several tags write `tag({list})`, and for one put it in parentheses: `({or})`"
    );
    Some(Finding::warning(tag, message))
}

/// What `tag` would list if it were a pattern.
fn alternatives(tag: &Expr) -> Vec<String> {
    match tag {
        Expr::Binary(or) if matches!(or.op, BinOp::BitOr(_)) => {
            [alternatives(&or.left), alternatives(&or.right)].concat()
        }
        Expr::Range(range) => {
            let [mut before, mut after] =
                [&range.start, &range.end].map(|end| end.as_deref().map_or_else(|| vec![String::new()], alternatives));
            let (start, end) = (before.pop().unwrap_or_default(), after.remove(0));
            [before, vec![format!("{start}{}{end}", range.limits.to_token_stream())], after].concat()
        }
        _ => vec![tag.to_token_stream().to_string().replace(" :: ", "::")],
    }
}

/// The numbers that `tag` stands for, if its spelling tells.
fn numbers(tag: &Expr) -> Option<RangeInclusive<i128>> {
    let Expr::Range(range) = expr::bare(tag) else { return expr::constant(tag).map(|number| number..=number) };
    let first = range.start.as_deref().map_or(Some(i128::MIN), expr::constant)?;
    let last = match (range.end.as_deref(), range.limits) {
        (None, _) => i128::MAX,
        (Some(end), RangeLimits::Closed(_)) => expr::constant(end)?,
        (Some(end), RangeLimits::HalfOpen(_)) => expr::constant(end)?.checked_sub(1)?,
    };
    Some(first..=last)
}

/// `taken` holds the tags of earlier variants that have no condition.
fn hidden_tag<'a>(variant: &Variant<'_>, taken: &[(RangeInclusive<i128>, &Variant<'_>)]) -> Option<Finding<'a>> {
    let taker = |tag: &Expr| {
        let (mut next, last) = numbers(tag)?.into_inner();
        loop {
            let (range, earlier) = taken.iter().find(|(range, _)| range.contains(&next))?;
            if last <= *range.end() {
                return Some(earlier.ident);
            }
            next = range.end() + 1;
        }
    };
    let (tag, earlier) = variant.tags.iter().find_map(|tag| Some((tag, taker(tag)?)))?;
    let name = variant.ident;
    let tokens = if variant.attrs.has(Key::Tag) { quote!(#tag) } else { quote!(#name) };
    Some(Finding::warning(tokens, format!("this tag never chooses `{name}`, since `{earlier}` comes first")))
}

fn hidden_magic<'a>(variant: &Variant<'_>, earlier: &[Variant<'_>]) -> Option<Finding<'a>> {
    let magic = variant.attrs.expr(Key::Magic)?;
    let own = bytes(magic)?;
    let is_prefix = |other: &&Variant<'_>| {
        other.attrs.expr(Key::Magic).and_then(bytes).is_some_and(|prefix| own.starts_with(&prefix))
    };
    let (name, first) = (variant.ident, earlier.iter().find(is_prefix)?.ident);
    let message =
        format!("`{name}` is never chosen, since its magic begins with that of `{first}`; put the longer first");
    Some(Finding::warning(magic, message))
}

/// The bytes of `magic`, if they are spelt out and no byte order can change them.
fn bytes(magic: &Expr) -> Option<Vec<u8>> {
    match (expr::bare(magic), expr::literal(magic)) {
        (_, Some(Lit::ByteStr(bytes))) => Some(bytes.value()),
        (_, Some(Lit::Byte(byte))) => Some(vec![byte.value()]),
        (_, Some(Lit::Int(number))) if number.suffix() == "u8" => Some(vec![number.base10_parse().ok()?]),
        (Expr::Array(array), _) => array.elems.iter().map(|byte| expr::constant(byte)?.try_into().ok()).collect(),
        _ => None,
    }
}
