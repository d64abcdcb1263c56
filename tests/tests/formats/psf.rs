use byteloom::Schema;
use byteloom::raster::Font;
use byteloom_formats::gdos::GdosFile;
use byteloom_formats::psf::{Mapping, Psf1, Psf2, PsfFile};
use byteloom_formats::{Conversion, Detection, FontFile, Format, Registry};

use crate::checks::damage_does_no_harm;
use crate::files::*;
use crate::pictures::*;

// Fewer cases, since each of version 1 has hundreds of glyphs.
every_format!(PsfFile, byteloom::testing::Harness::new().cases(48));

/// Glyphs of 9 by 2 pixels.
fn header_2(size: u32, flags: u32, count: u32) -> Vec<u8> {
    [0x864A_B572, 0, size, flags, count, 4, 2, 9].map(u32::to_le_bytes).concat()
}

const IMAGES: [u8; 8] = [0x80, 0x80, 0x7F, 0, 0, 0, 0xFF, 0x80];

fn psf2(table: &[u8]) -> Vec<u8> {
    [&header_2(32, (!table.is_empty()).into(), 2), &IMAGES[..], table].concat()
}

/// Glyph 1 has ink, and the given entry in any table.
fn psf1(mode: u8, entry: &[u16]) -> Vec<u8> {
    let count = 256 << (mode & 1);
    let table = if mode < 2 { vec![] } else { [le(&[0xFFFF]), le(entry), le(&vec![0xFFFF; count - 1])].concat() };
    [vec![0x36, 4, mode, 2], patched(vec![0; 2 * count], 2, &[0x81, 0x7E]), table].concat()
}

fn mapping(chars: &str, sequences: &[&str]) -> Mapping {
    Mapping { chars: chars.into(), sequences: sequences.iter().map(|&text| text.into()).collect() }
}

#[test]
fn version_2_is_read_and_written() {
    for (table, chars) in [(&b""[..], &['\u{1}'][..]), (b"\xFF\xFF", &[]), (b"\xFFA\xF0\x9D\x84\x9E\xFF", &['A', '𝄞'])]
    {
        let font = read::<PsfFile>(&psf2(table), "psf2");
        assert_eq!(pictures(&font), ["0 0 9 #.......# .#######.", "1 0 9 ......... #########"]);
        assert_eq!((font.glyphs()[1].chars(), font.ascent()), (chars, None));
        assert_eq!(write::<PsfFile>(&font, "psf2"), psf2(table));
        damage_does_no_harm::<PsfFile>(&psf2(table));
    }
}

#[test]
fn version_1_is_read_and_written() {
    for (mode, count, chars) in
        [(0, 256, &['\u{1}'][..]), (1, 512, &['\u{1}']), (2, 256, &['A', 'Ж']), (3, 512, &['A', 'Ж'])]
    {
        let bytes = psf1(mode, &[0x41, 0x416]);
        let font = read::<PsfFile>(&bytes, "psf1");
        assert_eq!((&*pictures(&font)[1], font.glyphs().len()), ("1 0 8 #......# .######.", count));
        assert_eq!(font.glyphs()[1].chars(), chars);
        assert_eq!(write::<PsfFile>(&font, "psf1"), bytes);
    }
}

#[test]
fn sequences_are_kept_in_the_structs_and_are_not_characters() {
    let expected = mapping("Å", &["A\u{30A}", "ab"]);
    let one = psf1(4, &[0xC5, 0xFFFE, 0x41, 0x30A, 0xFFFE, 0x61, 0x62]);
    let two = psf2(b"\xFF\xC3\x85\xFEA\xCC\x8A\xFEab\xFF");
    for (variant, bytes) in [("psf1", one), ("psf2", two)] {
        assert_eq!(read::<PsfFile>(&bytes, variant).glyphs()[1].chars(), ['Å']);
        let (Ok(PsfFile::Psf1(Psf1 { table, .. })) | Ok(PsfFile::Psf2(Psf2 { table, .. }))) =
            PsfFile::from_bytes(&bytes)
        else {
            panic!("it does not read")
        };
        assert_eq!(table.unwrap()[1], expected);
        let converted =
            Conversion::to(Format::of::<GdosFile>()).lossy(true).file(Format::of::<PsfFile>(), &bytes).unwrap();
        assert!(converted.notes.iter().any(|note| note.to_string().contains("unicode sequences")));
    }
}

#[test]
fn an_edit_renews_the_counts_sizes_and_flag() {
    let odd = [&header_2(34, 6, 2), &b"hi"[..], &IMAGES, b"end"].concat();
    assert_eq!(read::<PsfFile>(&odd, "psf2").glyphs().len(), 2);
    let Ok(PsfFile::Psf2(mut file)) = PsfFile::from_bytes(&odd) else { panic!("it does not read") };
    file.extra.push(b'!');
    file.glyphs.push(vec![1, 2, 3, 4]);
    file.table = Some(vec![mapping("é", &[]), mapping("", &[]), mapping("", &["ab"])]);
    let expected =
        [&header_2(35, 7, 3), &b"hi!"[..], &IMAGES, &[1, 2, 3, 4], b"\xC3\xA9\xFF\xFF\xFEab\xFFend"].concat();
    assert_eq!(PsfFile::Psf2(file).to_bytes().unwrap(), expected);
}

#[test]
fn unused_codes_are_blank_up_to_the_size_of_a_console_font() {
    let sparse = font([glyph(1, "#......# .######.").with_chars(['A', 'Ж'])]);
    assert_eq!(write::<PsfFile>(&sparse, "psf1"), psf1(2, &[0x41, 0x416]));
    let count = |last| read::<PsfFile>(&write::<PsfFile>(&font([blank(last, 5, 2)]), "psf2"), "psf2").glyphs().len();
    assert_eq!([0, 255, 256, 511, 600].map(count), [256, 256, 512, 512, 601]);
}

#[test]
fn a_font_that_does_not_fit_names_the_glyph_and_the_limit() {
    let astral = misfit::<PsfFile>(font([blank(3, 8, 2).with_chars(['𝄞'])]), "psf1");
    assert!(astral.starts_with("glyph 3 does not fit") && astral.contains("U+FFFD"), "{astral}");
    let sparse = misfit::<PsfFile>(font([blank(1_000_000, 16, 16)]), "psf2");
    assert_eq!(sparse, "glyph 1000000 does not fit: blank glyphs for 1000000 unused codes would pass 16 MiB");
    let refused = |font: Font, words: &str| assert!(misfit::<PsfFile>(font, "psf1").contains(words));
    refused(font([blank(1, 8, 2), blank(512, 8, 2)]), "511");
    refused(font([blank(1, 8, 2), blank(77, 9, 2)]), "77");
}

#[test]
fn damage_is_named() {
    let cases = [
        (patched(psf2(b""), 4, &[1]), "version"),
        (patched(psf2(b""), 8, &[31]), "extra"),
        (patched(psf2(b""), 16, &[0xFF; 4]), "glyphs"),
        (patched(psf2(b""), 20, &[5]), "glyph_size"),
        (patched(psf2(b""), 24, &[0xFF; 8]), "glyphs[0]"),
        (patched(patched(psf2(b""), 16, &[0xFF; 4]), 28, &[0]), "has a column"),
        (psf2(b"\xFF\xC3\xFF"), "table[1]"),
        (psf1(2, &[0xD800]), "0xD800 is no character"),
        (psf1(2, &[])[..1000].to_vec(), "table"),
    ];
    for (bytes, expected) in cases {
        let reason = refusal::<PsfFile>(&bytes);
        assert!(reason.contains(expected), "{reason}");
    }
}

#[test]
fn structs_that_contradict_themselves_give_neither_bytes_nor_a_font() {
    let one = || Psf2 { glyphs: vec![vec![0]], ..Psf2::default() };
    let files = [
        PsfFile::Psf2(Psf2 { width: u32::MAX, height: 0xFFFF, ..one() }),
        PsfFile::Psf2(Psf2 { height: u32::MAX, ..one() }),
        PsfFile::Psf2(Psf2 { width: 0, glyphs: vec![vec![]], ..one() }),
        PsfFile::Psf2(Psf2 { table: Some(vec![]), ..one() }),
        PsfFile::Psf1(Psf1 { height: 2, ..Psf1::default() }),
    ];
    assert!(files.iter().all(|file| file.to_bytes().is_err() && file.to_fonts().is_err()));
    let with = |chars| Psf1 { has_table: true, table: Some(vec![mapping(chars, &[]); 256]), ..Psf1::default() };
    assert!(PsfFile::Psf1(with("\u{FFFD}")).to_bytes().is_ok());
    let unwritable = [with("\u{FFFE}"), with("𝄞"), Psf1 { glyphs: vec![vec![0]; 300], ..Psf1::default() }];
    assert!(unwritable.into_iter().all(|file| PsfFile::Psf1(file).to_bytes().is_err()));
}

#[test]
fn the_short_magic_does_not_take_another_format_s_file() {
    assert_eq!(PsfFile::detect(&[0x36, 4, 8, 16]), Detection::No);
    let gdos = patched(write::<GdosFile>(&tiny(), "motorola"), 0, &[0x36, 4]);
    assert_eq!(Registry::new().detect(&gdos).unwrap().name(), "gdos");
}

#[test]
fn a_wrong_glyph_size_is_read_leniently_only_if_the_right_one_fits() {
    let read = |height: &str| {
        let bytes = hex(&format!("72B54A86 00000000 20000000 00000000 00000000 07000000 {height} 10000000"));
        byteloom::ReadOptions::new()
            .lenient(true)
            .read::<PsfFile>(&bytes)
            .map(|read| read.value.to_bytes().unwrap()[20])
    };
    assert_eq!(read("03000000"), Ok(6));
    assert!(read("00000080").unwrap_err().to_string().contains("glyph_size"));
}
