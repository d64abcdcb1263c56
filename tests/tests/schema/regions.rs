//! Targets that are laid out afresh in a region.

use crate::support::{both_ways, read};
use byteloom::{Auto, Region, Schema};

#[derive(Debug, PartialEq, Schema)]
struct Entry {
    #[schema(offset_of = bytes, into = data, base = data)]
    at: Auto<u8>,
    #[schema(size_of = bytes)]
    size: Auto<u8>,
    bytes: Vec<u8>,
}

#[derive(Debug, PartialEq, Schema)]
struct Archive<T> {
    #[schema(prefix = u8)]
    entries: Vec<T>,
    #[schema(region)]
    data: Region,
}

fn entry(bytes: &[u8]) -> Entry {
    Entry { at: Auto, size: Auto, bytes: bytes.into() }
}

fn archive<T>(entries: impl Into<Vec<T>>) -> Archive<T> {
    Archive { entries: entries.into(), data: Region }
}

#[test]
fn case_05_a_table_owns_data_that_lies_after_it() {
    both_ways(&archive([entry(&[0xAA]), entry(&[0xBB, 0xCC])]), "02 0001 0102 AA BBCC");
    both_ways(&archive::<Entry>([]), "00");
    // Equal targets are not merged, and what follows the region follows its last target.
    both_ways(&(archive([entry(&[7]), entry(&[]), entry(&[7])]), 9_u8), "03 0001 0100 0101 07 07 09");
    both_ways(&read::<Archive<Entry>>("02 0201 0001 BB EE AA").unwrap(), "02 0001 0101 AA BB");
    fails!(read::<Archive<Entry>>("01 0201 AA"), "entries[0].at" at 1, Offset { target: 5, end: 4, .. });
    fails!(read::<Archive<Entry>>("01 0002 AA"), "entries[0].bytes" at 3, Truncated { needed: 2, .. });
    let crowded = archive([entry(&[0; 255]), entry(&[0]), entry(&[0])]);
    fails!(crowded.to_bytes(), "entries[2].bytes", OutOfRange { value: 256, .. });
}

#[test]
fn a_number_can_be_the_target_in_its_own_structs_region() {
    #[derive(Debug, PartialEq, Schema)]
    struct Local {
        #[schema(offset_of = value, into = heap, base = heap)]
        at: Auto<u8>,
        value: u8,
        #[schema(region)]
        heap: Region,
    }

    both_ways(&Local { at: Auto, value: 7, heap: Region }, "00 07");
}

#[test]
fn counting_from_a_region_that_no_reader_could_find_is_refused() {
    #[derive(Debug, PartialEq, Schema)]
    struct Named(#[schema(prefix = u8)] String, Entry);
    #[derive(Debug, PartialEq, Schema)]
    struct Sized {
        #[schema(size_of = entries)]
        size: Auto<u8>,
        entries: Vec<Named>,
        #[schema(region)]
        data: Region,
    }

    let named = || Named("A".into(), entry(&[7]));
    fails!(archive([named()]).to_bytes(), "entries[0].1.bytes", Invalid { .. });
    fails!(read::<Archive<Named>>("01 01 'A 0001 07"), "entries[0].1.at" at 3, Invalid { .. });
    both_ways(&Sized { size: Auto, entries: vec![named()], data: Region }, "04 01 'A 0001 07");
    fails!(entry(&[7]).to_bytes(), "bytes", Invalid { .. });
}

#[test]
fn a_table_that_fills_a_range_tells_where_its_region_starts() {
    #[derive(Debug, PartialEq, Schema)]
    struct Ranged {
        #[schema(size_of = kind..=entries)]
        size: Auto<u8>,
        kind: bool,
        #[schema(rest)]
        entries: Vec<Entry>,
        #[schema(region)]
        data: Region,
    }

    both_ways(&Ranged { size: Auto, kind: true, entries: vec![entry(&[7])], data: Region }, "03 01 0001 07");
}

#[derive(Debug, PartialEq, Schema)]
struct Node {
    #[schema(offset_of = children, into = heap, null = 0)]
    at: Auto<u8>,
    #[schema(assert = label < 100)]
    label: u8,
    #[schema(prefix = u8)]
    children: Option<Vec<Node>>,
}

#[derive(Debug, PartialEq, Schema)]
struct Tree {
    root: Node,
    #[schema(region)]
    heap: Region,
}

#[test]
fn targets_go_depth_first_and_errors_name_the_whole_way_to_them() {
    let node = |label, children| Node { at: Auto, label, children };
    let tree = |deepest| {
        let children = vec![node(2, Some(vec![node(3, Some(vec![]))])), node(4, Some(vec![node(deepest, None)]))];
        Tree { root: node(1, Some(children)), heap: Region }
    };
    both_ways(&tree(5), "0201  02 0702 0B04  01 0A03  00  01 0005");
    fails!(tree(100).to_bytes(), "root.children[1].children[0].label", Assertion { .. });
    let damaged = read::<Tree>("0201  02 0702 0B04  01 0A03  00  01 0064");
    fails!(damaged, "root.children[1].children[0].label" at 13, Assertion { .. });
}

#[test]
fn a_tuple_struct_can_hold_a_region() {
    #[derive(Debug, PartialEq, Schema)]
    struct Inner(#[schema(offset_of = _1, into = _3)] Auto<u8>, u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Outer(#[schema(offset_of = _1, into = _3)] Auto<u8>, u8, Inner, #[schema(region, rest)] Region);

    both_ways(&Outer(Auto, 7, Inner(Auto, 8), Region), "02 03 07 08");
}
