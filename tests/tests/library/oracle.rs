//! Judges a conversion pixel by pixel, without the converter's own comparison or the variants' declarations.

use std::collections::HashSet;

use byteloom::raster::{Font, Glyph, PixelKind};
use byteloom_formats::{Converted, GlyphId, LossKind, Note};

/// What a glyph does to a line of text: its advance, and its ink from the pen and the baseline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Drawing {
    pub advance: i32,
    pub ink: Vec<(i32, i32, u16)>,
}

pub fn drawing(font: &Font, glyph: &Glyph) -> Drawing {
    let (bitmap, top) = (glyph.bitmap(), glyph.top() - font.ascent().unwrap_or(0));
    let bits = u32::from(bitmap.depth().bits().next_power_of_two());
    let mut ink = Vec::new();
    for (y, row) in (0..).zip(bitmap.rows()) {
        let mut x = 0;
        while x < bitmap.width() {
            if bits == 1 && row[x as usize / 8] << (x % 8) == 0 {
                x = x / 8 * 8 + 8;
                continue;
            }
            let value = if bits == 1 { u16::from(row[x as usize / 8] >> (7 - x % 8) & 1) } else { bitmap.get(x, y) };
            if value != 0 {
                ink.push((glyph.left() + x as i32, top + y as i32, value));
            }
            x += 1;
        }
    }
    Drawing { advance: glyph.advance(), ink }
}

/// A source font with each glyph drawn once, since it is compared with many targets.
pub struct Source<'a> {
    pub font: &'a Font,
    drawings: Vec<Drawing>,
}

impl<'a> Source<'a> {
    pub fn new(font: &'a Font) -> Self {
        Self { font, drawings: font.glyphs().iter().map(|glyph| drawing(font, glyph)).collect() }
    }

    fn glyphs(&self) -> impl Iterator<Item = (&Glyph, &Drawing)> {
        self.font.glyphs().iter().zip(&self.drawings)
    }

    fn own_chars<'g>(&self, glyph: &'g Glyph) -> impl Iterator<Item = char> + use<'a, 'g> {
        let font = self.font;
        glyph.chars().iter().copied().filter(move |&c| std::ptr::eq(font.glyph_for_char(c).unwrap(), glyph))
    }

    /// Checks that every glyph is at its code in `found`, and draws the same.
    pub fn verify_codes(&self, found: &Font, format: &str) -> Result<(), String> {
        let mut judge = Judge::new(self.font, found, format == "jcfd");
        for (glyph, before) in self.glyphs() {
            if let Some(code) = glyph.code() {
                judge.same(before, found.glyph_for_code(code)).map_err(|fault| format!("glyph {code}: {fault}"))?;
            }
        }
        Ok(())
    }

    /// Checks that every loss is real, and that every other character draws the same in `found`.
    pub fn verify(&self, converted: &Converted, found: &Font, format: &str, variant: &str) -> Result<(), String> {
        let mut excused = HashSet::new();
        for loss in &converted.losses {
            if !can_force(format, loss.kind) || loss.glyphs.is_empty() {
                return Err(format!("{format} gives no cause for: {loss}"));
            }
            for &id in &loss.glyphs {
                if !self.suffers(id, loss.kind, found, format, variant) {
                    return Err(format!("untrue of {id}: {loss}"));
                }
                let one_character = matches!(loss.kind, LossKind::NotInEncoding(_));
                excused.insert((id.code, id.character.filter(|_| one_character)));
            }
        }
        let gap_noted = converted.notes.iter().any(|note| matches!(note, Note::ForcedGap(_)));
        let mut judge = Judge::new(self.font, found, gap_noted && format == "jcfd");
        let names_default =
            |note: &Note| matches!(note, Note::Metadata(lost) if lost.contains(&"default glyph".into()));
        let (default_noted, mut nameless) = (converted.notes.iter().any(names_default), None);
        for (glyph, before) in self.glyphs().filter(|(glyph, _)| !excused.contains(&(glyph.code(), None))) {
            // The default glyph may move to where the target looks for it, which stands for U+FFFD too.
            let is_default = glyph.code().is_some() && glyph.code() == self.font.info().default_code;
            let stand_in = found.default_glyph().or(found.glyph_for_char('\u{FFFD}')).or(found.glyph_for_char('?'));
            let is_accounted_for = is_default && (default_noted || judge.clone().same(before, stand_in).is_ok());
            let is_excused = |c| excused.contains(&(glyph.code(), Some(c))) || (c == '\u{FFFD}' && is_accounted_for);
            for character in self.own_chars(glyph).filter(|&c| !is_excused(c)) {
                judge
                    .same(before, found.glyph_for_char(character))
                    .map_err(|fault| format!("{character:?}: {fault}"))?;
            }
            let at_own_code = glyph.code().and_then(|code| found.glyph_for_code(code));
            if self.own_chars(glyph).next().is_none()
                && !is_accounted_for
                && judge.clone().same(before, at_own_code).is_err()
            {
                let nameless = nameless.get_or_insert_with(|| {
                    found.glyphs().iter().filter(|twin| twin.chars().is_empty()).collect::<Vec<_>>()
                });
                let twin = nameless.iter().position(|twin| judge.same(before, Some(twin)).is_ok());
                nameless.remove(twin.ok_or(format!("{} was lost in silence", GlyphId::from(glyph)))?);
            }
        }
        Ok(())
    }

    fn suffers(&self, id: GlyphId, kind: LossKind, found: &Font, format: &str, variant: &str) -> bool {
        let glyphs = self.font.glyphs();
        let coded = glyphs.partition_point(|glyph| glyph.code().is_some());
        let candidates = match glyphs[..coded].binary_search_by_key(&id.code, Glyph::code) {
            Ok(index) => index..index + 1,
            Err(_) => coded..glyphs.len(),
        };
        let missing = id.character.is_none_or(|character| found.glyph_for_char(character).is_none());
        glyphs[candidates.clone()].iter().zip(&self.drawings[candidates]).any(|(glyph, Drawing { advance, ink })| {
            let span =
                || ink.iter().fold((0, (*advance).max(0)), |(start, end), &(x, ..)| (x.min(start), end.max(x + 1)));
            let width = || span().0.abs_diff(span().1);
            match kind {
                LossKind::NoCharacter => self.own_chars(glyph).next().is_none(),
                LossKind::NotInEncoding(set) => missing && id.character.is_some_and(|c| set.encode(c).is_none()),
                LossKind::CodeAbove(max) => {
                    id.character.is_some_and(|c| missing && u32::from(c) > max.0) || glyphs.len() > max.0 as usize + 1
                }
                LossKind::WiderThan(max) => missing && width() > max,
                LossKind::NarrowerThan(min) => missing && width() < min,
                LossKind::Overhang if format == "gdos" => span().0 < -127 || span().1 - advance > 127,
                LossKind::Overhang if format == "cpfm" && found.glyphs().iter().any(|twin| twin.advance() != 16) => {
                    false
                }
                LossKind::Overhang => span() != (0, *advance),
                LossKind::FixedAdvance(fixed) => *advance != fixed as i32,
                LossKind::Colors => {
                    let rescaled =
                        (self.font.info().pixels == PixelKind::Rgb555) != (found.info().pixels == PixelKind::Rgb555);
                    let most = if variant == "clut7" { 127 } else { found.depth().max_value() };
                    ink.iter().any(|&(.., value)| rescaled || value > most)
                }
                _ => false,
            }
        })
    }
}

/// The losses that each format can be to blame for, from its published layout.
fn can_force(format: &str, kind: LossKind) -> bool {
    let formats: &[&str] = match kind {
        LossKind::NoCharacter => &["gdos", "psion", "jcfd", "cdi", "cpfm"],
        LossKind::NotInEncoding(_) => &["gdos", "psion", "cdi", "cpfm"],
        LossKind::CodeAbove(max) if max.0 >= 0xFFFD => &["gdos", "jcfd", "cdi", "cpfm", "pcf", "psf"],
        LossKind::CodeAbove(max) if max.0 >= 255 => &["psion", "cpfm", "psf"],
        LossKind::WiderThan(8) => &["psion", "psf"],
        LossKind::WiderThan(16) => &["cpfm"],
        LossKind::WiderThan(127..) => &["psion", "jcfd", "cdi"],
        LossKind::NarrowerThan(1) => &["psion", "jcfd"],
        LossKind::Overhang => &["gdos", "psion", "jcfd", "cdi", "cpfm", "psf"],
        LossKind::FixedAdvance(_) => &["psf", "cpfm"],
        LossKind::Colors => &["gdos", "psion", "jcfd", "cdi", "cpfm", "bdf", "pcf", "psf"],
        _ => &[],
    };
    formats.contains(&format)
}

#[derive(Clone)]
struct Judge<'a> {
    found: &'a Font,
    /// Where either font has no baseline, ink may move up or down, but all by one amount.
    drop: Option<i32>,
    gap: bool,
    /// What ink of value 1 becomes, and the value that becomes it, when only one side is RGB555.
    ink: (u16, u16),
}

impl<'a> Judge<'a> {
    fn new(source: &Font, found: &'a Font, gap: bool) -> Self {
        let plain_ink = |font: &Font| if font.info().pixels == PixelKind::Rgb555 { 0x7FFF } else { 1 };
        let drop = source.ascent().and(found.ascent()).map(|_| 0);
        Self { found, drop, gap, ink: (plain_ink(source), plain_ink(found)) }
    }

    fn same(&mut self, before: &Drawing, twin: Option<&Glyph>) -> Result<(), String> {
        let after = drawing(self.found, twin.ok_or("missing")?);
        let needs_gap = || before.advance <= 1 || before.ink.iter().any(|&(x, ..)| x == before.advance - 1);
        let advance = before.advance + i32::from(self.gap && needs_gap());
        let drop = self.drop.or(before.ink.first().zip(after.ink.first()).map(|(old, new)| new.1 - old.1));
        let (dy, (old_ink, new_ink)) = (drop.unwrap_or(0), self.ink);
        let moved = |&(x, y, value): &(i32, i32, u16)| (x, y + dy, if value == old_ink { new_ink } else { value });
        if after.advance != advance || !before.ink.iter().map(moved).eq(after.ink.iter().copied()) {
            return Err(format!("{before:?} became {after:?}"));
        }
        self.drop = drop;
        Ok(())
    }
}
