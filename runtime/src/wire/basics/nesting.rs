//! How deep a value nests, in levels and in bytes of stack.

use super::{ErrorKind, Limit, Limits, Result};

/// The stack that each level of the depth limit may take. The default depth then fits a thread of 2 MiB.
const STACK_PER_LEVEL: usize = 12 << 10;
/// Shallow values, which are most, do not pay for measuring.
const FIRST_MEASURED: usize = 2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Nesting {
    pub depth: usize,
    pub deepest: usize,
    limit: usize,
    stack_base: usize,
}

impl Nesting {
    #[inline]
    pub fn new(limits: &Limits) -> Self {
        Self { depth: 0, deepest: 0, limit: limits.depth, stack_base: 0 }
    }

    #[inline(always)]
    pub fn enter(&mut self) -> Result<()> {
        if self.depth >= self.limit || (self.depth >= FIRST_MEASURED && !self.has_stack()) {
            return Err(ErrorKind::Limit(Limit::Depth).into());
        }
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
        Ok(())
    }

    #[inline(always)]
    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Whether there is room for a few more levels as large as those so far.
    #[inline(never)]
    fn has_stack(&mut self) -> bool {
        let here = 0_u8;
        let here = core::ptr::from_ref(core::hint::black_box(&here)).addr();
        if self.depth == FIRST_MEASURED {
            self.stack_base = here;
            return true;
        }
        let (used, levels) = (self.stack_base.saturating_sub(here), self.depth - FIRST_MEASURED);
        let allowed = self.limit.max(Limits::new().depth).saturating_mul(STACK_PER_LEVEL);
        used < allowed / 8 || used.saturating_add(used / levels * (FIRST_MEASURED + 1)) < allowed
    }
}
