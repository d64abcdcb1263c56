//! Finds the old target that each piece of a kept region stands for: by content, and then by neighbours, as a diff does.

use super::draft::{Draft, Flags, FlexKind, NONE, PieceId, ROOT};
use super::holes::{Hole, Link, Sink};
use super::kept::KeptLayout;
use crate::wire::basics::digest::digest;
use alloc::{borrow::ToOwned, collections::BTreeMap, vec, vec::Vec};
use core::ops::Range;

/// How many times over the old targets may be searched. Each shape of piece takes a search of its own.
const SEARCHES: usize = 16;
/// How many sizes inside one another may each widen the next. A target with more is known by its neighbours.
const NESTED_SIZES: usize = 8;

/// Which bytes of a piece are not known before it is placed.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Shape {
    blanks: Vec<(usize, usize)>,
    len: usize,
    /// Where a stretch of unknown length is left out: all from the first alignment or fresh region to the last.
    cut: Option<usize>,
}

impl Shape {
    /// Copies what can be compared of `old` to `masked`. False if it has another length.
    fn mask(&self, old: &[u8], masked: &mut Vec<u8>) -> bool {
        let Some(more) = old.len().checked_sub(self.len).filter(|more| *more == 0 || self.cut.is_some()) else {
            return false;
        };
        let cut = self.cut.unwrap_or(self.len);
        old[..cut].clone_into(masked);
        masked.extend(&old[cut + more..]);
        self.blanks.iter().for_each(|&(start, end)| masked[start..end].fill(0));
        true
    }
}

/// A piece, and the bytes of it that hold a number still to come.
type Blank = (PieceId, usize, usize);

struct Matcher<'a> {
    draft: &'a Draft,
    blanks: &'a [Blank],
    kept: &'a KeptLayout,
    pieces: &'a [PieceId],
    /// For each piece its old target, and whether it equals that.
    found: Vec<(u32, bool)>,
    is_taken: Vec<bool>,
    /// The last piece that was outlined.
    outline: Vec<u8>,
    masked: Vec<u8>,
}

impl Draft {
    pub(super) fn match_kept_targets(&mut self) {
        let mut blanks = None;
        self.foresee_widths();
        for index in 0..self.regions.len() {
            let region = &self.regions[index];
            let Some(kept) = region.kept.as_deref() else { continue };
            let pieces = &region.pieces;
            let is_in_place = |(ordinal, id): (usize, &PieceId)| self.piece(*id).old as usize == ordinal;
            if pieces.len() == kept.targets.len() && pieces.iter().enumerate().all(is_in_place) {
                continue;
            }
            let (found, is_taken) = (vec![(NONE, false); pieces.len()], vec![false; kept.targets.len()]);
            let blanks = blanks.get_or_insert_with(|| self.blanks());
            let (outline, masked) = (Vec::new(), Vec::new());
            let found = Matcher { draft: self, blanks, kept, pieces, found, is_taken, outline, masked }.run();
            for (ordinal, (old, is_equal)) in found.into_iter().enumerate() {
                let piece = self.piece_mut(self.regions[index].pieces[ordinal]);
                piece.old = old;
                piece.flags.set(Flags::UNCHANGED, is_equal);
            }
        }
    }

    /// Gives the numbers that measure their own piece the widths that they had, so that the bytes after them line up.
    fn foresee_widths(&mut self) {
        let has_number = |id| self.flexes_of(id).iter().any(|flex| matches!(flex.kind, FlexKind::Number(_)));
        let is_kept = |id| self.region_of(id).kept.is_some();
        let ids = 1..if self.customs.is_empty() { 0 } else { self.pieces.len() as PieceId };
        let pieces: Vec<_> = ids.filter(|id| has_number(*id) && is_kept(*id)).collect();
        // A number that is known already is a link of no length.
        let is_own = |link: &Link| {
            link.from == link.to || (link.from.piece == link.to.piece && pieces.binary_search(&link.to.piece).is_ok())
        };
        for _ in 0..if pieces.is_empty() { 0 } else { NESTED_SIZES } {
            pieces.iter().for_each(|id| self.foresee_ends(*id));
            if self.fit_widths(is_own).is_none() {
                return;
            }
        }
    }

    fn foresee_ends(&mut self, id: PieceId) {
        let (mut from, mut end) = (0, 0);
        for index in self.detail(id).map_or(0..0, |detail| detail.flexes.clone()) {
            let flex = &self.flexes[index];
            (from, end) = (flex.at + 1, end + (flex.at - from) + self.old_bytes(&flex.kind).map_or(0, <[u8]>::len));
            self.flexes[index].end = end;
        }
    }

    /// What stood for a flex, as far as that is known. A region is known by its old bytes, whatever its targets are now.
    fn old_bytes(&self, flex: &FlexKind) -> Option<&[u8]> {
        match flex {
            FlexKind::Number(custom) => Some(self.coded_bytes(*custom)),
            FlexKind::Region(region) => self.regions[*region as usize].kept.as_ref().map(|kept| &*kept.bytes),
            FlexKind::Padding(_) => None,
        }
    }

    /// Those of all pieces but the root, sorted.
    fn blanks(&self) -> Vec<Blank> {
        let mut blanks = Vec::new();
        let mut note = |hole: Hole| {
            self.spots(hole, 0, &mut |spot, _| {
                let span = self.span_of(spot).filter(|(piece, _)| *piece != ROOT);
                blanks.extend(span.map(|(piece, span)| (piece, span.start, span.end)));
            });
        };
        for piece in self.pieces.iter().filter(|piece| piece.rule != NONE && piece.parent != ROOT) {
            if let Some(slot) = self.rules[piece.rule as usize].slot {
                note(Hole::Slot(piece.parent, slot.moved_to(piece.slot_at as usize)));
            }
        }
        for link in &self.links {
            if let Sink::Fill(hole, _) = link.sink {
                note(hole);
            }
        }
        self.checksums.iter().for_each(|checksum| note(checksum.hole));
        self.positions.iter().for_each(|position| note(position.hole));
        blanks.sort_unstable();
        blanks
    }
}

impl Matcher<'_> {
    fn run(mut self) -> Vec<(u32, bool)> {
        let (pieces, olds) = (self.pieces.len(), self.kept.targets.len());
        let head = (0..pieces.min(olds)).take_while(|&index| self.take_if_equal(index, index)).count();
        let tail =
            (1..=pieces.min(olds) - head).take_while(|back| self.take_if_equal(pieces - back, olds - back)).count();
        if pieces == olds {
            (head..pieces - tail).for_each(|index| _ = self.take_if_equal(index, index));
        }
        self.by_content(head..pieces - tail, head..olds - tail);
        self.by_neighbours();
        self.found
    }

    fn take(&mut self, index: usize, old: usize, is_equal: bool) {
        (self.found[index], self.is_taken[old]) = ((old as u32, is_equal), true);
    }

    fn take_if_equal(&mut self, index: usize, old: usize) -> bool {
        let (id, span) = (self.pieces[index], &self.kept.targets[old]);
        let piece = self.draft.piece(id);
        let is_equal = match self.kept.bytes_in(span) {
            // The bytes before the region were not kept. The finished file shows whether they are the same.
            None => piece.len == span.len(),
            Some(bytes) if piece.detail == NONE && !piece.flags.contains(Flags::LINKED) => {
                bytes == self.draft.bytes_of(id)
            }
            Some(bytes) => self.outline(id).mask(bytes, &mut self.masked) && self.masked == self.outline,
        };
        if is_equal {
            self.take(index, old, true);
        }
        is_equal
    }

    /// Sets `outline` to the piece as it would be written, with zeros for what is not known.
    fn outline(&mut self, id: PieceId) -> Shape {
        let (draft, mut shape) = (self.draft, Shape::default());
        let (bytes, spare) = (draft.bytes_of(id), draft.detail(id).and_then(|detail| detail.spare));
        let (mut from, end) = (0, spare.unwrap_or(bytes.len()));
        let blanks = &self.blanks[self.blanks.partition_point(|blank| blank.0 < id)..];
        let mut blanks = blanks.iter().take_while(|blank| blank.0 == id).peekable();
        self.outline.clear();
        for flex in draft.flexes_of(id).iter().filter(|flex| flex.at < end).map(Some).chain([None]) {
            let (to, start) = (flex.map_or(end, |flex| flex.at), self.outline.len());
            self.outline.extend(&bytes[from..to]);
            while let Some(blank) = blanks.next_if(|blank| blank.2 <= to) {
                shape.blanks.push((start + blank.1 - from, start + blank.2 - from));
            }
            from = to + 1;
            let Some(flex) = flex else { break };
            let start = self.outline.len();
            match draft.old_bytes(&flex.kind) {
                Some(bytes) => self.outline.extend(bytes),
                None => {
                    let cut = *shape.cut.get_or_insert(start);
                    self.outline.truncate(cut);
                    while shape.blanks.pop_if(|(_, end)| *end > cut).is_some() {}
                }
            }
            shape.blanks.extend(matches!(flex.kind, FlexKind::Number(_)).then_some((start, self.outline.len())));
        }
        shape.blanks.iter().for_each(|&(start, end)| self.outline[start..end].fill(0));
        Shape { len: self.outline.len(), ..shape }
    }

    fn by_content(&mut self, pieces: Range<usize>, olds: Range<usize>) {
        let (kept, mut groups) = (self.kept, BTreeMap::<_, Vec<_>>::new());
        for index in pieces {
            if self.found[index].0 == NONE {
                let shape = self.outline(self.pieces[index]);
                groups.entry((shape.cut.is_some(), shape)).or_default().push((digest(&self.outline), index));
            }
        }
        let mut olds: Vec<_> = olds.filter(|&old| !self.is_taken[old]).collect();
        olds.sort_unstable_by_key(|&old| (kept.targets[old].len(), old));
        let mut budget = olds.iter().map(|&old| kept.targets[old].len() + 1).sum::<usize>().saturating_mul(SEARCHES);
        for ((_, shape), mut group) in groups {
            let long_enough = &olds[olds.partition_point(|&old| kept.targets[old].len() < shape.len)..];
            let mut digests = Vec::new();
            for &old in
                long_enough.iter().take_while(|&&old| shape.cut.is_some() || kept.targets[old].len() == shape.len)
            {
                let Some(left) = budget.checked_sub(shape.len + 1) else { return };
                budget = left;
                if !self.is_taken[old]
                    && kept.bytes_in(&kept.targets[old]).is_some_and(|old| shape.mask(old, &mut self.masked))
                {
                    digests.push((digest(&self.masked), old));
                }
            }
            digests.sort_unstable();
            group.sort_unstable();
            let mut digests = digests.into_iter().peekable();
            for (wanted, index) in group {
                while digests.next_if(|(digest, _)| *digest < wanted).is_some() {}
                if let Some((_, old)) = digests.next_if(|(digest, _)| *digest == wanted) {
                    self.take_if_equal(index, old);
                }
            }
        }
    }

    /// An edited target takes the place after that of the piece before it, or else before that of the one after.
    fn by_neighbours(&mut self) {
        let mut next = Some(0);
        for index in 0..self.pieces.len() {
            next = self.adopt(index, next).map(|old| old + 1);
        }
        next = self.is_taken.len().checked_sub(1);
        for index in (0..self.pieces.len()).rev() {
            next = self.adopt(index, next).and_then(|old| old.checked_sub(1));
        }
    }

    /// The old target of the piece at `index`, which becomes `offered` if it has none and that is free.
    fn adopt(&mut self, index: usize, offered: Option<usize>) -> Option<usize> {
        if self.found[index].0 == NONE {
            self.take(index, offered.filter(|old| self.is_taken.get(*old) == Some(&false))?, false);
        }
        Some(self.found[index].0 as usize)
    }
}
