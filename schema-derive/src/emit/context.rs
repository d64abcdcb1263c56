//! What all emitters share: formulas with their names bound, positions, gaps and sizes.

use super::locals::{self, Local};
use crate::attr::Param;
use crate::expr;
use crate::plan::{
    Algorithm, Align, Assertion, Base, Binding, Field, FieldId, Formula, Gap, Kind, Number, OrderRule, Point, Record,
    Rule, Size,
};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Lifetime, Type};

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Read,
    Write,
    Generate,
}

/// A struct or a variant being emitted.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub record: &'a Record<'a>,
    pub params: &'a [Param],
    pub de: &'a Lifetime,
    pub direction: Direction,
    /// A number that the generator will make suit the field at hand.
    pub unsettled: Option<FieldId>,
}

impl Formula<'_> {
    /// Puts the names that it uses in scope for `code`.
    pub fn bind(&self, code: &TokenStream) -> TokenStream {
        let bindings = self.names.iter().map(|(name, binding)| {
            let view = match *binding {
                Binding::Field(id) => Local::View.of(id),
                Binding::Borrowed(id) => Local::Reference.of(id),
                Binding::Param(position) => locals::param(position),
                Binding::Index => quote::format_ident!("__index"),
            };
            quote!(let #name = #view;)
        });
        if self.names.is_empty() { quote!((#code)) } else { quote!(({ #(#bindings)* #code })) }
    }

    /// In its own type.
    pub fn value(&self) -> TokenStream {
        self.bind(&expr::value(self.expr))
    }

    /// As an `i128`.
    pub fn number(&self) -> TokenStream {
        self.bind(&expr::number(self.expr))
    }

    /// For a parameter. An integer that is only named takes the parameter's type, as the result of arithmetic does.
    pub fn argument(&self) -> TokenStream {
        let (value, is_len) =
            (self.value(), matches!(expr::bare(self.expr), Expr::MethodCall(call) if call.method == "len"));
        if !self.names.is_empty() && (is_len || expr::root(self.expr).is_some()) {
            let span = Span::call_site().located_at(self.expr.span());
            quote_spanned!(span=> <_ as __p::rules::Argument<_>>::pass(#value)?)
        } else {
            value
        }
    }

    /// For a function that outlives the names that it uses.
    pub fn function(&self) -> TokenStream {
        match self.expr {
            Expr::Closure(closure) => self
                .bind(&syn::ExprClosure { capture: Some(Default::default()), ..closure.clone() }.into_token_stream()),
            _ => self.value(),
        }
    }
}

/// `()`, the one value, or a tuple.
pub fn arguments(values: Option<&[Formula<'_>]>) -> TokenStream {
    let Some(values) = values else { return quote!(__p::NoParams::NONE) };
    let values = values.iter().map(Formula::argument);
    quote!((#(#values),*))
}

impl OrderRule<'_> {
    pub fn value(&self) -> TokenStream {
        match self {
            Self::Big => quote!(__p::ByteOrder::Big),
            Self::Little => quote!(__p::ByteOrder::Little),
            Self::Formula(order) => order.value(),
        }
    }
}

impl Assertion<'_> {
    /// An expression of type `Result<()>`.
    pub fn check(&self) -> TokenStream {
        let (source, holds) = (self.condition.expr, self.condition.value());
        let text = self.message.map_or_else(|| quote!(::core::stringify!(#source)), ToTokens::to_token_stream);
        quote!(__p::assert(#holds, #text))
    }
}

impl Algorithm<'_> {
    /// With any `args` bound.
    pub fn value(&self) -> TokenStream {
        let function = self.function;
        let Some(args) = &self.args else { return function.to_token_stream() };
        let (names, values): (Vec<_>, Vec<_>) =
            args.iter().enumerate().map(|(position, arg)| (locals::temporary(position), arg.value())).unzip();
        quote!({
            #(let #names = #values;)*
            move |__bytes: &[__p::u8]| (#function)(__bytes #(, __p::Clone::clone(&#names))*)
        })
    }
}

impl Number<'_> {
    pub fn is_scaled(&self) -> bool {
        self.unit.is_some() || self.bias.is_some()
    }

    pub fn scale(&self) -> TokenStream {
        let [unit, bias] = [(&self.unit, quote!(1)), (&self.bias, quote!(0))]
            .map(|(stated, usual)| stated.as_ref().map_or(usual, Formula::number));
        if self.is_scaled() { quote!(__p::Scale::new(#unit, #bias)?) } else { quote!(__p::Scale::ONE) }
    }

    /// The number that stands for `quantity`.
    pub fn stored(&self, quantity: &TokenStream) -> TokenStream {
        let scale = self.scale();
        if self.is_scaled() { quote!(#scale.stored(#quantity)?) } else { quantity.clone() }
    }

    pub fn null_value(&self) -> TokenStream {
        self.null.as_ref().map_or_else(|| quote!(0), Formula::number)
    }
}

fn number_of(computed: &Type) -> TokenStream {
    quote_spanned!(Span::call_site().located_at(computed.span())=> <#computed as __p::Computed>::Wire)
}

impl Field<'_> {
    /// The type on the wire of a computed field.
    pub fn wire_type(&self) -> TokenStream {
        number_of(self.ty)
    }

    /// The path to the conversions between this field and a tag of type `tag`. If the types differ, each use of it gives
    /// the same error on the field's type, which the compiler then shows once.
    pub fn as_tag(&self, tag: &impl ToTokens) -> TokenStream {
        let ty = self.ty;
        let held = if self.number().is_some() { number_of(ty) } else { ty.to_token_stream() };
        quote!(<#held as __p::rules::HoldsTag<#tag>>)
    }

    /// What a computed field stands for, as an `i128`.
    pub fn quantity(&self) -> TokenStream {
        let view = Local::View.of(self.id);
        match self.number().filter(|number| number.is_scaled()).map(Number::scale) {
            Some(scale) => quote!(#scale.quantity(__p::widen(&#view))?),
            None => quote!(__p::widen(&#view)),
        }
    }

    /// Whether a computed field that has been read gives no number, if it can.
    pub fn lacks(&self) -> Option<TokenStream> {
        let number = self.number()?;
        let reasons = [(number.may_be_absent(), Local::Absent), (number.may_be_null(), Local::Null)];
        let reasons: Vec<_> = reasons.into_iter().filter(|(may, _)| *may).map(|(_, local)| local.of(self.id)).collect();
        (!reasons.is_empty()).then(|| quote!((#(#reasons)||*)))
    }
}

impl Context<'_> {
    /// Whether `formula` cannot be evaluated yet, so that the value must decide.
    pub fn is_late(&self, formula: &Formula<'_>) -> bool {
        let uses = |number| formula.names.iter().any(|(_, binding)| binding.field() == Some(number));
        self.direction != Direction::Read && (formula.is_late || self.unsettled.is_some_and(uses))
    }

    pub fn bind_params(&self) -> TokenStream {
        bind_params(self.params)
    }

    /// A reference to the value of `field`.
    pub fn reference(&self, field: FieldId) -> TokenStream {
        let value = Local::Value.of(field);
        if self.direction == Direction::Write { quote!(#value) } else { quote!(&#value) }
    }

    /// Lets expressions see `field`, if any want to.
    pub fn bind_view(&self, field: &Field<'_>) -> Option<TokenStream> {
        let (value, reference, view) =
            (self.reference(field.id), Local::Reference.of(field.id), Local::View.of(field.id));
        (field.number().is_none() && field.is_mentioned)
            .then(|| quote!(let #reference = #value; let #view = __p::View::of(#reference).get();))
    }

    /// `path { field: __v0, .. }`, which both builds the value and takes it apart.
    pub fn pattern(&self, path: &TokenStream) -> TokenStream {
        let members =
            self.record.fields.iter().map(|Field { member, id, kind, .. }| match (kind, Local::Value.of(*id)) {
                (Kind::Number(_), _) if self.direction == Direction::Generate => {
                    quote!(#member: __p::Default::default())
                }
                (_, value) => quote!(#member: #value),
            });
        quote!(#path { #(#members),* })
    }

    pub fn carry_arm(&self, path: &TokenStream) -> Option<TokenStream> {
        let next = arguments(Some(self.record.carry.as_ref()?));
        let (pattern, views) = (self.pattern(path), self.record.fields.iter().map(|field| self.bind_view(field)));
        Some(quote!(#pattern => { #(#views)* *__next = #next; }))
    }

    /// The count of the list or string `field`, as an `i128`.
    pub fn len_of(&self, field: FieldId) -> TokenStream {
        let (counting, value) = (&self.record[field].counting, self.reference(field));
        let encoding = counting.encoding.as_ref().map_or_else(|| quote!(__p::Elementwise), |encoding| encoding.value());
        if counting.is_option {
            quote!(__p::len_if_any(#value, #encoding)?)
        } else {
            quote!(__p::len_of(#value, #encoding)?)
        }
    }

    /// The path to the conversions between the computed field `holder` and the tag that it gives.
    pub fn computed_tag(&self, holder: &Field<'_>) -> Option<TokenStream> {
        let Rule::Tag(target) = holder.number()?.rule else { return None };
        let (ty, de) = (self.record[target].ty, self.de);
        Some(holder.as_tag(&quote!(<#ty as __p::Tagged<#de>>::Tag)))
    }

    /// A position in the input, or a mark in the output.
    pub fn point(&self, point: Point) -> TokenStream {
        match point {
            Point::Origin if self.direction == Direction::Read => quote!(__p::read_origin(__reader)),
            Point::Origin => quote!(__p::write_origin(__writer)),
            Point::Start => quote!(__start),
            Point::End => quote!(__end),
            Point::Before(field) => Local::Start.of(field).into_token_stream(),
            Point::After(field) => Local::End.of(field).into_token_stream(),
        }
    }

    /// Defines the record's start or end. Bare fields use neither, and even an unused call takes time to compile.
    pub fn edge(&self, name: TokenStream, here: TokenStream) -> Option<TokenStream> {
        (!self.record.may_be_plain).then(|| quote!(let #name = #here;))
    }

    /// For a target in a region, which can count from that region.
    pub fn region_base(&self, base: Base) -> TokenStream {
        match base {
            Base::At(point) => {
                let position = self.point(point);
                quote!(__p::Base::At(#position))
            }
            Base::Region => quote!(__p::Base::Region),
            Base::Owner => quote!(__p::Base::Owner),
        }
    }

    /// For anything else.
    pub fn base(&self, base: Base) -> TokenStream {
        self.point(if let Base::At(point) = base { point } else { Point::Origin })
    }

    pub fn align(&self, align: &Align<'_>) -> TokenStream {
        let (multiple, base, is_limited) =
            (align.multiple.number(), self.base(align.base), !align.multiple.names.is_empty());
        quote!(__p::Gap::Align { multiple: #multiple, base: #base, is_limited: #is_limited })
    }

    pub fn gap(&self, gap: &Gap<'_>) -> TokenStream {
        match gap {
            Gap::Bytes(len) => {
                let (len, position) = (
                    len.number(),
                    if self.direction == Direction::Read { quote!(__p::usize) } else { quote!(__p::Mark) },
                );
                quote!(__p::Gap::<#position>::Bytes(#len))
            }
            Gap::Align(align) => self.align(align),
        }
    }

    /// A constant of type `Option<usize>`.
    pub fn total_size(&self, terms: Option<&[Size<'_>]>) -> TokenStream {
        total_size(terms, self.de)
    }
}

pub fn bind_params(params: &[Param]) -> TokenStream {
    let views = (0..params.len()).map(|position| {
        let (view, member) = (locals::param(position), syn::Index::from(position));
        let param = if params.len() == 1 { quote!(__params) } else { quote!(__params.#member) };
        quote!(let #view = __p::View::of(&#param).get();)
    });
    views.collect()
}

pub fn total_size(terms: Option<&[Size<'_>]>, de: &Lifetime) -> TokenStream {
    let Some(terms) = terms else { return quote!(__p::None) };
    let terms = terms.iter().map(|term| match term {
        Size::Bytes(bytes) => quote!(__p::Some(#bytes)),
        Size::Magic(magic) => quote!(__p::magic_size(|| #magic)),
        Size::Of(ty) => quote!(<#ty as __p::Schema<#de>>::SIZE),
        Size::Number(ty) => quote!(<<#ty as __p::Computed>::Wire as __p::Schema<#de>>::SIZE),
        Size::Flags(ty) => quote!(<<__p::FlagSet as __p::Adapter<#ty>>::Wire as __p::Schema<#de>>::SIZE),
    });
    quote!(__p::total_size(&[#(#terms),*]))
}
