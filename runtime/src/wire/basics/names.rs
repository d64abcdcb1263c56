//! Which region a name means. The reader and the writer share this, so they cannot disagree.

use super::{Error, Result};
use alloc::vec::Vec;

/// The regions of the structs that are open, each with what one side knows of it.
pub(crate) struct OpenRegions<R> {
    open: Vec<Named<R>>,
    /// The nearest whose own field is still to come. Inside a target, that is the target's own.
    pub ahead: Option<usize>,
}

struct Named<R> {
    name: &'static str,
    outer: Option<usize>,
    region: R,
}

impl<R> Default for OpenRegions<R> {
    fn default() -> Self {
        Self { open: Vec::new(), ahead: None }
    }
}

impl<R> OpenRegions<R> {
    #[inline(always)]
    pub fn of_one(name: &'static str, region: R) -> Self {
        Self { open: alloc::vec![Named { name, outer: None, region }], ahead: Some(0) }
    }

    /// A struct's last region is declared first.
    #[inline]
    pub fn declare(&mut self, name: &'static str, region: R) {
        if self.open.capacity() == 0 {
            // This is faster than letting the list grow.
            *self = Self::of_one(name, region);
            return;
        }
        let outer = self.ahead.replace(self.open.len());
        self.open.push(Named { name, outer, region });
    }

    /// Goes past the field of the nearest region.
    pub fn pass(&mut self) -> Option<&mut R> {
        let passed = &mut self.open[self.ahead?];
        self.ahead = passed.outer;
        Some(&mut passed.region)
    }

    pub fn close(&mut self) -> Option<R> {
        self.open.pop().map(|named| named.region)
    }

    /// The nearest that is still to come, or else the nearest of all.
    #[inline(always)]
    pub fn find(&self, name: &'static str) -> Result<usize> {
        match self.ahead {
            Some(index) if self.open[index].name == name => Ok(index),
            _ => self.search(name),
        }
    }

    #[inline(never)]
    fn search(&self, name: &'static str) -> Result<usize> {
        let is_named = |&index: &usize| self.open[index].name == name;
        match core::iter::successors(self.ahead, |&index| self.open[index].outer).find(is_named) {
            Some(index) => Ok(index),
            None => (0..self.open.len()).rfind(is_named).ok_or_else(|| no_such_region(name)),
        }
    }

    /// The nearest that is still to come, if it has this name.
    #[inline(always)]
    pub fn nearest(&mut self, name: &'static str) -> Option<&mut R> {
        self.open.get_mut(self.ahead?).filter(|named| named.name == name).map(|named| &mut named.region)
    }

    /// The one that [`find`](Self::find) tries first.
    #[inline(always)]
    pub fn innermost(&self) -> Option<(&'static str, &R)> {
        let named = self.ahead.map_or(self.open.last(), |index| self.open.get(index))?;
        Some((named.name, &named.region))
    }

    pub fn len(&self) -> usize {
        self.open.len()
    }

    /// The same regions, as `convert` describes them.
    pub fn map<S>(&self, convert: impl Fn(&R) -> S) -> OpenRegions<S> {
        let convert = |named: &Named<R>| Named { name: named.name, outer: named.outer, region: convert(&named.region) };
        OpenRegions { open: self.open.iter().map(convert).collect(), ahead: self.ahead }
    }

    pub fn truncate(&mut self, len: usize) {
        self.open.truncate(len);
    }

    #[inline]
    pub fn get(&mut self, index: usize) -> &mut R {
        &mut self.open[index].region
    }

    pub fn all(&mut self) -> impl Iterator<Item = &mut R> {
        self.open.iter_mut().map(|named| &mut named.region)
    }
}

#[cold]
fn no_such_region(name: &str) -> Error {
    Error::invalid(format_args!("no struct around it has a `region` field named `{name}`"))
}

#[cold]
pub(crate) fn unknown_start() -> Error {
    Error::invalid("a reader cannot know yet where its region starts; give the region an offset, or the table a size")
}

#[cold]
pub(crate) fn unknown_end() -> Error {
    Error::invalid("its region comes before it, and so needs a size")
}

/// What the offset or the alignment of a target in a region counts from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Base<P> {
    /// A position.
    At(P),
    /// The start of the region.
    Region,
    /// The start of the struct that has the region.
    Owner,
}
