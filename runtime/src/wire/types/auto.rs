//! The marker for a computed field.

use crate::wire::fields::computed::{Computed, Memo};

pub use definition::Auto;
// The glob brings the variant into the value namespace only, so that `Auto` is both the type and its one value.
#[doc(hidden)]
pub use definition::Auto::*;

mod definition {
    use core::{convert::Infallible, marker::PhantomData};

    /// Marks where a computed `T` lies on the wire: a count, a size, an offset, a tag or a checksum.
    ///
    /// It holds nothing, so it cannot go stale. Its one value is also spelt `Auto`.
    ///
    /// ```
    /// use byteloom::{Auto, Schema};
    ///
    /// #[derive(Schema)]
    /// struct Bytes {
    ///     #[schema(count_of = data)]
    ///     count: Auto<u8>,
    ///     data: Vec<u8>,
    /// }
    ///
    /// assert_eq!(Bytes { count: Auto, data: vec![7, 8] }.to_bytes()?, [2, 7, 8]);
    /// # Ok::<(), byteloom::Error>(())
    /// ```
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    pub enum Auto<T> {
        /// The one value.
        #[default]
        Auto,
        #[doc(hidden)]
        __Never(Infallible, PhantomData<fn() -> T>),
    }
}

impl<T> Computed for Auto<T> {
    type Wire = T;
    const IS_KEPT: bool = false;

    #[inline(always)]
    fn remember(_: Memo<T>) -> Self {
        Auto
    }

    #[inline(always)]
    fn memo(&self) -> Option<&Memo<T>> {
        None
    }
}

#[cfg(feature = "serde")]
impl<T> serde::Serialize for Auto<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
}

#[cfg(feature = "serde")]
impl<'de, T> serde::Deserialize<'de> for Auto<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <()>::deserialize(deserializer).map(|()| Auto)
    }
}
