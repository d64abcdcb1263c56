//! Lists and strings, under each rule that ends them.

use crate::support::{both_ways, hex, kept, read};
use byteloom::{Auto, NulPadded, Schema};

#[test]
fn case_01_a_count_is_computed_and_must_fit() {
    #[derive(Debug, PartialEq, Schema)]
    struct Counted {
        #[schema(count_of = data)]
        count: Auto<u8>,
        data: Vec<u8>,
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Prefixed<T>(#[schema(prefix = u8)] Vec<T>);
    #[derive(Debug, PartialEq, Schema)]
    struct Trailing(#[schema(terminator = 0)] String, #[schema(count_of = _0, bias = 250)] Auto<u8>);

    let counted = |data| Counted { count: Auto, data };
    both_ways(&counted(vec![0xAA, 0xBB]), "02 AA BB");
    both_ways(&counted(vec![7; 255]), &format!("FF {}", "07".repeat(255)));
    fails!(counted(vec![0; 256]).to_bytes(), "count", OutOfRange { value: 256, max: 255, .. });
    both_ways(&Prefixed(vec![true, false]), "02 01 00");
    fails!(Prefixed(vec![0_i8; 256]).to_bytes(), "0", OutOfRange { value: 256, max: 255, .. });
    both_ways(&Trailing("Hi".into(), Auto), "'Hi 00 FC");
    fails!(Trailing("Longer".into(), Auto).to_bytes(), "1", OutOfRange { value: 256, .. });
    fails!(read::<Trailing>("'Hi 00 FB"), "1" at 3, Mismatch { expected: 2, found: 1, .. });
}

#[test]
fn case_02_a_stale_count_or_size_is_refused() {
    #[derive(Debug, PartialEq, Schema)]
    struct Counted {
        n: u8,
        #[schema(count = n)]
        data: Vec<u8>,
    }
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Sized(u8, #[schema(size = _0)] Vec<u16>);
    #[derive(Debug, PartialEq, Schema)]
    struct Rows(u8, #[schema(count = 2, each(count = _0))] Vec<String>);

    both_ways(&Counted { n: 1, data: vec![7] }, "01 07");
    fails!(Counted { n: 1, data: vec![7, 8] }.to_bytes(), "data", Mismatch { expected: 1, found: 2, .. });
    fails!(Counted { n: 1, data: vec![] }.to_bytes(), "data", Mismatch { expected: 1, found: 0, .. });
    fails!(Sized(2, vec![7, 8]).to_bytes(), "1", Mismatch { expected: 2, found: 4, .. });
    fails!(Rows(1, vec!["a".into(), "é".into()]).to_bytes(), "1[1]", Mismatch { expected: 1, found: 2, .. });
}

#[test]
fn case_03_a_byte_size_holds_whole_elements() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Words {
        #[schema(size_of = words)]
        size: Auto<u8>,
        words: Vec<u16>,
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Fixed(u8, u16, u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Boxed(#[schema(size_of = _1)] Auto<u8>, [u8; 2]);

    both_ways(&Words { size: Auto, words: vec![1, 2] }, "04 0001 0002");
    fails!(read::<Words>("03 0001 00"), "words[1]" at 3, Truncated { needed: 2, available: 1, .. });
    fails!(read::<Words>("03 0001 0002"), "words[1]" at 3, Truncated { needed: 2, available: 1, .. });
    fails!(read::<Words>("04 0001"), "words" at 1, Truncated { needed: 4, available: 2, .. });
    fails!(read::<Boxed>("03 010203"), "1" at 3, Unread { count: 1, .. });
    assert_eq!([Fixed::SIZE, <[Fixed; 3]>::SIZE, Words::SIZE], [Some(4), Some(12), None]);
}

#[test]
fn case_10_a_string_must_fit_and_hold_no_terminator() {
    #[derive(Debug, PartialEq, Schema)]
    struct Names {
        #[schema(size = 4, fill = 0)]
        fixed: String,
        #[schema(terminator = 0)]
        open: String,
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Spaced(#[schema(size = 4, fill = b' ', text = latin1)] String);
    #[derive(Debug, PartialEq, Schema)]
    #[schema(little)]
    struct Wide(#[schema(terminator = 0, text = utf16)] String);

    let names = |fixed: &str, open: &str| Names { fixed: fixed.into(), open: open.into() };
    both_ways(&names("ABCD", ""), "'ABCD 00");
    both_ways(&names("A", "B"), "'A 000000 'B 00");
    fails!(names("ABCDE", "").to_bytes(), "fixed", Invalid { .. });
    fails!(names("ABCé", "").to_bytes(), "fixed", Invalid { .. });
    fails!(names("A\0B", "").to_bytes(), "fixed", Ambiguous { .. });
    fails!(names("", "A\0B").to_bytes(), "open", Ambiguous { .. });
    fails!(read::<Names>("'ABCD 'B"), "open" at 4, Truncated { .. });
    fails!(read::<Names>("'ABCD 'B FF 00"), "open" at 5, Invalid { .. });
    both_ways(&Spaced("é x".into()), "E9 20 78 20");
    fails!(Spaced("x ".into()).to_bytes(), "0", Ambiguous { .. });
    fails!(Spaced("Ж".into()).to_bytes(), "0", Invalid { .. });
    // The two zeros in the middle belong to different units.
    both_ways(&Wide("A\u{100}𝄞".into()), "4100 0001 34D8 1EDD 0000");
    fails!(read::<Wide>("4100 34D8 0000"), "0" at 2, Invalid { .. });
    assert_eq!(kept::<NulPadded<4>>("'A 00 'xy").content(), b"A");
    assert!(NulPadded::<4>::new("ABCDE").is_err() && NulPadded::<4>::new("A\0").is_err());
}

#[test]
fn case_15_a_cut_last_element_is_not_dropped() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct All<T> {
        #[schema(rest)]
        items: Vec<T>,
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Name(#[schema(prefix = u8)] String);

    both_ways(&All { items: vec![1_u16, 2] }, "0001 0002");
    fails!(read::<All<u16>>("0001 00"), "items[1]" at 2, Truncated { needed: 2, available: 1, .. });
    fails!(read::<All<(u8, bool)>>("0701 07"), "items[1].1" at 3, Truncated { needed: 1, available: 0, .. });
    fails!(read::<All<Name>>("01 'A 02 'B"), "items[1].0" at 3, Truncated { needed: 2, available: 1, .. });
    fails!(read::<All<()>>("00"), "items[0]" at 0, Ambiguous { .. });
    fails!(All { items: vec![()] }.to_bytes(), "items[0]", Ambiguous { .. });
}

#[test]
fn case_21_slices_borrow_and_allocate_nothing() {
    #[derive(Debug, PartialEq, Schema)]
    struct Borrowed<'a> {
        #[schema(count_of = data)]
        count: Auto<u8>,
        data: &'a [u8],
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Nested<'a, 'b>(Borrowed<'a>, #[schema(terminator = 0)] &'b str, #[schema(rest)] &'a [u8]);

    let (bytes, more) = (hex("02 AA BB"), hex("01 AA 'Hi 00 CC"));
    let allocated = allocation_counter::measure(|| {
        assert!(std::ptr::eq(Borrowed::from_bytes(&bytes).unwrap().data, &bytes[1..]));
        let nested = Nested::from_bytes(&more).unwrap();
        assert!(std::ptr::eq(nested.1.as_bytes(), &more[2..4]) && std::ptr::eq(nested.2, &more[5..]));
    });
    assert_eq!(allocated.count_total, 0);
    assert_eq!(Nested::from_bytes(&more).unwrap().to_bytes().unwrap(), more);
}

#[test]
fn no_element_may_look_like_the_terminator() {
    #[derive(Debug, PartialEq, Schema)]
    struct Ended<T>(#[schema(terminator = b"\x01\x02")] Vec<T>, u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Text(#[schema(terminator = b"aa")] String);
    #[derive(Debug, PartialEq, Schema)]
    struct Summed(#[schema(checksum = byteloom::checksum::Sum8, over = _1)] Auto<u8>, u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Sums(#[schema(terminator = 9_u8)] Vec<Summed>);

    both_ways(&Ended(vec![2_i8, 1], 2), "02 01 0102 02");
    fails!(Ended(vec![7_i8, 1, 2], 0).to_bytes(), "0[1]", Ambiguous { .. });
    fails!(Text("ba".into()).to_bytes(), "0", Ambiguous { .. });
    // Only the finished checksum looks like it.
    fails!(Sums(vec![Summed(Auto, 8), Summed(Auto, 9)]).to_bytes(), "0[1]", Ambiguous { .. });
}

#[test]
fn just_the_last_element_ends_an_until_list() {
    #[derive(Debug, PartialEq, Schema)]
    struct Run(#[schema(until = |byte| *byte < 0x80)] Vec<u8>);

    both_ways(&Run(vec![0x81, 1]), "81 01");
    fails!(Run(vec![1, 1]).to_bytes(), "0[0]", Ambiguous { .. });
    fails!(Run(vec![0x81]).to_bytes(), "0", Ambiguous { .. });
    assert!(Run(vec![]).to_bytes().unwrap_err().to_string().ends_with("`until` must hold for the last"));
    fails!(read::<Run>("81"), "0[1]" at 1, Truncated { .. });
}

#[test]
fn nothing_may_follow_a_child_that_takes_the_rest() {
    #[derive(Debug, PartialEq, Schema)]
    struct Tail(#[schema(rest)] Vec<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct Followed(Tail, u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Bounded(#[schema(size_of = _1)] Auto<u8>, Tail, u8);

    fails!(Followed(Tail(vec![1]), 2).to_bytes(), "0.0", Ambiguous { .. });
    fails!([Tail(vec![1]), Tail(vec![2])].to_bytes(), "[1].0", Ambiguous { .. });
    both_ways(&Bounded(Auto, Tail(vec![1]), 2), "01 01 02");
}

#[test]
fn the_rest_leaves_room_for_just_the_padding_in_its_range() {
    #[derive(Debug, PartialEq, Schema)]
    struct Own(#[schema(rest, pad_after = 2)] Vec<u8>, u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Last(#[schema(size_of = _1..=_2)] Auto<u8>, #[schema(rest)] Vec<u8>, #[schema(pad_after = 1)] u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Only(#[schema(size_of = _1..=_2)] Auto<u8>, u8, #[schema(rest, pad_after = 1)] Vec<u8>);

    both_ways(&Own(vec![7], 8), "07 0000 08");
    both_ways(&Last(Auto, vec![7], 8), "02 07 08 00");
    both_ways(&Only(Auto, 7, vec![8]), "02 07 08 00");
}

#[test]
fn a_size_is_checked_whatever_it_measures() {
    #[derive(Debug, PartialEq, Schema)]
    struct OfComputed(#[schema(size_of = _1)] Auto<u8>, #[schema(calc = 7)] Auto<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct OfBits(#[schema(size_of = _1)] Auto<u8>, #[schema(bits = 8)] u8);
    #[derive(Debug, PartialEq, Schema)]
    struct OfPadding(#[schema(size_of = _1)] Auto<u8>, #[schema(pad = 1, padding = kept)] byteloom::Padding);

    kept::<(OfComputed, OfBits, OfPadding)>("0107 0107 0107");
    fails!(read::<OfComputed>("02 07"), "0" at 0, Mismatch { expected: 1, found: 2, .. });
    fails!(read::<OfBits>("02 07"), "0" at 0, Mismatch { expected: 1, found: 2, .. });
    fails!(read::<OfPadding>("02 07"), "0" at 0, Mismatch { expected: 1, found: 2, .. });
}
