//! Whether exactly one variant answers to each input.

use crate::attr::Key;
use crate::diagnostics::Diagnostics;
use crate::expr;
use crate::model::{Container, Variant};
use quote::ToTokens;
use syn::Lit;

pub fn check(container: &Container<'_>, variants: &[Variant<'_>], diagnostics: &mut Diagnostics) {
    let name = &container.input.ident;
    if variants.is_empty() {
        return diagnostics.error(name.span(), "an enum without variants has no values to read");
    }
    if container.attrs.broken {
        return;
    }
    if container.attrs.has(Key::TagType) {
        variants.iter().for_each(|variant| check_tagged(variant, diagnostics));
    } else if variants.iter().any(|variant| variant.attrs.has(Key::Tag))
        || !variants
            .iter()
            .any(|variant| variant.attrs.broken || variant.attrs.has_any(&[Key::Magic, Key::Peek, Key::If]))
    {
        let message = "nothing chooses a variant\ngive the enum `tag = Type`, or each variant `magic` or `if`";
        return diagnostics.error(name.span(), message);
    } else {
        check_untagged(variants, diagnostics);
    }
    check_peeks(container, variants, diagnostics);
    check_reachable(container, variants, diagnostics);
}

fn check_peeks(container: &Container<'_>, variants: &[Variant<'_>], diagnostics: &mut Diagnostics) {
    let is_by_bytes = !container.attrs.has(Key::TagType) && !variants.iter().any(|variant| variant.attrs.has(Key::If));
    for variant in variants {
        if let Some(peek) = variant.attrs.get(Key::Peek).filter(|_| !is_by_bytes || variant.attrs.has(Key::Magic)) {
            diagnostics
                .error(peek.span, "`peek` chooses a variant in place of `magic`, in an enum without `tag` or `if`");
        }
    }
}

fn check_tagged(variant: &Variant<'_>, diagnostics: &mut Diagnostics) {
    let must_hold_tag = variant.stands_for_several();
    if must_hold_tag && !variant.holds_tag() {
        diagnostics
            .error(variant.ident.span(), "this variant stands for several tags, so its first field must hold the tag");
    } else if !must_hold_tag && variant.tags.is_empty() && !variant.attrs.broken {
        diagnostics.error(variant.ident.span(), "this variant needs `tag = value` or `other`");
    }
}

fn check_untagged(variants: &[Variant<'_>], diagnostics: &mut Diagnostics) {
    let by_condition = variants.iter().any(|variant| variant.attrs.has(Key::If));
    let key = if by_condition { Key::If } else { Key::Magic };
    for variant in
        variants.iter().filter(|variant| !variant.attrs.broken && !variant.attrs.has_any(&[key, Key::Peek, Key::Other]))
    {
        diagnostics
            .error(variant.ident.span(), format!("this variant needs `{}`, like the rest, or `other`", key.name()));
    }
}

/// Variants are tried in order, so one can hide another.
fn check_reachable(container: &Container<'_>, variants: &[Variant<'_>], diagnostics: &mut Diagnostics) {
    let selector = |variant: &Variant<'_>| {
        let value = if container.attrs.has(Key::TagType) {
            variant.tags.first().filter(|_| variant.tags.len() == 1)
        } else {
            variant.attrs.expr(Key::Magic)
        }?;
        let number = expr::integer(value).filter(|_| container.attrs.has(Key::TagType));
        Some(match (number, expr::literal(value)) {
            (Some(number), _) => number.to_string(),
            (_, Some(Lit::ByteStr(bytes))) => format!("{:?}", bytes.value()),
            _ => value.to_token_stream().to_string(),
        })
    };
    let selectors: Vec<_> = variants.iter().map(selector).collect();
    for (position, variant) in variants.iter().enumerate() {
        let hides = |(earlier, own): &(&Variant<'_>, &Option<String>)| {
            earlier.attrs.has(Key::Other)
                || (!earlier.attrs.has(Key::If) && own.is_some() && **own == selectors[position])
        };
        if let Some((earlier, _)) = variants[..position].iter().zip(&selectors).find(hides) {
            diagnostics.error(
                variant.ident.span(),
                format!("this variant is never chosen, since `{}` comes first", earlier.ident),
            );
        }
    }
}
