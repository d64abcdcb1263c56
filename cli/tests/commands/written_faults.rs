//! Files that are sound on paper, and would fail on their machines or lose something in silence.

use crate::fixtures::{bars, bdf};
use crate::sandbox::{Sandbox, png_pixels};

const GDOS_FLAGS: usize = 66;
const HORIZONTAL_TABLE: u8 = 0x02;
const MONOSPACED: u8 = 0x08;
const COMPRESSED: u8 = 0x20;

#[test]
fn a_form_that_gem_would_unpack_over_itself_is_stored_plain() {
    let sandbox = Sandbox::with_fonts();
    sandbox.ok("convert gem3-in-place.bdf out --to gdos --variant compressed");
    assert_eq!(sandbox.read("out")[GDOS_FLAGS] & COMPRESSED, 0);
    assert_eq!(sandbox.draw("0123456789 -f out"), sandbox.draw("0123456789 -f gem3-in-place.bdf"));
}

#[test]
fn cells_of_8_columns_that_start_past_code_0_are_not_flagged_monospaced() {
    let file = Sandbox::with_fonts().ok("convert atari-mono8.bdf - --to gdos").says(&["written in atari-st"]).stdout;
    assert_eq!((file[36], file[GDOS_FLAGS] & MONOSPACED), (32, 0));
}

#[test]
fn a_horizontal_table_gets_a_warning_and_can_be_avoided() {
    let sandbox = Sandbox::with_fonts();
    let with = sandbox.ok("convert -q overhang.bdf - --to gdos").says(&["warning", "TOS", "--no-overhangs"]);
    sandbox.ok("convert -q overhang.bdf out --to gdos --no-overhangs").says(&["warning", "spaced out 2 glyphs"]);
    let tables = [with.stdout, sandbox.read("out")].map(|file| file[GDOS_FLAGS] & HORIZONTAL_TABLE);
    assert_eq!(tables, [HORIZONTAL_TABLE, 0]);
    assert_eq!(sandbox.draw("fj -f out")[0], "..####..#...");
}

#[test]
fn the_styles_of_a_family_are_different_faces() {
    let sandbox = Sandbox::with_fonts();
    for variant in ["intel", "motorola", "gem3"] {
        let convert = |style| sandbox.ok(&format!("convert {style}.bdf - --to gdos --variant {variant}")).stdout;
        let [bold, regular] = ["bold", "regular"].map(convert);
        assert_ne!(bold[..2], regular[..2], "{variant}");
        assert_eq!((&bold[4..14], &regular[4..9]), (&b"Demo Bold\0"[..], &b"Demo\0"[..]));
    }
}

#[test]
fn unicode_codes_in_gdos_get_a_warning_whose_advice_works() {
    let sandbox = Sandbox::with_fonts();
    let advice = ["warning", "--to-encoding atari-st --lossy", "other 8-bit sets"];
    sandbox.ok("convert -q unicode-to-gdos.bdf - --to gdos").says(&advice);
    sandbox.ok("convert unicode-to-gdos.bdf out --to gdos --to-encoding atari-st --lossy");
    assert_eq!(sandbox.codes("out"), [32, 65, 0x82]);
    sandbox.write("cyrillic.bdf", bars(0x410..0x450));
    let warning = sandbox.ok("convert -q cyrillic.bdf out --to gdos").says(&["warning", "an 8-bit set"]);
    assert!(!warning.stderr.contains("atari-st"));
}

#[test]
fn the_forced_gap_of_jcfd_is_a_warning() {
    Sandbox::with_fonts().ok("convert -q jcfd-gap.bdf out.jcfd").says(&["warning", "looser at 1 glyph"]);
}

#[test]
fn white_text_is_drawn_on_black() {
    let sandbox = Sandbox::with_fonts();
    sandbox.ok("convert rgb555-white.bdf out --to cdi --variant rgb555");
    let pixels = png_pixels(&sandbox.ok("render A -f out -o - --to png").stdout);
    assert_eq!(pixels[1][..2], [0xFFFF_FFFF, 0x0000_00FF]);
}

#[test]
fn a_recoded_bdf_keeps_its_pixel_size_and_spacing() {
    let run = Sandbox::with_fonts().ok("convert pixel-size.bdf - --to bdf --to-encoding latin-1");
    run.prints(&["--12-120-72-72-c-80-ISO8859-1\n", "\nPIXEL_SIZE 12\n", "\nSPACING \"c\"\n"]);
}

#[test]
fn the_default_glyph_is_carried_or_a_note_says_that_it_is_not() {
    let sandbox = Sandbox::with_fonts();
    let default = sandbox.draw("Ж -f default-char.bdf");
    assert_eq!(default, ["########"; 2]);
    for format in ["cpfm", "psion", "psf", "pcf"] {
        sandbox.ok(&format!("convert default-char.bdf {format} --to {format}"));
        assert_eq!(sandbox.draw(&format!("Ж -f {format}")), default, "{format}");
    }
    assert_eq!((sandbox.codes("cpfm"), sandbox.codes("psion")), (vec![0, 65, 90, 256], vec![0, 65, 90, 127]));
    for format in ["gdos", "cdi", "jcfd", "psion --variant fast"] {
        sandbox.ok(&format!("convert default-char.bdf - --to {format}")).says(&["not kept", "default glyph"]);
    }
}

#[test]
fn the_undefined_character_of_cpfm_is_the_default_glyph_and_no_loss() {
    let sandbox = Sandbox::with_fonts();
    for target in ["cpfm --to-encoding latin-1", "gdos", "bdf", "pcf", "psion", "cdi", "jcfd", "psf"] {
        assert_eq!(sandbox.ok(&format!("convert -q undefined-char.fnt out --to {target}")).stderr, "");
        assert_eq!(sandbox.draw("AЖ -f out"), ["####.####.", "#..#.####."], "{target}");
    }
}

#[test]
fn a_set_file_is_a_character_set_of_its_own_name() {
    let sandbox = Sandbox::with_fonts();
    sandbox.ok("convert to-set.bdf OUT.set");
    sandbox.ok("info OUT.set").prints(&["charset"]);
    assert!(sandbox.read("OUT.set").windows(15).any(|chunk| chunk == b"CSNM\0\0\0\x07OUT.set"));
    sandbox.ok("convert -q tiny.bdf small.set").says(&["warning", "written as a font"]);
}

#[test]
fn psion_words_that_are_not_interpreted_are_rewritten_as_they_were() {
    let sandbox = Sandbox::with_fonts();
    let mut file = sandbox.read("psion-minus9.fon");
    assert_eq!(file[48..50], (-9_i16).to_le_bytes());
    for at in [48, 44, 46, 50, 54, 56, 58] {
        file[at] ^= u8::from(at != 48) << 6;
        sandbox.write("in.fon", &file);
        sandbox.ok("check in.fon");
        assert_eq!(sandbox.ok("convert in.fon - --to psion").stdout, file, "{at}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_descriptor_is_appended_to() {
    let sandbox = Sandbox::new();
    let dump = sandbox.ok("dump tiny.bdf").stdout;
    for output in ["/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/1 >>", "/dev/fd/5 5>>", "/proc/self/fd/5 5>>"] {
        sandbox.write("log", "before\n");
        let mut shell = assert_cmd::Command::new("sh");
        shell.args(["-c", &format!("\"$0\" dump tiny.bdf -o {output}log"), crate::sandbox::BINARY]);
        shell.current_dir(sandbox.path("")).assert().success();
        assert_eq!(sandbox.read("log"), [b"before\n", &dump[..]].concat(), "{output}");
    }
}

#[cfg(unix)]
#[test]
fn the_target_of_a_dangling_link_is_made() {
    let sandbox = Sandbox::new();
    sandbox.write("links/other", "");
    for (target, link) in [("../made.bdf", "links/second"), ("links/second", "first.bdf"), ("loop.bdf", "loop.bdf")] {
        std::os::unix::fs::symlink(target, sandbox.path(link)).unwrap();
    }
    sandbox.ok("convert tiny.bdf first.bdf");
    assert!(sandbox.path("first.bdf").is_symlink() && sandbox.read("made.bdf") == sandbox.read("tiny.bdf"));
    sandbox.fails("convert tiny.bdf loop.bdf").says(&["form a loop"]);
}

#[test]
fn more_glyphs_than_a_console_holds_get_a_warning_whose_advice_works() {
    let sandbox = Sandbox::new();
    sandbox.write("big.bdf", bars(0x400..0x400 + 513));
    sandbox.ok("convert -q big.bdf big.psf").says(&["warning", "512", "--subset"]);
    assert_eq!(sandbox.ok("convert -q big.psf small.psf --subset U+0400-U+05FE").stderr, "");
    assert_eq!(sandbox.codes("small.psf").len(), 512);
}

#[test]
fn sizes_that_a_console_or_a_player_gets_wrong_are_warnings() {
    let sandbox = Sandbox::new();
    sandbox.write("wide.bdf", bdf("Wide", &[(65, 128, "1 1 0 0", "80")]));
    sandbox.ok("convert -q wide.bdf out.psf").says(&["warning", "32 pixels"]);
    sandbox.ok("convert -q wide.bdf out --to cdi").says(&["warning", "128 pixels wide"]);
    assert_eq!(sandbox.ok("dump out").json()["fonts"][0]["glyphs"][0]["advance"], 128);
}
