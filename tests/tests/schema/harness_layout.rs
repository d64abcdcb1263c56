//! The harness's laws of kept layout, tried on schemas that keep them and on schemas that cannot.

use byteloom::testing::{Coverage, Failure, Harness};
use byteloom::{Auto, Generate, KeptRegion, Region, Schema};

const HARNESS: Harness = Harness::new().cases(48);

#[derive(Debug, PartialEq, Schema, Generate)]
struct Entry {
    #[schema(offset_of = bytes, into = data)]
    at: Auto<u16>,
    #[schema(size_of = bytes)]
    size: Auto<u16>,
    bytes: Vec<u8>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Keeping {
    #[schema(prefix = u8)]
    entries: Vec<Entry>,
    #[schema(region, rest)]
    data: KeptRegion,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Repacking {
    #[schema(prefix = u8)]
    entries: Vec<Entry>,
    #[schema(region, rest)]
    data: Region,
}

fn assert_fails(outcome: Result<Coverage, Failure>, reason: &str) {
    let failure = outcome.unwrap_err();
    assert!(failure.reason.contains(reason), "{failure}");
}

#[test]
fn a_kept_region_keeps_both_laws() {
    HARNESS.lossless(true).check_rewrites::<Keeping>().unwrap();
    HARNESS.lossless(true).check_edits::<Keeping>().unwrap();
}

#[test]
fn a_plain_region_fails_only_if_it_claims_to_keep_its_bytes() {
    HARNESS.check_rewrites::<Repacking>().unwrap();
    HARNESS.check_edits::<Repacking>().unwrap();
    assert_fails(HARNESS.lossless(true).check_rewrites::<Repacking>(), "an unedited file changes");
}

#[test]
fn a_fault_that_only_an_edit_reaches_is_caught_by_the_edits() {
    /// Writes its argument in place of its value.
    mod echo {
        pub fn read(reader: &mut byteloom::Reader<'_>, _: u8) -> byteloom::Result<u8> {
            reader.read()
        }

        pub fn write(_: &u8, writer: &mut byteloom::Writer, first: u8) -> byteloom::Result<()> {
            writer.write(&first)
        }
    }
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Twice(u8, #[schema(with = echo, args(_0), generate = _0)] u8);

    HARNESS.check_round_trip::<Twice>().unwrap();
    assert_fails(HARNESS.check_edits::<Twice>(), "a value is edited, and its bytes");
}
