//! Costs that could escape the limits, and large sound files that the default limits must admit.

use crate::support::{on_a_small_stack, read};
use byteloom::checksum::Sum8;
use byteloom::{Auto, ErrorKind, KeptRegion, Limit, Padding, Schema};
use std::rc::Rc;

fn peak_bytes(run: impl FnOnce()) -> u64 {
    allocation_counter::measure(run).bytes_max
}

#[test]
fn nesting_through_a_conversion_meets_the_depth_limit() {
    #[derive(Clone, Debug, PartialEq, Schema)]
    struct Shared(#[schema(presence_of = _1)] Auto<bool>, #[schema(via = Shared)] Option<Rc<Shared>>);

    impl From<Rc<Self>> for Shared {
        fn from(shared: Rc<Self>) -> Self {
            Rc::unwrap_or_clone(shared)
        }
    }

    on_a_small_stack(|| {
        assert_eq!(Shared::from_bytes(&vec![1; 100_000]).unwrap_err().kind(), &ErrorKind::Limit(Limit::Depth));
    });
}

#[test]
fn large_nested_values_are_refused_before_they_fill_the_stack() {
    #[derive(Debug, Schema)]
    struct Block(#[schema(presence_of = _1)] Auto<bool>, Option<Box<Block>>, [u8; 4096]);

    on_a_small_stack(|| assert_eq!(Block::from_bytes(&[1; 200]).unwrap_err().kind(), &ErrorKind::Limit(Limit::Depth)));
}

#[test]
fn arithmetic_in_an_assignment_does_not_wrap_or_panic() {
    #[derive(Debug, Schema)]
    struct Stepped(u8, #[schema(count = { let mut total = _0; total += 200; total })] Vec<u8>);

    // 99 + 200 wraps to 43.
    assert!(read::<Stepped>(&format!("63 {}", "00".repeat(43))).is_err());
    assert_eq!(read::<Stepped>(&format!("01 {}", "00".repeat(201))).unwrap().1.len(), 201);
}

#[test]
fn millions_of_one_byte_variants_of_a_large_enum_are_read() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(tag = u8)]
    enum Event {
        #[schema(tag = 0)]
        Tick,
        #[schema(tag = 1)]
        Rename(#[schema(prefix = u8)] String, #[schema(prefix = u8)] String),
    }
    #[derive(Schema)]
    struct Log(#[schema(rest)] Vec<Event>);

    assert_eq!(Log::from_bytes(&vec![0; 2_200_000]).unwrap().0.len(), 2_200_000);
}

#[test]
fn a_file_that_is_nearly_all_kept_alignment_is_rewritten() {
    #[derive(Schema)]
    struct Block([u8; 16], #[schema(align = 4096, padding = kept)] Padding);
    #[derive(Schema)]
    struct Image(#[schema(rest)] Vec<Block>);

    let bytes = vec![0; 6000 * 4096];
    assert!(Image::from_bytes(&bytes).unwrap().to_bytes().unwrap() == bytes);
}

#[derive(Schema)]
struct Table<T> {
    #[schema(big, prefix = u32)]
    rows: Vec<T>,
    #[schema(region)]
    heap: KeptRegion,
}

/// So many rows of zeros, and then a heap of zeros.
fn table(rows: u32, row_size: usize, heap_size: usize) -> Vec<u8> {
    [rows.to_be_bytes().to_vec(), vec![0; rows as usize * row_size + heap_size]].concat()
}

#[test]
fn a_long_table_of_two_byte_offsets_is_read() {
    #[derive(Schema)]
    struct Row(#[schema(offset_of = _1, into = heap, base = heap)] Auto<u16>, u8);

    assert_eq!(Table::<Row>::from_bytes(&table(300_000, 2, 1)).unwrap().rows.len(), 300_000);
}

#[test]
fn rows_that_borrow_one_large_target_are_rewritten_without_a_copy_each() {
    #[derive(Schema)]
    struct Row<'a>(#[schema(offset_of = _1, into = heap, base = heap)] Auto<u8>, #[schema(count = 1 << 20)] &'a [u8]);

    let bytes = table(250, 1, 1 << 20);
    let peak = peak_bytes(|| assert!(Table::<Row<'_>>::from_bytes(&bytes).unwrap().to_bytes().unwrap() == bytes));
    assert!(peak < 16 << 20, "{peak} bytes");
}

#[test]
fn a_terminated_list_after_a_checksum_is_written_in_little_memory() {
    #[derive(Schema)]
    struct Guarded(u8, #[schema(checksum = Sum8, over = _0)] Auto<u8>);
    #[derive(Schema)]
    struct Samples(Guarded, #[schema(big, terminator = 0xFFFF)] Vec<u16>);

    let samples = Samples(Guarded(0, Auto), vec![0; 1_000_000]);
    let peak = peak_bytes(|| assert_eq!(samples.to_bytes().unwrap().len(), 2_000_004));
    assert!(peak < 16 << 20, "{peak} bytes");
}
