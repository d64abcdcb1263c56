//! The ranges of a record's fields: those that bound the input, and those that are only measured.

use super::{Computed, Edge, Extent, Field, Record, Role};
use crate::attr::Key;
use std::cmp::Reverse;

/// A `size_of` over several fields, which bounds the input from field `entry` on.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub size: usize,
    pub extent: Extent,
    pub entry: usize,
}

impl Bounds {
    /// The last field inside. A range to the end of the struct lies outside one that names its last field.
    pub fn exit(self) -> usize {
        self.extent.last.unwrap_or(usize::MAX)
    }

    /// Whether it begins with the field at which it is entered, and so after that field's padding.
    pub fn begins_at_entry(self) -> bool {
        self.extent.first == Some(self.entry)
    }

    pub fn holds(self, index: usize) -> bool {
        (self.entry..=self.exit()).contains(&index)
    }
}

impl<'a> Record<'a> {
    /// The ranges that bound the input, in the order entered. Each is left before those around it.
    pub fn bounds(&self) -> Vec<Bounds> {
        let bounds = self.fields.iter().filter_map(|field| match field.computed()? {
            Computed::Size(extent) if extent.single().is_none() && field.can_guide() => {
                Some(Bounds { size: field.index, extent, entry: extent.first.unwrap_or(0).max(field.index + 1) })
            }
            _ => None,
        });
        let mut bounds: Vec<_> =
            bounds.filter(|bounds| bounds.entry <= bounds.exit().min(self.fields.len() - 1)).collect();
        // A range that holds the size of one around it, as IPv4's header does, waits for that one to be entered.
        bounds.sort_by_key(|bounds| Reverse(bounds.exit()));
        for inner in 0..bounds.len() {
            let (Bounds { extent, entry, .. }, exit) = (bounds[inner], bounds[inner].exit());
            let around =
                bounds[..inner].iter().filter(|outer| outer.extent.first <= extent.first && exit < outer.exit());
            bounds[inner].entry = around.map(|outer| outer.entry).filter(|&at| at <= exit).fold(entry, usize::max);
        }
        bounds.sort_by_key(|bounds| (bounds.entry, Reverse(bounds.exit()), bounds.begins_at_entry()));
        bounds
    }

    /// Whether reading goes by the size or the end in `number`, and so proves it right.
    pub fn bounds_input(&self, number: &Field<'_>) -> bool {
        self.fields.iter().any(|field| field.sources.size.or(field.sources.end) == Some(number.index))
            || self.bounds().iter().any(|bounds| bounds.size == number.index)
    }

    /// The last field of the innermost range around `field`, or `usize::MAX` if that ends with the struct.
    pub fn exit_around(&self, field: &Field<'_>) -> usize {
        if field.sources.size.or(field.sources.end).is_some() {
            return field.index;
        }
        self.bounds()
            .into_iter()
            .filter(|bounds| bounds.holds(field.index))
            .map(Bounds::exit)
            .min()
            .unwrap_or(usize::MAX)
    }

    /// The fields after `field` that have bytes in the same range.
    pub fn followers(&self, field: &Field<'_>) -> impl Iterator<Item = &Field<'a>> {
        let exit = self.exit_around(field);
        self.fields[field.index + 1..].iter().filter(move |later| later.index <= exit && self.may_be_inline(later))
    }

    /// The ranges of all sizes, checksums and anchors.
    pub fn extents(&self) -> impl Iterator<Item = (&Field<'a>, Extent)> {
        self.fields.iter().filter_map(|field| match field.role {
            Role::Computed(Computed::Size(extent) | Computed::Checksum(extent)) | Role::Anchor(extent) => {
                Some((field, extent))
            }
            _ => None,
        })
    }

    /// Whether a range, an offset or a base refers to `edge`.
    pub fn is_landmark(&self, edge: Edge) -> bool {
        self.is_landmark_for(edge, |_| true)
    }

    /// Likewise, but only the ranges of the fields that `counts` are looked at.
    pub fn is_landmark_for(&self, edge: Edge, counts: impl Fn(&Field<'_>) -> bool) -> bool {
        let is_base = |field: &Field<'_>| {
            let bases = [Key::Base, Key::AlignFrom].into_iter().filter_map(|key| self.find(field.attrs.name(key)?));
            bases.map(|base| Edge::Start(base.index)).any(|start| start == edge)
        };
        let is_distance = |field: &Field<'_>| matches!(field.computed(), Some(Computed::Distance(to)) if to == edge);
        self.extents()
            .filter(|(field, _)| counts(field))
            .any(|(_, extent)| [extent.first.map(Edge::Start), extent.last.map(Edge::End)].contains(&Some(edge)))
            || self.fields.iter().any(|field| is_base(field) || is_distance(field))
    }
}
