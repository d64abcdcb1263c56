//! Reading from the end, and targets that lie before their offsets.

use crate::laws::{edited, edits, lawful, leaves, with_work};
use crate::support::{both_ways, hex, kept, read};
use byteloom::{Auto, Generate, Kept, KeptRegion, ReadOptions, Schema};

#[derive(Debug, PartialEq, Schema, Generate)]
struct Halves {
    #[schema(from_end, size_of = second)]
    size: Auto<u8>,
    #[schema(from_end)]
    second: Vec<u8>,
    #[schema(rest)]
    first: Vec<u8>,
}

#[test]
fn case_43_a_size_follows_what_it_describes() {
    both_ways(&Halves { size: Auto, second: vec![0xCC], first: vec![0xAA, 0xBB] }, "AA BB CC 01");
    edits("AA BB CC 01", |halves: &mut Halves| halves.second.push(0xDD), "AA BB CC DD 02");
    fails!(read::<Halves>("AA 02"), "second" at 0, Truncated { needed: 2, available: 1, .. });
    fails!(read::<Halves>(""), "size" at 0, Truncated { needed: 1, .. });
    assert_eq!(leaves::<Halves>("AA BB CC 01"), "size@3+1=1, second@2+1=CC, first@0+2=AA BB");
    lawful::<Halves>();
}

#[test]
fn case_43_the_end_is_that_of_the_range_around() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Framed(#[schema(size_of = _1)] Auto<u8>, Halves, u8);

    edits("03 AA CC 01 EE", |framed: &mut Framed| framed.1.second.push(0xDD), "04 AA CC DD 02 EE");
    fails!((kept::<Halves>("00"), 7_u8).to_bytes(), "0.size", Ambiguous { .. });
    lawful::<Framed>();
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(magic = b"E")]
struct Footer {
    at: Kept<u8>,
    #[schema(prefix = u8)]
    comment: Vec<u8>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Archive {
    #[schema(from_end = 8)]
    footer: Footer,
    #[schema(offset_of = data, stored = footer.at)]
    at: Auto<u8>,
    #[schema(rest)]
    data: Vec<u8>,
}

const ARCHIVE: &str = "AA BB 45 00 02 45 45";

#[test]
fn case_43_a_footer_is_found_by_a_search() {
    let archive: Archive = kept(ARCHIVE);
    assert_eq!((archive.data, archive.footer.comment), (hex("AA BB"), hex("45 45")));
    edits(ARCHIVE, |archive: &mut Archive| archive.data.push(0x45), "AA BB 45 45 00 02 45 45");
    assert!(leaves::<Archive>(ARCHIVE).starts_with("footer.(magic)@2+1"), "{}", leaves::<Archive>(ARCHIVE));
    // A comment that ends like a footer would be found first.
    fails!(
        edited(ARCHIVE, |archive: &mut Archive| archive.footer.comment = hex("45 00 00")),
        "footer",
        Ambiguous { .. }
    );
    lawful::<Archive>();
}

#[test]
fn case_43_the_search_is_bounded_and_charged() {
    kept::<Archive>("45 00 05 0102030405");
    fails!(read::<Archive>("45 00 06 010203040506"), "footer" at 9, Invalid { .. });
    fails!(edited(ARCHIVE, |archive: &mut Archive| archive.footer.comment = vec![1; 6]), "footer", Ambiguous { .. });
    fails!(with_work(20).read::<Archive>(&hex(ARCHIVE)), "footer" at 0, Limit(byteloom::Limit::Work));
}

#[test]
fn case_43_a_lenient_search_takes_a_wrong_footer_only_if_there_is_no_right_one() {
    #[derive(Debug, PartialEq, Schema)]
    struct Signed(#[schema(calc = 7)] Auto<u8>, #[schema(prefix = u8)] Vec<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct File(#[schema(from_end = 8)] Signed, #[schema(rest)] Vec<u8>);

    let lenient = |words| ReadOptions::new().lenient(true).read::<File>(&hex(words)).unwrap();
    let (sound, wrong) = (lenient("07 02 09 00"), lenient("06 02 09 00"));
    assert_eq!((sound.value.0.1, sound.warnings.len()), (vec![9, 0], 0));
    assert_eq!((wrong.value.1, wrong.warnings.len()), (vec![6, 2], 1));
}

#[test]
fn case_43_a_footer_may_be_absent() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(magic = b"TAG")]
    struct Tag(u8);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Song(#[schema(from_end = 4)] Option<Tag>, #[schema(rest)] Vec<u8>);

    both_ways(&Song(Some(Tag(7)), vec![1]), "01 'TAG 07");
    both_ways(&Song(None, b"TAG".into()), "'TAG");
    fails!(Song(None, b"TAG!".into()).to_bytes(), "0", Ambiguous { .. });
    lawful::<Song>();
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Cell(#[schema(offset_of = _1, into = heap, base = heap)] Auto<u8>, u8);

#[derive(Debug, PartialEq, Schema, Generate)]
struct Page {
    #[schema(count_of = cells)]
    count: Auto<u8>,
    #[schema(size_of = heap)]
    size: Auto<u8>,
    #[schema(region)]
    heap: KeptRegion,
    cells: Vec<Cell>,
}

#[test]
fn case_44_offsets_lead_back_into_an_earlier_region() {
    let file = "02 02 AA BB 01 00";
    assert_eq!(kept::<Page>(file).cells, [Cell(Auto, 0xBB), Cell(Auto, 0xAA)]);
    edits(file, |page: &mut Page| page.cells.push(Cell(Auto, 0xCC)), "03 03 AA BB CC 01 00 02");
    assert_eq!(Page { heap: KeptRegion::default(), ..kept(file) }.to_bytes().unwrap(), hex("02 02 BB AA 00 01"));
    fails!(read::<Page>("01 02 AA BB 03"), "cells[0].0" at 4, Offset { target: 5, end: 4, .. });
    fails!(read::<Page>("01 02 AA BB 02"), "cells[0].1" at 4, Truncated { .. });
    assert!(leaves::<Page>(file).contains("cells[0].0@4+1=1->3, cells[0].1@3+1=187"));
    lawful::<Page>();
}

#[test]
fn case_44_a_region_can_itself_be_a_target() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct File {
        #[schema(offset_of = heap, into = file)]
        heap_at: Auto<u8>,
        #[schema(size_of = heap)]
        heap_size: Auto<u8>,
        #[schema(region)]
        heap: KeptRegion,
        #[schema(offset_of = cells, into = file)]
        cells_at: Auto<u8>,
        #[schema(prefix = u8)]
        cells: Vec<Cell>,
        #[schema(region = ordered, rest)]
        file: KeptRegion,
    }

    edits(
        "05 02 03  01 01  EE AA",
        |file: &mut File| file.cells.push(Cell(Auto, 0xBB)),
        "06 03 03  02 01 02  EE AA BB",
    );
    lawful::<File>();
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Lump {
    #[schema(offset_of = bytes, into = data)]
    at: Auto<u8>,
    #[schema(size_of = bytes)]
    size: Auto<u8>,
    bytes: Vec<u8>,
}

macro_rules! wad {
    ($name:ident, $($region:tt)*) => {
        #[derive(Debug, PartialEq, Schema, Generate)]
        struct $name {
            #[schema(count_of = lumps)]
            count: Auto<u8>,
            #[schema(offset_of = lumps, into = data)]
            at: Auto<u8>,
            lumps: Vec<Lump>,
            #[schema($($region)*, rest)]
            data: KeptRegion,
        }
    };
}
wad!(Nested, region);
wad!(Ordered, region = ordered);
wad!(Fixed, region = fixed);

const WAD: &str = "02 04 AA BB 02 01 03 01";

#[test]
fn case_45_a_directory_stays_after_its_data_if_the_schema_asks() {
    edits(WAD, |wad: &mut Ordered| wad.lumps[1].bytes.push(0xCC), "02 05 AA BB CC 02 01 03 02");
    edits(WAD, |wad: &mut Ordered| drop(wad.lumps.remove(0)), "01 03 BB 02 01");
    edits(WAD, |wad: &mut Nested| wad.lumps[1].bytes.push(0xCC), "02 02 06 01 07 02 AA BB CC");
    lawful::<Ordered>();
}

#[test]
fn case_45_in_a_fixed_region_only_what_outgrows_its_place_moves() {
    let bytes = edited(WAD, |wad: &mut Fixed| wad.lumps[0].bytes.push(0xCC)).unwrap();
    assert_eq!((&bytes[..2], &bytes[3..]), (&[2, 4][..], &*hex("BB 08 02 03 01 AA CC")));
    edits(WAD, |wad: &mut Fixed| wad.lumps[0].bytes[0] = 0xCC, "02 04 CC BB 02 01 03 01");
    lawful::<Fixed>();
}
