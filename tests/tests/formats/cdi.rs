use byteloom::raster::{Code, Depth, PixelKind};
use byteloom::{ReadOptions, Schema};
use byteloom_formats::cdi::{BareFont, CdiFile, DataType, FontSection, GlyphData, OtherModule, Part};
use byteloom_formats::{ChecksumState, Detection, Error, FontFile, Format};

use crate::files::*;
use crate::pictures::*;

every_format!(CdiFile);

/// Glyphs 65 and 67, two rows high, at columns 0 and 16.
const SECTION: &str = "8000 0003 0002 0001 0001 0001 0041 0043 00000004 00000024 0000002C 00000038 00000000
    0000 FFFF 0010 0000   03000000 00000000 02000000   A0004000 4000C000";

/// The same glyphs, with the bitmap first and stale bytes between the parts.
const SHUFFLED: &str = "8000 0003 0002 0001 0001 0001 0041 0043 00000004 0000003C 00000030 00000026 00000000
    EEEE A8000000 58000000 DDDD   03000000 00000000 02000000   0000 FFFF 0003 CC";

fn sample() -> byteloom::raster::Font {
    named_font("A b", Some(1), [deep_glyph(65, Depth::ONE, "1.1 .1."), deep_glyph(67, Depth::ONE, ".1 11")])
}

/// Wraps a body, which starts at 0x30, with a parity and a CRC worked out a bit at a time.
fn module(name_at: u32, body: &[u8]) -> Vec<u8> {
    let size = 0x30 + body.len() + 3;
    let mut bytes = hex(&format!("4AFC 0001 {size:08X} 00010000 {name_at:08X} 0777 0400 8001 0001 {:044}", 0));
    let parity = bytes.chunks(2).fold([0xFF; 2], |sum, word| [sum[0] ^ word[0], sum[1] ^ word[1]]);
    bytes.extend(parity.iter().chain(body));
    let bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| u32::from(byte >> bit & 1)));
    let crc = bits.fold(0xFF_FFFF, |crc: u32, bit| (crc << 1) ^ ((crc >> 23 & 1 ^ bit) * 0x80_0063));
    bytes.extend(&(!crc).to_be_bytes()[1..]);
    bytes
}

fn plain_module() -> Vec<u8> {
    module(0x34, &hex(&format!("00000038 415F6200 {SECTION} 00")))
}

fn shuffled_module() -> Vec<u8> {
    module(0x38 + 0x43, &hex(&format!("00000038 BBBBBBBB {SHUFFLED} 4E00 AAAA")))
}

#[test]
fn a_new_font_has_the_layout_of_the_specification() {
    let write = |variant| Format::of::<CdiFile>().write(&[sample()], Some(variant)).unwrap();
    assert_eq!(write("bare"), hex(SECTION));
    assert_eq!(write("module"), plain_module());
}

#[test]
fn gaps_order_other_modules_and_trailing_bytes_are_kept() {
    let bytes = [module(0x30, b"not a font\0"), shuffled_module(), plain_module(), vec![b'\n']].concat();
    let file = CdiFile::from_bytes(&bytes).unwrap();
    let CdiFile::Modules(parts) = &file else { panic!("{file:?}") };
    assert!(matches!(parts[..], [Part::Other(_), Part::Font(_), Part::Font(_), Part::Trailing(_)]));
    assert_eq!(file.to_bytes().unwrap(), bytes);
    let fonts = file.to_fonts().unwrap();
    assert_eq!([fonts[0].name(), fonts[1].name()], ["N", "A_b"]);
    for font in &fonts {
        assert_eq!([picture(font, 65), picture(font, 67)], ["1.1 .1.", ".1 11"]);
        assert_eq!((font.glyphs().len(), font.ascent()), (2, Some(1)));
    }
}

#[test]
fn another_data_type_leaves_other_modules_out_and_says_so() {
    let (cdi, bytes) = (Format::of::<CdiFile>(), [module(0x30, b"not a font\0"), plain_module()].concat());
    let converted = byteloom_formats::Conversion::to(cdi).variant(Some("clut8")).file(cdi, &bytes).unwrap();
    assert_eq!(converted.notes, [byteloom_formats::Note::Metadata(vec!["other modules".into()])]);
}

#[test]
fn an_edit_moves_only_what_follows_it_and_renews_the_checksums() {
    let mut file = CdiFile::from_bytes(&shuffled_module()).unwrap();
    let CdiFile::Modules(parts) = &mut file else { panic!() };
    let Part::Font(font) = &mut parts[0] else { panic!() };
    font.section.glyph_offsets.push(1);
    font.section.glyph_data.push(GlyphData { width: 1, ..GlyphData::default() });
    let edited = "00000038 BBBBBBBB
        8000 0003 0002 0001 0001 0001 0041 0044 00000004 00000040 00000030 00000026 00000000
        EEEE A8000000 58000000 DDDD   03000000 00000000 02000000 01000000   0000 FFFF 0003 0001 CC 4E00 AAAA";
    assert_eq!(file.to_bytes().unwrap(), module(0x38 + 0x49, &hex(edited)));
}

#[test]
fn each_data_type_packs_its_pixels() {
    let cases = [
        ("2-bit", DataType::DoubleBit, 2, "48000000"),
        ("4-bit", DataType::QuadBit, 4, "10200000"),
        ("clut4", DataType::Clut4, 4, "10200000"),
        ("clut7", DataType::Clut7, 8, "01000200"),
        ("clut8", DataType::Clut8, 8, "01000200"),
    ];
    for (variant, data_type, pixel_size, bitmap) in cases {
        let file =
            CdiFile::from_fonts(&[named_font("", Some(1), [deep_glyph(1, Depth::TWO, "1.2")])], Some(variant)).unwrap();
        let fonts = file.to_fonts().unwrap();
        assert_eq!(picture(&fonts[0], 1), "1.2");
        // The font remembers its data type.
        let CdiFile::Bare(BareFont { section, .. }) = CdiFile::from_fonts(&fonts, Some("bare")).unwrap() else {
            panic!()
        };
        assert_eq!(
            (section.header.data_type, section.header.pixel_size, section.bitmap),
            (data_type, pixel_size, hex(bitmap))
        );
    }
}

#[test]
fn rgb555_has_its_high_bytes_in_the_first_bitmap() {
    let bytes = hex("8009 0002 0001 0001 0000 0010 82A0 82A0 00000004 00000024 00000028 0000002C 00000030
        0000 0000 02000000 7C120000 00340000");
    let fonts = fonts_of::<CdiFile>(&bytes).unwrap();
    let bitmap = fonts[0].glyph_for_char('あ').unwrap().bitmap();
    assert_eq!((fonts[0].info().pixels, bitmap.get(0, 0), bitmap.get(1, 0)), (PixelKind::Rgb555, 0x7C00, 0x1234));
    assert_eq!(Format::of::<CdiFile>().write(&fonts, Some("bare")).unwrap(), bytes);
}

#[test]
fn a_wrong_crc_or_parity_is_refused_unless_reading_is_lenient() {
    for (at, field) in [(0x75, "crc"), (0x0B, "parity")] {
        let mut bytes = plain_module();
        bytes[at] ^= 1;
        let error = fonts_of::<CdiFile>(&bytes).unwrap_err().to_string();
        assert!(error.contains(field) && error.contains("wrong checksum"), "{error}");
        let lenient = Format::of::<CdiFile>().read(&bytes, &ReadOptions::new().lenient(true)).unwrap();
        assert_eq!(lenient.checksum, ChecksumState::Wrong);
    }
}

#[test]
fn detection_needs_a_sync_word_or_a_sound_section() {
    assert_eq!(CdiFile::detect(&plain_module()[..9]), Detection::Signature);
    assert_eq!(CdiFile::detect(&hex(SECTION)), Detection::Plausible);
    for (at, byte) in [(0, 0x81), (1, 6), (5, 0), (11, 2), (13, 0x44), (19, 0), (23, 0x23)] {
        let mut bytes = hex(SECTION);
        bytes[at] = byte;
        assert_eq!(CdiFile::detect(&bytes), Detection::No, "{at}");
    }
}

#[test]
fn a_font_cannot_hide_in_another_kind_of_module() {
    let body = hex(&format!("00000034 {SECTION}"));
    assert!(CdiFile::Modules(vec![Part::Other(OtherModule { body, ..OtherModule::default() })]).to_bytes().is_err());
}

#[test]
fn a_font_that_does_not_fit_names_the_glyph_and_the_limit() {
    let error =
        CdiFile::from_fonts(&[named_font("", None, (0..300).map(|code| block(code, 255, 1)))], None).unwrap_err();
    assert_eq!(error.to_string(), "glyph 257 does not fit: it would start at column 65535, and the limit is 65534");
    let error = CdiFile::from_fonts(&[named_font("", None, [block(1, 1, 1), block(77, 256, 1)])], None)
        .unwrap_err()
        .to_string();
    assert!(error.contains("77") && error.contains("255"), "{error}");
}

#[test]
fn many_glyphs_that_share_an_image_meet_the_budget() {
    let mut section = FontSection::default();
    (section.header.height, section.bitmap) = (2000, vec![0xFF; 32 * 2000]);
    section.glyph_offsets = vec![0; 5000];
    section.glyph_data = vec![GlyphData { width: 255, reserved: [0; 3] }; 5000];
    let bytes = CdiFile::Bare(BareFont { section, trailing: Vec::new() }).to_bytes().unwrap();
    assert!(matches!(read_within_limits::<CdiFile>(&bytes), Err(Error::TooLarge { .. })));
}

#[test]
fn inconsistent_structs_are_errors() {
    let faults: [fn(&mut FontSection); 8] = [
        |section| section.header.height = 0,
        |section| section.header.height = 3,
        |section| section.header.data_type = DataType::Rgb555,
        |section| section.first = u16::MAX,
        |section| section.glyph_data.clear(),
        |section| section.glyph_offsets.clear(),
        |section| section.glyph_offsets[2] = 31,
        |section| section.bitmap.clear(),
    ];
    for (index, fault) in faults.iter().enumerate() {
        let CdiFile::Bare(mut bare) = CdiFile::from_bytes(&hex(SECTION)).unwrap() else { panic!() };
        fault(&mut bare.section);
        assert!(matches!(CdiFile::Bare(bare).to_fonts(), Err(Error::Invalid(_))), "{index}");
    }
}

#[test]
fn a_glyph_of_no_width_is_present_wherever_it_points() {
    let section = FontSection { glyph_offsets: vec![900], ..FontSection::default() };
    let fonts = CdiFile::Bare(BareFont { section, trailing: Vec::new() }).to_fonts().unwrap();
    assert_eq!(fonts[0].glyph_for_code(Code(0)).map(|glyph| glyph.advance()), Some(0));
}

#[test]
fn each_module_of_a_file_has_a_name_of_its_own() {
    let fonts = ["a b", "A_B", "a_b_2", "", ""].map(|name| named_font(name, Some(1), [glyph(65, "#")]));
    let again = CdiFile::from_fonts(&fonts, None).unwrap().to_fonts().unwrap();
    assert_eq!(again.iter().map(|font| font.name()).collect::<Vec<_>>(), ["a_b", "A_B_3", "a_b_2", "font", "font_2"]);
}
