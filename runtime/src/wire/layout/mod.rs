//! The layout engine. A value is encoded once, into a [`Draft`] of pieces and the links between them. Here the pieces
//! are placed, and the links and checksums are filled in. No user's codec runs, but for the codings of numbers.
//!
//! Placing works on numbers alone, so it can be repeated: until every number has its width, and until no two targets
//! that share bytes disagree about them.

mod arrange;
mod checksums;
pub(crate) mod draft;
pub(crate) mod holes;
pub(crate) mod kept;
mod matching;
pub(crate) mod moves;
mod place;
pub(crate) mod region;
mod render;
pub(crate) mod rows;
mod sweep;

pub use checksums::{Algorithm, Checksum};
pub use draft::Mark;
pub use holes::Hole;
pub use region::Arrangement;

pub(crate) use checksums::PendingChecksum;
pub(crate) use draft::{Draft, Ticket};
pub(crate) use place::alignment;

use super::{Error, Limits};
use alloc::vec::Vec;

/// An error, and the field that it belongs to.
pub(crate) type Blame = (Ticket, Error);

pub(crate) const CIRCLE: &str = "two checksums cover each other";
pub(crate) const MEANS_NULL: &str = "its number would be the one that means null";
pub(crate) const PIN_MOVED: &str = "it is pinned, and this edit would move it or change its size";
pub(crate) const BYTE_GONE: &str = "the byte that it points at is gone, or no `Anchor` or kept region follows it";

/// Each round parts some targets for good, and a few rounds part all those of one region.
const MAX_ROUNDS: usize = 256;

impl Draft {
    /// Turns `bytes`, those of the root piece, into the whole file.
    pub(crate) fn assemble(&mut self, bytes: &mut Vec<u8>, limits: &Limits) -> Result<(), Blame> {
        self.close_root(core::mem::take(bytes));
        self.bind_places(0, 0);
        self.fill_unclaimed_places()?;
        self.split_kept_rows();
        self.match_kept_targets();
        (0..self.regions.len()).for_each(|region| self.arrange(region));
        for _ in 0..MAX_ROUNDS {
            let len = self.place_until_settled(limits)?;
            if self.part_misfits()? {
                continue;
            }
            self.fill_links()?;
            *bytes = self.render(len)?;
            self.fill_checksums(bytes)?;
            if !self.part_quarrellers(bytes)? {
                return self.check_positions(bytes).and_then(|()| self.run_checks(bytes));
            }
        }
        Err((Ticket::NONE, Error::ambiguous("its targets share bytes in a way that never settles")))
    }

    fn run_checks(&self, bytes: &[u8]) -> Result<(), Blame> {
        self.checks.iter().try_for_each(|check| {
            let (at, origin) = (self.locate(check.at), self.locate(check.origin));
            let end = self.end_at(check.horizon).min(bytes.len());
            let holds = (check.holds)(&draft::Sight { draft: self, file: bytes, at, end, origin });
            if holds { Ok(()) } else { Err((check.ticket, Error::ambiguous(check.reason))) }
        })
    }
}
