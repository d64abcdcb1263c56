//! The types that a length rule can fill.

use crate::wire::basics::arithmetic::{expect, widen};
use crate::wire::{Error, Result, Segment};
use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
use alloc::{borrow::Cow, boxed::Box, rc::Rc, vec::Vec};

/// A type that holds the elements of a list, and so can take `count`, `prefix`, `each` and the other length rules.
///
/// Arrays, boxed and shared slices, and the standard collections have it. A map or a set refuses a repeated key, and is
/// written in the order of its keys.
///
/// ```
/// use byteloom::{Collection, Result, Schema};
///
/// struct Stack(Vec<u8>);
///
/// impl Collection for Stack {
///     type Element = u8;
///
///     fn from_elements(elements: Vec<u8>) -> Result<Self> {
///         Ok(Self(elements))
///     }
///
///     fn elements(&self) -> impl AsRef<[u8]> {
///         &self.0
///     }
/// }
///
/// #[derive(Schema)]
/// struct Frame(#[schema(prefix = u8)] Stack);
///
/// assert_eq!(Frame::from_bytes(&[2, 7, 8])?.0.0, [7, 8]);
/// # Ok::<(), byteloom::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a collection",
    note = "use a `Vec`, or implement `byteloom::Collection`"
)]
pub trait Collection: Sized {
    /// What lies on the wire, one after another.
    type Element;

    /// The collection of `elements`.
    ///
    /// # Errors
    /// If it cannot hold them all.
    fn from_elements(elements: Vec<Self::Element>) -> Result<Self>;

    /// Its elements, as they are or as copies, in the order in which they are written.
    fn elements(&self) -> impl AsRef<[Self::Element]>;

    /// Whether the elements are known to outlive `elements`, so that places in them keep their addresses.
    #[doc(hidden)]
    const __LENDS: bool = false;
}

macro_rules! slices {
    ($([$($generic:tt)*] $type:ty;)*) => {$(
        impl<$($generic)*> Collection for $type {
            type Element = T;
            const __LENDS: bool = true;

            #[inline(always)]
            fn from_elements(elements: Vec<T>) -> Result<Self> {
                Ok(elements.into())
            }

            #[inline(always)]
            fn elements(&self) -> impl AsRef<[T]> {
                &**self
            }
        }
    )*};
}

slices! {
    [T] Vec<T>;
    [T] Box<[T]>;
    [T] Rc<[T]>;
    [T: Clone] Cow<'_, [T]>;
}
#[cfg(target_has_atomic = "ptr")]
slices! { [T] alloc::sync::Arc<[T]>; }

impl<T, const N: usize> Collection for [T; N] {
    type Element = T;
    const __LENDS: bool = true;

    fn from_elements(elements: Vec<T>) -> Result<Self> {
        expect(widen(&N), widen(&elements.len()))?;
        Ok(elements.try_into().unwrap_or_else(|_| unreachable!("it has N elements")))
    }

    fn elements(&self) -> impl AsRef<[T]> {
        self
    }
}

impl<T: Clone> Collection for VecDeque<T> {
    type Element = T;

    fn from_elements(elements: Vec<T>) -> Result<Self> {
        Ok(elements.into())
    }

    fn elements(&self) -> impl AsRef<[T]> {
        self.iter().cloned().collect::<Vec<_>>()
    }
}

/// Collects `elements` with `insert`, which says whether the key is new.
fn distinct<C: Default, T>(elements: Vec<T>, insert: impl Fn(&mut C, T) -> bool) -> Result<C> {
    let mut collection = C::default();
    match elements.into_iter().position(|element| !insert(&mut collection, element)) {
        Some(index) => Err(Error::invalid("an earlier element has the same key").inside(Segment::Index(index))),
        None => Ok(collection),
    }
}

macro_rules! keyed {
    ([$($generic:tt)*] $map:ty, $set:ty) => {
        impl<V: Clone, $($generic)*> Collection for $map {
            type Element = (K, V);

            fn from_elements(elements: Vec<(K, V)>) -> Result<Self> {
                distinct(elements, |map: &mut Self, (key, value)| map.insert(key, value).is_none())
            }

            fn elements(&self) -> impl AsRef<[(K, V)]> {
                let mut elements: Vec<_> = self.iter().map(|(key, value)| (key.clone(), value.clone())).collect();
                elements.sort_unstable_by(|a, b| a.0.cmp(&b.0));
                elements
            }
        }

        impl<$($generic)*> Collection for $set {
            type Element = K;

            fn from_elements(elements: Vec<K>) -> Result<Self> {
                distinct(elements, Self::insert)
            }

            fn elements(&self) -> impl AsRef<[K]> {
                let mut elements: Vec<_> = self.iter().cloned().collect();
                elements.sort_unstable();
                elements
            }
        }
    };
}

keyed!([K: Clone + Ord] BTreeMap<K, V>, BTreeSet<K>);
#[cfg(feature = "std")]
keyed!(
    [K: Clone + Ord + core::hash::Hash, S: core::hash::BuildHasher + Default]
    std::collections::HashMap<K, V, S>, std::collections::HashSet<K, S>
);
