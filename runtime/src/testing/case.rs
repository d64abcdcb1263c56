//! One generated value, with what was learnt in making it.

use super::coverage::Hit;
use super::damage::salt;
use super::generate::draw_valid;
use super::source::Exemptions;
use super::{Source, subject::Sample};
use crate::Result;
use alloc::vec::Vec;

pub(super) struct Case<'a, T: Sample> {
    pub value: T::In<'static>,
    pub hits: Vec<Hit>,
    pub exemptions: Exemptions,
    /// Those that were used.
    choices: &'a [u8],
}

impl<'a, T: Sample> Case<'a, T> {
    pub fn draw(choices: &'a [u8]) -> Result<Self> {
        let mut source = Source::new(choices);
        let value = T::adopt(draw_valid(&mut source)?);
        let choices = &choices[..choices.len() - source.choices.len()];
        Ok(Self { value, hits: source.hits, exemptions: source.exemptions, choices })
    }

    /// A value that begins like this one and then differs. The writer may refuse it.
    pub fn relative<'x>(&self) -> Option<T::In<'x>> {
        let mut dice = Source::dice(salt(self.choices) as u64);
        let shared = dice.index(self.choices.len() + 1);
        let choices: Vec<_> = self.choices[..shared].iter().copied().chain((0..256).map(|_| dice.byte())).collect();
        Source::new(&choices).generate().ok().map(T::adopt)
    }
}
