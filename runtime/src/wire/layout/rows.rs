//! Rows: plain targets that lie back to back in one piece, and whose offsets lie evenly apart.

use super::Blame;
use super::draft::{Draft, NONE, Piece, PieceId, Ticket};
use super::kept::KeptLayout;
use crate::wire::basics::Counted;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub(crate) struct Row {
    /// Its slot and its ticket are those of the first target.
    pub piece: PieceId,
    /// Of each target.
    pub size: usize,
    pub slot_stride: usize,
    pub ticket_stride: u32,
}

impl Row {
    fn ticket(self, first: Ticket, index: usize) -> Ticket {
        Ticket(first.0 + index as u32 * self.ticket_stride)
    }
}

impl Draft {
    /// Fills in the offsets of all targets of `row` but the first.
    pub(super) fn fill_row(&mut self, row: Row) -> Result<(), Blame> {
        let (piece, rule) = (*self.piece(row.piece), self.rule_of(row.piece));
        let (Some(slot), first) = (rule.slot, piece.position as i128 - self.locate(rule.base) as i128) else {
            return Ok(());
        };
        let (slot, count) = (slot.moved_to(piece.slot_at as usize), piece.len / row.size);
        let filled = slot.set_series(self.bytes_mut(piece.parent), row.slot_stride, count, first, row.size);
        filled.map_err(|(index, error)| (row.ticket(piece.ticket, index), self.blame_piece(row.piece, error).1))
    }

    /// In a kept region, what is unchanged at the front of a row stands for its old targets as if they were one. The
    /// others become pieces of their own, to be matched.
    pub(super) fn split_kept_rows(&mut self) {
        for index in 0..self.rows.len() {
            let (row, whole) = (self.rows[index], *self.piece(self.rows[index].piece));
            let region = self.rule_of(row.piece).region as usize;
            let Some(kept) = self.regions[region].kept.clone() else { continue };
            let unchanged = unchanged_front(&kept, self.bytes_of(row.piece), row.size);
            // Joining them copies the layout, which pays only if that is less than their pieces would take.
            let joined = if unchanged * size_of::<Piece>() > kept.bytes.len() { unchanged } else { 1 };
            let own = |index: usize| Piece {
                bytes_at: whole.bytes_at + index * row.size,
                len: row.size,
                slot_at: whole.slot_at + (index * row.slot_stride) as u32,
                ticket: row.ticket(whole.ticket, index),
                ..whole
            };
            let first_id = self.pieces.len() as PieceId;
            self.piece_mut(row.piece).len = joined * row.size;
            self.pieces.extend((joined..whole.len / row.size).map(own));
            let region = &mut self.regions[region];
            region.pieces.iter().for_each(|id| self.pieces[*id as usize].old = NONE);
            region.pieces.splice(1..1, first_id..self.pieces.len() as PieceId);
            if joined > 1 {
                let mut targets = Vec::from(&kept.targets[joined - 1..]);
                targets[0].start = kept.targets[0].start;
                region.kept = Some(Counted::new(KeptLayout { bytes: kept.bytes.clone(), targets, ..*kept }));
            }
        }
    }
}

/// How many of the first old targets lay back to back, as `bytes` has them, and shared none of those with another.
fn unchanged_front(kept: &KeptLayout, bytes: &[u8], size: usize) -> usize {
    let Some(start) = kept.targets.first().map(|first| first.start).filter(|start| *start >= kept.start) else {
        return 0;
    };
    let old = &kept.bytes[start - kept.start..];
    let equal =
        if old.starts_with(bytes) { bytes.len() } else { old.iter().zip(bytes).take_while(|(a, b)| a == b).count() };
    let (mut count, mut end) = (0, start);
    for span in &kept.targets[..kept.targets.len().min(equal / size)] {
        if span.start != end || span.end != end + size {
            break;
        }
        (count, end) = (count + 1, span.end);
    }
    if kept.targets[count..].iter().any(|other| other.start < end && other.end >= start) { 0 } else { count }
}
