//! The codec of a field: a tree of its rules, from the outside in.

use super::{FieldId, Formula, Gap, Planner, Size};
use crate::attr::{Attrs, Key};
use crate::expr::{self, is_untyped_integer};
use crate::model::shape::{Shape, content_of, element_of, is_lazy_table, without_option};
use crate::model::{Computed, Field, Role, Sources, size};
use syn::{Expr, Path, Type};

pub enum Codec<'a> {
    Item(Args<'a>),
    /// An item that goes on with the bit stream.
    Streamed(Args<'a>),
    /// An item of so many bytes.
    Width(Formula<'a>, Args<'a>),
    /// An item that borrows some of its arguments.
    Lent {
        ty: Option<&'a Type>,
        args: Vec<(Formula<'a>, bool)>,
        is_in_stream: bool,
    },
    /// An item whose arguments come from calls, and so may borrow.
    MaybeLent(&'a Type, Args<'a>),
    /// An enum whose tag lies elsewhere. If it is free, a generator can take any variant and have the tag follow.
    Body {
        tag: TagSource<'a>,
        args: Args<'a>,
        is_in_stream: bool,
        is_free: bool,
    },
    /// `with = module`, or else `binrw`.
    Opaque {
        module: Option<&'a Path>,
        ty: Option<&'a Type>,
        args: Option<Vec<Formula<'a>>>,
    },
    Bits(Formula<'a>),
    Raw(Length<'a>, Encoding<'a>),
    List(Length<'a>, Box<Element<'a>>),
    Region {
        id: FieldId,
        is_sized: bool,
        size: Option<Formula<'a>>,
    },
    Padding {
        gap: Gap<'a>,
        is_optional: bool,
        is_in_stream: bool,
    },
    /// With the type that it converts to.
    Adapted(Adapter<'a>, Option<&'a Type>, Box<Self>),
    Nullable(Vec<Formula<'a>>, Box<Self>),
    Transformed {
        transform: Formula<'a>,
        is_measured: bool,
        content: Box<Self>,
    },
    Origin(Box<Self>),
    /// Whole bytes in a bit stream.
    Whole(Box<Self>),
    Within(Extent<'a>, Box<Self>),
    Rest(Room<'a>, Box<Self>),
    When(Presence<'a>, Box<Self>),
    IfAny(Box<Self>),
}

pub struct Args<'a> {
    pub values: Option<Vec<Formula<'a>>>,
    /// Whether they are made for each element, so that those without `index` must come from `carry`.
    pub is_merged: bool,
}

pub struct Element<'a> {
    pub codec: Codec<'a>,
    pub ty: Option<&'a Type>,
    pub hint: Option<Formula<'a>>,
    pub uses_index: bool,
    /// Whether making its codec can fail.
    pub can_fail: bool,
    /// Whether it is read only when it is asked for.
    pub is_lazy: bool,
}

pub enum TagSource<'a> {
    Formula(Formula<'a>),
    Number(FieldId),
}

pub enum Extent<'a> {
    Formula(Formula<'a>),
    /// The size in that field.
    Size(FieldId),
    /// Up to the end in that field.
    End(FieldId),
}

/// The bytes between a field that takes the rest and the end of its range.
pub struct Room<'a> {
    pub followers: Vec<Size<'a>>,
    pub own_padding: Option<Formula<'a>>,
    /// A range ends before the padding after its last field.
    pub excluded_padding: Option<Formula<'a>>,
}

pub enum Presence<'a> {
    Formula(Formula<'a>),
    Flag(FieldId),
    /// Unless that offset is null.
    Offset(FieldId),
}

pub enum Length<'a> {
    Count(Formula<'a>),
    /// The count in that field.
    Number(FieldId),
    /// That of an array.
    Fixed(&'a Expr),
    Prefix {
        ty: &'a Type,
        is_in_stream: bool,
    },
    Terminator(Formula<'a>, Option<Unit<'a>>),
    Until(Formula<'a>, Option<&'a Type>),
    Chain {
        is_target: bool,
    },
    Filled {
        size: Formula<'a>,
        fill: Formula<'a>,
    },
    ToEnd,
}

/// The type of a terminator that is a bare number.
pub enum Unit<'a> {
    Byte,
    Utf16,
    Element(&'a Type),
}

pub enum Encoding<'a> {
    Native,
    Latin1,
    Utf16,
    Custom(Formula<'a>),
}

pub enum Adapter<'a> {
    Via(&'a Type),
    Functions(&'a Type, Box<[Formula<'a>; 2]>),
    Flags,
}

/// A field or an element: its rules, and its type if that is spelt out.
#[derive(Clone, Copy)]
struct Site<'a> {
    attrs: &'a Attrs,
    ty: Option<&'a Type>,
    field: Option<&'a Field<'a>>,
    is_in_stream: bool,
    /// Whether it is an element whose codec is made anew for each index.
    is_indexed: bool,
}

impl<'a> Site<'a> {
    fn shape(&self) -> Shape<'a> {
        self.ty.map_or(Shape::Other, Shape::of)
    }

    fn sources(&self) -> Sources {
        self.field.map(|field| field.sources).unwrap_or_default()
    }

    fn is_raw(&self) -> bool {
        let has_elements = self.is_in_stream || self.attrs.has_any(&[Key::Each, Key::Until, Key::Chain]);
        self.attrs.has_any(&[Key::Text, Key::Fill])
            || (matches!(self.shape(), Shape::Bytes | Shape::Text) && !has_elements)
    }

    /// Whether its rules make sense for whole bytes only.
    fn needs_bytes(&self) -> bool {
        let rules = [
            Key::Size,
            Key::Rest,
            Key::Terminator,
            Key::Chain,
            Key::Text,
            Key::Origin,
            Key::Transform,
            Key::FromEnd,
            Key::Null,
        ];
        let is_text = matches!(self.attrs.ty(Key::Via).or(self.ty).map(Shape::of), Some(Shape::Text));
        let is_borrowed = matches!(self.ty, Some(Type::Reference(_)));
        is_text
            || is_borrowed
            || self.attrs.has_any(&rules)
            || self.attrs.has_any(Key::OPAQUE)
            || self.field.is_some_and(Field::is_sized)
    }
}

impl<'a> Codec<'a> {
    fn inside(self, is_wrapped: bool, wrap: fn(Box<Self>) -> Self) -> Self {
        if is_wrapped { wrap(Box::new(self)) } else { self }
    }
}

impl<'a> Planner<'a> {
    pub(super) fn codec(&self, field: &'a Field<'a>) -> Codec<'a> {
        let (record, attrs) = (self.record, &field.attrs);
        if let (Role::KeptPadding, Some(gap)) = (field.role, self.gaps(field, false).next()) {
            return Codec::Padding {
                gap,
                is_optional: attrs.is_word(Key::Padding, "optional"),
                is_in_stream: record.is_stream,
            };
        }
        let ty = Some(if record.is_optional(field) { without_option(field.ty) } else { field.ty });
        let site = Site { attrs, ty, field: Some(field), is_in_stream: record.is_stream, is_indexed: false };
        let mut codec = self.unconditional(site);
        if let Some(presence) = self.presence(field) {
            codec = Codec::When(presence, Box::new(codec));
        }
        let extent = field.sources.size.map(|size| Extent::Size(FieldId(size)));
        match extent.or(field.sources.end.map(|end| Extent::End(FieldId(end)))) {
            Some(extent) => Codec::Within(extent, Box::new(codec)).inside(record.is_stream, Codec::Whole),
            None => codec,
        }
    }

    pub(super) fn presence(&self, field: &'a Field<'a>) -> Option<Presence<'a>> {
        let offset = field.sources.offset.filter(|_| self.record.is_nullable(field));
        let stated = self.formula_at(&field.attrs, Key::If).map(Presence::Formula);
        stated
            .or(field.sources.presence.map(|flag| Presence::Flag(FieldId(flag))))
            .or(offset.map(|offset| Presence::Offset(FieldId(offset))))
    }

    fn unconditional(&self, site: Site<'a>) -> Codec<'a> {
        let (attrs, is_whole) = (site.attrs, site.is_in_stream && site.needs_bytes());
        let site = Site { is_in_stream: site.is_in_stream && !is_whole, ..site };
        let is_if_any =
            site.field.is_some_and(|field| self.record.is_optional(field) && !self.record.is_decided(field));
        let mut size = self.formula_at(attrs, Key::Size).filter(|_| !attrs.has(Key::Fill));
        let mut codec = match (site.field, self.formula_at(attrs, Key::Transform)) {
            (Some(field @ Field { role: Role::Region, .. }), _) => {
                let exact = size.clone().filter(|size| !size.is_late);
                Codec::Region { id: FieldId(field.index), is_sized: field.is_sized(), size: exact }
            }
            (Some(field), Some(transform)) => {
                let measures = |other: &Field<'_>| matches!(other.computed(), Some(Computed::ContentSize(of) | Computed::ContentSum(of)) if of == field.index);
                let content = Box::new(self.content(Site { ty: site.ty.and_then(content_of), ..site }));
                Codec::Transformed { transform, is_measured: self.record.fields.iter().any(measures), content }
            }
            _ => self.content(Site { ty: attrs.ty(Key::Via).or(site.ty), ..site }),
        };
        codec = match (codec, size.take_if(|_| !is_if_any)) {
            (Codec::Item(args), Some(width)) => Codec::Width(width, args),
            (other, taken) => {
                size = size.or(taken);
                other
            }
        };
        if let Some(null) = attrs.expr(Key::Null) {
            let nulls = if let Expr::Array(list) = expr::bare(null) { list.elems.iter().collect() } else { vec![null] };
            codec = Codec::Nullable(nulls.into_iter().map(|null| self.formula(null)).collect(), Box::new(codec));
        }
        if let Some(adapter) = self.adapter(attrs) {
            codec = Codec::Adapted(adapter, site.ty, Box::new(codec));
        }
        codec = codec.inside(attrs.has(Key::Origin), Codec::Origin).inside(is_if_any, Codec::IfAny);
        if let Some(size) = size {
            codec = Codec::Within(Extent::Formula(size), Box::new(codec));
        }
        if let Some(field) = site.field.filter(|_| attrs.has(Key::Rest)) {
            codec = Codec::Rest(self.room_after(field), Box::new(codec));
        }
        codec.inside(is_whole, Codec::Whole)
    }

    fn room_after(&self, field: &'a Field<'a>) -> Room<'a> {
        let record = self.record;
        Room {
            followers: record.followers(field).filter_map(|later| size::of_field(record, later)).flatten().collect(),
            own_padding: self.formula_at(&field.attrs, Key::PadAfter),
            excluded_padding: record
                .fields
                .get(record.exit_around(field))
                .and_then(|last| self.formula_at(&last.attrs, Key::PadAfter)),
        }
    }

    pub(super) fn adapter(&self, attrs: &'a Attrs) -> Option<Adapter<'a>> {
        match (attrs.ty(Key::Via), attrs.get(Key::Via).map(|via| via.exprs())) {
            (Some(wire), Some([from, to])) => {
                Some(Adapter::Functions(wire, Box::new([self.formula(from), self.formula(to)])))
            }
            (Some(wire), _) => Some(Adapter::Via(wire)),
            (None, _) => attrs.has(Key::Flags).then_some(Adapter::Flags),
        }
    }

    pub(super) fn encoding(&self, attrs: &'a Attrs) -> Encoding<'a> {
        match attrs.name(Key::Text) {
            Some(name) if name == "utf16" => Encoding::Utf16,
            Some(_) => Encoding::Latin1,
            None => self.formula_at(attrs, Key::Text).map_or(Encoding::Native, Encoding::Custom),
        }
    }

    fn content(&self, site: Site<'a>) -> Codec<'a> {
        let attrs = site.attrs;
        if attrs.has_any(Key::OPAQUE) {
            return Codec::Opaque {
                module: attrs.path(Key::With),
                ty: site.ty,
                args: self.formulas_at(attrs, Key::Args),
            };
        }
        if let Some(width) = self.formula_at(attrs, Key::Bits) {
            return Codec::Bits(width);
        }
        match self.length(site) {
            Some(length) if site.is_raw() => return Codec::Raw(length, self.encoding(attrs)),
            Some(length) => return Codec::List(length, Box::new(self.element(site))),
            None => {}
        }
        let (computed_tag, stated_tag) = (site.sources().tag, self.formula_at(attrs, Key::Tag).map(TagSource::Formula));
        let Some(tag) = stated_tag.or(computed_tag.map(|tag| TagSource::Number(FieldId(tag)))) else {
            return self.item(site);
        };
        let is_free = site.field.is_some_and(|field| self.tag_field(field).is_some())
            || computed_tag.is_some_and(|tag| !self.record.is_mentioned(&self.record.fields[tag], self.attrs));
        Codec::Body { tag, args: self.args(site), is_in_stream: site.is_in_stream, is_free }
    }

    fn args(&self, site: Site<'a>) -> Args<'a> {
        let values = self.formulas_at(site.attrs, Key::Args);
        Args { is_merged: site.is_indexed && values.iter().flatten().any(|value| !value.uses_index()), values }
    }

    fn item(&self, site: Site<'a>) -> Codec<'a> {
        let args = self.args(site);
        let lent = args.values.iter().flatten().cloned().map(|mut value| (self.lend(&mut value), value));
        let lent: Vec<_> = lent.map(|(is_lent, value)| (value, is_lent)).collect();
        let may_borrow = !site.attrs.has(Key::Size) && lent.iter().any(|(value, _)| value.is_call());
        match (site.is_in_stream, site.ty.filter(|_| may_borrow)) {
            (is_in_stream, _) if lent.iter().any(|(_, is_lent)| *is_lent) => {
                Codec::Lent { ty: site.ty, args: lent, is_in_stream }
            }
            (true, _) => Codec::Streamed(args),
            (false, Some(ty)) => Codec::MaybeLent(ty, args),
            (false, None) => Codec::Item(args),
        }
    }

    /// The rule that ends a sequence, if this is one.
    fn length(&self, site: Site<'a>) -> Option<Length<'a>> {
        let attrs = site.attrs;
        let stated = attrs
            .among(Key::LENGTHS)
            .next()
            .map(|entry| (entry.key, entry.exprs().first().map(|expr| self.formula(expr))));
        Some(match (stated, site.sources().count, site.ty) {
            (Some((Key::Count, Some(count))), ..) => Length::Count(count),
            (Some((Key::Terminator, Some(terminator))), ..) => {
                let unit = match site.shape() {
                    Shape::List(element) => Unit::Element(element),
                    _ if attrs.is_word(Key::Text, "utf16") => Unit::Utf16,
                    _ => Unit::Byte,
                };
                let unit = is_untyped_integer(terminator.expr).then_some(unit);
                Length::Terminator(terminator, unit)
            }
            (Some((Key::Until, Some(is_last))), ..) => Length::Until(is_last, site.ty.and_then(element_of)),
            (Some((Key::Chain, _)), ..) => {
                let is_open_target = |field: &Field<'_>| {
                    field.region.is_some()
                        && !self.record.may_be_inline(field)
                        && !field.is_sized()
                        && !self.is_landmark(field)
                };
                Length::Chain { is_target: site.field.is_some_and(is_open_target) && !attrs.has(Key::Transform) }
            }
            (Some(_), ..) => Length::Prefix { ty: attrs.ty(Key::Prefix)?, is_in_stream: site.is_in_stream },
            _ if attrs.has(Key::Fill) => {
                Length::Filled { size: self.formula_at(attrs, Key::Size)?, fill: self.formula_at(attrs, Key::Fill)? }
            }
            (None, Some(count), _) => Length::Number(FieldId(count)),
            (None, None, Some(Type::Array(array))) if attrs.has(Key::Each) => Length::Fixed(&array.len),
            _ if site.shape().is_sequence() || attrs.has_any(&[Key::Each, Key::Text]) => Length::ToEnd,
            _ => return None,
        })
    }

    fn element(&self, list: Site<'a>) -> Element<'a> {
        let (rules, ty) = (list.attrs.nested(Key::Each), list.ty.and_then(element_of));
        let exprs: Vec<_> = match rules {
            Some(rules) => rules.all_exprs().into_iter().map(|(_, expr, _)| expr).collect(),
            None => list.attrs.exprs(Key::Args).unwrap_or_default().iter().collect(),
        };
        let uses_index = exprs.iter().any(|expr| self.formula(expr).uses_index());
        let site = Site { ty, field: None, is_indexed: uses_index, ..list };
        let codec = match rules.map(|rules| (rules, self.formula_at(rules, Key::If))) {
            Some((attrs, Some(condition))) => {
                let present = self.unconditional(Site { attrs, ty: ty.map(without_option), ..site });
                Codec::When(Presence::Formula(condition), Box::new(present))
            }
            Some((attrs, None)) => self.unconditional(Site { attrs, ..site }),
            None => self.item(site),
        };
        let hint = rules.and_then(|rules| self.formula_at(rules, Key::Generate));
        let hints = rules.into_iter().filter_map(|rules| rules.expr(Key::Generate));
        let is_safe =
            |expr: &&Expr| expr::literal(expr).is_some() || hints.clone().any(|hint| std::ptr::eq(hint, *expr));
        let can_fail = !exprs.iter().all(is_safe) || rules.is_some_and(|rules| rules.has_any(&[Key::Fill, Key::Each]));
        Element { codec, ty, hint, uses_index, can_fail, is_lazy: list.ty.is_some_and(is_lazy_table) }
    }
}
