//! Carrying a header to a [`FontInfo`] and back.

use byteloom::NulPadded;
use byteloom::raster::{EffectParams, Font, FontInfo, FontStyle, Glyph, Guideline, MetaKey};

use super::{Effects, Extension, Lines, Section, face};
use crate::{Encoding, Error};

const MAX_CHAR_WIDTH: MetaKey = MetaKey::new("gdos.max_char_width");
/// Present only where the header disagrees with the glyphs, so that it does not go stale when they are edited.
const MAX_CELL_WIDTH: MetaKey = MetaKey::new("gdos.max_cell_width");
const SYSTEM: MetaKey = MetaKey::new("gdos.system");

pub(super) fn to_info(header: &Section, widest_cell: u16) -> FontInfo {
    let name = name_encoding(header.extension.is_some()).decode_name(header.name.content());
    let mut info = FontInfo::new(name, header.form_height.into());
    let Lines { top, ascent, half, descent, bottom } = header.lines;
    info.ascent = Some(i32::from(top) + 1);
    info.style.set(FontStyle::MONOSPACED, header.monospaced);
    face::read(header, &mut info);

    let (mut params, effects) = (EffectParams::for_cell(info.height, info.ascent), header.effects);
    (params.left_offset, params.right_offset) = (effects.left_offset, effects.right_offset);
    (params.thicken, params.underline_size, params.bottom) = (effects.thicken, effects.underline_size, bottom);
    (params.lighten_mask, params.skew_mask) = (effects.lighten_mask, effects.skew_mask);
    info.effect_params = Some(params);

    // The lines above the baseline count from its row, and a height includes that row.
    info.metadata.set_integer(MetaKey::CAP_HEIGHT, u32::from(ascent) + 1);
    info.metadata.set_integer(MetaKey::X_HEIGHT, u32::from(half) + 1);
    let facts = [
        (MetaKey::DESCENDER, Some(descent)),
        (MetaKey::POINT_SIZE, Some(header.point_size)),
        (MAX_CHAR_WIDTH, Some(header.max_char_width)),
        (MAX_CELL_WIDTH, Some(header.max_cell_width).filter(|&stated| stated != widest_cell)),
        (SYSTEM, header.system.then_some(1)),
    ];
    for (key, value) in facts.into_iter().filter_map(|(key, value)| Some((key, value?))) {
        info.metadata.set_integer(key, value);
    }
    info
}

/// A section with the header of a fitted font, and no glyphs yet.
pub(super) fn from_font(font: &Font, is_extended: bool) -> Result<Section, Error> {
    let stated = |key| font.info().metadata.integer::<u16>(&key);
    let widest = |width: fn(&Glyph) -> u32| word(font.glyphs().iter().map(width).max().unwrap_or(0).into());
    let ink_width = |glyph: &Glyph| glyph.ink_bounds().map_or(0, |ink| ink.width);
    let params = font.effect_params();
    let EffectParams { left_offset, right_offset, thicken, underline_size, lighten_mask, skew_mask, .. } = params;
    let (face_id, full_face_id) = face::ids(font, is_extended);
    Ok(Section {
        face_id,
        point_size: stated(MetaKey::POINT_SIZE).unwrap_or(word(font.height().into())),
        name: NulPadded::new(name_encoding(is_extended).encode_name(&face::name(font), 32))?,
        lines: lines(font),
        max_char_width: stated(MAX_CHAR_WIDTH).unwrap_or_else(|| widest(ink_width)),
        max_cell_width: stated(MAX_CELL_WIDTH).unwrap_or_else(|| widest(|glyph| glyph.bitmap().width())),
        effects: Effects { left_offset, right_offset, thicken, underline_size, lighten_mask, skew_mask },
        system: stated(SYSTEM) == Some(1),
        monospaced: font.info().style.contains(FontStyle::MONOSPACED),
        has_full_face_id: full_face_id.is_some(),
        form_height: word(font.height().into()),
        extension: is_extended.then(|| Extension { full_face_id: full_face_id.unwrap_or(0), ..Extension::default() }),
        ..Section::default()
    })
}

fn lines(font: &Font) -> Lines {
    let below = |guideline| i64::from(font.row_of(guideline)) - i64::from(font.row_of(Guideline::Baseline));
    Lines {
        top: word(-below(Guideline::Top)),
        ascent: word(-below(Guideline::Ascent)),
        half: word(-below(Guideline::Half)),
        descent: word(below(Guideline::Descent)),
        bottom: word(below(Guideline::Bottom)),
    }
}

fn name_encoding(is_extended: bool) -> Encoding {
    if is_extended { Encoding::Gem } else { Encoding::AtariSt }
}

/// The nearest number that a word holds.
fn word(number: i64) -> u16 {
    number.clamp(0, u16::MAX.into()) as u16
}
