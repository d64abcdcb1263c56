//! Sound files of awkward shapes, which must read and then rewrite byte for byte.

use crate::support::{hex, kept, read};
use byteloom::checksum::Sum8;
use byteloom::{Auto, ErrorKind, KeptRegion, Padding, Schema, Vlq};

#[derive(Clone, Debug, PartialEq, Schema)]
struct Pointer<T>(#[schema(offset_of = _1, into = heap)] Auto<u8>, T);

#[derive(Debug, PartialEq, Schema)]
struct WithHeap<T> {
    head: T,
    #[schema(region, rest)]
    heap: KeptRegion,
}

#[test]
fn padding_that_was_missing_spares_the_neighbouring_target() {
    #[derive(Debug, PartialEq, Schema)]
    struct Short(#[schema(size_of = ..)] Auto<u8>, #[schema(pad = 1, padding = optional)] Padding);

    assert_eq!(kept::<WithHeap<(Pointer<u8>, Pointer<Short>)>>("03 02 01 55").head.0.1, 0x55);
}

#[test]
fn padding_that_was_missing_at_the_end_is_not_added() {
    #[derive(Debug, PartialEq, Schema)]
    struct Even(u8, #[schema(align = 2, align_from = Self, padding = optional)] Padding);

    assert_eq!(kept::<WithHeap<Pointer<Even>>>("01 07").head.1.0, 7);
}

#[test]
fn a_checksum_may_lie_in_bytes_that_another_target_holds() {
    #[derive(Debug, PartialEq, Schema)]
    struct Guarded(u8, #[schema(checksum = Sum8, over = _0)] Auto<u8>);

    assert_eq!(kept::<WithHeap<(Pointer<Guarded>, Pointer<[u8; 2]>)>>("02 02 07 07").head.1.1, [7, 7]);
}

#[test]
fn a_converted_value_may_own_a_target() {
    #[derive(Clone, Debug, PartialEq)]
    struct Level(u8);

    impl From<Pointer<u8>> for Level {
        fn from(pointer: Pointer<u8>) -> Self {
            Self(pointer.1)
        }
    }

    impl From<Level> for Pointer<u8> {
        fn from(level: Level) -> Self {
            Self(Auto, level.0)
        }
    }

    #[derive(Debug, PartialEq, Schema)]
    struct Converted(#[schema(via = Pointer<u8>)] Level);

    assert_eq!(kept::<WithHeap<Converted>>("02 EE 07").head.0, Level(7));
}

#[test]
fn a_variable_size_in_units_may_need_its_second_byte_to_be_whole() {
    #[derive(Debug, PartialEq, Schema)]
    struct Words(#[schema(size_of = .., unit = 2)] Auto<Vlq>, #[schema(rest)] Vec<u8>);

    assert_eq!(kept::<Words>(&format!("8148 {}", "00".repeat(398))).1.len(), 398);
}

#[test]
fn variable_sizes_settle_when_the_table_is_in_another_order_than_its_targets() {
    #[derive(Debug, PartialEq, Schema)]
    struct Run(#[schema(size_of = _1)] Auto<Vlq>, Vec<i8>);
    #[derive(Debug, PartialEq, Schema)]
    struct Row(#[schema(big, offset_of = _1, into = heap)] Auto<u16>, Run);
    #[derive(Debug, PartialEq, Schema)]
    struct Runs {
        #[schema(prefix = u8)]
        rows: Vec<Row>,
        #[schema(size_of = heap)]
        size: Auto<Vlq>,
        #[schema(region)]
        heap: KeptRegion,
    }

    // The heap begins at 403 with one run of 200 bytes, and goes on at 605 with 199 runs of one.
    let table: String = (0..199).rev().map(|run| format!("{:04X} ", 605 + 2 * run)).collect();
    let runs: Runs = kept(&format!("C8 {table} 0193 8458 8148 {} {}", "00".repeat(200), "0100".repeat(199)));
    assert_eq!(runs.rows[199].1.1.len(), 200);
}

#[derive(Debug, PartialEq, Schema)]
struct Link(u8, #[schema(next)] Auto<u8>);

#[derive(Debug, PartialEq, Schema)]
struct Links(#[schema(offset_of = _1, into = heap)] Auto<u8>, #[schema(chain)] Vec<Link>);

#[test]
fn bytes_between_the_elements_of_a_chain_are_kept() {
    assert_eq!(kept::<WithHeap<Links>>("01 A105 EEEE A200").head.1, [Link(0xA1, Auto), Link(0xA2, Auto)]);
}

#[test]
fn a_chain_that_loops_is_refused_as_a_loop() {
    let error = read::<WithHeap<Links>>("01 A101").unwrap_err();
    assert_eq!(*error.kind(), ErrorKind::Limit(byteloom::Limit::Loop));
    assert_eq!(error.to_string(), "WithHeap.head.1[0] at 0x1: the offsets form a loop");
}

#[test]
fn the_start_of_a_region_is_foreseen_across_alignment() {
    #[derive(Debug, PartialEq, Schema)]
    struct Label(#[schema(offset_of = _1, into = heap, base = heap)] Auto<u8>, #[schema(terminator = 0)] String);
    #[derive(Debug, PartialEq, Schema)]
    struct Labels {
        #[schema(count_of = labels)]
        count: Auto<u8>,
        labels: Vec<Label>,
        #[schema(align = 4, size_of = heap)]
        size: Auto<u8>,
        #[schema(region)]
        heap: KeptRegion,
    }

    assert_eq!(kept::<Labels>("01 00 0000 02 'A 00").labels[0].1, "A");
}

#[test]
fn a_target_may_cover_the_table_that_points_at_it() {
    #[derive(Debug, PartialEq, Schema)]
    struct Span(#[schema(offset_of = _2, into = heap)] Auto<u8>, #[schema(size_of = _2)] Auto<u8>, Vec<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct Spans(#[schema(prefix = u8)] Vec<Span>);

    let file = "02 0006 0501 A0";
    assert_eq!(kept::<WithHeap<Spans>>(file).head.0[0].2, hex(file));
}

#[test]
fn a_search_from_the_end_is_not_blamed_for_bytes_that_were_read_before_it() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(magic = b"T")]
    struct Trailer(u8);
    #[derive(Debug, PartialEq, Schema)]
    struct File(u8, #[schema(from_end = 9)] Option<Trailer>, u8);

    assert_eq!(kept::<File>("'T 07"), File(b'T', None, 7));
}

#[test]
fn a_nan_goes_through_a_conversion() {
    #[derive(Debug, Schema)]
    #[schema(big)]
    struct Level(#[schema(via(u32, f32::from_bits, |level: &f32| level.to_bits()))] f32);

    let bytes = [0x7F, 0xC0, 0, 1];
    assert_eq!(Level::from_bytes(&bytes).unwrap().to_bytes().unwrap(), bytes);
}

#[test]
fn targets_with_regions_of_their_own_keep_their_order() {
    #[derive(Debug, PartialEq, Schema)]
    struct Inner {
        #[schema(offset_of = bytes, into = own, base = Self)]
        at: Auto<u8>,
        #[schema(size_of = bytes)]
        size: Auto<u8>,
        bytes: Vec<u8>,
        #[schema(region)]
        own: byteloom::Region,
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Row(#[schema(offset_of = _1, into = heap)] Auto<u8>, Inner);
    #[derive(Debug, PartialEq, Schema)]
    struct File {
        rows: [Row; 3],
        #[schema(region, rest)]
        heap: KeptRegion,
    }

    kept::<File>("08 06 03  0201AA 0200 0201BB");
}
