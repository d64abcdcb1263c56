//! Bounds on what an input can cost.

use super::{ErrorKind, Result};
use core::fmt;

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::depth`].
    Depth,
    /// [`Limits::memory`].
    Memory,
    /// [`Limits::work`].
    Work,
    /// Offsets that lead in a circle, which no limit would be high enough for.
    Loop,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Depth => "depth",
            Self::Memory => "memory",
            Self::Work => "work",
            Self::Loop => "loop",
        })
    }
}

/// A base amount, plus so much for each byte of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Allowance {
    base: usize,
    per_byte: usize,
}

impl Allowance {
    /// `base`, plus `per_byte` for each byte of input.
    pub const fn new(base: usize, per_byte: usize) -> Self {
        Self { base, per_byte }
    }

    /// The amount allowed for an input of `len` bytes.
    #[inline]
    pub const fn for_input(self, len: usize) -> usize {
        self.base.saturating_add(self.per_byte.saturating_mul(len))
    }
}

/// Bounds on what one read may cost. Writing observes the depth, and the memory for alignment and missing padding.
///
/// ```
/// use byteloom::{Allowance, Limits};
///
/// let tight = Limits::new().with_depth(8).with_memory(Allowance::new(4096, 2));
/// assert_eq!(tight.memory.for_input(100), 4296);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Limits {
    /// How deep boxes, lists and hand-written codecs may nest. The default is 128. Levels so large that they would take
    /// more than 1.5 MiB of stack, or 12 KiB for each level of a higher limit, are refused sooner.
    pub depth: usize,
    /// The heap bytes of the value. The default is 16 MiB, plus 64 for each byte of input, plus, for a list of large
    /// elements, the size of one element (up to 1 KiB) for each byte.
    pub memory: Allowance,
    /// Steps beyond one pass over the input: 32 for an offset followed, and one for each byte of its target, each byte
    /// under a checksum, each box and each element of size zero. The default is 2^22, plus 256 for each byte of input.
    pub work: Allowance,
    /// The bytes of one message of a [stream](crate::stream). The default is 16 MiB. A whole input has no such limit.
    pub message_size: usize,
}

impl Limits {
    /// The default limits.
    pub const fn new() -> Self {
        Self {
            depth: 128,
            memory: Allowance::new(16 << 20, 64),
            work: Allowance::new(1 << 22, 256),
            message_size: 16 << 20,
        }
    }

    /// Sets [`depth`](Self::depth). Each level takes stack, so a much higher limit needs a larger stack.
    #[must_use]
    pub const fn with_depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// Sets [`memory`](Self::memory).
    #[must_use]
    pub const fn with_memory(self, memory: Allowance) -> Self {
        Self { memory, ..self }
    }

    /// Sets [`work`](Self::work).
    #[must_use]
    pub const fn with_work(self, work: Allowance) -> Self {
        Self { work, ..self }
    }

    /// Sets [`message_size`](Self::message_size).
    #[must_use]
    pub const fn with_message_size(self, message_size: usize) -> Self {
        Self { message_size, ..self }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// What a read was charged against its [`Limits`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Usage {
    /// The deepest nesting.
    pub depth: usize,
    /// Heap bytes.
    pub memory: usize,
    /// Steps.
    pub work: usize,
}

/// What is left of one limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Balance(pub usize);

impl Balance {
    #[inline]
    pub fn spend(&mut self, amount: usize, limit: Limit) -> Result<()> {
        match self.0.checked_sub(amount) {
            Some(left) => {
                self.0 = left;
                Ok(())
            }
            None => Err(ErrorKind::Limit(limit).into()),
        }
    }
}
