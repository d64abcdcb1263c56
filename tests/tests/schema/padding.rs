//! Padding and alignment.

use crate::support::{both_ways, kept, read};
use byteloom::{Auto, KeptRegion, Padding, Schema};

#[test]
fn case_09_kept_padding_rewrites_and_must_be_there() {
    #[derive(Debug, PartialEq, Schema)]
    struct Kept {
        value: u8,
        #[schema(pad = 3, padding = kept)]
        spare: Padding,
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Skipped(#[schema(pad_after = 3)] u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Checked(#[schema(pad_after = 3, padding = checked)] u8);

    let edited = Kept { value: 8, ..kept("07 010203") };
    both_ways(&edited, "08 010203");
    fails!(read::<Kept>("07"), "spare" at 1, Truncated { needed: 3, available: 0, .. });
    both_ways(&read::<Skipped>("07 010203").unwrap(), "07 000000");
    fails!(read::<Skipped>("07"), "0" at 1, Truncated { needed: 3, available: 0, .. });
    fails!(read::<Checked>("07 000200"), "0" at 2, Magic { .. });
}

#[test]
fn case_18_alignment_counts_from_a_stated_base() {
    #[derive(Debug, PartialEq, Schema)]
    struct FromStruct(u8, #[schema(align = 4, align_from = Self)] u8);
    #[derive(Debug, PartialEq, Schema)]
    struct FromFile(u8, #[schema(align = 4)] u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Embedded(u8, #[schema(origin)] FromFile);
    #[derive(Debug, PartialEq, Schema)]
    struct FromField(u8, u8, #[schema(align_after = 3, align_from = _1)] u8);

    both_ways(&(9_u8, FromStruct(1, 2)), "09 01 000000 02");
    both_ways(&(9_u8, FromFile(1, 2)), "09 01 0000 02");
    both_ways(&[FromFile(1, 2), FromFile(3, 4)], "01 000000 02 03 0000 04");
    both_ways(&Embedded(9, FromFile(1, 2)), "09 01 000000 02");
    both_ways(&FromField(9, 1, 2), "09 01 02 00");
}

#[test]
fn kept_alignment_shrinks_and_grows_with_an_edit() {
    #[derive(Debug, PartialEq, Schema)]
    struct Name(#[schema(prefix = u8)] String, #[schema(align = 4, padding = kept)] Padding);

    let Name(_, padding) = kept("01 'A EEFF");
    both_ways(&Name("AB".into(), padding.clone()), "02 'AB EE");
    both_ways(&Name(String::new(), padding), "00 EEFF00");
}

#[derive(Debug, PartialEq, Schema)]
struct Loose(u8, #[schema(align = 2, padding = optional)] Padding);

#[test]
fn missing_padding_comes_back_when_anything_counts_on_it() {
    #[derive(Debug, PartialEq, Schema)]
    struct Aligned(Loose, #[schema(align = 2, rest)] Vec<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct Twice(Loose, #[schema(align = 4, padding = optional)] Padding);

    both_ways(&(kept::<Loose>("07"), 8_u8), "07 00 08");
    both_ways(&Aligned(kept("07"), vec![]), "07 00");
    kept::<Twice>("07");
    kept::<Twice>("07 00");
}

#[test]
fn padding_may_be_missing_after_the_rest() {
    #[derive(Debug, PartialEq, Schema)]
    struct Tail(#[schema(rest)] Vec<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct Padded(Tail, #[schema(align = 2, padding = optional)] Padding);

    kept::<Padded>("07");
}

#[test]
fn padding_stays_missing_under_a_checksum() {
    fn length(bytes: &[u8]) -> u8 {
        bytes.len() as u8
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Summed(
        #[schema(checksum = length, over = _1..)] Auto<u8>,
        u8,
        #[schema(pad = 2, padding = optional)] Padding,
    );
    #[derive(Debug, PartialEq, Schema)]
    struct Placed(#[schema(offset_of = _1, into = _2)] Auto<u8>, Summed, #[schema(region, rest)] KeptRegion);

    #[derive(Debug, PartialEq, Schema)]
    struct Apart(
        #[schema(offset_of = _2, into = _3)] Auto<u8>,
        #[schema(checksum = length, over = _2)] Auto<u8>,
        Loose,
        #[schema(region, rest)] KeptRegion,
    );

    kept::<Apart>("02 02 07 00");
    kept::<Apart>("02 01 07");
    kept::<Summed>("03 07 00 00");
    both_ways(&(kept::<Summed>("01 07"), 8_u8), "03 07 00 00 08");
    kept::<Placed>("01 03 07 00 00");
    kept::<Placed>("01 01 07");
}

#[test]
fn padding_stays_missing_before_what_does_not_count_on_it() {
    #[derive(Debug, PartialEq, Schema)]
    struct Odd(u8, #[schema(align = 2, align_from = Self, padding = optional)] Padding);
    #[derive(Debug, PartialEq, Schema)]
    struct Aligned(u8, #[schema(align_after = 2)] Odd);
    #[derive(Debug, PartialEq, Schema)]
    struct Anchored(#[schema(over = _1)] byteloom::Anchor, u8, #[schema(pad = 1, padding = optional)] Padding);

    kept::<Aligned>("01 07");
    kept::<Aligned>("01 07 00 00");
    kept::<Anchored>("07");
}
