//! Where loops over partial input had got to, so that a message which arrives in many pieces is not read anew for each.
//!
//! A loop with a bookmark first runs from there, only to learn whether it is still cut short. If it is not, it runs again
//! from its start, so no value ever lacks what was skipped.

use super::Reader;
use crate::wire::Result;
use crate::wire::basics::bit_order::BitCursor;
use alloc::vec::Vec;

/// The start of a turn, before which no further input can change anything.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bookmark {
    /// How many loops began before this one. Every reading of a message counts alike.
    ordinal: usize,
    /// How many began before this turn.
    loops: usize,
    pub turns: usize,
    pub position: usize,
    bits: BitCursor,
}

/// The bookmarks of one reading. Each list has the innermost loop first.
#[derive(Debug, Default)]
pub(crate) struct Bookmarks {
    pub given: Vec<Bookmark>,
    pub made: Vec<Bookmark>,
    /// The bytes that they have spared this reading.
    pub skipped: usize,
    loops: usize,
}

type Loop<'l, 'de, T> = &'l mut dyn FnMut(&mut Reader<'de>, &mut Bookmark) -> Result<T>;

impl<'de> Reader<'de> {
    fn bookmarks<T: Default>(&mut self, act: impl FnOnce(&mut Bookmarks) -> T) -> T {
        self.recorder.as_mut().map(|recorder| act(&mut recorder.bookmarks)).unwrap_or_default()
    }

    /// Moves `bookmark` here, after so many `turns`, unless the end has been met.
    pub(crate) fn advance_bookmark(&mut self, bookmark: &mut Bookmark, turns: usize) {
        if self.wanted.get() == 0 {
            let loops = self.bookmarks(|all| all.loops);
            *bookmark = Bookmark { loops, turns, position: self.position(), bits: self.bits, ..*bookmark };
        }
    }

    /// Runs a loop, which is given the bookmark that it starts from and must advance.
    pub(crate) fn bookmarked<T>(&mut self, run: Loop<'_, 'de, T>) -> Result<T> {
        let (ordinal, position) = (self.bookmarks(|all| all.loops), self.position());
        let start = Bookmark { ordinal, loops: ordinal + 1, turns: 0, position, bits: self.bits };
        if self.wanted.get() != 0 {
            return run(self, &mut { start });
        }
        let given = self.bookmarks(|all| all.given.pop_if(|given| given.ordinal == ordinal));
        if let Some(given) = given.filter(|given| (position + 1..=self.end).contains(&given.position)) {
            let checkpoint = self.checkpoint();
            if let Err(error) = self.run_from(given, run)
                && self.wanted.get() != 0
            {
                self.bookmarks(|all| all.skipped += given.position - position);
                return Err(error);
            }
            self.rewind(checkpoint);
            self.wanted.set(0);
            self.bookmarks(|all| all.made.clear());
        }
        self.run_from(start, run)
    }

    fn run_from<T>(&mut self, mut bookmark: Bookmark, run: Loop<'_, 'de, T>) -> Result<T> {
        self.seek(bookmark.position);
        self.bits = bookmark.bits;
        self.bookmarks(|all| all.loops = bookmark.loops);
        let result = run(self, &mut bookmark);
        if result.is_err() && self.wanted.get() != 0 {
            self.bookmarks(|all| all.made.push(bookmark));
        }
        result
    }
}
