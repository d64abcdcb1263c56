//! Lazy fields under the harness.

use crate::support::Entry;
use byteloom::testing::{Borrowed, Harness};
use byteloom::{Auto, Generate, KeptRegion, Lazy, LazyTable, Region, Schema, schema_tests};

#[derive(Debug, PartialEq, Schema, Generate)]
struct Note(bool, #[schema(prefix = u8)] String);

#[derive(Debug, PartialEq, Schema, Generate)]
struct Pointer(#[schema(offset_of = _1)] Auto<u8>, u16);

#[derive(Debug, PartialEq, Schema, Generate)]
struct Index<'a> {
    #[schema(count_of = entries)]
    count: Auto<u8>,
    #[schema(size_of = pointer)]
    size: Auto<u8>,
    pointer: Lazy<'a, Pointer>,
    entries: LazyTable<'a, Entry<Lazy<'a, Note>>>,
    #[schema(region, rest)]
    data: Region,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Samples<'a>(#[schema(rest)] LazyTable<'a, (bool, u16)>);

#[derive(Debug, PartialEq, Schema, Generate)]
struct Tape<'a> {
    #[schema(prefix = u8)]
    tracks: Vec<Entry<Lazy<'a, Samples<'a>>>>,
    #[schema(region, rest)]
    data: KeptRegion,
}

schema_tests!(index: Borrowed<Index<'static>>, Harness::new().cases(64));
schema_tests!(tape: Borrowed<Tape<'static>>, Harness::new().cases(64).lossless(true));
