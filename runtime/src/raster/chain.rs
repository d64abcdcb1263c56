//! From symbols to glyphs, through a chain of fonts.

use super::atlas::{Atlas, Stamp};
use super::effects::Underline;
use super::face::{Face, StandIn, stand_ins};
use super::layout::{Area, Line};
use super::{Code, CodeMethod, Fallback, Font, Glyph, RasterError, Symbol, Text, TextStyle};
use alloc::{borrow::Cow, boxed::Box, vec::Vec};

/// What a symbol does to the layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Role {
    #[default]
    Glyph,
    Space,
    Tab,
    Newline,
}

/// All that drawing needs to know about a symbol.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slot {
    pub face: u32,
    pub index: u32,
    /// With effects and letter spacing, before scaling.
    pub advance: i32,
    pub stamp: Stamp,
    pub role: Role,
    pub missing: bool,
}

type Table = [Slot; 256];

/// Fonts that share a baseline. The last face holds the stand-ins.
#[derive(Clone, Debug)]
pub(super) struct Chain<'f> {
    pub faces: Vec<Face<'f>>,
    pub atlas: Option<Atlas>,
    /// The rows of a line above the baseline, before scaling.
    pub ascent: i32,
    /// The rows of a line, before scaling.
    pub height: i32,
    letter_spacing: i32,
    tab_width: i64,
    fallback: Slot,
    missing_space: Slot,
    /// The first 256 characters and codes are looked up once, ahead of drawing.
    chars: Box<Table>,
    codes: Box<Table>,
}

impl<'f> Chain<'f> {
    pub fn new(fonts: &[&'f Font], style: &TextStyle) -> Result<Self, RasterError> {
        let (faces, ascent, height, budget) = line_up(fonts, style)?;
        let mut chain = Self {
            atlas: Atlas::new(&faces, height, style, budget),
            faces,
            ascent,
            height,
            letter_spacing: style.letter_spacing.into(),
            tab_width: 0,
            fallback: Slot::default(),
            missing_space: Slot::default(),
            chars: Box::new([Slot::default(); _]),
            codes: Box::new([Slot::default(); _]),
        };
        let blank = chain.stand_in(StandIn::Blank);
        chain.tab_width = i64::from(style.tab_size) * i64::from(blank.advance.max(1));
        chain.fallback = Slot { missing: true, ..chain.choose_fallback(style.fallback)? };
        chain.missing_space =
            if style.fallback == Fallback::Skip { chain.fallback } else { Slot { missing: true, ..blank } };
        for byte in 0..=u8::MAX {
            chain.chars[usize::from(byte)] = chain.search(Symbol::Char(byte.into()));
            chain.codes[usize::from(byte)] = chain.search(Symbol::Code(byte.into()));
        }
        Ok(chain)
    }

    /// The caller's fonts.
    pub fn fonts(&self) -> impl Iterator<Item = &Font> {
        self.faces[..self.faces.len() - 1].iter().map(|face| &*face.font)
    }

    /// The slot of a symbol from `text`.
    #[inline(always)]
    pub fn slot(&self, symbol: Symbol, text: Text<'_>) -> Slot {
        let known = match symbol {
            Symbol::Char('\t' | '\n' | '\r') if matches!(text, Text::Literal(_)) => {
                return self.find(symbol).unwrap_or(self.fallback);
            }
            Symbol::Char(character) => self.chars.get(character as usize),
            Symbol::Code(code) => self.codes.get(code.0 as usize),
            _ => None,
        };
        known.copied().unwrap_or_else(|| self.search(symbol))
    }

    /// Where the pen stands after `slot`.
    #[inline(always)]
    pub fn step(&self, pen: i64, slot: &Slot) -> i64 {
        if slot.role == Role::Tab { self.next_tab_stop(pen) } else { pen + i64::from(slot.advance) }
    }

    /// Visits each symbol of one line with its pen position, and returns the last position.
    #[inline(always)]
    pub fn walk(&self, mut line: Text<'_>, mut visit: impl FnMut(&Slot, i64)) -> i64 {
        let mut pen = 0;
        loop {
            // Printable ASCII needs no decoding, no search and no test for a tab, so it has a loop of its own.
            let (bytes, table) = match line {
                Text::Unicode(text) | Text::Literal(text) => (text.as_bytes(), &*self.chars),
                Text::Bytes(bytes, CodeMethod::EightBit) => (bytes, &*self.codes),
                _ => (&[][..], &*self.codes),
            };
            let mut done = 0;
            while let Some(&byte @ 0x20..0x80) = bytes.get(done) {
                let slot = &table[usize::from(byte)];
                visit(slot, pen);
                pen += i64::from(slot.advance);
                done += 1;
            }
            line = line.after(done);
            let Some(symbol) = line.pop() else { return pen };
            let slot = self.slot(symbol, line);
            visit(&slot, pen);
            pen = self.step(pen, &slot);
        }
    }

    pub fn width(&self, line: Text<'_>) -> i64 {
        self.walk(line, |_, _| {})
    }

    /// The smallest area that holds a line's ink.
    pub fn ink_area(&self, line: &Line<'_>) -> Option<Area> {
        let mut glyphs = None;
        let width = self.walk(line.text, |slot, pen| {
            let face = &self.faces[slot.face as usize];
            if let Some(ink) = face.glyph(slot.index as usize).ink_bounds() {
                let ink = Area::of(ink, line.x + pen, line.y + i64::from(face.top));
                glyphs = Some(ink.hull(glyphs.unwrap_or(ink)));
            }
        });
        glyphs.into_iter().chain(self.underline(line, width).map(|(area, _)| area)).reduce(Area::hull)
    }

    /// The underline of a line that advances by `width`, and where it lies. The first font decides.
    pub fn underline(&self, line: &Line<'_>, width: i64) -> Option<(Area, Underline)> {
        let first = &self.faces[0];
        let underline = first.styler.underline(self.ascent - first.top, width)?;
        let (x, y) = (line.x + underline.left, line.y + i64::from(first.top) + underline.top);
        Some((Area::new(x, y, underline.length, underline.rows.into()), underline))
    }

    #[cold]
    fn next_tab_stop(&self, pen: i64) -> i64 {
        pen.checked_div_euclid(self.tab_width).map_or(pen, |stop| (stop + 1) * self.tab_width)
    }

    #[cold]
    fn search(&self, symbol: Symbol) -> Slot {
        let found = if matches!(symbol, Symbol::Char('\t' | '\n' | '\r')) { None } else { self.find(symbol) };
        match (found, symbol_number(symbol)) {
            (found, Some(b' ')) => Slot { role: Role::Space, ..found.unwrap_or(self.missing_space) },
            (Some(slot), _) => slot,
            (None, Some(b'\t')) => Slot { role: Role::Tab, ..self.stand_in(StandIn::Nothing) },
            (None, Some(b'\n')) => Slot { role: Role::Newline, ..self.stand_in(StandIn::Nothing) },
            (None, Some(b'\r')) => self.stand_in(StandIn::Nothing),
            (None, _) => self.fallback,
        }
    }

    fn find(&self, symbol: Symbol) -> Option<Slot> {
        let mut fonts = self.fonts().enumerate();
        let (face, index) = match symbol {
            Symbol::Char(character) => fonts.find_map(|(face, font)| Some((face, font.index_of_char(character)?)))?,
            Symbol::Code(code) => {
                let (face, font) =
                    fonts.find(|(_, font)| font.code_range().is_some_and(|range| range.contains(&code)))?;
                (face, font.index_of_code(code)?)
            }
            Symbol::Glyph(index) if index < self.faces[0].font.glyphs().len() => (0, index),
            Symbol::Glyph(_) | Symbol::HalfCode(_) => return None,
        };
        Some(self.slot_of(face, index))
    }

    fn choose_fallback(&self, fallback: Fallback) -> Result<Slot, RasterError> {
        let find = |character| self.find(Symbol::Char(character));
        Ok(match fallback {
            Fallback::Replacement => {
                let first = &self.faces[0].font;
                let own = first.info().default_code.and_then(|code| first.index_of_code(code));
                let own = own.map(|index| self.slot_of(0, index));
                own.or(find(char::REPLACEMENT_CHARACTER)).or(find('?')).unwrap_or(self.stand_in(StandIn::Box))
            }
            Fallback::Char(character) => find(character).ok_or(RasterError::NoFallback { character })?,
            Fallback::Box => self.stand_in(StandIn::Box),
            Fallback::Blank => self.stand_in(StandIn::Blank),
            Fallback::Skip => self.stand_in(StandIn::Nothing),
        })
    }

    fn stand_in(&self, which: StandIn) -> Slot {
        self.slot_of(self.faces.len() - 1, which as usize)
    }

    fn slot_of(&self, face: usize, index: usize) -> Slot {
        let Face { font, styler, .. } = &self.faces[face];
        let advance = styler.advance(&font.glyphs()[index]);
        Slot {
            face: face as u32,
            index: index as u32,
            advance: if advance == 0 { 0 } else { advance + self.letter_spacing },
            stamp: self.atlas.as_ref().map(|atlas| atlas.stamp(face, index)).unwrap_or_default(),
            role: Role::Glyph,
            missing: false,
        }
    }
}

/// The symbol's number, if it may be a control code or a space.
fn symbol_number(symbol: Symbol) -> Option<u8> {
    match symbol {
        Symbol::Char(character) => character.try_into().ok(),
        Symbol::Code(Code(code)) => code.try_into().ok(),
        Symbol::HalfCode(_) | Symbol::Glyph(_) => None,
    }
}

/// The faces on one baseline, the ascent and height of a line, and what is left of the cache.
fn line_up<'f>(fonts: &[&'f Font], style: &TextStyle) -> Result<(Vec<Face<'f>>, i32, i32, usize), RasterError> {
    let first = fonts.first().ok_or(RasterError::NoFont)?;
    // A font with no baseline stands on the bottom of the line.
    let descent = fonts.iter().filter_map(|font| Some(font.height() as i32 - font.ascent()?)).max().unwrap_or(0);
    let ascent_of = |font: &Font| font.ascent().unwrap_or(font.height() as i32 - descent);
    let ascent = fonts.iter().map(|font| ascent_of(font)).max().unwrap_or(0);

    let space = fonts.iter().find_map(|font| font.glyph_for_char(' ').or(font.glyph_for_code(Code(32))));
    let extras = (Cow::Owned(stand_ins(first, ascent_of(first), space.map(Glyph::advance))), ascent_of(first));
    // Glyphs with effects may take half the cache, which leaves room for their tiles.
    let mut budget = style.cache_bytes / 2;
    let links = fonts.iter().map(|&font| (Cow::Borrowed(font), ascent_of(font))).chain([extras]);
    let faces = links.map(|(font, own)| Face::new(font, ascent - own, style.effects, &mut budget));
    Ok((faces.collect::<Result<_, _>>()?, ascent, ascent + descent, budget + style.cache_bytes / 2))
}
