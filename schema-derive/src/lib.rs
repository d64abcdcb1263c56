//! The derive macros of Byteloom. Use them through the `byteloom` crate, which documents them.
//!
//! The stages are flat: `attr` parses, `model` links fields to one another, `check` finds mistakes, `plan` decides
//! every step, `lint` finds rules that cannot be met, and `emit` prints the plan as a reader, a writer and a generator.
#![forbid(unsafe_code)]
#![deny(missing_docs)]
// A plan also holds what only the generator prints.
#![cfg_attr(not(feature = "generate"), allow(dead_code))]

mod attr;
mod check;
mod diagnostics;
mod emit;
mod expr;
mod lint;
mod model;
mod plan;
#[cfg(test)]
mod tests;

use diagnostics::Diagnostics;
use model::Container;
use plan::Plan;
use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Derives a reader and a writer from `#[schema(..)]` attributes.
#[proc_macro_derive(Schema, attributes(schema))]
pub fn derive_schema(input: TokenStream) -> TokenStream {
    expand_schema(&parse_macro_input!(input as DeriveInput)).into()
}

/// Derives a generator of valid values from the same `#[schema(..)]` attributes.
#[cfg(feature = "generate")]
#[proc_macro_derive(Generate, attributes(schema))]
pub fn derive_generate(input: TokenStream) -> TokenStream {
    expand_generate(&parse_macro_input!(input as DeriveInput)).into()
}

fn expand_schema(input: &DeriveInput) -> proc_macro2::TokenStream {
    let (container, errors) = analyse(input);
    let plan = Plan::new(&container, errors.is_none());
    let code = emit::schema(&plan, &lint::lint(&container, &plan));
    errors.map(syn::Error::into_compile_error).into_iter().chain([code]).collect()
}

#[cfg(any(feature = "generate", test))]
fn expand_generate(input: &DeriveInput) -> proc_macro2::TokenStream {
    let (container, errors) = analyse(input);
    // `Schema` has reported the same mistakes.
    emit::generate(&Plan::new(&container, errors.is_none()))
}

fn analyse(input: &DeriveInput) -> (Container<'_>, Option<syn::Error>) {
    let mut diagnostics = Diagnostics::default();
    let container = Container::new(input, &mut diagnostics);
    check::check(&container, &mut diagnostics);
    (container, diagnostics.finish())
}
