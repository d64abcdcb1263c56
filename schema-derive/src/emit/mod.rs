//! Prints a plan as implementations. All logic that can live in the runtime does, under the name `__p`.

mod binrw;
mod codec;
mod context;
#[cfg(any(feature = "generate", test))]
mod editable;
mod enums;
mod findings;
#[cfg(any(feature = "generate", test))]
mod generate;
mod generics;
mod locals;
mod plain;
mod predict;
mod read;
mod read_number;
mod write;
mod write_number;

#[cfg(any(feature = "generate", test))]
pub use generate::generate;

use crate::lint::Finding;
use crate::model::shape::is_lent;
use crate::plan::{BitOrder, Body, Plan, Record};
use context::{Context, Direction};
use generics::Header;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Lifetime, Type};

/// The parts of a `Schema` implementation that depend on the body.
struct Parts {
    /// Statements that read the value, within its bit stream if it is one.
    read: TokenStream,
    write: TokenStream,
    /// Further items of the implementation.
    items: TokenStream,
    /// Further implementations.
    others: TokenStream,
}

pub fn schema(plan: &Plan<'_>, findings: &[Finding<'_>]) -> TokenStream {
    let header = Header::for_schema(plan);
    let Parts { read, write, items, others } = match &plan.body {
        Body::Struct(record) => struct_parts(plan, record, &header.de),
        Body::Enum(choice) => enums::parts(plan, choice, &header),
        // It stands in, so that no further errors appear where the type is used.
        Body::Broken(tag) => {
            let never = quote!(::core::unreachable!());
            let others = tag.map(|tag| enums::tagged(&header, tag, &never, &never, &never)).unwrap_or_default();
            let items = quote!(
                const SIZE: __p::Option<__p::usize> = __p::Some(1);
            );
            Parts { read: never.clone(), write: never, items, others }
        }
    };
    let (name, params, de) = (plan.input.ident.unraw().to_string(), params_type(plan, &static_lifetime()), &header.de);
    let (methods, borrowing) = methods(plan, &header, read, write);
    let replay = generics::borrowing_root(plan, &quote!('_)).map(|root| {
        quote!(const __REPLAY: __p::Option<__p::Replay> = __p::Some(|__reader, __order| __p::replay::<#root>(__reader, __order));)
    });
    let schema = header.implement(
        &quote!(__p::Schema<#de>),
        &quote!(type Params = #params; const __NAME: &'static __p::str = #name; #replay #items #methods),
    );
    let binrw = binrw::bridge(plan, &header);
    let findings = findings::findings(plan.input, findings);
    in_private_scope(plan, &quote!(#schema #borrowing #others #binrw #findings))
}

fn struct_parts(plan: &Plan<'_>, record: &Record<'_>, de: &Lifetime) -> Parts {
    let reading = Context { record, params: plan.params, de, direction: Direction::Read, unsettled: None };
    let writing = Context { direction: Direction::Write, ..reading };
    let (params, path) = (reading.bind_params(), quote!(Self));
    let (read, write, pattern) = (reading.read(&path), writing.write(), writing.pattern(&path));
    let (size, takes_bytes) = (reading.total_size(record.size.as_deref()), record.takes_bytes);
    let (plain, carry) = (record.may_be_plain.then(|| reading.plain_items()), carry(&params, writing.carry_arm(&path)));
    let direct = (!record.may_be_plain && !record.may_defer()).then(|| {
        quote!(
            const __MAY_DEFER: __p::bool = false;
        )
    });
    let [read_start, write_start] =
        [quote!(__reader.position()), quote!(__p::mark(__writer))].map(|here| reading.edge(quote!(__start), here));
    Parts {
        read: quote!(#read_start #params #read),
        write: quote!(#write_start #params let #pattern = self; #write),
        items: quote! {
            const SIZE: __p::Option<__p::usize> = #size;
            const __TAKES_BYTES: __p::bool = #takes_bytes;
            #direct
            #plain
            #carry
        },
        others: TokenStream::new(),
    }
}

/// The methods of `Schema` around `read` and `write`, and `Borrowing` if the type needs it.
fn methods(
    plan: &Plan<'_>,
    header: &Header,
    mut read: TokenStream,
    mut write: TokenStream,
) -> (TokenStream, Option<TokenStream>) {
    let de = &header.de;
    let pair = |[read_name, write_name]: [TokenStream; 2],
                params: TokenStream,
                read: &TokenStream,
                write: &TokenStream| {
        quote! {
            #[inline]
            fn #read_name(__reader: &mut __p::Reader<#de>, __mode: impl __p::Mode, __params: #params) -> __p::Result<Self> { #read }

            #[inline]
            fn #write_name(&self, __writer: &mut __p::Writer, __order: __p::Order, __params: #params) -> __p::Result<()> { #write }
        }
    };
    let borrowing = plan.borrows.then(|| {
        let (lifetime, names) = (lent_lifetime(), [quote!(read_lent), quote!(write_lent)]);
        let (lent, methods) = (params_type(plan, &lifetime), pair(names, quote!(Self::Lent), &read, &write));
        read = quote!(<Self as __p::Borrowing<#de, 'static>>::read_lent(__reader, __mode, __params));
        write = quote!(<Self as __p::Borrowing<#de, 'static>>::write_lent(self, __writer, __order, __params));
        header
            .with_lifetime(&lifetime)
            .implement(&quote!(__p::Borrowing<#de, #lifetime>), &quote!(type Lent = #lent; #methods))
    });
    let (whole, params) = ([quote!(__read), quote!(__write)], quote!(Self::Params));
    let order = match plan.stream {
        Some(BitOrder::MsbFirst) => quote!(__p::BitOrder::MsbFirst),
        Some(BitOrder::LsbFirst) => quote!(__p::BitOrder::LsbFirst),
        None => return (pair(whole, params, &read, &write), borrowing),
    };
    let part = pair(
        [quote!(__read_bits), quote!(__write_bits)],
        params.clone(),
        &quote!(__p::join_read_stream(__reader, #order)?; #read),
        &quote!(__p::join_written_stream(__writer, #order)?; #write),
    );
    let whole = pair(
        whole,
        params,
        &quote!(__p::read_bit_stream(__reader, #order, |__reader| <Self as __p::Schema<#de>>::__read_bits(__reader, __mode, __params))),
        &quote!(__p::write_bit_stream(__writer, #order, |__writer| <Self as __p::Schema<#de>>::__write_bits(self, __writer, __order, __params))),
    );
    (quote!(const __BITS: __p::Option<__p::BitOrder> = __p::Some(#order); #whole #part), borrowing)
}

/// The items that pass parameters on to the next element, if any of `arms` changes them.
fn carry(bind_params: &TokenStream, arms: impl IntoIterator<Item = TokenStream>) -> Option<TokenStream> {
    let arms: Vec<_> = arms.into_iter().collect();
    (!arms.is_empty()).then(|| {
        quote! {
            const __CARRIES: __p::bool = true;

            fn __carry(&self, __next: &mut Self::Params) -> __p::Result<()> {
                let __params = __p::Clone::clone(&*__next);
                #bind_params
                match self { #(#arms)* _ => {} }
                __p::Ok(())
            }
        }
    })
}

fn static_lifetime() -> Lifetime {
    Lifetime::new("'static", Span::call_site())
}

fn lent_lifetime() -> Lifetime {
    Lifetime::new("'__lent", Span::call_site())
}

/// `()`, the one type, or a tuple. References that have no lifetime get `lifetime`.
fn params_type(plan: &Plan<'_>, lifetime: &Lifetime) -> TokenStream {
    let types = plan.params.iter().map(|param| match &param.ty {
        Type::Reference(reference) if is_lent(&param.ty) => {
            syn::TypeReference { lifetime: Some(lifetime.clone()), ..reference.clone() }.into_token_stream()
        }
        other => other.into_token_stream(),
    });
    if plan.params.len() == 1 { types.collect() } else { quote!((#(#types),*)) }
}

fn in_private_scope(plan: &Plan<'_>, items: &TokenStream) -> TokenStream {
    let runtime = plan.runtime.map_or_else(|| quote!(::byteloom), ToTokens::to_token_stream);
    // Rewritten expressions keep the user's spans, so lints would blame the user for our spelling of them.
    quote! {
        #[allow(unused, clippy::all, clippy::pedantic)]
        const _: () = {
            use #runtime::__private::{self as __p, CheckedIndex as _};
            #items
        };
    }
}
