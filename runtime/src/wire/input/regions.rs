//! Following offsets, to targets at their own place and in regions.

use super::range::OuterEnd;
use super::{Reach, Reader, TO_THE_END};
use crate::wire::basics::arithmetic::{add, widen};
use crate::wire::basics::names::{Base, OpenRegions, unknown_end, unknown_start};
use crate::wire::layout::kept::KeptLayout;
use crate::wire::plain::{rarely, size_or_zero};
use crate::wire::{Error, ErrorKind, Mode, Result, Schema};
use alloc::vec::Vec;
use core::ops::Range;

/// What following one offset is charged, in steps of work.
const JUMP_COST: usize = 32;
/// What keeping the place of one target is charged, in bytes. It is doubled, for the spare room of a growing list.
const SPAN_COST: usize = 2 * size_of::<Range<usize>>();

/// A region whose struct is being read.
pub(crate) struct OpenRegion {
    owner: usize,
    /// Where its targets must end at the latest. `None` if it was passed and has no size, so that it can take no more.
    bound: Option<OuterEnd>,
    start: Option<usize>,
    end: usize,
    pub furthest: usize,
    pub is_kept: bool,
    /// If it is kept.
    pub targets: Vec<Range<usize>>,
    most_padding: usize,
    /// Whether it can do without knowing its targets: it has a size, and keeps no layout.
    suits_lazy: bool,
}

impl OpenRegion {
    /// One of a file that was written, whose targets must end by `end`.
    pub fn of_output(owner: usize, start: Option<usize>, end: Option<usize>) -> Self {
        Self { start, bound: end.map(OuterEnd::closed), ..Self::new(owner, OuterEnd::closed(0), false, true) }
    }

    #[inline]
    fn new(owner: usize, bound: OuterEnd, is_kept: bool, is_sized: bool) -> Self {
        let (bound, targets, suits_lazy) = (Some(bound), Vec::new(), is_sized && !is_kept);
        Self { owner, bound, start: None, end: 0, furthest: 0, is_kept, targets, most_padding: 0, suits_lazy }
    }

    #[inline(always)]
    fn locate(&self, base: Base<usize>) -> Option<usize> {
        match base {
            Base::At(position) => Some(position),
            Base::Owner => Some(self.owner),
            Base::Region => self.start,
        }
    }
}

/// The region around a lazy field, in which that may have targets.
#[derive(Clone, Copy)]
pub(crate) struct OuterRegion {
    name: &'static str,
    owner: usize,
    end: usize,
    start: Option<usize>,
}

/// Names a region of the struct at hand.
#[derive(Clone, Copy, Debug)]
pub struct RegionIndex(pub(crate) usize);

/// Where offsets and alignment count from by default.
#[inline]
pub fn read_origin(reader: &Reader<'_>) -> usize {
    reader.depend_on(Reach::Origin);
    reader.origin
}

/// The position that lies `distance` from `base`.
#[inline]
pub fn displace(base: usize, distance: i128) -> Result<i128> {
    add(widen(&base), distance)
}

/// A jump to a target at its own place, from which the reader must land.
#[derive(Debug)]
pub struct Jump {
    from: usize,
    to: usize,
}

/// Moves to `target`, within the current range.
#[inline]
pub fn jump(reader: &mut Reader<'_>, target: i128) -> Result<Jump> {
    let from = reader.position();
    reader.jump_within(target, reader.outer_end()).map(|to| Jump { from, to })
}

/// Pays for the target just read, and goes on after the furthest byte read so far.
#[inline]
pub fn land(reader: &mut Reader<'_>, jump: Jump) -> Result<()> {
    let end = reader.position();
    reader.seek(end.max(jump.from).min(reader.end));
    reader.charge_work(end - jump.to)
}

/// Tries to learn where a region starts before reaching it, since offsets may count from there.
#[inline]
pub fn predict_region<'de>(
    reader: &mut Reader<'de>,
    region: RegionIndex,
    predict: impl FnOnce(&Reader<'de>) -> Result<Option<usize>>,
) {
    if reader.regions.get(region.0).start.is_none() {
        // An expression that fails here fails again at its own field, which is then named.
        reader.regions.get(region.0).start = predict(reader).ok().flatten();
    }
}

/// Adds a size, if it is known, to a predicted position.
#[inline]
pub fn add_size(at: Option<usize>, size: impl FnOnce(usize) -> Result<Option<usize>>) -> Result<Option<usize>> {
    let Some(at) = at else { return Ok(None) };
    Ok(size(at)?.and_then(|size| at.checked_add(size)))
}

/// A visit to a target in a region, from which the reader must return.
#[derive(Debug)]
pub struct Visit {
    region: usize,
    ordinal: usize,
    start: usize,
    back: usize,
    outer: OuterEnd,
    ahead: Option<usize>,
    link: Option<i128>,
}

/// Moves to the target that lies `distance` from `base`, in the region `name`.
#[inline(always)]
pub fn enter_target(reader: &mut Reader<'_>, name: &'static str, base: Base<usize>, distance: i128) -> Result<Visit> {
    let index = reader.regions.find(name).map_err(|error| reader.miss_region(name, error))?;
    let base = reader.regions.get(index).locate(base).ok_or_else(unknown_start)?;
    reader.visit(index, displace(base, distance)?)
}

/// Notes the alignment of the target at hand, and the unit of its offset.
#[inline]
pub fn note_alignment(reader: &mut Reader<'_>, visit: &Visit, multiples: impl FnOnce() -> Result<[i128; 2]>) {
    let region = reader.regions.get(visit.region);
    // Reading demands no alignment, so a wrong one is for the writer to refuse.
    if region.is_kept
        && let Ok(multiples) = multiples()
    {
        let [align, unit] = multiples.map(|multiple| usize::try_from(multiple).unwrap_or(0).saturating_sub(1));
        region.most_padding = region.most_padding.max(align.saturating_add(unit));
    }
}

/// Loads a plain target without moving there. Any other is left to `visit`, and so is saying what is wrong.
#[inline(always)]
pub fn read_target<'de, T: Schema<'de>>(
    reader: &mut Reader<'de>,
    mode: impl Mode,
    name: &'static str,
    base: Base<usize>,
    distance: i128,
    visit: impl FnOnce(&mut Reader<'de>) -> Result<T>,
) -> Result<T> {
    if const { !T::__PLAIN.is_plain() } || mode.is_traced() {
        return visit(reader);
    }
    match load_target(reader, mode, name, base, distance) {
        Some(target) => Ok(target),
        None => rarely(move || visit(reader)),
    }
}

#[inline(always)]
fn load_target<'de, T: Schema<'de>>(
    reader: &mut Reader<'de>,
    mode: impl Mode,
    name: &'static str,
    base: Base<usize>,
    distance: i128,
) -> Option<T> {
    let (order, size) = (T::__PLAIN.order(mode.order())?, const { size_or_zero(T::SIZE) });
    let region = reader.regions.nearest(name)?;
    let start = region.locate(base)?.checked_add(distance.try_into().ok()?).filter(|start| *start >= reader.floor)?;
    let end = start.checked_add(size).filter(|end| region.bound.is_some_and(|bound| *end <= bound.end))?;
    let bytes = reader.input.get(start..end)?;
    if !region.is_kept {
        reader.budget.try_spend(JUMP_COST + size, 0)?;
    } else if region.targets.len() < region.targets.capacity() {
        reader.budget.try_spend(JUMP_COST + size, SPAN_COST)?;
        region.targets.push(start..end);
    } else {
        return None;
    }
    if end > region.furthest {
        region.furthest = end;
    }
    Some(T::__load(bytes, order))
}

/// Pays for the target just read, and returns to its offset's struct.
#[inline(always)]
pub fn leave_target(reader: &mut Reader<'_>, visit: Visit) -> Result<()> {
    let end = reader.position();
    reader.resume(visit.outer, visit.back);
    (reader.regions.ahead, reader.link) = (visit.ahead, visit.link);
    let region = reader.regions.get(visit.region);
    region.furthest = region.furthest.max(end);
    if let Some(span) = region.targets.get_mut(visit.ordinal) {
        span.end = end;
    }
    reader.charge_work(end - visit.start)
}

/// Goes past the field of the nearest region.
#[inline]
pub fn pass_read_region(reader: &mut Reader<'_>) {
    reader.regions.pass();
}

impl OuterRegion {
    /// Opens it for the reader of the field.
    #[inline]
    pub fn reopen(self) -> OpenRegions<OpenRegion> {
        let region = OpenRegion::new(self.owner, OuterEnd::closed(self.end), false, true);
        OpenRegions::of_one(self.name, OpenRegion { start: self.start, ..region })
    }
}

impl Reader<'_> {
    /// Moves to `target` in the range `bound`.
    #[inline(always)]
    pub(crate) fn jump_within(&mut self, target: i128, bound: OuterEnd) -> Result<usize> {
        let Some(to) = usize::try_from(target).ok().filter(|to| *to <= bound.end) else {
            return Err(self.stray_offset(target, bound));
        };
        self.charge_work(JUMP_COST)?;
        if to < self.floor {
            self.depend_on(Reach::Neighbours);
        }
        self.resume(bound, to);
        Ok(to)
    }

    #[cold]
    #[inline(never)]
    fn stray_offset(&self, target: i128, bound: OuterEnd) -> Error {
        if bound.is_open() && target > 0 && self.wanted.get() == 0 {
            self.wanted.set(usize::try_from(target).unwrap_or(usize::MAX).min(TO_THE_END - 1));
        }
        ErrorKind::Offset { target, end: bound.end }.into()
    }

    #[inline(always)]
    pub(crate) fn visit(&mut self, index: usize, target: i128) -> Result<Visit> {
        let (back, outer) = (self.position(), self.outer_end());
        let bound = self.regions.get(index).bound.ok_or_else(unknown_end)?;
        let start = self.jump_within(target, bound)?;
        let region = self.regions.get(index);
        let ordinal = region.targets.len();
        if region.is_kept {
            region.targets.push(start..start);
            self.charge_memory(SPAN_COST)?;
        }
        let (ahead, link) = (self.regions.ahead.replace(index), self.link.take());
        Ok(Visit { region: index, ordinal, start, back, outer, ahead, link })
    }

    /// Opens the region `name` of the struct that began at `owner`.
    #[inline]
    pub(crate) fn declare_region(
        &mut self,
        name: &'static str,
        owner: usize,
        is_kept: bool,
        is_sized: bool,
    ) -> RegionIndex {
        self.regions.declare(name, OpenRegion::new(owner, self.outer_end(), is_kept, is_sized));
        RegionIndex(self.regions.len() - 1)
    }

    /// The nearest region, if a lazy field can use it.
    #[inline(always)]
    pub(crate) fn outer_region(&self) -> Option<OuterRegion> {
        let (name, region) = self.regions.innermost().filter(|(_, region)| region.suits_lazy)?;
        Some(OuterRegion { name, owner: region.owner, end: region.bound?.end, start: region.start })
    }

    /// Explains why no region of that name is open.
    #[cold]
    fn miss_region(&self, name: &str, error: Error) -> Error {
        self.depend_on(Reach::Neighbours);
        if !self.lineage.is_nested {
            return error;
        }
        Error::invalid(format_args!(
            "a lazy value can have targets in `{name}` only if that is the nearest region, and a `Region` with a size"
        ))
    }

    /// Takes the bytes of a region.
    pub(crate) fn take_region(&mut self, index: RegionIndex, is_sized: bool) -> Result<()> {
        let (start, range_end) = (self.position(), self.end);
        let region = self.regions.get(index.0);
        if region.furthest > range_end {
            return Err(ErrorKind::Offset { target: widen(&region.furthest), end: range_end }.into());
        }
        if region.start.replace(start).is_some_and(|predicted| predicted != start) {
            return Err(Error::ambiguous("the fields before it overlap or lie out of order"));
        }
        let end = if is_sized { range_end } else { region.furthest.max(start) };
        (region.end, region.bound) = (end, is_sized.then_some(OuterEnd::closed(end)));
        self.seek(end);
        Ok(())
    }

    /// Closes the last region declared, and gives its layout if it is kept.
    pub(crate) fn close_region(&mut self) -> Result<Option<KeptLayout>> {
        let Some(OpenRegion { owner, start: Some(start), end, is_kept: true, mut targets, most_padding, .. }) =
            self.regions.close()
        else {
            return Ok(None);
        };
        self.charge_memory(size_of::<KeptLayout>() + (end - start))?;
        targets.shrink_to_fit();
        Ok(Some(KeptLayout { owner, start, bytes: self.input[start..end].into(), targets, most_padding }))
    }
}
