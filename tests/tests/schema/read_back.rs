//! Values that a careless writer would accept and a reader would then misread.

use crate::support::{both_ways, hex, kept, read};
use byteloom::checksum::Sum8;
use byteloom::{Auto, KeptRegion, OwnedSchema, Padding, ReadOptions, Reader, Region, Result, Schema, Vlq, Writer};
use std::fmt::Debug;

#[track_caller]
fn assert_first_law<T: OwnedSchema + PartialEq + Debug>(value: &T) {
    match value.to_bytes() {
        Ok(bytes) => assert_eq!(T::from_bytes(&bytes).as_ref(), Ok(value), "its bytes are {bytes:02X?}"),
        Err(error) => assert!(!error.path().to_string().is_empty(), "`{error}` names no field"),
    }
}

#[test]
fn two_ranges_may_end_together_with_the_inner_size_first() {
    #[derive(Debug, PartialEq, Schema)]
    struct Framed(#[schema(size_of = _2..)] Auto<u8>, #[schema(size_of = ..)] Auto<u8>, u8);

    both_ways(&[Framed(Auto, Auto, 7), Framed(Auto, Auto, 8)], "01 03 07 01 03 08");
}

#[test]
fn a_kept_tail_does_not_leak_out_of_a_region_without_a_size() {
    #[derive(Debug, PartialEq, Schema)]
    struct Pointer(#[schema(offset_of = _1, into = heap, base = heap)] Auto<u8>, u8);
    #[derive(Debug, PartialEq, Schema)]
    struct ToTheEnd {
        pointer: Pointer,
        #[schema(region, rest)]
        heap: KeptRegion,
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Followed {
        pointer: Pointer,
        #[schema(region)]
        heap: KeptRegion,
        footer: u8,
    }

    let ToTheEnd { pointer, heap } = kept("00 07 EE");
    assert_first_law(&Followed { pointer, heap, footer: 9 });
}

#[test]
fn a_target_cannot_count_from_a_region_that_its_reader_has_yet_to_find() {
    #[derive(Debug, PartialEq, Schema)]
    struct Inner(#[schema(offset_of = _1, into = second, base = second)] Auto<u8>, u8);
    #[derive(Debug, PartialEq, Schema)]
    struct TwoHeaps {
        #[schema(offset_of = inner, into = first)]
        at: Auto<u8>,
        inner: Inner,
        #[schema(terminator = 0)]
        title: String,
        version: (u8, u8),
        #[schema(region, size = 1)]
        first: Region,
        #[schema(region)]
        second: Region,
    }

    let (inner, title) = (Inner(Auto, 7), "x".into());
    assert_first_law(&TwoHeaps { at: Auto, inner, title, version: (1, 2), first: Region, second: Region });
}

#[test]
fn a_size_that_shrinks_what_it_measures_by_growing_is_settled_or_named() {
    #[derive(Debug, PartialEq, Schema)]
    struct Aligned(#[schema(align = 4, rest)] Vec<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct Measured(#[schema(size_of = _1)] Auto<Vlq>, Aligned);

    (120..132).for_each(|len| assert_first_law(&Measured(Auto, Aligned(vec![0; len]))));
}

#[test]
fn an_element_that_is_all_missing_padding_does_not_vanish() {
    #[derive(Debug, PartialEq, Schema)]
    struct Spare(#[schema(pad = 1, padding = optional)] Padding);
    #[derive(Debug, PartialEq, Schema)]
    struct Spares(#[schema(rest)] Vec<Spare>);

    assert_first_law(&Spares(vec![read("").unwrap()]));
}

#[test]
fn an_empty_target_is_not_left_pointing_at_what_became_a_magic() {
    #[derive(Debug, PartialEq, Schema)]
    enum Answer {
        #[schema(magic = b"Y")]
        Yes,
        #[schema(other)]
        Silent,
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Form {
        #[schema(offset_of = answer, into = heap)]
        at: Auto<u8>,
        answer: Answer,
        initial: u8,
        #[schema(region)]
        heap: KeptRegion,
    }

    assert_first_law(&Form { initial: b'Y', ..kept("01 'N") });
}

#[test]
fn a_carried_parameter_is_not_reset_by_one_that_uses_the_index() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(params(len: u8, position: usize), carry(_1, position))]
    struct Line(#[schema(count = len)] Vec<u8>, u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Lines(#[schema(count = 2, args(1, index))] Vec<Line>);

    both_ways(&Lines(vec![Line(hex("07"), 2), Line(hex("0809"), 0)]), "07 02 0809 00");
}

#[test]
fn a_read_that_a_codec_abandons_leaves_no_warning() {
    mod second_try {
        use super::*;

        #[derive(Schema)]
        struct Guarded(u8, #[schema(checksum = Sum8, over = _0)] Auto<u8>, u8);

        pub fn read(reader: &mut Reader<'_>) -> Result<[u8; 2]> {
            reader.read::<Guarded>().map(|guarded| [guarded.0, guarded.2]).or_else(|_| reader.read())
        }

        pub fn write(pair: &[u8; 2], writer: &mut Writer) -> Result<()> {
            writer.write(pair)
        }
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Pair(#[schema(with = second_try)] [u8; 2]);

    let decoded = ReadOptions::new().lenient(true).read::<Pair>(&[1, 2]).unwrap();
    assert_eq!((decoded.value, decoded.warnings), (Pair([1, 2]), vec![]));
}
