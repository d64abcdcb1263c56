//! What reading takes from the allocator.

use allocation_counter::measure;
use byteloom::{Allowance, Limits, ReadOptions};
use byteloom_formats::{Conversion, Error, Format};

use crate::fonts::{bdf, font, format, formats, glyph};

/// The most memory in use at once while `bytes` are read, and the result's glyph count.
fn peak(format: Format, bytes: &[u8], memory: Allowance) -> (usize, Result<usize, Error>) {
    let (options, mut result) = (ReadOptions::new().limits(Limits::new().with_memory(memory)), Ok(0));
    let counts = measure(|| {
        result = format.read(bytes, &options).map(|file| file.fonts.iter().map(|font| font.glyphs().len()).sum());
    });
    (counts.bytes_max as usize, result)
}

fn large_bdf(count: usize) -> String {
    let rows = "|A55A".repeat(16);
    let glyphs: Vec<_> = (0..count).rev().map(|code| format!("ENCODING {code}|BBX 16 16 0 0|BITMAP{rows}")).collect();
    bdf("FONT large", &glyphs.iter().map(String::as_str).collect::<Vec<_>>())
}

#[test]
fn a_bdf_of_60_000_glyphs_takes_memory_linear_in_its_size() {
    for count in [600, 6_000, 60_000] {
        let text = large_bdf(count);
        let (bytes, glyphs) = peak(format("bdf"), text.as_bytes(), Limits::new().memory);
        assert_eq!(glyphs, Ok(count));
        assert!(bytes < 5 * text.len(), "{bytes} bytes for a file of {}", text.len());
    }
}

#[test]
fn a_bdf_box_takes_no_memory_on_its_word_alone() {
    for (height, is_read) in [(65_535, false), (1000, true)] {
        let text = bdf("CHARS 2000000000", &[&format!("ENCODING 65|BBX 65535 {height} 0 0|BITMAP")]);
        let (bytes, result) = peak(format("bdf"), text.as_bytes(), Limits::new().memory);
        assert!(result.is_ok() == is_read && bytes < 16 << 10, "{bytes}");
    }
}

/// The schema structs and the fonts each have the limit.
#[test]
fn every_format_reads_within_twice_any_limit_or_refuses() {
    let source = [font((0..256u16).map(|code| glyph(code, &["#.#.#.#."; 18].join("/"))))];
    for format in formats() {
        for variant in format.variants() {
            let bytes = Conversion::to(format).variant(Some(variant.name())).lossy(true).fonts(&source).unwrap().bytes;
            let mut outcomes = Vec::new();
            for limit in (13..23).map(|power| 1 << power) {
                let (used, result) = peak(format, &bytes, Allowance::new(limit, 0));
                assert!(used <= 2 * limit, "{format} {}: {used} bytes under a limit of {limit}", variant.name());
                outcomes.push(result.is_ok());
            }
            assert!(outcomes.is_sorted() && outcomes[0] != outcomes[9], "{format} {}: {outcomes:?}", variant.name());
        }
    }
}

/// A CPFM font whose glyphs store no plane and have plane 0 turned on throughout.
fn solid_cpfm(glyphs: u16, width: u16, height: u16) -> Vec<u8> {
    let chunk =
        |id: &[u8], body: &[u8]| [id, &(body.len() as u32).to_be_bytes(), body, &[0][..body.len() % 2]].concat();
    let words = |words: &[u16]| words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<_>>();
    let header = words(&[width, height, width.div_ceil(8), 0, 0, 0x0100, 0x8000, 0]);
    let unit = |code| [&[DESCRIPTOR][..], &words(&[code, width, 1, 0]), &[0, 1]].concat();
    let units: Vec<u8> = (0..glyphs).flat_map(unit).collect();
    chunk(b"FORM", &[&b"CPFM"[..], &chunk(b"IFHD", &header), &chunk(b"CHDT", &units)].concat())
}

/// The 16-bit head, with plane information.
const DESCRIPTOR: u8 = 0x02;

#[test]
fn a_tiny_cpfm_cannot_claim_huge_glyphs() {
    let memory = Limits::new().memory;
    assert_eq!(peak(format("cpfm"), &solid_cpfm(2, 8, 8), memory).1, Ok(2));
    for bytes in [solid_cpfm(1, 65535, 65535), solid_cpfm(256, 4096, 4096)] {
        let (used, result) = peak(format("cpfm"), &bytes, memory);
        assert!(matches!(result, Err(Error::TooLarge { .. })), "{result:?}");
        assert!(used <= 2 * memory.for_input(bytes.len()), "{used}");
    }
}

/// A bare CD-i section in which every glyph is the same 248 by 255 pixels.
fn shared_cdi(glyphs: u16) -> Vec<u8> {
    let count = u32::from(glyphs);
    let mut bytes: Vec<u8> =
        [0x8000, 248, 255, 255, 0, 1, 0, glyphs - 1].into_iter().flat_map(u16::to_be_bytes).collect();
    bytes.extend([32, 36, 36 + 2 * count, 36 + 6 * count, 0].into_iter().flat_map(u32::to_be_bytes));
    bytes.extend([0, 0].repeat(glyphs.into()));
    bytes.extend([248, 0, 0, 0].repeat(glyphs.into()));
    bytes.extend([0x55; 32 * 255]);
    bytes
}

#[test]
fn cdi_glyphs_that_share_an_image_each_pay_for_it() {
    let (memory, bytes) = (Limits::new().memory, shared_cdi(20_000));
    assert_eq!(peak(format("cdi"), &shared_cdi(2), memory).1, Ok(2));
    let (used, result) = peak(format("cdi"), &bytes, memory);
    assert!(matches!(result, Err(Error::TooLarge { .. })), "{result:?}");
    assert!(used <= 2 * memory.for_input(bytes.len()), "{used}");
}
