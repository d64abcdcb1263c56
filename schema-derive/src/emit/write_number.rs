//! Prints how a writer computes a number, leaves room for it, and fills it in.

use super::codec::optional;
use super::context::Context;
use super::locals::Local;
use super::read_number::places;
use super::write::{at_once, on_behalf, speculative};
use crate::plan::{Field, Form, Formula, Number, Rule};
use proc_macro2::TokenStream;
use quote::quote;

impl Context<'_> {
    /// Defines the number of `field`, if the value alone gives it.
    pub fn compute_early(&self, field: &Field<'_>) -> Option<TokenStream> {
        let (number, de) = (field.number().filter(|number| number.is_early)?, self.de);
        let (value, view, wire) = (Local::Value.of(field.id), Local::View.of(field.id), field.wire_type());
        let truth = match &number.rule {
            Rule::Tag(target) => {
                let (value, ty) = (Local::Value.of(*target), self.record[*target].ty);
                let path = self.computed_tag(field);
                return Some(quote!(let #view: #wire = #path::from_tag(<#ty as __p::Tagged<#de>>::tag(#value));));
            }
            Rule::Presence(target) => {
                let value = Local::Value.of(*target);
                quote!(__p::widen(&__p::Option::is_some(#value)))
            }
            Rule::Count(target) => number.stored(&self.len_of(*target)),
            Rule::Calc(formula) => formula.number(),
            _ => return None,
        };
        let number = at_once(field, &quote!(__p::number_for(#value, #truth)));
        Some(quote!(let #view: #wire = #number;))
    }

    /// Writes the number if it is known, and otherwise defines its hole.
    pub fn write_number(&self, field: &Field<'_>, number: &Number<'_>) -> TokenStream {
        let [value, view, order, slot, hole] =
            [Local::Value, Local::View, Local::Order, Local::Slot, Local::Hole].map(|local| local.of(field.id));
        let (ty, wire) = (field.ty, field.wire_type());
        let group = field.group().map(|bits| self.put_group(field, bits, &wire));
        let reserve = match &number.form {
            Form::Bare => quote!(__p::reserve::<#ty>(__writer, #order, #value)?),
            Form::Streamed => quote!(__p::reserve_in_stream::<#ty>(__writer, #order, #value)?),
            Form::Grouped(_) => quote!(__p::hole_in(__writer, #slot)),
            Form::Bits(width) => Some(width.number())
                .map(|width| quote!(__p::reserve_bits::<#wire>(__writer, #width)?))
                .unwrap_or_default(),
            Form::Width(width) => Some(width.number())
                .map(|width| quote!(__p::reserve_width::<#wire>(__writer, #order, #width)?))
                .unwrap_or_default(),
            Form::Stored(stored) => {
                let (places, may_be_absent) = (places(stored), number.may_be_absent());
                quote!(__p::reserve_places(__writer, #value, #may_be_absent, &#places)?)
            }
        };
        if !number.is_early {
            let mut reserve = quote!({ let __hole = #reserve; __p::as_it_was(__writer, #value, __hole) });
            if let Some(holds) = number.condition.as_ref().map(Formula::value) {
                reserve = quote!(if #holds #reserve else { __p::Ok(__p::Hole::Nowhere) });
            }
            let reserve = on_behalf(field, &reserve);
            return quote!(#group let #hole = #reserve;);
        }
        let write = match (&number.form, number.form.codec()) {
            (_, Some(codec)) => at_once(field, &quote!(__p::encode::<#wire>(__writer, #order, &#view, #codec))),
            (Form::Grouped(_), _) => at_once(field, &quote!(__p::write_bits::<#wire>(__writer, #slot, &#view))),
            (Form::Stored(_), _) => on_behalf(
                field,
                &quote!({ let __hole = #reserve; __p::fill_number(__writer, __hole, __p::widen(&#view)) }),
            ),
            _ if matches!(number.rule, Rule::Tag(_)) => {
                at_once(field, &quote!(__p::write_tag(__writer, #order, #view)))
            }
            _ => at_once(field, &quote!(__p::write_number::<#ty>(__writer, #order, #value, #view))),
        };
        quote!(#group #write;)
    }

    pub fn pointer(&self, field: &Field<'_>) -> Option<TokenStream> {
        let (number, hole) = (field.number()?, Local::Hole.of(field.id));
        let (scale, null) = (number.scale(), optional(number.may_be_null().then(|| number.null_value())));
        Some(quote!(__p::Pointer { hole: #hole, scale: #scale, null: #null }))
    }

    /// Offers a `next` to its chain.
    pub fn offer_link(&self, field: &Field<'_>) -> Option<TokenStream> {
        let Rule::Next(base) = field.number()?.rule else { return None };
        let (pointer, base) = (self.pointer(field), self.point(base));
        let offer = on_behalf(field, &quote!({ let __base = #base; __p::write_link(__writer, #pointer, __base) }));
        Some(quote!(#offer;))
    }

    /// Fills in the number of `field` now that the positions are known, and lets expressions see it if they want to.
    pub fn compute_late(&self, field: &Field<'_>) -> Option<TokenStream> {
        let number = field.number().filter(|number| !number.is_early)?;
        let ([value, view, hole], pointer) =
            ([Local::Value, Local::View, Local::Hole].map(|local| local.of(field.id)), self.pointer(field));
        let observed =
            |from: &TokenStream, to: &TokenStream| number.stored(&quote!(__p::observe(__writer, #from, #to)));
        let known = |truth: TokenStream| (Some(quote!(__p::fill_number(__writer, #hole, #truth))), truth);
        let (fill, truth) = match &number.rule {
            Rule::Distance(span) => {
                let (from, to, keep) = (
                    self.point(span.from),
                    self.point(span.to),
                    (!number.is_proved).then(|| quote!(__p::keep_written(__writer);)),
                );
                (
                    Some(quote!({ #keep let __from = #from; __p::fill_distance(__writer, #pointer, __from, #to) })),
                    observed(&from, &to),
                )
            }
            Rule::Offset(target) => {
                let (target, null) = (&self.record[*target], number.null_value());
                let [present, base, start] = [Local::Value, Local::Base, Local::Start].map(|local| local.of(target.id));
                let is_inline = target.target.as_ref().is_some_and(|target| target.region.is_none());
                let (fill, truth) = (
                    is_inline.then(|| quote!(__p::fill_distance(__writer, #pointer, #base, #start))),
                    observed(&quote!(#base), &quote!(#start)),
                );
                if target.is_decided {
                    let (fill, is_present) =
                        (fill.unwrap_or_else(|| quote!(__p::Ok(()))), quote!(__p::Option::is_some(#present)));
                    (
                        Some(quote!(if #is_present { #fill } else { __p::clear_offset(__writer, #pointer) })),
                        quote!(if #is_present { #truth } else { #null }),
                    )
                } else {
                    (fill, truth)
                }
            }
            Rule::ContentSize(target) => {
                let content = Local::Content.of(*target);
                known(number.stored(&quote!(__p::widen(&#content.len()))))
            }
            Rule::ContentSum(target, algorithm) => {
                let (content, algorithm) = (Local::Content.of(*target), algorithm.value());
                known(quote!(__p::widen(&__p::sum_of(&#content, &#algorithm))))
            }
            Rule::Checksum(span, stated) => {
                let (from, to, algorithm) = (self.point(span.from), self.point(span.to), stated.value());
                let algorithm = if stated.args.is_some() {
                    quote!(__p::Algorithm::bound(#algorithm))
                } else {
                    quote!(__p::Algorithm::Constant(&#algorithm))
                };
                let is_only = self
                    .record
                    .fields
                    .iter()
                    .filter_map(Field::number)
                    .filter(|other| matches!(other.rule, Rule::Checksum(..)))
                    .count()
                    == 1;
                (
                    Some(quote!(__p::fill_checksum(__writer, #hole, #from..#to, #algorithm, #is_only))),
                    TokenStream::new(),
                )
            }
            Rule::Calc(formula) => {
                let (fill, truth) = known(formula.number());
                (fill.as_ref().map(speculative), truth)
            }
            Rule::Next(_) | Rule::Count(_) | Rule::Presence(_) | Rule::Tag(_) => return None,
        };
        let mut fill = fill.map(|fill| on_behalf(field, &fill));
        if number.condition.is_some() {
            // What an absent number would have been given must not fail.
            fill = fill.map(|fill| quote!(if !::core::matches!(#hole, __p::Hole::Nowhere) { #fill }));
        }
        let seen = number
            .is_observed
            .then(|| on_behalf(field, &quote!(__p::late_number(__writer, #value, |__writer| __p::Ok(#truth)))))
            .into_iter();
        Some(quote!(#fill; #(let #view = #seen;)*))
    }
}
