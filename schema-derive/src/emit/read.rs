//! Prints the steps of a struct or a variant as a reader.

use super::context::{Context, arguments};
use super::locals::Local;
use crate::plan::{Adapter, Bits, Field, FieldId, Form, Gap, Kind, Presence, Rule, Span, Step, TailSize};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// Runs `step`, which gives a `Result`, on behalf of `field`.
fn on_behalf(field: &Field<'_>, at: &impl ToTokens, step: &TokenStream) -> TokenStream {
    let name = field.name;
    quote!({ let __at = #at; __p::read_for(__reader, #name, __at, |__reader| #step)? })
}

impl Context<'_> {
    pub fn here(&self, field: &Field<'_>, step: &TokenStream) -> TokenStream {
        let at = if self.record.is_stream { quote!(__p::bit_position(__reader)) } else { quote!(__reader.position()) };
        on_behalf(field, &at, step)
    }

    /// For a field that has been read.
    pub fn at_own_start(&self, field: &Field<'_>, step: &TokenStream) -> TokenStream {
        on_behalf(field, &if self.record.is_stream { Local::Bit } else { Local::Start }.of(field.id), step)
    }

    /// Statements that end in a `Result<Self>`. `__start` is where the value began.
    pub fn read(&self, path: &TokenStream) -> TokenStream {
        let described = self.record.fields.iter().filter(|field| !field.description.is_empty());
        let descriptions: Vec<_> =
            described.map(|Field { name, description, .. }| quote!((#name, #description))).collect();
        let describe =
            (!descriptions.is_empty()).then(|| quote!(__p::describe(__reader, __mode, &[#(#descriptions),*]);));
        let (steps, completions) =
            (self.read_steps(&self.record.steps), self.record.fields.iter().map(|field| self.complete(field)));
        let regions = self.record.steps.iter().rev().filter_map(|step| {
            let Step::DeclareRegion(id, ..) = step else { return None };
            let (value, close) =
                (Local::Value.of(*id), self.at_own_start(&self.record[*id], &quote!(__p::close_read_region(__reader))));
            Some(quote!(let #value = #close;))
        });
        let (assertions, value) =
            (self.record.assertions.iter().map(|assertion| assertion.check()), self.pattern(path));
        let end = self.edge(quote!(__end), quote!(__reader.position()));
        quote!(#describe #steps #end #(#completions)* #(#assertions?;)* #(#regions)* __p::Ok(#value))
    }

    fn read_steps(&self, steps: &[Step<'_>]) -> TokenStream {
        steps.iter().map(|step| self.read_step(step)).collect()
    }

    fn read_step(&self, step: &Step<'_>) -> TokenStream {
        let record = self.record;
        let for_field = |id: Option<FieldId>, step: TokenStream| {
            let step = id.map_or_else(|| quote!(#step?), |id| self.here(&record[id], &step));
            quote!(#step;)
        };
        match step {
            Step::Order(order) => {
                let order = order.value();
                quote!(let __mode = __p::Mode::with_order(__mode, #order);)
            }
            Step::Magic(id, magic) => {
                let mode = id.map_or_else(|| quote!(__mode), |id| Local::Order.of(id).into_token_stream());
                for_field(*id, quote!(__p::read_magic(__reader, #mode, #magic)))
            }
            Step::Boundary(id) => for_field(*id, quote!(__p::expect_read_boundary(__reader))),
            Step::DeclareRegion(id, _, is_sized) => {
                let (index, name, ty) = (Local::Region.of(*id), record[*id].spelling(), record[*id].ty);
                quote!(let #index = __p::declare_read_region::<#ty>(__reader, #name, __start, #is_sized);)
            }
            Step::Predict(region, prediction) => self.predict(*region, prediction),
            Step::Run(run) => {
                let run = &record.fields[run.clone()];
                let (values, names) =
                    (run.iter().map(|field| Local::Value.of(field.id)), run.iter().map(|field| field.name));
                let (types, views) = (run.iter().map(|field| field.ty), run.iter().map(|field| self.bind_view(field)));
                quote!(let (#(#values),*) = __p::read_run::<(#(#types),*)>(__reader, &[#(#names),*], __mode)?; #(#views)*)
            }
            Step::Enter(size, span) => self.enter_range(&record[*size], *span),
            Step::Leave(size, _) => {
                let outer = Local::Outer.of(*size);
                let leave = self.at_own_start(&record[*size], &quote!(__p::leave_range(__reader, #outer)));
                quote!(#leave;)
            }
            Step::Begin(id) => {
                let (field, local) = (&record[*id], Local::Order.of(*id));
                let stated = field.order.as_ref().map(|order| order.value());
                let mode = stated.map_or_else(
                    || quote!(__mode),
                    |order| self.here(field, &quote!(__p::Ok(__p::Mode::with_order(__mode, #order)))),
                );
                quote!(let #local = #mode;)
            }
            Step::Pad { field, gap, is_checked } => for_field(Some(*field), self.skip_padding(gap, *is_checked)),
            Step::Go(id, presence) => self.go(&record[*id], presence.as_ref()),
            Step::Start(id) => self.note_start(&record[*id]),
            Step::Value(id) => self.read_value(&record[*id]),
            Step::Content(id) => {
                let content = Local::Content.of(*id);
                quote!(let #content = __p::take_read_content(__reader);)
            }
            Step::End(id) => {
                let end = Local::End.of(*id);
                quote!(let #end = __reader.position();)
            }
            Step::Return(id) => {
                let is_placed = record[*id].target.as_ref().is_some_and(|target| target.region.is_some());
                let (trip, back) = (Local::Trip.of(*id), if is_placed { quote!(leave_target) } else { quote!(land) });
                let back = self.at_own_start(&record[*id], &quote!(__p::#back(__reader, __trip)));
                quote!(if let __p::Some(__trip) = #trip { #back; })
            }
            Step::Visit(id, steps) => self.read_target(&record[*id], steps),
            Step::PassRegion => quote!(__p::pass_read_region(__reader);),
            Step::Finish(id) => self.finish(&record[*id]),
            Step::RestEnds(_) | Step::NullEnds(_) => TokenStream::new(),
            Step::OpenTail => quote!(let __tail = __p::open_tail(__reader);),
            Step::Tail(id, size, steps) => self.read_tail(&record[*id], size, steps),
            Step::CloseTail => quote!(__p::close_tail(__reader, __tail)?;),
        }
    }

    fn enter_range(&self, size: &Field<'_>, span: Span) -> TokenStream {
        let (outer, start, mut len) = (Local::Outer.of(size.id), self.point(span.from), size.quantity());
        if let Some(lacks) = size.lacks() {
            len = quote!(if #lacks { __p::size_to_end(__reader, #start) } else { #len });
        }
        let enter = self.at_own_start(size, &quote!({ let __size = #len; __p::enter_range(__reader, #start, __size) }));
        quote!(let #outer = #enter;)
    }

    fn skip_padding(&self, gap: &Gap<'_>, is_checked: bool) -> TokenStream {
        let (bits, bytes) = match is_checked {
            true => (quote!(__p::check_spare_bits(__reader)?;), quote!(check_padding)),
            false => (quote!(__p::take_spare_bits(__reader);), quote!(skip_padding)),
        };
        let (bits, gap) = (self.record.is_stream.then_some(bits), self.gap(gap));
        quote!({ #bits let __gap = #gap; __p::#bytes(__reader, __mode, __gap) })
    }

    fn note_start(&self, field: &Field<'_>) -> TokenStream {
        let [start, bit] = [Local::Start, Local::Bit].map(|local| local.of(field.id));
        let position = match (&field.kind, field.group()) {
            _ if self.record.is_stream => {
                return quote!(let #bit = __p::bit_position(__reader); let #start = #bit.offset;);
            }
            (_, Some(bits)) if bits.leader != field.id.0 => Local::Start.of(FieldId(bits.leader)).into_token_stream(),
            (Kind::Tag(_), _) => quote!(__start),
            _ => quote!(__reader.position()),
        };
        quote!(let #start = #position;)
    }

    /// The position that the offset field `offset` leads to from `base`, as an `i128`.
    pub fn target_position(&self, offset: FieldId, base: TokenStream) -> TokenStream {
        let distance = self.record[offset].quantity();
        quote!(__p::displace(#base, #distance)?)
    }

    fn go(&self, field: &Field<'_>, presence: Option<&Presence<'_>>) -> TokenStream {
        let Some(target) = &field.target else { return TokenStream::new() };
        let (offset, trip) = (&self.record[target.offset], Local::Trip.of(field.id));
        let go = match &target.region {
            Some(region) => {
                let (base, distance) = (self.region_base(target.base), offset.quantity());
                let multiples = [
                    target.align.as_ref().map(|align| &align.multiple),
                    offset.number().and_then(|number| number.unit.as_ref()),
                ];
                let note = multiples.iter().any(Option::is_some).then(|| {
                    let multiples = multiples.map(|stated| stated.map_or_else(|| quote!(1), |stated| stated.number()));
                    quote!(.inspect(|__trip| __p::note_alignment(__reader, __trip, || __p::Ok([#(#multiples),*]))))
                });
                quote!({ let __base = #base; __p::enter_target(__reader, #region, __base, #distance)#note })
            }
            None => {
                let position = self.target_position(offset.id, self.base(target.base));
                quote!({ let __target = #position; __p::jump(__reader, __target) })
            }
        };
        let present = presence
            .and_then(|presence| self.presence(presence))
            .map(|present| self.here(field, &quote!(__p::Ok(#present))));
        let has_offset =
            offset.number().is_some_and(|number| number.may_be_absent()).then(|| Local::Absent.of(offset.id));
        let (name, place) = (offset.name, Local::Start.of(offset.id));
        let note = match offset.number().map(|number| &number.form) {
            Some(Form::Stored(_)) => quote!(__p::note_arrival_from(__reader, __mode, #place)),
            _ => quote!(__p::note_arrival(__reader, __mode, #name)),
        };
        let (present, has_offset, go) = (present.into_iter(), has_offset.into_iter(), self.at_own_start(offset, &go));
        quote! {
            let #trip = if true #(&& #present)* #(&& !#has_offset)* {
                let __trip = #go;
                #note;
                __p::Some(__trip)
            } else {
                __p::None
            };
        }
    }

    fn read_target(&self, field: &Field<'_>, steps: &[Step<'_>]) -> TokenStream {
        let (Some(target), steps) = (&field.target, self.read_steps(steps)) else { return TokenStream::new() };
        let (value, mode, ty) = (Local::Value.of(field.id), Local::Order.of(field.id), field.ty);
        let (region, base, distance) =
            (&target.region, self.region_base(target.base), self.record[target.offset].quantity());
        quote! {
            let __base = #base;
            let #value = __p::read_target::<#ty>(__reader, #mode, #region, __base, #distance, move |__reader| {
                #steps
                __p::Ok(#value)
            })?;
        }
    }

    fn read_tail(&self, field: &Field<'_>, size: &TailSize<'_>, steps: &[Step<'_>]) -> TokenStream {
        let (mode, trip, ty, de) = (Local::Order.of(field.id), Local::Trip.of(field.id), field.ty, self.de);
        let size = match size {
            TailSize::Searched { ty, limit, args } => {
                let (limit, args, is_optional) = (limit.number(), arguments(args.as_deref()), field.is_optional);
                quote!(__p::find_tail::<#ty>(__reader, __p::Mode::order(#mode), #limit, #is_optional, #args)?)
            }
            TailSize::Measured if field.number().is_some() => {
                quote!(<<#ty as __p::Computed>::Wire as __p::Schema<#de>>::SIZE)
            }
            TailSize::Measured => {
                let codec = self.field_codec(field);
                quote!(__p::measure::<#ty>(__reader, __p::Mode::order(#mode), __p::None, #codec))
            }
        };
        let enter = self.here(field, &quote!({ let __size = #size; __p::enter_tail(__reader, __size) }));
        let (steps, leave) =
            (self.read_steps(steps), self.at_own_start(field, &quote!(__p::leave_tail(__reader, #trip))));
        quote!(let #trip = #enter; #steps #leave;)
    }

    /// Statements that define the slot of a bit field, and the expression that reads it.
    pub fn read_grouped(
        &self,
        field: &Field<'_>,
        bits: Bits,
        wire: &TokenStream,
        adapter: Option<&Adapter<'_>>,
    ) -> (TokenStream, TokenStream) {
        let ([mode, slot], group) =
            ([Local::Order, Local::Slot].map(|local| local.of(field.id)), Local::Group.of(FieldId(bits.leader)));
        let (Bits { group_bytes, shift, width, .. }, name) = (bits, field.name);
        let take = (bits.leader == field.id.0)
            .then(|| self.here(field, &quote!(__p::take_group(__reader, #group_bytes, #mode))))
            .into_iter();
        let convert = adapter.map(|adapter| adapter.value(Some(field.ty)));
        let convert = convert
            .map_or_else(|| quote!(__p::Ok), |adapter| quote!(|__wire| __p::Adapter::to_value(&#adapter, __wire)));
        (
            quote!(#(let #group = #take;)* let #slot = __p::bits_of::<#wire>(#group, #shift, #width);),
            quote!(__p::read_bits::<#wire, _>(__reader, #name, __mode, #slot, #convert)?),
        )
    }

    /// An expression that reads `field`, as a `ty`, with `codec`.
    pub fn decode(&self, field: &Field<'_>, ty: &impl ToTokens, codec: &TokenStream) -> TokenStream {
        let (name, mode) = (field.name, Local::Order.of(field.id));
        quote!(__p::read_field(__reader, #name, __mode, |__reader| { let __codec = #codec; __p::decode::<#ty>(__reader, #mode, __codec) })?)
    }

    fn read_value(&self, field: &Field<'_>) -> TokenStream {
        let (Field { name, ty, .. }, value, mode) = (field, Local::Value.of(field.id), Local::Order.of(field.id));
        let read = match &field.kind {
            Kind::Number(number) => return self.read_number(field, number),
            Kind::Grouped(bits, adapter) => {
                let wire = adapter.as_ref().map_or_else(|| ty.to_token_stream(), |adapter| adapter.wire_type(ty));
                let (slot, read) = self.read_grouped(field, *bits, &wire, adapter.as_ref());
                return quote!(#slot let #value: #ty = #read;);
            }
            Kind::Bare => quote!(__p::read_bare::<#ty>(__reader, #name, #mode)?),
            Kind::Value(codec) => self.decode(field, ty, &self.codec(codec)),
            Kind::Tag(tag) => {
                let path = field.as_tag(tag);
                quote!(#path::from_tag(__tag))
            }
            Kind::Skipped(stated) => {
                let value = super::write::skipped_value(stated.as_ref());
                self.here(field, &quote!(__p::Ok(#value)))
            }
            Kind::Peeked(look) => self.here(field, &quote!(__p::peek(__reader, #look))),
            Kind::Anchor(_) => return TokenStream::new(),
        };
        quote!(let #value: #ty = #read;)
    }

    fn finish(&self, field: &Field<'_>) -> TokenStream {
        let (view, assertions) = (
            self.bind_view(field),
            field.assertions.iter().map(|assertion| self.at_own_start(field, &assertion.check())),
        );
        let link = field.number().and_then(|number| {
            let Rule::Next(base) = number.rule else { return None };
            let (null, target, name) =
                (Local::Null.of(field.id), self.target_position(field.id, self.point(base)), field.name);
            let target = self.at_own_start(field, &quote!(__p::Ok(if #null { __p::None } else { __p::Some(#target) })));
            Some(quote!(let __link = #target; __p::read_link(__reader, __mode, #name, __link);))
        });
        quote!(#view #(#assertions;)* #link)
    }

    /// What is left to do for `field` once all fields are read.
    fn complete(&self, field: &Field<'_>) -> Option<TokenStream> {
        let Kind::Anchor(span) = field.kind else { return self.verify(field, field.number()?) };
        let (value, ty, from, to) = (Local::Value.of(field.id), field.ty, self.point(span.from), self.point(span.to));
        let anchor = self.at_own_start(field, &quote!(__p::read_anchor(__reader, #from..#to)));
        Some(quote!(let #value: #ty = #anchor;))
    }
}
