//! Regions: where the targets of offsets go when they do not lie at their own field's place.

use crate::wire::basics::arithmetic::narrow;
use crate::wire::basics::{Counted, always_equal};
use crate::wire::codec::{Codec, Decode, Encode, Facts, carries_nothing};
use crate::wire::input::regions::RegionIndex;
use crate::wire::layout::Arrangement;
use crate::wire::layout::kept::KeptLayout;
use crate::wire::{Mark, Mode, Order, Reader, Result, Writer};

/// The type of a `region` field whose targets are laid out afresh on each write.
///
/// They go in the order of their fields, each followed by the targets of its own offsets. Gaps are dropped, and
/// targets that shared bytes get a copy each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Region;

/// The type of a `region` field that keeps its gaps, the order of its targets, and which of them share their bytes.
///
/// An unedited value rewrites byte for byte, and an edit moves only what it must. A target is known by its content, or
/// else by its neighbours, so entries can be inserted, removed and swapped. Layout is no part of a value, so any two
/// compare equal. The default has nothing to keep, and acts as a [`Region`].
#[derive(Clone, Debug, Default)]
pub struct KeptRegion(Option<Counted<KeptLayout>>);

always_equal!([] KeptRegion);

#[cfg(feature = "serde")]
impl serde::Serialize for KeptRegion {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.as_deref().serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for KeptRegion {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Option::<KeptLayout>::deserialize(deserializer)? {
            Some(layout) if !layout.is_sound() => Err(serde::de::Error::custom("a target lies outside its region")),
            layout => Ok(Self(layout.map(Counted::new))),
        }
    }
}

/// [`Region`] or [`KeptRegion`].
#[diagnostic::on_unimplemented(message = "a `region` field is a `Region` or a `KeptRegion`, not `{Self}`")]
pub trait RegionKind: Default {
    /// Which.
    const KEPT: bool;
    /// The field that holds `kept`, if it holds anything.
    fn keep(kept: KeptRegion) -> Self;
    /// What it holds.
    fn kept(&self) -> KeptRegion;
}

impl RegionKind for Region {
    const KEPT: bool = false;

    #[inline]
    fn keep(_: KeptRegion) -> Self {
        Self
    }

    #[inline]
    fn kept(&self) -> KeptRegion {
        KeptRegion(None)
    }
}

impl RegionKind for KeptRegion {
    const KEPT: bool = true;

    #[inline]
    fn keep(kept: Self) -> Self {
        kept
    }

    #[inline]
    fn kept(&self) -> Self {
        self.clone()
    }
}

/// Opens the region `name` of the struct that began at `owner`.
#[inline]
pub fn declare_read_region<T: RegionKind>(
    reader: &mut Reader<'_>,
    name: &'static str,
    owner: usize,
    is_sized: bool,
) -> RegionIndex {
    reader.declare_region(name, owner, T::KEPT, is_sized)
}

/// Closes the last region declared, once no more targets can come.
#[inline]
pub fn close_read_region<T: RegionKind>(reader: &mut Reader<'_>) -> Result<T> {
    reader.close_region().map(|layout| T::keep(KeptRegion(layout.map(Counted::new))))
}

/// Opens the region `name` of the struct that began at `owner`.
#[inline]
pub fn declare_written_region(
    writer: &mut Writer,
    name: &'static str,
    owner: Mark,
    region: &impl RegionKind,
    arrangement: Arrangement,
) -> RegionIndex {
    writer.declare_region(name, owner, region.kept().0, arrangement)
}

/// The codec of a `region` field.
#[derive(Clone, Copy, Debug)]
pub struct RegionCodec {
    /// Which region.
    pub index: RegionIndex,
    /// Whether it has a size of its own. Otherwise it ends with its last target.
    pub is_sized: bool,
    /// The size that it must have.
    pub size: Option<i128>,
}

impl<T: RegionKind> Codec<'_, T> for RegionCodec {
    const FACTS: Facts = Facts::NONE;
    carries_nothing!(T);
}

impl<'de, T: RegionKind> Decode<'de, T> for RegionCodec {
    fn read(&self, reader: &mut Reader<'de>, _: impl Mode) -> Result<T> {
        reader.take_region(self.index, self.is_sized).map(|()| T::default())
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>) -> Option<usize> {
        None
    }
}

impl<T: RegionKind> Encode<'_, T> for RegionCodec {
    fn write(&self, _: &T, writer: &mut Writer, _: Order) -> Result<()> {
        self.size.map(narrow).transpose().map(|size| writer.put_region(self.index, self.is_sized, size))
    }
}
