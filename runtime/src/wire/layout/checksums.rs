//! Computes checksums last, each after those that it covers.

use super::draft::{Draft, Flags, Mark, Ticket};
use super::holes::{Custom, Hole};
use super::{Blame, CIRCLE};
use crate::wire::{Error, Result};
use alloc::{boxed::Box, vec, vec::Vec};
use core::ops::Range;

/// An algorithm for `checksum = ..`.
///
/// Any function from `&[u8]` to an unsigned integer is one, and so is any `crc::Crc` of up to 64 bits.
pub trait Checksum {
    /// The checksum of `bytes`. Where they include the checksum's own field, that is zero.
    fn checksum(&self, bytes: &[u8]) -> u64;
}

impl<F: Fn(&[u8]) -> V, V: Into<u64>> Checksum for F {
    fn checksum(&self, bytes: &[u8]) -> u64 {
        self(bytes).into()
    }
}

/// What computes a checksum, once the call that queued it has returned.
pub enum Algorithm {
    /// One that is the same for every value.
    Constant(&'static dyn Checksum),
    /// A function with its `args`.
    Bound(Box<dyn Checksum>),
}

impl Algorithm {
    /// Keeps a function with its `args`.
    pub fn bound(function: impl Checksum + 'static) -> Self {
        Self::Bound(Box::new(function))
    }

    /// The checksum of `bytes`.
    pub fn of(&self, bytes: &[u8]) -> i128 {
        match self {
            Self::Constant(algorithm) => algorithm.checksum(bytes).into(),
            Self::Bound(function) => function.checksum(bytes).into(),
        }
    }
}

pub(crate) struct PendingChecksum {
    pub ticket: Ticket,
    pub hole: Hole,
    pub over: Range<Mark>,
    pub algorithm: Algorithm,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Waiting,
    Started,
    Done,
}

impl Draft {
    /// Stops the checksums from `first` on at `end`, since the padding after that was left out.
    pub(crate) fn end_checksums_at(&mut self, end: Mark, first: usize) {
        let marks = self.checksums.iter_mut().skip(first).flat_map(|sum| [&mut sum.over.start, &mut sum.over.end]);
        marks.filter(|mark| mark.piece == end.piece).for_each(|mark| mark.at = mark.at.min(end.at));
    }

    pub(super) fn fill_checksums(&mut self, file: &mut [u8]) -> Result<(), Blame> {
        let mut spots = Vec::new();
        for (index, checksum) in self.checksums.iter().enumerate() {
            // Each byte counts, since a target that overlaps may cover only part of a sum.
            self.spots(checksum.hole, 0, &mut |spot, _| {
                spots.extend(self.bytes_of_spot(spot).into_iter().flatten().map(|at| (at, index)))
            });
            self.store_sum(index, None, file).map_err(|error| (checksum.ticket, error))?;
        }
        spots.sort_unstable();
        let (order, is_circular) = self.checksum_order(&spots)?;
        let mut sums = vec![0; order.len()];
        for &index in &order {
            sums[index] = self.compute(index, file)?;
        }
        // Two may cover each other if one takes no notice of the other, as in TrueType.
        for &index in order.iter().filter(|_| is_circular) {
            if self.compute(index, file)? != sums[index] {
                return Err(self.circle(index));
            }
        }
        // The pieces get them too, to be compared with the file.
        for index in order.into_iter().filter(|_| !self.is_flat()).collect::<Vec<_>>() {
            let PendingChecksum { hole, ticket, .. } = self.checksums[index];
            self.fill(hole, sums[index]).map_err(|error| (ticket, error))?;
        }
        Ok(())
    }

    /// Where it lies in the file.
    fn bytes_of_spot(&self, spot: Hole) -> Option<Range<usize>> {
        let (piece, span) = self.span_of(spot)?;
        let start = self.locate(Mark { piece, at: span.start });
        Some(start..start + span.len())
    }

    fn covered(&self, index: usize) -> Range<usize> {
        let locate = |mark: Mark| {
            let is_cut = self.piece(mark.piece).flags.contains(Flags::CUT);
            self.locate(mark).min(if is_cut { self.end_of(mark.piece) } else { usize::MAX })
        };
        let over = &self.checksums[index].over;
        locate(over.start)..locate(over.end)
    }

    #[cold]
    fn circle(&self, index: usize) -> Blame {
        (self.checksums[index].ticket, Error::ambiguous(CIRCLE))
    }

    fn encloses(&self, outer: usize, inner: usize) -> bool {
        let (outer, inner) = (self.covered(outer), self.covered(inner));
        outer.start <= inner.start && inner.end <= outer.end
    }

    /// Each after those that lie in it. In a circle one must enclose the other, which comes first.
    fn checksum_order(&self, spots: &[(usize, usize)]) -> Result<(Vec<usize>, bool), Blame> {
        let inside = |index| {
            let (covered, first_from) = (self.covered(index), |at| spots.partition_point(|spot| spot.0 < at));
            (index, first_from(covered.start)..first_from(covered.end))
        };
        let mut roots: Vec<_> = (0..self.checksums.len()).collect();
        roots.sort_by_cached_key(|&index| core::cmp::Reverse(self.covered(index).len()));
        let (mut progress, mut stack) = (vec![Progress::Waiting; roots.len()], Vec::new());
        let (mut order, mut is_circular) = (Vec::with_capacity(roots.len()), false);
        for root in roots {
            stack.extend((progress[root] == Progress::Waiting).then(|| inside(root)));
            while let Some((index, inner)) = stack.last_mut() {
                let index = *index;
                progress[index] = Progress::Started;
                // A target that two offsets share was encoded twice, and each copy lies in the other.
                let is_other = |other| other != index && self.covered(other) != self.covered(index);
                let is_twin =
                    |spot: usize| spots.binary_search(&(spots[spot].0, index)).is_ok() && !is_other(spots[spot].1);
                match inner.find(|&spot| progress[spots[spot].1] != Progress::Done && !is_twin(spot)) {
                    Some(spot) if progress[spots[spot].1] == Progress::Waiting => stack.push(inside(spots[spot].1)),
                    Some(spot) if self.encloses(spots[spot].1, index) => is_circular = true,
                    Some(_) => return Err(self.circle(index)),
                    None => {
                        progress[index] = Progress::Done;
                        order.push(index);
                        stack.pop();
                    }
                }
            }
        }
        Ok((order, is_circular))
    }

    fn compute(&self, index: usize, file: &mut [u8]) -> Result<i128, Blame> {
        let checksum = &self.checksums[index];
        let mut compute = || {
            self.store_sum(index, None, file)?;
            let bytes = file.get(self.covered(index)).ok_or_else(|| Error::ambiguous("its fields lie out of order"))?;
            let sum = checksum.algorithm.of(bytes);
            self.store_sum(index, Some(sum), file).map(|()| sum)
        };
        compute().map_err(|error| (checksum.ticket, error))
    }

    /// Puts a sum in the file, or else zeros.
    fn store_sum(&self, index: usize, sum: Option<i128>, file: &mut [u8]) -> Result<()> {
        let mut result = Ok(());
        self.spots(self.checksums[index].hole, sum.unwrap_or(0), &mut |spot, number| {
            if result.is_ok() {
                result = self.store_in_spot(spot, sum.map(|_| number), file);
            }
        });
        result
    }

    fn store_in_spot(&self, spot: Hole, number: Option<i128>, file: &mut [u8]) -> Result<()> {
        let room = self.bytes_of_spot(spot).and_then(|span| file.get_mut(span));
        let room = room.ok_or_else(|| Error::ambiguous("a checksum needs a number of one width"))?;
        match (spot, number) {
            (Hole::Slot(_, slot), _) => slot.moved_to(0).set(room, number.unwrap_or(0))?,
            (Hole::Custom(_), None) | (Hole::Nowhere, _) => room.fill(0),
            (Hole::Custom(index), Some(number)) => {
                if let Custom::Coded { coding, .. } = &self.customs[index as usize] {
                    room.iter_mut().zip(coding(number)?).for_each(|(byte, coded)| *byte = coded);
                }
            }
        }
        Ok(())
    }
}
