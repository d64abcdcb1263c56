//! Gives each piece its position, and each flex its length.

use super::Blame;
use super::draft::{Draft, Flags, FlexKind, Mark, PieceId, ROOT, Ticket};
use super::holes::{Link, Sink};
use crate::wire::{Error, ErrorKind, Limit, Limits};

/// A pass settles at least one level of nested sizes, and most settle all. Some layouts never do.
const MAX_PASSES: usize = 160;

/// The bytes from `at` to the next multiple of `multiple`, which is above zero, counted from `base`.
#[inline]
pub(crate) fn alignment(at: usize, base: usize, multiple: usize) -> usize {
    let ahead = base.wrapping_sub(at);
    if multiple.is_power_of_two() {
        ahead & (multiple - 1)
    } else {
        (ahead as isize).rem_euclid(multiple as isize) as usize
    }
}

/// One walk over all pieces, in the order of the file.
pub(super) struct Pass<'a> {
    pub draft: &'a mut Draft,
    /// Whether it counted from a piece that it had not placed yet.
    looked_ahead: bool,
    has_moved: bool,
    /// The zeros that a number from a file asked for, and the first field to ask for too many.
    unread_padding: usize,
    allowed_padding: usize,
    greedy: Option<Ticket>,
}

impl Draft {
    /// Gives the length of the file.
    pub(super) fn place_until_settled(&mut self, limits: &Limits) -> Result<usize, Blame> {
        let (allowed_padding, mut restless) =
            (limits.memory.for_input(self.root.len() + self.store.len()), Ticket::NONE);
        for count in 0..MAX_PASSES {
            self.pieces.iter_mut().for_each(|piece| piece.flags.remove(Flags::PLACED | Flags::MISFIT | Flags::CUT));
            let (looked_ahead, has_moved, greedy) = (false, count == 0, None);
            let mut pass = Pass { draft: self, looked_ahead, has_moved, unread_padding: 0, allowed_padding, greedy };
            let len = pass.place(ROOT, 0);
            let Pass { looked_ahead, has_moved, greedy, .. } = pass;
            match (self.fit_widths(|_| true).or(self.fit_positions()), greedy) {
                (Some(ticket), _) => restless = ticket,
                (None, _) if looked_ahead && has_moved => {}
                (None, Some(ticket)) => return Err((ticket, ErrorKind::Limit(Limit::Memory).into())),
                (None, None) => return Ok(len),
            }
        }
        Err((restless, Error::ambiguous("a variable-length number changes with its own width, and never settles")))
    }

    /// Gives each number of no fixed width the width that it now needs, and names one that changed.
    pub(super) fn fit_widths(&mut self, is_wanted: impl Fn(&Link) -> bool) -> Option<Ticket> {
        let mut restless = None;
        for index in 0..if self.customs.is_empty() { 0 } else { self.links.len() } {
            let link = &self.links[index];
            if let (Sink::Fill(hole, _), ticket) = (&link.sink, link.ticket)
                && is_wanted(link)
                && self.try_width(*hole, link.scale.estimate(self.distance(link.from, link.to)))
            {
                restless.get_or_insert(ticket);
            }
        }
        restless
    }
}

impl Pass<'_> {
    /// Puts a piece at `position`, and gives its end.
    #[inline]
    pub fn place(&mut self, id: PieceId, position: usize) -> usize {
        let piece = self.draft.piece_mut(id);
        self.has_moved |= piece.position != position;
        piece.position = position;
        piece.flags.insert(Flags::PLACED);
        let len = piece.len;
        match self.draft.detail(id) {
            Some(detail) => self.place_flexes(id, detail.flexes.clone()),
            None => position.saturating_add(len),
        }
    }

    fn place_flexes(&mut self, id: PieceId, flexes: core::ops::Range<usize>) -> usize {
        let (position, mut from, mut end) = (self.draft.piece(id).position, 0, 0_usize);
        for index in flexes {
            let flex = &self.draft.flexes[index];
            let (at, start) = (flex.at, end.saturating_add(flex.at - from));
            let here = position.saturating_add(start);
            let len = match flex.kind {
                FlexKind::Number(custom) => self.draft.coded_bytes(custom).len(),
                FlexKind::Region(region) => self.place_region(region as usize, here),
                FlexKind::Padding(ref padding) => {
                    let (base, multiple, free, ticket) = (padding.base, padding.multiple, padding.free, padding.ticket);
                    let len = self.padding(here, base, multiple);
                    self.charge(len.saturating_sub(free), ticket);
                    len
                }
            };
            (from, end) = (at + 1, start.saturating_add(len));
            let flex = &mut self.draft.flexes[index];
            self.has_moved |= flex.end != end;
            (flex.len, flex.end) = (len, end);
        }
        self.draft.end_of(id)
    }

    #[inline]
    pub fn locate(&mut self, mark: Mark) -> usize {
        self.looked_ahead |= !self.draft.piece(mark.piece).flags.contains(Flags::PLACED);
        self.draft.locate(mark)
    }

    #[inline]
    pub fn padding(&mut self, at: usize, base: Mark, multiple: usize) -> usize {
        if multiple == 1 { 0 } else { alignment(at, self.locate(base), multiple) }
    }

    pub fn charge(&mut self, padding: usize, ticket: Ticket) {
        self.unread_padding = self.unread_padding.saturating_add(padding);
        if self.unread_padding > self.allowed_padding {
            self.greedy.get_or_insert(ticket);
        }
    }
}
