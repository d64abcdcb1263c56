//! One field. Other fields are named by their index.

use super::shape::{Shape, content_of, without_option};
use crate::attr::{Attrs, Key};
use proc_macro2::Span;
use syn::{Ident, Member, Type};

pub struct Field<'a> {
    pub index: usize,
    pub member: Member,
    /// As errors and traces show it.
    pub name: String,
    /// Of its name, or of its type if it has none.
    pub span: Span,
    pub ty: &'a Type,
    /// Its doc comment, on one line.
    pub description: String,
    pub attrs: Attrs,
    pub role: Role,
    pub sources: Sources,
    /// The region in which it lies, if not at its own place.
    pub region: Option<Ident>,
    pub bits: Option<Bits>,
}

#[derive(Clone, Copy)]
pub enum Role {
    Stored,
    Computed(Computed),
    /// It holds its variant's tag.
    Tag,
    Region,
    Skipped,
    Peeked,
    KeptPadding,
    Anchor(Extent),
    /// A computed field whose rule has a mistake.
    Broken,
}

#[derive(Clone, Copy)]
pub enum Computed {
    Count(usize),
    Size(Extent),
    /// The offset by which a reader finds that field.
    Offset(usize),
    /// Any other offset: that of an end, or of a field that has been found already.
    Distance(Edge),
    /// The size of what the transform of that field unpacks.
    ContentSize(usize),
    ContentSum(usize),
    Next,
    Presence(usize),
    Tag(usize),
    Checksum(Extent),
    Calc,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    Start(usize),
    End(usize),
}

impl Edge {
    pub fn both(field: usize) -> [Self; 2] {
        [Self::Start(field), Self::End(field)]
    }
}

/// A range of fields.
#[derive(Clone, Copy, PartialEq)]
pub struct Extent {
    /// `None` is the start of the struct, before its magic.
    pub first: Option<usize>,
    /// `None` is the end of the struct, after its last padding.
    pub last: Option<usize>,
}

impl Extent {
    pub fn single(self) -> Option<usize> {
        self.first.filter(|_| self.first == self.last)
    }

    pub fn holds(self, index: usize) -> bool {
        (self.first.unwrap_or(0)..=self.last.unwrap_or(usize::MAX)).contains(&index)
    }
}

/// The earlier computed fields that say how to read a field.
#[derive(Clone, Copy, Default)]
pub struct Sources {
    pub count: Option<usize>,
    pub size: Option<usize>,
    pub end: Option<usize>,
    pub offset: Option<usize>,
    pub presence: Option<usize>,
    pub tag: Option<usize>,
}

impl Sources {
    pub fn all(self) -> impl Iterator<Item = usize> {
        [self.count, self.size, self.end, self.offset, self.presence, self.tag].into_iter().flatten()
    }
}

/// A bit field's place in its group of whole bytes.
#[derive(Clone, Copy)]
pub struct Bits {
    /// The first field of the group.
    pub leader: usize,
    pub group_bytes: u8,
    pub shift: u8,
    pub width: u8,
}

impl Field<'_> {
    pub fn computed(&self) -> Option<Computed> {
        if let Role::Computed(computed) = self.role { Some(computed) } else { None }
    }

    /// Whether it is a computed number that `if` can leave out.
    pub fn is_conditional_number(&self) -> bool {
        let rules = [Key::SizeOf, Key::OffsetOf, Key::EndOf, Key::Calc, Key::Checksum];
        self.attrs.has(Key::If) && self.bits.is_none() && self.attrs.has_any(&rules)
    }

    /// Whether it is a count, a size or an end that a reader can go by.
    pub fn can_guide(&self) -> bool {
        !self.is_conditional_number() && !self.attrs.has(Key::Unchecked)
    }

    /// The type that its length rules apply to.
    pub fn wire_type(&self) -> Option<&Type> {
        let own = without_option(self.ty);
        self.attrs.ty(Key::Via).or(if self.attrs.has(Key::Transform) { content_of(own) } else { Some(own) })
    }

    /// The shape of what lies on the wire.
    pub fn wire_shape(&self) -> Shape<'_> {
        self.wire_type().map_or(Shape::Other, Shape::of)
    }

    /// Whether a rule gives it a size in bytes.
    pub fn is_sized(&self) -> bool {
        self.attrs.has_any(&[Key::Size, Key::Rest]) || self.sources.size.or(self.sources.end).is_some()
    }

    pub fn is_from_end(&self) -> bool {
        self.attrs.has(Key::FromEnd)
    }

    /// Whether it is read as its type alone says.
    pub fn is_bare(&self) -> bool {
        matches!(self.role, Role::Stored)
            && self.attrs.has_only(&[Key::Generate])
            && self.sources.all().next().is_none()
    }

    /// Likewise, but for an offset that leads to it.
    pub fn is_bare_target(&self) -> bool {
        let others = Sources { offset: None, ..self.sources };
        matches!(self.role, Role::Stored) && self.attrs.has_only(&[Key::Generate]) && others.all().next().is_none()
    }

    /// Whether it has bytes at its own place, or at least after the fields before it.
    pub fn is_inline(&self) -> bool {
        let has_no_bytes = matches!(self.role, Role::Tag | Role::Skipped | Role::Peeked | Role::Anchor(_));
        self.region.is_none() && !has_no_bytes && !self.attrs.has(Key::Stored)
    }
}
