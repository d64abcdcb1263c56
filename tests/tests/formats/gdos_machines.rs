//! What GEM/3 and the Atari do with a file, acted out on its bytes for generated fonts.

use byteloom::Schema;
use byteloom::raster::{Bitmap, Code, Depth, Font, FontInfo, FontStyle, Glyph, MetaKey};
use byteloom_formats::gdos::{Form, GdosFile};
use byteloom_formats::{Conversion, Converted, Encoding, FontFile, Format, Hazard, Note};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::files::{read, write};
use crate::pictures::{font, glyph};

const HORIZONTAL_TABLE: usize = 0x02;
const MOTOROLA: usize = 0x04;
const MONOSPACED: usize = 0x08;
const COMPRESSED: usize = 0x20;

/// A file of one section.
struct File {
    bytes: Vec<u8>,
    is_big_endian: bool,
}

impl File {
    fn number(&self, at: usize, size: usize) -> usize {
        let (bytes, append) = (self.bytes[at..at + size].iter(), |value, &byte: &u8| value << 8 | usize::from(byte));
        if self.is_big_endian { bytes.fold(0, append) } else { bytes.rev().fold(0, append) }
    }

    fn word(&self, at: usize) -> usize {
        self.number(at, 2)
    }

    fn long(&self, at: usize) -> usize {
        self.number(at, 4)
    }

    fn has(&self, flag: usize) -> bool {
        self.word(66) & flag != 0
    }

    fn form(&self) -> &[u8] {
        &self.bytes[self.long(76)..]
    }

    /// The cell that TOS draws for plain, byte-aligned text.
    fn drawn_by_tos(&self, code: usize) -> Bitmap {
        let offset = |code: usize| self.word(self.long(72) + 2 * (code - self.word(36)));
        let ignores_table = self.has(MONOSPACED) && self.word(52) == 8;
        let (start, end) = if ignores_table { (8 * code, 8 * code + 8) } else { (offset(code), offset(code + 1)) };
        let pixel = |x: u32, y: u32| {
            let (column, row) = (start + x as usize, y as usize * self.word(80));
            self.form().get(row + column / 8).map_or(0, |byte| byte >> (7 - column % 8) & 1).into()
        };
        Bitmap::from_fn((end - start) as u32, self.word(82) as u32, Depth::ONE, pixel).unwrap()
    }
}

/// GEM/3's one buffer, which has the packed bytes at its end and receives the form from its start.
struct InPlace {
    buffer: Vec<u8>,
    next_word: usize,
    unread_bits: Vec<bool>,
    /// From -1, since the first zero is dropped.
    bits_made: isize,
}

impl InPlace {
    /// `None` if a byte is cleared before it has been fetched.
    fn unpack(file: &File) -> Option<Vec<u8>> {
        let (width, size) = (file.word(80), file.word(80) * file.word(82));
        let next_word = size.checked_sub(file.form().len())?;
        let buffer = [&vec![0; next_word], file.form()].concat();
        let mut gem = Self { buffer, next_word, unread_bits: Vec::new(), bits_made: -1 };
        while !gem.is_full() {
            let mut extra = 0;
            while gem.bits(1)? == 0 {
                extra += 1;
            }
            let count = if extra == 0 { gem.bits(3)? } else { 1 << (extra + 2) | gem.bits(extra + 2)? };
            gem.bits_made += count + 1;
            while !gem.is_full() {
                let is_last = gem.bits(1)? == 0;
                gem.put_one();
                if is_last {
                    break;
                }
            }
        }
        let mut rows = gem.finish();
        (width..size).for_each(|at| rows[at] ^= rows[at - width]);
        Some(rows)
    }

    fn is_full(&self) -> bool {
        self.bits_made >= 8 * self.buffer.len() as isize
    }

    fn bits(&mut self, count: u32) -> Option<isize> {
        (0..count).try_fold(0, |value, _| {
            if self.unread_bits.is_empty() {
                let last_cleared = self.bits_made.max(0) as usize / 8;
                let word = self
                    .buffer
                    .get_mut(self.next_word..self.next_word + 2)
                    .filter(|_| self.next_word > last_cleared)?;
                self.unread_bits = (0..16).map(|bit| u16::from_le_bytes([word[0], word[1]]) >> bit & 1 == 1).collect();
                // Nothing reads a fetched word again, so clearing it now is the same as clearing it in its turn.
                word.fill(0);
                self.next_word += 2;
            }
            Some(value << 1 | isize::from(self.unread_bits.pop()?))
        })
    }

    fn put_one(&mut self) {
        self.buffer[self.bits_made as usize / 8] |= 0x80 >> (self.bits_made % 8);
        self.bits_made += 1;
    }

    fn finish(self) -> Vec<u8> {
        assert_eq!(self.next_word, self.buffer.len(), "every packed word is used");
        self.buffer
    }
}

/// Fixed and proportional fonts. Their rows repeat often enough that about half compress safely.
fn any_font() -> impl Strategy<Value = Font> {
    let widths = prop_oneof![2 => Just(8..9_u32), 1 => Just(5..6), 2 => Just(1..12)];
    (widths, 1..14_u32, prop_oneof![Just(0), Just(32), 0..200_u32], 0.0..0.6).prop_flat_map(
        |(widths, height, first, change)| {
            let row = proptest::option::weighted(0.01 + change, any::<u16>());
            let glyph = proptest::option::weighted(0.97, (widths.clone(), vec(row, height as usize)));
            (vec(glyph, 1..24), 1..=height).prop_filter_map("there is a glyph", move |(cells, ascent)| {
                let glyphs = (first..).zip(cells).filter_map(|(code, cell)| {
                    let (width, rows) = cell?;
                    let pixel =
                        |x, y: u32| rows[..=y as usize].iter().rev().flatten().next().map_or(0, |row| row >> x & 1);
                    Some(Glyph::new(Bitmap::from_fn(width, height, Depth::ONE, pixel).unwrap()).with_code(Code(code)))
                });
                let mut info = FontInfo::new("Any", height);
                info.ascent = Some(ascent as i32);
                info.style.set(FontStyle::MONOSPACED, widths.len() == 1);
                Font::new(info, glyphs).ok().filter(|font| !font.glyphs().is_empty())
            })
        },
    )
}

fn convert(font: &Font, variant: &str, no_overhangs: bool) -> (File, Vec<Hazard>) {
    let conversion = Conversion::to(Format::of::<GdosFile>()).variant(Some(variant)).no_overhangs(no_overhangs);
    let Converted { bytes, notes, .. } = conversion.keep_codes(true).fonts(std::slice::from_ref(font)).unwrap();
    let hazards =
        notes.into_iter().filter_map(|note| if let Note::Hazard(hazard) = note { Some(hazard) } else { None });
    (File { bytes, is_big_endian: variant == "motorola" }, hazards.collect())
}

fn atari_variant() -> impl Strategy<Value = &'static str> {
    prop_oneof![Just("intel"), Just("motorola")]
}

fn with_info(font: Font, edit: impl FnOnce(&mut FontInfo)) -> Font {
    let (mut info, glyphs) = font.into_parts();
    edit(&mut info);
    Font::new(info, glyphs).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_form_is_compressed_just_if_gem_can_unpack_it_in_place(font in any_font()) {
        let (file, hazards) = convert(&font, "compressed", false);
        let mut forced = GdosFile::from_bytes(&file.bytes).unwrap();
        let rows = forced.sections[0].form.bytes().to_vec();
        forced.sections[0].form = Form::Compressed(rows.clone());
        let unpacked = InPlace::unpack(&File { bytes: forced.to_bytes().unwrap(), is_big_endian: false });
        prop_assert_eq!(unpacked, file.has(COMPRESSED).then_some(rows));
        prop_assert_eq!(forced.hazards().contains(&Hazard::UnpacksOverItself), !file.has(COMPRESSED));
        prop_assert_eq!(hazards, []);
    }

    #[test]
    fn tos_draws_every_glyph_as_itself(font in any_font(), variant in atari_variant()) {
        let (file, hazards) = convert(&font, variant, false);
        for glyph in font.glyphs() {
            prop_assert_eq!(&file.drawn_by_tos(glyph.code().unwrap().0 as usize), glyph.bitmap());
        }
        let starts_at_zero = (0..).zip(font.glyphs()).all(|(code, glyph)| glyph.code() == Some(Code(code)));
        if starts_at_zero || file.word(52) != 8 {
            prop_assert_eq!(file.has(MONOSPACED), font.info().style.contains(FontStyle::MONOSPACED));
        }
        prop_assert_eq!(hazards, []);
    }

    #[test]
    fn a_new_file_has_the_commonest_layout(font in any_font(), variant in atari_variant()) {
        let (file, _) = convert(&font, variant, false);
        let (codes, widths) = (file.word(38) - file.word(36) + 1, font.glyphs().iter().map(|glyph| glyph.advance() as usize));
        let (columns, height) = (widths.clone().sum::<usize>(), font.height() as usize);
        prop_assert_eq!([68, 72, 76, 84].map(|at| file.long(at)), [88, 88, 88 + 2 * (codes + 1), 0]);
        prop_assert_eq!([62, 64, 80, 82].map(|at| file.word(at)), [0x5555, 0x5555, columns.div_ceil(16) * 2, height]);
        prop_assert_eq!((file.word(40) + file.word(48) + 1, Some(file.word(52))), (height, widths.max()));
        prop_assert_eq!((file.form().len(), file.has(MOTOROLA)), (file.word(80) * height, variant == "motorola"));
        let is_padded_with_zeros = |row: &[u8]| (columns..8 * row.len()).all(|x| row[x / 8] >> (7 - x % 8) & 1 == 0);
        prop_assert!(file.form().chunks(file.word(80)).all(is_padded_with_zeros));
    }

    #[test]
    fn only_an_overhang_brings_a_table_and_then_a_warning(
        font in any_font(), variant in atari_variant(), left in -2..3_i32, extra in -2..3_i32, no_overhangs: bool
    ) {
        let (info, mut glyphs) = font.into_parts();
        glyphs[0] = glyphs[0].clone().with_left(left).with_advance((glyphs[0].advance() + extra).max(1));
        let overhangs = glyphs[0].ink_bounds().is_some_and(|ink| ink.x < 0 || ink.right() > glyphs[0].advance().into());
        let (file, hazards) = convert(&Font::new(info, glyphs).unwrap(), variant, no_overhangs);
        prop_assert_eq!(file.has(HORIZONTAL_TABLE), overhangs && !no_overhangs);
        prop_assert_eq!(hazards, Vec::from_iter(file.has(HORIZONTAL_TABLE).then_some(Hazard::HorizontalTable)));
    }

    #[test]
    fn each_style_of_a_family_has_an_id_that_its_sizes_share(
        small in any_font(), large in any_font(), family in "[A-Za-z ]{1,20}", variant in "intel|gem3"
    ) {
        let styles = [FontStyle::empty(), FontStyle::BOLD, FontStyle::ITALIC, FontStyle::BOLD | FontStyle::ITALIC,
            FontStyle::LIGHT, FontStyle::CONDENSED];
        let ids = |font: &Font| styles.map(|style| {
            let member = with_info(font.clone(), |info| {
                info.style = style;
                info.metadata.set_text(MetaKey::FAMILY, family.clone());
            });
            convert(&member, &variant, false).0.word(0)
        });
        prop_assert_eq!(ids(&small), ids(&large));
        prop_assert_eq!(std::collections::BTreeSet::from(ids(&small)).len(), styles.len());
    }
}

#[test]
fn the_generated_fonts_compress_both_safely_and_not() {
    let (mut runner, strategy) = (proptest::test_runner::TestRunner::deterministic(), any_font());
    let mut next = || proptest::strategy::ValueTree::current(&strategy.new_tree(&mut runner).unwrap());
    let packed = (0..100).filter(|_| convert(&next(), "compressed", false).0.has(COMPRESSED)).count();
    assert!((15..=85).contains(&packed), "{packed}");
}

#[test]
fn the_style_byte_of_gem_3_goes_both_ways() {
    let mut bold = with_info(font([glyph(65, "# #")]), |info| {
        info.style = FontStyle::BOLD | FontStyle::ITALIC;
        info.metadata.set_integer(MetaKey::FACE_ID, 14);
    });
    Encoding::Gem.assume(&mut bold);
    let bytes = write::<GdosFile>(&bold, "gem3");
    assert_eq!((&bytes[..2], read::<GdosFile>(&bytes, "gem3").info().style), (&[14, 0b101][..], bold.info().style));
    // The Atari uses all 16 bits for the id.
    let atari = read::<GdosFile>(&crate::files::patched(write::<GdosFile>(&bold, "intel"), 1, &[0b101]), "intel");
    assert_eq!(atari.info().style, FontStyle::empty());
    let moved = read::<GdosFile>(&write::<GdosFile>(&atari, "gem3"), "gem3");
    assert_eq!(
        (moved.info().style, moved.info().metadata.integer(&MetaKey::FACE_ID)),
        (FontStyle::empty(), Some(0x50E))
    );
}
