//! Decides the order of a region's targets, and parts those that can share their bytes no longer.

use super::draft::{Draft, Flags, NONE, PieceId, ROOT, Ticket};
use super::kept::KeptLayout;
use super::region::{Arrangement, Plan};
use super::{Blame, PIN_MOVED};
use crate::wire::Error;
use alloc::{collections::BTreeMap, vec::Vec};
use core::{mem, ops::Range};

/// The layer of a target that shares with none.
pub(super) const ALONE: u8 = 3;

impl Draft {
    pub(super) fn arrange(&mut self, index: usize) {
        let mut plan = mem::take(&mut self.regions[index].plan);
        plan = Plan { is_edited: plan.is_edited, is_squeezed: plan.is_squeezed, ..Plan::default() };
        for ordinal in 0..self.regions[index].pieces.len() {
            self.piece_mut(self.regions[index].pieces[ordinal]).flags.remove(Flags::DETACHED | Flags::SHARES);
        }
        self.pool(index, &mut plan);
        let region = &self.regions[index];
        if region.kept.is_some() { &mut plan.old } else { &mut plan.new }.reserve_exact(region.pieces.len());
        let start = region.kept.as_ref().map_or(0, |kept| kept.start);
        for &id in region.pieces.iter().filter(|id| !self.piece(**id).flags.contains(Flags::DETACHED)) {
            match self.old_span(id) {
                Some(span) if span.start < start => plan.outside.push(id),
                Some(_) => plan.old.push(id),
                None => plan.new.push(id),
            }
        }
        if let Some(kept) = region.kept.clone() {
            let span = |id: PieceId| &kept.targets[self.piece(id).old as usize];
            plan.old.sort_unstable_by_key(|&id| (span(id).start, span(id).end, id));
            plan.gaps = kept.gaps();
            plan.is_edited |= !plan.new.is_empty() || plan.old.len() + plan.outside.len() < kept.targets.len();
            if plan.is_edited && region.arrangement == Arrangement::Nested {
                self.detach(index, &kept, &mut plan);
            }
            self.note_sharing(&kept, &plan);
        }
        self.regions[index].plan = plan;
    }

    /// The stretch of `sorted` from `first` on whose old targets overlap, and where they end.
    #[inline(always)]
    pub(super) fn cluster(&self, kept: &KeptLayout, sorted: &[PieceId], first: usize) -> (Range<usize>, usize) {
        let span = |index: usize| kept.targets.get(self.piece(*sorted.get(index)?).old as usize);
        let (mut next, mut end) = (first + 1, span(first).map_or(0, |span| span.end));
        while let Some(span) = span(next).filter(|span| span.start < end) {
            (next, end) = (next + 1, end.max(span.end));
        }
        (first..next, end)
    }

    fn note_sharing(&mut self, kept: &KeptLayout, plan: &Plan) {
        let covered = plan.outside.iter().filter_map(|id| self.old_span(*id)).map(|span| span.end).max().unwrap_or(0);
        plan.outside.iter().for_each(|id| self.piece_mut(*id).flags.insert(Flags::SHARES));
        let mut first = 0;
        while first < plan.old.len() {
            let (members, _) = self.cluster(kept, &plan.old, first);
            if members.len() > 1
                || (covered > 0 && self.old_span(plan.old[first]).is_some_and(|span| span.start < covered))
            {
                plan.old[members.clone()].iter().for_each(|id| self.piece_mut(*id).flags.insert(Flags::SHARES));
            }
            first = members.end;
        }
    }

    /// Lets each new or edited target that may be pooled use the bytes of an equal one.
    fn pool(&mut self, index: usize, plan: &mut Plan) {
        let may_pool = |id: &&PieceId| {
            let piece = self.piece(**id);
            self.rule_of(**id).is_pooled && piece.detail == NONE && !piece.flags.contains(Flags::LINKED)
        };
        let (unchanged, fresh): (Vec<PieceId>, Vec<_>) = self.regions[index]
            .pieces
            .iter()
            .filter(may_pool)
            .partition(|id| self.piece(**id).flags.contains(Flags::UNCHANGED));
        let key = |id: PieceId| (self.bytes_of(id), self.rule_of(id).multiple());
        let mut pool: BTreeMap<_, _> = unchanged.into_iter().rev().map(|id| (key(id), id)).collect();
        plan.twins.extend(
            fresh.into_iter().map(|id| (id, *pool.entry(key(id)).or_insert(id))).filter(|(id, twin)| id != twin),
        );
        plan.twins.iter().for_each(|(id, _)| self.piece_mut(*id).flags.insert(Flags::DETACHED));
    }

    /// Moves the targets that lay before their parents to follow them.
    fn detach(&mut self, index: usize, kept: &KeptLayout, plan: &mut Plan) {
        // For each target that has a parent here: the old position that it must follow, and by how many generations.
        let mut follows: BTreeMap<PieceId, (usize, usize)> = BTreeMap::new();
        let start = |id| self.old_span(id).map_or(usize::MAX, |span| span.start);
        for &id in &self.regions[index].pieces {
            let (parent, rule) = (self.piece(id).parent, self.rule_of(id));
            if parent != ROOT && rule.name.is_some() && !rule.is_pinned && self.rule_of(parent).region == rule.region {
                let (after, rank) = follows.get(&parent).copied().unwrap_or((start(parent), 0));
                if start(id) < after {
                    follows.insert(id, (after, rank + 1));
                }
            }
        }
        let (mut detached, mut first) = (Vec::new(), 0);
        while first < plan.old.len() && !follows.is_empty() {
            let (members, end) = self.cluster(kept, &plan.old, first);
            let latest = plan.old[members.clone()].iter().filter_map(|id| follows.get(id)).max();
            first = members.end;
            detached.extend(latest.filter(|(after, _)| *after >= end).map(|latest| (*latest, members)));
        }
        detached.sort_by_key(|(latest, _)| *latest);
        for ((after, _), members) in detached {
            plan.old[members.clone()].iter().for_each(|id| self.piece_mut(*id).flags.insert(Flags::DETACHED));
            plan.detached.push((after, members));
        }
    }

    /// Acts on the sizes that placing has found. True if the pieces must be placed again.
    pub(super) fn part_misfits(&mut self) -> Result<bool, Blame> {
        let mut has_changed = false;
        for index in 0..self.regions.len() {
            if self.regions[index].kept.is_some() && self.part_misfits_of(index)? {
                self.arrange(index);
                has_changed = true;
            }
        }
        if has_changed { Ok(true) } else { self.check_pins().map(|()| false) }
    }

    fn part_misfits_of(&mut self, index: usize) -> Result<bool, Blame> {
        let (mut has_changed, mut is_resized) = (false, false);
        for ordinal in 0..self.regions[index].pieces.len() {
            let id = self.regions[index].pieces[ordinal];
            let (Some(old), piece) = (self.old_span(id), self.piece(id)) else { continue };
            let differs = self.end_of(id) - piece.position != old.len();
            is_resized |= differs;
            if piece.layer < ALONE
                && (piece.flags.contains(Flags::MISFIT) || (differs && piece.flags.contains(Flags::SHARES)))
            {
                self.part(id, ALONE)?;
                has_changed = true;
            }
        }
        let region = &self.regions[index];
        let len = region.end.map_or(0, |end| self.locate(end).saturating_sub(self.piece(region.start).position));
        let region = &mut self.regions[index];
        if region.size.is_some_and(|size| len > size) && !has_changed {
            has_changed = !mem::replace(&mut region.plan.is_squeezed, true);
        }
        if is_resized && region.arrangement == Arrangement::Nested {
            has_changed |= !mem::replace(&mut region.plan.is_edited, true);
        }
        Ok(has_changed)
    }

    fn check_pins(&self) -> Result<(), Blame> {
        if !self.rules.iter().any(|rule| rule.is_pinned) {
            return Ok(());
        }
        let is_moved =
            |id: &PieceId| self.old_span(*id).is_some_and(|old| old != (self.piece(*id).position..self.end_of(*id)));
        (0..self.pieces.len() as PieceId).filter(is_moved).try_for_each(|id| self.check_free(id))
    }

    fn check_free(&self, id: PieceId) -> Result<(), Blame> {
        let refusal = || Error::ambiguous(PIN_MOVED);
        if self.rule_of(id).is_pinned { Err(self.blame_piece(id, refusal())) } else { Ok(()) }
    }

    /// Moves a piece out of the bytes that it shares, to `layer`.
    fn part(&mut self, id: PieceId, layer: u8) -> Result<(), Blame> {
        self.check_free(id)?;
        let region = self.region_of(id);
        let old = self.old_span(id).zip(region.kept.as_ref()).filter(|(old, kept)| old.start < kept.start);
        let is_outside = old.is_some();
        // One that lies wholly before its region has a second place to try.
        if old.is_some_and(|(old, kept)| old.end <= kept.start) && self.piece(id).layer == 0 {
            self.piece_mut(id).layer = 1;
            return Ok(());
        }
        if is_outside || region.arrangement == Arrangement::Fixed {
            self.piece_mut(id).old = NONE;
        }
        self.piece_mut(id).layer = layer;
        self.regions[self.rules[self.pieces[id as usize].rule as usize].region as usize].plan.is_edited = true;
        Ok(())
    }

    /// Parts the targets whose bytes another has overwritten. True if the pieces must be placed again.
    pub(super) fn part_quarrellers(&mut self, file: &[u8]) -> Result<bool, Blame> {
        let shares = |id: &PieceId| self.piece(*id).flags.contains(Flags::SHARES) && self.piece(*id).layer < ALONE;
        let all = || 0..self.pieces.len() as PieceId;
        if !all().any(|id| shares(&id)) {
            return Ok(false);
        }
        let container = |id: &PieceId| self.region_of(*id).end.map(|end| end.piece);
        let (mut losers, mut is_unexplained) = (Vec::new(), false);
        for id in all().filter(|id| !self.is_intact(*id, file)) {
            match core::iter::successors(Some(id), |id| (*id != ROOT).then(|| container(id))?).find(shares) {
                Some(loser) => losers.push(loser),
                None => is_unexplained = true,
            }
        }
        if is_unexplained {
            // Only a checksum in a target that lies before its region can reach bytes that do not share.
            losers.extend(self.regions.iter().flat_map(|region| &region.plan.outside));
            if losers.is_empty() {
                return Err((Ticket::NONE, Error::ambiguous("its targets overwrite one another")));
            }
        }
        losers.sort_unstable();
        losers.dedup();
        losers.iter().try_for_each(|id| self.part(*id, self.piece(*id).layer + 1))?;
        if !losers.is_empty() {
            (0..self.regions.len()).for_each(|region| self.arrange(region));
        }
        Ok(!losers.is_empty())
    }
}
