//! The command, as someone meets it for the first time.

use crate::fixtures::bars;
use crate::sandbox::Sandbox;

#[test]
fn each_help_page_opens_with_what_its_command_does() {
    let sandbox = Sandbox::new();
    let overview = sandbox.ok("--help");
    for command in ["render", "chart", "info", "dump", "explain", "convert", "check"] {
        let listed = overview.text().lines().find_map(|line| line.trim_start().strip_prefix(command));
        for flag in ["-h", "--help"] {
            assert_eq!(sandbox.ok(&format!("{command} {flag}")).text().lines().next(), listed.map(str::trim_start));
        }
    }
}

#[test]
fn likely_slips_are_met_with_the_command_that_was_meant() {
    let sandbox = Sandbox::new();
    sandbox.ok("render tiny.bdf").says(&["--font tiny.bdf", "byteloom chart tiny.bdf"]);
    assert_eq!(sandbox.ok("render other.bdf").stderr, "");
    sandbox.misused("convert tiny.bdf tiny.png").says(&["byteloom chart"]);
    sandbox.fails("info .").says(&["this is a folder", "`check`"]);
}

#[test]
fn a_warning_names_only_some_glyphs() {
    let sandbox = Sandbox::new();
    sandbox.write("big.bdf", bars((0x41..0x42).chain(0x4E00..0x5E00)));
    let run = sandbox.ok("convert -q big.bdf out --to psion --lossy").says(&["4096 glyphs", "and 4072 more"]);
    assert!(run.stderr.len() < 1000);
}

#[test]
fn a_batch_makes_each_note_once() {
    let sandbox = Sandbox::new();
    let font = sandbox.tiny_as("gdos");
    ["a", "b", "c"].iter().for_each(|name| sandbox.write(&format!("in/{name}.fnt"), &font));
    let run = sandbox.ok("convert in --out-dir out --to bdf").says(&["a.fnt and 2 others"]);
    assert_eq!(run.stderr.matches("assumed atari-st").count(), 1);
}

#[test]
fn a_font_without_a_name_takes_that_of_its_file() {
    let sandbox = Sandbox::new();
    sandbox.ok("convert tiny.bdf Lat2-Small.psf.gz");
    sandbox.ok("convert Lat2-Small.psf.gz - --to bdf").prints(&["FAMILY_NAME \"Lat2-Small\""]);
}
