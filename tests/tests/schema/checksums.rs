//! Checksums: nested, over targets, and read leniently.

use crate::support::{both_ways, hex, read};
use byteloom::checksum::{Crc32, NegatedSum8, Sum8, Xor8};
use byteloom::{Auto, ReadOptions, Region, Schema};

fn warnings<T: byteloom::OwnedSchema>(words: &str) -> Vec<String> {
    let decoded = ReadOptions::new().lenient(true).read::<T>(&hex(words)).unwrap();
    decoded.warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn case_07_a_leading_checksum_is_written_verified_or_reported() {
    #[derive(Debug, PartialEq, Schema)]
    struct Record<T> {
        #[schema(checksum = NegatedSum8, over = ..)]
        sum: Auto<u8>,
        body: T,
    }
    #[derive(Debug, PartialEq, Schema)]
    #[schema(tag = u8)]
    enum Body {
        #[schema(tag = 1)]
        Pair(u8, u8),
    }

    fn check<T: byteloom::OwnedSchema + PartialEq + std::fmt::Debug>(body: T) {
        let record = Record { sum: Auto, body };
        both_ways(&record, "FA 010203");
        fails!(read::<Record<T>>("FB 010203"), "sum" at 0, Checksum { stored: 0xFB, computed: 0xFA, .. });
        assert_eq!(
            warnings::<Record<T>>("FB 010203"),
            ["Record.sum at 0x0: wrong checksum: stored 0xfb, computed 0xfa"]
        );
        assert_eq!(warnings::<Record<T>>("FA 010203"), [""; 0]);
        assert_eq!(ReadOptions::new().lenient(true).read::<Record<T>>(&hex("FB 010203")).unwrap().value, record);
    }
    check([1_u8, 2, 3]);
    check(Body::Pair(2, 3));
}

#[derive(Debug, PartialEq, Schema)]
struct Entry {
    #[schema(offset_of = item, into = heap)]
    at: Auto<u8>,
    #[schema(checksum = Xor8, over = item)]
    parity: Auto<u8>,
    item: Item,
}

#[derive(Debug, PartialEq, Schema)]
struct Item(#[schema(prefix = u8)] Vec<u8>, #[schema(checksum = Sum8, over = _0)] Auto<u8>);

#[derive(Debug, PartialEq, Schema)]
struct Store {
    #[schema(checksum = Sum8, over = entries..)]
    sum: Auto<u8>,
    #[schema(count = 2)]
    entries: Vec<Entry>,
    #[schema(region)]
    heap: Region,
}

#[test]
fn a_checksum_covers_finished_offsets_targets_and_inner_checksums() {
    let entry = |bytes: &[u8]| Entry { at: Auto, parity: Auto, item: Item(bytes.into(), Auto) };
    let store = Store { sum: Auto, entries: vec![entry(&[3]), entry(&[6, 1])], heap: Region };
    // 1 ^ 3 ^ 4 = 6, 2 ^ 6 ^ 1 ^ 9 = 0x0C, and the sum of all after the first byte is 57.
    both_ways(&store, "39 0506 080C 010304 02060109");
}

#[test]
fn each_warning_has_its_own_path() {
    let found = warnings::<Store>("39 0506 080C 010304 02060009");
    let places: Vec<_> = found.iter().map(|warning| warning.split(':').next().unwrap()).collect();
    assert_eq!(places, ["Store.entries[1].item.1 at 0xb", "Store.entries[1].parity at 0x4", "Store.sum at 0x0"]);
    fails!(read::<Store>("39 0506 080C 010304 02060009"), "entries[1].item.1" at 11, Checksum { stored: 9, computed: 8, .. });
}

#[test]
fn a_checksum_waits_for_one_that_it_covers_even_in_the_same_struct() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Frame {
        #[schema(checksum = Xor8, over = crc)]
        parity: Auto<u8>,
        body: [u8; 9],
        #[schema(checksum = Crc32, over = body)]
        crc: Auto<u32>,
    }

    both_ways(&Frame { parity: Auto, body: *b"123456789", crc: Auto }, "20 '123456789 CBF43926");
}

#[test]
fn a_checksum_can_be_a_function_and_lie_in_bits() {
    fn nibbles(bytes: &[u8]) -> u8 {
        bytes.iter().fold(0, |parity, byte| parity ^ byte >> 4 ^ byte & 15)
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Short(#[schema(bits = 4)] u8, #[schema(bits = 4, checksum = nibbles, over = ..)] Auto<u8>, u8);

    both_ways(&Short(1, Auto, 0x24), "17 24");
    fails!(read::<Short>("16 24"), "1" at 0, Checksum { stored: 6, computed: 7, .. });
}

#[test]
#[allow(deprecated)]
fn a_checksum_that_cannot_be_written_is_named() {
    #[derive(Debug, PartialEq, Schema)]
    struct Circle(#[schema(checksum = Sum8, over = _1)] Auto<u8>, #[schema(checksum = Sum8, over = _0)] Auto<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct Narrow(#[schema(checksum = byteloom::checksum::Sum16, over = _1)] Auto<u8>, [u8; 2]);

    fails!((7_u8, Circle(Auto, Auto)).to_bytes(), "1.1", Ambiguous { .. });
    fails!([Narrow(Auto, [1, 2]), Narrow(Auto, [255, 2])].to_bytes(), "[1].0", OutOfRange { value: 257, .. });
}

#[test]
fn a_checksum_takes_arguments_from_fields_and_parameters() {
    fn weighted(bytes: &[u8], seed: u8, weight: u8) -> u8 {
        bytes.iter().fold(seed, |sum, byte| sum.wrapping_add(byte.wrapping_mul(weight)))
    }
    #[derive(Debug, PartialEq, Schema)]
    #[schema(params(seed: u8))]
    struct Block {
        weight: u8,
        #[schema(checksum = weighted, args(seed, weight + 1), over = body)]
        sum: Auto<u8>,
        body: [u8; 2],
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Volume(u8, #[schema(args(_0))] Block);

    both_ways(&Volume(0x10, Block { weight: 1, sum: Auto, body: [1, 2] }), "10 01 16 0102");
    fails!(read::<Volume>("11 01 16 0102"), "1.sum" at 2, Checksum { stored: 0x16, computed: 0x17, .. });
    assert_eq!(read::<Volume>("10 FF 16 0102").unwrap_err().path().to_string(), "1.sum");
}

fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(1, |sum, byte| sum.wrapping_add(*byte))
}

#[test]
fn a_path_reaches_a_function_that_has_the_name_of_its_field() {
    #[derive(Debug, PartialEq, Schema)]
    struct Record {
        body: u8,
        #[schema(checksum = self::sum, over = body)]
        sum: Auto<u8>,
    }

    both_ways(&Record { body: 4, sum: Auto }, "04 05");
}

#[test]
fn a_checksum_waits_for_one_that_it_covers_in_part() {
    #[derive(Debug, PartialEq, Schema)]
    struct Summed(#[schema(checksum = Sum8, over = _1)] Auto<u16>, u8);

    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Overlapping {
        #[schema(offset_of = summed, into = heap)]
        summed_at: Auto<u8>,
        #[schema(offset_of = pair, into = heap)]
        pair_at: Auto<u8>,
        #[schema(checksum = Sum8, over = pair)]
        sum: Auto<u8>,
        summed: Summed,
        pair: [u8; 2],
        #[schema(region, rest)]
        heap: byteloom::KeptRegion,
    }

    let file = [3, 4, 14, 0, 7, 7];
    assert_eq!(Overlapping::from_bytes(&file).unwrap().to_bytes().unwrap(), file);
}
