//! Builds the tree while reading goes on.

use super::{Node, Unpacked, Value, gaps};
use crate::wire::input::bit_stream::BitPosition;
use crate::wire::input::bookmarks::Bookmarks;
use crate::wire::{Error, ErrorKind, Limit, Result, Segment};
use alloc::{boxed::Box, collections::BTreeMap, string::ToString, vec::Vec};
use core::ops::Range;

/// A node is larger than the value that it describes, so a trace may take this many times the memory limit.
const MEMORY_FACTOR: usize = 4;

/// The names of a struct's fields, each with its doc comment.
pub type Descriptions = &'static [(&'static str, &'static str)];

#[derive(Default)]
pub(crate) struct Recorder {
    root: &'static str,
    path: Vec<Segment>,
    /// The root and the nodes being read. Empty when only paths are wanted.
    open: Vec<OpenNode>,
    /// Where offsets that have no node of their own lie, and where they lead.
    stored_offsets: BTreeMap<usize, usize>,
    memory_left: usize,
    /// Whether a sized range that the end of the input cuts short is read as far as it goes.
    pub enters_cut_ranges: bool,
    pub bookmarks: Bookmarks,
}

#[derive(Default)]
struct OpenNode {
    node: Node,
    first_bit: u8,
    descriptions: Descriptions,
}

/// How far a recorder had come.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    path: usize,
    open: usize,
    children: usize,
}

impl Recorder {
    pub fn of_paths(root: &'static str) -> Box<Self> {
        Box::new(Self { root, memory_left: usize::MAX, ..Self::default() })
    }

    pub fn of_nodes(root: &'static str, memory_limit: usize, enters_cut_ranges: bool) -> Box<Self> {
        let open = alloc::vec![OpenNode::named(root)];
        let memory_left = memory_limit.saturating_mul(MEMORY_FACTOR);
        Box::new(Self { root, open, memory_left, enters_cut_ranges, ..Self::default() })
    }

    /// One for unpacked bytes, which [`adopt`](Self::adopt) takes back.
    pub fn inner(&self) -> Box<Self> {
        let open = self.open.last().map(|outer| OpenNode::named(&outer.node.name)).into_iter().collect();
        Box::new(Self {
            path: self.path.clone(),
            open,
            enters_cut_ranges: false,
            bookmarks: Bookmarks::default(),
            stored_offsets: BTreeMap::new(),
            ..*self
        })
    }

    pub fn adopt(&mut self, inner: Self, end: usize, bytes: &[u8]) {
        if let Some(OpenNode { node, .. }) = self.open.last_mut() {
            self.memory_left = inner.memory_left.saturating_sub(bytes.len());
            node.unpacked = Some(Box::new(Unpacked { root: inner.finish(end, bytes), bytes: bytes.to_vec() }));
        }
    }

    pub fn progress(&self) -> Progress {
        let children = self.open.last().map_or(0, |open| open.node.children.len());
        Progress { path: self.path.len(), open: self.open.len(), children }
    }

    pub fn rewind(&mut self, progress: Progress) {
        self.path.truncate(progress.path);
        self.open.truncate(progress.open);
        if let Some(OpenNode { node, .. }) = self.open.last_mut() {
            node.children.truncate(progress.children);
            node.value = None;
        }
    }

    pub fn describe(&mut self, descriptions: Descriptions) {
        if let Some(open) = self.open.last_mut() {
            open.descriptions = descriptions;
        }
    }

    /// Notes where the offset `name`, among the parts so far, leads. With no name it is the current node.
    pub fn point(&mut self, name: Option<&str>, target: usize) {
        let Some(OpenNode { node, .. }) = self.open.last_mut() else { return };
        let offset = match name {
            Some(name) => node.children.iter_mut().rfind(|child| child.name == name),
            None => Some(node),
        };
        offset.into_iter().for_each(|offset| offset.pointer = Some(target));
    }

    /// Notes where the number at `place`, in any node, leads.
    pub fn point_from(&mut self, place: usize, target: usize) {
        if !self.open.is_empty() {
            self.stored_offsets.insert(place, target);
        }
    }

    #[cold]
    #[inline(never)]
    pub fn note(&mut self, value: impl FnOnce() -> Value) {
        let Some(OpenNode { node, .. }) = self.open.last_mut() else { return };
        let held = match node.value.insert(value()) {
            Value::Text(text) => text.len(),
            Value::Bytes(bytes) => bytes.len(),
            _ => 0,
        };
        self.memory_left = self.memory_left.saturating_sub(held);
    }

    /// Gives a warning the path that an error gains by unwinding.
    pub fn place(&self, error: Error) -> Error {
        self.path.iter().rev().fold(error, |error, segment| error.inside(*segment)).rooted(self.root)
    }

    pub fn enter(&mut self, segment: Segment, BitPosition { offset, bit }: BitPosition) -> Result<()> {
        if let Some(parent) = self.open.last() {
            // Twice its size, for the spare room in its parent's list and for its name.
            let left = self.memory_left.checked_sub(2 * size_of::<Node>());
            self.memory_left = left.ok_or_else(|| Error::from(ErrorKind::Limit(Limit::Memory)).at(offset))?;
            let described = parent.descriptions.iter().find(|(name, _)| segment == Segment::Field(name));
            let description = described.map_or("", |(_, description)| description);
            let node = Node { name: segment.to_string(), offset, description, ..Node::default() };
            self.open.push(OpenNode { node, first_bit: bit, descriptions: &[] });
        }
        self.path.push(segment);
        Ok(())
    }

    /// Closes a node that ends `spare_bits` before `end`.
    pub fn leave(&mut self, end: usize, spare_bits: u8) {
        self.path.pop();
        if let Some(OpenNode { mut node, first_bit, .. }) = self.open.pop() {
            node.size = end.saturating_sub(node.offset);
            let bits = first_bit.into()..(node.size * 8).saturating_sub(spare_bits.into());
            if first_bit > 0 || spare_bits > 0 {
                node.size *= usize::from(!bits.is_empty());
                node.bits = Some(bits).filter(|bits| !bits.is_empty());
            }
            into_branch_or_leaf(&mut node);
            if let Some(parent) = self.open.last_mut() {
                parent.node.children.push(node);
            }
        }
    }

    /// Closes what an error left open, and accounts for every byte of `input`.
    #[inline]
    pub fn finish(mut self, end: usize, input: &[u8]) -> Node {
        while let [_, .., last] = self.open.as_slice() {
            self.leave(last.node.children.iter().map(|child| child.offset + child.size).max().unwrap_or(0), 0);
        }
        let mut root = self.open.pop().unwrap_or_default().node;
        if let Some(value) = root.value.take() {
            let offset = root.children.last().map_or(0, |child| child.offset + child.size);
            root.children.push(text_leaf(offset..end, value));
        }
        root.size = input.len();
        if !self.stored_offsets.is_empty() {
            point_places(&mut root, &self.stored_offsets);
        }
        gaps::fill(&mut root, input);
        root
    }
}

impl OpenNode {
    fn named(name: &str) -> Self {
        Self { node: Node { name: name.to_string(), ..Node::default() }, ..Self::default() }
    }
}

fn point_places(node: &mut Node, targets: &BTreeMap<usize, usize>) {
    if matches!(node.value, Some(Value::Integer(_))) && node.size > 0 {
        node.pointer = node.pointer.or(targets.get(&node.offset).copied());
    }
    node.children.iter_mut().for_each(|child| point_places(child, targets));
}

/// A string with a count or a terminator has both a value and parts. The value becomes one more part.
fn into_branch_or_leaf(node: &mut Node) {
    if let Some(value) = node.value.take_if(|_| !node.children.is_empty()) {
        let leading = node.children.iter().take_while(|child| child.name != "(terminator)").count();
        let start = node.children[..leading].last().map_or(node.offset, |child| child.offset + child.size);
        let end = node.children.get(leading).map_or(node.offset + node.size, |child| child.offset);
        node.children.insert(leading, text_leaf(start..end, value));
    }
}

fn text_leaf(span: Range<usize>, value: Value) -> Node {
    Node { name: "(value)".to_string(), offset: span.start, size: span.len(), value: Some(value), ..Node::default() }
}
