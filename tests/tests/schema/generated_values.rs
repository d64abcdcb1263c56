//! Schemas whose generated tests could pass while they try almost nothing.

use byteloom::iff::Id;
use byteloom::testing::Harness;
use byteloom::{Auto, Generate, Schema};

#[test]
fn a_list_is_drawn_before_the_calc_that_counts_it() {
    fn spell(count: usize) -> u64 {
        format!("{count:08}").bytes().fold(0, |digits, digit| digits << 8 | u64::from(digit))
    }

    fn parse(digits: u64) -> usize {
        str::from_utf8(&digits.to_be_bytes()).ok().and_then(|text| text.parse().ok()).unwrap_or(0)
    }

    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Spelt(#[schema(calc = spell(_1.len()))] Auto<u64>, #[schema(count = parse(_0))] Vec<u8>);

    let filled = Harness::new().encodings::<Spelt>().filter(|bytes| bytes.len() > 8).count();
    assert!(filled > 128, "{filled} of 256");
}

#[test]
fn a_stored_tag_that_an_expression_uses_reaches_every_variant() {
    fn salted(bytes: &[u8], id: Id) -> u8 {
        bytes.iter().fold(id.0[0], |sum, byte| sum ^ byte)
    }

    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(tag = Id)]
    enum Body {
        #[schema(tag = b"name")]
        Name(u8),
        #[schema(other)]
        Unknown(Id),
    }
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Salted(#[schema(tag_of = _2)] Auto<Id>, #[schema(checksum = salted, args(_0), over = _2)] Auto<u8>, Body);

    assert_eq!(Harness::new().check_round_trip::<Salted>().unwrap().reached(), ["Body: Name", "Body: Unknown"]);
}

#[test]
fn a_list_that_never_gets_an_element_is_missed() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Key(#[schema(assert = _0 == 0x1234_5679)] u32);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Keys(#[schema(prefix = u8)] Vec<Key>);

    assert_eq!(Harness::new().check_round_trip::<Keys>().unwrap().missed(), ["Keys.0: an element"]);
}
