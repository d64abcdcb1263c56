//! Adds a leaf for each stretch of the input that no field claims.
//!
//! `#[inline]` leaves the sort and the map to be compiled only by crates that ask for a trace.

use super::{Node, Value};
use alloc::{collections::BTreeMap, string::ToString, vec::Vec};
use core::{mem, ops::Range};

#[inline]
pub(super) fn fill(root: &mut Node, input: &[u8]) {
    let mut claimed = Vec::new();
    collect_claims(root, &mut claimed);
    claimed.sort_unstable_by_key(|span| span.start);
    let mut gaps = BTreeMap::new();
    let mut covered = 0;
    for span in claimed.into_iter().chain(core::iter::once(input.len()..input.len())) {
        if span.start > covered {
            gaps.insert(covered, span.start);
        }
        covered = covered.max(span.end);
    }
    distribute(root, &mut gaps, input);
}

#[inline]
fn collect_claims(node: &Node, claimed: &mut Vec<Range<usize>>) {
    if node.value.is_some() && node.size > 0 {
        claimed.push(node.offset..node.offset + node.size);
    }
    node.children.iter().for_each(|child| collect_claims(child, claimed));
}

/// Gives each gap to the innermost node that spans it.
#[inline]
fn distribute(node: &mut Node, gaps: &mut BTreeMap<usize, usize>, input: &[u8]) {
    if node.value.is_some() {
        return;
    }
    node.children.iter_mut().for_each(|child| distribute(child, gaps, input));
    let end = node.offset + node.size;
    let own: Vec<_> =
        gaps.range(node.offset..end).map(|(&start, &end)| start..end).filter(|gap| gap.end <= end).collect();
    if own.is_empty() {
        // A region whose bytes all belong to targets must not claim them again.
        node.size *= usize::from(!node.children.is_empty());
        return;
    }
    let mut fields = mem::take(&mut node.children).into_iter().peekable();
    for gap in own {
        gaps.remove(&gap.start);
        node.children.extend(core::iter::from_fn(|| fields.next_if(|field| field.offset <= gap.start)));
        let (offset, size, value) = (gap.start, gap.len(), Some(Value::Bytes(input[gap].to_vec())));
        node.children.push(Node { name: Node::GAP.to_string(), offset, size, value, ..Node::default() });
    }
    node.children.extend(fields);
}
