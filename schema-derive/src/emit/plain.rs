//! The fast path of a struct for which any bytes of the right size are a value.

use super::context::Context;
use super::locals::Local;
use crate::plan::Field;
use proc_macro2::TokenStream;
use quote::quote;

impl Context<'_> {
    pub fn plain_items(&self) -> TokenStream {
        let de = self.de;
        let parts = self.record.fields.iter().map(|field @ Field { ty, .. }| match field.group() {
            Some(bits) if bits.group_bytes > 1 => quote!(__p::Plain::Ordered),
            Some(_) => quote!(__p::Plain::Free),
            None => quote!(<#ty as __p::Schema<#de>>::__PLAIN),
        });
        let own_order = self.record.leading_order.as_ref().map(|order| order.value());
        let with_own_order = own_order.as_ref().map(|_| quote!(.with_own_order()));
        let own_order = own_order.map(|order| quote!(let __order = #order;));
        let (loads, stores) =
            (self.record.fields.iter().map(load), self.record.fields.iter().map(|field| self.store(field)));
        let (value, copies) = (self.pattern(&quote!(Self)), self.record.fields.iter().map(copy));
        quote! {
            const __PLAIN: __p::Plain = __p::Plain::all(&[#(#parts),*]) #with_own_order;

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[cfg_attr(debug_assertions, inline)]
            fn __load(mut __bytes: &[__p::u8], __order: __p::ByteOrder) -> Self {
                #own_order
                #(#loads)*
                #value
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[cfg_attr(debug_assertions, inline)]
            fn __store(&self, mut __bytes: &mut [__p::u8], __order: __p::ByteOrder) -> __p::bool {
                #own_order
                #(#copies)*
                let mut __fits = true;
                #(#stores)*
                __fits
            }
        }
    }

    fn store(&self, field: &Field<'_>) -> TokenStream {
        let value = Local::Value.of(field.id);
        let Some(bits) = field.group() else {
            return quote!(__fits &= __p::store_next(#value, &mut __bytes, __order););
        };
        let (len, shift, width) = (usize::from(bits.group_bytes), bits.shift, bits.width);
        let next_leader = self.record.fields.get(field.id.0 + 1).and_then(Field::group).map(|next| next.leader);
        let open = (bits.leader == field.id.0).then(|| quote!(let mut __group = 0;));
        let close = (next_leader != Some(bits.leader))
            .then(|| quote!(__p::store_group::<#len>(__group, &mut __bytes, __order);));
        quote!(#open __fits &= __p::insert(&mut __group, *#value, #shift, #width); #close)
    }
}

/// Numbers are all loaded before any is stored, so that the compiler need not fear overlap and can swap several at once.
fn copy(field: &Field<'_>) -> TokenStream {
    let (value, member) = (Local::Value.of(field.id), &field.member);
    if field.is_number { quote!(let #value = &{ self.#member };) } else { quote!(let #value = &self.#member;) }
}

fn load(field: &Field<'_>) -> TokenStream {
    let value = Local::Value.of(field.id);
    let Some(bits) = field.group() else { return quote!(let #value = __p::load_next(&mut __bytes, __order);) };
    let (len, shift, width) = (usize::from(bits.group_bytes), bits.shift, bits.width);
    let open =
        (bits.leader == field.id.0).then(|| quote!(let __group = __p::load_group::<#len>(&mut __bytes, __order);));
    quote!(#open let #value = __p::extract(__group, #shift, #width);)
}
