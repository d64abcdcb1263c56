//! Errors, limits, numbers and byte order.

pub mod arithmetic;
pub mod bit_order;
pub mod by_value;
pub(crate) mod digest;
mod error;
pub(crate) mod error_kind;
pub(crate) mod limits;
pub mod names;
pub(crate) mod nesting;
pub mod number;
pub(crate) mod order;
pub(crate) mod path;
pub mod slot;
pub mod varint;

pub use error::{Error, Result};
pub use error_kind::ErrorKind;
pub use limits::{Allowance, Limit, Limits, Usage};
pub use number::Number;
pub use order::{ByteOrder, Order};
pub use path::{Path, Segment};

#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) use alloc::rc::Rc as Counted;
#[cfg(target_has_atomic = "ptr")]
pub(crate) use alloc::sync::Arc as Counted;

/// Makes all values of a type equal, since it holds only layout, which is no part of a value.
macro_rules! always_equal {
    ([$($generic:tt)*] $type:ty) => {
        impl<$($generic)*> PartialEq for $type {
            fn eq(&self, _: &Self) -> bool {
                true
            }
        }

        impl<$($generic)*> Eq for $type {}

        impl<$($generic)*> PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl<$($generic)*> Ord for $type {
            fn cmp(&self, _: &Self) -> core::cmp::Ordering {
                core::cmp::Ordering::Equal
            }
        }

        impl<$($generic)*> core::hash::Hash for $type {
            fn hash<H: core::hash::Hasher>(&self, _: &mut H) {}
        }
    };
}
pub(crate) use always_equal;
