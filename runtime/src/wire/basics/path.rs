//! The way from a root value to one of its fields.

use alloc::vec::Vec;
use core::fmt;

/// One step of a [`Path`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Segment {
    /// A field or an enum variant.
    Field(&'static str),
    /// An element of a list or array.
    Index(usize),
}

impl fmt::Display for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field(name) => f.write_str(name),
            Self::Index(index) => write!(f, "[{index}]"),
        }
    }
}

/// The way from a root value to a field, shown as `records[2].width`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Path {
    /// Innermost first, since a path grows while an error unwinds.
    reversed: Vec<Segment>,
}

impl Path {
    /// The steps, outermost first.
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = Segment> + ExactSizeIterator {
        self.reversed.iter().rev().copied()
    }

    pub(crate) fn prepend(&mut self, segment: Segment) {
        self.reversed.push(segment);
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, segment) in self.segments().enumerate() {
            let dot = if position > 0 && matches!(segment, Segment::Field(_)) { "." } else { "" };
            write!(f, "{dot}{segment}")?;
        }
        Ok(())
    }
}

/// A [`Segment`] in a form that is passed in registers, so that a step that succeeds stores nothing.
pub(crate) trait Step: Copy {
    fn segment(self) -> Segment;
}

impl Step for &'static str {
    #[inline]
    fn segment(self) -> Segment {
        Segment::Field(self)
    }
}

impl Step for usize {
    #[inline]
    fn segment(self) -> Segment {
        Segment::Index(self)
    }
}
