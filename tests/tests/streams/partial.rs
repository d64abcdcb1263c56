//! Partial input, with no I/O.

use crate::support::{Long, Short, TERABYTE, hex};
use byteloom::stream::Partial::{self, Needs, NeedsEnd};
use byteloom::testing::Harness;
use byteloom::{Auto, ErrorKind, Generate, Limits, OwnedSchema, ReadOptions, Schema};
use byteloom_tests::every_construct::EveryConstruct;
use std::fmt::Debug;

fn partial<T: OwnedSchema>(words: &str) -> byteloom::Result<Partial<T>> {
    ReadOptions::new().read_partial(&hex(words))
}

#[track_caller]
fn whole<T: OwnedSchema + Debug>(words: &str) -> (T, usize) {
    match partial(words) {
        Ok(Partial::Whole(decoded)) => (decoded.value, decoded.size),
        other => panic!("{other:?}"),
    }
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(big)]
struct Framed(#[schema(size_of = _1)] Auto<u8>, u32);

#[test]
fn case_49_a_cut_frame_needs_more() {
    assert_eq!(partial::<Framed>("04 AA BB"), Ok(Needs(2)));
    assert_eq!(whole("04 AA BB CC DD 04"), (Framed(Auto, 0xAABB_CCDD), 5));
}

#[test]
fn case_49_a_whole_frame_that_is_bad_is_an_error() {
    for words in ["02 AA BB", "02 AA BB CC DD"] {
        let error = partial::<Framed>(words).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Truncated { needed: 4, available: 2, .. }), "{error}");
    }
}

#[test]
fn case_49_half_of_a_magic_is_not_the_other_variant() {
    #[derive(Debug, PartialEq, Schema)]
    enum Token {
        #[schema(magic = b"ABC")]
        Word,
        #[schema(other)]
        Letter(u8),
    }
    assert_eq!(partial::<Token>("'A"), Ok(Needs(1)));
    assert_eq!(whole("'ABC"), (Token::Word, 3));
    assert_eq!(whole("'AX"), (Token::Letter(b'A'), 1));
    assert_eq!(whole("'X"), (Token::Letter(b'X'), 1));
}

#[test]
fn case_49_an_offset_past_the_end_needs_more() {
    #[derive(Debug, PartialEq, Schema)]
    struct Pointing(#[schema(offset_of = _1)] Auto<u8>, u8);

    assert!(matches!(partial::<Pointing>("04 00"), Ok(Needs(2 | 3))));
    assert_eq!(whole("04 00 00 00 07"), (Pointing(Auto, 7), 5));
}

#[test]
fn case_49_every_prefix_of_a_generated_value_needs_more() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(big)]
    struct Mixed {
        #[schema(terminator = b"\r\n")]
        line: Vec<u8>,
        #[schema(prefix = u8)]
        frames: Vec<Framed>,
        #[schema(terminator = 0xFFFF_u16)]
        numbers: Vec<byteloom::Leb128>,
        #[schema(offset_of = name)]
        at: Auto<u16>,
        #[schema(align = 4, terminator = 0)]
        name: String,
    }
    Harness::new().check_prefixes::<Mixed>().unwrap();
    Harness::new().check_prefixes::<EveryConstruct>().unwrap();
}

#[test]
fn the_harness_catches_a_message_that_is_read_before_its_end() {
    /// Its reader leaves the second byte that its writer puts.
    mod lopsided {
        pub fn read(reader: &mut byteloom::Reader<'_>) -> byteloom::Result<u8> {
            reader.read()
        }

        pub fn write(value: &u8, writer: &mut byteloom::Writer) -> byteloom::Result<()> {
            writer.write(&[*value; 2])
        }
    }
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Twice(#[schema(with = lopsided)] u8);

    let failure = Harness::new().check_prefixes::<Twice>().unwrap_err();
    assert!(failure.reason.contains("as partial input"), "{failure}");
}

#[test]
fn a_peek_waits_for_as_much_as_it_can_see() {
    #[derive(Debug, PartialEq, Schema)]
    enum Near {
        #[schema(peek = |ahead| ahead.get(1) == Some(&7))]
        Pair(u8, u8),
        #[schema(other)]
        Single(u8),
    }
    #[derive(Debug, PartialEq, Schema)]
    enum Far {
        #[schema(peek = |ahead| ahead.contains(&7))]
        Marked(u8),
        #[schema(other)]
        Plain(u8),
    }
    assert_eq!(partial::<Near>("01"), Ok(Needs(1)));
    assert_eq!(whole("01 07"), (Near::Pair(1, 7), 2));
    assert_eq!(whole("01 02"), (Near::Single(1), 1));
    assert_eq!(partial::<Far>("01 02"), Ok(NeedsEnd));
}

#[test]
fn a_value_that_takes_the_rest_needs_the_end() {
    #[derive(Debug, PartialEq, Schema)]
    struct Tail(u8, #[schema(rest)] Vec<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct Bounded(#[schema(size_of = _1)] Auto<u8>, Tail);

    assert_eq!(partial::<Tail>("01 02"), Ok(NeedsEnd));
    assert_eq!(whole("02 01 02"), (Bounded(Auto, Tail(1, vec![2])), 3));
}

#[test]
fn a_claim_beyond_the_greatest_size_is_refused_with_its_field() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Many(#[schema(prefix = u64)] Vec<Short>);
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Table(#[schema(prefix = u64)] Vec<u32>);
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Far(#[schema(offset_of = _1)] Auto<u64>, u8);
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Ranged(#[schema(size_of = _1)] Auto<u64>, Short);

    assert_eq!(
        partial::<Long>(TERABYTE).unwrap_err().to_string(),
        "Long.0 at 0x8: the message takes at least 1099511627784 bytes, and the limit is 16777216"
    );
    for claim in [TERABYTE, "FFFFFFFF FFFFFFFF", "FFFFFFFF FFFFFFF7"] {
        let errors = [
            partial::<Long>(claim).err(),
            partial::<Many>(claim).err(),
            partial::<Table>(claim).err(),
            partial::<Far>(claim).err(),
            partial::<Ranged>(claim).err(),
        ];
        let is_too_long = |error: &byteloom::Error| matches!(error.kind(), ErrorKind::TooLong { .. });
        assert!(errors.iter().all(|error| error.as_ref().is_some_and(is_too_long)), "{claim}: {errors:?}");
    }
}

#[test]
fn the_greatest_size_holds_however_much_has_arrived() {
    let options = ReadOptions::new().limits(Limits::new().with_message_size(3));
    assert_eq!(options.read_partial::<Short>(&hex("02")), Ok(Needs(2)));
    assert!(matches!(options.read_partial::<Short>(&hex("02 07 08 09 09")), Ok(Partial::Whole(_))));
    for words in ["03", "03 07 08 09"] {
        let error = options.read_partial::<Short>(&hex(words)).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::TooLong { size: 4, max: 3, .. }), "{error}");
    }
}
