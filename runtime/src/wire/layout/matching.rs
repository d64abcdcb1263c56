//! Finds the old target that each piece of a kept region stands for: by content, and then by neighbours, as a diff does.

use super::draft::{Draft, Flags, FlexKind, NONE, PieceId, ROOT};
use super::holes::{Hole, Sink};
use super::kept::KeptLayout;
use crate::wire::basics::digest::digest;
use alloc::{borrow::ToOwned, collections::BTreeMap, vec, vec::Vec};
use core::ops::Range;

/// How many times over the old targets may be searched. Each shape of piece takes a search of its own.
const SEARCHES: usize = 16;

/// Which bytes of a piece are not known before it is placed.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Shape {
    blanks: Vec<(usize, usize)>,
    len: usize,
    /// Whether more follows, of a length that is not known.
    is_partial: bool,
}

impl Shape {
    /// Copies what can be compared of `old` to `masked`. False if it has another length.
    fn mask(&self, old: &[u8], masked: &mut Vec<u8>) -> bool {
        let Some(head) = old.get(..self.len).filter(|_| self.is_partial || old.len() == self.len) else { return false };
        head.clone_into(masked);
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
                note(Hole::Slot(piece.parent, slot.moved_to(piece.slot_at)));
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
            match flex.map(|flex| &flex.kind) {
                None => {}
                Some(FlexKind::Number(custom)) => self.outline.extend(draft.coded_bytes(*custom)),
                // A region that was read is known by its old bytes, whatever has become of its targets.
                Some(FlexKind::Region(region)) => {
                    self.outline.extend(draft.regions[*region as usize].kept.iter().flat_map(|kept| &kept.bytes));
                }
                Some(FlexKind::Padding(_)) => {
                    shape.is_partial = true;
                    break;
                }
            }
        }
        shape.blanks.iter().for_each(|&(start, end)| self.outline[start..end].fill(0));
        Shape { len: self.outline.len(), ..shape }
    }

    fn by_content(&mut self, pieces: Range<usize>, olds: Range<usize>) {
        let (kept, mut groups) = (self.kept, BTreeMap::<_, Vec<_>>::new());
        for index in pieces {
            if self.found[index].0 == NONE {
                let shape = self.outline(self.pieces[index]);
                groups.entry((shape.is_partial, shape)).or_default().push((digest(&self.outline), index));
            }
        }
        let mut olds: Vec<_> = olds.filter(|&old| !self.is_taken[old]).collect();
        olds.sort_by_key(|&old| kept.targets[old].len());
        let mut budget = olds.iter().map(|&old| kept.targets[old].len() + 1).sum::<usize>().saturating_mul(SEARCHES);
        for ((_, shape), mut group) in groups {
            let long_enough = &olds[olds.partition_point(|&old| kept.targets[old].len() < shape.len)..];
            let mut digests = Vec::new();
            for &old in long_enough.iter().take_while(|&&old| shape.is_partial || kept.targets[old].len() == shape.len)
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
