//! What is left of the limits on memory and work.

use crate::wire::basics::limits::Balance;
use crate::wire::{ErrorKind, Limit, Limits, Reader, Result, Usage};
use alloc::vec::Vec;

/// The largest element that the default limit allows for each byte of input.
const LARGEST_ELEMENT: usize = 1024;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    pub limits: Limits,
    input_len: usize,
    memory: Balance,
    work: Balance,
    /// The size of element that the memory has been raised for.
    granted: usize,
}

/// The memory and the work that are left.
#[derive(Clone, Copy)]
pub(crate) struct Balances(Balance, Balance);

impl Budget {
    #[inline]
    pub fn new(limits: &Limits, input_len: usize) -> Self {
        let (memory, work) = (Balance(limits.memory.for_input(input_len)), Balance(limits.work.for_input(input_len)));
        Self { limits: *limits, input_len, memory, work, granted: 0 }
    }

    #[inline]
    pub fn spend_memory(&mut self, bytes: usize) -> Result<()> {
        self.memory.spend(bytes, Limit::Memory)
    }

    pub fn refund_memory(&mut self, bytes: usize) {
        self.memory.0 = self.memory.0.saturating_add(bytes);
    }

    #[inline]
    pub fn spend_work(&mut self, steps: usize) -> Result<()> {
        self.work.spend(steps, Limit::Work)
    }

    /// Spends `steps`, or all that are left.
    pub fn drain_work(&mut self, steps: usize) {
        self.work.0 = self.work.0.saturating_sub(steps);
    }

    /// Spends both, or neither.
    #[inline(always)]
    pub fn try_spend(&mut self, work: usize, memory: usize) -> Option<()> {
        (self.work.0, self.memory.0) = (self.work.0.checked_sub(work)?, self.memory.0.checked_sub(memory)?);
        Some(())
    }

    pub fn memory_left(&self) -> usize {
        self.memory.0
    }

    #[inline]
    pub fn work_left(&self) -> usize {
        self.work.0
    }

    /// A sound file may spend one byte on each element of a roomy enum.
    #[cold]
    fn grant(&mut self, element: usize) {
        if self.limits.memory == Limits::new().memory {
            let more = element.min(LARGEST_ELEMENT).saturating_sub(self.granted);
            self.granted += more;
            self.refund_memory(more.saturating_mul(self.input_len));
        }
    }

    /// Pays for `least` to `wanted` elements of `size` bytes, and says for how many.
    fn afford(&mut self, least: usize, wanted: usize, size: usize, takes_bytes: bool) -> Result<usize> {
        if self.memory.0 / size.max(1) < least && takes_bytes {
            self.grant(size);
        }
        // Near the default limit a list grows by less, so that no sound file is refused for its spare room. Growing
        // holds the old list and the new at once, so a limit that the caller has set allows only doubling.
        let is_sparing = least == 0 || self.limits.memory == Limits::new().memory;
        let count = if is_sparing { wanted.min(self.memory.0 / size.max(1) / 4).max(least) } else { wanted };
        self.spend_memory(count.saturating_mul(size)).map(|()| count)
    }
}

impl Reader<'_> {
    /// Gives back all memory and work, for the next of several values that each have the limits to themselves.
    #[inline]
    pub(crate) fn renew(&mut self, fresh: Balances) {
        (self.budget.memory, self.budget.work, self.budget.granted) = (fresh.0, fresh.1, 0);
        self.warnings.clear();
    }

    #[inline]
    pub(crate) fn balances(&self) -> Balances {
        Balances(self.budget.memory, self.budget.work)
    }

    pub(crate) fn usage(&self) -> Usage {
        let Budget { limits, input_len, memory, work, granted } = self.budget;
        let allowed = limits.memory.for_input(input_len).saturating_add(granted.saturating_mul(input_len));
        let (memory, work) = (allowed.saturating_sub(memory.0), limits.work.for_input(input_len) - work.0);
        Usage { depth: self.nesting.deepest, memory, work }
    }

    /// Makes room in `list` for `least` more elements, or for up to `wanted`.
    pub(crate) fn make_room<T>(
        &mut self,
        list: &mut Vec<T>,
        least: usize,
        wanted: usize,
        takes_bytes: bool,
    ) -> Result<()> {
        let more = self.budget.afford(least, wanted, size_of::<T>(), takes_bytes)?;
        list.try_reserve_exact(more).map_err(|_| ErrorKind::Limit(Limit::Memory).into())
    }
}
