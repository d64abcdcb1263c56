//! Parts that may not parse, or may not be there.

use crate::laws::{edits, lawful, leaves, with_memory};
use crate::support::{both_ways, hex, kept, read};
use byteloom::{Auto, Generate, Limits, OrBytes, ReadOptions, Schema};

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(big)]
struct Sized<T> {
    #[schema(size_of = body)]
    size: Auto<u8>,
    body: OrBytes<T>,
}

type Record = Sized<u16>;

#[test]
fn case_37_a_part_is_its_value_or_its_bytes_and_the_error() {
    both_ways(&Record { size: Auto, body: OrBytes::Value(7) }, "02 00 07");
    let OrBytes::Bytes(short) = kept::<Record>("01 07").body else { panic!("one byte is no u16") };
    assert_eq!((&*short.bytes, &*short.error().unwrap().to_string()), (&[7][..], "at 0x1: needs 2 bytes, 1 left"));
    let OrBytes::Bytes(long) = kept::<Record>("03 00 07 08").body else { panic!("three bytes are no u16") };
    assert_eq!(long.error().unwrap().to_string(), "at 0x3: 1 byte left over");
    edits("01 07", |record: &mut Record| record.body = OrBytes::Value(7), "02 00 07");
    assert_eq!(leaves::<Record>("02 00 07"), "size@0+1=2, body@1+2=7");
    assert_eq!(leaves::<Record>("03 00 07 08"), "size@0+1=3, body@1+3=00 07 08");
    lawful::<Record>();
}

#[test]
fn case_37_bytes_that_would_parse_are_refused() {
    fails!(Record { size: Auto, body: OrBytes::Bytes(vec![0, 7].into()) }.to_bytes(), "body", Ambiguous { .. });
}

#[test]
fn case_37_a_limit_is_never_swallowed() {
    #[derive(Debug, Schema)]
    struct Node(bool, #[schema(if = _0)] Option<Box<Node>>);
    #[derive(Debug, Schema)]
    struct Zeros(#[schema(prefix = u32, big)] Vec<()>);
    #[derive(Debug, Schema)]
    struct Words(#[schema(rest, big, each(via = u8))] Vec<u64>);

    let shallow = ReadOptions::new().limits(Limits::new().with_depth(2));
    fails!(shallow.read::<OrBytes<Node>>(&[1, 1, 1, 0]), "1.1.1" at 3, Limit(byteloom::Limit::Depth));
    fails!(read::<OrBytes<Zeros>>("FF FF FF FF"), "0[0]" at 4, Limit(byteloom::Limit::Work));
    let error = with_memory(1000).read::<OrBytes<Words>>(&[0; 200]).unwrap_err();
    assert_eq!(error.kind(), &byteloom::ErrorKind::Limit(byteloom::Limit::Memory));
}

#[test]
fn case_37_a_lenient_reader_passes_any_number_that_disagrees() {
    #[derive(Debug, PartialEq, Schema)]
    struct Numbers {
        #[schema(calc = 7)]
        constant: Auto<u8>,
        #[schema(terminator = 0)]
        text: String,
        #[schema(count_of = text)]
        count: Auto<u8>,
        #[schema(size_of = text)]
        size: Auto<u8>,
        #[schema(offset_of = text)]
        at: Auto<u8>,
    }

    let decoded = ReadOptions::new().lenient(true).read::<Numbers>(&hex("09 41 00 09 09 09")).unwrap();
    let paths: Vec<_> = decoded.warnings.iter().map(|warning| warning.path().to_string()).collect();
    assert_eq!(paths, ["constant", "count", "size", "at"]);
    assert_eq!(decoded.value.to_bytes().unwrap(), hex("07 41 00 01 02 01"));
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(big)]
struct Extended(u8, #[schema(rest)] Option<u16>);

#[test]
fn case_38_an_option_is_present_if_any_bytes_are_left() {
    both_ways(&Extended(1, None), "01");
    both_ways(&Extended(1, Some(2)), "01 00 02");
    fails!(read::<Extended>("01 00"), "1" at 1, Truncated { needed: 2, available: 1, .. });
    fails!([Extended(1, None), Extended(2, None)].to_bytes(), "[1].1", Ambiguous { .. });
    assert_eq!(leaves::<Extended>("01"), "0@0+1=1, 1@1+0");
    lawful::<Extended>();
}

#[test]
fn case_38_so_is_one_with_a_size_and_it_must_then_take_bytes() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Note(#[schema(size_of = _1)] Auto<u8>, Option<String>);

    both_ways(&Note(Auto, None), "00");
    both_ways(&Note(Auto, Some("A".into())), "01 41");
    fails!(Note(Auto, Some(String::new())).to_bytes(), "1", Ambiguous { .. });
    lawful::<Note>();
}

#[test]
fn bytes_that_would_read_as_an_offset_into_an_outer_region_are_refused() {
    #[derive(Debug, PartialEq, Schema)]
    struct Row(#[schema(offset_of = _1, into = heap)] Auto<u8>, u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Table {
        #[schema(size_of = row)]
        size: Auto<u8>,
        row: OrBytes<Row>,
        #[schema(prefix = u8)]
        title: Vec<u8>,
        #[schema(region, rest)]
        heap: byteloom::KeptRegion,
    }

    let mut table: Table = kept("01 04 00 AA");
    assert_eq!(table.row, OrBytes::Bytes(vec![4].into()));
    table.title.push(7);
    fails!(table.to_bytes(), "row", Ambiguous { .. });
}
