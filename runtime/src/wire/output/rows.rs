//! The fast path for a table of offsets to plain targets: each joins the piece of the one before it.

use super::Writer;
use super::links::Pointer;
use super::regions::{LAST_SLOT, Placement};
use super::writer::Pending;
use crate::wire::basics::arithmetic::Scale;
use crate::wire::basics::names::Base;
use crate::wire::basics::slot::Slot;
use crate::wire::layout::Hole;
use crate::wire::layout::draft::{Flags, NONE, PieceId};
use crate::wire::layout::rows::Row;
use crate::wire::plain::{rarely, size_or_zero};
use crate::wire::{Mark, Order, Result, Schema};
use core::ptr;

/// A larger target costs little more as a piece of its own.
const LARGEST: usize = 64;

/// What a target and its region are called.
#[derive(Debug)]
pub struct TargetNames {
    /// The region's name.
    pub region: &'static str,
    /// The target's.
    pub target: &'static str,
}

/// The row whose bytes end the store, and what its next target must be like.
pub(crate) struct OpenRow {
    row: Row,
    names: &'static TargetNames,
    base: Base<Mark>,
    slot: Slot,
    ticket: u32,
}

/// Appends `target`, whose offset lies in `hole`, to a row, or else lets `write_piece` make a piece of it.
#[inline(always)]
pub fn write_target<'de, T: Schema<'de>>(
    writer: &mut Writer,
    names: &'static TargetNames,
    hole: Hole,
    base: Base<Mark>,
    order: Order,
    target: &T,
    write_piece: impl FnOnce(&mut Writer, Hole) -> Result<()>,
) -> Result<()> {
    if const { !T::__PLAIN.is_plain() || !matches!(T::SIZE, Some(1..=LARGEST)) } {
        return write_piece(writer, hole);
    }
    let Hole::Slot(parent, slot) = hole else { return rarely(move || write_piece(writer, hole)) };
    if join_row(writer, names, (parent, slot), base, order, target) {
        return Ok(());
    }
    rarely(move || write_piece(writer, Hole::Slot(parent, slot)))
}

#[inline(always)]
fn join_row<'de, T: Schema<'de>>(
    writer: &mut Writer,
    names: &'static TargetNames,
    (parent, slot): (PieceId, Slot),
    base: Base<Mark>,
    order: Order,
    target: &T,
) -> bool {
    let size = const { size_or_zero(T::SIZE) };
    let Some(order) = T::__PLAIN.order(order) else { return false };
    let (Some(pending), ticket) = (writer.pending.as_deref_mut(), writer.trail.tickets) else { return false };
    if parent != writer.piece.id {
        return false;
    }
    let is_next = |open: &OpenRow| {
        slot.at <= LAST_SLOT
            && ptr::eq(open.names, names)
            && (open.slot, open.ticket, open.base, open.row.size) == (slot, ticket, base, size)
    };
    if !pending.row.as_ref().is_some_and(is_next) && !pending.open_row(names, parent, slot, base, size, ticket) {
        return false;
    }
    let bytes = &mut [0; LARGEST][..size];
    let Some(open) = pending.row.as_mut().filter(|_| target.__store(bytes, order)) else { return false };
    (open.slot.at, open.ticket) = (slot.at + open.row.slot_stride, ticket.wrapping_add(open.row.ticket_stride));
    writer.trail.tickets = ticket + 1;
    pending.draft.store.extend_from_slice(bytes);
    true
}

impl Pending {
    /// Makes a row of the last piece, if the target at hand is of its kind.
    #[cold]
    #[inline(never)]
    fn open_row(
        &mut self,
        names: &'static TargetNames,
        parent: PieceId,
        slot: Slot,
        base: Base<Mark>,
        size: usize,
        ticket: u32,
    ) -> bool {
        self.close_row();
        let id = self.draft.pieces.len() as PieceId - 1;
        let first = *self.draft.piece(id);
        let is_bytes = first.detail == NONE && !first.flags.contains(Flags::LINKED) && first.len == size;
        if id < self.sealed || first.rule == NONE || first.parent != parent || !is_bytes || slot.at > LAST_SLOT {
            return false;
        }
        let pointer = Pointer { hole: Hole::Slot(parent, slot), scale: Scale::ONE, null: None };
        let (region, name, is_limited, is_pinned, is_pooled) = (names.region, names.target, false, false, false);
        let placement = Placement { region, name, pointer, base, align: None, is_limited, is_pinned, is_pooled };
        let is_alike = self.rule_for(parent, placement).is_ok_and(|(_, rule, _)| rule == *self.draft.rule_of(id));
        let region = self.draft.region_of(id);
        // In a kept region only the first row can stay whole.
        let is_useful = region.kept.is_none() || region.pieces.len() == 1;
        let Some(slot_stride) = slot.at.checked_sub(first.slot_at as usize).filter(|_| is_alike && is_useful) else {
            return false;
        };
        if first.flags.contains(Flags::BORROWED) {
            let bytes = self.draft.bytes_of(id).to_vec();
            let bytes_at = self.draft.store.len();
            let piece = self.draft.piece_mut(id);
            (piece.bytes_at, piece.old, piece.flags) = (bytes_at, NONE, Flags::empty());
            self.draft.store.extend(bytes);
        }
        let row = Row { piece: id, size, slot_stride, ticket_stride: ticket - first.ticket.0 };
        self.row = Some(OpenRow { row, names, base, slot, ticket });
        true
    }

    /// Comes before all that changes the store, the current piece or the open regions.
    #[inline(always)]
    pub(super) fn close_row(&mut self) {
        if let Some(OpenRow { row, .. }) = self.row {
            self.finish_row(row);
        }
    }

    #[inline(never)]
    fn finish_row(&mut self, row: Row) {
        let end = self.draft.store.len();
        let piece = self.draft.piece_mut(row.piece);
        piece.len = end - piece.bytes_at;
        self.draft.rows.push(row);
        (self.row, self.sealed) = (None, row.piece + 1);
    }

    /// Lets none of the pieces so far grow.
    pub(super) fn seal_pieces(&mut self) {
        self.close_row();
        self.sealed = self.draft.pieces.len() as PieceId;
    }
}
