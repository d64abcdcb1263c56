//! Faults that users of other converters have reported, each tried on every format that can show it.

use byteloom::raster::{Font, Glyph, MetaKey};
use byteloom_formats::{Chart, Conversion, Error, LossKind, Registry};

use crate::fonts::{bdf, drawn, font, font_with, format, formats, glyph, read, refusal, to};
use crate::oracle::Drawing;

fn in_every_format(source: &Font) -> impl Iterator<Item = (&'static str, Font)> {
    let convert = |format| Conversion::to(format).fonts(std::slice::from_ref(source)).unwrap().bytes;
    formats().into_iter().map(move |format| (format.name(), read(&convert(format))))
}

#[test]
fn a_bearing_moves_the_ink_and_the_advance_stays() {
    for (name, found) in in_every_format(&font([glyph('a', "#").with_left(2).with_advance(5)])) {
        let Drawing { advance, ink } = drawn(&found, 'a');
        assert_eq!((advance, ink.len(), ink[0].0), (5, 1, 2), "{name}");
    }
}

#[test]
fn zero_width_glyphs_do_not_shift_their_neighbours() {
    let source = [font([glyph('a', "#..."), glyph('b', ""), glyph('c', "..#.")])];
    for format in formats() {
        let converted = Conversion::to(format).lossy(true).fonts(&source).unwrap();
        let found = read(&converted.bytes);
        let places = ['a', 'c'].map(|letter| drawn(&found, letter)).map(|glyph| (glyph.ink[0].0, glyph.advance));
        assert_eq!(places, [(0, 4), (2, 4)], "{format}");
        let kept = found.glyph_for_char('b').is_some_and(|glyph| glyph.advance() == 0);
        assert_eq!(kept, converted.losses.is_empty(), "{format}");
    }
}

#[test]
fn unsorted_codes_do_not_give_an_empty_font() {
    let glyphs = [(122, "80"), (65, "40"), (97, "20")]
        .map(|(code, row)| format!("ENCODING {code}|DWIDTH 4 0|BBX 3 1 0 0|BITMAP|{row}"));
    let source = read(bdf("FONT unsorted", &glyphs.each_ref().map(String::as_str)).as_bytes());
    for (name, found) in in_every_format(&source) {
        assert_eq!(['z', 'A', 'a'].map(|letter| drawn(&found, letter).ink[0].0), [0, 1, 2], "{name}");
    }
}

#[test]
fn each_font_of_a_file_comes_out_as_itself() {
    let fonts = ["#.", "##.", "###."].map(|picture| font([glyph('a', picture)]));
    let mut tried = 0;
    for format in formats() {
        for variant in format.variants().iter().filter(|variant| variant.holds_several_fonts()) {
            let bytes = Conversion::to(format).variant(Some(variant.name())).lossy(true).fonts(&fonts).unwrap().bytes;
            for (index, target) in (0..3).flat_map(|index| [(index, "bdf"), (index, format.name())]) {
                let found = read(&to(target).index(index).lossy(true).file(format, &bytes).unwrap().bytes);
                assert_eq!(drawn(&found, 'a').ink.len(), index + 1, "{format} {} to {target}", variant.name());
            }
            tried += 1;
        }
    }
    assert!(tried >= 3);
}

#[test]
fn descenders_are_not_cut() {
    let source = font([glyph('g', "#./#./#./#./#./#."), glyph('l', "#./#./#./#.").with_top(-2)]);
    for (name, found) in in_every_format(&source) {
        let rows = |letter| drawn(&found, letter).ink.iter().map(|&(_, y, _)| y).collect::<Vec<_>>();
        let baseline = if found.ascent().is_some() { 0 } else { 4 };
        assert_eq!(
            (rows('g'), rows('l')),
            (Vec::from_iter(baseline - 2..baseline + 4), Vec::from_iter(baseline - 4..baseline)),
            "{name}"
        );
    }
}

#[test]
fn sparse_large_codes_give_a_small_chart() {
    let picture = Chart::new().draw(&font([0, 0xFFFF, 0x10_FFFF, u32::MAX].map(|code| glyph(code, "#")))).unwrap();
    assert!(picture.width() < 250 && picture.height() < 30, "{:?}", picture.bounds());
}

#[test]
fn sparse_codes_in_a_high_font_do_not_give_a_huge_output() {
    let bar = ["#"; 15_000].join("/");
    let fonts = [font_with([glyph(65_u32, &bar), glyph(0xD000_u32, &bar)], |info| info.height = 15_000)];
    for format in formats() {
        for (variant, keep_codes) in format.variants().iter().flat_map(|variant| [(variant, false), (variant, true)]) {
            let conversion = to(format.name()).variant(Some(variant.name())).lossy(true).keep_codes(keep_codes);
            let peak = allocation_counter::measure(|| drop(conversion.fonts(&fonts))).bytes_max;
            assert!(peak < 32 << 20, "{format} {} takes {peak} bytes", variant.name());
        }
    }
}

#[test]
fn an_absurd_line_height_does_not_give_a_huge_output() {
    let tall = font_with((32..127u8).map(|code| glyph(code, "#.")), |info| info.height = 30_000);
    for format in formats() {
        let conversion = Conversion::to(format);
        if !["bdf", "pcf"].contains(&format.name()) {
            assert_eq!(refusal(conversion.fonts(std::slice::from_ref(&tall))), [LossKind::LineHeight(30_000)]);
        }
        assert!(conversion.lossy(true).fonts(std::slice::from_ref(&tall)).unwrap().bytes.len() < 10_000, "{format}");
    }
    assert!(Chart::new().draw(&tall).unwrap().height() < 200);
}

#[test]
fn one_stray_glyph_does_not_give_a_huge_output() {
    let glyphs = (0..2000u16).map(|code| glyph(code, "#.").with_top(if code == 0 { 30_000 } else { 0 }));
    assert!(matches!(to("psf").lossy(true).fonts(&[font(glyphs)]), Err(Error::TooLarge { .. })));
}

#[test]
fn a_gdos_rewrite_keeps_its_face_id_and_slant_offsets() {
    let gdos = format("gdos");
    let mut bytes = gdos.write(&[font([glyph('a', "#")])], None).unwrap();
    // In the default Intel order: the face id at 0, and the left and right offsets at 54 and 56.
    (bytes[0], bytes[1], bytes[54], bytes[56]) = (0x34, 0x12, 5, 7);
    assert_eq!(to("gdos").file(gdos, &bytes).unwrap().bytes, bytes);
    for variant in gdos.variants() {
        let fonts = Registry::new().read(&bytes).unwrap().fonts;
        let found = read(&to("gdos").variant(Some(variant.name())).fonts(&fonts).unwrap().bytes);
        let (face, effects) = (found.info().metadata.integer(&MetaKey::FACE_ID), found.effect_params());
        assert_eq!((face, effects.left_offset, effects.right_offset), (Some(0x1234), 5, 7), "{}", variant.name());
        assert_eq!(found.glyphs().iter().map(Glyph::advance).collect::<Vec<_>>(), [1]);
    }
}
