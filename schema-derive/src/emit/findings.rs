//! Prints findings as constants, which `cargo check` evaluates.
//!
//! Stable Rust gives a macro one way to warn: to use something deprecated, with the user's span.

use super::codec::optional;
use super::context::total_size;
use super::generics::rename_lifetimes;
use super::static_lifetime;
use crate::lint::{Finding, Holder, Trigger};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Attribute, DeriveInput};

pub fn findings(input: &DeriveInput, findings: &[Finding<'_>]) -> TokenStream {
    // Lint levels on a type do not reach what is derived from it.
    let levels: Vec<_> = input.attrs.iter().filter(|attribute| allows_deprecated(attribute)).collect();
    let constants = findings.iter().filter_map(|finding| {
        let (holds, message, span) = (condition(input, &finding.trigger)?, &finding.message, finding.tokens.span());
        let report = match (finding.is_error, &finding.trigger) {
            (true, Trigger::Always) => {
                return Some(syn::Error::new_spanned(&finding.tokens, message).into_compile_error());
            }
            (true, _) => {
                let fail = quote_spanned!(span=> ::core::panic!("{}", #message));
                quote!(if __HOLDS { #fail })
            }
            (false, _) => {
                let warning = Ident::new("WARNING", span);
                let usage = quote_spanned!(span=> Schema::<__HOLDS>::#warning);
                quote! {
                    struct Schema<const HOLDS: __p::bool>;
                    impl Schema<true> { #[deprecated(note = #message)] const WARNING: () = (); }
                    impl Schema<false> { const WARNING: () = (); }
                    #usage
                }
            }
        };
        Some(quote!(#(#levels)* const _: () = { const __HOLDS: __p::bool = #holds; { #report } };))
    });
    constants.collect()
}

fn allows_deprecated(attribute: &Attribute) -> bool {
    let names_it = |list: &syn::MetaList| mentions_any(list.tokens.clone(), &|name| name == "deprecated");
    attribute.path().is_ident("allow") && attribute.meta.require_list().is_ok_and(names_it)
}

/// A constant `bool`, unless it depends on the type's own generics.
fn condition(input: &DeriveInput, trigger: &Trigger<'_>) -> Option<TokenStream> {
    let holds = match trigger {
        Trigger::Always => quote!(true),
        Trigger::Outside(number, holder) => {
            let capacity = capacity(holder);
            quote!(!#capacity.holds(#number))
        }
        Trigger::SumOutside(algorithm, holder) => {
            let capacity = capacity(holder);
            quote!(!#capacity.holds_sums(|| __p::Sums::of(&#algorithm).width()))
        }
        Trigger::AllVary(sizes) => {
            let sizes = sizes.iter().map(|terms| total_size(Some(terms), &static_lifetime()));
            quote!(true #(&& #sizes.is_none())*)
        }
    };
    let generics = &input.generics;
    let is_generic = |name: &Ident| {
        name == "Self"
            || generics.type_params().any(|param| param.ident == *name)
            || generics.const_params().any(|param| param.ident == *name)
    };
    let is_own = |name: &Ident| generics.lifetimes().any(|param| param.lifetime.ident == *name);
    (!mentions_any(holds.clone(), &is_generic))
        .then(|| rename_lifetimes(holds, &is_own, &Ident::new("static", Span::call_site())))
}

fn capacity(Holder { ty, bits }: &Holder<'_>) -> TokenStream {
    let bits = optional(bits.map(ToTokens::into_token_stream));
    quote!(__p::Capacity::of::<<#ty as __p::Computed>::Wire>(#bits))
}

fn mentions_any(tokens: TokenStream, is_wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(name) => is_wanted(&name),
        TokenTree::Group(group) => mentions_any(group.stream(), is_wanted),
        _ => false,
    })
}
