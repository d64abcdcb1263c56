//! A lazy field is serialised as its value, which is read for that.

use super::unread::Parts;
use super::{Lazy, LazyTable};
use crate::wire::Schema;
use alloc::vec::Vec;
use serde::ser::{Error, SerializeSeq};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

impl<'a, T: Schema<'a, Params = P>, P: Clone> Parts<'_, 'a, T, P> {
    /// Refuses offsets that lead in a circle, which would have no end.
    fn expect_bounded<E: Error>(&self) -> Result<(), E> {
        if let Self::Unread(unread) = self { unread.check_bounds::<T>().map_err(E::custom) } else { Ok(()) }
    }

    fn with<R, E: Error>(&self, index: usize, act: impl FnOnce(&T) -> Result<R, E>) -> Result<R, E> {
        match self {
            Self::Unread(unread) => act(&unread.get(index).map_err(E::custom)?),
            Self::Values(values) => act(&values[index]),
        }
    }
}

impl<'a, T: Schema<'a, Params = P> + Serialize, P: Clone> Serialize for Lazy<'a, T, P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.parts().expect_bounded()?;
        self.parts().with(0, |value| value.serialize(serializer))
    }
}

impl<'a, T: Schema<'a, Params = P> + Serialize, P: Clone> Serialize for LazyTable<'a, T, P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.parts().expect_bounded()?;
        let mut list = serializer.serialize_seq(Some(self.len()))?;
        (0..self.len()).try_for_each(|index| self.parts().with(index, |value| list.serialize_element(value)))?;
        list.end()
    }
}

impl<'de, T: Deserialize<'de>, P> Deserialize<'de> for Lazy<'_, T, P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(Self::new)
    }
}

impl<'de, T: Deserialize<'de>, P> Deserialize<'de> for LazyTable<'_, T, P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::from)
    }
}
