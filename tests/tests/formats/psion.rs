use byteloom::raster::{Code, Font, FontStyle};
use byteloom::{ReadOptions, Schema};
use byteloom_formats::bdf::BdfFile;
use byteloom_formats::psion::{Content, Entry, Face, PsionFile, Widths};
use byteloom_formats::{ChecksumState, Encoding, FontFile, Format, Note};

use crate::checks::damage_does_no_harm;
use crate::files::*;
use crate::pictures::*;

every_format!(PsionFile);

const TINY: [&str; 2] = ["65 0 3 #.# ###", "67 0 2 ## .#"];

/// CRC-16/XMODEM, a bit at a time.
fn crc(bytes: &[u8]) -> u16 {
    let step = |crc: u16, _| if crc & 0x8000 == 0 { crc << 1 } else { crc << 1 ^ 0x1021 };
    bytes.iter().fold(0, |crc, &byte| (0..8).fold(crc ^ u16::from(byte) << 8, step))
}

fn sealed(bytes: Vec<u8>) -> Vec<u8> {
    let sum = le(&[crc(&bytes[62..])]);
    patched(bytes, 6, &sum)
}

fn normal() -> Vec<u8> {
    let metrics = le(&[0xA2F6, 64, 65, 67, 2, 1, 1, 0, 3, 1]);
    let computed = le(&[8, 0, 0, 5, 2, 2, 0, 16, 2, 0]);
    [&b"FON\xE300"[..], &metrics, b"Tiny            ", &computed, &le(&[0, 7, 6, 10, 0b11101, 0b10111])].concat()
}

fn fast() -> Vec<u8> {
    let metrics = le(&[0, 52 + 768, 0, 255, 2, 1, 1, 0, 3, 1]);
    let computed = le(&[256, 0, 0, 2048, 2, 256, 0, 16, 2, 0]);
    let rows = [[3, 0, 2], [0b101, 0, 0b11], [0b111, 0, 0b10]].map(|row| patched(vec![0; 256], 65, &row));
    sealed([&b"FN1\xC5\x10\x10"[..], &metrics, b"Tiny            ", &computed, &rows.concat()].concat())
}

/// Four bytes of file data, a normal font, and a fast one with two bytes of its own.
fn container() -> Vec<u8> {
    [&b"FNM\xE1\x10\x10"[..], &le(&[2, 4, 7, 7, 4, 0, 76, 0, 0]), &normal(), &le(&[2, 9]), &fast()].concat()
}

fn single(face: Face) -> PsionFile {
    PsionFile { content: Content::Single(face), trailer: vec![] }
}

#[test]
fn normal_and_fast_fonts_are_read_and_written() {
    for (variant, bytes) in [("normal", normal()), ("fast", fast())] {
        let font = read::<PsionFile>(&bytes, variant);
        assert_eq!(pictures(&font), TINY);
        assert_eq!((font.name(), font.ascent()), ("Tiny", Some(1)));
        assert_eq!(write::<PsionFile>(&tiny(), variant), bytes);
        assert_eq!(write::<PsionFile>(&font, "normal"), normal());
        damage_does_no_harm::<PsionFile>(&bytes);
    }
}

#[test]
fn a_container_gives_each_of_its_fonts() {
    read::<PsionFile>(&container(), "multi");
    let fonts = PsionFile::from_bytes(&container()).unwrap().to_fonts().unwrap();
    assert_eq!(fonts.iter().map(pictures).collect::<Vec<_>>(), [TINY; 2]);
    assert_eq!([fonts[0].info().default_code, fonts[1].info().default_code], [Some(Code(67)), None]);
    let expected = [&b"FNM\xE1\x10\x10"[..], &le(&[2, 0, 4, 0, 76, 0, 0]), &normal(), &[0, 0], &normal()].concat();
    assert_eq!(PsionFile::from_fonts(&fonts, Some("multi")).unwrap().to_bytes().unwrap(), expected);
    damage_does_no_harm::<PsionFile>(&expected);
}

#[test]
fn an_edit_renews_the_checksum_the_computed_fields_and_the_offsets() {
    let mut file = PsionFile::from_bytes(&container()).unwrap();
    let Content::Container(all) = &mut file.content else { panic!("not a container") };
    let face = &mut all.members[0].record.face;
    let Widths::Normal { entries } = &mut face.widths else { panic!("not a normal font") };
    entries.push(Entry { absent: false, column: 22 });
    face.bitmap = vec![1; 8];
    let bytes = file.to_bytes().unwrap();
    assert_eq!(bytes[14..22], le(&[4, 0, 82, 0]));
    let face = &bytes[24..104];
    assert_eq!(face[6..14], le(&[crc(&face[62..]), 70, 65, 68]));
    assert_eq!(face[42..72], le(&[10, 0, 0, 22, 2, 4, 0, 24, 3, 0, 0, 7, 6, 10, 44]));
    assert_eq!(bytes[108..], fast());
}

#[test]
fn oddities_of_real_files_are_kept() {
    for bytes in [[normal(), vec![0; 4]].concat(), sealed(patched(normal(), 68, &[11])), patched(normal(), 22, &[1])] {
        assert_eq!(pictures(&read::<PsionFile>(&bytes, "normal")), TINY);
    }
    let wide = read::<PsionFile>(&sealed(patched(fast(), 62 + 65, &[9])), "fast");
    assert_eq!(pictures(&wide)[0], "65 0 9 #.#..... ###.....");
    let junk_at_48 = PsionFile::from_bytes(&patched(fast(), 48, &(-9_i16).to_le_bytes())).unwrap();
    assert_eq!(junk_at_48.to_bytes().unwrap(), fast());
}

#[test]
fn flags_and_the_stated_width_survive_by_way_of_a_font() {
    let bytes = patched(normal(), 22, &le(&[9, 0x16]));
    let font = read::<PsionFile>(&bytes, "normal");
    assert_eq!(font.info().style, FontStyle::BOLD | FontStyle::SERIF);
    assert_eq!(write::<PsionFile>(&font, "normal"), bytes);
}

#[test]
fn the_flag_or_the_name_gives_the_character_set() {
    for (set, header, letter) in
        [(Encoding::Cp850, b"\x03\0Tiny       ", 'Ã'), (Encoding::Cp1251, b"\x01\0CP1251 Tiny", 'З')]
    {
        let mut font = font([glyph(0xC7, "# #")]);
        set.apply(&mut font);
        let bytes = write::<PsionFile>(&font, "normal");
        assert_eq!(&bytes[24..37], header);
        assert_eq!(read::<PsionFile>(&bytes, "normal").glyphs()[0].chars(), [letter]);
    }
}

#[test]
fn a_claimed_range_does_not_leave_the_highest_code_absent() {
    let (mut info, glyphs) = tiny().into_parts();
    info.code_range = Some(Code(0)..=Code(255));
    assert_eq!(write::<PsionFile>(&Font::new(info, glyphs).unwrap(), "normal"), normal());
}

#[test]
fn a_font_that_does_not_fit_names_the_glyph_and_the_limit() {
    let cases = [
        (font([blank(1, 32_767, 2), blank(2, 1, 2)]), "glyph 2 does not fit: the bitmap passes 32767 columns"),
        (font((1..4).map(|code| blank(code, 2000, 100))), "glyph 3 does not fit: the font passes 65535 bytes"),
        (font([blank(7, 4000, 100)]), "glyph 7 does not fit: the buffer to draw it in passes 65535 bytes"),
    ];
    cases.into_iter().for_each(|(font, expected)| assert_eq!(misfit::<PsionFile>(font, "normal"), expected));
    let too_wide = misfit::<PsionFile>(font([blank(1, 8, 2), blank(77, 9, 2)]), "fast");
    assert!(too_wide.contains("77") && too_wide.contains('8'), "{too_wide}");
    assert_eq!(write::<PsionFile>(&font([blank(1, 8, 254)]), "fast").len(), 62 + 255 * 256);
    assert!(misfit::<PsionFile>(font([blank(1, 8, 255)]), "fast").contains("254"));
}

#[test]
fn damage_is_named() {
    let cases = [
        (patched(normal(), 70, &[0]), "wrong checksum"),
        (patched(normal(), 3, &[0]), "signature"),
        (patched(normal(), 8, &[51]), "widths_at"),
        (patched(normal(), 12, &[64]), "codes are in order"),
        (patched(normal(), 12, &[0xFF; 2]), "entries"),
        (patched(normal(), 52, &[0xFF; 2]), "bitmap"),
        (sealed(patched(normal(), 64, &[9])), "never fall"),
        (sealed(patched(normal(), 66, &[7])), "highest code is present"),
        (sealed(patched(normal(), 68, &[34])), "lie in the bitmap"),
        (patched(normal(), 24, &[0x41]), "overhangs"),
        (patched(container(), 6, &[0xFF; 2]), "members"),
    ];
    for (bytes, expected) in cases {
        let reason = refusal::<PsionFile>(&bytes);
        assert!(reason.contains(expected), "{reason}");
    }
    let lenient = Format::of::<PsionFile>().read(&patched(normal(), 70, &[0]), &ReadOptions::new().lenient(true));
    assert_eq!(lenient.unwrap().checksum, ChecksumState::Wrong);
}

#[test]
fn members_that_share_one_font_meet_a_limit() {
    let table = (0..30_000_u32).rev().flat_map(|after| (after * 4).to_le_bytes()).collect::<Vec<_>>();
    let large = write::<PsionFile>(&font([blank(1, 2000, 100), blank(2, 2000, 100)]), "normal");
    let bytes = [&b"FNM\xE1\x10\x10"[..], &le(&[30_000, 0]), &table, &[0, 0], &large].concat();
    assert!(refusal::<PsionFile>(&bytes).contains("limit"));
}

#[test]
fn structs_that_contradict_themselves_give_neither_bytes_nor_a_font() {
    let normal = |columns: &[u16]| Widths::Normal {
        entries: columns.iter().map(|&column| Entry { absent: false, column }).collect(),
    };
    let tables = [
        normal(&[]),
        normal(&[0]),
        normal(&[2, 1, 3]),
        normal(&[0, 0xFFFF]),
        Widths::Fast { last_code: 255, widths: [8; 256].into() },
    ];
    let others = [Face { height: 0, ..Face::default() }, Face { height: 0xFFFF, ..Face::default() }];
    for face in tables.map(|widths| Face { widths, ..Face::default() }).into_iter().chain(others) {
        let file = single(face);
        assert!(file.to_bytes().is_err() && file.to_fonts().is_err(), "{file:?}");
    }
    assert_eq!(pictures(&read::<PsionFile>(&PsionFile::default().to_bytes().unwrap(), "normal")), ["0 0 1 ."]);
}

#[test]
fn a_font_that_is_not_ascii_says_so_and_stays_so() {
    let bytes = patched(normal(), 24, &[2]);
    let font = read::<PsionFile>(&bytes, "normal");
    assert_eq!(Note::assumptions(&font)[0], Note::NotAscii);
    assert_eq!(write::<PsionFile>(&font, "normal"), bytes);
    assert_eq!(Note::assumptions(&read::<PsionFile>(&patched(normal(), 24, &[3]), "normal")), []);
}

#[test]
fn the_digit_width_is_carried() {
    let font = read::<PsionFile>(&patched(normal(), 20, &[7]), "normal");
    let bdf = String::from_utf8(Format::of::<BdfFile>().write(&[font], None).unwrap()).unwrap();
    assert!(bdf.contains("\nFIGURE_WIDTH 7\n"));
    assert_eq!(write::<PsionFile>(&BdfFile { text: bdf.into() }.to_fonts().unwrap()[0], "normal")[20], 7);
}
