//! Tables of offsets to plain targets, whose fast path must act as the general one does.

use crate::support::{both_ways, kept, read};
use byteloom::{Auto, KeptRegion, OwnedSchema, ReadOptions, Region, Schema, Writer};
use proptest::prelude::*;

#[derive(Debug, PartialEq, Schema)]
#[schema(big)]
struct Table<T> {
    #[schema(prefix = u8)]
    entries: Vec<T>,
    #[schema(region, rest)]
    heap: KeptRegion,
}

#[derive(Clone, Debug, PartialEq, Schema)]
struct Fast(#[schema(offset_of = _1, into = heap)] Auto<u8>, u16);

/// The same on the wire. Its `bias` keeps it off the fast path.
#[derive(Clone, Debug, PartialEq, Schema)]
struct General(#[schema(offset_of = _1, into = heap, bias = 0)] Auto<u8>, u16);

fn fresh<T>(entries: impl IntoIterator<Item = T>) -> Table<T> {
    Table { entries: entries.into_iter().collect(), heap: KeptRegion::default() }
}

#[test]
fn a_row_lies_in_the_order_of_its_entries() {
    both_ways(&fresh([0xA1, 0xA2, 0xA3].map(|word| Fast(Auto, word))), "03 04 06 08 00A1 00A2 00A3");
}

#[test]
fn an_edit_within_a_kept_row_leaves_the_rest_in_place() {
    let mut table: Table<Fast> = kept("04 05 07 0C 0A 00A1 00A2 EE 00A4 00A3");
    table.entries[1].1 = 0xB2;
    table.entries.remove(2);
    both_ways(&table, "03 04 06 09 00A1 00B2 EE 00A4");
}

#[test]
fn an_offset_that_does_not_fit_is_named_by_its_entry() {
    fails!(fresh(vec![Fast(Auto, 1); 100]).to_bytes(), "entries[78].1", OutOfRange { value: 257, .. });
}

#[test]
fn a_target_that_is_cut_is_named_by_its_entry() {
    fails!(read::<Table<Fast>>("02 03 05 00A1 00"), "entries[1].1" at 5, Truncated { .. });
}

#[test]
fn entries_of_uneven_size_begin_new_rows() {
    #[derive(Debug, PartialEq, Schema)]
    struct Named(#[schema(terminator = 0)] String, Fast);

    let entries =
        ["", "", "", "a", "b", ""].into_iter().zip(1..).map(|(name, word)| Named(name.into(), Fast(Auto, word)));
    both_ways(&fresh(entries), "06 000F 0011 0013 610015 620017 0019 0001 0002 0003 0004 0005 0006");
}

#[test]
fn a_row_ends_with_its_region() {
    #[derive(Debug, PartialEq, Schema)]
    struct Inner([Fast; 2], Heap);
    #[derive(Debug, PartialEq, Schema)]
    struct Heap {
        entries: [Fast; 2],
        #[schema(region)]
        heap: Region,
    }

    let pair = |first| [Fast(Auto, first), Fast(Auto, first + 1)];
    let entries = [1, 5].map(|first| Inner(pair(first), Heap { entries: pair(first + 2), heap: Region }));
    both_ways(&fresh(entries), "02 1113 0507 0003 0004 1517 0D0F 0007 0008 0001 0002 0005 0006");
}

#[test]
fn an_attempt_that_fails_leaves_nothing_in_a_row() {
    mod after_a_failure {
        use super::*;

        #[derive(Schema)]
        struct Doomed([Fast; 2], #[schema(assert = _1 > 0)] u8);

        pub fn read(reader: &mut byteloom::Reader<'_>) -> byteloom::Result<Fast> {
            reader.read()
        }

        pub fn write(entry: &Fast, writer: &mut Writer) -> byteloom::Result<()> {
            writer.write(&Doomed([Fast(Auto, 0xEEEE), Fast(Auto, 0xEEEE)], 0)).expect_err("it asserts");
            writer.write(entry)
        }
    }

    #[derive(Debug, PartialEq, Schema)]
    struct Entry([Fast; 2], #[schema(with = after_a_failure)] Fast);

    both_ways(&fresh([Entry([Fast(Auto, 1), Fast(Auto, 2)], Fast(Auto, 3))]), "01 04 06 08 0001 0002 0003");
}

/// What reading `file` costs, and the bytes after an edit of the given kind at `index`.
fn edited<T: OwnedSchema>(file: &[u8], kind: u8, index: usize, new: T) -> Result<(usize, Vec<u8>), String> {
    let decoded = ReadOptions::new().read::<Table<T>>(file).map_err(|error| error.to_string())?;
    let mut table = decoded.value;
    let index = index % table.entries.len();
    match kind {
        0 => {}
        1 => table.entries[index] = new,
        2 => table.entries.insert(index, new),
        3 => drop(table.entries.remove(index)),
        _ => table.entries.swap(index, index / 2),
    }
    Ok((decoded.usage.work, table.to_bytes().map_err(|error| error.to_string())?))
}

proptest! {
    #[test]
    fn both_paths_give_the_same_bytes(
        steps in prop::collection::vec(prop_oneof![12 => Just(2), 1 => -4..6_i8], 1..24),
        (kind, index) in (0..5_u8, 0..24_usize),
    ) {
        let mut at = steps.len() as u8 + 1;
        let offsets = steps.iter().map(|step| {
            let own = at;
            at = at.saturating_add_signed(*step);
            own
        });
        let mut file = Vec::from_iter([steps.len() as u8].into_iter().chain(offsets));
        file.extend(100..110 + 2 * steps.len() as u8);
        prop_assert_eq!(edited(&file, kind, index, Fast(Auto, 7)), edited(&file, kind, index, General(Auto, 7)));
    }
}
