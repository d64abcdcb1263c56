//! Places the targets and gaps of one region, from front to back.

use super::arrange::ALONE;
use super::draft::{Flags, Mark, PieceId};
use super::kept::KeptLayout;
use super::place::Pass;
use super::region::{Arrangement, Plan};
use core::{mem, ops::Range};

struct Sweep<'a, 'p> {
    pass: &'a mut Pass<'p>,
    start: usize,
    at: usize,
    /// The piece that ends at `at`.
    last: Option<PieceId>,
}

/// Old bytes that are being put back together, from a new position on.
#[derive(Clone, Copy)]
struct Run {
    old_start: usize,
    old_end: usize,
    position: usize,
}

impl Pass<'_> {
    /// Gives the length of the region.
    pub(super) fn place_region(&mut self, index: usize, start: usize) -> usize {
        self.place(self.draft.regions[index].start, start);
        let region = &mut self.draft.regions[index];
        let (mut plan, kept) = (mem::take(&mut region.plan), region.kept.clone());
        let (arrangement, is_sized, size, owner) = (region.arrangement, region.is_sized, region.size, region.owner);
        let mut sweep = Sweep { pass: self, start, at: start, last: None };
        plan.copies.clear();
        let mut trailing = plan.gaps.len();
        match kept.as_deref() {
            None => plan.new.iter().for_each(|id| sweep.append(*id)),
            Some(kept) => {
                let run = sweep.overlay(&plan, kept, owner);
                if arrangement == Arrangement::Fixed {
                    sweep.stay(&mut plan, kept, is_sized, size.is_some());
                } else {
                    trailing = sweep.move_up(&mut plan, kept, run);
                }
            }
        }
        for (id, twin) in &plan.twins {
            sweep.pass.place(*id, sweep.pass.draft.piece(*twin).position);
        }
        if let Some(kept) = kept.as_deref().filter(|_| is_sized) {
            sweep.finish(&mut plan, kept, trailing, size);
        }
        sweep.cut_missing_padding(index);
        let end = sweep.at.max(start.saturating_add(size.unwrap_or(0)));
        let filler = kept.as_deref().zip(plan.gaps.last()).and_then(|(kept, gap)| kept.bytes_in(gap)?.last().copied());
        plan.filling = (sweep.at..end, filler.filter(|byte| *byte == 0xFF).unwrap_or(0));
        self.draft.regions[index].plan = plan;
        end - start
    }
}

/// How many bytes at the end of `gap` are zeros or, as in flash memory, all ones.
fn filler(kept: &KeptLayout, gap: &Range<usize>, fillers: &[u8]) -> usize {
    let bytes = kept.bytes_in(gap).unwrap_or_default();
    bytes.iter().rev().take_while(|byte| fillers.contains(byte) && bytes.last() == Some(byte)).count()
}

impl Sweep<'_, '_> {
    #[inline]
    fn put(&mut self, id: PieceId, position: usize) {
        let end = self.pass.place(id, position);
        if end >= self.at {
            (self.at, self.last) = (end, Some(id));
        }
    }

    /// The first position from `at` on where a target may begin. Reading does not demand alignment, so a target that
    /// has not moved is spared it.
    #[inline(always)]
    fn aligned(&mut self, id: PieceId, mut at: usize, old_start: Option<usize>) -> usize {
        let rule = self.pass.draft.rule_of(id);
        let (align, base, unit) = (rule.align, rule.base, rule.unit());
        if let Some((multiple, from)) = align.filter(|_| old_start != Some(at)) {
            at = at.saturating_add(self.pass.padding(at, from, multiple));
        }
        at.saturating_add(self.pass.padding(at, base, unit))
    }

    #[inline]
    fn append_from(&mut self, id: PieceId, old_start: Option<usize>) -> usize {
        let mut position = self.aligned(id, self.at, old_start);
        let rule = self.pass.draft.rule_of(id);
        if rule.is_pinned {
            position = position.max(old_start.unwrap_or(0));
        } else if rule.is_limited {
            self.pass.charge(position - self.at, self.pass.draft.piece(id).ticket);
        }
        self.put(id, position);
        position
    }

    #[inline]
    fn append(&mut self, id: PieceId) {
        self.append_from(id, None);
    }

    /// Puts a target where the bytes around it say, and notes if it may not lie there.
    fn put_within(&mut self, id: PieceId, run: Run, old: &Range<usize>) {
        let position = run.position.checked_add(old.start).and_then(|sum| sum.checked_sub(run.old_start));
        let fits = position.is_some_and(|position| self.aligned(id, position, Some(old.start)) == position);
        self.pass.draft.piece_mut(id).flags.set(Flags::MISFIT, !fits);
        self.put(id, position.unwrap_or(0));
    }

    /// Places the targets that began before the region, and gives the run that they reach into it with.
    fn overlay(&mut self, plan: &Plan, kept: &KeptLayout, owner: Mark) -> Run {
        let mut run = Run { old_start: kept.start, old_end: kept.start, position: self.start };
        for &id in &plan.outside {
            let old = &kept.targets[self.pass.draft.piece(id).old as usize];
            if old.end > kept.start {
                self.put_within(id, run, old);
                run.old_end = run.old_end.max(old.end);
                continue;
            }
            // It is first taken to have moved with the struct, or not at all if it lies before that. If other bytes are
            // there, it is taken to have moved with the region.
            let (old_start, position) = match self.pass.draft.piece(id).layer {
                0 if old.start < kept.owner => (0, 0),
                0 => (kept.owner, self.pass.locate(owner)),
                _ => (kept.start, self.start),
            };
            let before = (self.at, self.last);
            self.put_within(id, Run { old_start, old_end: old_start, position }, old);
            (self.at, self.last) = before;
            if self.pass.draft.end_of(id) > self.start {
                self.pass.draft.piece_mut(id).flags.insert(Flags::MISFIT);
            }
        }
        run
    }

    fn stay(&mut self, plan: &mut Plan, kept: &KeptLayout, is_sized: bool, has_fixed_size: bool) {
        let run = Run { old_start: kept.start, old_end: kept.end(), position: self.start };
        for &id in &plan.old {
            let old = &kept.targets[self.pass.draft.piece(id).old as usize];
            self.put_within(id, run, old);
            let is_last = old.end == kept.end() && !old.is_empty();
            if self.pass.draft.end_of(id) - self.pass.draft.piece(id).position > old.len() && !is_last {
                self.pass.draft.piece_mut(id).flags.insert(Flags::MISFIT);
            }
        }
        let last_gap = plan.gaps.last().filter(|gap| has_fixed_size && gap.end == kept.end());
        let mut len = kept.bytes.len() - last_gap.map_or(0, |gap| filler(kept, gap, &[0, 0xFF]));
        if !is_sized && plan.new.is_empty() {
            len = len.min(self.at - self.start);
        }
        // Targets that are gone from the end take their alignment with them, or each removal would add to the file.
        let is_data = |gap: &&Range<usize>| gap.end == kept.end() || filler(kept, gap, &[0]) < gap.len();
        let data_end = plan.gaps.iter().rfind(is_data).map_or(0, |gap| gap.end - kept.start);
        len = len.min(data_end.max(self.at - self.start));
        plan.copies.push((kept.start..kept.start + len, self.start));
        if self.start.saturating_add(len) > self.at {
            (self.at, self.last) = (self.start.saturating_add(len), None);
        }
        plan.new.iter().for_each(|id| self.append(*id));
    }

    /// Gives the index of the first gap that lies after all targets.
    fn move_up(&mut self, plan: &mut Plan, kept: &KeptLayout, leading: Run) -> usize {
        let (mut first, mut gap, mut detached) = (0, 0, 0);
        while let Some(&id) = plan.old.get(first) {
            let (members, end) = self.pass.draft.cluster(kept, &plan.old, first);
            first = members.end;
            if self.pass.draft.piece(id).flags.contains(Flags::DETACHED) {
                continue;
            }
            let start = kept.targets[self.pass.draft.piece(id).old as usize].start;
            while let Some(span) = plan.gaps.get(gap).filter(|span| span.end <= start).cloned() {
                let (multiple, rule) =
                    (self.alignment_in(&span, id, start..end, plan, kept), self.pass.draft.rule_of(id));
                let home = if rule.is_pinned { start } else { self.start + (span.end - kept.start) };
                let excess = self.at.saturating_add(span.len()).saturating_sub(home);
                let spare =
                    if plan.is_squeezed || rule.is_pinned { excess.min(filler(kept, &span, &[0, 0xFF])) } else { 0 };
                self.copy(plan, kept, span, multiple, spare);
                gap += 1;
            }
            self.put_cluster(&plan.old[members], kept, Some(leading).filter(|run| start < run.old_end));
            while let Some((_, members)) = plan.detached.get(detached).filter(|(after, _)| *after < end.max(start + 1))
            {
                self.put_cluster(&plan.old[members.clone()], kept, None);
                detached += 1;
            }
        }
        plan.new.iter().for_each(|id| self.append(*id));
        plan.detached[detached..]
            .iter()
            .for_each(|(_, members)| self.put_cluster(&plan.old[members.clone()], kept, None));
        gap
    }

    /// The multiple that zeros at the end of `gap` may have aligned a target to, or 1 if they are to stay. The next target
    /// is `id`, whose cluster lay at `old`.
    fn alignment_in(
        &mut self,
        gap: &Range<usize>,
        id: PieceId,
        old: Range<usize>,
        plan: &Plan,
        kept: &KeptLayout,
    ) -> usize {
        let any = kept.most_padding.saturating_add(1);
        if gap.end != old.start {
            // The target that followed it is gone.
            return any;
        }
        if self.at == gap.start && self.aligned(id, old.start, Some(old.start)) == old.start {
            return 1;
        }
        // Empty targets are all alike, so the gap may have aligned another.
        if plan.is_edited && old.is_empty() { any } else { self.pass.draft.rule_of(id).multiple() }
    }

    /// Appends a gap, less the zeros that only aligned the next target to `multiple`, or they would pile up.
    fn copy(&mut self, plan: &mut Plan, kept: &KeptLayout, gap: Range<usize>, multiple: usize, spare: usize) {
        let aligning = if multiple == 1 { 0 } else { filler(kept, &gap, &[0]) % multiple };
        let len = gap.len() - aligning.max(spare);
        plan.copies.push((gap.start..gap.start + len, self.at));
        if len > 0 {
            (self.at, self.last) = (self.at.saturating_add(len), None);
        }
    }

    /// Places targets that overlapped, a layer at a time. `leading` is a run that the first layer must go on with.
    #[inline]
    fn put_cluster(&mut self, members: &[PieceId], kept: &KeptLayout, leading: Option<Run>) {
        if let ([id], None) = (members, leading) {
            self.append_from(*id, Some(kept.targets[self.pass.draft.piece(*id).old as usize].start));
            return;
        }
        let mut is_placed = [leading.is_some(), false, false];
        if leading.is_some() {
            self.put_layer(members, kept, 0, leading);
        }
        for (index, &id) in members.iter().enumerate() {
            match self.pass.draft.piece(id).layer {
                ALONE => self.put_layer(&[id], kept, ALONE, None),
                layer if !mem::replace(&mut is_placed[usize::from(layer)], true) => {
                    self.put_layer(&members[index..], kept, layer, None);
                }
                _ => {}
            }
        }
    }

    #[inline]
    fn put_layer(&mut self, members: &[PieceId], kept: &KeptLayout, layer: u8, mut run: Option<Run>) {
        for &id in members {
            let piece = self.pass.draft.piece(id);
            let old = &kept.targets[piece.old as usize];
            run = Some(match run {
                _ if piece.layer != layer => continue,
                Some(run) if old.start < run.old_end => {
                    self.put_within(id, run, old);
                    Run { old_end: run.old_end.max(old.end), ..run }
                }
                _ => Run { old_start: old.start, old_end: old.end, position: self.append_from(id, Some(old.start)) },
            });
        }
    }

    /// Appends the gaps from `first` on, which follow all targets.
    fn finish(&mut self, plan: &mut Plan, kept: &KeptLayout, first: usize, size: Option<usize>) {
        let multiple = kept.most_padding.saturating_add(1);
        for index in first..plan.gaps.len() {
            let gap = plan.gaps[index].clone();
            let excess = size.map_or(0, |size| (self.at - self.start).saturating_add(gap.len()).saturating_sub(size));
            // Zeros that aligned a target go with it.
            let leads_to_target = || gap.end < kept.end() || kept.targets.iter().any(|span| span.start == gap.end);
            let aligning = if plan.is_edited && leads_to_target() { filler(kept, &gap, &[0]) % multiple } else { 0 };
            let spare = excess.min(filler(kept, &gap, &[0, 0xFF])).max(aligning);
            self.copy(plan, kept, gap, 1, spare);
        }
    }

    /// Padding that the input lacked stays missing if its target still ends the range that it is read in.
    fn cut_missing_padding(&mut self, index: usize) {
        let draft = &mut *self.pass.draft;
        let region = &draft.regions[index];
        let has_spare = |id: &PieceId| draft.detail(*id).is_some_and(|detail| detail.spare.is_some());
        if self.last.filter(has_spare).is_none() || region.end != draft.horizons[region.horizon.0] {
            return;
        }
        let at_end: alloc::vec::Vec<_> =
            region.pieces.iter().copied().filter(has_spare).filter(|id| draft.end_of(*id) == self.at).collect();
        at_end.iter().for_each(|id| draft.piece_mut(*id).flags.insert(Flags::CUT));
        let end = draft.regions[index].pieces.iter().map(|id| draft.end_of(*id)).max().unwrap_or(self.at);
        let is_last = at_end.iter().all(|id| draft.end_of(*id) == end);
        if is_last && draft.regions[index].size.is_none_or(|size| end - self.start == size) {
            self.at = end;
        } else {
            at_end.iter().for_each(|id| draft.piece_mut(*id).flags.remove(Flags::CUT));
        }
    }
}
