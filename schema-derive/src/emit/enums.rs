//! An enum's implementations: choosing a variant on reading, and checking that choice on writing.

use super::codec::optional;
use super::context::{Context, Direction, bind_params, total_size};
use super::generics::Header;
use super::locals::Local;
use super::{Parts, carry};
use crate::expr;
use crate::plan::{Choice, FieldId, Form, Plan, Size, Variant};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Expr, Lifetime, Lit, Type};

/// An enum being emitted.
pub struct Chooser<'a> {
    pub plan: &'a Plan<'a>,
    pub choice: &'a Choice<'a>,
    pub de: &'a Lifetime,
}

pub(super) fn parts(plan: &Plan<'_>, choice: &Choice<'_>, header: &Header) -> Parts {
    let (de, params) = (&header.de, bind_params(plan.params));
    let chooser = Chooser { plan, choice, de };
    let (order, magic) =
        (Vec::from_iter(choice.order.as_ref().map(|order| order.value())), Vec::from_iter(choice.magic));
    let read_prelude = quote!(#params #(let __mode = __p::Mode::with_order(__mode, #order);)*);
    let write_prelude = quote!(#params #(let __order = __p::Some(#order);)*);
    let (mut read, mut write, mut others) = (chooser.read(), chooser.write(), TokenStream::new());
    if let Some(tag) = choice.tag {
        others = tagged(header, tag, &chooser.tag_of(), &quote!(#read_prelude #read), &quote!(#write_prelude #write));
        others.extend(choice.is_bit_field.then(|| chooser.bit_field(tag)));
        if !plan.borrows {
            read = quote!(<Self as __p::Tagged<#de>>::__read_body(__reader, __mode, __start, __tag, __params));
            write = quote!(<Self as __p::Tagged<#de>>::__write_body(self, __writer, __order, __start, __params));
        }
        let (read_tag, write_tag) = chooser.own_tag(tag);
        (read, write) = (quote!(let __tag = #read_tag?; #read), quote!(#write_tag?; #write));
    }
    let looks_at_bytes = plan.stream.is_some() && (choice.is_by_bytes || choice.magic.is_some());
    let [read_boundary, write_boundary] =
        [quote!(__p::expect_read_boundary(__reader)?;), quote!(__p::expect_written_boundary(__writer)?;)]
            .map(|check| looks_at_bytes.then_some(check));
    let head: Vec<_> = choice.magic.map(Size::Magic).into_iter().chain(choice.tag.map(Size::Of)).collect();
    let (head, sizes) = (
        total_size(Some(&head), de),
        choice.variants.iter().map(|variant| total_size(variant.record.size.as_deref(), de)),
    );
    let arms = choice
        .variants
        .iter()
        .filter_map(|variant| chooser.context(variant, Direction::Write).carry_arm(&path(variant)));
    let (carry, takes_bytes, may_defer) = (carry(&params, arms), choice.takes_bytes, choice.may_defer);
    Parts {
        read: quote!(let __start = __reader.position(); #read_prelude #read_boundary #(__p::read_magic(__reader, __mode, #magic)?;)* #read),
        write: quote!(let __start = __p::mark(__writer); #write_prelude #write_boundary #(__p::write_magic(__writer, __order, #magic)?;)* #write),
        items: quote! {
            const __TAKES_BYTES: __p::bool = #takes_bytes;
            const __MAY_DEFER: __p::bool = #may_defer;
            const SIZE: __p::Option<__p::usize> = __p::total_size(&[#head, __p::common_size(&[#(#sizes),*])]);
            #carry
        },
        others,
    }
}

pub fn tagged(
    header: &Header,
    tag: &Type,
    tag_of: &TokenStream,
    read: &TokenStream,
    write: &TokenStream,
) -> TokenStream {
    let de = &header.de;
    let items = quote! {
        type Tag = #tag;

        #[inline]
        fn tag(&self) -> #tag { #tag_of }

        #[inline]
        fn __read_body(
            __reader: &mut __p::Reader<#de>, __mode: impl __p::Mode, __start: __p::usize, __tag: #tag, __params: Self::Params,
        ) -> __p::Result<Self> { #read }

        #[inline]
        fn __write_body(
            &self, __writer: &mut __p::Writer, __order: __p::Order, __start: __p::Mark, __params: Self::Params,
        ) -> __p::Result<()> { #write }
    };
    header.implement(&quote!(__p::Tagged<#de>), &items)
}

pub fn path(variant: &Variant<'_>) -> TokenStream {
    let ident = variant.ident;
    quote!(Self::#ident)
}

impl<'a> Chooser<'a> {
    pub fn context(&self, variant: &'a Variant<'a>, direction: Direction) -> Context<'a> {
        Context { record: &variant.record, params: self.plan.params, de: self.de, direction, unsettled: None }
    }

    /// How to read the tag that the enum begins with, and how to write it.
    fn own_tag(&self, tag: &Type) -> (TokenStream, TokenStream) {
        let de = self.de;
        let (value, form) = (
            quote!(<Self as __p::Tagged<#de>>::tag(self)),
            self.choice.tag_bits.clone().map_or(Form::Streamed, Form::Bits),
        );
        match form.codec().filter(|_| self.plan.stream.is_some()) {
            Some(codec) => (
                quote!(__p::aside(__reader, "(tag)", __mode, |__reader| __p::decode::<#tag>(__reader, __mode, #codec))),
                quote!(__p::encode::<#tag>(__writer, __order, &#value, #codec)),
            ),
            None => {
                (quote!(__p::read_tag::<#tag>(__reader, __mode)), quote!(__p::write_tag(__writer, __order, #value)))
            }
        }
    }

    /// A tag that is no range.
    pub fn tag_value(&self, tag: &Expr) -> TokenStream {
        let ty = self.choice.tag;
        match expr::literal(tag) {
            Some(Lit::ByteStr(_)) => quote!(<#ty as __p::From<_>>::from(*#tag)),
            _ => quote!(::core::convert::identity::<#ty>(#tag)),
        }
    }

    /// Whether `variant` answers to `__tag` and the parameters.
    fn condition(&self, variant: &Variant<'_>) -> TokenStream {
        let tags = variant.tags.iter().map(|tag| match (expr::bare(tag), self.tag_value(tag)) {
            (Expr::Range(range), _) => quote!((#range).contains(&__tag)),
            (_, value) => quote!(__tag == #value),
        });
        let conditions = (!variant.tags.is_empty())
            .then(|| quote!((#(#tags)||*)))
            .into_iter()
            .chain(variant.condition.as_ref().map(|guard| guard.value()));
        quote!(true #(&& #conditions)*)
    }

    /// Defines `__choose`, which gives the index of the variant that a reader would take for a tag.
    pub fn choose(&self) -> TokenStream {
        let tag = self.choice.tag.map_or_else(|| quote!(()), ToTokens::to_token_stream);
        let tests = self.choice.variants.iter().enumerate().map(|(index, variant)| {
            let condition = self.condition(variant);
            quote!(if #condition { return __p::Ok(__p::Some(#index)); })
        });
        quote!(let __choose = |__tag: #tag| -> __p::Result<__p::Option<__p::usize>> { #(#tests)* __p::Ok(__p::None) };)
    }

    fn read(&self) -> TokenStream {
        let arms = self.choice.variants.iter().map(|variant| {
            let condition = match (variant.magic.filter(|_| self.choice.is_by_bytes), variant.peek) {
                (Some(magic), _) => {
                    let order = magic_order(variant, quote!(__p::Mode::order(__mode)));
                    quote!(__p::sees_magic(__reader, #order, #magic)?)
                }
                (None, Some((look, reach))) => {
                    let reach = optional(reach.map(ToTokens::into_token_stream));
                    quote!(__p::sees(__reader, #look, #reach))
                }
                (None, None) => self.condition(variant),
            };
            let (name, read) =
                (variant.ident.unraw().to_string(), self.context(variant, Direction::Read).read(&path(variant)));
            quote!(if #condition { return __p::read_field(__reader, #name, __mode, |__reader| { #read }); })
        });
        let magics = self.choice.variants.iter().filter_map(|variant| variant.magic);
        let error = match self.choice.tag {
            Some(_) => quote!(__p::unknown_tag(&{ __tag })),
            None if self.choice.is_by_bytes => {
                quote!(__p::unknown_magic(__reader, &[#(__p::magic_size(|| #magics)),*]))
            }
            None => quote!(__p::no_variant()),
        };
        quote!(#(#arms)* __p::Err(#error))
    }

    fn write(&self) -> TokenStream {
        let (variants, de) = (&self.choice.variants, self.de);
        let own_tag =
            if self.choice.tag.is_some() { quote!(<Self as __p::Tagged<#de>>::tag(self)) } else { quote!(()) };
        let arms = variants.iter().enumerate().map(|(index, variant)| {
            let context = self.context(variant, Direction::Write);
            let (name, pattern, write) = (variant.ident.unraw().to_string(), context.pattern(&path(variant)), context.write());
            let chosen = variant.may_be_hidden.then(|| quote!(__p::expect_variant(__choose(#own_tag)?, #index)?;));
            let peeks = variants[..=index].iter().enumerate().filter_map(|(position, variant)| {
                let ((look, _), is_own) = (variant.peek?, position == index);
                Some(quote!(__p::expect_seen(__writer, #look, #is_own);))
            });
            let mut write = quote!(#(#peeks)* #chosen #write);
            if !variant.rivals.is_empty() {
                let rivals = variant.rivals.iter().map(|rival| {
                    let (magic, order) = (variants[*rival].magic, magic_order(&variants[*rival], quote!(__order)));
                    quote!(__p::forbid_magic(__writer, #order, __onset, #magic)?;)
                });
                write = quote!(let __onset = __p::onset(__writer); let __written: __p::Result<()> = { #write }; __written?; #(#rivals)* __p::Ok(()));
            }
            let step = if self.choice.may_defer { quote!(write_field) } else { quote!(write_for) };
            quote!(#pattern => __p::#step(__writer, #name, |__writer| { #write }),)
        });
        let choose = variants.iter().any(|variant| variant.may_be_hidden).then(|| self.choose());
        quote!(#choose match self { #(#arms)* })
    }

    fn tag_of(&self) -> TokenStream {
        let arms = self.choice.variants.iter().map(|variant| match (variant.record.fields.first(), path(variant)) {
            (Some(first), path) if variant.holds_tag => {
                let (member, held) = (first.member, first.as_tag(&self.choice.tag));
                quote!(#path { #member: __tag, .. } => #held::to_tag(*__tag),)
            }
            (_, path) => {
                let tag = variant.tags.first().map(|tag| self.tag_value(tag));
                quote!(#path { .. } => #tag,)
            }
        });
        quote!(match self { #(#arms)* })
    }

    /// Lets an enum that is nothing but an integer tag lie in a bit field.
    fn bit_field(&self, tag: &Type) -> TokenStream {
        let (name, choose, held) = (&self.plan.input.ident, self.choose(), Local::Value.of(FieldId(0)));
        let values: Vec<_> = self
            .choice
            .variants
            .iter()
            .map(|variant| self.context(variant, Direction::Read).pattern(&path(variant)))
            .collect();
        let hold = self.choice.variants.iter().map(|variant| {
            let path = variant.record.fields.first().map(|first| first.as_tag(tag));
            path.map(|path| quote!(let #held = #path::from_tag(__tag);))
        });
        let indices: Vec<_> = (0..values.len()).collect();
        quote! {
            #[automatically_derived]
            impl __p::BitField for #name {
                const SIGNED: __p::bool = <#tag as __p::BitField>::SIGNED;

                #[inline]
                fn from_bits(__number: __p::i128) -> __p::Result<Self> {
                    #choose
                    let __tag: #tag = __p::narrow(__number)?;
                    match __choose(__tag)? { #(__p::Some(#indices) => { #hold __p::Ok(#values) })* _ => __p::Err(__p::unknown_tag(&__number)) }
                }

                #[inline]
                fn to_bits(&self) -> __p::Result<__p::i128> {
                    #choose
                    let __tag = <Self as __p::Tagged<'_>>::tag(self);
                    __p::expect_variant(__choose(__tag)?, match self { #(#values => #indices,)* })?;
                    __p::Ok(__p::widen(&__tag))
                }
            }
        }
    }
}

/// The order in which the magic of `variant` lies.
fn magic_order(variant: &Variant<'_>, inherited: TokenStream) -> TokenStream {
    variant
        .record
        .leading_order
        .as_ref()
        .map(|order| order.value())
        .map_or(inherited, |order| quote!(__p::Some(#order)))
}
