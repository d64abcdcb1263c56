//! Lazy fields cost nothing until they are asked for, and only then can they fail.

use crate::support::{Entry, hex};
use byteloom::stream::StreamReader;
use byteloom::{Allowance, Auto, ErrorKind, KeptRegion, Lazy, LazyTable, Limit, Limits, ReadOptions, Region, Schema};
use std::cell::Cell;

thread_local!(static READINGS: Cell<usize> = const { Cell::new(0) });

fn count_reading() -> bool {
    READINGS.set(READINGS.get() + 1);
    true
}

#[derive(Clone, Debug, PartialEq, Schema)]
#[schema(assert(count_reading()))]
struct Record {
    id: u32,
    is_set: bool,
}

#[derive(Debug, PartialEq, Schema)]
#[schema(big)]
struct Records<'a> {
    #[schema(prefix = u32)]
    records: LazyTable<'a, Record>,
}

#[derive(Clone, Debug, PartialEq, Schema)]
struct Text(#[schema(rest)] String);

#[derive(Debug, PartialEq, Schema)]
struct Book<'a> {
    #[schema(prefix = u8)]
    pages: Vec<Entry<Lazy<'a, Text>>>,
    #[schema(region, rest)]
    data: Region,
}

#[test]
fn case_51_one_record_of_a_million_takes_one_reading_and_no_heap() {
    for count in [10_u32, 1_000_000] {
        let records = (0..count).flat_map(|id| id.to_be_bytes().into_iter().chain([1]));
        let file: Vec<_> = count.to_be_bytes().into_iter().chain(records).collect();
        READINGS.set(0);
        let cost = allocation_counter::measure(|| {
            let table = Records::from_bytes(&file).unwrap().records;
            assert_eq!(table.len(), count as usize);
            assert_eq!(table.get(table.len() - 1), Ok(Record { id: count - 1, is_set: true }));
            assert_eq!(table.iter().nth(7), Some(Ok(Record { id: 7, is_set: true })));
        });
        assert_eq!((cost.count_total, READINGS.get()), (0, 2));
    }
}

#[test]
fn case_51_a_lazy_target_takes_no_heap() {
    #[derive(Schema)]
    #[schema(big)]
    struct Far<'a>(#[schema(offset_of = _2)] Auto<u8>, #[schema(size_of = _2)] Auto<u8>, Lazy<'a, Record>);

    let file = hex("03 05 EE 00000007 00");
    let cost = allocation_counter::measure(|| assert_eq!(Far::from_bytes(&file).unwrap().2.get().unwrap().id, 7));
    assert_eq!(cost.count_total, 0);
}

#[test]
fn case_51_a_damaged_target_fails_only_when_asked_for_with_its_whole_path() {
    let file = hex("02 05 01 06 02 41 42 FF");
    let mut book = Book::from_bytes(&file).unwrap();
    assert_eq!(book.pages[0].content.get().unwrap().0, "A");
    let error = book.pages[1].content.get().unwrap_err();
    assert_eq!(error.to_string(), "Book.pages[1].content.0 at 0x7: not UTF-8");
    assert_eq!(book.pages[1].content.to_mut().unwrap_err(), error);
}

#[test]
fn a_damaged_element_spares_the_others() {
    let file = hex("00000003 00000001 00 00000002 09 00000003 01");
    let mut table = Records::from_bytes(&file).unwrap().records;
    let ids: Vec<_> = table.iter().map(|record| record.map(|record| record.id).ok()).collect();
    assert_eq!(ids, [Some(1), None, Some(3)]);
    let error = table.get(1).unwrap_err();
    assert!(error.to_string().starts_with("Records.records[1].is_set at 0xd: "), "{error}");
    assert_eq!(table.to_mut().unwrap_err(), error);
    let beyond = table.get(usize::MAX).unwrap_err().to_string();
    assert!(beyond.starts_with("Records.records at 0x4: it has 3 elements"), "{beyond}");
}

#[test]
fn a_table_that_is_cut_fails_at_once() {
    let error = Records::from_bytes(&hex("FFFFFFFF 00")).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Truncated { .. }) && error.path().to_string() == "records", "{error}");
}

#[test]
fn an_index_leads_into_the_region_around_it() {
    #[derive(Debug, Schema)]
    struct Index<'a> {
        #[schema(prefix = u8)]
        entries: LazyTable<'a, Entry<Lazy<'a, Text>>>,
        #[schema(region, rest)]
        data: Region,
    }
    let file = hex("03 07 01 08 01 63 01 41 FF");
    let entries = Index::from_bytes(&file).unwrap().entries;
    let text = |index| entries.get(index)?.content.get();
    assert_eq!(text(0).unwrap().0, "A");
    assert_eq!(text(1).unwrap_err().to_string(), "Index.entries[1].content.0 at 0x8: not UTF-8");
    assert!(text(2).unwrap_err().to_string().starts_with("Index.entries[2].at at 0x5: the offset leads to 0x63"));
}

#[test]
fn a_region_that_must_know_its_targets_refuses_lazy_ones() {
    #[derive(Debug, Schema)]
    struct Kept<'a> {
        #[schema(count = 1)]
        entries: LazyTable<'a, Entry<u8>>,
        #[schema(region, rest)]
        data: KeptRegion,
    }
    let file = hex("02 01 07");
    let kept = Kept::from_bytes(&file).unwrap();
    for error in [kept.entries.get(0).unwrap_err(), kept.to_bytes().unwrap_err()] {
        assert!(error.to_string().contains("a `Region` with a size"), "{error}");
    }
}

#[test]
fn each_access_has_the_limits_of_the_opening() {
    #[derive(Debug, Schema)]
    struct Index<'a> {
        #[schema(prefix = u8)]
        entries: LazyTable<'a, Entry<Text>>,
        #[schema(region, rest)]
        data: Region,
    }
    let file = hex("04 09 02 09 02 09 02 09 04 41 42 43 44");
    let options = ReadOptions::new().limits(Limits::new().with_memory(Allowance::new(3, 0)));
    let entries = options.read::<Index<'_>>(&file).unwrap().value.entries;
    assert_eq!(entries.iter().map(|entry| entry.is_ok()).collect::<Vec<_>>(), [true, true, true, false]);
    assert_eq!(*entries.get(3).unwrap_err().kind(), ErrorKind::Limit(Limit::Memory));
}

#[test]
fn offsets_in_a_circle_end_every_walk_of_the_whole_value() {
    #[derive(Clone, Debug, PartialEq, Schema)]
    struct Fork<'a>(#[schema(count = 2)] Vec<Entry<Lazy<'a, Fork<'a>>>>);
    #[derive(Debug, PartialEq, Schema)]
    struct Tree<'a> {
        top: Fork<'a>,
        #[schema(region, rest)]
        data: Region,
    }
    let file = hex("00 04 00 04");
    let tree = Tree::from_bytes(&file).unwrap();
    assert!(tree.top.0[1].content.get().unwrap().0[0].content.get().is_ok());
    assert_eq!(tree, Tree::from_bytes(&file).unwrap());
    for error in [tree.to_bytes().unwrap_err(), ReadOptions::new().trace::<Tree<'_>>(&file).error.unwrap()] {
        assert!(matches!(error.kind(), ErrorKind::Limit(_)), "{error}");
    }
}

#[test]
fn a_trace_shows_lazy_content_and_warns_of_damage() {
    let trace = ReadOptions::new().trace::<Records<'_>>(&hex("00000002 00000001 09 00000002 01"));
    assert_eq!(trace.error, None);
    assert_eq!(trace.warnings.iter().map(|error| error.path().to_string()).collect::<Vec<_>>(), ["records[0].is_set"]);
    let [_count, damaged, sound] = &trace.root.children[0].children[..] else { panic!("{:?}", trace.root) };
    assert_eq!((damaged.offset, damaged.size, damaged.children.len()), (4, 5, 0));
    assert_eq!((sound.offset, sound.size, &*sound.children[1].name), (9, 5, "is_set"));
}

#[test]
fn a_stream_waits_for_all_of_a_lazy_table() {
    let file = hex("00000001 00000007 01");
    let mut input = StreamReader::new(std::io::Read::chain(&file[..6], &file[6..]));
    assert!(input.wait().unwrap() && input.try_read::<Records<'_>>().unwrap().is_none());
    assert!(input.wait().unwrap());
    assert_eq!(input.try_read::<Records<'_>>().unwrap().unwrap().records.get(0).unwrap().id, 7);
}

#[test]
fn a_key_is_only_the_start_of_an_element() {
    let file = hex("00000002 00000007 09 02000008 01");
    let mut table = Records::from_bytes(&file).unwrap().records;
    let ids = table.keys::<u32>().unwrap();
    assert_eq!((ids.iter().map(Result::unwrap).sum::<u32>(), ids.get(1)), (0x0200_000F, Ok(0x0200_0008)));
    let flags = table.keys::<bool>().unwrap();
    assert_eq!(flags.get(0), Ok(false));
    assert!(flags.get(1).unwrap_err().to_string().starts_with("Records.records[1] at 0x9: "));
    assert!(table.keys::<u64>().unwrap().iter().all(|too_long| too_long.is_err()));
    table = vec![Record { id: 7, is_set: true }].into();
    assert!(table.keys::<u32>().is_err());
}

#[test]
fn every_way_through_a_plain_table_gives_its_elements() {
    #[derive(Schema)]
    #[schema(little)]
    struct Words<'a>(#[schema(rest)] LazyTable<'a, u16>);

    let file = hex("0100 0200 0300");
    let unread = Words::from_bytes(&file).unwrap().0;
    for table in [unread, vec![1, 2, 3].into()] {
        assert_eq!(table.iter().collect::<Result<Vec<_>, _>>(), Ok(vec![1, 2, 3]));
        assert_eq!(table.iter().skip(1).map(Result::unwrap).sum::<u16>(), 5);
        let mut elements = table.iter();
        assert_eq!((elements.nth(1), elements.len()), (Some(Ok(2)), 1));
        assert_eq!((elements.nth(usize::MAX), elements.len()), (None, 0));
    }
}

#[test]
fn damage_in_a_streamed_message_has_its_whole_path() {
    let file = hex("00000001 00000007 09");
    let mut input = StreamReader::new(&file[..]);
    assert!(input.wait().unwrap());
    let error = input.try_read::<Records<'_>>().unwrap().unwrap().records.get(0).unwrap_err();
    assert!(error.to_string().starts_with("Records.records[0].is_set at 0x8: "), "{error}");
}
