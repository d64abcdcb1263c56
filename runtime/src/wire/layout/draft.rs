//! What encoding leaves for placing: pieces of bytes, and all that depends on where they go.

use super::PendingChecksum;
use super::holes::{Custom, Link, PlaceHole, PlaceUse};
use super::moves::{AnchorMark, PendingPosition};
use super::region::{Region, Rule};
use super::rows::Row;
use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

/// Names a piece. The root is the first.
pub(crate) type PieceId = u32;
pub(crate) const ROOT: PieceId = 0;
/// No index.
pub(crate) const NONE: u32 = u32::MAX;

/// A point in the output, whose position may not be known yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    pub(crate) piece: PieceId,
    /// From the start of the piece. Each [`Flex`] counts as one byte.
    pub(crate) at: usize,
}

impl Mark {
    pub(crate) const START: Self = Self::start_of(ROOT);

    pub(crate) const fn start_of(piece: PieceId) -> Self {
        Self { piece, at: 0 }
    }
}

/// Numbers the work that is put off, so that an error in it can be traced to its field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ticket(pub u32);

impl Ticket {
    /// For an error that belongs to the root value.
    pub const NONE: Self = Self(NONE);
}

/// The end of a sized range, past which a reader does not look. It is known once the range is closed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Horizon(pub usize);

/// Bytes that stay together: the root value, a target, or the start of a region, which has none.
#[derive(Clone, Copy, Debug)]
// There can be millions.
#[repr(Rust, packed(2))]
pub(crate) struct Piece {
    /// Where its bytes lie in the store, or in its region's old bytes.
    pub bytes_at: usize,
    pub len: usize,
    /// Where its offset lies in its parent, if its rule has a slot.
    pub slot_at: u32,
    pub position: usize,
    /// The piece that was being written when this one began.
    pub parent: PieceId,
    pub rule: u32,
    pub ticket: Ticket,
    /// The target of the kept layout that it stands for.
    pub old: u32,
    pub detail: u32,
    /// Targets that shared bytes go on sharing within a layer.
    pub layer: u8,
    pub flags: Flags,
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub(crate) struct Flags: u8 {
        /// Its bytes are old ones, and so were not stored.
        const BORROWED = 1;
        /// It holds numbers that are still to be filled in.
        const LINKED = 2;
        /// But for those, it equals its old target.
        const UNCHANGED = 4;
        /// Other bytes may lie in its place.
        const SHARES = 8;
        /// It cannot lie where sharing puts it.
        const MISFIT = 16;
        /// It has left its old place, to follow its parent or to use the bytes of an equal target.
        const DETACHED = 32;
        /// Its missing padding stays missing.
        const CUT = 64;
        /// It has its position in this pass.
        const PLACED = 128;
    }
}

impl Piece {
    #[inline]
    pub fn new(parent: PieceId, rule: u32, ticket: Ticket) -> Self {
        let flags = Flags::empty();
        Self {
            bytes_at: 0,
            len: 0,
            slot_at: 0,
            position: 0,
            parent,
            rule,
            ticket,
            old: NONE,
            detail: NONE,
            layer: 0,
            flags,
        }
    }
}

/// What few pieces have.
#[derive(Clone, Debug)]
pub(crate) struct Detail {
    pub flexes: Range<usize>,
    /// Where padding begins that the input lacked.
    pub spare: Option<usize>,
}

/// A stretch whose length depends on the layout. It takes one byte of its piece.
#[derive(Clone, Debug)]
pub(crate) struct Flex {
    pub at: usize,
    pub kind: FlexKind,
    /// A guess, until it is placed.
    pub len: usize,
    /// The real length of its piece up to its end.
    pub end: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum FlexKind {
    /// The custom hole at this index.
    Number(u32),
    Region(u32),
    Padding(Box<Alignment>),
}

#[derive(Clone, Debug)]
pub(crate) struct Alignment {
    pub ticket: Ticket,
    pub base: Mark,
    pub multiple: usize,
    /// What it begins with. Zeros follow.
    pub kept: Box<[u8]>,
    /// How many bytes of it do not count against the memory limit.
    pub free: usize,
}

pub(crate) type Predicate = Box<dyn Fn(&Sight<'_>) -> bool>;

/// The finished file, as a check sees it.
pub(crate) struct Sight<'a> {
    pub draft: &'a Draft,
    pub file: &'a [u8],
    pub at: usize,
    /// Of the range around it.
    pub end: usize,
    pub origin: usize,
}

pub(crate) struct Check {
    pub ticket: Ticket,
    pub reason: &'static str,
    pub at: Mark,
    pub origin: Mark,
    pub horizon: Horizon,
    pub holds: Predicate,
}

macro_rules! draft {
    ($($(#[$doc:meta])* $list:ident: $item:ty,)*) => {
        /// Lists that only grow while a value is encoded, so that cutting them back undoes a failed attempt.
        #[derive(Default)]
        pub(crate) struct Draft {
            $($(#[$doc])* pub $list: Vec<$item>,)*
        }

        #[derive(Clone, Copy, Default)]
        pub(crate) struct Lengths {
            $(pub $list: usize,)*
        }

        impl Draft {
            pub fn lengths(&self) -> Lengths {
                Lengths { $($list: self.$list.len(),)* }
            }

            pub fn truncate(&mut self, lengths: &Lengths) {
                $(self.$list.truncate(lengths.$list);)*
                for region in &mut self.regions {
                    let kept = region.pieces.partition_point(|&piece| (piece as usize) < lengths.pieces);
                    region.pieces.truncate(kept);
                }
            }
        }
    };
}

draft! {
    /// The bytes of the root piece, once it is finished.
    root: u8,
    /// The bytes of the other finished pieces.
    store: u8,
    pieces: Piece,
    details: Detail,
    rows: Row,
    /// Those of the finished pieces.
    flexes: Flex,
    /// Those of the pieces being written, innermost last.
    open_flexes: Flex,
    regions: Region,
    rules: Rule,
    customs: Custom,
    links: Link,
    /// The numbers that other structs are to compute, until they are bound to them.
    place_holes: PlaceHole,
    place_uses: PlaceUse,
    unclaimed_places: PlaceHole,
    checksums: PendingChecksum,
    checks: Check,
    horizons: Option<Mark>,
    anchors: AnchorMark,
    positions: PendingPosition,
}

impl Draft {
    pub fn new() -> Self {
        Self { pieces: alloc::vec![Piece::new(ROOT, NONE, Ticket::NONE)], ..Self::default() }
    }

    #[inline]
    pub fn piece(&self, id: PieceId) -> &Piece {
        &self.pieces[id as usize]
    }

    #[inline]
    pub fn piece_mut(&mut self, id: PieceId) -> &mut Piece {
        &mut self.pieces[id as usize]
    }

    /// Gives a finished piece the open flexes from `first` on.
    pub fn add_detail(&mut self, id: PieceId, first: usize, spare: Option<usize>) {
        let start = self.flexes.len();
        self.flexes.extend(self.open_flexes.drain(first..));
        self.piece_mut(id).detail = self.details.len() as u32;
        self.details.push(Detail { flexes: start..self.flexes.len(), spare });
    }

    pub(super) fn close_root(&mut self, bytes: Vec<u8>) {
        self.piece_mut(ROOT).len = bytes.len();
        self.root = bytes;
        self.add_detail(ROOT, 0, None);
    }

    #[inline]
    pub fn detail(&self, id: PieceId) -> Option<&Detail> {
        self.details.get(self.piece(id).detail as usize)
    }

    #[inline]
    pub fn flexes_of(&self, id: PieceId) -> &[Flex] {
        self.detail(id).map_or(&[], |detail| &self.flexes[detail.flexes.clone()])
    }

    /// The bytes of a finished piece, with one for each flex.
    #[inline]
    pub fn bytes_of(&self, id: PieceId) -> &[u8] {
        let piece = self.piece(id);
        let source = match piece.flags.contains(Flags::BORROWED).then(|| self.region_of(id).kept.as_ref()) {
            Some(Some(kept)) => &*kept.bytes,
            _ if id == ROOT => &self.root,
            _ => &self.store,
        };
        &source[piece.bytes_at..][..piece.len]
    }

    #[inline]
    pub(super) fn bytes_mut(&mut self, id: PieceId) -> &mut [u8] {
        let Piece { bytes_at, len, .. } = *self.piece(id);
        if id == ROOT { &mut self.root } else { &mut self.store[bytes_at..][..len] }
    }

    #[inline]
    pub fn rule_of(&self, id: PieceId) -> &Rule {
        &self.rules[self.piece(id).rule as usize]
    }

    #[inline]
    pub fn region_of(&self, id: PieceId) -> &Region {
        &self.regions[self.rule_of(id).region as usize]
    }

    /// The position of `mark`, as the pieces were last placed.
    #[inline(always)]
    pub fn locate(&self, mark: Mark) -> usize {
        let piece = self.piece(mark.piece);
        if mark.at == 0 || piece.detail == NONE {
            piece.position.saturating_add(mark.at)
        } else {
            self.locate_among_flexes(mark)
        }
    }

    fn locate_among_flexes(&self, mark: Mark) -> usize {
        let flexes = self.flexes_of(mark.piece);
        let within = match flexes[..flexes.partition_point(|flex| flex.at < mark.at)].last() {
            Some(flex) => flex.end.saturating_add(mark.at - flex.at - 1),
            None => mark.at,
        };
        self.piece(mark.piece).position.saturating_add(within)
    }

    /// Where a range ends. That of the whole file has no bound.
    pub fn end_at(&self, horizon: Horizon) -> usize {
        self.horizons[horizon.0].map_or(usize::MAX, |end| self.locate(end))
    }

    pub fn distance(&self, from: Mark, to: Mark) -> i128 {
        self.locate(to) as i128 - self.locate(from) as i128
    }

    /// How many of the bytes of a piece are written.
    #[inline]
    pub(super) fn written_len(&self, id: PieceId) -> usize {
        let piece = self.piece(id);
        let spare = self.detail(id).and_then(|detail| detail.spare);
        spare.filter(|_| piece.flags.contains(Flags::CUT)).unwrap_or(piece.len)
    }

    #[inline]
    pub(super) fn end_of(&self, id: PieceId) -> usize {
        match self.piece(id) {
            piece if piece.detail == NONE => piece.position.saturating_add(piece.len),
            _ => self.locate_among_flexes(Mark { piece: id, at: self.written_len(id) }),
        }
    }
}
