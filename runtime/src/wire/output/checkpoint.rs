//! Going back after a write that failed.

use super::Writer;
use crate::wire::Result;
use crate::wire::layout::draft::Lengths;

impl Writer {
    /// Runs `write`, and leaves no mark of it if it fails.
    pub(crate) fn attempt(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if let Some(pending) = &mut self.pending {
            pending.seal_pieces();
        }
        // No `..`, so that a new field cannot be forgotten here.
        let Self {
            bytes: _,
            at,
            piece,
            origin,
            codec_order: _,
            bits,
            nesting: _,
            limits: _,
            ending,
            link,
            ref trail,
            unread_padding,
            ref pending,
        } = *self;
        let tickets = trail.tickets;
        let (lengths, regions, ahead, guesses) = match pending {
            Some(pending) => {
                (pending.draft.lengths(), pending.regions.len(), pending.regions.ahead, pending.guesses.borrow().len())
            }
            None => (Lengths { pieces: 1, ..Lengths::default() }, 0, None, 0),
        };
        write(self).inspect_err(|_| {
            (self.at, self.piece, self.origin, self.bits) = (at, piece, origin, bits);
            (self.ending, self.link, self.unread_padding) = (ending, link, unread_padding);
            self.trail.rewind(tickets);
            if let Some(pending) = &mut self.pending {
                pending.close_row();
                pending.draft.truncate(&lengths);
                pending.seal_pieces();
                pending.regions.truncate(regions);
                pending.regions.ahead = ahead;
                pending.guesses.get_mut().rewind(guesses, tickets);
            }
        })
    }
}
