use core::fmt::{self, Display, Formatter};

use super::escape::{Hex, HtmlText};
use super::page_data::PageData;
use crate::trace::Trace;

const SCRIPT: &str = concat!(
    include_str!("page/model.js"),
    include_str!("page/selection.js"),
    include_str!("page/bytes.js"),
    include_str!("page/fields.js"),
    include_str!("page/navigation.js"),
    include_str!("page/start.js"),
);

/// A web page that needs no other file. Pointing at a byte lights its field, and the other way round; the keyboard
/// does the same. It shows each field's doc comment, goes to an offset, finds a field by name and follows an offset.
#[derive(Clone, Copy, Debug)]
pub struct Html<'a> {
    trace: &'a Trace,
    bytes: &'a [u8],
    title: &'a str,
}

impl<'a> Html<'a> {
    /// The page for `trace`, which was made from `bytes`.
    pub fn new(trace: &'a Trace, bytes: &'a [u8]) -> Self {
        Self { trace, bytes, title: &trace.root.name }
    }

    /// Sets the title, which is otherwise the name of the root node.
    #[must_use]
    pub fn with_title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }
}

impl Display for Html<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            include_str!("page/page.html"),
            title = HtmlText(self.title),
            style = include_str!("page/page.css"),
            fields = PageData(self.trace),
            bytes = Hex(self.bytes),
            script = SCRIPT,
        )
    }
}
