//! Putting the glyph that stands in for missing ones where the target looks for it.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use byteloom::raster::{Code, Font};

use super::Slot;
use crate::contract::DefaultGlyph;
use crate::convert::report::Report;
use crate::{CharacterMap, Codes, Note, Variant};

/// Codes that are seldom a letter, for a default glyph that has to come last.
const LAST_CODES: [Code; 2] = [Code(127), Code(255)];

/// Whether the default glyph needs no other code than it has.
pub(super) fn can_stay(font: &Font, variant: &Variant) -> bool {
    font.default_glyph().is_none_or(|glyph| match variant.default_glyph {
        DefaultGlyph::None | DefaultGlyph::Named => glyph.code() <= Some(variant.max_code),
        DefaultGlyph::At(code) => glyph.code() == Some(code),
        DefaultGlyph::Highest => false,
    })
}

/// Returns the default glyph's code in the target, where `set` gives codes their meaning. It may add a slot for it.
pub(super) fn place<'a>(
    font: &'a Font,
    slots: &mut Vec<Slot<'a>>,
    set: Option<&CharacterMap>,
    variant: &Variant,
    report: &mut Report,
) -> Option<Code> {
    let glyph = font.default_glyph()?;
    let is_own = |slot: &Slot<'_>| core::ptr::eq(slot.glyph, glyph);
    // A console draws U+FFFD for whatever it lacks.
    if variant.codes == Codes::Positions && set.is_some() && font.glyph_for_char(char::REPLACEMENT_CHARACTER).is_none()
    {
        let own = slots.iter_mut().find(|slot| is_own(slot));
        own.into_iter().for_each(|slot| slot.chars.push(char::REPLACEMENT_CHARACTER));
    }
    let own: Vec<_> = slots.iter().filter(|slot| is_own(slot)).filter_map(|slot| slot.code).collect();
    let taken: BTreeSet<_> =
        slots.iter().filter_map(|slot| slot.code).filter(|&code| code <= variant.max_code).collect();
    let code_of = |character| set?.encode(character).map(Code);
    let is_free = |code: &Code| *code <= variant.max_code && !taken.contains(code);
    let wanted = match variant.default_glyph {
        DefaultGlyph::At(code) => Some(code),
        DefaultGlyph::Highest => match taken.last() {
            Some(highest) if own.contains(highest) => Some(*highest),
            highest => LAST_CODES.into_iter().find(|code| Some(code) > highest),
        },
        _ if !own.is_empty() => None,
        DefaultGlyph::Named => {
            code_of(char::REPLACEMENT_CHARACTER).into_iter().chain((0..=variant.max_code.0).map(Code)).find(is_free)
        }
        // The Atari draws a question mark for a missing code, and so does the rasteriser.
        DefaultGlyph::None => code_of('?').filter(|_| matches!(glyph.chars(), [] | [char::REPLACEMENT_CHARACTER])),
    };
    let Some(code) = wanted.filter(is_free) else {
        return wanted.filter(|code| own.contains(code)).or(own.first().copied());
    };
    slots.push(Slot { glyph, code: Some(code), chars: set.into_iter().flat_map(|set| set.characters(code)).collect() });
    report.notes.extend((glyph.code() != Some(code)).then_some(Note::DefaultGlyphAt(code)));
    Some(code)
}
