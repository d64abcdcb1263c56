//! A position in bits that passes through structs, enums, lists and options.

use crate::laws::{edits, lawful, leaves, with_work};
use crate::support::{both_ways, hex, kept, read};
use byteloom::checksum::Sum8;
use byteloom::{Auto, Error, ExpGolomb, Generate, Padding, Schema, SignedExpGolomb};

#[track_caller]
fn place<T>(result: Result<T, Error>) -> (String, usize, u8) {
    let error = result.map(drop).unwrap_err();
    (error.path().to_string(), error.offset().unwrap(), error.bit().expect("it should name a bit"))
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
struct Flags(#[schema(prefix = u8)] Vec<bool>);

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
struct Varying {
    #[schema(bits = 4)]
    n: u8,
    #[schema(bits = n)]
    value: u16,
}

#[test]
fn case_33_a_list_of_bits_follows_its_count() {
    both_ways(&Flags(vec![true, false, true]), "03 A0");
    edits("08 FF", |flags: &mut Flags| flags.0.push(true), "09 FF 80");
    assert_eq!(place(read::<Flags>("09 FF")), ("0[8]".into(), 2, 0));
    assert_eq!(leaves::<Flags>("02 80"), "0.(count)@0+1=2, 0[0]@1+1[0..1]=true, 0[1]@1+1[1..2]=false");
    lawful::<Flags>();
}

#[test]
fn case_33_a_number_has_the_bits_that_a_field_gives() {
    both_ways(&Varying { n: 4, value: 0xA }, "4A");
    both_ways(&Varying { n: 0, value: 0 }, "00");
    both_ways(&Varying { n: 15, value: 0x4001 }, "F8 00 20");
    fails!(Varying { n: 4, value: 0x10 }.to_bytes(), "value", OutOfRange { value: 16, max: 15, .. });
    assert_eq!(place(read::<Varying>("5A")), ("value".into(), 0, 4));
    assert_eq!(leaves::<Varying>("4A"), "n@0+1[0..4]=4, value@0+1[4..8]=10");
    lawful::<Varying>();
}

#[test]
fn case_33_elements_have_bits_in_either_order_and_those_of_none_are_charged() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(bits, lsb_first)]
    struct Samples {
        #[schema(bits = 3)]
        depth: u8,
        #[schema(bits = 37, count_of = samples)]
        count: Auto<u64>,
        #[schema(each(bits = depth))]
        samples: Vec<i8>,
    }

    both_ways(&Samples { depth: 3, count: Auto, samples: vec![1, -1, 2] }, "1B 00 00 00 00 B9 00");
    fails!(Samples { depth: 3, count: Auto, samples: vec![1, 4] }.to_bytes(), "samples[1]", OutOfRange { max: 3, .. });
    fails!(read::<Samples>("F8 FF FF FF FF"), "samples[0]" at 5, Limit(byteloom::Limit::Work));
    assert!(with_work(1000).read::<Samples>(&hex("F8 00 00 00 00")).is_ok());
    lawful::<Samples>();
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits = 12, tag = u16)]
enum Message {
    #[schema(tag = 1)]
    One(#[schema(bits = 12)] u16),
    #[schema(tag = 2)]
    Two(Inner),
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
struct Inner(#[schema(bits = 2)] u8, #[schema(bits = 3, assert = _1 != 7)] u8);

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
struct Outer(Inner, #[schema(bits = 11)] u16);

#[test]
fn case_34_bits_pass_through_tags_and_structs() {
    both_ways(&Message::One(0xABC), "00 1A BC");
    both_ways(&Message::Two(Inner(2, 5)), "00 2A 80");
    both_ways(&Outer(Inner(2, 5), 0x3CD), "AB CD");
    assert_eq!(leaves::<Message>("00 1A BC"), "(tag)@0+2[0..12]=1, One.0@1+2[4..16]=2748");
    lawful::<(Message, Outer)>();
}

#[test]
fn case_34_an_error_gives_the_byte_and_the_bit() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(bits)]
    struct Late(bool, Message);

    assert_eq!(place(read::<Message>("00 1A")), ("One.0".into(), 1, 4));
    assert_eq!(place(read::<Message>("00 30")), ("".into(), 0, 0));
    assert_eq!(place(read::<Late>("80 18")), ("1".into(), 0, 1));
    let error = read::<Message>("00 23 80").unwrap_err();
    assert_eq!(error.to_string(), "Message.Two.0.1 at 0x1 bit 6: assertion failed: _1 != 7");
}

#[test]
fn case_34_numbers_are_computed_within_a_stream() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(bits)]
    struct Frame {
        #[schema(bits = 3, tag_of = message)]
        tag: Auto<u16>,
        #[schema(presence_of = extra)]
        has_extra: Auto<bool>,
        #[schema(bits = 6, size_of = body)]
        size: Auto<u8>,
        #[schema(checksum = Sum8, over = body)]
        sum: Auto<u8>,
        message: Message,
        extra: Option<u8>,
        #[schema(align = 1)]
        body: Vec<u8>,
    }

    let (tag, has_extra, size, sum) = Default::default();
    let frame = Frame { tag, has_extra, size, sum, message: Message::One(0xFFF), extra: Some(0x81), body: vec![1, 2] };
    // 001 1 000010 00000011 111111111111 10000001 00
    both_ways(&frame, "30 80 FF FE 04 01 02");
    assert_eq!(place(read::<Frame>("30 80 FF FE 04 01 03")), ("sum".into(), 1, 2));
    lawful::<Frame>();
}

#[test]
fn case_34_bytes_must_begin_on_a_boundary() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(bits)]
    struct Named(#[schema(prefix = u8)] Vec<bool>, #[schema(terminator = 0)] String);

    both_ways(&Named(vec![true; 8], "A".into()), "08 FF 41 00");
    fails!(Named(vec![true], "A".into()).to_bytes(), "1", Ambiguous { .. });
    assert_eq!(place(read::<Named>("01 80 41 00")), ("1".into(), 1, 1));
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
struct Codes([ExpGolomb; 4]);

#[test]
fn case_35_exp_golomb_numbers_follow_one_another() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(bits)]
    struct Signed(#[schema(prefix = ExpGolomb)] Vec<SignedExpGolomb>);

    both_ways(&Codes([0, 1, 2, 3].map(ExpGolomb)), "A6 40");
    both_ways(&Signed([0, 1, -1].map(SignedExpGolomb).into()), "25 30");
    both_ways(&ExpGolomb(u32::MAX), "00 00 00 00 80 00 00 00 00");
    assert_eq!(place(read::<Codes>("A6")), ("0[3]".into(), 0, 7));
    assert!(leaves::<Codes>("A6 40").ends_with("0[2]@0+1[4..7]=2, 0[3]@0+2[7..12]=3"));
    lawful::<(Codes, Signed)>();
}

#[test]
fn case_35_a_long_run_of_zeros_is_refused_at_once() {
    let zeros = [&[0x80][..], &[0; 100_000]].concat();
    assert_eq!(place(Codes::from_bytes(&zeros)), ("0[1]".into(), 0, 1));
    // Five bytes are enough to tell, so it is not that the input ends.
    fails!(Codes::from_bytes(&zeros[..5]), "0[1]" at 0, Invalid { .. });
    fails!(read::<ExpGolomb>("00 00 00 00 80 00 00 00 80"), "" at 0, OutOfRange { .. });
}

#[test]
fn case_35_an_option_follows_its_bit_and_spare_bits_can_be_kept() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(bits)]
    struct Maybe(bool, #[schema(if = _0, bits = 7)] Option<u8>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(bits)]
    struct Spare(Maybe, #[schema(align = 1, padding = kept)] Padding);
    #[derive(Debug, PartialEq, Schema)]
    #[schema(bits)]
    struct Zeros(#[schema(align_after = 1, padding = checked)] Maybe);
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(bits)]
    struct Flagged(#[schema(presence_of = _1)] Auto<bool>, #[schema(bits = 7)] Option<u8>);

    both_ways(&Flagged(Auto, Some(5)), "85");
    both_ways(&Maybe(true, Some(5)), "85");
    fails!(Maybe(false, Some(5)).to_bytes(), "1", Ambiguous { .. });
    assert_eq!(read::<Maybe>("55").unwrap().to_bytes().unwrap(), [0]);
    assert_eq!(kept::<Spare>("55").0, Maybe(false, None));
    edits("55", |spare: &mut Spare| spare.0 = Maybe(true, Some(5)), "85");
    assert_eq!(place(read::<Zeros>("55")), ("0".into(), 0, 1));
    lawful::<(Maybe, Spare, Flagged)>();
}
