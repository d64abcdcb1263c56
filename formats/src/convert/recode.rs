//! Carrying glyphs from one character set to another, through Unicode.

use alloc::vec::Vec;

use byteloom::raster::{Code, EncodingLabel, Font, Glyph};

use crate::convert::report::Report;
use crate::{Budget, Codes, Encoding, Error, GlyphId, LossKind, Note, Variant};

/// A glyph is copied for each of its characters. The copies may take this much memory, and [`GROWTH`] times the font's.
const COPY_ALLOWANCE: usize = 4 << 20;
const GROWTH: usize = 16;

/// A glyph of the source, with the code and characters that it has in the target.
struct Slot<'a> {
    glyph: &'a Glyph,
    code: Option<Code>,
    chars: Vec<char>,
}

pub(super) fn recode(font: &Font, to: Encoding, variant: &Variant, report: &mut Report) -> Result<Font, Error> {
    let same_set = variant.codes != Codes::Positions && Encoding::of(font) == Some(to);
    let mut slots = match variant.codes {
        Codes::Positions => by_position(font, to, variant, report),
        _ if same_set && font.glyphs().iter().all(|glyph| !glyph.chars().is_empty()) => return Ok(font.clone()),
        _ => by_character(font, to, same_set, variant, report),
    };
    report.note_count(Note::Unencoded, slots.iter().filter(|slot| slot.chars.is_empty()).count());
    slots.sort_by_key(|slot| (slot.code.is_none(), slot.code));
    report.origins = slots.iter().map(|slot| slot.glyph.code()).collect();

    let mut info = font.info().clone();
    let default = font.default_glyph().and_then(|default| slots.iter().find(|slot| core::ptr::eq(slot.glyph, default)));
    (info.default_code, info.code_range) = (default.and_then(|slot| slot.code), None);
    info.encoding = Some(EncodingLabel::stated(to.name()));
    let glyphs = slots.into_iter().map(|slot| Ok(slot.glyph.clone().with_code(slot.code).with_chars(slot.chars)));
    let budget = Budget::new(font.glyph_bytes().saturating_mul(GROWTH).saturating_add(COPY_ALLOWANCE));
    budget.font(info, glyphs)
}

/// The characters for which text draws this glyph and not an earlier one.
fn own_chars(font: &Font, glyph: &Glyph) -> Vec<char> {
    let is_own = |&character: &char| font.glyph_for_char(character).is_some_and(|first| core::ptr::eq(first, glyph));
    let mut chars: Vec<_> = glyph.chars().iter().copied().filter(is_own).collect();
    chars.sort_unstable();
    chars.dedup();
    chars
}

fn by_character<'a>(
    font: &'a Font,
    to: Encoding,
    same_set: bool,
    variant: &Variant,
    report: &mut Report,
) -> Vec<Slot<'a>> {
    let mut slots = Vec::with_capacity(font.glyphs().len());
    for glyph in font.glyphs() {
        let chars = own_chars(font, glyph);
        match (chars.is_empty(), variant.codes) {
            (true, Codes::Optional) => slots.push(Slot { glyph, code: None, chars: Vec::new() }),
            // A byte that the set leaves undefined can stay. A higher code would be read as Unicode.
            (true, _) if same_set && glyph.code().is_some_and(|code| code.0 <= 255) => {
                slots.push(Slot { glyph, code: glyph.code(), chars: Vec::new() })
            }
            (true, _) => report.lose(LossKind::NoCharacter, glyph),
            (false, _) => {}
        }
        for character in chars {
            let id = GlyphId { code: glyph.code(), character: Some(character) };
            match to.encode(character).map(Code) {
                Some(code) if code > variant.max_code => report.lose(LossKind::CodeAbove(variant.max_code), id),
                Some(code) => slots.push(Slot { glyph, code: Some(code), chars: alloc::vec![character] }),
                None => report.lose(LossKind::NotInEncoding(to), id),
            }
        }
    }
    slots
}

/// Puts a glyph where `to` has one of its characters, if that is among the first 256, and the rest in the gaps.
fn by_position<'a>(font: &'a Font, to: Encoding, variant: &Variant, report: &mut Report) -> Vec<Slot<'a>> {
    let last = variant.max_code.0;
    let mut taken = [false; 256];
    let mut slots = Vec::with_capacity(font.glyphs().len());
    for glyph in font.glyphs() {
        let chars = own_chars(font, glyph);
        let home = chars.iter().filter_map(|&character| to.encode(character)).find(|&code| code <= last.min(255));
        home.inspect(|&code| taken[code as usize] = true);
        slots.push(Slot { glyph, code: home.map(Code), chars });
    }
    // A console clears its screen with glyph 32, so that gap is filled only if no other is left.
    let positions = (128..256).chain(0..32).chain(33..128).chain(256..=last).chain([32]);
    let mut gaps = positions.filter(|&code| code <= last && taken.get(code as usize) != Some(&true));
    slots.retain_mut(|slot| {
        slot.code = slot.code.or_else(|| gaps.next().map(Code));
        if slot.code.is_none() {
            report.lose(LossKind::CodeAbove(variant.max_code), slot.glyph);
        }
        slot.code.is_some()
    });
    slots
}
