//! Copies the placed pieces into one file.

use super::Blame;
use super::draft::{Draft, Flags, FlexKind, NONE, PieceId, ROOT, Ticket};
use crate::wire::{ErrorKind, Limit};
use alloc::vec::Vec;

const ZEROS: [u8; 64] = [0; 64];

impl Draft {
    /// Whether the root is all that there is, so that it can be the file.
    pub(super) fn is_flat(&self) -> bool {
        self.pieces.len() == 1 && self.flexes.is_empty()
    }

    pub(super) fn render(&mut self, len: usize) -> Result<Vec<u8>, Blame> {
        if self.is_flat() {
            return Ok(core::mem::take(&mut self.root));
        }
        let mut file = Vec::new();
        file.try_reserve_exact(len).map_err(|_| (Ticket::NONE, ErrorKind::Limit(Limit::Memory).into()))?;
        file.resize(len, 0);
        for region in &self.regions {
            for (old, position) in &region.plan.copies {
                copy(
                    &mut file,
                    *position,
                    region.kept.as_ref().and_then(|kept| kept.bytes_in(old)).unwrap_or_default(),
                );
            }
            let (room, filler) = region.plan.filling.clone();
            file.get_mut(room).unwrap_or_default().fill(filler);
        }
        // Where targets disagree, those that were not edited keep their place, so they are copied last.
        let mut last = Vec::new();
        for (id, piece) in (0..).zip(&self.pieces) {
            if piece.flags.contains(Flags::SHARES | Flags::UNCHANGED) {
                last.push(id);
            } else if piece.detail == NONE && !piece.flags.contains(Flags::SHARES) {
                copy(&mut file, piece.position, self.bytes_of(id));
            } else {
                self.copy_stretches(id, &mut file);
            }
        }
        last.into_iter().for_each(|id| self.copy_stretches(id, &mut file));
        Ok(file)
    }

    fn copy_stretches(&self, id: PieceId, file: &mut [u8]) {
        let floor = self.floor_of(id);
        self.stretches(id, &mut |position, bytes| {
            let skipped = floor.saturating_sub(position).min(bytes.len());
            copy(file, position + skipped, &bytes[skipped..]);
        });
    }

    /// A target never writes before its region. It can only agree with what is there.
    #[inline]
    fn floor_of(&self, id: PieceId) -> usize {
        if self.piece(id).flags.contains(Flags::SHARES) { self.piece(self.region_of(id).start).position } else { 0 }
    }

    /// Calls `visit` with each stretch of a piece that a reader looks at, and its position.
    #[inline]
    fn stretches(&self, id: PieceId, visit: &mut impl FnMut(usize, &[u8])) {
        let (bytes, start) = (&self.bytes_of(id)[..self.written_len(id)], self.piece(id).position);
        let (mut from, mut position) = (0, start);
        for flex in self.flexes_of(id).iter().take_while(|flex| flex.at < bytes.len()) {
            visit(position, &bytes[from..flex.at]);
            position += flex.at - from;
            match &flex.kind {
                FlexKind::Number(custom) => visit(position, self.coded_bytes(*custom)),
                FlexKind::Padding(padding) => {
                    let kept = &padding.kept[..padding.kept.len().min(flex.len)];
                    visit(position, kept);
                    // Old bytes may lie beneath.
                    for at in (kept.len()..flex.len).step_by(ZEROS.len()) {
                        visit(position + at, &ZEROS[..ZEROS.len().min(flex.len - at)]);
                    }
                }
                FlexKind::Region(_) => {}
            }
            (from, position) = (flex.at + 1, start + flex.end);
        }
        visit(position, &bytes[from..]);
    }

    /// Whether the file holds the piece as it was encoded.
    pub(super) fn is_intact(&self, id: PieceId, file: &[u8]) -> bool {
        let mut is_intact = true;
        if id == ROOT || self.piece(id).rule != NONE {
            self.stretches(id, &mut |at, bytes| {
                is_intact &= file.get(at..).is_some_and(|file| file.starts_with(bytes))
            });
        }
        is_intact
    }
}

#[inline]
fn copy(file: &mut [u8], position: usize, bytes: &[u8]) {
    if let Some(room) = file.get_mut(position..position + bytes.len()) {
        room.copy_from_slice(bytes);
    }
}
