//! Whether attributes show that a rewrite gives back every byte that was read. In doubt they do not.

use super::{Adapter, Codec, Encoding, Fault, Field, Form, Kind, Length, Number, Record, Rule, Step};
use crate::expr;
use quote::ToTokens;
use syn::{Lit, Type};

/// The types that have one form on the wire for each value.
const CANONICAL: &[&str] =
    &["bool", "u8", "i8", "u16", "i16", "U24", "I24", "u32", "i32", "u64", "i64", "Vlq", "Leb128", "Sleb128", "Id"];

fn words(ty: &Type) -> Vec<String> {
    let text = ty.to_token_stream().to_string();
    text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).map(String::from).collect()
}

pub fn is_canonical(ty: &Type) -> bool {
    words(ty).iter().all(|word| matches!(&**word, "byteloom" | "Auto") || CANONICAL.contains(&&**word))
}

fn names(ty: &Type, wanted: &str) -> bool {
    words(ty).iter().any(|name| name == wanted)
}

impl Record<'_> {
    /// It speaks for its own rules. The types of its fields speak for themselves.
    pub fn is_lossless(&self) -> bool {
        let skips_bytes = |step: &Step<'_>| matches!(step, Step::Pad { is_checked: false, .. });
        !self.is_stream && !self.steps.iter().any(skips_bytes) && self.fields.iter().all(Field::is_lossless)
    }
}

impl Field<'_> {
    fn is_lossless(&self) -> bool {
        let is_own = match &self.kind {
            Kind::Number(number) => number.is_lossless(self.ty),
            Kind::Value(codec) => codec.is_lossless(self.ty),
            Kind::Grouped(_, adapter) => matches!(adapter, None | Some(Adapter::Flags)),
            _ => true,
        };
        // A hint stands in for the generator of the field's type, which then cannot speak.
        let is_seen = self.hint.is_none() || is_canonical(self.ty);
        is_own && is_seen && self.target.as_ref().is_none_or(|target| target.region.is_some())
    }
}

impl Number<'_> {
    fn is_lossless(&self, ty: &Type) -> bool {
        match self.rule {
            Rule::Presence(_) => names(ty, "bool") || matches!(self.form, Form::Grouped(bits) if bits.width == 1),
            _ if names(ty, "Kept") => true,
            Rule::Offset(_) | Rule::Next(_) => is_canonical(ty),
            _ => is_canonical(ty) && self.fault == Fault::Error && self.null.is_none(),
        }
    }
}

impl Codec<'_> {
    /// `ty` is that of the whole field.
    fn is_lossless(&self, ty: &Type) -> bool {
        match self {
            Self::Opaque { .. } | Self::Adapted(Adapter::Via(_) | Adapter::Functions(..), ..) => false,
            Self::Region { .. } => names(ty, "KeptRegion"),
            Self::Raw(length, encoding) => length.is_lossless() && !matches!(encoding, Encoding::Custom(_)),
            Self::List(length, element) => {
                let sorts = ["BTreeSet", "HashSet", "BTreeMap", "HashMap"].iter().any(|name| names(ty, name));
                let keeps_order = !sorts && (names(ty, "Vec") || names(ty, "VecDeque") || matches!(ty, Type::Array(_)));
                let is_seen = element.hint.is_none() || element.ty.is_some_and(is_canonical);
                keeps_order && is_seen && length.is_lossless() && element.codec.is_lossless(ty)
            }
            Self::Transformed { content: inner, .. }
            | Self::Adapted(Adapter::Flags, _, inner)
            | Self::Nullable(_, inner)
            | Self::Origin(inner)
            | Self::Whole(inner)
            | Self::Within(_, inner)
            | Self::Rest(_, inner)
            | Self::When(_, inner)
            | Self::IfAny(inner) => inner.is_lossless(ty),
            Self::Item(_)
            | Self::Streamed(_)
            | Self::Width(..)
            | Self::Lent { .. }
            | Self::MaybeLent(..)
            | Self::Body { .. }
            | Self::Bits(_)
            | Self::Padding { .. } => true,
        }
    }
}

impl Length<'_> {
    fn is_lossless(&self) -> bool {
        match self {
            Self::Prefix { ty, .. } => is_canonical(ty),
            Self::Chain { is_target } => *is_target,
            // What follows a NUL is dropped.
            Self::Filled { fill, .. } => matches!(expr::literal(fill.expr), Some(Lit::Byte(byte)) if byte.value() != 0),
            _ => true,
        }
    }
}
