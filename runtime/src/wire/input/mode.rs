//! What a value being read inherits: a byte order, and whether it is traced.

use crate::wire::{ByteOrder, Order};

/// Tracing is part of the type, so a reader that is not traced is compiled without it.
pub trait Mode: Copy {
    /// Whether the reader's recorder is told of each step.
    const IS_TRACED: bool;

    /// The byte order in force.
    fn order(self) -> Order;
    /// The same mode, in another byte order.
    #[must_use]
    fn with_order(self, order: ByteOrder) -> Self;
    /// The constant, where the type has no name.
    #[inline(always)]
    fn is_traced(self) -> bool {
        Self::IS_TRACED
    }
}

impl Mode for Order {
    const IS_TRACED: bool = false;

    #[inline(always)]
    fn order(self) -> Order {
        self
    }

    #[inline(always)]
    fn with_order(self, order: ByteOrder) -> Self {
        Some(order)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Traced(pub Order);

impl Mode for Traced {
    const IS_TRACED: bool = true;

    #[inline]
    fn order(self) -> Order {
        self.0
    }

    #[inline]
    fn with_order(self, order: ByteOrder) -> Self {
        Self(Some(order))
    }
}
