//! An edit of kept layout changes only what it must.

use crate::support::{both_ways, hex, kept};
use byteloom::{Auto, KeptRegion, Schema, Vlq};

#[derive(Debug, PartialEq, Schema)]
struct Table<T> {
    #[schema(prefix = u8)]
    rows: Vec<T>,
    #[schema(region, rest)]
    heap: KeptRegion,
}

#[derive(Debug, PartialEq, Schema)]
struct Span {
    #[schema(offset_of = content, into = heap)]
    at: Auto<u8>,
    #[schema(size_of = content)]
    size: Auto<u8>,
    content: Vec<u8>,
}

#[test]
fn a_row_inserted_first_puts_its_target_last() {
    let mut table: Table<Span> = kept("02 0701 0501 B0 EE A0");
    table.rows.insert(0, Span { at: Auto, size: Auto, content: hex("CC") });
    both_ways(&table, "03 0A01 0901 0701 B0 EE A0 CC");
}

#[test]
fn a_target_does_not_jump_a_gap_when_an_earlier_row_goes() {
    let mut table: Table<Span> = kept("02 0501 0701 A0 EE B0");
    table.rows.remove(0);
    both_ways(&table, "01 0401 EE B0");
}

#[test]
fn alignment_does_not_pile_up_over_many_saves() {
    #[derive(Debug, PartialEq, Schema)]
    struct Aligned {
        #[schema(offset_of = content, into = heap)]
        at: Auto<u8>,
        #[schema(size_of = content)]
        size: Auto<u8>,
        #[schema(align = 4)]
        content: Vec<u8>,
    }

    let first = hex("02 0801 0C01 000000 A0 000000 B0");
    let mut bytes = first.clone();
    for len in [2, 1, 7, 1] {
        let mut table = Table::<Aligned>::from_bytes(&bytes).unwrap();
        table.rows[0].content.resize(len, 0x11);
        bytes = table.to_bytes().unwrap();
    }
    assert_eq!(bytes, first);
}

#[test]
fn two_rows_go_on_sharing_when_a_third_grows() {
    let mut table: Table<Span> = kept("03 0702 0702 0901 AABB CC");
    table.rows[2].content.push(0xDD);
    both_ways(&table, "03 0702 0702 0902 AABB CCDD");
}

#[test]
fn sharing_that_keeps_offsets_in_range_survives_an_edit() {
    #[derive(Debug, PartialEq, Schema)]
    struct Label(#[schema(offset_of = _1, into = heap)] Auto<u8>, #[schema(terminator = 0)] String);

    let rows = format!("1F {} 2D", "20".repeat(30));
    let mut table: Table<Label> = kept(&format!("{rows} 'twelve_bytes 00 'x 00"));
    table.rows[30].1.push('y');
    both_ways(&table, &format!("{rows} 'twelve_bytes 00 'xy 00"));
}

#[test]
fn a_target_grows_into_the_spare_room_of_a_fixed_region() {
    #[derive(Debug, PartialEq, Schema)]
    struct Slot {
        #[schema(offset_of = label, into = heap)]
        at: Auto<u8>,
        #[schema(terminator = 0)]
        label: String,
        #[schema(region, size = 8)]
        heap: KeptRegion,
    }

    let mut slot: Slot = kept("01 'ab 00 0000000000");
    slot.label.push('c');
    both_ways(&slot, "01 'abc 00 00000000");
}

#[test]
fn exchanged_rows_leave_targets_that_hold_a_varint_size_in_place() {
    #[derive(Debug, PartialEq, Schema)]
    struct Counted(#[schema(size_of = _1)] Auto<Vlq>, Vec<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct Row(#[schema(offset_of = _1, into = heap)] Auto<u8>, Counted);

    let long = format!("8100 {}", "BB".repeat(128));
    let mut table: Table<Row> = kept(&format!("02 03 05 01AA {long}"));
    table.rows.swap(0, 1);
    both_ways(&table, &format!("02 05 03 01AA {long}"));
}

#[test]
fn targets_that_differ_only_after_their_alignment_are_told_apart() {
    #[derive(Debug, PartialEq, Schema)]
    struct Spaced(u8, #[schema(align = 2)] u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Row(#[schema(offset_of = _1, into = heap)] Auto<u8>, Spaced);

    let mut table: Table<Row> = kept("02 03 05 07AA 07BB");
    table.rows.swap(0, 1);
    both_ways(&table, "02 05 03 07AA 07BB");
}

#[test]
fn alignment_goes_with_the_last_target_that_needed_it() {
    #[derive(Debug, PartialEq, Schema)]
    struct Row(#[schema(offset_of = _1, into = heap, unit = 4)] Auto<u8>, u8);
    #[derive(Debug, PartialEq, Schema)]
    struct Empty(#[schema(offset_of = _1, into = heap)] Auto<u8>, #[schema(align = 4)] ());

    let mut table: Table<Row> = kept("01 01 0000 AA");
    table.rows.clear();
    both_ways(&table, "00");

    let mut table: Table<Empty> = kept("01 04 0000");
    table.rows.clear();
    both_ways(&table, "00");
}

#[test]
fn old_bytes_do_not_show_through_the_alignment_inside_a_target() {
    #[derive(Debug, PartialEq, Schema)]
    struct Label(#[schema(prefix = u8, align_after = 4, padding = checked)] Vec<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct Image {
        #[schema(offset_of = label, into = heap)]
        at: Auto<u8>,
        label: Label,
        #[schema(region = fixed, rest)]
        heap: KeptRegion,
    }

    let mut image: Image = kept("01 02AABB");
    image.label.0.pop();
    both_ways(&image, "01 01AA00");
}

#[test]
fn alignment_does_not_pile_up_when_the_base_of_an_offset_moves() {
    #[derive(Debug, PartialEq, Schema)]
    struct Row(#[schema(offset_of = _1, into = heap, base = Self, unit = 2, null = 0)] Auto<u8>, Option<u8>);

    let mut table: Table<Row> = kept("02 01 00 AA");
    for expected in ["02 00 01 00 AA", "02 01 00 AA"].repeat(2) {
        table.rows.swap(0, 1);
        both_ways(&table, expected);
        table = kept(expected);
    }
}

#[test]
fn an_empty_target_does_not_inherit_the_alignment_of_another() {
    #[derive(Debug, PartialEq, Schema)]
    struct Row(#[schema(offset_of = _1, into = heap)] Auto<u8>, #[schema(align = 4)] ());
    #[derive(Debug, PartialEq, Schema)]
    struct File {
        #[schema(offset_of = rows, into = heap)]
        at: Auto<u8>,
        #[schema(count_of = rows)]
        count: Auto<u8>,
        rows: Vec<Row>,
        #[schema(region)]
        heap: KeptRegion,
    }

    let mut file: File = kept("02 01 04 00");
    file.rows.clear();
    both_ways(&file, "02 00");
}

#[test]
fn a_target_over_the_end_of_the_header_moves_with_it() {
    #[derive(Debug, PartialEq, Schema)]
    struct File {
        #[schema(prefix = u8)]
        name: Vec<u8>,
        span: Span,
        mark: u8,
        #[schema(region, rest)]
        heap: KeptRegion,
    }

    let mut file: File = kept("00 0301 AA EE");
    file.name.push(7);
    both_ways(&file, "01 07 0401 AA EE");
}

#[test]
fn alignment_goes_with_a_target_that_is_pooled_again() {
    #[derive(Debug, PartialEq, Schema)]
    struct Row(#[schema(offset_of = _1, into = heap, pooled)] Auto<u8>, #[schema(align = 2)] u8);

    let mut table: Table<Row> = kept("03 04 06 08 AA 00 BB 00 CC");
    table.rows[1].1 = 0xAA;
    both_ways(&table, "03 04 04 06 AA 00 CC");
}
