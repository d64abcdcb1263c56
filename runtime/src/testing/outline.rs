//! Where the fields, the targets and the gaps of an input lie, as its trace tells.

use crate::trace::Node;
use alloc::{collections::BTreeSet, format, string::String, vec::Vec};
use core::ops::Range;

/// A node of the trace.
#[derive(Debug)]
pub(super) struct Piece {
    /// Its path without the indexes, which the elements of a list have in common.
    pub kind: String,
    pub span: Range<usize>,
    pub is_leaf: bool,
    /// Whether it lies outside its parent.
    pub is_target: bool,
    /// Whether something around it is a target.
    pub is_in_target: bool,
}

#[derive(Debug, Default)]
pub(super) struct Outline {
    pub pieces: Vec<Piece>,
    pub gaps: Vec<Range<usize>>,
    /// Of the pieces, and of those inside transformed bytes.
    kinds: BTreeSet<String>,
}

impl Outline {
    pub fn new(root: &Node) -> Self {
        let mut outline = Self::default();
        outline.add_children(root, "", false);
        outline
    }

    fn add_children(&mut self, parent: &Node, path: &str, is_in_target: bool) {
        for node in &parent.children {
            let span = node.offset..node.offset + node.size;
            if node.name == Node::GAP {
                self.gaps.push(span);
                continue;
            }
            let kind = format!("{path}.{}", if node.name.starts_with('[') { "[]" } else { &node.name });
            let is_target = !span.is_empty() && (span.start < parent.offset || span.end > parent.offset + parent.size);
            self.add_children(node, &kind, is_in_target || is_target);
            let unpacked = node.unpacked.iter().flat_map(|unpacked| Self::new(&unpacked.root).kinds);
            self.kinds.extend(unpacked.map(|inner| format!("{kind}{inner}")).chain([kind.clone()]));
            self.pieces.push(Piece { kind, span, is_leaf: node.children.is_empty(), is_target, is_in_target });
        }
    }

    /// Whether this has no field or variant that `other` lacks, so that what holds for the types of that holds here.
    pub fn has_only_kinds_of(&self, other: &Self) -> bool {
        self.kinds.is_subset(&other.kinds)
    }

    /// The targets in the order of the file, if none has targets of its own and those that overlap coincide.
    pub fn simple_targets(&self) -> Option<Vec<&Piece>> {
        let mut targets: Vec<_> = self.pieces.iter().filter(|piece| piece.is_target).collect();
        targets.sort_by_key(|target| (target.span.start, target.span.end));
        let are_apart =
            targets.windows(2).all(|pair| pair[0].span == pair[1].span || pair[0].span.end <= pair[1].span.start);
        let meets_a_target = |span: &Range<usize>| {
            let next = targets.partition_point(|target| target.span.end <= span.start);
            !span.is_empty() && targets.get(next).is_some_and(|target| target.span.start < span.end)
        };
        let mut fields = self.pieces.iter().filter(|piece| piece.is_leaf && !piece.is_target && !piece.is_in_target);
        let is_simple = are_apart
            && !targets.iter().any(|target| target.is_in_target)
            && !fields.any(|field| meets_a_target(&field.span));
        is_simple.then_some(targets)
    }
}
