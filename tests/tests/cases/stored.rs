//! Numbers that lie in another struct than what they describe.

use crate::laws::{edited, edits, lawful, leaves};
use crate::support::{both_ways, kept, read};
use byteloom::{Auto, Generate, Kept, Leb128, Place, Region, Schema};

#[derive(Debug, PartialEq, Schema, Generate)]
struct Header {
    id: u8,
    size: Kept<u8>,
}

fn header(id: u8) -> Header {
    Header { id, size: Kept::default() }
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Message {
    header: Header,
    #[schema(size_of = body, stored = header.size)]
    size: Auto<u8>,
    body: Vec<u8>,
}

#[test]
fn case_40_a_header_holds_the_size_of_its_parents_body() {
    edits("01 01 AA", |message: &mut Message| message.body.push(0xBB), "01 02 AA BB");
    both_ways(&Message { header: header(7), size: Auto, body: vec![0xAA] }, "07 01 AA");
    let long = Message { header: header(7), size: Auto, body: vec![0; 256] };
    fails!(long.to_bytes(), "size", OutOfRange { value: 256, max: 255, .. });
    fails!(read::<Message>("01 02 AA"), "body" at 2, Truncated { needed: 2, .. });
    assert_eq!(leaves::<Message>("01 01 AA"), "header.id@0+1=1, header.size@1+1=1, body@2+1=AA");
    lawful::<Message>();
}

#[test]
fn case_40_two_parents_use_the_one_header_type() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(big)]
    struct Whole {
        header: Header,
        #[schema(size_of = .., stored = header.size)]
        size: Auto<u8>,
        #[schema(rest)]
        words: Vec<u16>,
    }

    let grow = |(message, whole): &mut (Message, Whole)| {
        whole.words.push(2);
        std::mem::swap(&mut message.header, &mut whole.header);
    };
    edits("01 01 AA  02 04 0001", grow, "02 01 AA  01 06 0001 0002");
    // Alone, a header has nothing to compute.
    assert_eq!(kept::<Header>("01 09").size.said(), Some(9));
    lawful::<(Message, Whole)>();
}

#[test]
fn case_40_a_number_is_stored_in_several_places_of_any_coding() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Twice {
        #[schema(null = 0xFF)]
        short: Kept<u8>,
        long: Kept<Leb128>,
        #[schema(count_of = items, stored(short, long))]
        count: Auto<u32>,
        items: Vec<i8>,
    }

    edits("01 81 00 07", |twice: &mut Twice| twice.items.push(8), "02 82 00 07 08");
    edits("FF 01 07", |twice: &mut Twice| twice.items.push(8), "FF 02 07 08");
    assert_eq!(edited("FF 01 07", |twice: &mut Twice| twice.items.resize(300, 0)).unwrap()[..4], [0xFF, 0xAC, 2, 7]);
    fails!(read::<Twice>("01 02 07"), "count" at 1, Mismatch { expected: 1, found: 2, .. });
    lawful::<Twice>();
}

#[test]
fn case_40_two_numbers_in_one_place_must_agree() {
    #[derive(Debug, PartialEq, Schema)]
    struct Both {
        header: Header,
        #[schema(count_of = left, stored = header.size)]
        left_count: Auto<u8>,
        #[schema(count_of = right, stored = header.size)]
        right_count: Auto<u8>,
        left: Vec<u8>,
        right: Vec<u8>,
    }

    let grow = |both: &mut Both| (both.left, both.right) = (vec![1, 2], vec![3, 4]);
    edits("07 01 AA BB", grow, "07 02 01 02 03 04");
    fails!(
        edited("07 01 AA BB", |both: &mut Both| both.left.clear()),
        "right_count",
        Mismatch { expected: 0, found: 1, .. }
    );
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(header: &Header))]
struct Body(#[schema(size_of = _1, stored = header.size)] Auto<u8>, Vec<u8>);

#[derive(Debug, PartialEq, Schema, Generate)]
struct Bundle {
    #[schema(prefix = u8)]
    headers: Vec<Header>,
    #[schema(count = headers.len(), args(&headers[index]))]
    bodies: Vec<Body>,
}

#[test]
fn case_41_a_list_of_headers_describes_a_list_of_bodies() {
    let (file, body) = ("02 07 01 08 02 AA BB CC", |bytes: &[u8]| Body(Auto, bytes.into()));
    both_ways(&Bundle { headers: vec![header(7), header(8)], bodies: vec![body(&[0xAA]), body(&[0xBB, 0xCC])] }, file);
    edits(file, |bundle: &mut Bundle| bundle.bodies.swap(0, 1), "02 07 02 08 01 BB CC AA");
    fails!(edited(file, |bundle: &mut Bundle| drop(bundle.bodies.pop())), "bodies", Mismatch { .. });
    fails!(edited(file, |bundle: &mut Bundle| bundle.bodies.push(body(&[]))), "bodies", Mismatch { .. });
    fails!(read::<Bundle>("02 07 01 08 03 AA BB CC"), "bodies[1].1" at 6, Truncated { needed: 3, .. });
    lawful::<Bundle>();
}

#[test]
fn case_41_offsets_and_sizes_lie_in_tables_of_their_own() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(params(at_place: Place, size_place: Place))]
    struct Item {
        #[schema(offset_of = bytes, into = data, stored = at_place)]
        at: Auto<u8>,
        #[schema(size_of = bytes, stored = size_place)]
        size: Auto<u8>,
        bytes: Vec<u8>,
    }
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Columns {
        #[schema(count_of = offsets)]
        count: Auto<u8>,
        offsets: Vec<Kept<u8>>,
        #[schema(count = count)]
        sizes: Vec<Kept<u8>>,
        #[schema(count = count, args(offsets[index].place(), sizes[index].place()))]
        items: Vec<Item>,
        #[schema(region)]
        data: Region,
    }

    let file = "02 05 06 01 02 AA BB CC";
    edits(file, |columns: &mut Columns| columns.items[0].bytes.push(0xDD), "02 05 07 02 02 AA DD BB CC");
    let far = edited(file, |columns: &mut Columns| columns.items[0].bytes.resize(251, 0));
    fails!(far, "items[1].bytes", OutOfRange { value: 256, .. });
    fails!(read::<Columns>("02 05 09 01 02 AA BB CC"), "items[1].at" at 2, Offset { target: 9, .. });
    assert!(leaves::<Columns>(file).contains("offsets[1]@2+1=6->6"), "{}", leaves::<Columns>(file));
    lawful::<Columns>();
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(from: Place, to: Place))]
struct Slice {
    #[schema(offset_of = bytes, stored = from)]
    start: Auto<u8>,
    #[schema(end_of = bytes, stored = to)]
    end: Auto<u8>,
    bytes: Vec<u8>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Index {
    #[schema(count_of = offsets, bias = -1)]
    count: Auto<u8>,
    offsets: Vec<Kept<u8>>,
    #[schema(origin, count = count, args(offsets[index].place(), offsets[index + 1].place()))]
    slices: Vec<Slice>,
}

#[test]
fn case_42_lengths_are_the_differences_of_offsets() {
    let file = "02 00 01 03 AA BB CC";
    edits(file, |index: &mut Index| index.slices[0].bytes.push(0xDD), "02 00 02 04 AA DD BB CC");
    edits(file, |index: &mut Index| index.slices[0].bytes.clear(), "02 00 00 02 BB CC");
    let add = |index: &mut Index| {
        index.offsets.push(Kept::default());
        index.slices.insert(0, Slice { start: Auto, end: Auto, bytes: vec![0xEE] });
    };
    edits(file, add, "03 00 01 02 04 EE AA BB CC");
    fails!(read::<Index>("02 00 03 01 AA BB CC"), "slices[1].bytes" at 7, Ambiguous { .. });
    fails!(read::<Index>("02 00 01 04 AA BB CC"), "slices[1].bytes" at 5, Truncated { needed: 3, .. });
    lawful::<Index>();
}

#[test]
fn case_42_a_node_stores_its_end() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Node(#[schema(end_of = _1)] Auto<u8>, Vec<u8>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Nodes(#[schema(rest)] Vec<Node>);

    both_ways(&Nodes(vec![Node(Auto, vec![0xAA]), Node(Auto, vec![0xBB])]), "02 AA 04 BB");
    edits("02 AA 04 BB", |nodes: &mut Nodes| nodes.0[0].1.push(0xCC), "03 AA CC 05 BB");
    fails!(read::<Nodes>("02 AA 01 BB"), "0[1].1" at 3, Ambiguous { .. });
    fails!(Nodes(vec![Node(Auto, vec![0; 255])]).to_bytes(), "0[0].0", OutOfRange { value: 256, .. });
    lawful::<Nodes>();
}

#[test]
fn places_that_may_differ_do_so_until_their_number_changes() {
    #[derive(Debug, PartialEq, Schema)]
    struct Entry {
        local: Header,
        central: Header,
        #[schema(size_of = body, stored(local.size, central.size), unchecked)]
        size: Kept<u8>,
        #[schema(rest)]
        body: Vec<u8>,
    }

    edits("01 01 02 09 AA", |entry: &mut Entry| entry.local.id = 7, "07 01 02 09 AA");
    edits("01 08 02 09 AA", |entry: &mut Entry| entry.body.push(0xBB), "01 02 02 02 AA BB");
}

#[test]
fn a_checksum_counts_as_zero_in_each_of_its_places() {
    #[derive(Debug, PartialEq, Schema)]
    struct Twice {
        first: Header,
        second: Header,
        #[schema(checksum = byteloom::checksum::Sum8, over = .., stored(first.size, second.size))]
        sum: Auto<u8>,
    }

    both_ways(&Twice { first: header(1), second: header(2), sum: Auto }, "01 03 02 03");
}
