//! Sequences of choices, as a proptest strategy.

use alloc::vec::Vec;
use core::mem;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

/// Random choices, which shrink by dropping blocks, zeroing blocks and lowering bytes.
///
/// Proptest's own `vec` shrinks one element at a time and only once over, which is too slow and stops too soon.
#[derive(Clone, Copy, Debug)]
pub(super) struct Choices;

impl Strategy for Choices {
    type Tree = Shrinker;
    type Value = Vec<u8>;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        Ok(Shrinker::new(random_choices(runner)))
    }
}

pub(super) fn random_choices(runner: &mut TestRunner) -> Vec<u8> {
    let mut word = || proptest::num::u64::ANY.new_tree(runner).map_or(0, |tree| tree.current());
    // Short sequences give small values, whose faults are the easiest to read.
    let words = [2, 16, 128, 512][word() as usize % 4];
    (0..words).flat_map(|_| word().to_le_bytes()).collect()
}

/// How many bytes after a lowered one can be raised to make up for it.
const MAX_RAISED: usize = 2;

#[derive(Clone, Copy, Debug)]
enum Edit {
    /// Drops the block that ends here. Blocks go from the back, since late choices are often unused.
    Drop { block: usize, end: usize },
    /// Zeroes the block that ends here.
    Zero { block: usize, end: usize },
    /// Lowers one byte and raises those after it, as a borrow does in subtraction. That is how 0x0400 gets to 0x03E8.
    Lower { at: usize, by: u8, raised: usize },
}

#[derive(Clone, Debug)]
pub(super) struct Shrinker {
    /// The smallest sequence known to fail.
    best: Vec<u8>,
    candidate: Option<Vec<u8>>,
    edit: Edit,
    improved: bool,
    /// Whether bytes may be raised. That comes last, since dropping a byte would undo it, as from 0x03E8 to 0xE800.
    borrows: bool,
}

impl Shrinker {
    pub fn new(best: Vec<u8>) -> Self {
        Self { edit: Self::first_edit(&best), best, candidate: None, improved: false, borrows: false }
    }

    fn first_edit(best: &[u8]) -> Edit {
        Edit::Drop { block: best.len().next_power_of_two(), end: best.len() }
    }

    /// Moves to the next edit. False when there is none.
    fn step(&mut self) -> bool {
        let len = self.best.len();
        let earlier = |block: usize, end: usize| end.min(len).saturating_sub(if block <= 5 { 1 } else { block });
        self.edit = match self.edit {
            Edit::Drop { block, end } => match earlier(block, end) {
                0 => Edit::Zero { block, end: len },
                end => Edit::Drop { block, end },
            },
            Edit::Zero { block, end } => match (earlier(block, end), block) {
                (0, 1) => Edit::Lower { at: 0, by: 128, raised: 0 },
                (0, 9..) => Edit::Drop { block: block / 2, end: len },
                (0, 8) => Edit::Drop { block: 5, end: len },
                (0, _) => Edit::Drop { block: block - 1, end: len },
                (end, _) => Edit::Zero { block, end },
            },
            Edit::Lower { at, by: by @ 2.., raised } => Edit::Lower { at, by: by / 2, raised },
            Edit::Lower { at, raised: raised @ ..MAX_RAISED, .. } if self.borrows => {
                Edit::Lower { at, by: 128, raised: raised + 1 }
            }
            Edit::Lower { at, .. } if at + 1 < len => Edit::Lower { at: at + 1, by: 128, raised: 0 },
            Edit::Lower { .. } if self.borrows => return false,
            Edit::Lower { .. } if mem::take(&mut self.improved) => Self::first_edit(&self.best),
            Edit::Lower { .. } => {
                self.borrows = true;
                Edit::Lower { at: 0, by: 128, raised: 0 }
            }
        };
        true
    }

    fn edited(&self) -> Vec<u8> {
        let mut choices = self.best.clone();
        let span = |block: usize, end: usize| end.min(self.best.len()).saturating_sub(block)..end.min(self.best.len());
        match self.edit {
            Edit::Drop { block, end } => drop(choices.drain(span(block, end))),
            Edit::Zero { block, end } => choices[span(block, end)].fill(0),
            Edit::Lower { at, by, raised } => {
                if let Some(lowered) = choices.get(at).and_then(|choice| choice.checked_sub(by)) {
                    choices.resize(choices.len().max(at + 1 + raised), 0);
                    choices[at] = lowered;
                    choices[at + 1..][..raised].fill(u8::MAX);
                }
            }
        }
        choices
    }

    fn propose(&mut self) -> bool {
        loop {
            let edited = self.edited();
            if edited != self.best {
                self.candidate = Some(edited);
                return true;
            }
            if !self.step() {
                return false;
            }
        }
    }
}

impl ValueTree for Shrinker {
    type Value = Vec<u8>;

    fn current(&self) -> Vec<u8> {
        self.candidate.as_ref().unwrap_or(&self.best).clone()
    }

    /// The current sequence fails too.
    fn simplify(&mut self) -> bool {
        if let Some(candidate) = self.candidate.take() {
            (self.best, self.improved) = (candidate, true);
        }
        self.propose()
    }

    /// The current sequence does not fail. Going back to the best counts as a move, as proptest's filters demand.
    fn complicate(&mut self) -> bool {
        let was_candidate = self.candidate.take().is_some();
        if was_candidate && self.step() {
            self.propose();
        }
        was_candidate
    }
}
