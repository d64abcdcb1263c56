//! Prints how a reader takes a computed number, and how it checks one.

use super::codec::optional;
use super::context::Context;
use super::locals::Local;
use crate::plan::{Algorithm, Fault, Field, Form, Formula, Number, Rule};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

impl Fault {
    fn value(self) -> TokenStream {
        match self {
            Self::Error => quote!(__p::Fault::Error),
            Self::Warning => quote!(__p::Fault::Warning),
            Self::Normal => quote!(__p::Fault::Normal),
        }
    }
}

impl Form<'_> {
    /// The codec of a form that has one.
    pub fn codec(&self) -> Option<TokenStream> {
        let item = quote!(__p::Item(__p::NoParams::NONE));
        match self {
            Self::Streamed => Some(quote!(__p::Streamed(#item))),
            Self::Bits(width) => Some(width.number()).map(|width| quote!(__p::Bits(#width))),
            Self::Width(width) => Some(width.number()).map(|width| quote!(__p::Width(__p::Within(#width, #item)))),
            Self::Bare | Self::Grouped(_) | Self::Stored(_) => None,
        }
    }
}

/// An array of the places that `stored` names.
pub fn places(stored: &[Formula<'_>]) -> TokenStream {
    let places = stored.iter().map(|place| {
        let value = crate::expr::value(place.expr);
        place.bind(&quote!(__p::AsPlace::as_place(&(#value))))
    });
    quote!([#(#places),*])
}

impl Context<'_> {
    pub fn read_number(&self, field: &Field<'_>, number: &Number<'_>) -> TokenStream {
        let [value, view, mode, start, end] =
            [Local::Value, Local::View, Local::Order, Local::Start, Local::End].map(|local| local.of(field.id));
        let [absent, null, own, slot, bit] =
            [Local::Absent, Local::Null, Local::Own, Local::Slot, Local::Bit].map(|local| local.of(field.id));
        let (Field { name, ty, .. }, wire) = (field, field.wire_type());
        let condition =
            number.condition.as_ref().map(Formula::value).map(|holds| self.here(field, &quote!(__p::Ok(#holds))));
        let mut code = condition.map(|holds| quote!(let #absent = !#holds;)).unwrap_or_default();
        let read = match (&number.form, number.form.codec()) {
            (_, Some(codec)) => self.decode(field, &wire, &codec),
            (Form::Grouped(bits), _) => {
                let (slot, read) = self.read_grouped(field, *bits, &wire, None);
                code.extend(slot);
                read
            }
            (Form::Stored(stored), _) => {
                code.extend(self.fetch(field, number, stored));
                quote!(__fetched.number)
            }
            _ if matches!(number.rule, Rule::Tag(_)) => quote!(__p::read_bare::<#wire>(__reader, #name, #mode)?),
            _ => quote!(__p::read_number::<#ty>(__reader, #name, #mode)?),
        };
        let unless_absent = |present: TokenStream, otherwise: TokenStream| {
            if number.may_be_absent() { quote!(if #absent { #otherwise } else { #present }) } else { present }
        };
        let read = unless_absent(read, quote!(__p::no_number()));
        code.extend(quote!(let #view: #wire = #read;));
        if !matches!(number.form, Form::Stored(_)) {
            code.extend(quote!(let #end = __reader.position();));
        }
        if number.may_be_null() {
            let null_value = number.null_value();
            let is_null = self.at_own_start(field, &quote!(__p::Ok(__p::widen(&#view) == #null_value)));
            code.extend(quote!(let #null = #is_null;));
        }
        if matches!(number.rule, Rule::Checksum(..)) {
            code.extend(match &number.form {
                Form::Stored(_) => quote!(let #own = __p::Own::of_places(&__places);),
                Form::Grouped(_) => quote!(let #own = __p::Own::Bits(#slot);),
                Form::Bits(_) | Form::Streamed => quote!(let #own = __p::Own::since::<#wire>(__reader, #bit)?;),
                _ => quote!(let #own = __p::Own::Bytes(#start..#end);),
            });
        }
        let stays_null = if number.may_lack && number.may_be_null() { quote!(#null) } else { quote!(false) };
        let remembered =
            unless_absent(quote!(__p::remember(#view, #start, #end, #stays_null)), quote!(__p::Default::default()));
        let has_several_places = matches!(&number.form, Form::Stored(places) if places.len() > 1);
        let note = has_several_places.then(|| quote!(__fetched.note_in(&mut #value);));
        quote!(#code let mut #value: #ty = #remembered; #note)
    }

    /// Defines `__fetched`, and has the field lie where that does.
    fn fetch(&self, field: &Field<'_>, number: &Number<'_>, stored: &[Formula<'_>]) -> TokenStream {
        let [start, end, absent] = [Local::Start, Local::End, Local::Absent].map(|local| local.of(field.id));
        let (name, wire, fault, may_be_absent) =
            (field.name, field.wire_type(), number.fault.value(), number.may_be_absent());
        let (mut places, count) = (places(stored), stored.len());
        if number.condition.is_some() {
            places = quote!(if #absent { [__p::Default::default(); #count] } else { #places });
        }
        let places = self.here(field, &quote!(__p::Ok(#places)));
        quote! {
            let __places = #places;
            let __fetched = __p::fetch::<#wire>(__reader, #name, #fault, #may_be_absent, &__places)?;
            let #start = __fetched.at;
            let #end = __fetched.end;
            let #absent = __fetched.is_null;
        }
    }

    /// Checks a computed field that reading has not already proved right.
    pub fn verify(&self, field: &Field<'_>, number: &Number<'_>) -> Option<TokenStream> {
        (!number.is_proved).then_some(())?;
        let [value, view, start, own] =
            [Local::Value, Local::View, Local::Start, Local::Own].map(|local| local.of(field.id));
        let (name, fault, scale) = (field.name, number.fault.value(), number.scale());
        let is_streamed = self.record.is_stream && !matches!(number.form, Form::Stored(_));
        let bit = optional(is_streamed.then(|| Local::Bit.of(field.id).into_token_stream()));
        let checked = quote!(__p::Checked { name: #name, at: #start, bit: #bit, fault: #fault, number: __p::widen(&#view), field: &mut #value });
        let against = |truth: TokenStream| quote!((#checked).against(__reader, |__reader| __p::Ok((#scale, #truth)))?;);
        let algorithm = |algorithm: &Algorithm<'_>| match (algorithm.value(), &algorithm.args) {
            (bound, Some(_)) => self.at_own_start(field, &quote!(__p::Ok(#bound))),
            (constant, None) => constant,
        };
        let check = match &number.rule {
            Rule::Calc(expected) => against(expected.number()),
            Rule::Count(target) => against(self.len_of(*target)),
            Rule::Distance(span) => {
                let (from, to) = (self.point(span.from), self.point(span.to));
                against(quote!(__p::widen(&#to) - __p::widen(&#from)))
            }
            Rule::ContentSize(target) => {
                let content = Local::Content.of(*target);
                against(quote!(__p::widen(&#content.len())))
            }
            Rule::Checksum(span, stated) => {
                let (from, to, algorithm) = (self.point(span.from), self.point(span.to), algorithm(stated));
                quote!(let __algorithm = &#algorithm; (#checked).against_sum(__reader, #own, #from..#to, __algorithm)?;)
            }
            Rule::ContentSum(target, stated) => {
                let (content, algorithm) = (Local::Content.of(*target), algorithm(stated));
                quote!(let __sum = __p::sum_of(&#content, &#algorithm); (#checked).against_computed(__reader, __sum)?;)
            }
            Rule::Offset(_) | Rule::Next(_) | Rule::Presence(_) | Rule::Tag(_) => return None,
        };
        Some(field.lacks().map_or_else(|| check.clone(), |lacks| quote!(if !#lacks { #check })))
    }
}
