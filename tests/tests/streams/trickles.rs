//! Messages that arrive a byte at a time. The work is counted, not timed.

use crate::support::Idle;
use byteloom::stream::StreamReader;
use byteloom::{Auto, OwnedSchema, ReadOptions, Schema};
use std::{cell::Cell, fmt::Debug};

thread_local!(static READINGS: Cell<usize> = const { Cell::new(0) });

fn count_reading() -> bool {
    READINGS.set(READINGS.get() + 1);
    true
}

/// A byte that counts how often it is read.
#[derive(Clone, Debug, PartialEq, Schema)]
#[schema(assert(count_reading()))]
struct Counted(u8);

const LEN: usize = 5000;

/// `LEN` bytes, of which only the last is 0.
fn elements() -> Vec<Counted> {
    (1..=LEN).map(|place| Counted(u8::from(place < LEN))).collect()
}

#[track_caller]
fn assert_linear<T: OwnedSchema + PartialEq + Debug>(value: &T) {
    let bytes = value.to_bytes().unwrap();
    let source = || Idle::after_each_byte_of(&bytes);
    READINGS.set(0);
    assert_eq!(StreamReader::new(source()).read::<T>().unwrap(), *value);
    assert_eq!(ReadOptions::new().read_from::<T>(source()).unwrap().value, *value);
    assert!(READINGS.get() < 20 * bytes.len(), "{} readings for {} bytes", READINGS.get(), bytes.len());
}

#[test]
fn case_50_a_sized_message_a_byte_at_a_time_is_not_quadratic() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Message(#[schema(size_of = _1)] Auto<u16>, Vec<Counted>);
    assert_linear(&Message(Auto, elements()));
}

#[test]
fn case_50_a_counted_list_a_byte_at_a_time_is_not_quadratic() {
    #[derive(Clone, Debug, PartialEq, Schema)]
    struct Word(#[schema(prefix = u8)] Vec<Counted>);
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Message(#[schema(prefix = u16)] Vec<Word>);
    assert_linear(&Message(vec![Word(vec![Counted(1); 20]); LEN / 10]));
}

#[test]
fn case_50_a_list_that_ends_itself_a_byte_at_a_time_is_not_quadratic() {
    #[derive(Debug, PartialEq, Schema)]
    struct Terminated(#[schema(terminator = 0xFF_u8)] Vec<Counted>);
    #[derive(Debug, PartialEq, Schema)]
    struct Until(#[schema(until = |last: &Counted| last.0 == 0)] Vec<Counted>, u8);
    assert_linear(&Terminated(elements()));
    assert_linear(&Until(elements(), 9));
}

/// A search cannot be counted, but one that began anew at each byte would take days here.
#[test]
fn case_50_a_long_line_a_byte_at_a_time_is_not_quadratic() {
    #[derive(Debug, PartialEq, Schema)]
    struct Line(#[schema(terminator = b"\r\n")] Vec<u8>);
    assert_linear(&Line(vec![b'\r'; 300_000]));
}
