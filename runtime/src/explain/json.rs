use core::fmt::{self, Display, Formatter};

use super::escape::{Hex, JsonString};
use crate::Error;
use crate::trace::{Node, Trace, Value};

/// A trace as one line of JSON.
///
/// A node is `{"name", "offset", "size"}` with either `"value"` or `"children"`. A value is a number, a boolean, a
/// string (raw bytes in hexadecimal, and the floats that JSON lacks by name), or `null` if the field has none. An offset
/// also has `"pointer"`, the place of its target. Packed content has `"unpacked"`, a node whose offsets count in the
/// unpacked bytes. The root may also have an `"error"` and a list of `"warnings"`, each `{"message", "offset"}`.
#[derive(Clone, Copy, Debug)]
pub struct Json<'a> {
    trace: &'a Trace,
}

impl<'a> Json<'a> {
    /// The JSON of `trace`.
    pub fn new(trace: &'a Trace) -> Self {
        Self { trace }
    }

    fn problem(&self, f: &mut Formatter<'_>, problem: &Error) -> fmt::Result {
        let offset = problem.offset().unwrap_or(self.trace.root.size);
        write!(f, "\"message\":{},\"offset\":{offset}", JsonString(problem))
    }
}

impl Display for Json<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("{")?;
        members(f, &self.trace.root)?;
        if let Some(error) = &self.trace.error {
            f.write_str(",\"error\":{")?;
            self.problem(f, error)?;
            f.write_str("}")?;
        }
        if !self.trace.warnings.is_empty() {
            f.write_str(",\"warnings\":")?;
            objects(f, &self.trace.warnings, |f, warning| self.problem(f, warning))?;
        }
        f.write_str("}")
    }
}

fn members(f: &mut Formatter<'_>, node: &Node) -> fmt::Result {
    write!(f, "\"name\":{},\"offset\":{},\"size\":{}", JsonString(&node.name), node.offset, node.size)?;
    if let Some(pointer) = node.pointer {
        write!(f, ",\"pointer\":{pointer}")?;
    }
    if let Some(unpacked) = &node.unpacked {
        f.write_str(",\"unpacked\":{")?;
        members(f, &unpacked.root)?;
        f.write_str("}")?;
    }
    if node.children.is_empty() {
        f.write_str(",\"value\":")?;
        return value(f, node.value.as_ref());
    }
    f.write_str(",\"children\":")?;
    objects(f, &node.children, members)
}

fn value(f: &mut Formatter<'_>, value: Option<&Value>) -> fmt::Result {
    match value {
        None => f.write_str("null"),
        Some(Value::Text(text)) => JsonString(text).fmt(f),
        Some(Value::Bytes(bytes)) => write!(f, "\"{}\"", Hex(bytes)),
        Some(Value::Float(number)) if !number.is_finite() => JsonString(number).fmt(f),
        Some(plain) => write!(f, "{plain}"),
    }
}

/// A list with an object for each item.
pub(super) fn objects<T>(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    mut members: impl FnMut(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    f.write_str("[")?;
    for (index, item) in items.into_iter().enumerate() {
        f.write_str(if index == 0 { "{" } else { ",{" })?;
        members(f, item)?;
        f.write_str("}")?;
    }
    f.write_str("]")
}
