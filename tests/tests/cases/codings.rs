//! Computed numbers in any coding, and integers of any width.

use crate::laws::{edits, lawful, leaves};
use crate::support::{both_ways, hex, kept, read};
use byteloom::checksum::Sum16;
use byteloom::{Auto, Digits, Generate, Kept, Leb128, Number, Schema, Sleb128};
use byteloom_tests::every_construct::Zigzag;

#[derive(Debug, PartialEq, Schema, Generate)]
struct Sized<N> {
    #[schema(size_of = data)]
    size: Auto<N>,
    data: Vec<u8>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Decimal {
    #[schema(size_of = data)]
    size: Auto<Digits<2>>,
    data: Vec<u8>,
}

/// Two ASCII digits, as a user would declare them.
#[derive(Clone, Copy, Debug, PartialEq, Schema, Generate)]
struct TwoDigits(#[schema(assert = _0.iter().all(u8::is_ascii_digit), generate = *b"07")] [u8; 2]);

impl Number for TwoDigits {
    const MIN: i128 = 0;
    const MAX: i128 = 99;

    fn to_number(self) -> i128 {
        self.0.iter().fold(0, |number, digit| number * 10 + i128::from(digit - b'0'))
    }

    fn from_number(number: i128) -> Self {
        Self([number / 10, number % 10].map(|digit| b'0' + digit as u8))
    }
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Prefixed<N>(#[schema(prefix = N)] Vec<u8>, std::marker::PhantomData<N>);

#[test]
fn case_28_a_size_in_decimal_digits_follows_its_bytes() {
    edits("30 32 41 42", |value: &mut Decimal| value.data.push(0x43), "30 33 41 42 43");
    let long = Decimal { size: Auto, data: vec![0; 100] };
    fails!(long.to_bytes(), "size", OutOfRange { value: 100, min: 0, max: 99, .. });
    fails!(read::<Decimal>("30 41"), "size" at 0, Invalid { .. });
    assert_eq!(leaves::<Decimal>("30 32 41 42"), "size@0+2=2, data@2+2=41 42");
    lawful::<Decimal>();
}

#[test]
fn case_28_a_type_of_the_users_is_a_size_a_prefix_and_a_type_parameter() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Own(#[schema(size_of = _1)] Auto<TwoDigits>, Vec<u8>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct OwnPrefix(#[schema(prefix = TwoDigits)] Vec<u8>);

    let (before, after) = ("30 32 41 42", "30 33 41 42 43");
    edits(before, |value: &mut Own| value.1.push(0x43), after);
    edits(before, |value: &mut OwnPrefix| value.0.push(0x43), after);
    edits(before, |value: &mut Sized<TwoDigits>| value.data.push(0x43), after);
    edits(before, |value: &mut Prefixed<Digits<2>>| value.0.push(0x43), after);
    fails!(Own(Auto, vec![0; 100]).to_bytes(), "0", OutOfRange { value: 100, max: 99, .. });
    fails!(OwnPrefix(vec![0; 100]).to_bytes(), "0", OutOfRange { value: 100, max: 99, .. });
    let long = Sized::<TwoDigits> { size: Auto, data: vec![0; 100] };
    fails!(long.to_bytes(), "size", OutOfRange { value: 100, max: 99, .. });
    lawful::<(Own, OwnPrefix, Sized<TwoDigits>, Prefixed<Digits<2>>)>();
}

#[test]
fn case_28_offsets_sizes_and_checksums_take_any_coding() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Record {
        #[schema(checksum = Sum16, over = at..)]
        sum: Auto<Digits<6, 8>>,
        #[schema(offset_of = last)]
        at: Auto<Leb128>,
        #[schema(size_of = names)]
        size: Auto<Zigzag>,
        #[schema(each(prefix = u8))]
        names: Vec<Vec<u8>>,
        last: u8,
    }

    both_ways(&Record { sum: Auto, at: Auto, size: Auto, names: vec![vec![1]], last: 2 }, "'000022 0A 04 01 01 02");
    // Both numbers need a second byte, which moves the target further.
    let long = Record { sum: Auto, at: Auto, size: Auto, names: vec![vec![0; 119]], last: 0 };
    assert_eq!(long.to_bytes().unwrap()[..11], hex("'000753 82 01 F0 01 77"));
    fails!(read::<Record>("'000023 0A 04 01 01 02"), "sum" at 0, Checksum { stored: 19, computed: 18, .. });
    fails!(read::<Record>("'000022 0A 01 01 01 02"), "names" at 8, OutOfRange { value: -1, .. });
    lawful::<Record>();
}

#[test]
fn case_28_digits_keep_their_spelling_while_it_fits() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Member(#[schema(size_of = _1)] Kept<Digits<4, 8, 1>>, Vec<u8>);

    let grow = |member: &mut Member| member.1.resize(8, 0);
    edits("20 20 31 00 00", grow, "20 31 30 00 0000000000000000");
    edits("31 20 20 20 00", grow, "31 30 20 20 0000000000000000");
    edits("30 30 30 31 00", grow, "30 30 31 30 0000000000000000");
    both_ways(&Member(Kept::default(), vec![7]), "30 30 31 00 07");
    lawful::<Member>();
}

#[test]
fn case_28_a_tag_takes_any_coding() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(tag = Sleb128)]
    enum Kind {
        #[schema(tag = Sleb128(-1))]
        Word,
        #[schema(other)]
        Index(Sleb128),
    }

    both_ways(&Kind::Word, "7F");
    both_ways(&Kind::Index(Sleb128(64)), "C0 00");
    lawful::<Kind>();
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(little)]
struct Wide<T> {
    #[schema(generate = 0..=8)]
    n: u8,
    #[schema(size = n)]
    value: T,
}

#[test]
fn case_29_an_integer_has_the_width_that_a_field_gives() {
    both_ways(&Wide { n: 2, value: 0x1234_u64 }, "02 34 12");
    both_ways(&Wide { n: 0, value: 0_u64 }, "00");
    both_ways(&Wide { n: 3, value: -2_i64 }, "03 FE FF FF");
    fails!(Wide { n: 1, value: 0x1234_u64 }.to_bytes(), "value", OutOfRange { value: 0x1234, max: 0xFF, .. });
    fails!(Wide { n: 1, value: 128_i64 }.to_bytes(), "value", OutOfRange { value: 128, max: 127, .. });
    fails!(Wide { n: 9, value: 0x1234_u64 }.to_bytes(), "value", OutOfRange { value: 9, max: 8, .. });
    fails!(read::<Wide<u64>>("09 010203040506070809"), "value" at 1, OutOfRange { value: 9, max: 8, .. });
    fails!(read::<Wide<u64>>("02 34"), "value" at 1, Truncated { needed: 2, .. });
    assert_eq!(leaves::<Wide<u64>>("02 34 12"), "n@0+1=2, value@1+2=4660");
    lawful::<(Wide<u64>, Wide<i64>)>();
}

#[test]
fn case_29_that_integer_can_be_a_computed_size() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(little)]
    struct Record {
        #[schema(generate = 1..=8)]
        n: u8,
        #[schema(size = n, count_of = bytes)]
        count: Auto<u64>,
        #[schema(size = n, size_of = words)]
        size: Auto<u64>,
        bytes: Vec<u8>,
        words: Vec<u16>,
    }

    edits("03 010000 020000 AA 0100", |record: &mut Record| record.words.push(2), "03 010000 040000 AA 0100 0200");
    let record = |bytes, words| Record { words: vec![0; words], bytes: vec![0; bytes], ..kept("01 00 00") };
    fails!(record(256, 0).to_bytes(), "count", OutOfRange { value: 256, max: 255, .. });
    fails!(record(0, 128).to_bytes(), "size", OutOfRange { value: 256, max: 255, .. });
    lawful::<Record>();
}
