//! `BinRead` and `BinWrite` for a type with `#[schema(binrw)]`.

use super::generics::{Header, rename_de};
use super::{params_type, static_lifetime};
use crate::plan::{Endianness, Plan};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub fn bridge(plan: &Plan<'_>, schema: &Header) -> Option<TokenStream> {
    let endianness = plan.binrw?;
    let mut header = Header::plain(plan, schema.de.clone());
    let (self_type, is_generic) = (&header.self_type, plan.input.generics.type_params().next().is_some());
    // A generic type's parameters may be spelt in terms of bounds that this `impl` lacks.
    let params = if is_generic {
        quote!(<#self_type as __p::Schema<'static>>::Params)
    } else {
        params_type(plan, &static_lifetime())
    };
    let params = rename_de(params, &Ident::new("static", Span::call_site()));
    let mut reading = Header::plain(plan, schema.de.clone());
    if is_generic {
        header.predicates.extend(quote!(Self: __p::Schema<'static>,));
        reading.generics.extend(quote!(__Params: __p::Clone,));
        reading.predicates.extend(quote!(Self: for<'__de> __p::Schema<'__de, Params = __Params>,));
    }
    let read_params = if is_generic { quote!(__Params) } else { params.clone() };
    let read = quote! {
        type Args<'__a> = #read_params;

        fn read_options<__R: __p::binrw::io::Read + __p::binrw::io::Seek>(
            __stream: &mut __R, __endian: __p::binrw::Endian, __args: Self::Args<'_>,
        ) -> __p::binrw::BinResult<Self> {
            __p::read_stream(__stream, __endian, __args)
        }
    };
    let write = quote! {
        type Args<'__a> = #params;

        fn write_options<__W: __p::binrw::io::Write + __p::binrw::io::Seek>(
            &self, __stream: &mut __W, __endian: __p::binrw::Endian, __args: Self::Args<'_>,
        ) -> __p::binrw::BinResult<()> {
            __p::write_stream(self, __stream, __endian, __args)
        }
    };
    // A stream has no bytes to lend.
    let is_owned = plan.input.generics.lifetimes().next().is_none();
    let read = is_owned.then(|| reading.implement(&quote!(__p::binrw::BinRead), &read));
    let write = header.implement(&quote!(__p::binrw::BinWrite), &write);
    let kind = match endianness {
        Endianness::Big => Some(quote!(Endian(__p::binrw::Endian::Big))),
        Endianness::Little => Some(quote!(Endian(__p::binrw::Endian::Little))),
        Endianness::AtRunTime => Some(quote!(Runtime)),
        Endianness::Inherited => None,
    };
    let endian = kind.map(|kind| {
        let (plain, item) = (
            Header::plain(plan, schema.de.clone()),
            quote!(const ENDIAN: __p::binrw::meta::EndianKind = __p::binrw::meta::EndianKind::#kind;),
        );
        [quote!(__p::binrw::meta::ReadEndian), quote!(__p::binrw::meta::WriteEndian)]
            .map(|name| plain.implement(&name, &item))
    });
    let endian = endian.into_iter().flatten();
    Some(quote!(__p::with_binrw! { #read #write #(#endian)* }))
}
