//! The model through which formats convert and text is drawn.

mod builder;
mod glyph;
mod guideline;
mod info;
mod metadata;
mod transparency;

pub use builder::{FontBuilder, FontError};
pub use glyph::{Code, Glyph};
pub use guideline::Guideline;
pub use info::{EffectParams, EncodingLabel, FontInfo, FontStyle, PixelKind};
pub use metadata::{MetaKey, MetaValue, Metadata};

use crate::bits::{Depth, Rect};
use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// A bitmap font, whatever format it came from.
///
/// ```
/// use byteloom::raster::{Bitmap, Code, Depth, EncodingLabel, Font, FontInfo, Glyph};
///
/// let bar = Glyph::new(Bitmap::from_fn(1, 8, Depth::ONE, |_, _| 1)?).with_code(Code(124)).with_advance(2);
/// let mut font = Font::new(FontInfo::new("Bar", 8), [bar])?;
/// font.map_codes(EncodingLabel::assumed("latin-1"), |code| char::from_u32(code.0));
/// assert_eq!(font.glyph_for_char('|').map(Glyph::advance), Some(2));
/// # Ok::<(), byteloom::raster::FontError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Font {
    info: FontInfo,
    glyphs: Vec<Glyph>,
    /// How many glyphs, from the first, have a code.
    coded: usize,
    /// Each character once, in order, with the index of its glyph.
    chars: Vec<(char, usize)>,
    bytes: usize,
}

impl Font {
    /// The greatest magnitude of any height, width, offset or advance, in pixels.
    pub const MAX_METRIC: u32 = 65_535;
    /// The limit on [`glyph_bytes`](Self::glyph_bytes), unless a [`FontBuilder`] sets another: 64 MiB.
    pub const DEFAULT_MAX_BYTES: usize = 64 << 20;

    /// Passes `glyphs` through a [`FontBuilder`].
    ///
    /// # Errors
    /// As for [`FontBuilder::new`] and [`FontBuilder::push`].
    pub fn new(info: FontInfo, glyphs: impl IntoIterator<Item = Glyph>) -> Result<Self, FontError> {
        let mut builder = FontBuilder::new(info)?;
        glyphs.into_iter().try_for_each(|glyph| builder.push(glyph))?;
        Ok(builder.build())
    }

    fn from_sorted(info: FontInfo, glyphs: Vec<Glyph>, bytes: usize) -> Self {
        let coded = glyphs.partition_point(|glyph| glyph.code.is_some());
        Self { chars: index_chars(&glyphs), info, glyphs, coded, bytes }
    }

    /// Takes the font apart, so that it can be changed and built again.
    pub fn into_parts(self) -> (FontInfo, Vec<Glyph>) {
        (self.info, self.glyphs)
    }

    /// All that describes the font, apart from its glyphs.
    pub fn info(&self) -> &FontInfo {
        &self.info
    }

    /// Short for [`FontInfo::name`].
    pub fn name(&self) -> &str {
        &self.info.name
    }

    /// Short for [`FontInfo::height`].
    pub fn height(&self) -> u32 {
        self.info.height
    }

    /// Short for [`FontInfo::ascent`].
    pub fn ascent(&self) -> Option<i32> {
        self.info.ascent
    }

    /// The depth of every glyph's bitmap.
    pub fn depth(&self) -> Depth {
        self.info.pixels.depth()
    }

    /// The font's own effect parameters, or else [ones that suit its size](EffectParams::for_cell).
    pub fn effect_params(&self) -> EffectParams {
        self.info.effect_params.unwrap_or_else(|| EffectParams::for_cell(self.info.height, self.info.ascent))
    }

    /// The glyphs in code order, then those without a code.
    pub fn glyphs(&self) -> &[Glyph] {
        &self.glyphs
    }

    /// The glyph with this code.
    pub fn glyph_for_code(&self, code: Code) -> Option<&Glyph> {
        self.index_of_code(code).map(|index| &self.glyphs[index])
    }

    /// The first glyph that draws this character.
    pub fn glyph_for_char(&self, character: char) -> Option<&Glyph> {
        self.index_of_char(character).map(|index| &self.glyphs[index])
    }

    /// The glyph of [`FontInfo::default_code`].
    pub fn default_glyph(&self) -> Option<&Glyph> {
        self.glyph_for_code(self.info.default_code?)
    }

    /// The stated [`FontInfo::code_range`], or else the lowest to the highest code that has a glyph.
    pub fn code_range(&self) -> Option<RangeInclusive<Code>> {
        let coded = &self.glyphs[..self.coded];
        self.info.code_range.clone().or_else(|| Some(coded.first()?.code?..=coded.last()?.code?))
    }

    /// The smallest rectangle that holds the ink of every glyph, in cell coordinates, or `None` if there is none.
    pub fn ink_bounds(&self) -> Option<Rect> {
        self.glyphs.iter().filter_map(Glyph::ink_bounds).reduce(Rect::union)
    }

    /// The memory that the glyphs were counted as taking when the font was built.
    pub fn glyph_bytes(&self) -> usize {
        self.bytes
    }

    /// Gives each glyph that has a code the character `to_char` names for it, in place of any it had, and records
    /// which character set that was.
    pub fn map_codes(&mut self, encoding: EncodingLabel, to_char: impl FnMut(Code) -> Option<char>) {
        self.map_codes_to_several(encoding, to_char);
    }

    /// Like [`map_codes`](Self::map_codes), for a character set in which one code can stand for several characters.
    pub fn map_codes_to_several<I>(&mut self, encoding: EncodingLabel, mut to_chars: impl FnMut(Code) -> I)
    where
        I: IntoIterator<Item = char>,
    {
        for glyph in &mut self.glyphs[..self.coded] {
            glyph.set_chars(glyph.code.into_iter().flat_map(&mut to_chars));
        }
        self.chars = index_chars(&self.glyphs);
        self.info.encoding = Some(encoding);
    }

    pub(super) fn index_of_code(&self, code: Code) -> Option<usize> {
        self.glyphs[..self.coded].binary_search_by_key(&Some(code), Glyph::code).ok()
    }

    pub(super) fn index_of_char(&self, character: char) -> Option<usize> {
        let found = self.chars.binary_search_by_key(&character, |&(character, _)| character).ok()?;
        Some(self.chars[found].1)
    }
}

fn index_chars(glyphs: &[Glyph]) -> Vec<(char, usize)> {
    let mut chars = Vec::with_capacity(glyphs.len());
    for (index, glyph) in glyphs.iter().enumerate() {
        chars.extend(glyph.chars().iter().map(|&character| (character, index)));
    }
    chars.sort_unstable();
    chars.dedup_by_key(|&mut (character, _)| character);
    chars
}
