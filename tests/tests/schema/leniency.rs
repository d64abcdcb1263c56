//! A lenient read gives what a strict one gives, where that succeeds.

use crate::support::hex;
use byteloom::{Auto, Implied, Number, OwnedSchema, ReadOptions, Schema, Shared};
use std::fmt::Debug;

#[derive(Clone, Copy, Debug, PartialEq, Schema)]
struct Marked(#[schema(bits = 1, calc = 1)] Auto<u8>, #[schema(bits = 7)] u8);

impl Number for Marked {
    const MIN: i128 = 0;
    const MAX: i128 = 0x7F;

    fn to_number(self) -> i128 {
        self.1.into()
    }

    fn from_number(number: i128) -> Self {
        Self(Auto, number as u8)
    }
}

#[track_caller]
fn read_either_way<T: OwnedSchema + PartialEq + Debug>(words: &str) -> T {
    let lenient = ReadOptions::new().lenient(true).read::<T>(&hex(words)).unwrap();
    assert_eq!(lenient.warnings, []);
    assert_eq!(T::from_bytes(&hex(words)).unwrap(), lenient.value);
    lenient.value
}

#[test]
fn a_value_is_not_taken_for_a_wrong_pointer() {
    let values: [Shared<u8, Marked>; 3] = read_either_way("05 00 80");
    assert_eq!(values.map(|shared| shared.value), [5, 0, 5]);
}

#[test]
fn the_bytes_after_an_implied_value_are_not_taken_for_a_wrong_one() {
    #[derive(Debug, PartialEq, Schema)]
    struct Event(#[schema(args(Some(Marked(Auto, 1))))] Implied<Marked>, u8);

    assert_eq!(read_either_way::<Event>("07").1, 7);
}

#[test]
fn a_search_from_the_end_takes_a_wrong_record_only_if_none_is_right() {
    #[derive(Debug, PartialEq, Schema)]
    struct Trailer(Marked, #[schema(rest)] Vec<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct File(#[schema(from_end = 8)] Trailer, #[schema(rest)] Vec<u8>);

    assert_eq!(read_either_way::<File>("01 82 03").1, [1]);
    let mended = ReadOptions::new().lenient(true).read::<File>(&hex("01 02")).unwrap();
    assert_eq!((mended.value.to_bytes().unwrap(), mended.warnings.len()), (hex("01 82"), 1));
}
