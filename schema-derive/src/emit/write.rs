//! Prints the steps of a struct or a variant as a writer: it computes what it can, writes, fills in the rest, and checks.

use super::codec::optional;
use super::context::{Context, arguments};
use super::locals::Local;
use crate::plan::{Arrangement, Assertion, Bits, Field, FieldId, Formula, Kind, LateRule, Step, TailSize, Target};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::ops::Range;

/// Runs `step`, which gives a `Result`, on behalf of `field`.
pub fn on_behalf(field: &Field<'_>, step: &TokenStream) -> TokenStream {
    let name = field.name;
    quote!(__p::write_field(__writer, #name, |__writer| #step)?)
}

/// Likewise for a step that puts no work off.
pub fn at_once(field: &Field<'_>, step: &TokenStream) -> TokenStream {
    let name = field.name;
    quote!(__p::write_for(__writer, #name, |__writer| #step)?)
}

/// For a step that uses a late number, which may rest on a guess.
pub fn speculative(step: &TokenStream) -> TokenStream {
    quote!(__p::speculate(__writer, |__writer| #step))
}

/// The value that reading gives a skipped field.
pub fn skipped_value(stated: Option<&Formula<'_>>) -> TokenStream {
    stated.map_or_else(|| quote!(__p::Default::default()), Formula::value)
}

fn checks<'a>(assertions: &'a [Assertion<'_>], are_late: bool) -> impl Iterator<Item = TokenStream> + 'a {
    assertions.iter().filter(move |assertion| assertion.condition.is_late == are_late).map(Assertion::check)
}

impl Context<'_> {
    /// Statements that end in a `Result<()>`. The fields are bound, and `__start` is where the value began.
    pub fn write(&self) -> TokenStream {
        let (record, computed) = (self.record, self.record.computing_order.iter().map(|id| &self.record[*id]));
        let (views, early) = (
            record.fields.iter().map(|field| self.bind_view(field)),
            computed.clone().map(|field| self.compute_early(field)),
        );
        let (early_checks, steps) = (checks(&record.assertions, false), self.write_steps(&record.steps));
        let (late, completions) =
            (computed.map(|field| self.compute_late(field)), record.fields.iter().map(|field| self.check_late(field)));
        let late_checks = checks(&record.assertions, true).map(|check| speculative(&check));
        let regions = record
            .steps
            .iter()
            .filter(|step| matches!(step, Step::DeclareRegion(..)))
            .map(|_| quote!(__p::close_written_region(__writer);));
        let end = self.edge(quote!(__end), quote!(__p::mark(__writer)));
        quote! {
            #(#views)* #(#early)* #(#early_checks?;)*
            #steps
            #end
            #(#late)* #(#completions)* #(#late_checks?;)* #(#regions)*
            __p::Ok(())
        }
    }

    fn write_steps(&self, steps: &[Step<'_>]) -> TokenStream {
        steps.iter().map(|step| self.write_step(step)).collect()
    }

    fn write_step(&self, step: &Step<'_>) -> TokenStream {
        let record = self.record;
        let for_field = |id: Option<FieldId>, step: TokenStream| {
            let step = id.map_or_else(|| quote!(#step?), |id| on_behalf(&record[id], &step));
            quote!(#step;)
        };
        match step {
            Step::Order(order) => {
                let order = order.value();
                quote!(let __order = __p::Some(#order);)
            }
            Step::Magic(id, magic) => {
                let order = id.map_or_else(|| quote!(__order), |id| Local::Order.of(id).into_token_stream());
                for_field(*id, quote!(__p::write_magic(__writer, #order, #magic)))
            }
            Step::Boundary(id) => for_field(*id, quote!(__p::expect_written_boundary(__writer))),
            Step::DeclareRegion(id, arrangement, _) => {
                let (index, value, name) = (Local::Region.of(*id), Local::Value.of(*id), record[*id].spelling());
                let arrangement = match arrangement {
                    Arrangement::Nested => quote!(Nested),
                    Arrangement::Ordered => quote!(Ordered),
                    Arrangement::Fixed => quote!(Fixed),
                };
                quote!(let #index = __p::declare_written_region(__writer, #name, __start, #value, __p::Arrangement::#arrangement);)
            }
            Step::Predict(region, prediction) => self.foresee(*region, prediction),
            Step::Run(run) => {
                let run = &record.fields[run.clone()];
                let (values, names) =
                    (run.iter().map(|field| Local::Value.of(field.id)), run.iter().map(|field| field.name));
                quote!(__p::write_run(__writer, &[#(#names),*], __order, (#(#values),*))?;)
            }
            Step::Enter(size, _) => {
                let outer = Local::Outer.of(*size);
                quote!(let #outer = __p::open_range(__writer);)
            }
            Step::Leave(size, inside) => self.close_range(&Local::Outer.of(*size), inside.clone()),
            Step::Begin(id) => {
                let (field, local) = (&record[*id], Local::Order.of(*id));
                let stated = field.order.as_ref().map(|order| order.value());
                let order =
                    stated.map_or_else(|| quote!(__order), |order| at_once(field, &quote!(__p::Ok(__p::Some(#order)))));
                let checks = checks(&field.assertions, false).map(|check| at_once(field, &check));
                quote!(#(#checks;)* let #local = #order;)
            }
            Step::Pad { field, gap, .. } => {
                let (bits, gap) = (record.is_stream.then(|| quote!(__p::put_spare_bits(__writer, 0);)), self.gap(gap));
                let (field, name) = (&record[*field], record[*field].name);
                let pad = at_once(field, &quote!({ #bits let __gap = #gap; __p::put_padding(__writer, #name, __gap) }));
                quote!(#pad;)
            }
            Step::Go(id, _) => {
                record[*id].target.as_ref().map(|target| self.approach(&record[*id], target)).unwrap_or_default()
            }
            Step::Start(id) if record[*id].is_marked || record[*id].group().is_some() => {
                let leader = record[*id].group().map(|bits| FieldId(bits.leader)).filter(|leader| leader != id);
                let (start, mark) = (
                    Local::Start.of(*id),
                    leader.map_or_else(
                        || quote!(__p::mark(__writer)),
                        |leader| Local::Start.of(leader).into_token_stream(),
                    ),
                );
                quote!(let #start = #mark;)
            }
            Step::Value(id) => self.write_value(&record[*id]),
            Step::Content(id) => {
                let content = Local::Content.of(*id);
                quote!(let #content = __p::take_written_content(__writer);)
            }
            Step::End(id) if record[*id].is_marked => {
                let (end, keep) =
                    (Local::End.of(*id), record[*id].is_measured_apart.then(|| quote!(__p::keep_written(__writer);)));
                quote!(#keep let #end = __p::mark(__writer);)
            }
            Step::Return(id) if record[*id].target.as_ref().is_some_and(|target| target.region.is_some()) => {
                let (trip, leave) =
                    (Local::Trip.of(*id), at_once(&record[*id], &quote!(__p::leave_piece(__writer, __trip))));
                quote!(if let __p::Some(__trip) = #trip { #leave; })
            }
            Step::Visit(id, steps) => self.write_target(&record[*id], steps),
            Step::PassRegion => quote!(__p::pass_written_region(__writer);),
            Step::Finish(id) => self.offer_link(&record[*id]).unwrap_or_default(),
            Step::RestEnds(id) => {
                let (value, require) = (Local::Value.of(*id), for_field(Some(*id), quote!(__p::require_end(__writer))));
                if record[*id].is_decided { quote!(if __p::Option::is_some(#value) { #require }) } else { require }
            }
            Step::NullEnds(size) if record[*size].lacks().is_some() => {
                let hole = Local::Hole.of(*size);
                for_field(Some(*size), quote!(__p::require_end_if_null(__writer, #hole)))
            }
            Step::OpenTail => quote!(let __front = __p::open_range(__writer);),
            Step::Tail(id, TailSize::Searched { .. }, _) => {
                let front = Local::Front.of(*id);
                quote!(let #front = __p::mark(__writer);)
            }
            Step::CloseTail => self.write_tail(),
            Step::Start(_) | Step::End(_) | Step::Return(_) | Step::NullEnds(_) | Step::Tail(..) => TokenStream::new(),
        }
    }

    /// Closing a range can take back missing padding, which the marks of the fields inside must then not count on.
    fn close_range(&self, outer: &impl ToTokens, inside: Range<usize>) -> TokenStream {
        let marked = self.record.fields[inside].iter().filter(|field| field.is_marked && field.is_at_front);
        let marks = marked.flat_map(|field| [Local::Start.of(field.id), Local::End.of(field.id)]);
        quote!(__p::close_range(__writer, #outer)?; #(let #marks = __p::clamp(__writer, #marks);)*)
    }

    fn write_tail(&self) -> TokenStream {
        let mut tails = self.record.steps.iter().rev().filter_map(|step| {
            if let Step::Tail(id, size, steps) = step { Some((&self.record[*id], size, steps)) } else { None }
        });
        let mut code = self.close_range(&quote!(__front), 0..self.record.fields.len());
        for (field, size, steps) in tails.clone() {
            let ([outer, start, end, order], steps) = (
                [Local::Trip, Local::Start, Local::End, Local::Order].map(|local| local.of(field.id)),
                self.write_steps(steps),
            );
            code.extend(quote!(let #outer = __p::open_range(__writer); #steps __p::close_range(__writer, #outer)?; let #end = __p::mark(__writer);));
            if let TailSize::Searched { ty, limit, args } = size {
                let (limit, args, front) = (limit.number(), arguments(args.as_deref()), Local::Front.of(field.id));
                let check = on_behalf(
                    field,
                    &quote!(__p::expect_found::<#ty, _>(__writer, #order, #limit, #front, #start, #args)),
                );
                code.extend(quote!(#check;));
            }
        }
        let require = tails.next_back().map(|(last, ..)| on_behalf(last, &quote!(__p::require_end(__writer))));
        quote!(#code #require;)
    }

    /// Pads to where the target `field` begins, or starts its piece if it lies in a region.
    fn approach(&self, field: &Field<'_>, target: &Target<'_>) -> TokenStream {
        let (offset, [value, trip, base]) =
            (&self.record[target.offset], [Local::Value, Local::Trip, Local::Base].map(|local| local.of(field.id)));
        let (hole, pointer, number) = (Local::Hole.of(offset.id), self.pointer(offset), offset.number());
        let conditions = field.is_decided.then(|| quote!(__p::Option::is_some(#value))).into_iter();
        let conditions = conditions.chain(
            number
                .is_some_and(|number| number.may_be_absent())
                .then(|| quote!(!::core::matches!(#hole, __p::Hole::Nowhere))),
        );
        let Some(region) = &target.region else {
            let (from, align) =
                (self.base(target.base), optional(target.align.as_ref().map(|align| self.align(align))));
            let pad = on_behalf(
                offset,
                &quote!({ let __align = #align; __p::approach_target(__writer, #pointer, #base, __align) }),
            );
            return quote!(let #base = #from; if true #(&& #conditions)* { #pad; });
        };
        let align = optional(
            target
                .align
                .as_ref()
                .map(|align| (align.multiple.number(), self.region_base(align.base)))
                .map(|(multiple, base)| quote!((#multiple, #base))),
        );
        let formulas =
            target.align.iter().map(|align| &align.multiple).chain(number.and_then(|number| number.unit.as_ref()));
        let is_limited = formulas.into_iter().any(|formula| !formula.names.is_empty());
        let is_pinned = target.pinned_if.as_ref().map_or_else(|| target.is_pinned.to_token_stream(), Formula::value);
        let (name, from, is_pooled) = (field.name, self.region_base(target.base), target.is_pooled);
        let enter = at_once(
            field,
            &quote!({
                let __placement = __p::Placement {
                    region: #region, name: #name, pointer: #pointer, base: #from, align: #align,
                    is_limited: #is_limited, is_pinned: #is_pinned, is_pooled: #is_pooled,
                };
                __p::enter_piece(__writer, __placement)
            }),
        );
        let resolved = number
            .is_some_and(|number| number.is_observed)
            .then(|| at_once(field, &quote!({ let __base = #from; __p::resolve_base(__writer, #region, __base) })))
            .into_iter();
        quote!(#(let #base = #resolved;)* let #trip = if true #(&& #conditions)* { __p::Some(#enter) } else { __p::None };)
    }

    fn write_target(&self, field: &Field<'_>, steps: &[Step<'_>]) -> TokenStream {
        let (Some(target), steps) = (&field.target, self.write_steps(steps)) else { return TokenStream::new() };
        let (value, order, hole) =
            (Local::Value.of(field.id), Local::Order.of(field.id), Local::Hole.of(target.offset));
        let (Field { name, ty, .. }, region, base) = (field, &target.region, self.region_base(target.base));
        quote! {
            let __base = #base;
            let __names = &__p::TargetNames { region: #region, target: #name };
            __p::write_target::<#ty>(__writer, __names, #hole, __base, #order, #value, move |__writer, #hole: __p::Hole| {
                #steps
                __p::Ok(())
            })?;
        }
    }

    /// Defines the slot of a bit field.
    pub fn put_group(&self, field: &Field<'_>, bits: Bits, wire: &TokenStream) -> TokenStream {
        let ([order, slot], group) =
            ([Local::Order, Local::Slot].map(|local| local.of(field.id)), Local::Group.of(FieldId(bits.leader)));
        let Bits { group_bytes, shift, width, .. } = bits;
        let put = (bits.leader == field.id.0)
            .then(|| at_once(field, &quote!(__p::put_group(__writer, #group_bytes, #order))))
            .into_iter();
        quote!(#(let #group = #put;)* let #slot = __p::bits_of::<#wire>(#group, #shift, #width);)
    }

    fn write_value(&self, field: &Field<'_>) -> TokenStream {
        let (Field { name, ty, .. }, [value, order, slot]) =
            (field, [Local::Value, Local::Order, Local::Slot].map(|local| local.of(field.id)));
        let step = match &field.kind {
            Kind::Number(number) => return self.write_number(field, number),
            Kind::Tag(_) | Kind::Anchor(_) => return TokenStream::new(),
            Kind::Bare => return quote!(__p::write_bare::<#ty>(__writer, #name, #order, #value)?;),
            Kind::Grouped(bits, adapter) => {
                let wire = adapter.as_ref().map_or_else(|| ty.to_token_stream(), |adapter| adapter.wire_type(ty));
                let converted = adapter
                    .as_ref()
                    .map(|adapter| adapter.value(Some(ty)))
                    .map_or_else(|| quote!(#value), |adapter| quote!(&__p::Adapter::to_wire(&#adapter, #value)?));
                // A place is filled in later, and an error must then still name it.
                let run = if crate::expr::mentions(ty).iter().any(|name| name == "Kept") { on_behalf } else { at_once };
                let group = self.put_group(field, *bits, &wire);
                let write = run(field, &quote!(__p::write_bits::<#wire>(__writer, #slot, #converted)));
                return quote!(#group #write;);
            }
            Kind::Skipped(stated) => {
                let read_back = skipped_value(stated.as_ref());
                quote!(__p::expect_skipped::<#ty>(#value, &#read_back))
            }
            Kind::Peeked(look) => quote!(__p::Ok(__p::expect_peek(__writer, #value, #look))),
            Kind::Value(codec) => {
                let codec = self.codec(codec);
                let encode = quote!(__p::encode_field::<#ty, _>(__writer, #name, #order, #value, __codec));
                let write = at_once(field, &quote!({ let __codec = #codec; #encode }));
                return quote!(#write;);
            }
        };
        let step = on_behalf(field, &step);
        quote!(#step;)
    }

    /// Checks the rules that use a late number, which could not guide the writing, and notes where an anchor lies.
    fn check_late(&self, field: &Field<'_>) -> TokenStream {
        let [value, start, end] = [Local::Value, Local::Start, Local::End].map(|local| local.of(field.id));
        if let Kind::Anchor(span) = field.kind {
            let (from, to) = (self.point(span.from), self.point(span.to));
            return quote!(__p::write_anchor(__writer, #value, #from..#to););
        }
        let is_present = if field.is_decided { quote!(__p::Option::is_some(#value)) } else { quote!(true) };
        let if_present = |check: TokenStream| quote!(if #is_present { #check } else { __p::Ok(()) });
        let rules = field.late_rules.iter().map(|rule| match rule {
            LateRule::Presence(condition) => {
                let condition = condition.value();
                quote!(__p::expect_presence(#condition, #is_present))
            }
            LateRule::Count(count) => {
                let (expected, found) = (count.number(), self.len_of(field.id));
                if_present(quote!(__p::expect(#expected, #found)))
            }
            LateRule::Size(size) => {
                let expected = size.number();
                if_present(quote!(__p::expect_distance(__writer, #start, #end, #expected)))
            }
        });
        let all = rules.chain(checks(&field.assertions, true)).map(|check| on_behalf(field, &speculative(&check)));
        quote!(#(#all;)*)
    }
}
