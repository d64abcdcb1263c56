//! Makes valid values. It mirrors reading, with choices in place of bytes, and leaves the rest to the writer.

use super::context::{Context, Direction, bind_params};
use super::enums::{Chooser, path};
use super::generics::{Header, borrowing_root, rename_de};
use super::locals::Local;
use super::write::skipped_value;
use super::{editable, in_private_scope, lent_lifetime};
use crate::expr;
use crate::plan::{Arrangement, Assertion, Body, Codec, Field, FieldId, Form, Kind, Number, Plan, Rule, Step, Variant};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::collections::BTreeSet;
use syn::Expr;
use syn::ext::IdentExt;

pub fn generate(plan: &Plan<'_>) -> TokenStream {
    let mut header = Header::for_generate(plan, false);
    let editable = Header::bounding_parts(plan, &quote!(__p::Editable))
        .implement(&quote!(__p::Editable), &editable::items(&plan.body));
    // A generated value has no input to borrow from.
    let lifetimes: Vec<_> = plan.input.generics.lifetimes().map(|param| &param.lifetime).collect();
    header.predicates.extend(quote!(#(#lifetimes: 'static,)*));
    let (name, de, params) = (plan.input.ident.unraw().to_string(), &header.de, bind_params(plan.params));
    let value = match &plan.body {
        Body::Broken(_) => quote!(::core::unreachable!()),
        Body::Struct(record) => {
            let context = Context { record, params: plan.params, de, direction: Direction::Generate, unsettled: None };
            context.generate(&quote!(Self), &name)
        }
        Body::Enum(choice) => generate_enum(&Chooser { plan, choice, de }, &name),
    };
    let mut body = rename_de(quote!(#params #value), &de.ident);
    let lent = plan.borrows.then(|| {
        let (lifetime, own) = (lent_lifetime(), std::mem::replace(&mut body, quote!(<Self as __p::GenerateLent<'static>>::generate_lent(__source, __params))));
        let items = quote!(fn generate_lent(__source: &mut __p::Source<'_>, __params: Self::Lent) -> __p::Result<Self> { #own });
        header.with_lifetime(&lifetime).implement(&quote!(__p::GenerateLent<#lifetime>), &items)
    });
    let items = quote!(fn __generate(__source: &mut __p::Source<'_>, __params: __p::ParamsOf<Self>) -> __p::Result<Self> { #body });
    let (drawn, family) = (header.implement(&quote!(__p::Drawn), &items), family(plan));
    let is_owned_root = plan.params.is_empty() && lifetimes.is_empty();
    let arbitrary = is_owned_root.then(|| arbitrary(&Header::for_generate(plan, true)));
    in_private_scope(plan, &quote!(#drawn #lent #arbitrary #family #editable))
}

/// Lets the harness name a type that borrows for any lifetime.
fn family(plan: &Plan<'_>) -> Option<TokenStream> {
    let (lasting, any) = (borrowing_root(plan, &quote!('static))?, borrowing_root(plan, &quote!('__x))?);
    Some(quote! {
        #[automatically_derived]
        impl __p::Family for #lasting where for<'__x> #any: ::core::cmp::PartialEq + ::core::fmt::Debug {
            type In<'__x> = #any;

            fn shorten<'__x>(__value: Self) -> Self::In<'__x> { __value }

            fn shorten_ref<'__x, '__long: '__x>(__value: &'__x Self::In<'__long>) -> &'__x Self::In<'__x> { __value }
        }
    })
}

fn arbitrary(header: &Header) -> TokenStream {
    let items = quote! {
        fn arbitrary(__input: &mut __p::arbitrary::Unstructured<'__u>) -> __p::arbitrary::Result<Self> {
            __p::from_unstructured(__input)
        }
    };
    header.with_lifetime(&syn::parse_quote!('__u)).implement(&quote!(__p::arbitrary::Arbitrary<'__u>), &items)
}

fn generate_enum(chooser: &Chooser<'_>, name: &str) -> TokenStream {
    // When the choices run out the first is taken, so it should be one that ends the recursion.
    let mut variants: Vec<_> = chooser.choice.variants.iter().enumerate().collect();
    variants.sort_by_key(|(_, variant)| variant.may_recurse);
    let names = variants.iter().map(|(_, variant)| variant.ident.unraw().to_string());
    let arms = variants.iter().enumerate().map(|(position, &(index, variant))| {
        let (tag, check) = (
            draw_tag(chooser, variant),
            variant.may_be_hidden.then(|| quote!(__p::expect_variant(__choose(__tag)?, #index)?;)),
        );
        let tag = if variant.holds_tag {
            quote!(let __tag = __p::retry(__source, |__source| { let __tag = #tag; #check __p::Ok(__tag) })?;)
        } else {
            quote!(let __tag = #tag; #check)
        };
        let value = chooser
            .context(variant, Direction::Generate)
            .generate(&path(variant), &format!("{name}::{}", variant.ident.unraw()));
        let spells_freely = (variant.tags.len() > 1 && !variant.holds_tag)
            || chooser.choice.tag.is_some_and(|tag| !crate::plan::is_canonical(tag));
        let loss = spells_freely.then(|| quote!(__p::note_loss(__source);));
        quote!(#position => { #loss #tag #value })
    });
    let choose = chooser.choose();
    quote! {
        #choose
        __p::draw_variant(__source, #name, &[#(#names),*], |__source, __variant| match __variant {
            #(#arms)*
            _ => __p::Err(__p::no_variant()),
        })
    }
}

fn draw_tag(chooser: &Chooser<'_>, variant: &Variant<'_>) -> TokenStream {
    let (ty, hint) = (
        chooser.choice.tag.to_token_stream(),
        variant.record.fields.first().filter(|_| variant.holds_tag).and_then(|field| field.hint.as_ref()),
    );
    let one = |tag: &Expr| {
        if matches!(expr::bare(tag), Expr::Range(_)) {
            quote!(__source.integer::<#ty>(#tag))
        } else {
            chooser.tag_value(tag)
        }
    };
    match (hint, variant.tags, chooser.choice.tag_bits.as_ref().map(|width| width.number())) {
        (Some(hint), ..) => hint.hint(&ty),
        (None, [], _) if !variant.holds_tag => quote!(()),
        (None, [], Some(width)) => quote!(__p::draw::<#ty>(__source, __p::Bits(#width))?),
        (None, [], None) => quote!(__source.generate()?),
        (None, [tag], _) => one(tag),
        (None, tags, _) => {
            let tags = tags.iter().map(one);
            quote!({ let __tags = [#(#tags),*]; __source.pick(&__tags)? })
        }
    }
}

fn checkable(assertions: &[Assertion<'_>]) -> Vec<TokenStream> {
    assertions.iter().filter(|assertion| !assertion.condition.is_late).map(Assertion::check).collect()
}

impl Context<'_> {
    /// An expression of type `Result<Self>`.
    fn generate(&self, path: &TokenStream, name: &str) -> TokenStream {
        let (steps, assertions, value) = (
            self.generate_steps(&self.record.steps, name, &mut BTreeSet::new()),
            checkable(&self.record.assertions),
            self.pattern(path),
        );
        let loss = (!self.record.is_lossless()).then(|| quote!(__p::note_loss(__source);));
        let is_pinned = |field: &Field<'_>| field.target.as_ref().is_some_and(|target| target.is_pinned);
        let pin = self.record.fields.iter().any(is_pinned).then(|| quote!(__p::note_pin(__source);));
        let code = quote!({ #loss #pin #steps #(#assertions?;)* __p::Ok(#value) });
        if assertions.is_empty() { code } else { quote!(__p::retry(__source, |__source| #code)) }
    }

    fn generate_steps(&self, steps: &[Step<'_>], owner: &str, drawn: &mut BTreeSet<FieldId>) -> TokenStream {
        let code = steps.iter().map(|step| match step {
            Step::Run(run) => {
                self.record.fields[run.clone()].iter().map(|field| self.take_turn(field, owner, drawn)).collect()
            }
            Step::Value(id) => self.take_turn(&self.record[*id], owner, drawn),
            Step::Enter(size, _) => Some(Local::Outer.of(*size))
                .map(|outer| quote!(let #outer = __p::begin_range(__source);))
                .unwrap_or_default(),
            Step::Leave(size, _) => {
                Some(Local::Outer.of(*size)).map(|outer| quote!(__p::end_range(__source, #outer);)).unwrap_or_default()
            }
            Step::DeclareRegion(_, Arrangement::Fixed, _) => quote!(__p::note_fixed_region(__source);),
            Step::Visit(_, steps) => self.generate_steps(steps, owner, drawn),
            Step::Tail(id, _, steps) => {
                let (outer, steps) = (Local::Trip.of(*id), self.generate_steps(steps, owner, drawn));
                quote!(let #outer = __p::begin_range(__source); #steps __p::end_range(__source, #outer);)
            }
            _ => TokenStream::new(),
        });
        code.collect()
    }

    /// Draws `field`, unless that is done, and with a number the fields that it follows from.
    fn take_turn(&self, field: &Field<'_>, owner: &str, drawn: &mut BTreeSet<FieldId>) -> TokenStream {
        if !drawn.insert(field.id) {
            return TokenStream::new();
        }
        let mut code = self.generate_field(field, owner, drawn);
        let Some(lead) = self.record.lead(field, drawn).filter(|_| !code.is_empty() && field.hint.is_none()) else {
            return code;
        };
        for id in lead.before {
            code.extend(self.generate_field(&self.record[id], owner, drawn));
            drawn.insert(id);
        }
        drawn.insert(lead.last);
        let (last, number, ty) = (&self.record[lead.last], Local::View.of(field.id), field.wire_type());
        let (value, de) = (Local::Value.of(last.id), self.de);
        let free = Self { unsettled: Some(field.id), ..*self }.generate_field(last, owner, drawn);
        let Some(Rule::Calc(formula)) = field.number().map(|number| &number.rule) else {
            let enum_type = last.ty;
            return quote!(#code #free let #number = <#enum_type as __p::Tagged<#de>>::tag(&#value););
        };
        let (truth, view) = (formula.number(), self.bind_view(last));
        // A `calc` that rounds is seldom met by a list of any length, so the list first tries to follow the number.
        let draw = if lead.is_mutual {
            let ruled = self.generate_field(last, owner, drawn);
            let ruled = quote!(|__source| { #ruled __p::expect_calc(#truth, __p::widen(&#number))?; __p::Ok(#value) });
            quote!(let #value = __p::either(__source, #ruled, |__source| { #free __p::Ok(#value) })?; #view)
        } else {
            free
        };
        quote!(#code #draw let #number: #ty = __p::narrow(#truth)?;)
    }

    fn generate_field(&self, field: &Field<'_>, owner: &str, drawn: &BTreeSet<FieldId>) -> TokenStream {
        let (binding, ty) = match field.number() {
            Some(_) => (Local::View.of(field.id), field.wire_type()),
            None => (Local::Value.of(field.id), field.ty.to_token_stream()),
        };
        let Some(mut draw) = self.draw(field, &ty, drawn) else { return TokenStream::new() };
        if field.feeds_a_size {
            draw = quote!(__p::small(__source, |__source| __p::Ok(#draw))?);
        }
        let (view, assertions, name) = (self.bind_view(field), checkable(&field.assertions), field.name);
        if !assertions.is_empty() {
            draw = quote!(__p::retry(__source, |__source| { let #binding: #ty = #draw; #view #(#assertions?;)* __p::Ok(#binding) })?);
        }
        let site = format!("{owner}.{name}");
        let cover = field.is_optional.then(|| quote!(__p::cover_option(__source, #site, &#binding);));
        let retag = field.tag_field.map(|tag| {
            let (value, view, de) = (Local::Value.of(tag), self.bind_view(&self.record[tag]), self.de);
            quote!(let #value = <#ty as __p::Tagged<#de>>::tag(&#binding); #view)
        });
        quote!(let #binding: #ty = __p::draw_field(__source, #site, #name, |__source| __p::Ok(#draw))?; #view #cover #retag)
    }

    /// An expression of type `ty`, unless the field is computed and nothing here needs its value.
    fn draw(&self, field: &Field<'_>, ty: &TokenStream, drawn: &BTreeSet<FieldId>) -> Option<TokenStream> {
        if let Some(number) = field.number() {
            let guides_others = field.is_mentioned || matches!(number.rule, Rule::Count(_) | Rule::Presence(_));
            (guides_others && number.is_early).then_some(())?;
        }
        Some(match (&field.kind, &field.hint) {
            (Kind::Tag(tag), _) => {
                let path = field.as_tag(tag);
                quote!(#path::from_tag(__tag))
            }
            (_, Some(hint)) => hint.hint(ty),
            (Kind::Number(number), _) => self.draw_number(field, number, ty, drawn),
            (Kind::Skipped(stated), _) => skipped_value(stated.as_ref()),
            (Kind::Anchor(_), _) => quote!(__p::Default::default()),
            (Kind::Value(codec), _) if is_layout(codec) => quote!(__p::Default::default()),
            (Kind::Grouped(bits, adapter), _) => {
                let width = i128::from(bits.width);
                match adapter.as_ref().map(|adapter| adapter.value(Some(field.ty))) {
                    Some(adapter) => quote!(__p::draw::<#ty>(__source, __p::Adapted(#adapter, __p::Bits(#width)))?),
                    None => quote!(__p::draw::<#ty>(__source, __p::Bits(#width))?),
                }
            }
            (Kind::Bare | Kind::Value(_), _) => {
                let codec = self.field_codec(field);
                quote!(__p::draw::<#ty>(__source, #codec)?)
            }
            (Kind::Peeked(_), _) => quote!(__source.generate::<#ty>()?),
        })
    }

    fn draw_number(
        &self,
        field: &Field<'_>,
        number: &Number<'_>,
        ty: &TokenStream,
        drawn: &BTreeSet<FieldId>,
    ) -> TokenStream {
        let width = match &number.form {
            Form::Grouped(bits) => Some(i128::from(bits.width).to_token_stream()),
            Form::Bits(width) => Some(width.number()),
            _ => None,
        };
        match (&number.rule, width) {
            (Rule::Presence(_), _) => quote!(__p::narrow(__p::widen(&__p::draw_presence(__source)))?),
            (Rule::Count(target), _) if drawn.contains(target) => {
                let stored = number.stored(&self.len_of(*target));
                quote!(__p::narrow(#stored)?)
            }
            (Rule::Count(_), width) => {
                let (scale, width) = (number.scale(), width.unwrap_or_else(|| quote!(64)));
                quote!(__p::draw_count(__source, #scale, #width)?)
            }
            (Rule::Calc(formula), _) if self.record.causes(field).iter().all(|cause| drawn.contains(cause)) => {
                let value = formula.number();
                quote!(__p::narrow(#value)?)
            }
            (_, Some(width)) => quote!(__p::draw::<#ty>(__source, __p::Bits(#width))?),
            (_, None) => quote!(__source.generate::<#ty>()?),
        }
    }
}

/// Whether it is that of a region or of padding, which is no part of a value.
fn is_layout(codec: &Codec<'_>) -> bool {
    match codec {
        Codec::Region { .. } | Codec::Padding { .. } => true,
        Codec::Within(_, inner) | Codec::Rest(_, inner) | Codec::Whole(inner) | Codec::When(_, inner) => {
            is_layout(inner)
        }
        _ => false,
    }
}
