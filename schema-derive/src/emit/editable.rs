//! Lets the harness edit a value one field at a time.

use super::enums::path;
use super::locals::Local;
use crate::plan::{Body, Field, Kind, Record};
use proc_macro2::TokenStream;
use quote::quote;

/// The items of an `impl Editable`.
pub fn items(body: &Body<'_>) -> TokenStream {
    let (edits, questions): (Vec<_>, Vec<_>) = match body {
        Body::Struct(record) => vec![arms(&quote!(Self), record)],
        Body::Enum(choice) => choice.variants.iter().map(|variant| arms(&path(variant), &variant.record)).collect(),
        Body::Broken(_) => Vec::new(),
    }
    .into_iter()
    .unzip();
    quote! {
        fn __edit(&mut self, __spare: &mut Self, __editor: &mut __p::Editor) {
            use __p::Opaque as _;
            match (&mut *self, &mut *__spare) {
                #(#edits)*
                _ => __editor.replace(self, __spare),
            }
        }

        fn __holds_layout(&self) -> __p::bool {
            use __p::Opaque as _;
            match self {
                #(#questions)*
                _ => false,
            }
        }
    }
}

fn arms(path: &TokenStream, record: &Record<'_>) -> (TokenStream, TokenStream) {
    let is_free = |field: &&Field<'_>| !matches!(field.kind, Kind::Number(_) | Kind::Skipped(_) | Kind::Anchor(_));
    let fields: Vec<_> = record.fields.iter().filter(is_free).collect();
    let (count, positions) = (fields.len(), 0..fields.len());
    let members: Vec<_> = fields.iter().map(|field| field.member).collect();
    let own: Vec<_> = fields.iter().map(|field| Local::Value.of(field.id)).collect();
    let spare: Vec<_> = fields.iter().map(|field| Local::SpareValue.of(field.id)).collect();
    let pattern = quote!(#path { #(#members: #own,)* .. });
    let edit = quote! {
        (#pattern, #path { #(#members: #spare,)* .. }) => match __editor.field(#count) {
            #(#positions => __p::part(&*#own).edit(#own, #spare, __editor),)*
            _ => {}
        },
    };
    (edit, quote!(#pattern => false #(|| __p::part(#own).holds_layout(#own))*,))
}
