//! Finds rules that are well formed and yet cannot be met, by some values or by all.
//!
//! A finding is an error only if no value of the type could be read or written.

mod layout;
mod numbers;
mod variants;

use crate::attr::Key;
use crate::model::{self, Container, Field};
use crate::plan::{self, Plan, Size};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, Type};

pub struct Finding<'a> {
    /// The user's tokens that it is about.
    pub tokens: TokenStream,
    pub message: String,
    pub is_error: bool,
    pub trigger: Trigger<'a>,
}

/// When a finding holds. Only the compiler knows the types, so it decides.
pub enum Trigger<'a> {
    Always,
    /// The number does not fit the holder.
    Outside(i128, Holder<'a>),
    /// Some results of the algorithm do not fit the holder.
    SumOutside(&'a Expr, Holder<'a>),
    /// Each of these sizes has a term that is not constant.
    AllVary(Vec<Vec<Size<'a>>>),
}

/// A computed field: its type, and its width in bits if a rule narrows it.
pub struct Holder<'a> {
    pub ty: &'a Type,
    pub bits: Option<u8>,
}

impl<'a> Finding<'a> {
    fn warning(tokens: impl ToTokens, message: impl Into<String>) -> Self {
        Self { tokens: tokens.into_token_stream(), message: message.into(), is_error: false, trigger: Trigger::Always }
    }

    fn error_if(self, is_error: bool) -> Self {
        Self { is_error, ..self }
    }

    fn when(self, trigger: Trigger<'a>) -> Self {
        Self { trigger, ..self }
    }
}

/// A struct or a variant being looked at.
#[derive(Clone, Copy)]
struct Subject<'a> {
    record: &'a model::Record<'a>,
    steps: &'a [plan::Step<'a>],
    /// Whether its type has no other variant.
    is_alone: bool,
}

impl Subject<'_> {
    /// Whether every value of the type has `field`.
    fn always_has(&self, field: &Field<'_>) -> bool {
        let has_loose_offset = field.sources.offset.is_some_and(|offset| self.record.fields[offset].attrs.has(Key::If));
        self.is_alone && !self.record.is_optional(field) && !has_loose_offset
    }
}

pub fn lint<'a>(container: &'a Container<'a>, plan: &'a Plan<'a>) -> Vec<Finding<'a>> {
    let mut findings = Vec::new();
    let planned: Vec<_> = match &plan.body {
        plan::Body::Struct(record) => vec![record],
        plan::Body::Enum(choice) => choice.variants.iter().map(|variant| &variant.record).collect(),
        plan::Body::Broken(_) => return findings,
    };
    if let model::Body::Enum(all) = &container.body {
        variants::lint(container, all, &mut findings);
    }
    for ((record, _), plan::Record { steps, .. }) in container.records().into_iter().zip(&planned) {
        let subject = Subject { record, steps, is_alone: planned.len() == 1 };
        for field in &record.fields {
            numbers::lint(subject, field, &mut findings);
            layout::lint(subject, field, &mut findings);
        }
    }
    findings
}
