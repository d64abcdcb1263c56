//! The way from fitted fonts to a file.

use alloc::{boxed::Box, format, vec::Vec};

use byteloom::Auto;
use byteloom::bits::{Bitmap, Depth};
use byteloom::raster::{Code, Font, Glyph, MetaKey};

use super::variants::{CYRILLIC_MARK, FAST, MAX_WIDTH, MULTI, ROWS, STYLES, UPPER_CP850};
use super::widths::{FAST_CELL, words_for};
use super::{Container, Content, Entry, Face, Flags, Member, Record, Widths};
use crate::encoding::NOT_ASCII;
use crate::{Encoding, Error, Fitted};

const MAX_COLUMNS: u32 = 0x7FFF;
const MAX_WORD: u32 = u16::MAX as u32;
/// The bytes of the header that its size field counts.
const COUNTED_HEADER: u32 = 52;

pub(super) fn content(fitted: &Fitted) -> Result<Content, Error> {
    match *fitted.variant() {
        FAST => fast(fitted.font()).map(Content::Single),
        MULTI => container(fitted.fonts()).map(Content::Container),
        _ => normal(fitted.font()).map(Content::Single),
    }
}

fn container(fonts: &[Font]) -> Result<Container, Error> {
    if fonts.len() > u16::MAX.into() {
        return Err(Error::does_not_fit(None, format_args!("a container holds {MAX_WORD} fonts")));
    }
    let member = |font| Ok(Member { record_at: Auto, record: Record { data: Vec::new(), face: normal(font)? } });
    Ok(Container { members: fonts.iter().map(member).collect::<Result<_, Error>>()?, ..Container::default() })
}

/// The range runs from the first glyph to the last, whatever the font claims, so that the highest code is present.
fn normal(font: &Font) -> Result<Face, Error> {
    let first_code = coded(font).next().map_or(0, |(code, _)| code.0);
    let (mut entries, mut column) = (Vec::new(), 0);
    for (code, glyph) in coded(font) {
        entries.resize((code.0 - first_code) as usize, Entry { absent: true, column: column as u16 });
        entries.push(Entry { absent: false, column: column as u16 });
        column += glyph.bitmap().width();
        check_limits(code, glyph.bitmap(), entries.len() as u32 + 1, column)?;
    }
    entries.push(Entry { absent: false, column: column as u16 });
    let strike = Bitmap::join(font.glyphs().iter().map(Glyph::bitmap), font.height(), Depth::ONE)?;
    let bitmap = strike.pack(ROWS.with_stride(row_size(column)))?;
    Ok(Face { first_code: first_code as u16, widths: Widths::Normal { entries }, bitmap, ..header(font) })
}

/// Checks a normal font as far as the glyph at `code`.
fn check_limits(code: Code, bitmap: &Bitmap, entries: u32, columns: u32) -> Result<(), Error> {
    let refuse = |what, limit, unit| Err(Error::does_not_fit(code, format_args!("the {what} passes {limit} {unit}")));
    if columns > MAX_COLUMNS {
        refuse("bitmap", MAX_COLUMNS, "columns")
    } else if COUNTED_HEADER + 2 * entries + row_size(columns) * bitmap.height() > MAX_WORD {
        refuse("font", MAX_WORD, "bytes")
    } else if 4 * bitmap.height() * words_for(bitmap.width()) > MAX_WORD {
        refuse("buffer to draw it in", MAX_WORD, "bytes")
    } else {
        Ok(())
    }
}

fn row_size(columns: u32) -> u32 {
    columns.div_ceil(16) * 2
}

fn fast(font: &Font) -> Result<Face, Error> {
    let (mut widths, mut strike) = (Box::new([0; 256]), Bitmap::new(256 * FAST_CELL, font.height(), Depth::ONE)?);
    for (Code(code), glyph) in coded(font) {
        widths[code as usize] = glyph.bitmap().width() as u8;
        strike.paste(glyph.bitmap(), (code * FAST_CELL) as i32, 0)?;
    }
    Ok(Face { widths: Widths::Fast { last_code: 255, widths }, bitmap: strike.pack(ROWS)?, ..header(font) })
}

fn coded(font: &Font) -> impl Iterator<Item = (Code, &Glyph)> {
    font.glyphs().iter().filter_map(|glyph| Some((glyph.code()?, glyph)))
}

/// A face with no glyphs of its own yet. Fitting has kept every metric within a word.
fn header(font: &Font) -> Face {
    let info = font.info();
    let is_stated = info.encoding.as_ref().is_some_and(|label| label.is_stated());
    let is_marked = |set| set == Encoding::Cp1251 || info.metadata.get(&UPPER_CP850).is_some();
    let encoding = Encoding::of(font).filter(|&set| is_stated || is_marked(set));
    let is_other = |(code, glyph): (Code, &Glyph)| {
        (32..127).contains(&code.0) && glyph.chars().iter().all(|&own| u32::from(own) != code.0)
    };
    let is_ascii = info.metadata.get(&NOT_ASCII).is_none() && (info.encoding.is_none() || !coded(font).any(is_other));
    let mut flags: Flags =
        STYLES.iter().filter(|(_, style)| info.style.contains(*style)).map(|(flag, _)| *flag).collect();
    flags.set(Flags::ASCII, is_ascii);
    flags.set(Flags::CP850, encoding == Some(Encoding::Cp850));
    let (height, ascent) = (font.height() as u16, font.ascent().unwrap_or(0) as u16);
    let width = |glyph: &Glyph| glyph.bitmap().width() as u16;
    Face {
        height,
        descent: height - ascent,
        ascent,
        digit_width: info
            .metadata
            .integer(&MetaKey::DIGIT_WIDTH)
            .or(font.glyph_for_code(b'0'.into()).map(width))
            .unwrap_or(0),
        max_width: info.metadata.integer(&MAX_WIDTH).or_else(|| font.glyphs().iter().map(width).max()).unwrap_or(0),
        flags,
        name: name(font.name(), encoding),
        ..Face::default()
    }
}

fn name(name: &str, encoding: Option<Encoding>) -> Vec<u8> {
    let mut bytes = match encoding {
        Some(set @ Encoding::Cp1251) if name.starts_with(CYRILLIC_MARK) => set.encode_name(name, 16),
        Some(set @ Encoding::Cp1251) => set.encode_name(&format!("{CYRILLIC_MARK} {name}"), 16),
        _ => Encoding::Cp850.encode_name(name, 16),
    };
    // Spaces at the end could not be told from the padding.
    bytes.truncate(bytes.trim_ascii_end().len());
    bytes
}
