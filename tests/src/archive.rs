//! A table of entries whose bytes lie in a kept region.

use byteloom::{Auto, KeptRegion, Schema};

/// The table and its region.
#[derive(Debug, PartialEq, Schema)]
#[schema(big)]
pub struct Archive {
    /// The table.
    #[schema(prefix = u32)]
    pub entries: Vec<Entry>,
    #[schema(region, rest)]
    data: KeptRegion,
}

/// One entry.
#[derive(Debug, PartialEq, Schema)]
pub struct Entry {
    #[schema(offset_of = bytes, into = data, base = data)]
    at: Auto<u32>,
    #[schema(size_of = bytes)]
    size: Auto<u32>,
    /// The target.
    #[schema(align = 4)]
    pub bytes: Vec<u8>,
}

impl Archive {
    /// `count` entries of `size` bytes each.
    pub fn new(count: usize, size: usize) -> Self {
        let entry = |index: usize| Entry { at: Auto, size: Auto, bytes: vec![index as u8; size] };
        Self { entries: (0..count).map(entry).collect(), data: KeptRegion::default() }
    }
}
