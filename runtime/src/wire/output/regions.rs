//! Regions, and their targets, each of which is encoded as a piece of its own.

use super::links::Pointer;
use super::range::Ending;
use super::writer::{OpenPiece, Pending, Writer};
use crate::wire::basics::Counted;
use crate::wire::basics::arithmetic::{in_range, widen};
use crate::wire::basics::names::{Base, unknown_end, unknown_start};
use crate::wire::input::regions::RegionIndex;
use crate::wire::layout::draft::{Flags, FlexKind, NONE, Piece, PieceId, ROOT};
use crate::wire::layout::holes::Sink;
use crate::wire::layout::kept::KeptLayout;
use crate::wire::layout::region::{Plan, Region, Rule};
use crate::wire::layout::{Arrangement, Hole, Ticket};
use crate::wire::{Error, Mark, Result};
use alloc::vec::Vec;
use core::mem;

/// An offset that lies further into its piece gets a link.
pub(super) const LAST_SLOT: usize = u32::MAX as usize;

/// Where a target may go, and the offset that must lead there.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    /// The name of the region.
    pub region: &'static str,
    /// The name of the target.
    pub name: &'static str,
    /// The offset.
    pub pointer: Pointer,
    /// What it counts from.
    pub base: Base<Mark>,
    /// A multiple to align the target to, and what that counts from.
    pub align: Option<(i128, Base<Mark>)>,
    /// Whether a number from a file decides its padding.
    pub is_limited: bool,
    /// Whether it must stay where it was read.
    pub is_pinned: bool,
    /// Whether it may use the bytes of an equal target.
    pub is_pooled: bool,
}

/// The piece to go back to after a target.
#[derive(Debug)]
pub struct OuterPiece {
    piece: OpenPiece,
    ending: Ending,
    link: Option<(Pointer, Mark)>,
    ahead: Option<usize>,
    /// Of the target's region in the draft, and of the target in that.
    region: usize,
    ordinal: usize,
    tickets: u32,
}

/// Notes whether a reader could work out from here where a region starts.
#[inline]
pub fn foresee_region(writer: &mut Writer, region: RegionIndex, can: bool) {
    writer.draft().regions[region.0].is_foreseen |= can;
}

/// Goes past the field of the nearest region.
#[inline]
pub fn pass_written_region(writer: &mut Writer) {
    writer.pending().close_row();
    writer.pending().regions.pass();
}

/// Closes the last region declared.
#[inline]
pub fn close_written_region(writer: &mut Writer) {
    writer.pending().close_row();
    writer.pending().regions.close();
}

/// The mark that `base` means, for a target in the region `name`.
pub fn resolve_base(writer: &mut Writer, name: &'static str, base: Base<Mark>) -> Result<Mark> {
    let pending = writer.pending();
    let open = pending.regions.find(name)?;
    Ok(resolve(&pending.draft.regions[*pending.regions.get(open)], base))
}

#[inline(always)]
fn resolve(region: &Region, base: Base<Mark>) -> Mark {
    match base {
        Base::At(mark) => mark,
        Base::Region => Mark::start_of(region.start),
        Base::Owner => region.owner,
    }
}

/// Starts the piece of a target.
#[inline(always)]
pub fn enter_piece(writer: &mut Writer, placement: Placement) -> Result<OuterPiece> {
    let parent = writer.piece.id;
    let (open, rule, slot_at) = writer.pending().rule_for(parent, placement)?;
    let (outer, Rule { slot, base, scale, null, .. }, hole) =
        (writer.open_piece(open, rule, slot_at), rule, placement.pointer.hole);
    if slot.is_none() {
        // This ticket is for a hole outside the piece, so it does not count as the piece's.
        writer.field(placement.name, |writer| writer.link(base, writer.mark(), scale, Sink::Fill(hole, null)))?;
        return Ok(OuterPiece { tickets: writer.trail.tickets, ..outer });
    }
    Ok(outer)
}

/// Finishes the piece of a target, and goes back to the one around it.
#[inline(always)]
pub fn leave_piece(writer: &mut Writer, outer: OuterPiece) -> Result<()> {
    let (piece, ending) =
        (mem::replace(&mut writer.piece, outer.piece), mem::replace(&mut writer.ending, outer.ending));
    if ending.required.is_some() {
        return Err(Error::ambiguous("it is read to the end, so in a region it needs a size"));
    }
    let spare = ending.spare.filter(|spare| spare.end == writer.at).map(|spare| spare.start - piece.start);
    let (bytes, is_linked) = (&writer.bytes[piece.start..writer.at], writer.trail.tickets != outer.tickets);
    (writer.at, writer.link) = (piece.start, outer.link);
    let Some(pending) = writer.pending.as_deref_mut() else { return Ok(()) };
    pending.close_row();
    pending.regions.ahead = outer.ahead;
    let (draft, has_detail) = (&mut pending.draft, piece.flex_end > 0 || spare.is_some());
    let old = if is_linked || has_detail { None } else { draft.regions[outer.region].find_old(outer.ordinal, bytes) };
    let finished = &mut draft.pieces[piece.id as usize];
    finished.len = bytes.len();
    if let Some((old, bytes_at)) = old {
        (finished.old, finished.bytes_at, finished.flags) = (old as u32, bytes_at, Flags::BORROWED | Flags::UNCHANGED);
        return Ok(());
    }
    finished.bytes_at = draft.store.len();
    finished.flags.set(Flags::LINKED, is_linked);
    draft.store.extend_from_slice(bytes);
    if has_detail {
        draft.add_detail(piece.id, piece.first_flex, spare);
    }
    Ok(())
}

impl Pending {
    /// The open region that a target of `parent` goes in, its rule, and where its slot lies.
    #[inline(always)]
    pub(super) fn rule_for(&mut self, parent: PieceId, placement: Placement) -> Result<(usize, Rule, u32)> {
        let Placement { name, pointer: Pointer { hole, scale, null }, base, is_limited, is_pinned, is_pooled, .. } =
            placement;
        let open = self.regions.find(placement.region)?;
        let index = *self.regions.get(open);
        let region = &self.draft.regions[index];
        if region.end.is_some() && !region.is_sized {
            return Err(unknown_end());
        }
        if matches!(base, Base::Region) && !region.is_foreseen {
            return Err(unknown_start());
        }
        let align = match placement.align {
            Some((multiple, from)) => {
                in_range(multiple, 1, widen(&isize::MAX)).map(|()| Some((multiple as usize, resolve(region, from))))?
            }
            None => None,
        };
        let (slot, slot_at) = match hole {
            Hole::Slot(piece, slot) if piece == parent && slot.at <= LAST_SLOT => {
                (Some(slot.moved_to(0)), slot.at as u32)
            }
            _ => (None, 0),
        };
        let (region, name, base) = (index as u32, Some(name), resolve(region, base));
        Ok((open, Rule { region, name, slot, base, scale, null, align, is_pinned, is_pooled, is_limited }, slot_at))
    }
}

impl Writer {
    /// Opens the region `name` of the struct that began at `owner`.
    pub(crate) fn declare_region(
        &mut self,
        name: &'static str,
        owner: Mark,
        kept: Option<Counted<KeptLayout>>,
        arrangement: Arrangement,
    ) -> RegionIndex {
        let horizon = self.horizon();
        let pending = self.pending();
        pending.close_row();
        let draft = &mut pending.draft;
        let (start, index) = (draft.pieces.len() as PieceId, draft.regions.len());
        draft.pieces.push(Piece::new(ROOT, NONE, Ticket::NONE));
        draft.regions.push(Region {
            start,
            owner,
            horizon,
            kept,
            arrangement,
            is_sized: false,
            size: None,
            end: None,
            is_foreseen: false,
            pieces: Vec::new(),
            index: None,
            drift: 0,
            plan: Plan::default(),
        });
        pending.regions.declare(name, index);
        RegionIndex(index)
    }

    /// Leaves the room of a region.
    pub(crate) fn put_region(&mut self, index: RegionIndex, is_sized: bool, size: Option<usize>) {
        // The piece around it is no longer just its bytes.
        self.trail.take_ticket();
        self.put_flex(FlexKind::Region(index.0 as u32));
        let end = Some(self.mark());
        let region = &mut self.draft().regions[index.0];
        (region.is_sized, region.size, region.end, region.is_foreseen) = (is_sized, size, end, true);
    }

    /// Whether the current piece is a target in a region that has a layout to keep.
    pub(crate) fn is_in_kept_target(&self) -> bool {
        let pending = self.pending.as_ref().filter(|_| self.piece.id != ROOT);
        pending.is_some_and(|pending| pending.draft.region_of(self.piece.id).kept.is_some())
    }

    /// Starts a piece that is placed like the current one, and has `pointer` lead to it for the field of `ticket`.
    pub(crate) fn enter_sibling(&mut self, ticket: Ticket, pointer: Pointer, base: Mark) -> OuterPiece {
        let (id, Pointer { hole, scale, null }) = (self.piece.id, pointer);
        let pending = self.pending();
        let rule = Rule { name: None, slot: None, base, scale, null, is_pooled: false, ..*pending.draft.rule_of(id) };
        let open = pending.regions.ahead.unwrap_or_default();
        let outer = self.open_piece(open, rule, 0);
        self.link_for(ticket, base, self.mark(), scale, Sink::Fill(hole, null));
        outer
    }

    #[inline(always)]
    fn open_piece(&mut self, open: usize, rule: Rule, slot_at: u32) -> OuterPiece {
        let (ticket, parent, start, index) = (self.trail.take_ticket(), self.piece.id, self.at, rule.region as usize);
        let pending = self.pending();
        pending.close_row();
        let draft = &mut pending.draft;
        if draft.regions[index].pieces.len() == 1 {
            draft.expect_old_targets(index);
        }
        let rule = if draft.rules.last() == Some(&rule) { draft.rules.len() - 1 } else { draft.share_rule(rule) };
        let id = draft.pieces.len() as PieceId;
        draft.pieces.push(Piece { slot_at, ..Piece::new(parent, rule as u32, ticket) });
        let region = &mut draft.regions[index];
        let (ordinal, ending) = (region.pieces.len(), Ending { horizon: Some(region.horizon), ..Ending::FREE });
        region.pieces.push(id);
        let (ahead, piece) = (
            pending.regions.ahead.replace(open),
            OpenPiece { id, start, flex_end: 0, first_flex: draft.open_flexes.len() },
        );
        let (piece, ending) = (mem::replace(&mut self.piece, piece), mem::replace(&mut self.ending, ending));
        OuterPiece { piece, ending, link: self.link.take(), ahead, region: index, ordinal, tickets: self.trail.tickets }
    }
}
