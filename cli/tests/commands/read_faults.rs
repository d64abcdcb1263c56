//! Unusual files that must be read and drawn rightly.

use crate::fixtures::FORMATS;
use crate::sandbox::{Sandbox, png_pixels};

/// The glyphs at codes 1 and 65 of `external-set.fnt`.
const AB: [&str; 2] = ["####.#..#.", "#..#.####."];

#[test]
fn a_character_set_is_found_beside_its_font() {
    let sandbox = Sandbox::with_fonts();
    for (folder, name) in [("bare", "08-MY.set"), ("case", "08-my.SET"), ("renamed", "MY.set")] {
        sandbox.write(&format!("{folder}/font"), sandbox.read("external-set.fnt"));
        sandbox.write(&format!("{folder}/{name}"), sandbox.read("MY.set"));
        assert_eq!(sandbox.draw(&format!("AB -f {folder}/font")), AB, "{folder}");
        sandbox.ok(&format!("convert {folder}/font out.bdf"));
        assert_eq!(sandbox.draw("AB -f out.bdf"), AB, "{folder}");
    }
}

#[test]
fn a_character_set_elsewhere_is_named_by_a_flag() {
    let sandbox = Sandbox::with_fonts();
    sandbox.write("alone/font", sandbox.read("external-set.fnt"));
    sandbox.ok("render AB -f alone/font").says(&["\"08-MY.set\" was not found", "--encoding"]);
    assert_eq!(sandbox.draw("AB -f alone/font --encoding MY.set"), AB);
    sandbox.fails("render AB -f alone/font --encoding rtl.fnt").says(&["rtl.fnt", "no character set"]);
}

#[test]
fn the_name_of_a_character_set_leads_to_no_other_folder() {
    let sandbox = Sandbox::with_fonts();
    let mut font = sandbox.read("external-set.fnt");
    let name = font.windows(9).position(|name| name == b"08-MY.set").unwrap();
    font[name..name + 3].copy_from_slice(b"../");
    sandbox.write("inner/font", &font);
    sandbox.ok("render AB -f inner/font").says(&["was not found"]);
    sandbox.write("font", font);
    assert_eq!(sandbox.draw("AB -f font"), AB);
}

#[test]
fn text_is_drawn_with_the_font_and_not_its_character_set() {
    assert_eq!(Sandbox::with_fonts().draw("A -f set-then-font.fnt"), ["####.", "#..#."]);
}

#[test]
fn an_underline_lies_at_its_reference_point() {
    let rows = Sandbox::with_fonts().draw("A -f refp-underline.fnt --underline");
    assert_eq!(rows.iter().position(|row| row == "######"), Some(6));
}

#[test]
fn cpfm_flags_have_names_and_densities_give_the_aspect() {
    let sandbox = Sandbox::with_fonts();
    sandbox.ok("info rtl.fnt").prints(&["draft, right-to-left, landscape, font\n"]);
    sandbox.ok("convert rtl.fnt out.bdf").says(&["(draft, right-to-left, landscape)", "reference points"]);
    assert_eq!(sandbox.ok("convert rtl.fnt - --to cpfm --to-encoding latin-1").stdout, sandbox.read("rtl.fnt"));
    for command in ["render A -f rtl.fnt", "chart rtl.fnt"] {
        let file = sandbox.ok(&format!("{command} -o - --to png")).stdout;
        let densities = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap().info().pixel_dims.unwrap();
        assert_eq!((densities.xppu, densities.yppu), (120, 72));
    }
}

#[test]
fn the_transparency_bit_hides_a_pixel() {
    let png = Sandbox::with_fonts().ok("render A -f rgb555-tbit.fnt -o - --to png --paper blue").stdout;
    assert_eq!(png_pixels(&png), [[0x0000_FFFF, 0x0000_FFFF, 0xFF00_00FF, 0x0000_FFFF]]);
}

#[test]
fn unusual_layouts_are_read_and_rewritten_identically() {
    let sandbox = Sandbox::with_fonts();
    assert_eq!(sandbox.draw("AB -f map2-junk.fnt"), ["####....", "####...."]);
    assert_eq!(sandbox.draw("AB -f form-first.fnt"), ["####........####", "#.#.#.#..#.#.#.#"]);
    sandbox.ok("check map2-junk.fnt form-first.fnt");
}

#[test]
fn a_horizontal_table_after_the_form_is_applied() {
    let sandbox = Sandbox::with_fonts();
    let mut file = sandbox.read("form-first.fnt");
    (file[66], file[68]) = (2, file.len() as u8);
    // Little-endian words, each with the left overhang in its high byte.
    file.extend([2, 0, 0, 1]);
    sandbox.write("table.fnt", file);
    sandbox.ok("check table.fnt");
    let glyphs = &sandbox.ok("dump table.fnt").json()["fonts"][0]["glyphs"];
    assert_eq!([&glyphs[0]["left"], &glyphs[0]["advance"], &glyphs[1]["left"], &glyphs[1]["advance"]], [0, 6, -1, 7]);
}

#[test]
fn bdf_that_others_read_is_read() {
    let sandbox = Sandbox::with_fonts();
    for file in ["size-fraction.bdf", "encoding-second.bdf"] {
        assert_eq!(sandbox.draw(&format!("A -f {file}")), ["####....", "#..#...."], "{file}");
    }
    for (file, slip) in [("dup-endchar", "line 32"), ("blank-no-rows", "fewer rows"), ("ink-past-bbx", "dropped ink")] {
        sandbox.ok(&format!("check -q {file}.bdf")).says(&["warning", slip]);
        assert_eq!(sandbox.codes(&format!("{file}.bdf")), [32, 65, 66]);
    }
}

#[test]
fn padding_after_gzip_is_ignored() {
    assert_eq!(Sandbox::with_fonts().ok("check padded.bdf.gz").text(), "1 file checked, 0 problems\n");
}

#[test]
fn a_cut_file_is_first_said_to_be_cut_short() {
    let sandbox = Sandbox::with_fonts();
    sandbox.fails("info cut.fnt").says(&["error: cut.fnt: the file is cut short: "]);
    for format in FORMATS {
        let whole = sandbox.tiny_as(format);
        sandbox.write("cut", &whole[..whole.len() * 3 / 4]);
        sandbox.fails("info cut").says(&["error: cut: the file is cut short: "]);
    }
}

#[test]
fn only_flags_that_work_are_suggested() {
    let sandbox = Sandbox::with_fonts();
    let refusal = sandbox.fails("convert notdef.bdf out --to gdos").says(&["--lossy"]);
    assert!(!refusal.stderr.contains("--keep-codes"));
    sandbox.ok("convert notdef.bdf out --to gdos --lossy");
    sandbox.fails("convert koi8r.bdf out --to cpfm").says(&["--keep-codes", "--subset"]);
    for flags in ["--keep-codes", "--subset latin-1"] {
        sandbox.ok(&format!("convert koi8r.bdf out --to cpfm {flags}"));
    }
}
