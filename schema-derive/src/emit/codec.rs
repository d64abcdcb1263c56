//! Prints the codec of a field: one expression, for any of the three directions.

use super::context::{Context, Direction, arguments};
use super::locals::{self, Local};
use crate::expr;
use crate::model::shape::Shape;
use crate::plan::{
    Adapter, Args, Codec, Element, Encoding, Extent, Field, Formula, Kind, Length, Presence, Room, Rule, TagSource,
    Unit,
};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Expr, Path, Type};

fn spelt(ty: Option<&Type>) -> TokenStream {
    ty.map_or_else(|| quote!(_), ToTokens::to_token_stream)
}

impl Encoding<'_> {
    pub fn value(&self) -> TokenStream {
        match self {
            Self::Native => quote!(__p::Native),
            Self::Latin1 => quote!(__p::Latin1),
            Self::Utf16 => quote!(__p::Utf16),
            Self::Custom(encoding) => {
                let encoding = encoding.value();
                quote!(__p::Wrapped(#encoding))
            }
        }
    }
}

impl Adapter<'_> {
    pub fn value(&self, ty: Option<&Type>) -> TokenStream {
        match self {
            Self::Via(wire) => quote!(__p::Via::<#wire>(__p::PhantomData)),
            Self::Functions(wire, functions) => {
                let (ty, [from, to]) = (spelt(ty), functions.each_ref().map(Formula::function));
                quote!(__p::functions::<#ty, #wire, _, _, _, _>(#from, #to))
            }
            Self::Flags => quote!(__p::FlagSet),
        }
    }

    /// The type on the wire of a field of type `ty`.
    pub fn wire_type(&self, ty: &Type) -> TokenStream {
        match self {
            Self::Via(wire) | Self::Functions(wire, _) => wire.to_token_stream(),
            Self::Flags => quote!(<__p::FlagSet as __p::Adapter<#ty>>::Wire),
        }
    }
}

impl Args<'_> {
    fn value(&self) -> TokenStream {
        let fresh = arguments(self.values.as_deref());
        let Some(values) = self.values.as_ref().filter(|_| self.is_merged) else { return fresh };
        let names: Vec<_> = (0..values.len()).map(locals::temporary).collect();
        let pattern = |is_fresh| {
            let parts = values
                .iter()
                .zip(&names)
                .map(|(value, name)| if value.uses_index() == is_fresh { quote!(#name) } else { quote!(_) });
            quote!((#(#parts),*))
        };
        let (carried_pattern, fresh_pattern) = (pattern(false), pattern(true));
        quote!(__p::merge(__carried, #fresh, |#carried_pattern, #fresh_pattern| (#(#names),*)))
    }
}

impl Formula<'_> {
    /// A reference that lasts as long as the field or the parameter that it starts from.
    fn lent(&self) -> TokenStream {
        match expr::bare(self.expr) {
            Expr::Reference(reference) if expr::name(&reference.expr).is_some() => {
                self.bind(&reference.expr.to_token_stream())
            }
            _ => self.value(),
        }
    }

    /// The value that `generate = hint` gives.
    pub fn hint(&self, ty: &TokenStream) -> TokenStream {
        let value = self.value();
        match expr::bare(self.expr) {
            Expr::Range(_) => quote!(__source.integer::<#ty>(#value)),
            // It borrows the fields that it names, so it must be called while they are bound.
            Expr::Closure(closure) => self.bind(&quote!(__p::call_hint::<#ty>(__source, #closure)?)),
            _ => value,
        }
    }
}

impl Context<'_> {
    /// The codec of a field that is stored as it is.
    pub fn field_codec(&self, field: &Field<'_>) -> TokenStream {
        if let Kind::Value(codec) = &field.kind { self.codec(codec) } else { quote!(__p::Item(__p::NoParams::NONE)) }
    }

    pub fn codec(&self, codec: &Codec<'_>) -> TokenStream {
        let around = |wrapper: TokenStream, first: Option<TokenStream>, inner: &Codec<'_>| {
            let (first, inner) = (first.into_iter(), self.codec(inner));
            quote!(__p::#wrapper(#(#first,)* #inner))
        };
        match codec {
            Codec::Item(args) => item(args),
            Codec::Streamed(args) => {
                let item = item(args);
                quote!(__p::Streamed(#item))
            }
            Codec::Width(width, args) => match (item(args), width.number()) {
                (item, _) if self.is_late(width) => quote!(__p::Unsized(#item)),
                (item, width) => quote!(__p::Width(__p::Within(#width, #item))),
            },
            Codec::Lent { ty, args, is_in_stream } => {
                let (ty, args) = (
                    spelt(*ty),
                    args.iter().map(|(value, is_lent)| if *is_lent { value.lent() } else { value.argument() }),
                );
                quote!(__p::lend::<#ty>((#(#args),*), #is_in_stream))
            }
            Codec::MaybeLent(ty, args) => {
                let args = args.value();
                quote!(__p::Lender::<#ty>::NEW.codec(#args))
            }
            Codec::Body { args, is_free: true, .. } if self.direction == Direction::Generate => item(args),
            Codec::Body { tag: TagSource::Number(tag), args, .. } if self.unsettled == Some(*tag) => item(args),
            Codec::Body { tag, args, is_in_stream, .. } => {
                let tag = match tag {
                    TagSource::Formula(tag) => tag.value(),
                    TagSource::Number(field) => {
                        let (path, view) = (self.computed_tag(&self.record[*field]), Local::View.of(*field));
                        quote!(#path::to_tag(#view))
                    }
                };
                let args = args.value();
                quote!(__p::Body { tag: #tag, params: #args, is_in_stream: #is_in_stream })
            }
            Codec::Opaque { module, ty, args } => self.opaque(*module, *ty, args.as_deref()),
            Codec::Bits(width) => {
                let width = width.number();
                quote!(__p::Bits(#width))
            }
            Codec::Raw(length, encoding) => {
                let (length, encoding) = (self.length(length), encoding.value());
                quote!(__p::Raw(#length, #encoding))
            }
            Codec::List(length, element) => {
                let list = if element.is_lazy { quote!(Table) } else { quote!(List) };
                let (length, element) = (self.length(length), self.element(element));
                quote!(__p::#list(#length, #element))
            }
            Codec::Region { id, is_sized, size } => {
                let (index, size) = (Local::Region.of(*id), optional(size.as_ref().map(Formula::number)));
                quote!(__p::RegionCodec { index: #index, is_sized: #is_sized, size: #size })
            }
            Codec::Padding { gap, is_optional, is_in_stream } => {
                let gap = self.gap(gap);
                quote!(__p::KeptPadding { gap: #gap, is_optional: #is_optional, is_in_stream: #is_in_stream })
            }
            Codec::Adapted(adapter, ty, inner) => around(quote!(Adapted), Some(adapter.value(*ty)), inner),
            Codec::Nullable(nulls, inner) => {
                let nulls = nulls.iter().map(Formula::number);
                around(quote!(Nullable), Some(quote!([#(#nulls),*])), inner)
            }
            Codec::Transformed { transform, is_measured, content } => {
                let (transform, content) = (transform.value(), self.codec(content));
                quote!(__p::Transformed { transform: #transform, content: #content, is_measured: #is_measured })
            }
            Codec::Origin(inner) => around(quote!(Origin), None, inner),
            Codec::Whole(inner) => around(quote!(Whole), None, inner),
            Codec::IfAny(inner) => around(quote!(IfAny), None, inner),
            Codec::Within(extent, inner) => match self.extent(extent) {
                Some(size) => around(quote!(Within), Some(size), inner),
                None => around(quote!(Unsized), None, inner),
            },
            Codec::Rest(room, inner) => around(quote!(Rest), Some(self.room(room)), inner),
            Codec::When(presence, inner) => when(self.presence(presence), &self.codec(inner)),
        }
    }

    /// The size, unless it is left to the value.
    fn extent(&self, extent: &Extent<'_>) -> Option<TokenStream> {
        match extent {
            Extent::Formula(size) => (!self.is_late(size)).then(|| size.number()),
            _ if self.direction != Direction::Read => None,
            Extent::Size(field) => Some(match (self.record[*field].quantity(), self.record[*field].lacks()) {
                (size, Some(lacks)) => quote!(if #lacks { __p::None } else { __p::Some(#size) }),
                (size, None) => size,
            }),
            Extent::End(field) => {
                let Rule::Distance(span) = self.record[*field].number()?.rule else { return None };
                let (base, distance) = (self.point(span.from), self.record[*field].quantity());
                Some(quote!(__p::size_up_to(__reader, #base, #distance)?))
            }
        }
    }

    fn room(&self, room: &Room<'_>) -> TokenStream {
        let followers = self.total_size(Some(&room.followers));
        let followers = quote!(const { __p::trailing_size(#followers) });
        if room.own_padding.is_none() && room.excluded_padding.is_none() {
            return followers;
        }
        let [own, excluded] = [&room.own_padding, &room.excluded_padding]
            .map(|padding| padding.as_ref().map_or_else(|| quote!(0), Formula::number));
        quote!(__p::narrow(__p::sub(__p::add(__p::widen(&#followers), #own)?, #excluded)?)?)
    }

    /// Whether an option is present. `None` leaves that to the value.
    pub fn presence(&self, presence: &Presence<'_>) -> Option<TokenStream> {
        match presence {
            Presence::Formula(condition) => (!self.is_late(condition)).then(|| condition.value()),
            Presence::Flag(flag) => {
                let view = Local::View.of(*flag);
                (self.direction != Direction::Write).then(|| quote!((__p::widen(&#view) != 0)))
            }
            Presence::Offset(offset) => {
                let null = Local::Null.of(*offset);
                (self.direction == Direction::Read).then(|| quote!((!#null)))
            }
        }
    }

    fn opaque(&self, module: Option<&Path>, ty: Option<&Type>, args: Option<&[Formula<'_>]>) -> TokenStream {
        let (values, spelt) = (args.unwrap_or_default().iter().map(Formula::value), spelt(ty));
        match (module, self.direction) {
            (_, Direction::Generate) => unruled(ty),
            (None, _) if args.is_some() => quote!(__p::Foreign((#(#values),*))),
            (None, _) => quote!(__p::Foreign(__p::Default::default())),
            (Some(module), Direction::Read) => {
                quote!(__p::read_with::<#spelt, _>(move |__reader| #module::read(__reader #(, #values)*)))
            }
            (Some(module), Direction::Write) => {
                quote!(__p::write_with::<#spelt, _>(move |__value, __writer| #module::write(__value, __writer #(, #values)*)))
            }
        }
    }

    fn length(&self, length: &Length<'_>) -> TokenStream {
        let count = |count: TokenStream| quote!(__p::Count(#count));
        match length {
            Length::Count(stated) if self.is_late(stated) => quote!(__p::Free),
            Length::Count(stated) => count(stated.number()),
            Length::Number(_) if self.direction == Direction::Write => quote!(__p::Free),
            Length::Number(field) => count(self.record[*field].quantity()),
            Length::Fixed(len) => count(quote!((#len) as __p::i128)),
            Length::Prefix { ty, is_in_stream } => {
                let item = quote!(__p::Item(<<#ty as __p::Schema<'_>>::Params as __p::NoParams>::NONE));
                let codec = if *is_in_stream { quote!(__p::Streamed(#item)) } else { item };
                quote!(__p::Prefix::<#ty, _>(__p::PhantomData, #codec))
            }
            Length::Terminator(terminator, unit) => {
                let unit = match unit {
                    Some(Unit::Byte) => quote!(__p::u8),
                    Some(Unit::Utf16) => quote!(::core::primitive::u16),
                    Some(Unit::Element(element)) => element.to_token_stream(),
                    None => quote!(_),
                };
                let terminator = terminator.value();
                quote!(__p::Terminator::<#unit>(#terminator))
            }
            Length::Until(is_last, element) => {
                let (element, is_last) = (spelt(*element), is_last.function());
                quote!(__p::until::<#element, _>(#is_last))
            }
            Length::Chain { is_target } => quote!(__p::Chain { is_target: #is_target }),
            Length::Filled { size, fill } => {
                let (size, fill) = (size.number(), fill.number());
                quote!(__p::Filled(#size, __p::narrow(#fill)?))
            }
            Length::ToEnd => quote!(__p::ToEnd),
        }
    }

    fn element(&self, element: &Element<'_>) -> TokenStream {
        let codec = match element.hint.as_ref().filter(|_| self.direction == Direction::Generate) {
            Some(hint) => {
                let draw = hint.hint(&spelt(element.ty));
                quote!(__p::hinted(move |__source| __p::Ok(#draw)))
            }
            None => self.codec(&element.codec),
        };
        if element.uses_index {
            quote!(__p::Indexed::new(move |__index: __p::usize, __carried| -> __p::Result<_> { __p::Ok(#codec) }))
        } else if element.can_fail {
            // An empty list must not fail for what its elements would have been given.
            quote!((|| -> __p::Result<_> { __p::Ok(#codec) })())
        } else {
            codec
        }
    }
}

fn item(args: &Args<'_>) -> TokenStream {
    let args = args.value();
    quote!(__p::Item(#args))
}

pub fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(__p::None), |value| quote!(__p::Some(#value)))
}

fn when(condition: Option<TokenStream>, codec: &TokenStream) -> TokenStream {
    match condition {
        Some(condition) => quote!(__p::When(if #condition { __p::Some(#codec) } else { __p::None })),
        None => quote!(__p::Either(|| -> __p::Result<_> { __p::Ok(#codec) })),
    }
}

/// Generates any value of a type whose rules the schema cannot see.
fn unruled(ty: Option<&Type>) -> TokenStream {
    match ty.map_or(Shape::Other, Shape::of) {
        Shape::Bytes | Shape::Text => quote!(__p::Raw(__p::Free, __p::Native)),
        Shape::List(element) => {
            let element = unruled(Some(element));
            quote!(__p::List(__p::Free, #element))
        }
        Shape::Option(inner) => when(None, &unruled(Some(inner))),
        _ => quote!(__p::Item(__p::NoParams::NONE)),
    }
}
