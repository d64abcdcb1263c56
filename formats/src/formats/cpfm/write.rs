//! The way from fitted fonts to a file.

use alloc::{string::String, vec, vec::Vec};

use byteloom::raster::{EncodingLabel, Font, Glyph, MetaKey};

use super::compress::shortest_unit;
use super::variants::{CHARACTER_SET, FLAGS, MORE_POINTS, SET_HEIGHT, SET_WIDTH, STYLES, UNDERLINE};
use super::{CpfmFile, Flags, Head, InformationHeader, Part, ReferencePoints};
use crate::encoding::SET_NAME;
use crate::{Encoding, Error, Fitted};

const MAX_NAME_LENGTH: usize = 63;

pub(super) fn file(fitted: &Fitted) -> Result<CpfmFile, Error> {
    let mut parts = Vec::new();
    for font in fitted.fonts() {
        parts.extend(group(font, *fitted.variant() == CHARACTER_SET || is_character_set(font))?);
    }
    Ok(CpfmFile::new(parts))
}

fn original_flags(font: &Font) -> Option<Flags> {
    font.info().metadata.integer(&FLAGS).map(Flags::from_bits_retain)
}

/// Whether the font was read from a character set, and still has the shape of one.
fn is_character_set(font: &Font) -> bool {
    let fills_cell =
        |glyph: &Glyph| (glyph.frame().x, glyph.frame().width, glyph.advance()) == (0, SET_WIDTH, SET_WIDTH as i32);
    original_flags(font).is_some_and(|flags| !flags.contains(Flags::FONT))
        && font.height() == SET_HEIGHT
        && font.glyphs().iter().all(fills_cell)
}

fn group(font: &Font, is_set: bool) -> Result<Vec<Part>, Error> {
    let encoding = system_encoding(font, is_set);
    let header = header(font, is_set, encoding);
    let unit = |glyph| shortest_unit(if is_set { set_head(glyph, encoding) } else { font_head(glyph) }, glyph, &header);
    let units = font.glyphs().iter().map(unit).collect::<Result<_, _>>()?;
    let mut parts = vec![Part::Header(header), Part::Characters(units)];
    parts.extend(set_name(font, is_set).map(Part::CharacterSetName));
    parts.extend(reference_points(font, header.max_height).map(Part::ReferencePoints));
    Ok(parts)
}

/// The Amiga program ignores the codes of a set from another system, so a set is for MS-DOS only if it has to be.
fn system_encoding(font: &Font, is_set: bool) -> Encoding {
    let characters = || font.glyphs().iter().flat_map(Glyph::chars);
    let holds_all = |encoding: Encoding| characters().all(|&character| encoding.encode(character).is_some());
    let is_ms_dos = if is_set {
        !holds_all(Encoding::Latin1) && holds_all(Encoding::Cp437)
    } else {
        Encoding::of(font) == Some(Encoding::Cp437)
    };
    if is_ms_dos { Encoding::Cp437 } else { Encoding::Latin1 }
}

fn header(font: &Font, is_set: bool, encoding: Encoding) -> InformationHeader {
    let max_width = font.glyphs().iter().map(|glyph| glyph.frame().width).fold(1, u32::max) as u16;
    let dpi = |key| font.info().metadata.integer(&key).unwrap_or(0);
    let mut flags = original_flags(font).unwrap_or_default();
    STYLES.iter().for_each(|&(flag, style)| flags.set(flag, font.info().style.contains(style)));
    for (flag, excluded) in
        [(Flags::BOLD, Flags::LIGHT), (Flags::SUPERSCRIPT, Flags::SUBSCRIPT), (Flags::ENLARGED, Flags::CONDENSED)]
    {
        flags.set(excluded, flags.contains(excluded) && !flags.contains(flag));
    }
    flags.set(Flags::FONT, !is_set);
    InformationHeader {
        max_width,
        max_height: if is_set { SET_HEIGHT } else { font.height() } as u16,
        horizontal_dpi: dpi(MetaKey::DPI_X),
        vertical_dpi: dpi(MetaKey::DPI_Y),
        max_bytes_per_line: max_width.div_ceil(8),
        bit_planes: font.depth().bits(),
        system: if encoding == Encoding::Cp437 { InformationHeader::MS_DOS } else { InformationHeader::AMIGA },
        flags,
    }
}

fn code(glyph: &Glyph) -> u16 {
    glyph.code().map_or(0, |code| code.0 as u16)
}

fn font_head(glyph: &Glyph) -> Head {
    let (code, width, space, offset) =
        (code(glyph), glyph.frame().width as u16, glyph.advance() as i16, glyph.frame().x as i16);
    match (code.try_into(), width.try_into(), space.try_into(), offset.try_into()) {
        (Ok(code), Ok(width), Ok(space), Ok(offset)) => Head::Font8 { code, width, space, offset },
        _ => Head::Font16 { code, width, space, offset },
    }
}

/// The bytes of the short head are declared signed, so it stops at 127.
fn set_head(glyph: &Glyph, encoding: Encoding) -> Head {
    let code = code(glyph);
    let system_code =
        glyph.chars().iter().find_map(|&character| encoding.encode(character)).map_or(-1, |code| code as i16);
    match (i8::try_from(code), i8::try_from(system_code)) {
        (Ok(code), Ok(system_code)) => Head::Set8 { code: code as u8, system_code: system_code as u8 },
        _ => Head::Set16 { code, system_code },
    }
}

/// A font's codes no longer follow the set that it names once they are stated to be in a standard one.
fn set_name(font: &Font, is_set: bool) -> Option<String> {
    let is_recoded =
        font.info().encoding.as_ref().is_some_and(EncodingLabel::is_stated) && Encoding::of(font).is_some();
    let name = if is_set { font.name() } else { font.info().metadata.text(&SET_NAME).filter(|_| !is_recoded)? };
    let bytes = Encoding::Latin1.encode_name(name, MAX_NAME_LENGTH);
    (!bytes.is_empty()).then(|| bytes.into_iter().map(char::from).collect())
}

fn reference_points(font: &Font, height: u16) -> Option<ReferencePoints> {
    let (baseline, metadata) = (font.ascent()?, &font.info().metadata);
    let row = |row: i32| row.clamp(0, height.into()) as u16;
    let top_of = |key, letter| {
        let stated = metadata.integer(&key).map(|rows| baseline.saturating_sub(rows));
        stated.or_else(|| Some(font.glyph_for_char(letter)?.ink_bounds()?.y))
    };
    let cap_line = top_of(MetaKey::CAP_HEIGHT, 'H').unwrap_or(0);
    let underline = metadata.integer(&UNDERLINE).unwrap_or_else(|| font.effect_params().underline_gap());
    let more = metadata.text(&MORE_POINTS).into_iter().flat_map(|rows| rows.split(' ')).flat_map(str::parse);
    Some(ReferencePoints {
        cap_line: row(cap_line),
        mean_line: row(top_of(MetaKey::X_HEIGHT, 'x').unwrap_or(cap_line)),
        baseline: row(baseline),
        underline: row(baseline.saturating_add(underline)),
        more: more.map(|rows| row(baseline.saturating_add(rows))).collect(),
    })
}
