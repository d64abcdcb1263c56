use byteloom::raster::{Bitmap, Code, Depth, Font, Glyph, Guideline, MetaKey};
use byteloom::{ByteOrder, Schema};
use byteloom_formats::gdos::{Extension, Form, GdosFile, Overhang, Section};
use byteloom_formats::{Detection, FontFile};

use crate::checks::damage_does_no_harm;
use crate::files::*;
use crate::pictures::*;

every_format!(GdosFile);

const TINY: [&str; 2] = ["65 0 3 #.# ###", "67 0 2 ## .#"];
const FORM: [u8; 4] = [0b1011_1000, 0, 0b1110_1000, 0];
/// The differences `B8 00 50 00` as the runs 1 (with the extra zero), 1, 1, 3, 12, 1, 1, 1, 12:
/// `1000 0 1000 110 01011 0 1000 0 01011`.
const PACKED: [u8; 4] = [0x65, 0x84, 0xB0, 0xA0];

/// 88 bytes, for three codes from `first` and a form of 2 by 2 bytes.
fn header(first: u16, flags: u16, [size, offsets_at, form_at]: [u16; 3]) -> Vec<u8> {
    let metrics = [first, first + 2, 0, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 0x5555, 0xAAAA];
    let layout = [flags, size, 0, offsets_at, 0, form_at, 0, 2, 2, 0, 0];
    [le(&[200, 9]), b"Tiny".to_vec(), vec![0; 28], le(&metrics), le(&layout)].concat()
}

fn intel() -> Vec<u8> {
    [header(65, 0, [88, 88, 96]), le(&[0, 3, 3, 5]), FORM.to_vec()].concat()
}

fn motorola() -> Vec<u8> {
    let mut bytes = patched(intel(), 66, &[4]);
    for (range, size) in [(0..4, 2), (36..68, 2), (68..80, 4), (80..96, 2)] {
        bytes[range].chunks_mut(size).for_each(<[u8]>::reverse);
    }
    bytes
}

fn gem3(first: u16, next: u16, compressed: bool) -> Vec<u8> {
    let (flags, size, form) = if compressed { (0x20, 12, PACKED) } else { (0, 0, FORM) };
    [header(first, flags, [152, 152, 160]), le(&[next, 0]), vec![0; 58], le(&[size, 0, 3, 3, 5]), form.to_vec()]
        .concat()
}

#[test]
fn every_variant_is_read_and_written_with_its_header_whole() {
    let files =
        [("intel", intel()), ("motorola", motorola()), ("gem3", gem3(65, 0, false)), ("compressed", gem3(65, 0, true))];
    for (variant, bytes) in &files {
        let font = read::<GdosFile>(bytes, variant);
        assert_eq!(pictures(&font), TINY);
        assert_eq!((font.name(), font.ascent(), font.effect_params().thicken), ("Tiny", Some(1), 19));
        assert_eq!(font.info().metadata.integer(&MetaKey::FACE_ID), Some(200));
        // So small a form cannot be unpacked in place, and is written plain.
        for (target, expected) in files[..3].iter().chain([&("compressed", gem3(65, 0, false))]) {
            assert_eq!(&write::<GdosFile>(&font, target), expected, "{variant} to {target}");
        }
        damage_does_no_harm::<GdosFile>(bytes);
    }
}

#[test]
fn a_new_font_gets_a_header_from_its_glyphs() {
    let bytes = write::<GdosFile>(&tiny(), "intel");
    assert!((128..255).contains(&bytes[0]) && bytes[1] == 0);
    assert_eq!(bytes[36..66], le(&[65, 67, 0, 0, 0, 1, 1, 3, 3, 1, 0, 1, 1, 0x5555, 0x5555]));
    assert_eq!(bytes[66..], intel()[66..]);
}

#[test]
fn the_horizontal_table_is_words_on_the_atari_and_bytes_in_gem_3() {
    let tail = [le(&[0, 3, 3, 5]), FORM.to_vec()].concat();
    let atari = [header(65, 2, [88, 94, 102]), vec![0, 1, 0, 0, 1, 0], tail.clone()].concat();
    let gem = [header(65, 2, [152, 158, 166]), vec![0; 64], vec![1, 0, 0, 0, 0, 1], tail].concat();
    for (variant, bytes) in [("intel", &atari), ("gem3", &gem)] {
        let font = read::<GdosFile>(bytes, variant);
        assert_eq!(pictures(&font), ["65 -1 2 #.# ###", "67 0 1 ## .#"]);
        assert_eq!(&write::<GdosFile>(&font, variant), bytes);
    }
    let signed = read::<GdosFile>(&patched(atari, 88, &[0, 0xFE]), "intel");
    assert_eq!(pictures(&signed)[0], "65 2 5 #.# ###");
}

#[test]
fn oddities_of_real_files_are_kept() {
    let longer = [header(65, 0, [94, 94, 102]), le(&[0xFEED, 1, 1, 0, 3, 3, 5]), FORM.to_vec()].concat();
    let odd = [
        longer,
        patched(intel(), 9, b"junk"),
        patched(intel(), 66, &[0xD4, 0xFF]),
        patched(intel(), 68, &[0]),
        patched(intel(), 84, &[1, 2, 3, 4]),
        patched(intel(), 97, &[0xFF]),
        [intel(), vec![0x1A; 28]].concat(),
        [patched(intel(), 80, &[1])[..96].to_vec(), vec![FORM[0], FORM[2]]].concat(),
    ];
    for bytes in odd {
        let font = read::<GdosFile>(&bytes, "intel");
        assert_eq!((font.name(), pictures(&font)), ("Tiny", TINY.map(String::from).to_vec()));
    }
}

#[test]
fn an_edit_moves_every_count_offset_and_size() {
    let bytes = [gem3(65, 164, true), gem3(70, 0, false)].concat();
    assert_eq!(pictures(&read::<GdosFile>(&bytes, "compressed"))[2..], ["70 0 3 #.# ###", "72 0 2 ## .#"]);
    let mut file = GdosFile::from_bytes(&bytes).unwrap();
    let section = &mut file.sections[0];
    section.offsets.push(20);
    section.overhangs = Some(vec![Overhang::default(); 4]);
    *section.form.bytes_mut() = vec![0; 8];
    let edited = file.to_bytes().unwrap();
    assert_eq!(edited[36..40], le(&[65, 68]));
    assert_eq!(edited[66..92], le(&[0x22, 152, 0, 160, 0, 170, 0, 4, 2, 0, 0, 172, 0]));
    // 65 zeros are `0000 1000000`.
    assert_eq!(edited[150..172], le(&[20, 0, 0, 0, 0, 0, 3, 3, 5, 20, 0x0800]));
    assert_eq!(edited[172..], bytes[164..]);
}

#[test]
fn a_run_of_more_than_65535_zeros_takes_two_codes() {
    let form = Form::Compressed(vec![0; 8192]);
    let section = Section { extension: Some(Extension::default()), form, ..Section::default() };
    let file = GdosFile { sections: vec![section], ..GdosFile::default() };
    let bytes = file.to_bytes().unwrap();
    // 13 zeros and 16 ones for 65535, then `1001` for the other 2.
    assert_eq!(bytes[156..], le(&[0x0007, 0xFFFC, 0x8000]));
    assert_eq!(GdosFile::from_bytes(&bytes).unwrap(), file);
}

#[test]
fn absent_codes_get_no_sections_of_their_own() {
    let high = font([block(1, 1, 20_000), block(60_000, 1, 20_000)]);
    for variant in ["gem3", "compressed"] {
        let file = GdosFile::from_fonts(std::slice::from_ref(&high), Some(variant)).unwrap();
        assert_eq!(Vec::from_iter(file.sections.iter().map(|section| section.first_code)), [1, 60_000]);
        assert_eq!(read::<GdosFile>(&file.to_bytes().unwrap(), variant).glyphs().len(), 2);
    }
}

#[test]
fn a_large_font_takes_several_sections_and_noise_stays_plain() {
    let stripes = Bitmap::from_fn(2300, 100, Depth::ONE, |x, y| (x & !y & 1) as u16).unwrap();
    let large = font((0..4).map(|code| blank(code, 1000, 100)).chain([Glyph::new(stripes).with_code(Code(4))]));
    let file = GdosFile::from_fonts(std::slice::from_ref(&large), Some("compressed")).unwrap();
    let sections: Vec<_> =
        file.sections.iter().map(|part| (part.first_code, matches!(part.form, Form::Plain(_)))).collect();
    assert_eq!(sections, [(0, false), (2, false), (4, true)]);
    assert!(pictures(&read::<GdosFile>(&file.to_bytes().unwrap(), "compressed")) == pictures(&large));
}

#[test]
fn a_font_that_does_not_fit_names_the_glyph_and_the_limit() {
    let wide = font([blank(1, 40_000, 2), blank(2, 30_000, 2)]);
    assert_eq!(GdosFile::from_fonts(std::slice::from_ref(&wide), Some("gem3")).unwrap().sections.len(), 2);
    assert_eq!(misfit::<GdosFile>(wide, "intel"), "glyph 2 does not fit: the form passes 65535 columns");
    let sparse = |last| font([glyph(0, "# #").with_left(-1), blank(last, 1, 2)]);
    assert_eq!(read::<GdosFile>(&write::<GdosFile>(&sparse(32_722), "intel"), "intel").glyphs().len(), 2);
    assert!(misfit::<GdosFile>(sparse(32_723), "intel").contains("32723 codes"));
    assert!(misfit::<GdosFile>(sparse(65_536), "gem3").contains("65535"));
}

#[test]
fn the_character_set_follows_from_the_kind_of_file() {
    let character = |font: &Font| font.glyphs()[0].chars()[0];
    assert_eq!(character(&read::<GdosFile>(&patched(intel(), 36, &le(&[0x9B, 0x9D])), "intel")), '¢');
    assert_eq!(character(&read::<GdosFile>(&gem3(0x9B, 0, false), "gem3")), 'ø');
    assert_eq!(character(&read::<GdosFile>(&gem3(0x416, 0, false), "gem3")), 'Ж');
}

#[test]
fn damage_is_named() {
    let packed = || gem3(65, 0, true);
    let cases = [
        (patched(intel(), 38, &[64]), "codes are in order"),
        (patched(intel(), 66, &[0x20]), "only an extended section"),
        (patched(intel(), 82, &[0]), "has a row"),
        (patched(intel(), 92, &[2]), "glyph 66 runs from column 3 to 2"),
        (patched(intel(), 94, &[17]), "glyph 67 runs from column 3 to 17 in a form of 16"),
        (patched(intel(), 80, &[0xFF; 4]), "form"),
        (patched(packed(), 80, &[0xFF; 4]), "memory"),
        (patched(packed(), 150, &[14]), "compressed_size"),
        (patched(packed(), 160, &[0, 0]), "more than 16 bits"),
        (packed()[..163].to_vec(), "cut short"),
        ([gem3(65, 164, false), gem3(67, 0, false)].concat(), "two sections claim code 67"),
        ([gem3(65, 164, false), gem3(68, 164, false)].concat(), "form a loop"),
    ];
    for (bytes, expected) in cases {
        let reason = refusal::<GdosFile>(&bytes);
        assert!(reason.contains(expected), "{reason}");
    }
}

#[test]
fn structs_that_contradict_themselves_give_neither_bytes_nor_a_font() {
    let sections = [
        Section { offsets: vec![], ..Section::default() },
        Section { offsets: vec![0], ..Section::default() },
        Section { first_code: 0xFFFF, offsets: vec![0; 3], ..Section::default() },
        Section { overhangs: Some(vec![]), ..Section::default() },
        Section { form_height: 0, ..Section::default() },
        Section { form_height: 0xFFFF, form: Form::Plain(vec![0]), ..Section::default() },
        Section { form: Form::Plain(vec![0; 1 << 16]), ..Section::default() },
    ];
    for sections in sections.map(|section| vec![section]).into_iter().chain([vec![], vec![Section::default(); 2]]) {
        let file = GdosFile { order: ByteOrder::Big, sections, trailer: vec![] };
        assert!(file.to_bytes().is_err() && file.to_fonts().is_err());
    }
}

#[test]
fn detection_goes_by_structure() {
    assert_eq!(GdosFile::detect(&intel()[..90]), Detection::Plausible);
    let others = [
        vec![0; 2050],
        vec![0x55; 2050],
        patched(intel(), 92, &[2]),
        patched(intel(), 94, &[17]),
        patched(intel(), 76, &[90]),
    ];
    assert_eq!(others.map(|bytes| GdosFile::detect(&bytes)), [Detection::No; 5]);
}

#[test]
fn text_can_be_aligned_by_each_line_of_the_header() {
    let font = read::<GdosFile>(&patched(intel(), 40, &le(&[9, 7, 4, 2, 3])), "intel");
    let guidelines = [
        Guideline::Top,
        Guideline::Ascent,
        Guideline::Half,
        Guideline::Baseline,
        Guideline::Descent,
        Guideline::Bottom,
    ];
    assert_eq!(guidelines.map(|guideline| font.row_of(guideline)), [0, 2, 5, 9, 11, 12]);
}
