//! Comparing what was meant with what a reader finds in the new file.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

use byteloom::raster::{Font, FontStyle, Glyph, MetaKey, MetaValue};

/// The glyphs of `meant` that `found` lacks or draws differently.
pub(super) fn altered<'a>(meant: &'a Font, found: &'a Font) -> impl Iterator<Item = &'a Glyph> {
    let drop = found.ascent().zip(meant.ascent()).map_or(0, |(found, meant)| found - meant);
    let mut unencoded = found.glyphs().iter().filter(|glyph| glyph.code().is_none());
    meant.glyphs().iter().filter(move |glyph| {
        let twin = glyph.code().map_or_else(|| unencoded.next(), |code| found.glyph_for_code(code));
        !twin.is_some_and(|twin| draws_the_same(glyph, twin, drop))
    })
}

/// The glyphs of `meant` whose characters lead to another glyph in `found`, or to none.
pub(super) fn misread<'a>(meant: &'a Font, found: &'a Font) -> impl Iterator<Item = &'a Glyph> {
    let code_of = |font: &Font, character| font.glyph_for_char(character).map(Glyph::code);
    meant.glyphs().iter().filter(move |glyph| glyph.chars().iter().any(|&c| code_of(meant, c) != code_of(found, c)))
}

/// Whether the glyphs have one advance and one ink, that of `twin` being `drop` rows lower in its cell.
pub(super) fn draws_the_same(glyph: &Glyph, twin: &Glyph, drop: i32) -> bool {
    if glyph.advance() != twin.advance() {
        return false;
    }
    if (glyph.left(), glyph.top() + drop) == (twin.left(), twin.top()) && glyph.bitmap() == twin.bitmap() {
        return true;
    }
    let ink = glyph.ink_bounds();
    if ink.map(|ink| ink.translated(0, drop)) != twin.ink_bounds() {
        return false;
    }
    if glyph.bitmap() == twin.bitmap() {
        return true;
    }
    let pixel = |glyph: &Glyph, x: i32, y: i32| glyph.bitmap().get((x - glyph.left()) as u32, (y - glyph.top()) as u32);
    ink.is_none_or(|ink| {
        let same_row = |y| (ink.x..ink.right() as i32).all(|x| pixel(glyph, x, y) == pixel(twin, x, y + drop));
        (ink.y..ink.bottom() as i32).all(same_row)
    })
}

/// Names the facts about `source` that `found` lacks. A format's private keys mean nothing elsewhere and are left out.
pub(super) fn lost_metadata(source: &Font, meant: &Font, found: &Font) -> Vec<String> {
    let (before, after) = (source.info(), found.info());
    let stand_in =
        found.default_glyph().or(found.glyph_for_char(char::REPLACEMENT_CHARACTER)).or(found.glyph_for_char('?'));
    let keeps_default = stand_in.is_some_and(|glyph| glyph.code() == meant.info().default_code);
    let styles = (before.style - after.style - FontStyle::MONOSPACED).iter_names();
    let styles: Vec<_> = styles.map(|(name, _)| name.to_lowercase().replace('_', "-")).collect();
    let [old, new] = [source, found].map(Font::effect_params);
    let moves_underline = old.underline_offset.is_some() && old.underline_gap() != new.underline_gap();
    let facts = [
        // A writer may add the style to a name.
        ("name", !after.name.starts_with(&before.name)),
        ("baseline", before.ascent.is_some() && after.ascent.is_none()),
        (&format!("style ({})", styles.join(", ")), !styles.is_empty()),
        ("default glyph", source.default_glyph().is_some() && !keeps_default),
        ("underline position", moves_underline),
        ("effect parameters", before.effect_params.is_some() && old.underline_offset.is_none() && old != new),
    ];
    let digit = found.glyph_for_char('0').map(|glyph| MetaValue::Integer(glyph.advance().into()));
    let now = |key| after.metadata.get(key).or(digit.as_ref().filter(|_| *key == MetaKey::DIGIT_WIDTH));
    let is_kept = |key, value: &MetaValue| match (now(key), value) {
        // GEM/3 has the style in the high byte.
        (Some(MetaValue::Integer(new)), MetaValue::Integer(old)) if *key == MetaKey::FACE_ID => {
            [*new, new & 0xFF].contains(old)
        }
        (None, MetaValue::Text(words)) if [MetaKey::FAMILY, MetaKey::STYLE_NAME].contains(key) => {
            after.name.contains(words)
        }
        (new, old) => new == Some(old),
    };
    let keys = before.metadata.iter().filter(|&(key, value)| !is_kept(key, value));
    let shared = keys.map(|(key, _)| key.as_str()).filter(|key| !key.contains('.')).map(|key| key.replace('_', " "));
    facts.iter().filter(|(_, lost)| *lost).map(|(name, _)| name.to_string()).chain(shared).collect()
}

#[cfg(test)]
mod tests {
    use byteloom::raster::{Bitmap, Depth};

    use super::*;

    #[test]
    fn ink_that_moves_within_one_frame_differs() {
        let dot = Glyph::new(Bitmap::from_fn(1, 1, Depth::ONE, |_, _| 1).unwrap()).with_advance(2);
        let (first, second) = (dot.clone().with_margins(0, 1), dot.with_left(1).with_margins(1, 0));
        assert_eq!(first.frame(), second.frame());
        assert!(draws_the_same(&first, &first, 0) && !draws_the_same(&first, &second, 0));
    }
}
