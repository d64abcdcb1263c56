//! Files that are made to hurt. Cost is judged by what is charged, allocated or counted, never by a clock.

use crate::references::{Name, name};
use crate::support::{hex, on_a_small_stack};
use byteloom::checksum::Sum8;
use byteloom::{Anchor, Auto, ErrorKind, KeptRegion, Length, Limit, Limits, Number, OrBytes, OwnedSchema, Position};
use byteloom::{Generate, Kept, ReadOptions, Schema, Shared};
use std::cell::Cell;

const MILLION: usize = 1_000_000;
/// Enough that work in proportion to its square would never end.
const MANY: usize = 100_000;

#[track_caller]
fn refusal<T: OwnedSchema>(bytes: &[u8]) -> ErrorKind {
    let mut kind = None;
    let allocated = allocation_counter::measure(|| kind = T::from_bytes(bytes).err().map(|error| error.kind().clone()));
    // While a list grows, the old one counts too.
    assert!(allocated.bytes_max < 2 * Limits::new().memory.for_input(bytes.len()) as u64, "{allocated:?}");
    kind.expect("it should be refused")
}

thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

/// For an `assert`, to count how often a field is read or written.
fn tally() -> bool {
    READS.set(READS.get() + 1);
    true
}

fn tallied(run: impl FnOnce()) -> usize {
    READS.set(0);
    run();
    READS.get()
}

#[derive(Debug, Schema)]
#[schema(big)]
struct Searched<T>(#[schema(from_end = 0xFFFF)] T, #[schema(rest)] Vec<u8>);

#[test]
fn a_search_from_the_end_tries_no_more_places_than_its_limit() {
    #[derive(Debug, Schema)]
    struct Footer(#[schema(assert = tally() && _0 == 1)] u8, #[schema(prefix = u8)] Vec<u8>);

    let tries = tallied(|| assert!(matches!(refusal::<Searched<Footer>>(&[0; MILLION]), ErrorKind::Invalid { .. })));
    assert_eq!(tries, 0xFFFF);
}

#[test]
fn a_search_in_which_every_try_reads_far_meets_the_work_limit() {
    #[derive(Debug, Schema)]
    struct Skipping(#[schema(rest)] Vec<Byte>, #[schema(assert = _1 == 0)] u8);
    #[derive(Debug, Schema)]
    #[schema(magic = b"E")]
    struct Byte;
    #[derive(Debug, Schema)]
    #[schema(magic = b"E")]
    struct Unterminated(#[schema(terminator = 0)] Vec<u8>);

    assert_eq!(refusal::<Searched<Skipping>>(&[b'E'; 0xFFFF]), ErrorKind::Limit(Limit::Work));
    assert_eq!(refusal::<Searched<Unterminated>>(&[b'E'; 0xFFFF]), ErrorKind::Limit(Limit::Work));
}

#[test]
fn searches_within_searches_meet_a_limit() {
    #[derive(Debug, Schema)]
    struct Nest(#[schema(assert = _0 == 0)] u8, #[schema(from_end = 64)] Box<Self>);

    on_a_small_stack(|| assert_eq!(refusal::<Nest>(&[0; 64]), ErrorKind::Limit(Limit::Work)));
}

#[derive(Debug, PartialEq, Schema)]
struct List<T>(#[schema(rest)] Vec<T>);

#[test]
fn pointers_in_a_loop_or_a_long_chain_end_in_an_error() {
    #[derive(Debug, Schema)]
    struct Page(#[schema(next, null = 0xFF)] Auto<u8>);
    #[derive(Debug, Schema)]
    struct Book(#[schema(chain)] Vec<Page>);

    assert_eq!(refusal::<Book>(&[1, 2, 1]), ErrorKind::Limit(Limit::Loop));
    assert_eq!(refusal::<List<Name>>(&hex("00  01 61 01 62 C0 03")), ErrorKind::Limit(Limit::Loop));
    // Each pointer leads to the one before it.
    let pointers = (0..4000_u16).flat_map(|index| (0xC000 | (2 * index).saturating_sub(1)).to_be_bytes());
    let chain: Vec<_> = [0].into_iter().chain(pointers).collect();
    on_a_small_stack(move || assert_eq!(refusal::<List<Name>>(&chain), ErrorKind::Limit(Limit::Depth)));
}

#[test]
fn references_to_one_name_are_each_read_and_written_a_few_times() {
    #[derive(Clone, Debug, PartialEq, Hash, Schema)]
    struct Word(#[schema(assert = tally())] u8, u8);
    #[derive(Clone, Copy, Schema)]
    struct Back(#[schema(assert = _0 >= 0x80)] u8);

    impl Number for Back {
        const MIN: i128 = 0;
        const MAX: i128 = 0x7F;

        fn to_number(self) -> i128 {
            (self.0 - 0x80).into()
        }

        fn from_number(number: i128) -> Self {
            Self(number as u8 + 0x80)
        }
    }

    let file = [&[7, 8][..], &[0x80; MANY]].concat();
    let visits = tallied(|| {
        let mut words = List::<Shared<Word, Back>>::from_bytes(&file).unwrap();
        words.0[0].1 = 9;
        // The second is spelt out, and the others point at that.
        assert!(words.to_bytes().unwrap() == [&[7, 9, 7, 8][..], &[0x82; MANY - 1]].concat());
    });
    assert!(visits <= 4 * MANY + 4, "{visits}");
}

#[test]
fn a_million_references_to_a_long_name_meet_the_memory_limit() {
    let long = name(&vec!["x".repeat(63); 100].join(".")).to_bytes().unwrap();
    assert_eq!(refusal::<List<Name>>(&[long, hex("C0 00").repeat(MILLION)].concat()), ErrorKind::Limit(Limit::Memory));
}

#[derive(Debug, PartialEq, Schema)]
#[schema(big)]
struct Table<T> {
    #[schema(prefix = u32)]
    entries: Vec<T>,
    #[schema(region = ordered, rest)]
    data: KeptRegion,
}

fn table(entries: impl ExactSizeIterator<Item = Vec<usize>>, data: &[u8]) -> Vec<u8> {
    let numbers = [entries.len()].into_iter().chain(entries.flatten());
    numbers.flat_map(|number| (number as u32).to_be_bytes()).chain(data.iter().copied()).collect()
}

#[derive(Debug, PartialEq, Schema)]
struct Symbol {
    #[schema(offset_of = name, into = data, base = data, pooled)]
    at: Auto<u32>,
    #[schema(terminator = 0)]
    name: String,
}

#[test]
fn many_offsets_of_one_name_still_share_it_after_an_edit() {
    let mut symbols = Table::<Symbol>::from_bytes(&table((0..MANY).map(|_| vec![0]), b"a\0")).unwrap();
    symbols.entries.iter_mut().skip(1).step_by(2).for_each(|symbol| symbol.name.push('b'));
    assert!(symbols.to_bytes().unwrap() == table((0..MANY).map(|index| vec![index % 2 * 2]), b"a\0ab\0"));
}

#[test]
fn entries_that_each_fail_far_into_one_target_meet_the_work_limit() {
    #[derive(Debug, Schema)]
    struct Entry(#[schema(size = 4)] OrBytes<Symbol>);

    let file = table((0..10_000).map(|_| vec![0]), &[b'a'; 50_000]);
    assert_eq!(refusal::<Table<Entry>>(&file), ErrorKind::Limit(Limit::Work));
}

#[derive(Debug, PartialEq, Schema)]
struct Span(Position<u32>, #[schema(args(_0.spot()))] Length<u32>);

#[test]
fn overlapping_spans_cost_nothing_for_their_lengths() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Image(#[schema(prefix = u32)] Vec<Span>, #[schema(over = _2)] Anchor, #[schema(rest)] Vec<u8>);

    let spans = |start: usize| table((0..MANY).map(|index| vec![start + index, 2 * (MANY - index)]), &[]);
    let file = [spans(4 + 8 * MANY), vec![1; 2 * MANY]].concat();
    let decoded = ReadOptions::new().read::<Image>(&file).unwrap();
    assert!(decoded.usage.work < file.len(), "{:?}", decoded.usage);
    let mut image = decoded.value;
    image.0.push(Span(Position::default(), Length::default()));
    assert!(image.to_bytes().unwrap()[4..][..8 * MANY] == spans(12 + 8 * MANY)[4..]);
}

#[derive(Debug, PartialEq, Schema)]
struct Slice {
    #[schema(offset_of = bytes, into = data, base = data)]
    at: Auto<u32>,
    #[schema(size_of = bytes)]
    size: Auto<u32>,
    bytes: Vec<u8>,
    mark: Position<u32>,
}

#[test]
fn overlapping_targets_are_kept_or_meet_a_limit() {
    // Each lies within the last, and points at its own last byte.
    let onion = |count: usize, start: usize| {
        let entries = (0..count).map(|index| vec![index, 2 * (count - index), start + 2 * count - index - 1]);
        table(entries, &(0..2 * count).map(|byte| byte as u8).collect::<Vec<_>>())
    };
    let file = onion(1000, 12_004);
    let moved = Table::<Slice>::from_bytes(&file).map(|table| (7_u8, table));
    assert!(moved.unwrap().to_bytes().unwrap()[1..] == onion(1000, 12_005));
    assert_eq!(refusal::<Table<Slice>>(&onion(MANY, 0)), ErrorKind::Limit(Limit::Memory));
}

#[test]
fn checksums_that_a_file_lays_over_each_other_are_refused() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Summed {
        #[schema(offset_of = table, into = file)]
        at: Auto<u8>,
        table: [u8; 2],
        #[schema(checksum = Sum8, over = table, unchecked)]
        inner: Kept<u8>,
        #[schema(checksum = Sum8, over = .., unchecked)]
        outer: Kept<u8>,
        #[schema(region, rest)]
        file: KeptRegion,
    }

    let circle = hex("02 11 22 AA");
    fails!(Summed::from_bytes(&circle).unwrap().to_bytes(), "inner", Ambiguous { .. });
    byteloom::testing::fuzz_bytes::<Summed>(&circle);
}
