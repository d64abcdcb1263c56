use byteloom::Schema;
use byteloom::raster::{Bitmap, Code, Depth, Font, FontStyle, Glyph};
use byteloom_formats::cpfm::{CpfmFile, Dots, Frame, Head, InformationHeader, Part, Unit};
use byteloom_formats::{Conversion, Detection, Encoding, Error, FontFile, Format};

use crate::files::*;
use crate::pictures::*;

every_format!(CpfmFile);

const FONT: &str = "80000000";
const SET: &str = "00000000";

fn chunk(id: &str, body: &[u8]) -> Vec<u8> {
    [id.as_bytes(), &(body.len() as u32).to_be_bytes(), body, &[0][..body.len() % 2]].concat()
}

fn form(chunks: &[Vec<u8>]) -> Vec<u8> {
    chunk("FORM", &[b"CPFM".to_vec(), chunks.concat()].concat())
}

fn header(width: u16, height: u16, planes: u8, flags: &str) -> Vec<u8> {
    chunk(
        "IFHD",
        &hex(&format!("{width:04X} {height:04X} 0000 0000 {:04X} {planes:02X} 00 {flags}", width.div_ceil(8))),
    )
}

fn units(text: &str) -> Vec<u8> {
    chunk("CHDT", &hex(text))
}

fn file(width: u16, height: u16, planes: u8, text: &str) -> Vec<u8> {
    form(&[header(width, height, planes, FONT), units(text)])
}

fn first_font(bytes: &[u8]) -> Font {
    assert_eq!(CpfmFile::from_bytes(bytes).unwrap().to_bytes().unwrap(), bytes);
    fonts_of::<CpfmFile>(bytes).unwrap().remove(0)
}

fn drawn(width: u32, height: u32, depth: Depth, pixel: impl Fn(u32, u32) -> u16) -> Glyph {
    Glyph::new(Bitmap::from_fn(width, height, depth, pixel).unwrap()).with_code(Code(65))
}

#[test]
fn every_encoding_of_an_image_reads_the_same_and_is_kept() {
    let encodings = [
        "01 41 04 05 FF  06 4F",                          // Bitwise, with stray pad bits.
        "00 0041 0004 0005 FFFF  06 40",                  // The long head.
        "11 41 04 05 FF  49 18 17",                       // Five packets, and a stray pad nibble.
        "11 41 04 05 FF  12 88 18 10",                    // Runs split where they need not be.
        "21 41 04 05 FF  04 81 01 80 01",                 // Byte packets.
        "05 41 04 05 FF  01 01 02 02  E0",                // A frame.
        "1B 41 04 05 FF  01 FF  0001 0001 0002 0002  A0", // All options at once.
    ];
    for encoding in encodings {
        let font = first_font(&file(4, 3, 1, encoding));
        let glyph = font.glyph_for_char('A').unwrap();
        assert_eq!((&*picture(&font, 65), glyph.frame().x, glyph.advance()), (".... .11. .1..", -1, 5), "{encoding}");
    }
}

#[test]
fn planes_are_stored_picked_or_filled_within_the_frame() {
    // Planes 0 and 2 are picked and plane 1 is on. One packet runs from the first into the second.
    assert_eq!(picture(&first_font(&file(3, 1, 3, "17 41 03 03 00  05 02  01 00 02 01  09 00")), 65), ".63");
    // Plane 8 is stored although nothing is picked.
    assert_eq!(picture(&first_font(&file(2, 1, 9, "03 41 02 02 00  00 01  40")), 65), "1101");
    assert_eq!(picture(&first_font(&file(2, 1, 0, "01 41 02 02 00")), 65), "..");
}

#[test]
fn a_new_glyph_gets_its_shortest_encoding() {
    let one = Depth::ONE;
    let cases = [
        (deep_glyph(65, one, "1.1 .1."), "01 41 03 03 00  A8"),
        (drawn(8, 4, one, |_, y| u16::from(y % 2 == 0)).with_advance(-1), "11 41 08 FF 00  F7 F7"),
        (drawn(16, 4, one, |_, y| u16::from(y < 2)), "21 41 10 10 00  9F 1F"),
        (drawn(8, 8, one, |_, _| 0), "21 41 08 08 00  3F"),
        (drawn(40, 40, one, |_, _| 0), "03 41 28 28 00  00 00"),
        (drawn(40, 40, one, |_, _| 1), "03 41 28 28 00  00 01"),
        (drawn(40, 40, one, |x, y| u16::from((x, y) == (7, 9))), "05 41 28 28 00  07 09 01 01  80"),
        (drawn(40, 40, one, |x, _| u16::from(x > 9)), "07 41 28 28 00  00 01  0A 00 1E 28"),
        (drawn(300, 9, one, |x, y| u16::from((x, y) == (299, 0))), "08 0041 012C 012C 0000  012B 0000 0001 0001  80"),
        (drawn(8, 2, Depth::FOUR, |x, _| 4 + x as u16 % 2), "03 41 08 08 00  01 04  55 55"),
        (deep_glyph(256, one, "1"), "00 0100 0001 0001 0000  80"),
        (deep_glyph(65, one, "1").with_left(-129), "00 0041 0001 0001 FF7F  80"),
    ];
    for (glyph, unit) in cases {
        let bitmap = glyph.bitmap();
        let expected = file(bitmap.width() as u16, bitmap.height() as u16, bitmap.depth().bits(), unit);
        assert_eq!(Format::of::<CpfmFile>().write(&[named_font("", None, [glyph])], None).unwrap(), expected, "{unit}");
    }
}

#[test]
fn a_longer_header_unknown_chunks_unsorted_units_and_trailing_bytes_are_kept() {
    let long_header = chunk("IFHD", &hex("0001 0002 0048 0024 0001 01 01 80001002 AABBCC"));
    let (points, text) =
        (chunk("REFP", &hex("0000 0001 0002 0002 0009")), "00 0100 0001 0001 0000 C0  01 82 01 01 00 40");
    let bytes = form(&[chunk("ANNO", b"odd"), long_header, points, chunk("CSNM", b"PC.set!"), units(text)]);
    let font = first_font(&[bytes, vec![0x1A; 3]].concat());
    assert_eq!(
        (font.ascent(), font.info().style, font.info().default_code),
        (Some(2), FontStyle::BOLD | FontStyle::DRAFT, Some(Code(256)))
    );
    assert_eq!(font.glyph_for_char('é').unwrap().code(), Some(Code(0x82)));

    let rewritten = form(&[
        chunk("IFHD", &hex("0001 0002 0048 0024 0001 01 01 80001002")),
        units("01 82 01 01 00 40  00 0100 0001 0001 0000 C0"),
        chunk("CSNM", b"PC.set!"),
        chunk("REFP", &hex("0000 0001 0002 0002 0002")),
    ]);
    assert_eq!(Format::of::<CpfmFile>().write(&[font], None).unwrap(), rewritten);
}

#[test]
fn an_edit_renews_the_descriptor_and_the_sizes() {
    let mut edited = CpfmFile::from_bytes(&file(4, 3, 1, "11 41 04 05 00  49 18 10")).unwrap();
    let Part::Characters(units) = &mut edited.form.chunks[1].body else { panic!() };
    (units[0].frame, units[0].dots) =
        (Frame::Frame16 { left: 0, top: 1, columns: 4, rows: 2 }, Dots::Packets8(vec![0x87]));
    assert_eq!(edited.to_bytes().unwrap(), file(4, 3, 1, "29 41 04 05 00  0000 0001 0004 0002  87"));
}

/// Position 1 is é, and position 2 has no character.
fn character_set() -> Vec<u8> {
    [header(16, 18, 1, SET), units("02 0001 00E9 0001  03 02 FF 0000"), chunk("CSNM", b"My.set")].concat()
}

fn font_for(set: &str) -> Vec<u8> {
    [header(1, 1, 1, FONT), units("01 01 01 01 00 80  01 02 01 01 00 00"), chunk("CSNM", set.as_bytes())].concat()
}

#[test]
fn a_character_set_gives_a_font_its_encoding() {
    let characters =
        |font: &Font| font.glyphs().iter().map(|glyph| glyph.chars().iter().collect()).collect::<Vec<String>>();
    let bytes = form(&[font_for("my.SET"), character_set(), font_for("Other.set")]);
    let fonts = fonts_of::<CpfmFile>(&bytes).unwrap();
    assert_eq!(fonts.iter().map(characters).collect::<Vec<_>>(), [["é", ""], ["é", ""], ["\u{1}", "\u{2}"]]);
    assert_eq!(Format::of::<CpfmFile>().write(&fonts, None).unwrap(), bytes);

    let sets = CpfmFile::from_bytes(&form(&[character_set()])).unwrap().character_sets().unwrap();
    let mut font = first_font(&form(&[font_for("My.set")]));
    sets[0].apply(&mut font);
    assert_eq!((sets[0].name(), characters(&font)), ("My.set", vec!["é".into(), String::new()]));

    // Once the glyph has moved to its Latin-1 code, the set no longer describes the font.
    let converted = Conversion::to(Format::of::<CpfmFile>()).lossy(true).fonts(&[font]).unwrap();
    assert_eq!(converted.bytes, file(1, 1, 1, "01 E9 01 01 00 80"));
}

#[test]
fn a_font_can_become_a_character_set() {
    let mut source = named_font("New.set", None, [block(65, 16, 2), block(200, 16, 2)]);
    Encoding::Latin1.apply(&mut source);
    let text = "21 41 41  9F 7F 7F  20 00C8 00C8  9F 7F 7F";
    let expected = form(&[header(16, 18, 1, SET), units(text), chunk("CSNM", b"New.set")]);
    assert_eq!(Format::of::<CpfmFile>().write(&[source], Some("charset")).unwrap(), expected);
}

#[test]
fn more_than_16_planes_rewrite_but_make_no_font() {
    let bytes = file(1, 1, 17, "01 41 01 01 00  FF FF 80");
    assert_eq!(Format::of::<CpfmFile>().check(&bytes, &byteloom::ReadOptions::new()), Ok(vec![]));
    assert_eq!(
        fonts_of::<CpfmFile>(&bytes),
        Err(Error::unsupported("it has 17 bit planes, and a font can have only 16"))
    );
}

#[test]
fn damage_is_named() {
    let cases = [
        (file(1, 1, 1, "41 41 01 01 00 80"), "reserved"),
        (file(1, 1, 1, "31 41 01 01 00 80"), "dots"),
        (file(1, 1, 1, "0D 41 01 01 00 80"), "frame"),
        (file(1, 1, 1, "05 41 01 01 00 01 00 01 01 80"), "outside the image"),
        (file(1, 1, 1, "21 41 01 01 00 81"), "past the last pixel"),
        (file(9, 1, 1, "21 41 09 09 00 81"), "do not make 9 dots"),
        (file(1, 1, 1, "01 41 01 01 00 80  01 41 01 01 00 80"), "65 occurs twice"),
        (form(&[units("01 41 01 01 00 80")]), "no IFHD"),
        (form(&[header(1, 1, 1, FONT)]), "no CHDT"),
        (form(&[header(1, 1, 1, FONT), units(""), units("")]), "CHDT chunk has no IFHD of its own"),
        (chunk("FORM", b"ILBM"), "not of the kind CPFM"),
    ];
    for (bytes, reason) in cases {
        let error = fonts_of::<CpfmFile>(&bytes).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
    assert_eq!(
        [b"FORM\0\0\0\0CPFM", b"FORM\0\0\0\0ILBM"].map(|bytes| CpfmFile::detect(bytes)),
        [Detection::Signature, Detection::No]
    );
}

#[test]
fn a_few_bytes_cannot_claim_gigabytes() {
    let huge = |planes, rest: &str| {
        file(0xFFFF, 0xFFFF, planes, &format!("{} 0041 FFFF 0001 0000 {}", &rest[..2], &rest[2..]))
    };
    for planes in [1, 8] {
        assert!(matches!(read_within_limits::<CpfmFile>(&huge(planes, "02 00FF")), Err(Error::TooLarge { .. })));
        assert!(matches!(read_within_limits::<CpfmFile>(&huge(planes, "00 FFFF")), Err(Error::Schema(_))));
        assert!(matches!(read_within_limits::<CpfmFile>(&huge(planes, "20 FFFF")), Err(Error::Schema(_))));
        // Blank dots cost nothing.
        for cheap in [huge(planes, "02 0000"), huge(planes, "06 00FF 01010202")] {
            assert_eq!(read_within_limits::<CpfmFile>(&cheap).unwrap()[0].glyphs()[0].frame().width, 0xFFFF);
        }
    }
    let filled: String = (0..200).map(|code| format!("03 {code:02X} FF 01 00 00FF")).collect();
    assert!(matches!(read_within_limits::<CpfmFile>(&file(255, 0xFFFF, 1, &filled)), Err(Error::TooLarge { .. })));
}

#[test]
fn a_font_that_does_not_fit_names_the_glyph_and_the_limit() {
    for (misfit, words) in [(block(257, 1, 1), ["257", "256"]), (block(77, 1, 1).with_advance(40_000), ["77", "32767"])]
    {
        let error =
            CpfmFile::from_fonts(&[named_font("", None, [block(1, 1, 1), misfit])], None).unwrap_err().to_string();
        assert!(words.iter().all(|word| error.contains(word)), "{error}");
    }
}

#[test]
fn inconsistent_structs_are_errors() {
    let head = Head::Font8 { code: 65, width: 9, space: 9, offset: 0 };
    let faults = [
        (Frame::Whole, Dots::Bitwise(vec![0])),
        (Frame::Whole, Dots::Packets4(vec![0x77])),
        (Frame::Whole, Dots::Packets8(vec![])),
        (Frame::Frame16 { left: 0xFFFF, top: 0, columns: 0xFFFF, rows: 0 }, Dots::Bitwise(vec![])),
    ];
    for (frame, dots) in faults {
        let units = Part::Characters(vec![Unit::new(head, None, frame, dots)]);
        let file = CpfmFile::new([Part::Header(InformationHeader::default()), units]);
        assert!(matches!(file.to_fonts(), Err(Error::Invalid(_))) && file.to_bytes().is_err(), "{file:?}");
    }
}
