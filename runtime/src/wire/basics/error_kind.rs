//! What can go wrong.

use super::Limit;
use alloc::{string::String, vec::Vec};
use core::fmt::{self, Write as _};

/// What went wrong in an [`Error`](crate::Error).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input, or the sized range around the field, ends too soon.
    #[non_exhaustive]
    Truncated {
        /// The bytes that the field takes.
        needed: usize,
        /// The bytes that were left.
        available: usize,
        /// Whether it is a sized range that ends, with more input after it.
        input_goes_on: bool,
    },
    /// The input, or a sized range, goes on after its last field.
    #[non_exhaustive]
    Unread {
        /// The bytes left over.
        count: usize,
    },
    /// Magic bytes or checked padding differ from the schema's.
    #[non_exhaustive]
    Magic {
        /// The schema's bytes.
        expected: Vec<u8>,
        /// The input's bytes.
        found: Vec<u8>,
    },
    /// An `assert` does not hold.
    #[non_exhaustive]
    Assertion {
        /// The assertion's message, or else its source text.
        message: &'static str,
    },
    /// A checksum is wrong. [`ReadOptions::lenient`](crate::ReadOptions::lenient) makes this a warning.
    #[non_exhaustive]
    Checksum {
        /// The value in the input.
        stored: u64,
        /// The value of the bytes that it covers.
        computed: u64,
    },
    /// A count, size or computed number differs from what the rest of the value calls for.
    #[non_exhaustive]
    Mismatch {
        /// What the schema calls for.
        expected: i128,
        /// What is there.
        found: i128,
    },
    /// A number does not fit where it must go.
    #[non_exhaustive]
    OutOfRange {
        /// The number.
        value: i128,
        /// The least that fits.
        min: i128,
        /// The greatest that fits.
        max: i128,
    },
    /// An expression overflowed or divided by zero, or a number is no multiple of its unit.
    #[non_exhaustive]
    Arithmetic {
        /// Which of these.
        reason: &'static str,
    },
    /// An offset points outside the bytes that may hold its target.
    #[non_exhaustive]
    Offset {
        /// Where it points, from the start of the input.
        target: i128,
        /// Where those bytes end.
        end: usize,
    },
    /// No variant of an enum has this tag, magic or condition.
    #[non_exhaustive]
    NoVariant {
        /// The tag or the leading bytes, as text. It is empty for a choice by condition.
        found: String,
    },
    /// A message of a stream takes, or claims to take, more than [`Limits::message_size`](crate::Limits::message_size).
    #[non_exhaustive]
    TooLong {
        /// The least that it takes, in bytes.
        size: usize,
        /// The limit.
        max: usize,
    },
    /// A limit was reached.
    Limit(Limit),
    /// A number of several bytes has no byte order, from its own type or any around it.
    NoByteOrder,
    /// The value contradicts itself: its bytes would read back as another value.
    #[non_exhaustive]
    Ambiguous {
        /// The contradiction.
        reason: &'static str,
    },
    /// Text, a conversion or a hand-written codec refused the value.
    #[non_exhaustive]
    Invalid {
        /// Its reason.
        message: String,
    },
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Truncated { needed, available, input_goes_on } => {
                let place = if *input_goes_on { " within the size around it" } else { "" };
                write!(f, "needs {}, {available} left{place}", ByteCount(*needed))
            }
            Self::Unread { count } => write!(f, "{} left over", ByteCount(*count)),
            Self::Magic { expected, found } => write!(f, "expected {}, found {}", Hex(expected), Hex(found)),
            Self::Assertion { message } => write!(f, "assertion failed: {}", OneLine(message)),
            Self::Checksum { stored, computed } => {
                write!(f, "wrong checksum: stored {stored:#x}, computed {computed:#x}")
            }
            Self::Mismatch { expected, found } => write!(f, "expected {expected}, found {found}"),
            Self::OutOfRange { value, min, .. } if value < min => write!(f, "{value} is below the least value, {min}"),
            Self::OutOfRange { value, max, .. } => write!(f, "{value} is above the greatest value, {max}"),
            Self::Arithmetic { reason } | Self::Ambiguous { reason } => f.write_str(reason),
            Self::Offset { target, .. } if *target < 0 => f.write_str("the offset points before the start"),
            Self::Offset { target, end } => write!(f, "the offset leads to {target:#x}, past the end at {end:#x}"),
            Self::NoVariant { found } if found.is_empty() => f.write_str("no variant applies"),
            Self::NoVariant { found } => write!(f, "no variant for {}", OneLine(found)),
            Self::TooLong { size, max } => {
                write!(f, "the message takes at least {}, and the limit is {max}", ByteCount(*size))
            }
            Self::Limit(Limit::Loop) => f.write_str("the offsets form a loop"),
            Self::Limit(limit) => write!(f, "the {limit} limit was reached"),
            Self::NoByteOrder => f.write_str("no byte order; give this type or one around it `big` or `little`"),
            Self::Invalid { message } => OneLine(message).fmt(f),
        }
    }
}

struct ByteCount(usize);

impl fmt::Display for ByteCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} byte{}", self.0, if self.0 == 1 { "" } else { "s" })
    }
}

pub(crate) struct Hex<'a>(pub &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .enumerate()
            .try_for_each(|(index, byte)| write!(f, "{}{byte:02X}", if index > 0 { " " } else { "" }))
    }
}

/// A message may quote the input, which must not break the line or steer a terminal.
struct OneLine<'a>(&'a str);

impl fmt::Display for OneLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '\n' => f.write_char(' '),
            '"' | '\'' | '\\' => f.write_char(character),
            _ => write!(f, "{}", character.escape_debug()),
        })
    }
}
