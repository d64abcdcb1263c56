//! The constructs for values and places, each beside the others.

use crate::laws::{edited, edits, lawful};
use crate::support::{both_ways, hex, kept, read};
use byteloom::checksum::Sum8;
use byteloom::{Anchor, Auto, ExpGolomb, Generate, Kept, KeptRegion, Leb128, OrBytes, Packed, Position};
use byteloom::{Reader, Result, Schema, Transform};
use byteloom_tests::every_construct::ShortOrLong;

#[test]
fn case_40_a_place_can_be_a_bit_field() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Header(#[schema(bits = 4)] u8, #[schema(bits = 4)] Kept<u8>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(bits)]
    struct Streamed(bool, #[schema(bits = 3)] Kept<u8>, Kept<u8>, #[schema(bits = 4)] u8);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Frame {
        header: Header,
        streamed: Streamed,
        #[schema(size_of = body, stored(header.1, streamed.1, streamed.2))]
        size: Auto<u8>,
        body: Vec<u8>,
    }

    edits("71 90 1F AA", |frame: &mut Frame| frame.body.push(0xBB), "72 A0 2F AA BB");
    fails!(edited("71 90 1F AA", |frame: &mut Frame| frame.body.resize(8, 0)), "size", OutOfRange { max: 7, .. });
    lawful::<Frame>();
}

#[test]
fn case_40_a_checksum_in_a_few_bits_covers_those_beside_it() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Header(#[schema(bits = 4)] u8, #[schema(bits = 4)] Kept<u8>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Frame(Header, u8, #[schema(checksum = nibbles, over = .., stored = _0.1)] Auto<u8>);

    fn nibbles(bytes: &[u8]) -> u8 {
        bytes.iter().fold(0, |parity, byte| parity ^ (byte >> 4) ^ (byte & 15))
    }

    edits("76 01", |frame: &mut Frame| frame.1 = 0x20, "75 20");
    fails!(read::<Frame>("66 01"), "2" at 0, Checksum { stored: 6, computed: 7, .. });
    fails!(Header(7, Kept::default()).to_bytes(), "1", Ambiguous { .. });
    lawful::<Frame>();
}

#[test]
fn case_40_a_header_holds_a_tag_a_flag_a_formula_and_a_checksum() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Header {
        tag: Kept<u8>,
        flag: Kept<u8>,
        double: Kept<u8>,
        sum: Kept<u8>,
    }
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(tag = u8)]
    enum Body {
        Empty,
        #[schema(tag = 1)]
        Byte(u8),
    }
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Message {
        header: Header,
        #[schema(tag_of = body, stored = header.tag)]
        tag: Auto<u8>,
        #[schema(presence_of = extra, stored = header.flag)]
        flag: Auto<u8>,
        #[schema(calc = 2 * tag, stored = header.double)]
        double: Auto<u8>,
        body: Body,
        extra: Option<u8>,
        #[schema(checksum = Sum8, over = .., stored = header.sum)]
        sum: Auto<u8>,
    }

    let fill = |message: &mut Message| (message.body, message.extra) = (Body::Byte(5), Some(7));
    edits("00 00 00 00", fill, "01 01 02 10 05 07");
    lawful::<Message>();
}

#[test]
fn case_34_lists_tuples_and_conditions_lie_in_a_stream() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(bits, params(is_wide: bool))]
    enum Sample {
        #[schema(if = is_wide)]
        Wide(#[schema(bits = 5)] u8),
        #[schema(other)]
        Narrow(bool),
    }
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(bits)]
    struct Mixed {
        #[schema(count_of = samples)]
        count: Kept<ExpGolomb>,
        pair: (bool, ExpGolomb),
        #[schema(args(pair.0))]
        samples: Vec<Sample>,
        #[schema(until = |bit| !*bit)]
        unary: Vec<bool>,
    }

    // 010 1 1 00111 110
    let mixed: Mixed = kept("59 F0");
    assert_eq!((mixed.pair, &mixed.samples[0], mixed.unary.len()), ((true, ExpGolomb(0)), &Sample::Wide(7), 3));
    edits("59 F0", |mixed: &mut Mixed| mixed.samples.clear(), "F8");
    lawful::<Mixed>();
}

struct Inverted;

impl Transform for Inverted {
    fn unpack(&self, reader: &mut Reader<'_>) -> Result<Vec<u8>> {
        self.pack(reader.take(reader.remaining().len())?)
    }

    fn pack(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(bytes.iter().map(|byte| !byte).collect())
    }
}

#[test]
fn case_36_unpacked_content_has_its_own_offsets_and_may_be_absent_or_unparsed() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(params(len: u8))]
    struct Content {
        mark: Position<u8>,
        #[schema(offset_of = target, into = heap)]
        at: Auto<u8>,
        #[schema(prefix = u8)]
        note: Vec<u8>,
        #[schema(count = len)]
        target: Vec<u8>,
        #[schema(region = ordered, rest)]
        heap: KeptRegion,
    }
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct File {
        #[schema(generate = 0..=2)]
        len: u8,
        #[schema(size_of = content)]
        size: Kept<Leb128>,
        #[schema(if = len > 0, transform = Inverted, args(len))]
        content: Option<Packed<OrBytes<Content>>>,
        last: u8,
    }

    let annotate = |file: &mut File| file.content.as_mut().unwrap().value_mut().unwrap().note.push(1);
    edits("01 85 00 FB FB FF 11 55 07", annotate, "01 86 00 FA FA FE FE 11 55 07");
    assert_eq!(kept::<File>("00 00 07").content, None);
    assert_eq!(kept::<File>("01 01 FB 07").content.unwrap().value(), None);
    lawful::<File>();
}

#[test]
fn case_43_a_trailer_holds_a_checksum_and_an_offset_to_follow() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Trailer {
        at: Kept<u8>,
        count: Kept<u8>,
    }
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(magic = b"P")]
    struct File {
        #[schema(from_end, checksum = Sum8, over = ..)]
        sum: Auto<u8>,
        #[schema(from_end)]
        trailer: Trailer,
        #[schema(offset_of = items, into = data, stored = trailer.at)]
        at: Auto<u8>,
        #[schema(count_of = items, stored = trailer.count)]
        count: Auto<u8>,
        items: Vec<Item>,
        #[schema(region = ordered, rest)]
        data: KeptRegion,
    }
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Item(#[schema(offset_of = _1, into = data)] Auto<u8>, #[schema(prefix = u8)] Vec<u8>);

    edits("'P 01 07 01 03 01 5D", |file: &mut File| file.items[0].1.push(8), "'P 02 07 08 01 04 01 67");
    fails!(read::<File>("'P 01 07 01 03 01 5E"), "sum" at 6, Checksum { computed: 0x5D, .. });
    lawful::<File>();
}

#[test]
fn case_46_a_position_follows_records_that_are_reordered() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Chunk(#[schema(over = _1)] Anchor, #[schema(prefix = u8)] Vec<u8>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct File([Position<ShortOrLong>; 2], #[schema(rest)] Vec<Chunk>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Big(#[schema(big)] File);

    let file = "03 06  01 AA  02 BB CC";
    edits(file, |big: &mut Big| big.0.1.swap(0, 1), "06 04  02 BB CC  01 AA");
    let far = edited(file, |big: &mut Big| big.0.1.insert(1, Chunk(Anchor::default(), vec![0; 255]))).unwrap();
    assert_eq!((&far[..4], far[0x108]), (&*hex("05 FF 0108"), 0xCC));
    fails!(edited(file, |big: &mut Big| drop(big.0.1.pop())), "0.0[1]", Ambiguous { .. });
    lawful::<Big>();
}

#[test]
fn case_42_an_end_bounds_any_value_and_counts_from_a_base() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Node {
        #[schema(end_of = children, base = Self)]
        end: Auto<Leb128>,
        id: u8,
        children: Vec<Node>,
    }

    let leaf = |id| Node { end: Auto, id, children: Vec::new() };
    both_ways(&Node { children: vec![leaf(2), leaf(3)], ..leaf(1) }, "06 01 02 02 02 03");
    let wide = Node { children: (0..63).map(leaf).collect(), ..leaf(1) };
    assert_eq!(wide.to_bytes().unwrap()[..3], hex("81 01 01"));
    lawful::<Node>();
}
