//! The checks that every format gets.

use crate::files::{fonts_of, patched};
use binrw::{BinRead, BinWrite, Endian};
use byteloom::ReadOptions;
use byteloom::raster::{Bitmap, Font, Glyph};
use byteloom::testing::{Harness, Testable};
use byteloom_formats::{Budget, Detection, FontFile, Format};
use std::io::Cursor;

macro_rules! every_format {
    ($file:ty $(, $harness:expr)?) => {
        byteloom::schema_tests!(properties: $file $(, $harness)?);

        #[test]
        fn generated_files_cover_the_schema_and_are_fonts() {
            crate::checks::generated_files_are_fonts::<$file>();
        }

        #[test]
        fn damaged_files_convert_or_are_refused() {
            crate::checks::damaged_files_convert_or_are_refused::<$file>();
        }

        #[test]
        fn binrw_reads_and_writes_the_same_bytes() {
            crate::checks::binrw_agrees::<$file>();
        }
    };
}

/// Generated files reach every variant and option. Most are detected and hold glyphs, which survive being written.
pub fn generated_files_are_fonts<T: FontFile + Testable>() {
    assert_eq!(Harness::new().check_round_trip::<T>().unwrap().missed(), [""; 0]);
    let mut fonts_found = 0;
    for bytes in Harness::new().cases(256).encodings::<T>() {
        let file = T::from_bytes(&bytes).unwrap();
        let Ok(fonts) = file.to_fonts() else { continue };
        if fonts.is_empty() || fonts.iter().any(|font| font.glyphs().is_empty()) {
            continue;
        }
        assert_ne!(T::detect(&bytes), Detection::No);
        assert!(file.decode(&Budget::new(100)).is_err());
        fonts_found += 1;
        let Ok(again) = T::from_fonts(&fonts, Some(file.variant())) else { continue };
        let again = T::from_bytes(&again.to_bytes().unwrap()).unwrap().to_fonts().unwrap();
        for (before, after) in fonts.iter().zip(&again) {
            let mut unencoded = after.glyphs().iter().filter(|twin| twin.code().is_none());
            for glyph in before.glyphs() {
                let twin = glyph.code().map_or_else(|| unencoded.next(), |code| after.glyph_for_code(code));
                assert_eq!(ink(before, glyph), ink(after, twin.unwrap()));
            }
        }
    }
    assert!(fonts_found > 128, "only {fonts_found} files have glyphs");
}

/// A glyph's advance, and its ink as measured from the pen and the baseline.
fn ink(font: &Font, glyph: &Glyph) -> (i32, Option<(i32, i32, Bitmap)>) {
    let ink = glyph.ink_bounds().map(|ink| (ink.x, ink.y - font.ascent().unwrap_or(0), glyph.crop(ink).unwrap()));
    (glyph.advance(), ink)
}

/// No cut or changed byte causes a panic, and a cut anywhere is noticed.
pub fn damage_does_no_harm<T: FontFile + Testable>(bytes: &[u8]) {
    for at in 0..bytes.len() {
        T::detect(&bytes[..at]);
        assert!(T::from_bytes(&bytes[..at]).is_err(), "a cut at {at}");
        for byte in [0, 0x7F, 0xFF] {
            let changed = patched(bytes.to_vec(), at, &[byte]);
            T::detect(&changed);
            if let Ok(file) = ReadOptions::new().lenient(true).read::<T>(&changed) {
                drop(file.value.to_fonts());
            }
        }
    }
}

/// Whatever a changed byte does, reading ends in fonts or an error, and the fonts can be written or are refused.
pub fn damaged_files_convert_or_are_refused<T: FontFile + Testable>() {
    let (format, mut survivors) = (Format::of::<T>(), 0);
    for bytes in Harness::new().cases(8).encodings::<T>() {
        for (at, byte) in (0..bytes.len().min(120)).flat_map(|at| [0, 0x7F, 0xFF].map(|byte| (at, byte))) {
            let damaged = patched(bytes.clone(), at, &[byte]);
            let Ok(document) = format.read(&damaged, &ReadOptions::new().lenient(true)) else { continue };
            if let Ok(written) = format.write(&document.fonts, Some(document.variant)) {
                assert_eq!(
                    fonts_of::<T>(&written).map(|fonts| fonts.len()),
                    Ok(document.fonts.len()),
                    "{damaged:02X?}"
                );
                survivors += 1;
            }
        }
    }
    assert!(survivors > 100, "only {survivors} damaged files were still fonts");
}

/// A file that lies after a byte of a stream is its own root, and ignores the byte order that binrw offers.
pub fn binrw_agrees<T: Testable + for<'a> BinRead<Args<'a> = ()> + for<'a> BinWrite<Args<'a> = ()>>() {
    for (bytes, endian) in Harness::new().cases(16).encodings::<T>().zip([Endian::Big, Endian::Little].repeat(8)) {
        let (mut input, mut output) = (Cursor::new([&[0xEE], &bytes[..]].concat()), Cursor::new(vec![0xEE]));
        input.set_position(1);
        output.set_position(1);
        let file = T::read_options(&mut input, endian, ()).unwrap();
        assert_eq!(file, T::from_bytes(&bytes).unwrap());
        file.write_options(&mut output, endian, ()).unwrap();
        assert_eq!(output, input);
    }
}
