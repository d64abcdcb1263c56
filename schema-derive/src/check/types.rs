//! Whether a field has the rules that its type needs.

use crate::attr::{Attrs, Key};
use crate::diagnostics::Diagnostics;
use crate::expr::is_untyped_integer;
use crate::model::shape::{Shape, content_of, is_lazy, without_option};
use crate::model::{Computed, Field, Record, Role};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Error, Ident, Result, Type};

const NO_LENGTH: &str = "nothing says how long this is\n\
    give it `count`, `prefix`, `size`, `rest`, `terminator`, `until` or `chain`, \
    or name it in an earlier field's `count_of` or `size_of`";
const NO_ELEMENT_LENGTH: &str = "nothing says how long each element is\n\
    add `each(..)` with `count`, `prefix`, `size`, `terminator` or `until`";
const NO_LAZY_SIZE: &str = "a lazy value is passed over, and so needs a size in bytes\n\
    give it `size` or `rest`, or name it in an earlier field's `size_of`; a lazy list is a `LazyTable`";
const NO_CONDITION: &str = "nothing says when this is present\n\
    give it `if`, or name it in an earlier field's `presence_of`, or in an `offset_of` with `null`";
const NO_COMPUTATION: &str = "nothing says what this computes\n\
    give it `count_of`, `size_of`, `offset_of`, `end_of`, `next`, `presence_of`, `tag_of`, `checksum` or `calc`";

pub fn check(record: &Record<'_>, field: &Field<'_>, diagnostics: &mut Diagnostics) {
    if let Err(error) = check_field(record, field) {
        diagnostics.push(error);
    }
}

fn refuse(ty: &Type, message: impl std::fmt::Display) -> Result<()> {
    Err(Error::new_spanned(ty, message))
}

fn check_field(record: &Record<'_>, field: &Field<'_>) -> Result<()> {
    // The rule that seems to be missing may be the one that has a mistake.
    let may_be_described = record.fields[..field.index].iter().any(|earlier| matches!(earlier.role, Role::Broken));
    match (field.role, Shape::of(field.ty)) {
        _ if field.attrs.broken => Ok(()),
        (Role::Computed(_), Shape::Number(_) | Shape::Bool | Shape::Numbers) => {
            let ty = field.ty.to_token_stream();
            refuse(field.ty, format!("a computed field has the type `Auto<{ty}>`, so that it cannot go stale"))
        }
        (Role::Computed(Computed::Count(target)), _) if record.fields[target].attrs.has(Key::Via) => {
            Err(Error::new(field.span, "a field with `via` has no count of its own; use `size_of` or `prefix`"))
        }
        (Role::Computed(Computed::Count(target)), _) if record.fields[target].attrs.has(Key::Transform) => Err(
            Error::new(field.span, "packed bytes have no count; use `size_of = field`, or `*field` for their content"),
        ),
        (Role::Computed(Computed::Count(target)), _) if is_single(&record.fields[target]) => {
            let message = format!(
                "`{}` is a single value, and has no count; did you mean `size_of`?",
                record.fields[target].name
            );
            Err(Error::new(field.attrs.name(Key::CountOf).map_or(field.span, Ident::span), message))
        }
        (Role::Stored, Shape::Auto) => refuse(field.ty, NO_COMPUTATION),
        (Role::Stored, _) if field.attrs.has(Key::Bits) => check_width(field),
        (Role::Stored, _) if !may_be_described => {
            let has_length = field.sources.count.is_some() || field.is_sized() || field.attrs.has(Key::Transform);
            check_value(&field.attrs, field.ty, record.is_optional(field), has_length, NO_LENGTH)
        }
        _ => Ok(()),
    }
}

fn is_single(field: &Field<'_>) -> bool {
    matches!(field.wire_shape(), Shape::Number(_) | Shape::Bool) && !field.attrs.has_any(Key::LENGTHS)
}

/// Bits that the type cannot hold would be refused in every file that sets them.
fn check_width(field: &Field<'_>) -> Result<()> {
    match (field.wire_shape(), field.bits) {
        (Shape::Number(number), Some(bits)) if usize::from(bits.width) > number.bytes * 8 => {
            refuse(field.ty, format!("this type cannot hold {} bits", bits.width))
        }
        _ => Ok(()),
    }
}

fn check_value(attrs: &Attrs, ty: &Type, is_optional: bool, has_length: bool, no_length: &str) -> Result<()> {
    let is_opaque = attrs.has_any(Key::OPAQUE);
    match Shape::of(ty) {
        Shape::Option(_) if !is_optional && !is_opaque && !attrs.has(Key::Via) => return refuse(ty, NO_CONDITION),
        Shape::Option(_) | Shape::Other => {}
        _ if is_optional => return refuse(ty, "a field that may be absent must be an `Option`"),
        _ => {}
    }
    let mut ty = attrs.ty(Key::Via).unwrap_or_else(|| without_option(ty));
    if attrs.has(Key::Transform) {
        match (content_of(ty), Shape::of(ty)) {
            (Some(content), _) => ty = content,
            (None, Shape::Other) => return Ok(()),
            (None, _) => {
                return refuse(
                    ty,
                    format!("a field with a `transform` has the type `Packed<{}>`", ty.to_token_stream()),
                );
            }
        }
    }
    let shape = Shape::of(ty);
    let has_list_rule = attrs.has_any(Key::LENGTHS) || attrs.has_any(&[Key::Each, Key::Text, Key::Fill]);
    if is_opaque {
        return Ok(());
    }
    if matches!(ty, Type::Path(path) if ["usize", "isize"].iter().any(|name| path.path.is_ident(name))) {
        return refuse(ty, "its width depends on the machine; use a fixed width, or add `via = u32`");
    }
    match shape {
        Shape::Auto => {
            return refuse(ty, "only a field of its own can be computed; use the number's type, or a struct");
        }
        Shape::Option(_) => return refuse(ty, "one rule decides one `Option`; put this one in a struct of its own"),
        _ => {}
    }
    if is_lazy(ty) && (has_list_rule || !(has_length || attrs.has_any(&[Key::Size, Key::Rest]))) {
        return refuse(ty, NO_LAZY_SIZE);
    }
    if shape.is_sequence() && !has_length && !attrs.has_any(Key::LENGTHS) && !attrs.has_any(&[Key::Size, Key::Rest]) {
        return refuse(ty, no_length);
    }
    if has_list_rule && !shape.is_sequence() && !matches!(shape, Shape::Other | Shape::Numbers) {
        return refuse(ty, "a length rule needs a `Vec`, a `String`, `&[u8]` or `&str`");
    }
    check_element_rules(attrs, shape)?;
    check_terminator(attrs, shape)?;
    match (shape, ty) {
        (Shape::List(element), _) => check_element(attrs, element),
        (Shape::Other, Type::Array(array)) => check_element(attrs, &array.elem),
        _ => Ok(()),
    }
}

fn check_element(list: &Attrs, element: &Type) -> Result<()> {
    let none = Attrs::default();
    let rules = list.nested(Key::Each).unwrap_or(&none);
    check_value(rules, element, rules.has(Key::If), false, NO_ELEMENT_LENGTH)
}

/// These rules would be ignored.
fn check_element_rules(attrs: &Attrs, shape: Shape<'_>) -> Result<()> {
    match (attrs.get(Key::Tag), attrs.get(Key::Args), shape) {
        (Some(tag), ..) if shape.is_sequence() => {
            Err(Error::new(tag.span, "a list has no tag; for its elements write `each(tag = ..)`"))
        }
        (_, Some(args), Shape::Bytes | Shape::Text) => Err(Error::new(args.span, "bytes and text take no `args`")),
        _ => Ok(()),
    }
}

/// A bare number has the type of the elements, if they are numbers.
fn check_terminator(attrs: &Attrs, shape: Shape<'_>) -> Result<()> {
    let has_unit = match shape {
        Shape::List(element) => matches!(Shape::of(element), Shape::Number(_)),
        other => other.is_sequence(),
    };
    match attrs.expr(Key::Terminator) {
        Some(terminator) if !has_unit && is_untyped_integer(terminator) => {
            Err(Error::new(terminator.span(), "give this number its type, as in `0_u16`"))
        }
        _ => Ok(()),
    }
}
