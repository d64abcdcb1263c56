//! A node as people are shown it: without the level named `0` that each wrapper adds.

use crate::trace::Node;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub name: &'a str,
    pub description: &'static str,
    /// The innermost of the wrapped nodes, which has the value or the parts.
    pub node: &'a Node,
}

impl<'a> Field<'a> {
    pub fn new(mut node: &'a Node) -> Self {
        let (name, mut description) = (node.name.as_str(), node.description);
        while let [only] = &node.children[..]
            && only.name == "0"
            && (only.offset, only.size) == (node.offset, node.size)
            && node.pointer.is_none()
            && node.unpacked.is_none()
        {
            node = only;
            description = if description.is_empty() { only.description } else { description };
        }
        Self { name, description, node }
    }

    /// The root of packed content.
    pub fn unpacked(root: &'a Node) -> Self {
        Self { name: "(unpacked)", ..Self::new(root) }
    }

    /// A wrapped value that has a tag or magic beside it gives its parts to its wrapper.
    pub fn parts(self) -> Vec<Self> {
        let is_wrapper = self.node.children.iter().all(|child| child.name == "0" || child.name.starts_with('('));
        let mut parts = Vec::new();
        for part in self.node.children.iter().map(Self::new) {
            if !is_wrapper || part.name != "0" {
                parts.push(part);
            } else if part.node.children.is_empty() || part.node.pointer.is_some() || part.node.unpacked.is_some() {
                parts.push(Self { name: "(value)", ..part });
            } else {
                parts.extend(part.parts());
            }
        }
        parts
    }
}
