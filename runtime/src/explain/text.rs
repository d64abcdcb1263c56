use alloc::{collections::BTreeMap, vec::Vec};
use core::fmt::{self, Display, Formatter, Write};
use core::{mem, ops::Range};

use super::Printable;
use super::field::Field;
use crate::Error;
use crate::trace::{Node, Trace, Value};

const ROW_BYTES: usize = 8;
/// The width of the hexadecimal and ASCII columns together.
const BYTES_WIDTH: usize = 4 * ROW_BYTES + 1;
/// Indentation stops growing here, so that a deep tree costs no more a line than a flat one.
const MAX_INDENT: usize = 32;

const FIELD_FOLD: Fold = Fold { above: 4, head: 2, tail: 1 };
const TABLE_FOLD: Fold = Fold { above: 12, head: 3, tail: 1 };

/// A hex view beside the tree of fields, for a terminal.
///
/// ```text
/// 00000000                                     Label
/// 00000000  00 07                    ..          id = 7
/// 00000002  53 77 69 73 73 00        Swiss.      name = "Swiss"
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    trace: &'a Trace,
    bytes: &'a [u8],
    color: bool,
    folding: bool,
}

impl<'a> Text<'a> {
    /// The view of `trace`, which was made from `bytes`: folded, and without colour.
    pub fn new(trace: &'a Trace, bytes: &'a [u8]) -> Self {
        Self { trace, bytes, color: false, folding: true }
    }

    /// Whether ANSI colours tie each field to its bytes.
    #[must_use]
    pub fn with_color(self, color: bool) -> Self {
        Self { color, ..self }
    }

    /// Whether the middle of long tables and fields is left out. An element with an error or a warning never is.
    #[must_use]
    pub fn with_folding(self, folding: bool) -> Self {
        Self { folding, ..self }
    }
}

impl Display for Text<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { view: self, bytes: self.bytes, out, problems: BTreeMap::new(), leaves: 0 };
        let warnings = self.trace.warnings.iter().map(|warning| ("warning", warning));
        for (label, error) in warnings.chain(self.trace.error.iter().map(|error| ("error", error))) {
            printer.problems.entry(error.offset().unwrap_or(self.bytes.len())).or_default().push((label, error));
        }
        printer.field(Field::new(&self.trace.root), 0)?;
        printer.problems(0..usize::MAX, 0)
    }
}

/// Of more than `above` items, only the first `head` and the last `tail` are shown.
struct Fold {
    above: usize,
    head: usize,
    tail: usize,
}

/// The parameters of an ANSI "select graphic rendition" sequence.
#[derive(Clone, Copy)]
struct Style(&'static str);

impl Style {
    const PARENT: Self = Self("1");
    const FAINT: Self = Self("2");
    const PROBLEM: Self = Self("1;31");
    const LEAVES: [Self; 4] = [Self("36"), Self("32"), Self("35"), Self("33")];
}

struct Printer<'a, 'f> {
    view: &'a Text<'a>,
    /// The file, or the unpacked content being shown.
    bytes: &'a [u8],
    out: &'a mut Formatter<'f>,
    /// Those not yet shown, by offset.
    problems: BTreeMap<usize, Vec<(&'static str, &'a Error)>>,
    leaves: usize,
}

impl<'a> Printer<'a, '_> {
    fn field(&mut self, field: Field<'a>, depth: usize) -> fmt::Result {
        if field.node.children.is_empty() {
            self.leaf(field, depth)?;
        } else {
            self.branch(field, depth)?;
        }
        let Some(unpacked) = &field.node.unpacked else { return Ok(()) };
        // The problems have offsets in the file, which mean nothing in here.
        let outer = (mem::replace(&mut self.bytes, &unpacked.bytes), mem::take(&mut self.problems));
        self.field(Field::unpacked(&unpacked.root), depth + 1)?;
        (self.bytes, self.problems) = outer;
        Ok(())
    }

    fn branch(&mut self, field: Field<'a>, depth: usize) -> fmt::Result {
        self.columns(field.node.offset, &[], Style::FAINT)?;
        self.label(depth, Style::PARENT, Printable(field.name))?;
        let parts = field.parts();
        let is_table = parts.iter().filter(|part| part.name.starts_with('[')).nth(TABLE_FOLD.above).is_some();
        let middle = if is_table { self.hidden(&TABLE_FOLD, parts.len()) } else { 0..0 };
        let mut skipped = 0;
        for (index, part) in parts.into_iter().enumerate() {
            if middle.contains(&index) && !self.has_problem(part.node) {
                skipped += 1;
                continue;
            }
            if skipped > 0 {
                self.note(depth + 1, Style::FAINT, format_args!("... {skipped} more"))?;
                skipped = 0;
            }
            self.field(part, depth + 1)?;
        }
        Ok(())
    }

    fn leaf(&mut self, Field { name, node, .. }: Field<'_>, depth: usize) -> fmt::Result {
        let style = if node.name == Node::GAP {
            // What follows an error was never read, so the error comes first.
            self.problems(node.offset..node.offset.saturating_add(1), depth)?;
            Style::FAINT
        } else {
            self.leaves += 1;
            Style::LEAVES[self.leaves % Style::LEAVES.len()]
        };
        let bytes = self.bytes.get(node.offset..).unwrap_or_default();
        let bytes = &bytes[..node.size.min(bytes.len())];
        self.columns(node.offset, &bytes[..bytes.len().min(ROW_BYTES)], style)?;
        let name = Printable(name);
        match (&node.value, node.pointer) {
            (None | Some(Value::Bytes(_)), _) => {
                let plural = if node.size == 1 { "" } else { "s" };
                self.label(depth, style, format_args!("{name}: {} byte{plural}", node.size))?;
            }
            (Some(value), Some(target)) => {
                self.label(depth, style, format_args!("{name} = {} -> {target:#X}", Printable(value)))?;
            }
            (Some(value), None) => self.label(depth, style, format_args!("{name} = {}", Printable(value)))?,
        }
        self.later_rows(node.offset, bytes, depth, style)?;
        self.problems(extent(node), depth)
    }

    fn later_rows(&mut self, offset: usize, bytes: &[u8], depth: usize, style: Style) -> fmt::Result {
        let middle = self.hidden(&FIELD_FOLD, bytes.len().div_ceil(ROW_BYTES));
        for (index, row) in bytes.chunks(ROW_BYTES).enumerate().skip(1) {
            if !middle.contains(&index) {
                self.columns(offset + index * ROW_BYTES, row, style)?;
                self.out.write_char('\n')?;
            } else if index == middle.start {
                self.note(depth + 1, Style::FAINT, format_args!("... {} more bytes", middle.len() * ROW_BYTES))?;
            }
        }
        Ok(())
    }

    fn hidden(&self, fold: &Fold, count: usize) -> Range<usize> {
        if self.view.folding && count > fold.above { fold.head..count - fold.tail } else { 0..0 }
    }

    fn has_problem(&self, node: &Node) -> bool {
        if self.problems.is_empty() || node.children.is_empty() {
            return self.problems.range(extent(node)).next().is_some();
        }
        node.children.iter().any(|child| self.has_problem(child))
    }

    fn problems(&mut self, within: Range<usize>, depth: usize) -> fmt::Result {
        while let Some((&offset, _)) = self.problems.range(within.clone()).next() {
            for (label, error) in self.problems.remove(&offset).unwrap_or_default() {
                self.columns(offset, &[], Style::FAINT)?;
                self.label(depth, Style::PROBLEM, format_args!("{label}: {}", Printable(error)))?;
            }
        }
        Ok(())
    }

    fn columns(&mut self, offset: usize, row: &[u8], style: Style) -> fmt::Result {
        self.paint(Style::FAINT, format_args!("{offset:08X}"))?;
        self.out.write_str("  ")?;
        if row.is_empty() { write!(self.out, "{:BYTES_WIDTH$}", "") } else { self.paint(style, Row(row)) }
    }

    /// Ends a line that `columns` began.
    fn label(&mut self, depth: usize, style: Style, text: impl Display) -> fmt::Result {
        write!(self.out, "{:1$}", "", 2 + 2 * depth.min(MAX_INDENT))?;
        self.paint(style, text)?;
        self.out.write_char('\n')
    }

    /// A line with neither offset nor bytes.
    fn note(&mut self, depth: usize, style: Style, text: impl Display) -> fmt::Result {
        write!(self.out, "{:10}{:BYTES_WIDTH$}", "", "")?;
        self.label(depth, style, text)
    }

    fn paint(&mut self, Style(codes): Style, text: impl Display) -> fmt::Result {
        if self.view.color { write!(self.out, "\x1b[{codes}m{text}\x1b[0m") } else { write!(self.out, "{text}") }
    }
}

fn extent(node: &Node) -> Range<usize> {
    node.offset..node.offset.saturating_add(node.size)
}

/// Up to [`ROW_BYTES`] bytes in hexadecimal and ASCII, padded to [`BYTES_WIDTH`].
struct Row<'a>(&'a [u8]);

impl Display for Row<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let missing = ROW_BYTES - self.0.len();
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02X} "))?;
        write!(f, "{:1$}", "", 3 * missing + 1)?;
        for &byte in self.0 {
            f.write_char(if matches!(byte, b' '..=b'~') { byte.into() } else { '.' })?;
        }
        write!(f, "{:missing$}", "")
    }
}
