//! What every schema is held to, and ways to look at traces and limits.

use byteloom::testing::{Harness, Testable};
use byteloom::trace::Node;
use byteloom::{Allowance, Limits, OwnedSchema, ReadOptions};
use byteloom_tests::hex;

/// Generated values round-trip, and so do their damaged bytes if they read at all.
#[track_caller]
pub fn lawful<T: Testable>() {
    let harness = Harness::new().cases(48);
    harness.check_round_trip::<T>().unwrap();
    harness.check_damaged::<T>().unwrap();
}

/// Each leaf of the trace, as `path@offset+size[bits]=value->target`. Unpacked content follows in braces.
#[track_caller]
pub fn leaves<T: OwnedSchema>(words: &str) -> String {
    let trace = ReadOptions::new().trace::<T>(&hex(words));
    assert_eq!(trace.error, None);
    leaves_of(&trace.root, "")
}

fn leaves_of(parent: &Node, path: &str) -> String {
    let describe = |node: &Node| {
        let dot = if path.is_empty() || node.name.starts_with('[') { "" } else { "." };
        let path = format!("{path}{dot}{}", node.name);
        if !node.children.is_empty() {
            return leaves_of(node, &path);
        }
        let details = [
            node.bits.as_ref().map(|bits| format!("[{bits:?}]")),
            node.value.as_ref().filter(|_| node.unpacked.is_none()).map(|value| format!("={value}")),
            node.pointer.map(|target| format!("->{target}")),
            node.unpacked.as_ref().map(|unpacked| format!("{{{}}}", leaves_of(&unpacked.root, ""))),
        ];
        format!("{path}@{}+{}{}", node.offset, node.size, details.into_iter().flatten().collect::<String>())
    };
    parent.children.iter().map(describe).collect::<Vec<_>>().join(", ")
}

pub fn with_memory(bytes: usize) -> ReadOptions {
    ReadOptions::new().limits(Limits::new().with_memory(Allowance::new(bytes, 0)))
}

pub fn with_work(steps: usize) -> ReadOptions {
    ReadOptions::new().limits(Limits::new().with_work(Allowance::new(steps, 0)))
}

/// The bytes of `words` after `edit`. They must read back as the edited value.
#[track_caller]
pub fn edited<T: OwnedSchema + PartialEq + std::fmt::Debug>(
    words: &str,
    edit: impl FnOnce(&mut T),
) -> byteloom::Result<Vec<u8>> {
    let mut value: T = crate::support::kept(words);
    edit(&mut value);
    let bytes = value.to_bytes()?;
    assert_eq!(T::from_bytes(&bytes).unwrap(), value);
    Ok(bytes)
}

/// `before` rewrites identically, and `edit` turns it into `after`.
#[track_caller]
pub fn edits<T: OwnedSchema + PartialEq + std::fmt::Debug>(before: &str, edit: impl FnOnce(&mut T), after: &str) {
    assert_eq!(edited(before, edit).unwrap(), hex(after));
}
