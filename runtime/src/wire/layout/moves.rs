//! Follows a byte of the input to the output, for the offsets that own nothing.

use super::draft::{Draft, Mark, ROOT, Ticket};
use super::holes::Hole;
use super::{BYTE_GONE, Blame};
use crate::wire::basics::digest::digest;
use crate::wire::{Error, Result};
use alloc::vec::Vec;
use core::{cmp::Reverse, ops::Range};

/// Fields that lay in `old`.
pub(crate) struct AnchorMark {
    pub old: Range<usize>,
    pub new: Range<Mark>,
    /// How far their old bytes have moved inside them, if they have grown and that can be told.
    pub shift: Option<usize>,
}

/// A number that must lead to the byte that it led to. Positions are those of the input.
pub(crate) struct PendingPosition {
    pub ticket: Ticket,
    pub hole: Hole,
    /// What it counts from, if not from the origin.
    pub base: Option<usize>,
    pub origin: Mark,
    pub target: usize,
    /// Whether it leads to the end of the byte before.
    pub is_end: bool,
    pub input_len: usize,
    /// The [`witness`] of its target in the input.
    pub witness: u32,
}

/// A fingerprint of the bytes at `target`, by which to tell whether a byte that nothing follows has stayed there.
pub(crate) fn witness(file: &[u8], target: usize, is_end: bool) -> u32 {
    let span = if is_end { target.saturating_sub(4)..target } else { target..target.saturating_add(4).min(file.len()) };
    digest(file.get(span).unwrap_or_default()) as u32
}

struct Move {
    old: Range<usize>,
    new: Range<usize>,
    shift: Option<usize>,
}

/// Sorted, each after those around it.
struct Moves {
    all: Vec<Move>,
    /// From each of these old positions on, the innermost move.
    stretches: Vec<(usize, Option<usize>)>,
    file_len: usize,
    is_still: bool,
}

fn gone() -> Error {
    Error::ambiguous(BYTE_GONE)
}

impl Draft {
    pub(super) fn fill_positions(&mut self) -> Result<(), Blame> {
        self.distances().into_iter().try_for_each(|(ticket, hole, distance)| {
            distance.ok_or_else(gone).and_then(|distance| self.fill(hole, distance)).map_err(|error| (ticket, error))
        })
    }

    /// Gives each position of no fixed width the width that it now needs, and names one that changed.
    pub(super) fn fit_positions(&mut self) -> Option<Ticket> {
        self.positions.iter().find(|position| self.span_of(position.hole).is_none())?;
        let mut restless = None;
        for (ticket, hole, distance) in self.distances() {
            if distance.is_some_and(|distance| self.try_width(hole, distance)) {
                restless.get_or_insert(ticket);
            }
        }
        restless
    }

    /// A file can keep its size though its parts have moved, so the bytes that nothing follows must be seen in place.
    pub(super) fn check_positions(&self, file: &[u8]) -> Result<(), Blame> {
        let differs = |position: &&PendingPosition| witness(file, position.target, position.is_end) != position.witness;
        let mut moves = None;
        let is_adrift = |&&PendingPosition { target, is_end, input_len, .. }: &&PendingPosition| {
            target > 0
                && moves.get_or_insert_with(|| self.moves()).around(target, is_end || target == input_len).is_none()
        };
        self.positions.iter().filter(differs).find(is_adrift).map_or(Ok(()), |position| Err((position.ticket, gone())))
    }

    fn distances(&self) -> Vec<(Ticket, Hole, Option<i128>)> {
        if self.positions.is_empty() {
            return Vec::new();
        }
        let moves = self.moves();
        let distance = |position: &PendingPosition| {
            let PendingPosition { base, origin, target, is_end, input_len, .. } = *position;
            let base = base.map_or(Some(self.locate(origin)), |base| moves.follow(base, false, input_len))?;
            Some(moves.follow(target, is_end, input_len)? as i128 - base as i128)
        };
        self.positions.iter().map(|position| (position.ticket, position.hole, distance(position))).collect()
    }

    fn moves(&self) -> Moves {
        let mut all = Vec::new();
        let mut add = |old: Range<usize>, new: Range<usize>, shift| {
            all.push(Move { shift: if old.len() == new.len() { Some(0) } else { shift }, old, new });
        };
        for anchor in &self.anchors {
            add(anchor.old.clone(), self.locate(anchor.new.start)..self.locate(anchor.new.end), anchor.shift);
        }
        for (region, kept) in self.regions.iter().filter_map(|region| Some((region, region.kept.as_ref()?))) {
            add(kept.owner..kept.start, self.locate(region.owner)..self.piece(region.start).position, None);
            region.plan.copies.iter().for_each(|(old, at)| add(old.clone(), *at..at + old.len(), None));
            for (id, old) in region.pieces.iter().filter_map(|id| Some((*id, self.old_span(*id)?))) {
                add(old, self.piece(id).position..self.end_of(id), None);
            }
        }
        // A region that is a target can lie before its owner, and then no fields lie between the two.
        all.retain(|moved| moved.old.start <= moved.old.end);
        all.sort_by_key(|moved| (moved.old.start, Reverse(moved.old.end)));
        all.dedup_by_key(|moved| moved.old.clone());
        let is_still = all.iter().all(|moved| moved.old == moved.new);
        Moves { stretches: stretches(&all), all, file_len: self.end_of(ROOT), is_still }
    }
}

fn stretches(all: &[Move]) -> Vec<(usize, Option<usize>)> {
    let (mut stretches, mut open, mut at) = (Vec::new(), Vec::<usize>::new(), 0);
    for index in 0..=all.len() {
        let start = all.get(index).map_or(usize::MAX, |next| next.old.start);
        while let Some(closed) = open.pop_if(|last| all[*last].old.end <= start) {
            at = all[closed].old.end.max(at);
            stretches.push((at, open.last().copied()));
        }
        if index < all.len() {
            open.push(index);
            stretches.push((start, Some(index)));
        }
    }
    stretches
}

impl Moves {
    /// The move that holds the byte at `old`, or the one before it.
    fn around(&self, old: usize, is_before: bool) -> Option<&Move> {
        let byte = old - usize::from(is_before);
        let last = &self.all[self.all.partition_point(|moved| moved.old.start <= byte).checked_sub(1)?];
        if last.old == (old..old) {
            return Some(last);
        }
        let stretch = self.stretches.partition_point(|(start, _)| *start <= byte).checked_sub(1)?;
        self.stretches[stretch].1.map(|index| &self.all[index])
    }

    fn follow(&self, old: usize, is_end: bool, input_len: usize) -> Option<usize> {
        if old == 0 || (self.is_still && self.file_len == input_len) {
            return Some(old);
        }
        let is_before = is_end || old == input_len;
        let moved = self.around(old, is_before)?;
        match moved.shift {
            _ if is_before && old == moved.old.end => Some(moved.new.end),
            Some(shift) if shift == 0 || old > moved.old.start => {
                Some(moved.new.start + shift + (old - moved.old.start))
            }
            // The start stands for the whole, for as long as there is one.
            _ => (old == moved.old.start && (moved.old.is_empty() || !moved.new.is_empty())).then_some(moved.new.start),
        }
    }
}
