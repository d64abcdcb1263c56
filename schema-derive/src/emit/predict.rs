//! Prints the attempts to learn where a region starts, and tells the writer which of them succeed.

use super::context::{Context, Direction};
use super::locals::Local;
use crate::plan::{FieldId, Prediction, Stride};
use proc_macro2::TokenStream;
use quote::quote;

impl Context<'_> {
    pub fn predict(&self, region: FieldId, prediction: &Prediction<'_>) -> TokenStream {
        let start = match prediction {
            Prediction::Target => {
                let target = self.record[region]
                    .target
                    .as_ref()
                    .map(|target| self.target_position(target.offset, self.base(target.base)));
                quote!(__p::narrow(#target).map(__p::Some))
            }
            Prediction::Ahead(strides) => {
                let strides = self.add_strides(strides, &quote!(__p::Some(__at)));
                quote!(let __at = __p::Some(__reader.position()); #strides __p::Ok(__at))
            }
            Prediction::Behind(strides) => {
                let strides = self.add_strides(strides, &quote!(__p::None));
                quote!(let __at = __p::Some(0); #strides __p::Ok(__p::before_end(__reader, __at)))
            }
        };
        let index = Local::Region.of(region);
        quote!(__p::predict_region(__reader, #index, |__reader| { #start });)
    }

    /// Adds each to `__at`. `position` is what a codec may take that for.
    fn add_strides(&self, strides: &[Stride<'_>], position: &TokenStream) -> TokenStream {
        let sizes = strides.iter().map(|stride| match stride {
            Stride::Constant(terms) => self.total_size(Some(terms)),
            Stride::Gap(gap) => {
                let gap = self.gap(gap);
                quote!(__p::Some(#gap.len_at(__at)?))
            }
            Stride::Measure(field) => {
                let field = &self.record[*field];
                let (ty, codec, stated) =
                    (field.ty, self.field_codec(field), field.order.as_ref().map(|order| order.value()));
                let order = stated.map_or_else(|| quote!(__p::Mode::order(__mode)), |order| quote!(__p::Some(#order)));
                quote!(__p::measure::<#ty>(__reader, #order, #position, #codec))
            }
        });
        quote!(#(let __at = __p::add_size(__at, |__at| __p::Ok(#sizes))?;)*)
    }

    /// So that a writer can refuse an offset that no reader could follow.
    pub fn foresee(&self, region: FieldId, prediction: &Prediction<'_>) -> TokenStream {
        let strides = match prediction {
            Prediction::Target => &[][..],
            Prediction::Ahead(strides) | Prediction::Behind(strides) => strides,
        };
        let conditions = strides.iter().filter_map(|stride| match stride {
            Stride::Constant(terms) => {
                let size = self.total_size(Some(terms));
                Some(quote!(const { #size.is_some() }))
            }
            Stride::Gap(_) => None,
            Stride::Measure(field) => Some(self.is_measurable(*field)),
        });
        let index = Local::Region.of(region);
        quote!(__p::foresee_region(__writer, #index, true #(&& #conditions)*);)
    }

    /// Whether the reader's codec of a field gives a size. Only its type matters, so the numbers need no values.
    fn is_measurable(&self, id: FieldId) -> TokenStream {
        let (field, reading) = (&self.record[id], Context { direction: Direction::Read, ..*self });
        let late =
            self.record.fields[..id.0].iter().filter(|other| other.number().is_some_and(|number| !number.is_early));
        let stand_ins = late.map(|other| {
            let ([view, absent, null], wire) =
                ([Local::View, Local::Absent, Local::Null].map(|local| local.of(other.id)), other.wire_type());
            quote!(let #view: #wire = ::core::unreachable!(); let #absent = false; let #null = false;)
        });
        let (ty, codec, value) = (field.ty, reading.field_codec(field), Local::Value.of(id));
        let absent = field.is_decided.then(|| quote!(__p::Option::is_none(#value) ||));
        quote!((#absent __p::is_measurable::<#ty, _>(|| { #(#stand_ins)* __p::Ok(#codec) })))
    }
}
