//! Constant sizes, as far as attributes can tell them. The rest is for the types to say.

use super::shape::Shape;
use super::{Field, Record, Role};
use crate::attr::{Attrs, Key};
use crate::expr;
use syn::{Expr, Type};

/// One term of a size.
#[derive(Clone, Copy)]
pub enum Size<'a> {
    Bytes(usize),
    Magic(&'a Expr),
    /// That of a schema type, if it has one.
    Of(&'a Type),
    /// That of the number of this computed field.
    Number(&'a Type),
    /// That of the bits of this flag set.
    Flags(&'a Type),
}

/// The bytes of a struct or a variant.
pub fn of_record<'a>(record: &'a Record<'a>, attrs: &'a Attrs) -> Option<Vec<Size<'a>>> {
    let fields: Vec<_> = record.fields.iter().map(|field| of_field(record, field)).collect::<Option<_>>()?;
    (!record.is_stream).then(|| magic(attrs).into_iter().chain(fields.concat()).collect())
}

/// The bytes that `field` takes at its own place, with its magic and padding.
pub fn of_field<'a>(record: &Record<'_>, field: &'a Field<'a>) -> Option<Vec<Size<'a>>> {
    if !record.may_be_inline(field) {
        return Some(Vec::new());
    }
    let varies = field.attrs.has_any(&[Key::Align, Key::AlignAfter]) || field.attrs.is_word(Key::Padding, "optional");
    if varies || record.is_stream || record.is_decided(field) || field.sources.offset.is_some() {
        return None;
    }
    let pads = field.attrs.among(&[Key::Pad, Key::PadAfter]).map(|pad| constant(expr::integer(pad.exprs().first()?)?));
    pads.chain(magic(&field.attrs).map(Some)).chain([of_value(field)]).collect()
}

pub fn magic(attrs: &Attrs) -> Option<Size<'_>> {
    attrs.expr(Key::Magic).map(Size::Magic)
}

fn constant<'a>(bytes: i128) -> Option<Size<'a>> {
    bytes.try_into().ok().map(Size::Bytes)
}

/// The bytes of `field` itself, when it is present.
pub fn of_value<'a>(field: &'a Field<'a>) -> Option<Size<'a>> {
    let attrs = &field.attrs;
    if let Some(bits) = field.bits {
        return constant(if bits.leader == field.index { bits.group_bytes.into() } else { 0 });
    }
    if let Some(size) = attrs.expr(Key::Size) {
        return constant(expr::integer(size)?);
    }
    if attrs.has(Key::Transform) || attrs.expr(Key::FromEnd).is_some() {
        return None;
    }
    if let Some(count) = attrs.expr(Key::Count) {
        return constant(expr::integer(count)?.checked_mul(unit_size(field)?)?);
    }
    let has_rule =
        attrs.has_any(Key::LENGTHS) || attrs.has_any(Key::OPAQUE) || attrs.has_any(&[Key::Rest, Key::Tag, Key::Each]);
    match field.role {
        Role::KeptPadding | Role::Broken => constant(0),
        Role::Computed(_) => Some(Size::Number(field.ty)),
        Role::Region => None,
        _ if has_rule || field.sources.all().next().is_some() || field.wire_shape().is_sequence() => None,
        _ if matches!(field.wire_shape(), Shape::Box) => None,
        _ if attrs.has(Key::Flags) => Some(Size::Flags(field.ty)),
        _ => Some(Size::Of(attrs.ty(Key::Via).unwrap_or(field.ty))),
    }
}

/// The size of one element, if it is a number. To ask any other type could be to ask about the type itself.
fn unit_size(field: &Field<'_>) -> Option<i128> {
    match field.wire_shape() {
        _ if field.attrs.has(Key::Each) => None,
        Shape::Bytes | Shape::Text => Some(if field.attrs.is_word(Key::Text, "utf16") { 2 } else { 1 }),
        Shape::List(element) => match Shape::of(element) {
            Shape::Number(number) => number.bytes.try_into().ok(),
            _ => None,
        },
        _ => None,
    }
}
