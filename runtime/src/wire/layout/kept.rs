//! What a kept region remembers.

use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

/// A region as it was read. Positions are those of the input.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct KeptLayout {
    /// Where the struct that has the region began.
    pub owner: usize,
    pub start: usize,
    pub bytes: Box<[u8]>,
    /// In the order of their fields, each before its own.
    pub targets: Vec<Range<usize>>,
    /// The most padding that one of them may need. Once a target is removed, nothing else tells of its alignment.
    pub most_padding: usize,
}

impl KeptLayout {
    #[inline]
    pub fn end(&self) -> usize {
        self.start + self.bytes.len()
    }

    /// The bytes of `span`, unless it begins before the region.
    #[inline]
    pub fn bytes_in(&self, span: &Range<usize>) -> Option<&[u8]> {
        self.bytes.get(span.start.checked_sub(self.start)?..span.end - self.start)
    }

    /// The stretches that no target covers. An empty target splits one.
    pub fn gaps(&self) -> Vec<Range<usize>> {
        let mut sorted = Vec::new();
        if !self.targets.is_sorted_by_key(|span| span.start) {
            sorted.clone_from(&self.targets);
            sorted.sort_unstable_by_key(|span| span.start);
        }
        let (mut gaps, mut covered, end) = (Vec::new(), self.start, self.end()..self.end());
        for span in if sorted.is_empty() { &self.targets } else { &sorted }.iter().chain([&end]) {
            if span.start > covered {
                gaps.push(covered..span.start);
            }
            covered = covered.max(span.end);
        }
        gaps
    }

    /// Whether it could have been read, which one that was deserialised need not.
    #[cfg(feature = "serde")]
    pub fn is_sound(&self) -> bool {
        let end = self.start.checked_add(self.bytes.len()).filter(|end| isize::try_from(*end).is_ok());
        end.is_some_and(|end| self.targets.iter().all(|span| span.start <= span.end && span.end <= end))
    }
}
