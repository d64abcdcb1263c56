//! An error with its place.

use super::path::Step;
use super::{ErrorKind, Limit, Path, Segment};
use alloc::{boxed::Box, string::ToString};
use core::fmt;

/// The result of reading or writing.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why reading or writing failed, and where.
///
/// It shows as one line: `Sheet.widths[7] at 0x15: needs 1 byte, 0 left`.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    root: &'static str,
    path: Path,
    offset: Option<usize>,
    bit: Option<u8>,
    unpacked_offset: Option<usize>,
    kind: ErrorKind,
}

impl Error {
    /// An error for a hand-written codec to return. The path and offset are added as it passes through the schema.
    #[cold]
    pub fn invalid(message: impl fmt::Display) -> Self {
        ErrorKind::Invalid { message: message.to_string() }.into()
    }

    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// The field at fault. It is empty when that is the root value itself.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// Where the fault lies, in bytes from the start of the input. An error in writing has none.
    pub fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    /// In a bit stream, how many bits of the byte at [`offset`](Self::offset) come before the fault.
    pub fn bit(&self) -> Option<u8> {
        self.0.bit
    }

    /// Where the fault lies in the bytes that a transform unpacked. [`offset`](Self::offset) is then that of the packed
    /// bytes.
    pub fn unpacked_offset(&self) -> Option<usize> {
        self.0.unpacked_offset
    }

    /// Whether reading must stop here, rather than take the bytes for something else.
    pub(crate) fn is_fatal(&self) -> bool {
        matches!(self.kind(), ErrorKind::Limit(limit) if *limit != Limit::Loop)
            || *self.kind() == ErrorKind::NoByteOrder
    }

    #[cold]
    pub(crate) fn at_bit(mut self, offset: usize, bit: u8) -> Self {
        if self.0.offset.is_none() {
            self.0.bit = Some(bit);
        }
        self.at(offset)
    }

    /// Moves an error out of unpacked bytes, to the packed ones at `offset`.
    #[cold]
    pub(crate) fn packed_at(mut self, offset: usize) -> Self {
        let inner = self.0.offset.replace(offset);
        self.0.unpacked_offset = self.0.unpacked_offset.or(inner).or(Some(0));
        self
    }

    /// Bytes that would not read back as the value that gave them.
    #[cold]
    pub(crate) fn ambiguous(reason: &'static str) -> Self {
        ErrorKind::Ambiguous { reason }.into()
    }

    /// Another fault in the same place.
    #[cold]
    pub(crate) fn with_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// The innermost offset is the most exact, so the first one given stays.
    #[cold]
    pub(crate) fn at(mut self, offset: usize) -> Self {
        self.0.offset.get_or_insert(offset);
        self
    }

    #[cold]
    pub(crate) fn inside(mut self, segment: Segment) -> Self {
        self.0.path.prepend(segment);
        self
    }

    /// [`inside`](Self::inside) and, on reading, [`at`](Self::at), out of the way of the path that succeeds.
    #[cold]
    #[inline(never)]
    pub(crate) fn leaving(mut self, step: impl Step, offset: Option<usize>) -> Self {
        self.0.offset = self.0.offset.or(offset);
        self.inside(step.segment())
    }

    /// Puts the root and the path of `outer` before its own path.
    #[cold]
    pub(crate) fn beneath(self, outer: &Self) -> Self {
        outer.path().segments().rev().fold(self, Self::inside).rooted(outer.0.root)
    }

    #[cold]
    pub(crate) fn rooted(mut self, root: &'static str) -> Self {
        self.0.root = root;
        self
    }
}

impl From<ErrorKind> for Error {
    #[cold]
    #[inline(never)]
    fn from(kind: ErrorKind) -> Self {
        Self(Box::new(Details {
            root: "",
            path: Path::default(),
            offset: None,
            bit: None,
            unpacked_offset: None,
            kind,
        }))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { root, path, offset, bit, unpacked_offset, kind } = &*self.0;
        let first = path.segments().next();
        let dot = if !root.is_empty() && matches!(first, Some(Segment::Field(_))) { "." } else { "" };
        write!(f, "{root}{dot}{path}")?;
        let is_named = !root.is_empty() || first.is_some();
        if let Some(offset) = offset {
            write!(f, "{}at {offset:#x}", if is_named { " " } else { "" })?;
        }
        if let Some(inner) = unpacked_offset {
            write!(f, ", unpacked {inner:#x}")?;
        }
        if let Some(bit) = bit {
            write!(f, " bit {bit}")?;
        }
        write!(f, "{}{kind}", if is_named || offset.is_some() { ": " } else { "" })
    }
}

/// The same line as `Display`, since `unwrap` and `main` show this form to people.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({self})")
    }
}

impl core::error::Error for Error {}
