use byteloom::raster::{Code, Depth, Font};
use byteloom::{Auto, Schema};
use byteloom_formats::jcfd::{CharData, Entry, JcfdFile, Table, Tree};
use byteloom_formats::{Error, FontFile, Format};

use crate::files::*;
use crate::pictures::*;

every_format!(JcfdFile, byteloom::testing::Harness::new().cases(128));

/// The worked example of the 8-bit format.
const SMALL_A: &str = "....... ..111.. .1...1. 11...11 11...11 1111111 11...11 11...11 11...11";
const SMALL_A_BYTES: &str = "F8 FC 22 22 22 FC F8 01 01 00 00 00 01 01";

/// The worked example of the 16-bit format.
const LARGE_A: &str = "............. ............. ............. .....111..... .....1.1..... ....11.11....
    ....11.11.... ....1...1.... ...11...11... ...11...11... ..11.....11.. ..11.....11.. .11111111111.
    .11.......11. .11.......11. 11.........11 11.........11 ............. ............. .............";
const LARGE_A_BYTES: &str = "8000 0001 f000 0001 7c00 0000 1f00 0000 13e0 0000 1078 0000 1008 0000 1078 0000
    13e0 0000 1f00 0000 7c00 0000 f000 0001 8000 0001";

/// A tree whose glyph 65 is `data`, with every other one absent.
fn tree(first: u8, codes: u8, data: &[u8]) -> Vec<u8> {
    if codes == 1 {
        return if first == 65 { data.to_vec() } else { vec![0] };
    }
    let (left, right) = (tree(first, codes / 2, data), tree(first + codes / 2, codes / 2, data));
    [if codes > 2 { (left.len() as u16).to_be_bytes().to_vec() } else { vec![] }, left, right].concat()
}

fn revision_2(data: &str) -> Vec<u8> {
    let tree = tree(0, 128, &hex(data));
    [hex(&format!("4A434644 0002 0009 {:04X}", tree.len())), tree, hex("20AC 01 FF01 0000")].concat()
}

/// A table of 128 codes and one special. The large A is at 65, and its pixels have the index `first`.
fn with_table(header: &str, first: usize) -> Vec<u8> {
    let (before, after) = (format!("0000 {first:04X}").repeat(65), format!("0000 {:04X}", first + 26).repeat(62));
    let special = format!("20AC 0001 {:04X}", first + 26);
    hex(&format!("4A434644 {header} 0080 0001 {before} 000D {first:04X} {after} {special} {LARGE_A_BYTES} FFFF 000F"))
}

fn sample(a: &str) -> Font {
    let a = deep_glyph(65, Depth::ONE, a);
    let (advance, height) = (a.advance() + 1, a.bitmap().height());
    named_font("", None, [a.with_advance(advance), block(0x20AC, 1, height).with_advance(2)])
}

fn check_both_ways(variant: &str, a: &str, bytes: &[u8]) {
    assert_eq!(Format::of::<JcfdFile>().write(&[sample(a)], Some(variant)).unwrap(), bytes);
    let file = JcfdFile::from_bytes(bytes).unwrap();
    let font = &file.to_fonts().unwrap()[0];
    assert_eq!((file.variant(), picture(font, 65)), (variant, picture(&sample(a), 65)));
    assert_eq!((font.glyphs().len(), font.glyph_for_char('€').unwrap().advance()), (2, 2));
}

#[test]
fn the_worked_example_of_revision_2() {
    check_both_ways("2", SMALL_A, &revision_2(&format!("07 {SMALL_A_BYTES}")));
}

#[test]
fn the_worked_example_of_revision_1() {
    check_both_ways("1", LARGE_A, &with_table("0001 0014 0000 0008", 267));
}

#[test]
fn revision_3_counts_its_indices_from_one_word_in() {
    check_both_ways("3", LARGE_A, &with_table("0003 0014 0014 0001 0014 0000 0000 000B", 270));
}

#[test]
fn the_unknown_words_of_revision_3_pass_through_a_font() {
    let bytes = with_table("0003 0014 0005 0006 0007 0008 0009 000B", 270);
    assert_eq!(Format::of::<JcfdFile>().write(&fonts_of::<JcfdFile>(&bytes).unwrap(), Some("3")).unwrap(), bytes);
}

#[test]
fn an_edit_to_a_leaf_renews_its_width_and_the_offsets_above_it() {
    let mut file = JcfdFile::from_bytes(&revision_2("01 AA01")).unwrap();
    let JcfdFile::Revision2 { ascii, .. } = &mut file else { panic!() };
    assert!(ascii.leaf_mut(128).is_none());
    ascii.leaf_mut(65).unwrap().bands = hex("010203 000100");
    assert_eq!(file.to_bytes().unwrap(), revision_2("03 010203 000100"));
}

#[test]
fn a_table_keeps_order_sharing_and_gaps_through_an_edit() {
    let header = "4A434644 0001 0010 0000 0008 0004 0000";
    let bytes = hex(&format!("{header} 0001 0012 0001 0010 0001 0012 0000 0000  1111 EEEE 2222 DD"));
    let mut file = JcfdFile::from_bytes(&bytes).unwrap();
    assert_eq!(file.to_bytes().unwrap(), bytes);
    let JcfdFile::Revision1 { table, .. } = &mut file else { panic!() };
    table.chars[1].columns.extend([0x33; 2]);
    let edited = format!("{header} 0001 0013 0002 0010 0001 0013 0000 0000  1111 3333 EEEE 2222 DD");
    assert_eq!(file.to_bytes().unwrap(), hex(&edited));
}

#[test]
fn the_table_based_revision_2_is_refused_by_name() {
    let error = fonts_of::<JcfdFile>(&hex("4A434644 0002 0008 0000 0010 0080 0000 05 0190")).unwrap_err().to_string();
    assert!(error.contains("table-based revision 2"), "{error}");
}

#[test]
fn a_wrong_offset_in_the_tree_is_refused() {
    let mut bytes = revision_2("01 AA01");
    bytes[13] += 1;
    let error = fonts_of::<JcfdFile>(&bytes).unwrap_err().to_string();
    assert!(error.contains("ascii.Fork.left"), "{error}");
}

#[test]
fn a_font_that_does_not_fit_names_the_glyph_and_the_limit() {
    let write = |glyphs, variant| Format::of::<JcfdFile>().write(&[named_font("", None, glyphs)], Some(variant));
    let large = |count: u32| (0..count).map(|code| block(code, 128, 64).with_advance(129)).collect::<Vec<_>>();
    assert!(write(large(63), "2").is_ok() && write(large(127), "1").is_ok());
    let error = write(large(64), "2").unwrap_err();
    assert_eq!(error.to_string(), "glyph 63 does not fit: codes 0 to 127 pass the limit of 65535 bytes");
    assert!(write(large(128), "3").is_ok());
    assert!(matches!(write(large(129), "3"), Err(Error::DoesNotFit { code: Some(Code(128)), .. })));
    let error = write(vec![block(1, 1, 1), block(77, 256, 1)], "2").unwrap_err().to_string();
    assert!(error.contains("77") && error.contains("255"), "{error}");
}

#[test]
fn many_glyphs_that_share_an_image_meet_a_limit() {
    // 10,000 entries claim the same 30,000 columns.
    let entries = format!("7530 {:04X}", 8 + 20_000).repeat(10_000);
    let bytes = [hex(&format!("4A434644 0001 0010 0000 0008 2710 0000 {entries}")), vec![0xFF; 60_000]].concat();
    let error = read_within_limits::<JcfdFile>(&bytes).unwrap_err();
    assert!(matches!(&error, Error::Schema(error) if matches!(error.kind(), byteloom::ErrorKind::Limit(_))), "{error}");
}

#[test]
fn inconsistent_structs_are_errors() {
    let with_table = |height, size| {
        let table = Table { chars: vec![Entry { columns: vec![1; size], ..Entry::default() }], ..Table::default() };
        JcfdFile::Revision1 { height, reserved: 0, table }
    };
    let ascii = Tree::Pair(CharData::default(), CharData::default());
    let stump = JcfdFile::Revision2 { height: 8, ascii_size: Auto, ascii, extended: vec![], trailing: vec![] };
    for file in [with_table(0, 2), with_table(17, 6), with_table(1, 140_000), stump] {
        assert!(matches!(file.to_fonts(), Err(Error::Invalid(_))));
        assert!(file.to_bytes().is_err());
    }
}

#[test]
#[ignore = "needs BYTELOOM_CORPUS"]
fn real_files_come_back_identical_by_way_of_a_font() {
    let folder =
        std::path::Path::new(&std::env::var_os("BYTELOOM_CORPUS").expect("BYTELOOM_CORPUS is not set")).join("jcfd");
    let (format, mut revisions) = (Format::of::<JcfdFile>(), std::collections::BTreeSet::new());
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let bytes = std::fs::read(&path).unwrap();
        let document = format.read(&bytes, &byteloom::ReadOptions::new()).unwrap();
        assert!(format.write(&document.fonts, Some(document.variant)).unwrap() == bytes, "{}", path.display());
        revisions.insert(document.variant);
    }
    assert!(revisions.contains("2") && revisions.contains("3"), "{revisions:?}");
}
