//! Distances that the user's own code asks for before they are known.
//!
//! It is told a guess. If the layout proves one wrong, the value is encoded again with the true ones.

use super::Writer;
use crate::wire::layout::{Blame, Draft};
use crate::wire::{Mark, Result};
use alloc::vec::Vec;

/// What is known of a distance before the layout.
#[derive(Clone, Copy)]
pub(crate) enum Guess {
    Nothing,
    /// It is a position, and so moves with the length of all that is written before it.
    Position,
}

#[derive(Default)]
pub(crate) struct Guesses {
    made: Vec<(Mark, Mark, Answer)>,
    /// From the pass before, in the same order.
    learnt: Vec<Answer>,
    /// The first check to fail on a guess. It stands if all guesses do.
    pub failure: Option<Blame>,
}

#[derive(Clone, Copy)]
struct Answer {
    distance: i128,
    /// How many bytes had been encoded.
    progress: usize,
}

impl Guesses {
    pub fn len(&self) -> usize {
        self.made.len()
    }

    pub fn rewind(&mut self, len: usize, tickets: u32) {
        self.made.truncate(len);
        self.failure.take_if(|(ticket, _)| ticket.0 >= tickets);
    }

    /// What the next pass starts from, unless all were right.
    pub fn corrected(&self, draft: &Draft) -> Option<Self> {
        let truths =
            self.made.iter().map(|(from, to, answer)| Answer { distance: draft.distance(*from, *to), ..*answer });
        let is_right = truths.clone().zip(&self.made).all(|(truth, (.., guess))| truth.distance == guess.distance);
        (!is_right).then(|| Self { learnt: truths.collect(), ..Self::default() })
    }
}

impl Writer {
    /// The distance between two marks, or else a guess at it.
    #[inline]
    pub(crate) fn observe(&self, from: Mark, to: Mark, guess: Guess) -> i128 {
        self.distance(from, to).unwrap_or_else(|| self.guess(from, to, guess))
    }

    #[cold]
    fn guess(&self, from: Mark, to: Mark, guess: Guess) -> i128 {
        let Some(pending) = &self.pending else { return 0 };
        let (mut guesses, progress) = (pending.guesses.borrow_mut(), self.at + pending.draft.store.len());
        let distance = match (guesses.learnt.get(guesses.made.len()), guess) {
            (Some(learnt), Guess::Position) => learnt.distance + progress as i128 - learnt.progress as i128,
            (Some(learnt), _) => learnt.distance,
            (None, _) if from.piece == to.piece => to.at as i128 - from.at as i128,
            (None, _) => progress as i128,
        };
        guesses.made.push((from, to, Answer { distance, progress }));
        distance
    }
}

/// The distance between two marks, for an expression.
#[inline]
pub fn observe(writer: &Writer, from: Mark, to: Mark) -> i128 {
    writer.observe(from, to, Guess::Nothing)
}

/// Runs a step that uses what [`observe`] gave. If that may be wrong, an error waits until it is known to be right.
#[inline]
pub fn speculate<T: Default>(writer: &mut Writer, step: impl FnOnce(&mut Writer) -> Result<T>) -> Result<T> {
    step(writer).or_else(|error| match writer.pending.as_mut().map(|pending| pending.guesses.get_mut()) {
        Some(guesses) if !guesses.made.is_empty() => {
            guesses.failure.get_or_insert((writer.trail.take_ticket(), error));
            Ok(T::default())
        }
        _ => Err(error),
    })
}
