//! `info`, `dump`, `formats` and `completions`.

use serde_json::json;

use crate::fixtures::{self, FORMATS, bdf};
use crate::sandbox::Sandbox;

#[test]
fn info_describes_a_font() {
    let sandbox = Sandbox::new();
    sandbox.write("two.fnt", fixtures::gdos(b"Two"));
    let run = sandbox.ok("info two.fnt");
    let lines: Vec<_> = run.text().lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    let facts = ["name: Two", "height: 2", "ascent: 2", "advance: 2 to 3", "codes: 65 to 66", "checksum: none"];
    for fact in facts.into_iter().chain(["format: gdos", "variant: intel", "encoding: ", "face_id: 77"]) {
        assert!(lines.iter().any(|line| line.starts_with(fact)), "{fact} is not in {lines:#?}");
    }
}

#[test]
fn info_goes_on_past_a_bad_file_and_shows_every_font() {
    let sandbox = Sandbox::new();
    sandbox.write("two.fnt", sandbox.two_fonts());
    sandbox.fails("info absent.fnt two.fnt").says(&["absent.fnt"]).prints(&["valid", "font 0\n", "font 1\n"]);
}

#[test]
fn dump_gives_the_stored_pixels() {
    let sandbox = Sandbox::new();
    sandbox.write("two.fnt", fixtures::gdos(b"T\"wo"));
    let glyphs = json!([
        {"code": 65, "width": 2, "advance": 2, "left": 0, "chars": "A", "rows": [[1, 0], [0, 1]]},
        {"code": 66, "width": 3, "advance": 3, "left": 0, "chars": "B", "rows": [[1, 1, 1], [1, 0, 0]]},
    ]);
    let font = json!({"name": "T\"wo", "height": 2, "ascent": 2, "depth": 1, "line_height": 2, "glyphs": glyphs});
    assert_eq!(sandbox.ok("dump two.fnt").json(), json!({"format": "gdos", "fonts": [font]}));
}

#[test]
fn dump_sorts_codes_and_keeps_ink_outside_the_line() {
    let sandbox = Sandbox::new();
    sandbox.write("odd.bdf", bdf("Odd", &[(-1, 1, "1 1 0 0", "80"), (0x1F600, 0, "1 1 -2 3", "80"), fixtures::A]));
    let font = &sandbox.ok("dump odd.bdf").json()["fonts"][0];
    assert_eq!([&font["height"], &font["ascent"], &font["line_height"]], [5, 4, 4]);
    let high = json!({"code": 0x1F600, "width": 1, "advance": 0, "left": -2, "chars": "😀", "rows": [[1], [0], [0], [0], [0]]});
    assert_eq!(font["glyphs"][1], high);
    assert_eq!([&font["glyphs"][0]["code"], &font["glyphs"][2]["code"]], [&json!(65), &json!(null)]);
}

#[test]
fn dump_cuts_an_absurd_line_down_to_its_ink() {
    let sandbox = Sandbox::new();
    sandbox.write("tall.bdf", fixtures::tiny().replace("FONT_ASCENT 3", "FONT_ASCENT 60000"));
    let font = &sandbox.ok("dump tall.bdf").json()["fonts"][0];
    assert_eq!([&font["height"], &font["ascent"], &font["line_height"]], [4, 3, 60_001]);
}

#[test]
fn dump_refuses_to_spell_out_a_vast_blank() {
    let sandbox = Sandbox::new();
    let far_apart = [(65, 1, "1 1 0 30000", "80"), (66, 1, "1 1 0 -30000", "80")];
    let blanks = (100..5100).map(|code| (code, 1, "0 0 0 0", ""));
    sandbox.write("vast.bdf", bdf("Vast", &blanks.chain(far_apart).collect::<Vec<_>>()));
    sandbox.fails("dump vast.bdf").says(&["vast.bdf", "limit"]);
}

#[test]
fn dump_has_no_ascent_where_the_file_has_none() {
    let sandbox = Sandbox::new();
    sandbox.write("tiny.psf", sandbox.tiny_as("psf"));
    assert_eq!(sandbox.ok("dump tiny.psf").json()["fonts"][0].get("ascent"), Some(&json!(null)));
}

#[test]
fn formats_lists_variants_limits_and_character_sets() {
    let run = Sandbox::new().ok("formats").prints(&["motorola", "codes up to 255", "atari-st"]);
    let listed = |name| run.text().lines().any(|line| line.starts_with(&format!("{name}: ")));
    assert_eq!(FORMATS.map(listed), [true; FORMATS.len()]);
}

#[test]
fn completions_know_the_flags_and_the_formats() {
    let sandbox = Sandbox::new();
    for shell in ["bash", "zsh", "fish"] {
        sandbox.ok(&format!("completions {shell}")).prints(&["keep-codes", "psion"]);
    }
    sandbox.misused("completions cmd");
}
