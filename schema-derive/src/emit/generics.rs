//! The generics and bounds of an `impl`.

use crate::plan::{Bound, Bounds, Plan};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime};

pub struct Header {
    /// The input's lifetime.
    pub de: Lifetime,
    /// With a comma after each.
    pub generics: TokenStream,
    pub self_type: TokenStream,
    /// With a comma after each.
    pub predicates: TokenStream,
}

impl Header {
    pub fn for_schema(plan: &Plan<'_>) -> Self {
        let de = Lifetime::new("'de", Span::call_site());
        let generics = &plan.input.generics;
        let mut header = Self::plain(plan, de.clone());
        let borrowed: Vec<_> =
            generics.lifetimes().map(|param| &param.lifetime).filter(|lifetime| **lifetime != de).collect();
        if borrowed.len() == generics.lifetimes().count() {
            let own = &header.generics;
            header.generics = quote!(#de, #own);
        }
        header.predicates.extend(quote!(#(#de: #borrowed,)*));
        let bounds = schema_bounds(plan, &de);
        header.predicates.extend(quote!(#(#bounds,)*));
        header
    }

    /// With `is_owned`, the bounds hold for any input. Otherwise they hold for one that lives for ever.
    #[cfg(any(feature = "generate", test))]
    pub fn for_generate(plan: &Plan<'_>, is_owned: bool) -> Self {
        let mut header = Self::bounding_parts(plan, &quote!(__p::Drawn));
        let any = Lifetime::new("'de", Span::call_site());
        let bounds = schema_bounds(plan, &any);
        let bounds =
            if is_owned { quote!(#(for<#any> #bounds,)*) } else { rename_de(quote!(#(#bounds,)*), &header.de.ident) };
        header.predicates.extend(bounds);
        header
    }

    /// With `bound` on each type parameter that is read.
    #[cfg(any(feature = "generate", test))]
    pub fn bounding_parts(plan: &Plan<'_>, bound: &TokenStream) -> Self {
        let mut header = Self::plain(plan, Lifetime::new("'static", Span::call_site()));
        let bounds = schema_bounds(plan, &header.de);
        let is_read = |param: &&Ident| bounds.iter().any(|bound| starts_with(bound, param));
        let parts = plan.input.generics.type_params().map(|param| &param.ident).filter(is_read);
        header.predicates.extend(quote!(#(#parts: #bound,)*));
        header
    }

    /// With the type's own generics only.
    pub fn plain(plan: &Plan<'_>, de: Lifetime) -> Self {
        let (name, generics) = (&plan.input.ident, &plan.input.generics);
        let params = generics.params.iter().cloned().map(|mut param| {
            match &mut param {
                GenericParam::Type(param) => (param.eq_token, param.default) = (None, None),
                GenericParam::Const(param) => (param.eq_token, param.default) = (None, None),
                GenericParam::Lifetime(_) => {}
            }
            param
        });
        let (_, arguments, _) = generics.split_for_impl();
        let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        Self {
            de,
            generics: quote!(#(#params,)*),
            self_type: quote!(#name #arguments),
            predicates: quote!(#(#predicates,)*),
        }
    }

    pub fn with_lifetime(&self, lifetime: &Lifetime) -> Self {
        let Self { de, generics, self_type, predicates } = self;
        Self {
            de: de.clone(),
            generics: quote!(#lifetime, #generics),
            self_type: self_type.clone(),
            predicates: predicates.clone(),
        }
    }

    pub fn implement(&self, trait_name: &TokenStream, items: &TokenStream) -> TokenStream {
        let Self { generics, self_type, predicates, .. } = self;
        quote! {
            #[automatically_derived]
            impl<#generics> #trait_name for #self_type where #predicates { #items }
        }
    }
}

/// The type with `lifetime` for each of its own, if it borrows, and needs no parameter or other generic to be read.
pub fn borrowing_root(plan: &Plan<'_>, lifetime: &TokenStream) -> Option<TokenStream> {
    let (name, generics) = (&plan.input.ident, &plan.input.generics);
    let lifetimes: Vec<_> = generics.lifetimes().map(|_| lifetime).collect();
    let is_root = plan.params.is_empty() && !lifetimes.is_empty() && lifetimes.len() == generics.params.len();
    is_root.then(|| quote!(#name<#(#lifetimes),*>))
}

fn schema_bounds(plan: &Plan<'_>, de: &Lifetime) -> Vec<TokenStream> {
    let inferred = |(param, bound): &(&Ident, Bound)| match *bound {
        Bound::Schema { is_tagged, has_params } => {
            let (bound, params) =
                (if is_tagged { quote!(Tagged) } else { quote!(Schema) }, (!has_params).then(|| quote!(, Params = ())));
            quote!(#param: __p::#bound<#de #params>)
        }
        Bound::Owned => quote!(#param: __p::OwnedSchema),
        Bound::Number => quote!(#param: __p::Number + __p::Schema<#de, Params = ()>),
    };
    match &plan.bounds {
        Bounds::Stated(bounds) => bounds.iter().map(ToTokens::to_token_stream).collect(),
        Bounds::Inferred(bounds) => bounds.iter().map(inferred).collect(),
    }
}

#[cfg(any(feature = "generate", test))]
fn starts_with(bound: &TokenStream, param: &Ident) -> bool {
    matches!(bound.clone().into_iter().next(), Some(TokenTree::Ident(first)) if first == *param)
}

/// Replaces the lifetime `'de`.
pub fn rename_de(tokens: TokenStream, name: &Ident) -> TokenStream {
    rename_lifetimes(tokens, &|lifetime| lifetime == "de", name)
}

/// Gives `name` to each lifetime that `is_replaced`.
pub fn rename_lifetimes(tokens: TokenStream, is_replaced: &dyn Fn(&Ident) -> bool, name: &Ident) -> TokenStream {
    let mut after_quote = false;
    let renamed = tokens.into_iter().map(|token| {
        let is_lifetime =
            std::mem::replace(&mut after_quote, matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\''));
        match token {
            TokenTree::Ident(ident) if is_lifetime && is_replaced(&ident) => name.to_token_stream(),
            TokenTree::Group(group) => {
                let mut renamed = Group::new(group.delimiter(), rename_lifetimes(group.stream(), is_replaced, name));
                renamed.set_span(group.span());
                renamed.into_token_stream()
            }
            other => other.into_token_stream(),
        }
    });
    renamed.collect()
}
