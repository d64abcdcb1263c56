//! The fields of a struct or a variant, and questions about how they depend on one another.

use super::shape::Shape;
use super::{Computed, Field, Role, Sources, bits, links};
use crate::attr::{Attrs, Key, Place};
use crate::diagnostics::Diagnostics;
use crate::expr::{self, mentions};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Expr, Ident, Lit, Member};

#[derive(Default)]
pub struct Record<'a> {
    pub fields: Vec<Field<'a>>,
    /// Whether its type has `bits`.
    pub is_stream: bool,
}

/// When the writer knows a field's value.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub enum Known {
    /// From the start.
    Early,
    /// Once its struct is written.
    Late,
    /// Only after that.
    Never,
}

fn description(attributes: &[Attribute]) -> String {
    let docs = attributes.iter().filter(|attribute| attribute.path().is_ident("doc"));
    let lines = docs.filter_map(|doc| match expr::literal(&doc.meta.require_name_value().ok()?.value)? {
        Lit::Str(line) => Some(line.value()),
        _ => None,
    });
    lines.collect::<Vec<_>>().join(" ").split_whitespace().collect::<Vec<_>>().join(" ")
}

impl<'a> Record<'a> {
    pub fn new(fields: &'a syn::Fields, outer: &Attrs, holds_tag: bool, diagnostics: &mut Diagnostics) -> Self {
        let fields = fields.iter().zip(fields.members()).enumerate().map(|(index, (field, member))| Field {
            index,
            name: field.ident.as_ref().map_or_else(|| index.to_string(), |ident| ident.unraw().to_string()),
            span: field.ident.as_ref().map_or_else(|| field.ty.span(), Ident::span),
            member,
            ty: &field.ty,
            description: description(&field.attrs),
            attrs: Attrs::parse(&field.attrs, Place::Field, diagnostics),
            role: if holds_tag && index == 0 { Role::Tag } else { Role::Stored },
            sources: Sources::default(),
            region: None,
            bits: None,
        });
        let mut record = Self { fields: fields.collect(), is_stream: outer.has(Key::Stream) };
        links::link(&mut record, diagnostics);
        if !record.is_stream && !outer.broken {
            bits::group(&mut record, outer.has(Key::LsbFirst), diagnostics);
        }
        record
    }

    /// What attributes call each field.
    pub fn names(&self) -> Vec<String> {
        self.fields.iter().map(|field| spelling(&field.member, &field.name)).collect()
    }

    pub fn find(&self, name: &Ident) -> Option<&Field<'a>> {
        let name = name.unraw().to_string();
        self.fields.iter().find(|field| match field.member {
            Member::Named(_) => field.name == name,
            Member::Unnamed(_) => name.strip_prefix('_') == Some(&field.name),
        })
    }

    /// The fields that `expr` uses, each with the name as written.
    pub fn mentioned(&self, expr: &Expr) -> Vec<(Ident, &Field<'a>)> {
        mentions(expr).into_iter().filter_map(|name| self.find(&name).map(|field| (name, field))).collect()
    }

    /// The fields that the given keys of `attrs` use.
    pub fn used_by(&self, attrs: &Attrs, wanted: &dyn Fn(Key) -> bool) -> Vec<usize> {
        let mut used = Vec::new();
        for (key, expr, _) in attrs.all_exprs() {
            if wanted(key) {
                self.mentioned(expr).iter().for_each(|(_, field)| used.push(field.index));
            }
        }
        used
    }

    /// The computed fields from which `field` is computed.
    pub fn inputs(&self, field: &Field<'_>) -> Vec<usize> {
        let mut inputs = self.used_by(&field.attrs, &|key| matches!(key, Key::Calc | Key::Unit | Key::Bias));
        inputs.retain(|&input| self.fields[input].computed().is_some());
        inputs
    }

    /// The computed fields, each after its inputs. Those in a cycle are left out.
    pub fn computing_order(&self) -> Vec<&Field<'a>> {
        let mut waiting: Vec<_> = self
            .fields
            .iter()
            .filter(|field| field.computed().is_some())
            .map(|field| (field, self.inputs(field)))
            .collect();
        let mut order: Vec<&Field<'_>> = Vec::new();
        let is_ready = |order: &[&Field<'_>], inputs: &[usize]| {
            inputs.iter().all(|&input| order.iter().any(|done| done.index == input))
        };
        while let Some(ready) = waiting.iter().position(|(_, inputs)| is_ready(&order, inputs)) {
            order.push(waiting.remove(ready).0);
        }
        order
    }

    pub fn known(&self, field: &Field<'_>) -> Known {
        let (mut pending, mut seen, mut latest) = (vec![field.index], vec![field.index], Known::Early);
        while let Some(index) = pending.pop() {
            latest = latest.max(self.known_by_itself(&self.fields[index]));
            if self.fields[index].computed().is_some() {
                let fresh: Vec<_> =
                    self.inputs(&self.fields[index]).into_iter().filter(|input| !seen.contains(input)).collect();
                seen.extend(&fresh);
                pending.extend(fresh);
            }
        }
        latest
    }

    fn known_by_itself(&self, field: &Field<'_>) -> Known {
        let is_placed_elsewhere =
            |target: usize| self.fields[target].region.as_ref().is_some_and(|region| self.find(region).is_none());
        match field.computed() {
            _ if field.is_conditional_number() => Known::Never,
            Some(Computed::Offset(target)) if is_placed_elsewhere(target) => Known::Never,
            Some(Computed::Size(_) | Computed::ContentSize(_) | Computed::Offset(_) | Computed::Distance(_)) => {
                Known::Late
            }
            Some(Computed::Next | Computed::Checksum(_) | Computed::ContentSum(_)) => Known::Never,
            _ => Known::Early,
        }
    }

    /// Whether the writer can evaluate `expr` only once the struct is written.
    pub fn is_late(&self, expr: &Expr) -> bool {
        self.mentioned(expr).into_iter().any(|(_, field)| self.known(field) != Known::Early)
    }

    /// Whether the offset of `field` has a null value.
    pub fn is_nullable(&self, field: &Field<'_>) -> bool {
        field.sources.offset.is_some_and(|offset| self.fields[offset].attrs.has(Key::Null))
    }

    /// Whether a condition or an earlier field says if `field` is present.
    pub fn is_decided(&self, field: &Field<'_>) -> bool {
        field.attrs.has(Key::If) || field.sources.presence.is_some() || self.is_nullable(field)
    }

    /// Whether a rule makes `field` an option: one of those, or a size that may be zero.
    pub fn is_optional(&self, field: &Field<'_>) -> bool {
        let is_bounded = field.is_sized() || field.attrs.expr(Key::FromEnd).is_some();
        let is_own_option =
            matches!(Shape::of(field.ty), Shape::Option(_)) && !field.attrs.has_any(&[Key::Via, Key::With, Key::Binrw]);
        self.is_decided(field) || (is_bounded && is_own_option)
    }

    /// Whether `field` can have bytes at its own place: it is inline, or `if` can leave its offset out.
    pub fn may_be_inline(&self, field: &Field<'_>) -> bool {
        field.is_inline() || field.sources.offset.is_some_and(|offset| self.fields[offset].is_conditional_number())
    }

    /// Whether any expression uses `field`. `own` are the attributes of the struct or the variant.
    pub fn is_mentioned(&self, field: &Field<'_>, own: &Attrs) -> bool {
        let mut all_attrs = self.fields.iter().map(|other| &other.attrs).chain([own]);
        all_attrs.any(|attrs| self.used_by(attrs, &|_| true).contains(&field.index))
    }
}

/// How attributes spell the field `name`: those of a tuple struct are `_0`, `_1` and so on.
pub fn spelling(member: &Member, name: &str) -> String {
    match member {
        Member::Named(_) => name.into(),
        Member::Unnamed(_) => format!("_{name}"),
    }
}
