//! Computed numbers that remember: padded, wrong, null or escaped.

use crate::laws::{edited, edits, lawful, leaves};
use crate::support::{both_ways, hex, kept, read};
use byteloom::checksum::{Sum8, Xor8};
use byteloom::{Auto, Generate, Kept, Leb128, Padded, ReadOptions, Region, Schema, Sleb128};
use byteloom_tests::every_construct::ShortOrLong;

#[derive(Debug, PartialEq, Schema, Generate)]
struct Section {
    #[schema(size_of = data)]
    size: Kept<Leb128>,
    data: Vec<u8>,
}

#[test]
fn case_30_a_padded_size_keeps_its_width() {
    edits("81 80 80 80 00 AA", |section: &mut Section| section.data.push(0xBB), "82 80 80 80 00 AA BB");
    both_ways(&Section { size: Kept::default(), data: vec![0xAA] }, "01 AA");
    let grown = edited("81 00 AA", |section: &mut Section| section.data.resize(1 << 14, 0)).unwrap();
    assert_eq!(grown[..4], hex("80 80 01 AA"));
    assert_eq!(leaves::<Section>("81 80 00 AA"), "size@0+3=1, data@3+1=AA");
    fails!(read::<Section>("81 80"), "size" at 0, Truncated { .. });
    assert_eq!(Section::from_bytes(&[0x80; 1000]).unwrap_err().path().to_string(), "size");
    lawful::<Section>();
}

#[test]
fn case_30_nested_padded_sizes_each_keep_their_width() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Module(#[schema(size_of = _1)] Kept<Leb128>, Vec<Section>);

    edits("84 80 00 81 00 AA 00", |module: &mut Module| module.1[1].data.push(7), "85 80 00 81 00 AA 01 07");
    let grown = edited("02 01 AA", |module: &mut Module| module.1[0].data.resize(128, 0)).unwrap();
    assert_eq!(grown[..5], hex("82 01 80 01 AA"));
    lawful::<Module>();
}

#[test]
fn case_30_a_signed_number_is_in_twos_complement() {
    both_ways(&Sleb128(-123_456), "C0 BB 78");
    both_ways(&Sleb128(i64::MIN), "80 80 80 80 80 80 80 80 80 7F");
    fails!(read::<Sleb128>("FF 7F"), "" at 0, Invalid { .. });
    fails!(read::<Sleb128>("80 80 80 80 80 80 80 80 80 01"), "" at 0, OutOfRange { .. });
    edits("FF FF 7F", |number: &mut Padded<Sleb128>| number.0 -= 1, "FE FF 7F");
    lawful::<(Sleb128, Padded<Sleb128>)>();
}

#[test]
fn case_31_an_overstated_size_stays_until_the_size_changes() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Pair(#[schema(size_of = _1, unchecked)] Kept<u8>, [u8; 2]);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Streamed(#[schema(size_of = _1, unchecked)] Kept<u8>, #[schema(rest)] Vec<u8>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Counted(#[schema(count_of = _1, unchecked)] Kept<u8>, #[schema(terminator = 0)] Vec<u8>);

    let pair: Pair = kept("03 01 02");
    assert_eq!((pair.0.said(), pair.1), (Some(3), [1, 2]));
    edits("FF 01 02", |value: &mut Streamed| value.1[0] = 7, "FF 07 02");
    edits("FF 01 02", |value: &mut Streamed| value.1.push(3), "03 01 02 03");
    edits("09 01 00", |value: &mut Counted| value.1.push(2), "02 01 02 00");
    lawful::<(Pair, Counted, Streamed)>();
}

#[test]
fn case_31_a_wrong_checksum_stays_until_its_bytes_are_edited() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Record {
        #[schema(checksum = Xor8, over = body..=inner)]
        outer: Auto<u8>,
        body: [u8; 2],
        #[schema(checksum = Sum8, over = body, unchecked)]
        inner: Kept<u8>,
        other: u8,
    }

    // The outer checksum covers the wrong byte that is written, not the right one.
    edits("ED 01 02 EE 00", |record: &mut Record| record.other = 9, "ED 01 02 EE 09");
    edits("ED 01 02 EE 00", |record: &mut Record| record.body[0] = 3, "04 03 02 05 00");
    lawful::<Record>();
}

#[test]
fn case_31_a_schema_says_whether_a_wrong_number_is_an_error_a_warning_or_normal() {
    #[derive(Debug, PartialEq, Schema)]
    struct Three {
        body: u8,
        #[schema(checksum = Sum8, over = body)]
        strict: Kept<u8>,
        #[schema(checksum = Sum8, over = body, unchecked = warn)]
        warned: Kept<u8>,
        #[schema(calc = body, unchecked)]
        normal: Kept<u8>,
    }

    fails!(read::<Three>("01 09 01 01"), "strict" at 1, Checksum { stored: 9, computed: 1, .. });
    let decoded = ReadOptions::new().read::<Three>(&hex("01 01 08 07")).unwrap();
    let warnings: Vec<_> = decoded.warnings.iter().map(ToString::to_string).collect();
    assert_eq!(warnings, ["Three.warned at 0x2: wrong checksum: stored 0x8, computed 0x1"]);
    assert_eq!(decoded.value.to_bytes().unwrap(), hex("01 01 08 07"));
    // What only a lenient reader lets pass is mended, or it would not read back.
    let lenient = ReadOptions::new().lenient(true).read::<Three>(&hex("01 09 01 01")).unwrap();
    assert_eq!((lenient.warnings.len(), lenient.value.to_bytes().unwrap()), (1, hex("01 01 01 01")));
}

#[test]
fn case_31_a_null_checksum_stays_null() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Datagram(#[schema(checksum = Sum8, over = _1, null = 0)] Kept<u8>, u8);

    edits("00 05", |datagram: &mut Datagram| datagram.1 = 6, "00 06");
    edits("05 05", |datagram: &mut Datagram| datagram.1 = 6, "06 06");
    fails!(read::<Datagram>("04 05"), "0" at 0, Checksum { .. });
    lawful::<Datagram>();
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(big)]
struct Atom {
    #[schema(size_of = data, null = 0)]
    size: Kept<ShortOrLong>,
    data: Vec<u8>,
}

fn atom(len: usize) -> Atom {
    Atom { size: Kept::default(), data: vec![0xAA; len] }
}

#[test]
fn case_32_a_size_keeps_its_form_and_a_new_one_takes_the_first_that_fits() {
    edits("00 AA", |atom: &mut Atom| atom.data.push(0xBB), "00 AA BB");
    edits("FF 00 01 AA", |atom: &mut Atom| atom.data.push(0xBB), "FF 00 02 AA BB");
    assert_eq!(atom(254).to_bytes().unwrap()[..2], hex("FE AA"));
    assert_eq!(atom(255).to_bytes().unwrap()[..4], hex("FF 00 FF AA"));
    assert_eq!(edited("01 AA", |atom: &mut Atom| atom.data.resize(256, 0)).unwrap()[..4], hex("FF 01 00 AA"));
    fails!(atom(1 << 16).to_bytes(), "size", OutOfRange { value: 0x1_0000, .. });
    assert_eq!(leaves::<Atom>("FF 00 01 AA"), "size.(tag)@0+1=255, size.Long.0@1+2=1, data@3+1=AA");
    lawful::<Atom>();
}

#[test]
fn case_32_a_size_that_means_to_the_end_must_be_the_last() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Atoms(#[schema(rest)] Vec<Atom>);

    fails!(edited("01 AA 00 BB", |atoms: &mut Atoms| atoms.0.swap(0, 1)), "0[0].size", Ambiguous { .. });
    // An empty one would have the number that means "to the end".
    fails!(Atoms(vec![atom(0), atom(1)]).to_bytes(), "0[0].size", Ambiguous { .. });
    lawful::<Atoms>();
}

#[test]
fn case_32_a_null_size_that_is_not_kept_is_computed() {
    #[derive(Debug, PartialEq, Schema)]
    struct Block(#[schema(size_of = _1.., null = 0)] Auto<u8>, #[schema(rest)] Vec<Section>);

    assert_eq!(read::<Block>("00 01 AA").unwrap().to_bytes().unwrap(), hex("02 01 AA"));
    fails!(Block(Auto, Vec::new()).to_bytes(), "0", Ambiguous { .. });
}

#[test]
fn case_32_a_short_value_lies_in_place_of_its_offset() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Entry {
        #[schema(count_of = bytes)]
        count: Auto<u8>,
        #[schema(if = count > 1, offset_of = bytes, into = heap)]
        at: Auto<u8>,
        bytes: Vec<u8>,
    }
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Directory {
        entries: [Entry; 2],
        #[schema(region)]
        heap: Region,
    }

    let file = "01 AA 02 04 BB CC";
    edits(file, |file: &mut Directory| file.entries[0].bytes.push(0xDD), "02 04 02 06 AA DD BB CC");
    edits(file, |file: &mut Directory| file.entries[1].bytes.truncate(1), "01 AA 01 BB");
    lawful::<Directory>();
}
