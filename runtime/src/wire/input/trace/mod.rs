//! Which field each byte belongs to. [`ReadOptions::trace`](crate::ReadOptions::trace) makes a [`Trace`].

mod gaps;
pub(crate) mod notes;
mod recorder;

pub(crate) use recorder::{Progress, Recorder};

use crate::wire::Error;
use crate::wire::basics::error_kind::Hex;
use alloc::{boxed::Box, string::String, vec::Vec};
use core::{fmt, ops::Range};

/// The fields that were read from an input, whole or up to an error.
///
/// If the error is a size that passes the end of the input, the fields inside that size follow, as far as they go.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trace {
    /// Spans the whole input. Its leaves cover every byte.
    pub root: Node,
    /// What stopped the reading.
    pub error: Option<Error>,
    /// The wrong numbers that reading went past.
    pub warnings: Vec<Error>,
}

/// A field, an element or a variant, with its bytes.
///
/// The target of an offset may lie outside its parent. Bit fields and shared targets overlap.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// A field's name, `[7]` for an element, or one of `(magic)`, `(tag)`, `(count)`, `(value)`, `(terminator)`, `(padding)` and
    /// [`(gap)`](Self::GAP).
    pub name: String,
    /// The first byte, from the start of the input.
    pub offset: usize,
    /// How many bytes.
    pub size: usize,
    /// The value of a leaf. An empty list, an absent option and a field that failed have none.
    pub value: Option<Value>,
    /// The parts, in the order read.
    pub children: Vec<Node>,
    /// The doc comment of a field. It is empty if there is none.
    pub description: &'static str,
    /// Where an offset leads.
    pub pointer: Option<usize>,
    /// In a bit stream, the bits that it takes if they are not whole bytes, counted from the start of its first byte.
    pub bits: Option<Range<usize>>,
    /// What a `transform` found in these bytes.
    pub unpacked: Option<Box<Unpacked>>,
}

/// The content of a field with a `transform`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Unpacked {
    /// The bytes that the transform gave.
    pub bytes: Vec<u8>,
    /// Their fields, whose offsets count from the start of these bytes.
    pub root: Node,
}

impl Node {
    /// The name of a leaf whose bytes no field claims.
    pub const GAP: &'static str = "(gap)";
}

/// The value of a leaf.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A whole number.
    Integer(i128),
    /// A floating-point number.
    Float(f64),
    /// A truth value.
    Bool(bool),
    /// Text, as the input has it. `Display` quotes and escapes it.
    Text(String),
    /// Raw bytes. `Display` shows the first 16.
    Bytes(Vec<u8>),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            Self::Float(number) => write!(f, "{number:?}"),
            Self::Bool(truth) => truth.fmt(f),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Bytes(bytes) if bytes.len() > 16 => write!(f, "{} ...", Hex(&bytes[..16])),
            Self::Bytes(bytes) => Hex(bytes).fmt(f),
        }
    }
}
