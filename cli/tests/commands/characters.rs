//! Character sets and mapping files.

use crate::fixtures::{AG, tiny};
use crate::sandbox::Sandbox;

#[test]
fn a_font_is_read_in_the_set_that_it_names() {
    let sandbox = Sandbox::with_fonts();
    assert_eq!(sandbox.draw("П -f koi8r.bdf"), sandbox.draw(r"\xF0 --codes 8 -f koi8r.bdf"));
    assert_eq!(sandbox.ok("render П -f koi8r.bdf").stderr, "");
    sandbox.ok("convert jisx0208.bdf out.bdf --to-encoding unicode");
    assert_eq!(sandbox.codes("out.bdf"), [u64::from('日')]);
}

#[test]
fn a_font_with_no_character_left_is_an_error() {
    let sandbox = Sandbox::with_fonts();
    let unknown = String::from_utf8(sandbox.read("jisx0208.bdf")).unwrap().replace("JISX0208", "Ours");
    sandbox.write("unknown.bdf", unknown);
    sandbox.fails("convert unknown.bdf out.bdf --to-encoding unicode").says(&["no glyph", "--encoding"]);
    sandbox.ok("convert unknown.bdf out.bdf --to-encoding unicode --encoding jisx0208");
}

#[test]
fn shift_jis_takes_the_signs_of_the_japanese_standard() {
    let sandbox = Sandbox::with_fonts();
    sandbox.ok("convert sjis-wave.bdf out --to cdi --to-encoding shift-jis");
    assert_eq!(sandbox.draw(r"\x81\x92\x81\x7C\x81\x60 --codes 7/15 -f out"), sandbox.draw("£−〜 -f sjis-wave.bdf"));
}

#[test]
fn the_set_of_pc_gem_2_can_be_named_and_is_suggested() {
    let sandbox = Sandbox::with_fonts();
    sandbox.ok("render øß -f pc-gem2.fnt").says(&["assumed atari-st", "gem-2"]);
    assert_eq!(sandbox.draw("øß -f pc-gem2.fnt --encoding gem-2"), sandbox.draw(r"\x9B\xE1 --codes 8 -f pc-gem2.fnt"));
    sandbox.write("ascii.fnt", sandbox.tiny_as("gdos"));
    assert_eq!(sandbox.ok("render A -f ascii.fnt").stderr, "");
}

#[test]
fn a_character_listed_twice_belongs_to_the_later_glyph() {
    let dump = Sandbox::with_fonts().ok("dump listed-twice.psf").json();
    let glyphs = dump["fonts"][0]["glyphs"].as_array().unwrap();
    let position = |letter| glyphs.iter().position(|glyph| glyph["chars"].as_str().unwrap().contains(letter));
    assert!(position('C').is_some() && position('©') > position('C'));
}

#[test]
fn an_unknown_set_is_named_wherever_it_decides_a_glyph() {
    let sandbox = Sandbox::with_fonts();
    sandbox.ok("render H -f fontspecific.bdf").says(&["uw-fontspecific is unknown", "assumed ASCII"]);
    sandbox.ok("convert -q fontspecific.bdf out.psf").says(&["warning", "position 32"]);
    sandbox.ok("convert -q fontspecific.bdf out.psf --keep-codes").says(&["warning", "position 32 has ink"]);
    sandbox.write("ours.bdf", tiny().replace("ISO10646", "Ours"));
    sandbox.ok("render -q é -f ours.bdf").says(&["warning", "ours-1 is unknown"]);
    sandbox.fails("convert ours.bdf out --to gdos").says(&["ours-1 is unknown", "--keep-codes"]);
    sandbox.ok("info ours.bdf").prints(&["ours-1 (unknown; ASCII assumed)"]);
}

#[test]
fn a_refusal_names_the_set_that_was_assumed() {
    let sandbox = Sandbox::with_fonts();
    sandbox.fails("convert pc-gem2.fnt out --to cpfm --to-encoding koi8-r").says(&["atari-st was assumed"]);
    let told = sandbox.fails("convert pc-gem2.fnt out --to cpfm --to-encoding koi8-r --encoding gem-2");
    assert!(!told.stderr.contains("assumed"));
}

#[test]
fn a_mapping_file_serves_for_reading_and_for_writing() {
    let sandbox = Sandbox::new();
    sandbox.write("in.txt", "# Ours\n0x41\t0x0416\t# ZHE\n0x67\t0x044F\n");
    assert_eq!(sandbox.draw("Жя -f tiny.bdf --encoding in.txt"), AG);
    sandbox.write("out.txt", "0x01 0x0041\n0x02 0x0067\n");
    sandbox.fails("convert tiny.bdf out --to gdos --to-encoding out.txt").says(&["the mapping has no code", "U+00E9"]);
    sandbox.ok("convert tiny.bdf out --to gdos --to-encoding out.txt --lossy");
    assert_eq!(
        (sandbox.codes("out"), sandbox.draw("Ag -f out --encoding out.txt")),
        (vec![1, 2], AG.map(String::from).into())
    );
    sandbox.write("bad.txt", "0x41 0x0041\n65 66\n");
    sandbox.fails("info tiny.bdf --encoding bad.txt").says(&["bad.txt: line 2", "0x41"]);
}
