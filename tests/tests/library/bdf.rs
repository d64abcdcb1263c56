//! BDF, against files and values written out from the format's definition.

use byteloom::raster::{Code, Depth, Font, FontStyle, MetaKey};
use byteloom_formats::{Encoding, Error, Registry};

use crate::fonts::{bdf, drawn, font, font_with, format, glyph, read, to};
use crate::oracle::Drawing;

const HEADER: &str = "FONT -Us-Plain-Bold-I-Normal--4-40-72-72-P-30-ISO8859-1|SIZE 4 72 72|FONTBOUNDINGBOX 3 4 -1 -1|\
    STARTPROPERTIES 2|FONT_ASCENT 3|FONT_DESCENT 1|ENDPROPERTIES|CHARS 1";
const J: &str = "ENCODING 106|SWIDTH 750 0|DWIDTH 3 0|BBX 3 2 -1 -1|BITMAP|20|C0";

fn j() -> Drawing {
    Drawing { advance: 3, ink: vec![(1, -1, 1), (-1, 0, 1), (0, 0, 1)] }
}

fn parse(header: &str, glyphs: &[&str]) -> Font {
    read(bdf(header, glyphs).as_bytes())
}

fn fault(text: &str) -> String {
    Registry::new().read(text.as_bytes()).unwrap_err().to_string()
}

fn written(font: Font) -> String {
    String::from_utf8(format("bdf").write(&[font], None).unwrap()).unwrap()
}

#[test]
fn a_plain_file_gives_its_glyph_line_and_description() {
    let font = parse(HEADER, &[J]);
    assert_eq!((drawn(&font, 'j'), font.height(), font.ascent(), font.name()), (j(), 4, Some(3), "Plain"));
    assert_eq!((font.info().style, Encoding::of(&font)), (FontStyle::BOLD | FontStyle::ITALIC, Some(Encoding::Latin1)));
}

#[test]
fn the_way_an_editor_saved_it_changes_nothing() {
    let text = bdf(HEADER, &[J]);
    let marked = format!("\u{FEFF}{text}");
    let forms: [Vec<u8>; 13] = [
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \t\n\n").into(),
        text.replace(' ', " \t ").into(),
        text.replace("C0", "c0").into(),
        text.replace("\n20\n", "\n2000\nCOMMENT between rows\n").into(),
        text.trim_end().into(),
        format!("{text}\u{1A}").into(),
        [b"\nCOMMENT caf\xE9\n", text.as_bytes()].concat(),
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for bytes in forms {
        assert_eq!(read(&bytes), read(text.as_bytes()), "{}", bytes.escape_ascii());
    }
}

#[test]
fn a_wrong_or_missing_count_is_ignored() {
    for count in ["CHARS 0", "CHARS 2000000000", "CHARS many", ""] {
        assert_eq!(parse(&HEADER.replace("CHARS 1", count), &[J]), parse(HEADER, &[J]));
    }
}

#[test]
fn a_missing_or_zero_ascent_comes_from_the_box_and_the_ink() {
    let tall = "ENCODING 108|DWIDTH 1 0|BBX 1 1 0 4|BITMAP|80";
    for line in ["", "FONT_ASCENT 0|FONT_DESCENT 0"] {
        let font = parse(&format!("FONTBOUNDINGBOX 3 4 -1 -2|{line}"), &[J, tall]);
        assert_eq!((font.ascent(), font.height(), drawn(&font, 'j')), (Some(5), 7, j()));
    }
}

#[test]
fn a_glyph_may_outgrow_the_box_and_the_line() {
    let font = parse(HEADER, &["ENCODING 65|DWIDTH 0 0|BBX 9 1 -20 30|BITMAP|0080"]);
    assert_eq!((drawn(&font, 'A'), font.height()), (Drawing { advance: 0, ink: vec![(-12, -31, 1)] }, 4));
}

#[test]
fn empty_boxes_keep_their_advance() {
    for rest in ["BBX 0 0 0 0|BITMAP", "BBX 0 0 0 0", "BBX 0 2 0 0|BITMAP|0|0", "BBX 4 0 0 0|BITMAP|00"] {
        let font = parse(HEADER, &[&format!("ENCODING 32|DWIDTH 5 0|{rest}")]);
        assert_eq!(drawn(&font, ' '), Drawing { advance: 5, ink: vec![] });
    }
}

#[test]
fn unencoded_and_repeated_glyphs_are_kept_without_a_code() {
    let font = parse(HEADER, &[&J.replace("106", "-1"), J, &J.replace("DWIDTH 3", "DWIDTH 9")]);
    let codes: Vec<_> = font.glyphs().iter().map(|glyph| glyph.code()).collect();
    assert_eq!((codes, drawn(&font, 'j')), (vec![Some(Code(106)), None, None], j()));
}

#[test]
fn grey_pixels_are_read() {
    let font = parse("SIZE 4 72 72 2", &["ENCODING 65|DWIDTH 4 0|BBX 3 1 0 0|BITMAP|6C"]);
    assert_eq!((font.depth(), drawn(&font, 'A').ink), (Depth::TWO, vec![(0, -1, 1), (1, -1, 2), (2, -1, 3)]));
}

#[test]
fn the_character_set_gives_codes_their_meaning() {
    let chars = |header| parse(header, &[&J.replace("106", "192")]).glyphs()[0].chars().to_vec();
    assert_eq!(chars("CHARSET_REGISTRY \"microsoft\"|CHARSET_ENCODING \"cp1251\""), ['\u{410}']);
    assert_eq!(chars("FONT -a-b-c-d-e--1-1-1-1-c-1-IBM-CP437"), ['└']);
    assert_eq!(chars("FONT nameless"), ['À']);
    assert_eq!(chars("CHARSET_REGISTRY \"KOI8\"|CHARSET_ENCODING \"R\""), ['ю']);
    assert_eq!(chars("CHARSET_REGISTRY \"Ours\"|CHARSET_ENCODING \"1\""), []);
}

#[test]
fn appended_fonts_are_all_read() {
    let text = bdf(HEADER, &[J]) + &bdf("FONT second", &[J]);
    let fonts = Registry::new().read(text.as_bytes()).unwrap().fonts;
    assert_eq!(fonts.iter().map(Font::name).collect::<Vec<_>>(), ["Plain", "second"]);
}

#[test]
fn damage_is_refused_with_its_line() {
    let cases = [
        ("C0", "C0|80", "line 18: expected ENDCHAR after the 2 rows that BBX gives, found \"80\""),
        ("C0", "\x1B[", "line 17: expected a row of 2 hexadecimal digits, found \"\\x1b[\""),
        ("C0", "BBX", "line 17: expected a row of 2 hexadecimal digits, found \"BBX\""),
        ("BBX 3", "BBX -3", "line 14: a box cannot be -3 by 2 pixels"),
        ("BBX 3", "BBX 70000", "line 14: 70000 is past the limit of 65535 pixels"),
        ("106", "j", "line 11: ENCODING needs 1 whole number, found \"j\""),
        ("ENCODING 106", "", "line 15: the glyph has no ENCODING"),
    ];
    for (old, new, message) in cases {
        assert_eq!(fault(&bdf(HEADER, &[&J.replace(old, new)])), message);
    }
}

#[test]
fn slips_that_other_readers_pass_get_a_warning_with_their_line() {
    let cases = [
        ("|C0", "", 1, "line 17: the bitmap has fewer rows"),
        ("BBX 3", "BBX 9", 3, "line 16: a row is narrower"),
        ("BBX 3", "BBX 2", 2, "line 16: dropped ink"),
        ("BBX 3", "BBX 0", 0, "line 16: dropped ink"),
        ("C0", "C0 ; remark", 3, "line 17: dropped text"),
        ("C0", "C0|ENDCHAR", 3, "line 19: skipped an ENDCHAR"),
        ("106", "106,", 3, "line 11: dropped a fraction or other text"),
        ("DWIDTH 3", "DWIDTH 3.5", 3, "line 13: dropped a fraction"),
    ];
    for (old, new, pixels, warning) in cases {
        let document = Registry::new().read(bdf(HEADER, &[&J.replace(old, new)]).as_bytes()).unwrap();
        assert_eq!(drawn(&document.fonts[0], 'j').ink.len(), pixels, "{new}");
        assert!(
            matches!(&document.warnings[..], [only] if only.to_string().contains(warning)),
            "{:?}",
            document.warnings
        );
    }
}

#[test]
fn a_file_cut_anywhere_is_refused_or_whole() {
    let text = bdf(&HEADER.replace("CHARS 1", "CHARS 2"), &[J, &J.replace("106", "107")]);
    for length in 0..text.len() {
        if let Ok(document) = Registry::new().read(&text.as_bytes()[..length]) {
            assert_eq!(document.fonts, [read(text.as_bytes())], "cut at {length}");
        }
    }
    assert!(fault(&text[..text.rfind("STARTCHAR").unwrap()]).ends_with("before ENDFONT, with 1 of its 2 glyphs"));
}

#[test]
fn an_absurd_ascent_is_an_error() {
    let text = bdf("FONT_ASCENT 2147483647|FONT_DESCENT 2147483647", &[J]);
    assert!(matches!(Registry::new().read(text.as_bytes()), Err(Error::Invalid(_))));
}

#[test]
fn a_new_file_is_exactly_this() {
    let glyphs = [glyph('j', "..#/..#/##.").with_left(-1), glyph(0u8, "").with_code(None).with_advance(2)];
    let font = font_with(glyphs, |info| {
        info.metadata.set_integer(MetaKey::POINT_SIZE, 2);
        info.metadata.set_integer(MetaKey::DPI_Y, 96);
    });
    let expected = "STARTFONT 2.1|FONT -Misc-Test-Medium-R-Normal--3-20-96-96-P-25-ISO10646-1|SIZE 2 96 96|\
        FONTBOUNDINGBOX 3 3 -1 -1|STARTPROPERTIES 17|FOUNDRY \"Misc\"|FAMILY_NAME \"Test\"|WEIGHT_NAME \"Medium\"|\
        SLANT \"R\"|SETWIDTH_NAME \"Normal\"|ADD_STYLE_NAME \"\"|PIXEL_SIZE 3|POINT_SIZE 20|RESOLUTION_X 96|\
        RESOLUTION_Y 96|SPACING \"P\"|AVERAGE_WIDTH 25|CHARSET_REGISTRY \"ISO10646\"|CHARSET_ENCODING \"1\"|\
        FONT_ASCENT 2|FONT_DESCENT 1|FACE_NAME \"Test\"|ENDPROPERTIES|CHARS 2|\
        STARTCHAR uni006A|ENCODING 106|SWIDTH 1125 0|DWIDTH 3 0|BBX 3 3 -1 -1|BITMAP|20|20|C0|ENDCHAR|\
        STARTCHAR glyph1|ENCODING -1|SWIDTH 750 0|DWIDTH 2 0|BBX 0 0 0 0|BITMAP|ENDCHAR|ENDFONT|";
    assert_eq!(written(font), expected.replace('|', "\n"));
}

#[test]
fn a_name_cannot_break_a_line_a_quote_or_the_xlfd() {
    let named = |name: &str| written(font_with([glyph('a', "#")], |info| info.name = name.into()));
    let text = named("a-b\"\nENDFONT\r\u{85}\u{2028}*é");
    assert_eq!(text.lines().count(), named("plain").lines().count());
    assert_eq!(text.lines().nth(1).unwrap().matches('-').count(), 14);
    assert_eq!(read(text.as_bytes()).name(), "a-b\" ENDFONT   *é");
    assert!(named(&"\"".repeat(5000)).lines().all(|line| line.len() < 1024));
}

#[test]
fn kept_codes_keep_their_character_set() {
    for &encoding in Encoding::ALL {
        let mut source = font([glyph(0xB1u8, "#")]);
        encoding.apply(&mut source);
        let found = read(&to("bdf").keep_codes(true).fonts(&[source]).unwrap().bytes);
        assert_eq!((Encoding::of(&found), found.glyphs()[0].code()), (Some(encoding), Some(Code(0xB1))));
    }
}
