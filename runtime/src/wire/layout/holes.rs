//! Holes, where numbers go once they are known, and links, which say what distance each holds.

use super::draft::{Draft, Mark, NONE, PieceId, Ticket};
use super::{Blame, region::Rule};
use crate::wire::basics::arithmetic::{Scale, expect};
use crate::wire::basics::slot::Slot;
use crate::wire::{Error, Result};
use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

/// Where a number will go.
#[derive(Clone, Copy, Debug)]
pub enum Hole {
    /// A binary integer, counted from the start of a piece.
    Slot(PieceId, Slot),
    /// Any other, by its index.
    Custom(u32),
    /// The number is absent, or stays null.
    Nowhere,
}

pub(crate) type Coding = Box<dyn Fn(i128) -> Result<Vec<u8>>>;

pub(crate) enum Custom {
    /// A number in a coding of its own. One of no fixed width has a flex, and its bytes stay here.
    Coded { at: Mark, is_flex: bool, bytes: Vec<u8>, coding: Coding },
    /// A number that lies in other holes. A `correction` is a truth, and the wrong number that a file gave for it.
    Forward { holes: Vec<Hole>, correction: Option<(u64, i128)> },
    /// A number that several fields may compute, which must then agree.
    Claimed { hole: Hole, nulls: Vec<i128>, value: Option<i128> },
}

/// The distance between two marks, and what to do with it.
pub(crate) struct Link {
    pub ticket: Ticket,
    pub from: Mark,
    pub to: Mark,
    pub scale: Scale,
    pub sink: Sink,
}

pub(crate) enum Sink {
    /// It is stored, and must not be the number that means null.
    Fill(Hole, Option<i128>),
    Equal(i128),
    /// It is zero, or else it is not, for this reason.
    Empty(bool, &'static str),
}

/// The hole of a `Kept` that has no rule of its own, known by the address of that value.
pub(crate) struct PlaceHole {
    pub address: usize,
    pub ticket: Ticket,
    pub hole: Hole,
    pub said: Option<i128>,
    pub nulls: Vec<i128>,
    pub is_claimed: bool,
}

/// A computed field that is `stored` at that address, through the forwarding hole at `custom`.
pub(crate) struct PlaceUse {
    pub address: usize,
    pub ticket: Ticket,
    pub custom: u32,
}

#[inline(always)]
pub(crate) fn refuse_null(number: i128, null: Option<i128>) -> Result<i128> {
    if Some(number) == null { Err(Error::ambiguous(super::MEANS_NULL)) } else { Ok(number) }
}

impl Draft {
    pub fn add_custom(&mut self, custom: Custom) -> u32 {
        self.customs.push(custom);
        self.customs.len() as u32 - 1
    }

    /// Joins the places from `first_hole` on to their uses from `first_use` on. A temporary value does this as it
    /// ends, since another may then get its address.
    pub fn bind_places(&mut self, first_hole: usize, first_use: usize) {
        let mut places = self.place_holes.split_off(first_hole.min(self.place_holes.len()));
        places.sort_by_key(|place| place.address);
        for used in self.place_uses.split_off(first_use.min(self.place_uses.len())) {
            let first = places.partition_point(|place| place.address < used.address);
            let count = places[first..].iter().take_while(|place| place.address == used.address).count();
            for place in &mut places[first..first + count] {
                if !core::mem::replace(&mut place.is_claimed, true) {
                    let nulls = core::mem::take(&mut place.nulls);
                    place.hole =
                        Hole::Custom(self.add_custom(Custom::Claimed { hole: place.hole, nulls, value: None }));
                }
                if let Custom::Forward { holes, .. } = &mut self.customs[used.custom as usize] {
                    holes.push(place.hole);
                }
            }
            if count == 0 {
                self.place_uses.push(used);
            }
        }
        self.unclaimed_places.extend(places.into_iter().filter(|place| !place.is_claimed));
    }

    /// A number that nothing computes stays as it was read.
    pub(super) fn fill_unclaimed_places(&mut self) -> Result<(), Blame> {
        if let Some(used) = self.place_uses.first() {
            return Err((
                used.ticket,
                Error::ambiguous("it is `stored` in a copy of a field, or in one that is not written"),
            ));
        }
        for PlaceHole { ticket, hole, said, .. } in core::mem::take(&mut self.unclaimed_places) {
            let said =
                said.ok_or_else(|| (ticket, Error::ambiguous("it was not read, and no field is `stored` in it")))?;
            let (from, scale) = (Mark::START, Scale::constant(said));
            self.links.push(Link { ticket, from, to: from, scale, sink: Sink::Fill(hole, None) });
        }
        Ok(())
    }

    /// Calls `visit` with each hole that holds the number of `hole` itself, and what it would hold for `number`.
    pub fn spots(&self, hole: Hole, number: i128, visit: &mut impl FnMut(Hole, i128)) {
        let index = match hole {
            Hole::Slot(..) => return visit(hole, number),
            Hole::Custom(index) => index,
            Hole::Nowhere => return,
        };
        match &self.customs[index as usize] {
            Custom::Coded { .. } => visit(hole, number),
            Custom::Claimed { hole, .. } => self.spots(*hole, number, visit),
            Custom::Forward { holes, correction } => {
                holes.iter().for_each(|hole| self.spots(*hole, corrected(number, *correction), visit));
            }
        }
    }

    /// The bytes of a piece that `spot` lies in, unless it is a flex.
    pub(super) fn span_of(&self, spot: Hole) -> Option<(PieceId, Range<usize>)> {
        match spot {
            Hole::Slot(piece, slot) => Some((piece, slot.span())),
            Hole::Custom(index) => match &self.customs[index as usize] {
                Custom::Coded { at, is_flex: false, bytes, .. } => Some((at.piece, at.at..at.at + bytes.len())),
                _ => None,
            },
            Hole::Nowhere => None,
        }
    }

    /// Gives each flex of `hole` the bytes of `number`, if it has any. True if one changed its width.
    pub fn try_width(&mut self, hole: Hole, number: i128) -> bool {
        let (mut flexes, mut has_changed) = (Vec::new(), false);
        self.spots(hole, number, &mut |spot, number| {
            if let (Hole::Custom(index), None) = (spot, self.span_of(spot)) {
                flexes.push((index, number));
            }
        });
        for (index, number) in flexes {
            if let Custom::Coded { bytes, coding, .. } = &mut self.customs[index as usize]
                && let Ok(coded) = coding(number)
            {
                has_changed |= coded.len() != bytes.len();
                *bytes = coded;
            }
        }
        has_changed
    }

    pub fn coded_bytes(&self, index: u32) -> &[u8] {
        if let Custom::Coded { bytes, .. } = &self.customs[index as usize] { bytes } else { &[] }
    }

    /// Puts `number` in the bytes of the pieces.
    pub(super) fn fill(&mut self, hole: Hole, number: i128) -> Result<()> {
        let index = match hole {
            Hole::Slot(piece, slot) => return slot.set(self.bytes_mut(piece), number),
            Hole::Custom(index) => index as usize,
            Hole::Nowhere => return Ok(()),
        };
        match &mut self.customs[index] {
            Custom::Coded { at, is_flex, bytes, coding } => {
                let (at, coded) = (*at, coding(number)?);
                expect(bytes.len() as i128, coded.len() as i128)?;
                if *is_flex {
                    *bytes = coded;
                } else {
                    self.bytes_mut(at.piece)[at.at..][..coded.len()].copy_from_slice(&coded);
                }
                Ok(())
            }
            Custom::Claimed { hole, nulls, value } => {
                refuse_null(number, nulls.contains(&number).then_some(number))?;
                let hole = *hole;
                expect(*value.get_or_insert(number), number).and_then(|()| self.fill(hole, number))
            }
            Custom::Forward { holes, correction } => {
                let number = corrected(number, *correction);
                holes.clone().into_iter().try_for_each(|hole| self.fill(hole, number))
            }
        }
    }

    pub(super) fn fill_links(&mut self) -> Result<(), Blame> {
        for custom in &mut self.customs {
            if let Custom::Claimed { value, .. } = custom {
                *value = None;
            }
        }
        for id in 0..self.pieces.len() as PieceId {
            self.fill_offset(id).map_err(|error| self.blame_piece(id, error))?;
        }
        (0..self.rows.len()).try_for_each(|index| self.fill_row(self.rows[index]))?;
        for index in 0..self.links.len() {
            self.fill_link(index).map_err(|error| (self.links[index].ticket, error))?;
        }
        self.fill_positions()
    }

    #[inline]
    fn fill_offset(&mut self, id: PieceId) -> Result<()> {
        let piece = self.piece(id);
        if piece.rule == NONE {
            return Ok(());
        }
        let Rule { slot: Some(slot), base, scale, null, .. } = self.rule_of(id) else { return Ok(()) };
        let number = refuse_null(scale.stored(piece.position as i128 - self.locate(*base) as i128)?, *null)?;
        slot.moved_to(piece.slot_at as usize).set(self.bytes_mut(piece.parent), number)
    }

    fn fill_link(&mut self, index: usize) -> Result<()> {
        let link = &self.links[index];
        let distance = self.distance(link.from, link.to);
        match link.sink {
            Sink::Fill(hole, null) => self.fill(hole, refuse_null(link.scale.stored(distance)?, null)?),
            Sink::Equal(expected) => expect(expected, distance),
            Sink::Empty(is_empty, _) if (distance == 0) == is_empty => Ok(()),
            Sink::Empty(_, reason) => Err(Error::ambiguous(reason)),
        }
    }
}

#[inline]
pub(crate) fn corrected(number: i128, correction: Option<(u64, i128)>) -> i128 {
    correction.filter(|(truth, _)| *truth == number as u64).map_or(number, |(_, said)| said)
}
