//! Subsets, names and sizes.

use crate::fixtures::{FORMATS, bars};
use crate::sandbox::{Run, Sandbox};

#[test]
fn a_subset_is_ranges_single_characters_and_sets() {
    let sandbox = Sandbox::new();
    sandbox.write("all.bdf", bars(0x20..0x500));
    sandbox.ok("convert all.bdf out.bdf --subset U+0041-U+0043,U+00E9,я");
    assert_eq!(sandbox.codes("out.bdf"), [0x41, 0x42, 0x43, 0xE9, 0x44F]);
    sandbox.ok("convert all.bdf out.bdf --subset latin-1,iso8859-5");
    // ISO 8859-5 has 92 Cyrillic letters.
    assert_eq!(sandbox.codes("out.bdf").len(), 0xE0 + 92);
    for list in ["U+7E-U+20", "U+110000", "klingon", "65", "A,,B"] {
        sandbox.misused(&format!("convert all.bdf out.bdf --subset {list}")).says(&["U+0020-U+007E"]);
    }
    sandbox.fails("convert all.bdf out.bdf --subset U+3042").says(&["no glyph"]);
}

#[test]
fn what_is_left_out_on_request_is_no_loss_in_any_format() {
    let sandbox = Sandbox::new();
    for format in FORMATS {
        sandbox.write("in", sandbox.tiny_as(format));
        assert_eq!(sandbox.ok(&format!("convert -q in out --to {format} --subset A")).stderr, "", "{format}");
        assert_eq!(sandbox.draw("A -f out"), sandbox.draw("A -f tiny.bdf"), "{format}");
        sandbox.ok("render g -f out").says(&["no glyph for"]);
    }
}

#[test]
fn a_text_chooses_its_characters_however_it_was_saved() {
    let sandbox = Sandbox::new();
    let utf16 = "\u{FEFF}é\r\nA\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for text in ["éA".into(), "\u{FEFF}A\té\n".into(), utf16] {
        Run::of(sandbox.command("convert tiny.bdf out.bdf --subset-text -").write_stdin::<Vec<u8>>(text), 0);
        assert_eq!(sandbox.codes("out.bdf"), [0x41, 0xE9]);
    }
    sandbox.write("text", "AЖ");
    sandbox.ok("convert -q tiny.bdf out.bdf --subset-text text --subset g").says(&["warning", "no glyph for U+0416"]);
    assert_eq!(sandbox.codes("out.bdf"), [0x41, 0x67]);
    sandbox.write("text", b"caf\xE9");
    sandbox.fails("convert tiny.bdf out.bdf --subset-text text").says(&["text: line 1", "UTF-8"]);
    sandbox.write("text", "\n");
    sandbox.fails("convert tiny.bdf out.bdf --subset-text text").says(&["no characters"]);
}

#[test]
fn a_name_a_size_and_a_face_id_are_set_where_the_target_holds_them() {
    let sandbox = Sandbox::new();
    let convert = |input, format| {
        sandbox.ok(&format!("convert {input} - --to {format} --name Neue --point-size 14 --face-id 4660"))
    };
    sandbox.write("tiny.fnt", sandbox.tiny_as("gdos"));
    for input in ["tiny.bdf", "tiny.fnt"] {
        assert_eq!(convert(input, "gdos").stdout[..9], *b"\x34\x12\x0E\0Neue\0");
        convert(input, "bdf").prints(&["-Neue-", "\nSIZE 14 ", "\nPOINT_SIZE 140\n", "\nFAMILY_NAME \"Neue\"\n"]);
    }
    assert_eq!(convert("tiny.bdf", "psion").says(&["not kept", "face id", "point size"]).stdout[26..31], *b"Neue ");
}
