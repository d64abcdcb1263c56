//! The locals of generated code that belong to one field.

use crate::plan::FieldId;
use proc_macro2::Ident;
use quote::format_ident;

#[derive(Clone, Copy)]
pub enum Local {
    /// Its value. On writing, a reference to that.
    Value,
    /// Its value in the copy that an edit draws on.
    #[cfg(any(feature = "generate", test))]
    SpareValue,
    /// What expressions see of it. For a computed field, its number.
    View,
    Reference,
    /// The mode or the byte order that it is read or written in.
    Order,
    Start,
    End,
    /// Where it starts in a bit stream.
    Bit,
    /// The bytes of the group of bit fields that it leads.
    Group,
    /// Its own bits of a group.
    Slot,
    /// Where its number will be filled in.
    Hole,
    /// Whether its number takes no bytes, or has no place.
    Absent,
    /// Whether its number is the null one.
    Null,
    /// Where a checksum itself lies.
    Own,
    /// The way back from a target, or from the end.
    Trip,
    /// How far a reader has come from the front when it searches for this from the end.
    Front,
    /// What the offset of a target counts from.
    Base,
    /// The range around the one that its size bounds.
    Outer,
    Region,
    /// What its transform unpacked.
    Content,
}

impl Local {
    pub fn of(self, field: FieldId) -> Ident {
        let prefix = match self {
            Self::Value => "v",
            #[cfg(any(feature = "generate", test))]
            Self::SpareValue => "v_spare",
            Self::View => "f",
            Self::Reference => "ref",
            Self::Order => "o",
            Self::Start => "s",
            Self::End => "e",
            Self::Bit => "bit",
            Self::Group => "g",
            Self::Slot => "slot",
            Self::Hole => "hole",
            Self::Absent => "absent",
            Self::Null => "null",
            Self::Own => "own",
            Self::Front => "front",
            Self::Trip => "trip",
            Self::Base => "base",
            Self::Outer => "outer",
            Self::Region => "region",
            Self::Content => "content",
        };
        format_ident!("__{prefix}{}", field.0)
    }
}

/// What expressions see of the parameter at `position`.
pub fn param(position: usize) -> Ident {
    format_ident!("__a{position}")
}

/// One of several values that must be named before they are used.
pub fn temporary(position: usize) -> Ident {
    format_ident!("__t{position}")
}
