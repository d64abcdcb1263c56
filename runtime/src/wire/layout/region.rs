//! A region in a draft: its targets, and the rules for placing them.

use super::Blame;
use super::draft::{Draft, Horizon, Mark, NONE, PieceId};
use super::kept::KeptLayout;
use crate::wire::basics::Counted;
use crate::wire::basics::arithmetic::Scale;
use crate::wire::basics::digest::digest;
use crate::wire::basics::slot::Slot;
use crate::wire::{Error, Segment};
use alloc::vec::Vec;
use core::ops::Range;

/// What an edit does to the targets of a kept region.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrangement {
    /// They move up in their order, but a target's own targets come to follow it.
    Nested,
    /// They move up in their order.
    Ordered,
    /// They stay, and one that outgrows its place goes to the end.
    Fixed,
}

/// What many targets have in common.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rule {
    pub region: u32,
    /// The last step of the path to the target.
    pub name: Option<&'static str>,
    /// The shape of the offset, if it is a plain one in the parent piece. Otherwise there is a link for it.
    pub slot: Option<Slot>,
    pub base: Mark,
    pub scale: Scale,
    pub null: Option<i128>,
    /// A multiple, and what it counts from.
    pub align: Option<(usize, Mark)>,
    pub is_pinned: bool,
    pub is_pooled: bool,
    /// Whether a number from a file says how to align it.
    pub is_limited: bool,
}

impl Rule {
    pub fn unit(&self) -> usize {
        usize::try_from(self.scale.unit).unwrap_or(usize::MAX)
    }

    /// The most padding that a target may need, plus one.
    pub fn multiple(&self) -> usize {
        match self.align {
            Some((multiple, from)) if from == self.base && multiple.is_multiple_of(self.unit()) => multiple,
            align => align.map_or(0, |(multiple, _)| multiple - 1).saturating_add(self.unit()),
        }
    }
}

pub(crate) struct Region {
    /// A piece of no bytes, whose position is the region's.
    pub start: PieceId,
    pub owner: Mark,
    /// Its targets are read within the range around its struct.
    pub horizon: Horizon,
    pub kept: Option<Counted<KeptLayout>>,
    pub arrangement: Arrangement,
    /// Whether it has a size of its own. Otherwise it ends with its last target.
    pub is_sized: bool,
    /// The size that it must have.
    pub size: Option<usize>,
    /// The mark just after it, once its field is passed.
    pub end: Option<Mark>,
    /// Whether a reader would know the start by now.
    pub is_foreseen: bool,
    /// In the order of their fields, each before its own.
    pub pieces: Vec<PieceId>,
    /// The digests of the long old targets, sorted. It is made when first needed.
    pub index: Option<Vec<(u64, usize)>>,
    /// How far the old target that was last found lay from its piece's ordinal.
    pub drift: usize,
    pub plan: Plan,
}

/// The order of a region's contents.
#[derive(Default)]
pub(crate) struct Plan {
    /// The pieces with an old place in the region, by that place.
    pub(super) old: Vec<PieceId>,
    /// Those that began before the region.
    pub(super) outside: Vec<PieceId>,
    pub(super) new: Vec<PieceId>,
    /// Stretches of `old` that come later instead: after the target at this old position.
    pub(super) detached: Vec<(usize, Range<usize>)>,
    /// Pieces that use the bytes of an equal one.
    pub(super) twins: Vec<(PieceId, PieceId)>,
    pub(super) gaps: Vec<Range<usize>>,
    pub(super) is_edited: bool,
    /// Whether gaps give up their filler, so that the region keeps its size.
    pub(super) is_squeezed: bool,
    /// The old bytes that were last placed, with their positions.
    pub(super) copies: Vec<(Range<usize>, usize)>,
    /// The spare room at the end, and the byte that fills it.
    pub(super) filling: (Range<usize>, u8),
}

/// Shorter targets are cheaper to store than to look for.
const WORTH_FINDING: usize = 64;

impl Region {
    /// An old target equal to `bytes`, those of the piece at `ordinal`, and where the old bytes hold it. Then a target
    /// that many offsets share is not stored for each.
    #[inline]
    pub fn find_old(&mut self, ordinal: usize, bytes: &[u8]) -> Option<(usize, usize)> {
        let kept = self.kept.as_deref()?;
        let is_equal = |old: &usize| kept.targets.get(*old).and_then(|span| kept.bytes_in(span)) == Some(bytes);
        // An entry that was inserted or removed shifts all those after it.
        let likely = ordinal.wrapping_add(self.drift);
        let mut found = [likely, likely.wrapping_add(1), likely.wrapping_sub(1)].into_iter().find(is_equal);
        self.drift = found.map_or(self.drift, |old| old.wrapping_sub(ordinal));
        if found.is_none() && bytes.len() >= WORTH_FINDING {
            let (index, wanted) = (self.index.get_or_insert_with(|| index_of_shared(kept)), digest(bytes));
            found =
                index.get(index.partition_point(|(digest, _)| *digest < wanted)).map(|(_, old)| *old).filter(is_equal);
        }
        found.map(|old| (old, kept.targets[old].start - kept.start))
    }
}

/// Targets that share little take little more room than the file, and need no index.
fn index_of_shared(kept: &KeptLayout) -> Vec<(u64, usize)> {
    if kept.targets.iter().fold(0_usize, |total, span| total.saturating_add(span.len())) / 2 <= kept.bytes.len() {
        return Vec::new();
    }
    let long = kept.targets.iter().enumerate().filter(|(_, span)| span.len() >= WORTH_FINDING);
    let mut index: Vec<_> = long.filter_map(|(old, span)| Some((digest(kept.bytes_in(span)?), old))).collect();
    index.sort_unstable();
    index
}

/// How many of the latest rules are searched for one to share.
const RECENT_RULES: usize = 8;

impl Draft {
    /// The index of `rule`, which is added unless a recent one equals it.
    #[inline(never)]
    pub fn share_rule(&mut self, rule: Rule) -> usize {
        let back = self.rules.iter().rev().take(RECENT_RULES).position(|recent| *recent == rule);
        self.rules.extend(back.is_none().then_some(rule));
        self.rules.len() - 1 - back.unwrap_or(0)
    }

    /// Makes room for a piece for each old target, once it is clear that they are not all one row.
    #[inline(never)]
    pub fn expect_old_targets(&mut self, index: usize) {
        let region = &mut self.regions[index];
        // A few more, or one new entry would double the lists.
        let expected = region.kept.as_ref().map_or(0, |kept| kept.targets.len() + kept.targets.len() / 64);
        region.pieces.reserve(expected);
        self.pieces.reserve(expected);
    }

    /// Where the piece lay in the input.
    #[inline]
    pub(super) fn old_span(&self, id: PieceId) -> Option<Range<usize>> {
        let old = Some(self.piece(id).old).filter(|old| *old != NONE)?;
        self.region_of(id).kept.as_ref()?.targets.get(old as usize).cloned()
    }

    #[cold]
    pub(super) fn blame_piece(&self, id: PieceId, error: Error) -> Blame {
        let name = self.rule_of(id).name.map(Segment::Field);
        (self.piece(id).ticket, name.into_iter().fold(error, Error::inside))
    }
}
