//! Character sets, mapping files and subsets.

use byteloom::raster::{Code, Font, Glyph};
use byteloom_formats::psf::PsfFile;
use byteloom_formats::{CharacterMap, Encoding, FontFile, Hazard, LossKind, Note, Subset};
use proptest::collection::btree_set;
use proptest::prelude::*;

use crate::fonts::{drawn, font, glyph, read, to};

#[test]
fn each_set_is_known_by_its_names_in_x11() {
    let samples = [
        ("iso8859-2", 0xA3, 'Ł'),
        ("ISO8859-9", 0x80, '\u{80}'),
        ("ISO8859-9", 0xD0, 'Ğ'),
        ("ISO8859-11", 0x85, '\u{85}'),
        ("tis620.2533-1", 0xA1, 'ก'),
        ("KOI8-U", 0xAE, '╝'),
        ("microsoft-cp1250", 0x8A, 'Š'),
        ("IBM-CP866", 0x8F, 'П'),
        ("ibm-437", 0xE1, 'ß'),
        ("apple-roman", 0x80, 'Ä'),
        ("JISX0201.1976-0", 0x5C, '¥'),
        ("jisx0208.1990-0", 0x2141, '\u{301C}'),
        ("GB2312.1980-0", 0x3021, '啊'),
        ("KSC5601.1987-0", 0x3021, '가'),
        ("big5.eten-0", 0xA440, '一'),
        ("gem-2", 0x9B, 'ø'),
    ];
    for (name, code, character) in samples {
        let set = Encoding::from_name(name).expect(name);
        assert_eq!((set.decode(code), set.encode(character)), (Some(character), Some(code)), "{name}");
    }
    for name in ["iso8859-12", "jisx0212.1990-0", "ksc5601.1992-3", "koi8-ru", "adobe-fontspecific", ""] {
        assert_eq!(Encoding::from_name(name), None, "{name}");
    }
}

#[test]
fn every_character_of_a_set_has_a_code_that_leads_back_to_it() {
    for &set in Encoding::ALL {
        let wide = (0x100..0x1_0000).step_by(97).filter(|_| set.name() != "big5" && set != Encoding::ShiftJis);
        for character in (0..0x100).chain(wide).filter_map(|code| set.decode(code)) {
            assert_eq!(set.encode(character).and_then(|code| set.decode(code)), Some(character), "{set}");
        }
    }
}

#[test]
fn a_mapping_file_is_read_however_it_was_saved() {
    let plain = "#\tName: ours\n0x01\t0x0416\t#ZHE\n0x02\t\t#UNDEFINED\n0xF0\t0x00E9\n";
    let expected = CharacterMap::new("mapping:ours", [(Code(1), 'Ж'), (Code(0xF0), 'é')]);
    let forms: [Vec<u8>; 7] = [
        plain.into(),
        format!("\u{FEFF}{}\u{1A}", plain.replace('\n', "\r\n")).into(),
        plain.replace('\n', "\r").replace('\t', "  ").into(),
        plain.replace("0x0416", "U+0416").replace('\t', ";").into(),
        [b"# caf\xE9\n", plain.as_bytes()].concat(),
        format!("{plain}0x03\t0x0041+0x0301\n").into(),
        plain.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for bytes in forms {
        assert_eq!(CharacterMap::read("ours", &bytes).as_ref(), Ok(&expected), "{}", bytes.escape_ascii());
    }
}

#[test]
fn a_mapping_file_that_could_be_misread_is_refused_with_its_line() {
    let cases = [
        ("65 66", "line 2: expected a code"),
        ("0x41 0041", "line 2: expected a Unicode value"),
        ("0x41 0xD800", "line 2: expected a Unicode value"),
        ("0x8140 0x2121 0x3000", "line 2: expected two columns"),
        ("", "no line maps"),
    ];
    for (line, expected) in cases {
        let reason = CharacterMap::read("ours", format!("# Ours\n{line}\n").as_bytes()).unwrap_err().to_string();
        assert!(reason.starts_with(expected), "{reason}");
    }
}

#[test]
fn a_subset_takes_characters_from_a_glyph_that_has_several() {
    let source = Font::new(font([]).info().clone(), [glyph(0u8, "#").with_chars(['A', 'Α', 'А'])]).unwrap();
    let converted = to("bdf").subset(Subset::new().with_text("Α?")).fonts(&[source]).unwrap();
    assert_eq!(read(&converted.bytes).glyphs().iter().map(Glyph::chars).collect::<Vec<_>>(), [['Α']]);
    assert_eq!(converted.notes, [Note::NotInFont(vec!['?'])]);
}

#[test]
fn a_proportional_glyph_is_centred_in_a_fixed_cell() {
    let converted = to("psf").lossy(true).fonts(&[font([glyph('i', "#."), glyph('m', "#####.")])]).unwrap();
    let i = drawn(&read(&converted.bytes), 'i');
    assert_eq!((converted.losses[0].kind, i.advance, i.ink[0].0), (LossKind::FixedAdvance(6), 6, 2));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn up_to_511_glyphs_suit_a_console(codes in btree_set(0..0x400_u32, 1..512), variant in "psf[12]") {
        // Each glyph spells its code, so even the space has ink.
        let picture = |code: u32| format!("{:08b}/{:08b}", code >> 8, code & 0xFF).replace('1', "#");
        let source = font(codes.iter().map(|&code| glyph(code, &picture(code + 1))));
        let converted = to("psf").variant(Some(&variant)).fonts(std::slice::from_ref(&source)).unwrap();
        let file: PsfFile = byteloom::Schema::from_bytes(&converted.bytes).unwrap();
        prop_assert_eq!(file.hazards(), Vec::from_iter(codes.contains(&32).then_some(Hazard::InkInSpace)));
        let found = read(&converted.bytes);
        prop_assert_eq!(found.glyphs().len(), if codes.len() < 256 { 256 } else { 512 });
        prop_assert_eq!(found.glyphs()[32].ink_bounds(), None);
        prop_assert!(found.info().encoding.as_ref().unwrap().is_stated());
        for glyph in source.glyphs() {
            let twin = found.glyph_for_char(glyph.chars()[0]).unwrap();
            prop_assert_eq!(twin.crop(glyph.frame()).unwrap(), glyph.bitmap().clone());
            prop_assert!(!glyph.chars()[0].is_ascii_graphic() || twin.code() == glyph.code());
        }
    }
}
