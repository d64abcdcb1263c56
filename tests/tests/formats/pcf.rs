use byteloom::raster::{Code, Font, Glyph};
use byteloom::{ReadOptions, Schema};
use byteloom_formats::pcf::{PcfFile, Table};
use byteloom_formats::{Encoding, FontFile};

use crate::checks::damage_does_no_harm;
use crate::files::*;
use crate::pictures::*;

every_format!(PcfFile);

const BIG_ENDIAN: u32 = 4;
const MSB_FIRST: u32 = 8;
const COMPRESSED: u32 = 0x100;
/// As `bdftopcf` writes: big-endian, with rows of 4 bytes.
const USUAL: u32 = BIG_ENDIAN | MSB_FIRST | 2;

const GLYPHS: [&str; 2] = ["240 -1 8 #.......## .########.", "242 0 3 #.# ##."];

/// A table's format, and then numbers that are each so many bytes in its byte order.
fn table(format: u32, numbers: &[(usize, &[i32])]) -> Vec<u8> {
    let mut bytes = format.to_le_bytes().to_vec();
    for (size, number) in numbers.iter().flat_map(|&(size, numbers)| numbers.iter().map(move |number| (size, number))) {
        let (big, little) = (&number.to_be_bytes()[4 - size..], &number.to_le_bytes()[..size]);
        bytes.extend(if format & BIG_ENDIAN != 0 { big } else { little });
    }
    bytes
}

fn properties(format: u32) -> Vec<u8> {
    let strings = b"FONT\0-a-Tiny-c-r-e--2-20-72-72-p-1-KOI8-R\0";
    let head = table(format, &[(4, &[1, 0]), (1, &[1]), (4, &[5]), (1, &[0; 3]), (4, &[strings.len() as i32])]);
    [&head, &strings[..]].concat()
}

fn accelerators(format: u32) -> Vec<u8> {
    table(format, &[(1, &[0; 8]), (4, &[1, 1, 0]), (2, &[0; 12])])
}

fn metrics(format: u32) -> Vec<u8> {
    if format & COMPRESSED == 0 {
        table(format, &[(4, &[2]), (2, &[-1, 9, 8, 1, 1, 0, 0, 3, 3, 1, 1, 0])])
    } else {
        table(format, &[(2, &[2]), (1, &[127, 137, 136, 129, 129, 128, 131, 131, 129, 129])])
    }
}

fn bitmaps(format: u32) -> Vec<u8> {
    let (padding, unit) = (1 << (format & 3), 1 << (format >> 4 & 3));
    let row = |row: &[u8]| [row, &vec![0; row.len().next_multiple_of(padding) - row.len()]].concat();
    let mut data = [&[0x80, 0xC0][..], &[0x7F, 0x80], &[0xA0], &[0xC0]].map(row).concat();
    if format & MSB_FIRST == 0 {
        data.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
    }
    if (format & MSB_FIRST == 0) != (format & BIG_ENDIAN == 0) {
        data.chunks_mut(unit).for_each(<[u8]>::reverse);
    }
    [table(format, &[(4, &[2, 0, 2 * padding.max(2) as i32, 6, 8, 16, 32])]), data].concat()
}

fn encodings(format: u32, numbers: [i32; 3]) -> Vec<u8> {
    table(format, &[(2, &[240, 242, 0, 0, 242]), (2, &numbers)])
}

fn tables(format: u32) -> Vec<(u32, Vec<u8>)> {
    let plain = format & !COMPRESSED;
    let encodings = encodings(plain, [0, -1, 1]);
    vec![(1, properties(plain)), (2, accelerators(plain)), (4, metrics(format)), (8, bitmaps(plain)), (0x20, encodings)]
}

/// The last table claims `excess` bytes that the file lacks.
fn file(tables: &[(u32, Vec<u8>)], excess: u32) -> Vec<u8> {
    let (mut head, mut body) = ([*b"\x01fcp", (tables.len() as u32).to_le_bytes()].concat(), Vec::new());
    for (index, (kind, table)) in tables.iter().enumerate() {
        body.resize(body.len().next_multiple_of(4), 0);
        let size = table.len() as u32 + if index == tables.len() - 1 { excess } else { 0 };
        let (format, at) = (u32::from_le_bytes(*table.first_chunk().unwrap()), 8 + 16 * tables.len() + body.len());
        head.extend([*kind, format, size, at as u32].map(u32::to_le_bytes).concat());
        body.extend(table);
    }
    [head, body].concat()
}

fn with_table(index: usize, table: Vec<u8>) -> Vec<u8> {
    let mut tables = tables(USUAL);
    tables[index].1 = table;
    file(&tables, 0)
}

#[test]
fn every_order_padding_and_scan_unit_gives_the_same_glyphs() {
    let layouts = (0..0x40).filter(|format| format >> 4 <= format & 3);
    for format in layouts.flat_map(|layout| [layout, layout | COMPRESSED]) {
        let font = read::<PcfFile>(&file(&tables(format), 0), if format & MSB_FIRST == 0 { "lsb" } else { "msb" });
        assert_eq!(pictures(&font), GLYPHS, "{format:#x}");
        assert_eq!((font.name(), font.height(), font.ascent()), ("Tiny", 2, Some(1)));
        assert_eq!((font.glyphs()[0].chars(), font.info().default_code), (&['П'][..], Some(Code(242))));
    }
    damage_does_no_harm::<PcfFile>(&file(&tables(USUAL), 0));
}

#[test]
fn each_table_has_its_own_byte_order() {
    let (mut mixed, little) = (tables(USUAL), tables(COMPRESSED));
    for index in [0, 2, 4] {
        mixed[index] = little[index].clone();
    }
    assert_eq!(pictures(&read::<PcfFile>(&file(&mixed, 0), "msb")), GLYPHS);
}

#[test]
fn a_last_size_past_the_end_and_an_unknown_table_are_kept() {
    let mut tables = tables(USUAL);
    tables.extend([(0x4000, [&USUAL.to_le_bytes()[..], b"unknown"].concat()), (0x100, accelerators(USUAL))]);
    assert_eq!(pictures(&read::<PcfFile>(&file(&tables, 52), "msb")), GLYPHS);
}

#[test]
fn an_edit_moves_the_tables_after_it() {
    let mut file = PcfFile::from_bytes(&file(&tables(USUAL), 0)).unwrap();
    let Table::Properties(properties) = &mut file.entries[0].table else { panic!("the properties come first") };
    properties.strings.splice(8..12, *b"Less Tiny");
    let bytes = file.to_bytes().unwrap();
    let font = read::<PcfFile>(&bytes, "msb");
    assert_eq!((font.name(), pictures(&font)), ("Less Tiny", GLYPHS.map(String::from).into()));
    let long = |at: usize| u32::from_le_bytes(*bytes[at..].first_chunk().unwrap());
    let (size, first_at, second_at) = (long(16), long(20), long(36));
    assert_eq!((size, first_at), (66 + 5, 88));
    assert!(second_at >= first_at + size && second_at % 4 == 0, "{second_at}");
}

#[test]
fn a_glyph_may_have_two_codes_or_none() {
    let font = read::<PcfFile>(&with_table(4, encodings(USUAL, [1, 1, -1])), "msb");
    let glyphs: Vec<_> = font.glyphs().iter().map(|glyph| (glyph.code(), glyph.advance())).collect();
    assert_eq!(glyphs, [(Some(Code(240)), 3), (Some(Code(241)), 3), (None, 8)]);
}

#[test]
fn a_new_file_has_the_tables_of_the_description() {
    let font = read::<PcfFile>(&file(&tables(USUAL), 0), "msb");
    for (variant, format) in [("msb", USUAL), ("lsb", 2)] {
        let bytes = write::<PcfFile>(&font, variant);
        for table in [metrics(format | COMPRESSED), bitmaps(format), encodings(format, [0, -1, 1])] {
            assert!(bytes.windows(table.len()).any(|part| part == table), "{variant}: {table:02X?}");
        }
        let again = read::<PcfFile>(&bytes, variant);
        assert_eq!((again.glyphs(), Encoding::of(&again)), (font.glyphs(), Some(Encoding::Koi8R)));
    }
}

#[test]
fn large_metrics_and_codes_of_two_bytes_are_written() {
    let source = font([block(0x41, 128, 2), glyph(0xFF01, "# #").with_left(-300)]);
    assert_eq!(pictures(&read::<PcfFile>(&write::<PcfFile>(&source, "msb"), "msb")), pictures(&source));
}

#[test]
fn a_font_past_a_limit_is_refused_by_name() {
    let far = |glyph: Glyph| -> Font { font([glyph.with_left(40_000)]) };
    assert!(misfit::<PcfFile>(far(glyph(65, "#")), "msb").contains("glyph 65 does not fit"));
    assert!(misfit::<PcfFile>(font([glyph(65, "#"), glyph(0x1_0000, "#")]), "msb").contains("highest code, 65535"));
    assert!(PcfFile::from_fonts(&[font((0..=0xFFFF).map(|code| blank(code, 1, 1)))], None).is_err());
}

#[test]
fn damage_is_named() {
    let cases = [
        (file(&tables(USUAL)[..4], 0), "no table of encodings"),
        (with_table(4, encodings(USUAL, [0, 2, 1])), "code 241 leads to glyph 2"),
        (with_table(2, table(USUAL, &[(4, &[0])])), "0 metrics for 2 bitmaps"),
        (with_table(2, patched(metrics(USUAL), 8, &[0, 10])), "cannot be -1 by 2 pixels"),
        (with_table(2, patched(metrics(USUAL), 10, &[0x7F, 0xFF, 0, 8, 0x7F, 0xFF])), "passes the end of its table"),
        (with_table(2, patched(metrics(USUAL), 4, &[0x7F; 4])), "cut short"),
        (with_table(0, patched(properties(USUAL), 13, &[0x7F])), "lies outside the strings"),
        (with_table(4, patched(encodings(USUAL, [0; 3]), 7, &[1])), "last_column"),
    ];
    for (bytes, expected) in cases {
        let reason = refusal::<PcfFile>(&bytes);
        assert!(reason.contains(expected), "{reason}");
    }
}

#[test]
fn a_table_in_an_unknown_form_is_refused_even_leniently() {
    let bytes = with_table(2, metrics(USUAL | 0x200));
    let error = ReadOptions::new().lenient(true).read::<PcfFile>(&bytes).map(drop).unwrap_err();
    assert!(error.to_string().contains("unknown form"), "{error}");
}

#[test]
fn many_codes_that_share_a_large_glyph_are_refused_within_the_limit() {
    let mut tables = tables(USUAL);
    tables[2].1 = table(USUAL, &[(4, &[1]), (2, &[0, 512, 8, 256, 256, 0])]);
    tables[3].1 = [table(USUAL, &[(4, &[1, 0, 0, 0, 1 << 15, 0])]), vec![0x55; 1 << 15]].concat();
    tables[4].1 = table(USUAL, &[(2, &[0, 255, 0, 255, 0]), (2, &vec![0; 1 << 16])]);
    assert!(refusal::<PcfFile>(&file(&tables, 0)).contains("too large"));
}
