//! The recorded choices from which a value is made.

use super::coverage::{Hit, LIST};
use super::generate::Drawn;
use super::generate::ParamsOf;
use crate::{Error, Number, Result, Schema};
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Bound, RangeBounds};

/// About how many elements and fields a value has before all free choices become the smallest.
const SOFT_BUDGET: usize = 1500;
/// The most that one value may cost, failed attempts included.
const HARD_BUDGET: usize = 150_000;
/// From this depth on, free choices are the smallest.
const SOFT_DEPTH: usize = 6;
const HARD_DEPTH: usize = 32;

/// The choices from which a value is made, as a `generate = |source| ..` hint sees them.
///
/// Smaller bytes give smaller values, and once they run out every choice is the smallest. So shrinking the bytes
/// shrinks the value, and a fuzzer's changes to them are changes to the value.
pub struct Source<'a> {
    pub(super) choices: &'a [u8],
    /// Non-zero during a retry, which would repeat itself for ever once the choices have run out.
    pub(super) noise: u64,
    pub(super) spent: usize,
    pub(super) total_spent: usize,
    pub(super) depth: usize,
    /// Whether numbers feed a size.
    pub(super) small: bool,
    /// Whether a field has taken the rest of the current range.
    pub(super) open_ended: bool,
    pub(super) hits: Vec<Hit>,
    /// The field being drawn, with its type's name.
    pub(super) site: &'static str,
    pub(super) exemptions: Exemptions,
}

/// What a value holds that exempts it from a law.
#[derive(Clone, Copy, Default)]
pub(super) struct Exemptions {
    /// A field whose rewrite may differ from the bytes that it read.
    pub is_lossy: bool,
    /// A region that never takes back the room of a target.
    pub has_fixed_region: bool,
    /// A target that holds open any gap before it.
    pub has_pin: bool,
}

impl<'a> Source<'a> {
    pub(super) fn new(choices: &'a [u8]) -> Self {
        Self {
            choices,
            noise: 0,
            spent: 0,
            total_spent: 0,
            depth: 0,
            small: false,
            open_ended: false,
            hits: Vec::new(),
            site: "",
            exemptions: Exemptions::default(),
        }
    }

    /// Endless choices, which the seed decides.
    pub(super) fn dice(seed: u64) -> Self {
        Self { noise: seed.wrapping_mul(0x9E37_79B9_7F4A_7C16) | 1, ..Self::new(&[]) }
    }

    /// A value of any type that can be generated.
    ///
    /// # Errors
    /// If these choices give no valid value. Pass the error on, and others are tried.
    pub fn generate<T: Drawn + Schema<'static, Params = ()>>(&mut self) -> Result<T> {
        self.generate_with(())
    }

    /// A value of a type that has parameters.
    ///
    /// # Errors
    /// As for [`generate`](Self::generate).
    pub fn generate_with<T: Drawn + Schema<'static>>(&mut self, params: ParamsOf<T>) -> Result<T> {
        T::__generate(self, params)
    }

    /// A number in `range`, often at its edges. If the range is empty, its start.
    pub fn integer<T: Number>(&mut self, range: impl RangeBounds<T>) -> T {
        let edge = |bound: Bound<&T>, step, open| match bound {
            Bound::Included(edge) => edge.to_number(),
            Bound::Excluded(edge) => edge.to_number().saturating_add(step),
            Bound::Unbounded => open,
        };
        T::from_number(self.between(edge(range.start_bound(), 1, T::MIN), edge(range.end_bound(), -1, T::MAX)))
    }

    /// One of `items`.
    ///
    /// # Errors
    /// If there are none.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> Result<T> {
        items.get(self.index(items.len())).cloned().ok_or_else(|| Error::invalid("nothing to pick from"))
    }

    /// A length for a list: mostly small, at times 255 or 256, and 0 once the value is large or deep.
    pub fn length(&mut self) -> usize {
        let has_room = self.spent < SOFT_BUDGET / 4;
        match self.byte() {
            _ if self.is_winding_down() => 0,
            choice @ 0..200 => usize::from(choice / 40),
            choice @ (252 | 253) if has_room => usize::from(choice) + 3,
            choice => usize::from(choice - 200) / 4 + 5,
        }
    }

    pub(super) fn byte(&mut self) -> u8 {
        if let Some((&choice, rest)) = self.choices.split_first() {
            self.choices = rest;
            return choice;
        }
        if self.noise == 0 {
            return 0;
        }
        self.noise = self.noise.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407) | 1;
        (self.noise >> 56) as u8
    }

    /// A number below `len`, or 0. Each is about as likely, and smaller bytes give smaller ones.
    pub(super) fn index(&mut self, len: usize) -> usize {
        match len {
            0 | 1 => 0,
            2..=64 => (usize::from(self.byte()) * len) >> 8,
            _ => ((u128::from(u32::from_be_bytes([(); 4].map(|()| self.byte()))) * len as u128) >> 32) as usize,
        }
    }

    pub(super) fn between(&mut self, min: i128, max: i128) -> i128 {
        if min >= max {
            return min;
        }
        let (span, nearest_zero) = (max.abs_diff(min), 0.clamp(min, max));
        if span < 64 {
            let steps = (min.abs_diff(nearest_zero) + self.index(span as usize + 1) as u128) % (span + 1);
            return min + steps as i128;
        }
        if self.small {
            return nearest_zero.saturating_add(self.length() as i128).min(max);
        }
        let kind = self.byte();
        if kind < 64 {
            return nearest_zero.saturating_add(i128::from(kind / 4)).min(max);
        }
        // An edge takes these bytes too, so that shrinking can leave it without disturbing later choices.
        let bits = (span.ilog2() / 8 + 1) * 8;
        let raw = (0..bits / 8).fold(0, |raw: u128, _| raw << 8 | u128::from(self.byte()));
        // Scaled rather than wrapped, so that smaller bytes are always nearer to zero.
        let towards = |edge: i128| match edge.abs_diff(nearest_zero) {
            reach if bits <= 64 => (raw * (reach + 1)) >> bits,
            reach => (raw >> (bits + reach.leading_zeros()).saturating_sub(128).min(127)).min(reach),
        };
        match kind {
            240..248 => min,
            248.. => max,
            _ if max == nearest_zero || (kind >= 152 && min < nearest_zero) => {
                nearest_zero.wrapping_sub_unsigned(towards(min))
            }
            _ => nearest_zero.wrapping_add_unsigned(towards(max)),
        }
    }

    /// Records whether the list at hand has an element.
    pub(super) fn cover_list(&mut self, len: usize) {
        self.hits.push(Hit { site: self.site, sides: LIST, taken: len.min(1) });
    }

    pub(super) fn is_winding_down(&self) -> bool {
        self.spent > SOFT_BUDGET || self.depth >= SOFT_DEPTH
    }

    pub(super) fn spend(&mut self, amount: usize) -> Result<()> {
        if amount > HARD_BUDGET / 2 || self.is_spent() {
            return Err(Error::invalid("the value is too large to generate"));
        }
        self.spent += amount;
        self.total_spent += amount;
        Ok(())
    }

    pub(super) fn is_spent(&self) -> bool {
        self.total_spent > HARD_BUDGET
    }

    pub(super) fn deeper<T>(&mut self, draw: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= HARD_DEPTH {
            return Err(Error::invalid("the value is too deep to generate"));
        }
        self.depth += 1;
        let result = draw(self);
        self.depth -= 1;
        result
    }

    /// Runs `draw`, and forgets what it did if it fails.
    pub(super) fn attempt<T>(&mut self, draw: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let before = (self.spent, self.open_ended, self.hits.len());
        self.total_spent += 1;
        draw(self).inspect_err(|_| {
            (self.spent, self.open_ended) = (before.0, before.1);
            self.hits.truncate(before.2);
        })
    }

    /// Runs `draw` until it succeeds, `tries` times at most.
    pub(super) fn retry<T>(&mut self, tries: usize, mut draw: impl FnMut(&mut Self) -> Result<T>) -> Result<T> {
        let was_quiet = self.noise == 0;
        let mut result = self.attempt(&mut draw);
        for _ in 1..tries {
            if result.is_ok() || self.is_spent() {
                break;
            }
            self.noise = self.noise.wrapping_add(self.total_spent as u64 * 2) | 1;
            result = self.attempt(&mut draw);
        }
        if was_quiet {
            self.noise = 0;
        }
        result
    }
}

impl fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("choices_left", &self.choices.len()).finish_non_exhaustive()
    }
}
