//! Follows a byte of the input to the output, for the offsets that own nothing.

use super::draft::{Draft, Mark, ROOT, Ticket};
use super::holes::Hole;
use super::{BYTE_GONE, Blame};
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
}

struct Move {
    old: Range<usize>,
    new: Range<usize>,
    shift: Option<usize>,
    /// The nearest move around it.
    outer: Option<usize>,
}

/// Sorted, each after those around it.
struct Moves {
    all: Vec<Move>,
    file_len: usize,
    is_still: bool,
}

impl Draft {
    pub(super) fn fill_positions(&mut self) -> Result<(), Blame> {
        if self.positions.is_empty() {
            return Ok(());
        }
        let moves = self.moves();
        for index in 0..self.positions.len() {
            let position @ &PendingPosition { ticket, hole, base, target, is_end, input_len, .. } =
                &self.positions[index];
            let base = base.map_or(Some(self.locate(position.origin)), |base| moves.follow(base, false, input_len));
            let distance =
                base.zip(moves.follow(target, is_end, input_len)).map(|(base, target)| target as i128 - base as i128);
            let gone = || Error::ambiguous(BYTE_GONE);
            distance
                .ok_or_else(gone)
                .and_then(|distance| self.fill(hole, distance))
                .map_err(|error| (ticket, error))?;
        }
        Ok(())
    }

    fn moves(&self) -> Moves {
        let mut all = Vec::new();
        let mut add = |old: Range<usize>, new: Range<usize>, shift| {
            all.push(Move { shift: if old.len() == new.len() { Some(0) } else { shift }, old, new, outer: None });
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
        all.sort_by_key(|moved| (moved.old.start, Reverse(moved.old.end)));
        all.dedup_by_key(|moved| moved.old.clone());
        for index in 1..all.len() {
            let mut around = core::iter::successors(Some(index - 1), |&earlier| all[earlier].outer);
            all[index].outer = around.find(|&earlier| all[earlier].old.end >= all[index].old.end);
        }
        Moves { is_still: all.iter().all(|moved| moved.old == moved.new), all, file_len: self.end_of(ROOT) }
    }
}

impl Moves {
    fn follow(&self, old: usize, is_end: bool, input_len: usize) -> Option<usize> {
        if old == 0 || (self.is_still && self.file_len == input_len) {
            return Some(old);
        }
        let byte = old - usize::from(is_end || old == input_len);
        let last = self.all.partition_point(|moved| moved.old.start <= byte).checked_sub(1)?;
        let mut around = core::iter::successors(Some(&self.all[last]), |moved| Some(&self.all[moved.outer?]));
        let moved = around.find(|moved| moved.old.contains(&byte) || moved.old == (old..old))?;
        match moved.shift {
            _ if byte < old && old == moved.old.end => Some(moved.new.end),
            Some(shift) if shift == 0 || old > moved.old.start => {
                Some(moved.new.start + shift + (old - moved.old.start))
            }
            // The start stands for the whole, for as long as there is one.
            _ => (old == moved.old.start && (moved.old.is_empty() || !moved.new.is_empty())).then_some(moved.new.start),
        }
    }
}
