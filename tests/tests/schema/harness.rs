//! The generator and the harness, tried on schemas with planted faults.

use byteloom::testing::{Failure, Harness, Testable};
use byteloom::{Auto, Generate, Schema};
use byteloom_tests::every_construct::EveryConstruct;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use std::collections::BTreeSet;

/// A codec for a byte that reads as `$read` makes it and writes as `$write` does.
macro_rules! codec {
    ($name:ident, $read:expr, $write:expr) => {
        mod $name {
            pub fn read(reader: &mut byteloom::Reader<'_>) -> byteloom::Result<u8> {
                reader.read().map($read)
            }

            pub fn write(byte: &u8, writer: &mut byteloom::Writer) -> byteloom::Result<()> {
                writer.write::<u8>(&$write(*byte))
            }
        }
    };
}

codec!(lopsided, |byte: u8| byte, |byte: u8| byte.min(99));
codec!(panics_on_reading, |byte: u8| if byte < 100 { byte } else { panic!("planted") }, |byte| byte);
codec!(panics_on_writing, |byte: u8| byte, |byte| if byte < 100 { byte } else { panic!("planted") });

/// A place for a fault to hide, among much that does not matter.
#[derive(Debug, PartialEq, Schema, Generate)]
struct Haystack<T> {
    #[schema(prefix = u8)]
    name: String,
    #[schema(prefix = u8)]
    items: Vec<(u32, T)>,
}

fn assert_small(failure: &Failure, reason: &str) {
    assert!(failure.reason.contains(reason), "{failure}");
    assert!(failure.value.starts_with("Haystack { name: \"\", items: [(0, Needle("), "{failure}");
    assert_eq!(failure.value.matches("Needle").count(), 1, "{failure}");
}

#[test]
fn a_lopsided_codec_is_caught_with_a_small_value() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Needle(#[schema(with = lopsided)] u8);

    let failure = Harness::new().check_round_trip::<Haystack<Needle>>().unwrap_err();
    assert_small(&failure, "read back as");
    assert_eq!(format!("{:?}", Haystack::<Needle>::from_choices(&failure.choices).unwrap()), failure.value);
}

#[test]
fn a_panic_in_reading_is_caught_with_a_small_value() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Needle(#[schema(with = panics_on_reading)] u8);

    assert_small(&Harness::new().check_round_trip::<Haystack<Needle>>().unwrap_err(), "it panics: planted");
}

#[test]
fn a_panic_in_writing_is_caught_with_a_small_value() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Needle(#[schema(with = panics_on_writing)] u8);

    assert_small(&Harness::new().check_round_trip::<Haystack<Needle>>().unwrap_err(), "it panics: planted");
}

#[test]
fn a_panic_that_only_damage_reaches_is_caught_by_the_damage() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Needle(#[schema(with = panics_on_reading, generate = 0..100)] u8);

    assert!(Harness::new().check_round_trip::<Haystack<Needle>>().is_ok());
    assert_small(&Harness::new().check_damaged::<Haystack<Needle>>().unwrap_err(), "it panics: planted");
}

#[test]
#[should_panic = "read back as"]
fn fuzzing_gets_past_a_wrong_checksum() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Summed(#[schema(checksum = byteloom::checksum::Sum8, over = _1)] Auto<u8>, #[schema(with = lopsided)] u8);

    byteloom::testing::fuzz_bytes::<Summed>(&[0, 200]);
}

#[test]
fn a_rule_that_chance_cannot_meet_fails_loudly_until_it_has_a_hint() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Narrow {
        #[schema(assert = key == 0x1234_5678)]
        key: u32,
    }
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Hinted {
        #[schema(assert = key == 0x1234_5678, generate = 0x1234_5678)]
        key: u32,
    }

    let failure = Harness::new().check_round_trip::<Narrow>().unwrap_err().to_string();
    assert!(failure.contains("add a `generate` hint") && failure.contains("Narrow.key"), "{failure}");
    assert!(Harness::new().check_round_trip::<Hinted>().is_ok());
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Counted(#[schema(count_of = _1)] Auto<u16>, Vec<u8>);

#[test]
fn the_strategy_shrinks_under_proptest() {
    let config = Config { failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRunner::deterministic().new_rng());
    let outcome = runner.run(&Counted::strategy(), |value| {
        proptest::prop_assert!(value.1.len() < 3);
        Ok(())
    });
    assert!(matches!(&outcome, Err(TestError::Fail(_, value)) if value.1 == [0; 3]), "{outcome:?}");
}

/// The value that proptest finds for a property that fails from some size on.
fn smallest_failure<T: Testable + 'static>(seed: u8, holds: impl Fn(&T) -> bool) -> T {
    let config = Config { failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]));
    let outcome = runner.run(&T::strategy(), |value| {
        proptest::prop_assert!(holds(&value));
        Ok(())
    });
    let Err(TestError::Fail(_, value)) = outcome else { panic!("{outcome:?}") };
    value
}

#[test]
fn a_number_shrinks_to_the_bound_that_it_breaks() {
    for seed in 0..20 {
        assert_eq!(smallest_failure(seed, |a: &u16| *a < 1000), 1000);
        assert_eq!(smallest_failure(seed, |(_, a, _): &(u8, u32, u64)| *a < 1000), (0, 1000, 0));
        assert_eq!(smallest_failure(seed, |a: &u64| *a < 1000), 1000);
        assert_eq!(smallest_failure(seed, |a: &i32| *a < 1000), 1000);
        assert_eq!(smallest_failure(seed, |a: &i64| *a > -1000), -1000);
    }
}

#[test]
fn arbitrary_takes_each_value_from_the_front_of_the_input() {
    let choices: Vec<u8> = (0..2000_u32).map(|index| (index * 89 % 251) as u8).collect();
    let mut input = arbitrary::Unstructured::new(&choices[1..]);
    let values: [Counted; 2] = input.arbitrary().unwrap();
    assert_eq!(values[0], Counted::from_choices(&choices[1..]).unwrap());
    assert!(values[0] != values[1] && !input.is_empty(), "{values:?}");
}

#[test]
fn generated_values_reach_every_variant_and_both_sides_of_every_option() {
    let coverage = Harness::new().cases(1024).check_round_trip::<EveryConstruct>().unwrap();
    assert_eq!(coverage.missed(), [""; 0]);
    assert!(coverage.reached().iter().filter(|side| side.starts_with("Part: ")).count() >= 16);
}

#[test]
fn coverage_names_what_is_never_reached() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Never(#[schema(generate = 0)] u8, #[schema(if = _0 > 0)] Option<u8>);

    assert_eq!(Harness::new().check_round_trip::<Never>().unwrap().missed(), ["Never.1: Some"]);
}

#[test]
fn a_strict_harness_fails_on_what_is_never_reached() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Bare(#[schema(generate = 0)] u8, #[schema(count = _0)] Vec<u16>);

    let strict = Harness::new().strict(true);
    let failure = strict.check_round_trip::<Bare>().unwrap_err();
    assert!(failure.reason.starts_with("no generated value reached Bare.1: an element;"), "{failure}");
    assert!(Harness::new().check_round_trip::<Bare>().is_ok() && strict.check_round_trip::<Counted>().is_ok());
}

/// The lengths of generated lists that follow two bytes.
fn lengths<T: Testable>(cases: usize) -> BTreeSet<usize> {
    Harness::new().cases(cases).encodings::<T>().map(|bytes| bytes.len() - 2).collect()
}

#[test]
fn lengths_reach_their_edges_under_every_rule() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Prefixed(#[schema(prefix = u16)] Vec<i8>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Stored(u16, #[schema(count = _0)] Vec<u8>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Range(u8, #[schema(assert = _1 >= _0)] u8, #[schema(count = _1 - _0 + 1)] Vec<u8>);

    let edges = BTreeSet::from([0, 1, 255, 256]);
    for reached in [lengths::<Counted>(2000), lengths::<Prefixed>(2000), lengths::<Stored>(2000)] {
        assert!(reached.is_superset(&edges), "{reached:?}");
    }
    assert!(lengths::<Range>(8000).is_superset(&[1, 255, 256].into()));
}

#[test]
fn a_seed_decides_the_cases() {
    let cases = |seed| Harness::new().seed(seed).encodings::<Counted>().collect::<Vec<_>>();
    assert!(cases(1) == cases(1) && cases(1) != cases(2));
}
