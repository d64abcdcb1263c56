//! Carrying glyphs from one character set to another, through Unicode.

mod default_glyph;
mod positions;

use alloc::collections::BTreeMap;
use alloc::{borrow::Cow, string::String, vec, vec::Vec};

use byteloom::raster::{Code, EncodingLabel, Font, Glyph};

use super::report::Report;
use crate::{Budget, CharacterMap, Codes, Encoding, Error, GlyphId, LossKind, Note, Variant};

/// A glyph is copied for each of its characters. The copies may take this much memory, and [`GROWTH`] times the font's.
const COPY_ALLOWANCE: usize = 4 << 20;
const GROWTH: usize = 16;

/// A glyph of the source, with the code and characters that it has in the target.
struct Slot<'a> {
    glyph: &'a Glyph,
    code: Option<Code>,
    chars: Vec<char>,
}

/// Gives the glyphs their codes in `to`, or without it leaves them their own. Then places the default glyph.
pub(super) fn recode<'a>(
    font: &'a Font,
    to: Option<&CharacterMap>,
    variant: &Variant,
    report: &mut Report,
) -> Result<Cow<'a, Font>, Error> {
    let own_set = Encoding::of(font);
    let same_set =
        variant.codes != Codes::Positions && own_set.is_some() && own_set == to.and_then(CharacterMap::encoding);
    let to = to.filter(|_| !(same_set && font.glyphs().iter().all(|glyph| !glyph.chars().is_empty())));
    let mut slots = match to {
        None if default_glyph::can_stay(font, variant) => return Ok(Cow::Borrowed(font)),
        None => as_they_are(font, variant),
        Some(to) if variant.codes == Codes::Positions => positions::place(font, to, variant, report),
        Some(to) => by_character(font, to, same_set, variant, report),
    };

    let (mut info, own_set) = (font.info().clone(), own_set.map(CharacterMap::from));
    info.default_code = default_glyph::place(font, &mut slots, to.or(own_set.as_ref()), variant, report);
    report.note_count(Note::Unencoded, to.map_or(0, |_| slots.iter().filter(|slot| slot.chars.is_empty()).count()));
    info.code_range = None;
    info.encoding = to.map(|to| EncodingLabel::stated(String::from(to.name()))).or(info.encoding);
    slots.sort_by_key(|slot| (slot.code.is_none(), slot.code));
    report.origins = slots.iter().map(|slot| slot.glyph.code()).collect();
    let glyphs = slots.into_iter().map(|slot| Ok(slot.glyph.clone().with_code(slot.code).with_chars(slot.chars)));
    let budget = Budget::new(font.glyph_bytes().saturating_mul(GROWTH).saturating_add(COPY_ALLOWANCE));
    budget.font(info, glyphs).map(Cow::Owned)
}

/// The characters for which text draws this glyph and not an earlier one.
pub(super) fn own_chars(font: &Font, glyph: &Glyph) -> Vec<char> {
    let is_own = |&character: &char| font.glyph_for_char(character).is_some_and(|first| core::ptr::eq(first, glyph));
    let mut chars: Vec<_> = glyph.chars().iter().copied().filter(is_own).collect();
    chars.sort_unstable();
    chars.dedup();
    chars
}

fn is_default(font: &Font, glyph: &Glyph) -> bool {
    glyph.code().is_some() && glyph.code() == font.info().default_code
}

/// A default glyph that is nothing else, and whose code the target lacks, waits for another.
fn as_they_are<'a>(font: &'a Font, variant: &Variant) -> Vec<Slot<'a>> {
    let waits =
        |glyph: &Glyph| is_default(font, glyph) && glyph.chars().is_empty() && glyph.code() > Some(variant.max_code);
    let slot = |glyph: &'a Glyph| Slot { glyph, code: glyph.code(), chars: glyph.chars().into() };
    font.glyphs().iter().filter(|glyph| !waits(glyph)).map(slot).collect()
}

fn by_character<'a>(
    font: &'a Font,
    to: &CharacterMap,
    same_set: bool,
    variant: &Variant,
    report: &mut Report,
) -> Vec<Slot<'a>> {
    let (mut slots, mut taken) = (Vec::<Slot<'a>>::with_capacity(font.glyphs().len()), BTreeMap::new());
    let lacking = to.encoding().map_or(LossKind::NotInMap, LossKind::NotInEncoding);
    // Where a code stands for two characters, the first of them that the font has decides its glyph.
    let owns = |glyph: &Glyph, code| {
        let first = to.characters(code).find_map(|character| font.glyph_for_char(character));
        first.is_some_and(|first| core::ptr::eq(first, glyph) || draw_alike(first, glyph))
    };
    for glyph in font.glyphs() {
        let chars = own_chars(font, glyph);
        match (chars.is_empty(), variant.codes) {
            (false, _) => {}
            // A byte that the set leaves undefined can stay. A higher code would be read as Unicode.
            (true, Codes::Required) if same_set && glyph.code().is_some_and(|code| code.0 <= 255) => {
                slots.push(Slot { glyph, code: glyph.code(), chars: Vec::new() })
            }
            (true, _) if is_default(font, glyph) => {}
            (true, Codes::Optional) => slots.push(Slot { glyph, code: None, chars: Vec::new() }),
            (true, _) => report.lose(LossKind::NoCharacter, glyph),
        }
        for character in chars {
            let id = GlyphId { code: glyph.code(), character: Some(character) };
            match to.encode(character).map(Code).filter(|&code| owns(glyph, code)) {
                Some(code) if code > variant.max_code => report.lose(LossKind::CodeAbove(variant.max_code), id),
                Some(code) => match *taken.entry(code).or_insert(slots.len()) {
                    index if index < slots.len() => slots[index].chars.push(character),
                    _ => slots.push(Slot { glyph, code: Some(code), chars: vec![character] }),
                },
                // It is only another name for the default glyph, which gets a place of its own.
                None if character == char::REPLACEMENT_CHARACTER && is_default(font, glyph) => {}
                None => report.lose(lacking, id),
            }
        }
    }
    slots
}

fn draw_alike(one: &Glyph, other: &Glyph) -> bool {
    super::compare::draws_the_same(one, other, 0)
}
