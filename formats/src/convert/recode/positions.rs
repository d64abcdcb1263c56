//! Placing glyphs in a console font, whose codes are only positions.

use alloc::vec::Vec;

use byteloom::raster::{Code, Font};

use super::{Slot, own_chars};
use crate::convert::report::Report;
use crate::{CharacterMap, LossKind, Variant};

/// A console clears its screen with the glyph at this position.
const BLANK: u32 = 32;

/// Puts a glyph at each ASCII character that it draws, or else where `to` has one of its characters if that is among
/// the first 256. The rest go in the gaps.
pub(super) fn place<'a>(font: &'a Font, to: &CharacterMap, variant: &Variant, report: &mut Report) -> Vec<Slot<'a>> {
    let last = variant.max_code.0;
    let (mut taken, mut slots) = ([false; 256], Vec::with_capacity(font.glyphs().len()));
    let mut take = |code: u32| (!core::mem::replace(&mut taken[code as usize], true)).then_some(Code(code));
    for glyph in font.glyphs() {
        let mut chars = own_chars(font, glyph);
        let home = |character| {
            to.encode(character)
                .filter(|&code| code <= last.min(255) && (code != BLANK || glyph.ink_bounds().is_none()))
        };
        let is_ascii = |character: char| matches!(character, ' '..='~') && home(character) == Some(character.into());
        let ascii: Vec<_> = chars.iter().copied().filter(|&character| is_ascii(character)).collect();
        chars.retain(|character| ascii.first() == Some(character) || !ascii.contains(character));
        let code = ascii.first().into_iter().chain(&chars).find_map(|&character| take(home(character)?));
        slots.push(Slot { glyph, code, chars });
        slots.extend(ascii.iter().skip(1).map(|&own| Slot { glyph, code: take(own.into()), chars: [own].into() }));
    }
    // A console draws an ASCII character that its table lacks from that position, so those gaps are filled late.
    let end = if slots.len() < 256 + usize::from(taken[BLANK as usize]) { 256 } else { 512 };
    let positions = (128..256).chain(0..BLANK).chain([127]).chain(256..end).chain(BLANK + 1..127).chain(end..=last);
    let mut gaps = positions.chain([BLANK]).filter(|&code| code <= last && taken.get(code as usize) != Some(&true));
    slots.retain_mut(|slot| {
        slot.code = slot.code.or_else(|| gaps.next().map(Code));
        if slot.code.is_none() {
            report.lose(LossKind::CodeAbove(variant.max_code), slot.glyph);
        }
        slot.code.is_some()
    });
    slots
}
