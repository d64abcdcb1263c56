use super::effects::Styler;
use super::{Bitmap, Depth, Effects, Font, FontInfo, Glyph, RasterError, Rasterizer, Rect};
use alloc::{borrow::Cow, vec::Vec};

/// A font as one link of a chain: placed on the common baseline, with effects applied.
#[derive(Clone, Debug)]
pub(super) struct Face<'f> {
    pub font: Cow<'f, Font>,
    pub styler: Styler,
    /// Rows from the top of a line down to the font's cell.
    pub top: i32,
    /// The first glyphs with their effects, as many as the cache holds.
    styled: Vec<Glyph>,
}

impl<'f> Face<'f> {
    /// Takes what it caches out of `budget`.
    pub fn new(font: Cow<'f, Font>, top: i32, effects: Effects, budget: &mut usize) -> Result<Self, RasterError> {
        let font = font.opaque_part().map_or(font, Cow::Owned);
        let (styler, mut styled) = (Styler::new(&font, effects), Vec::new());
        for (index, glyph) in font.glyphs().iter().enumerate().take_while(|_| styler.reshapes()) {
            let frame = styler.frame(glyph);
            let too_large = RasterError::GlyphTooLarge { code: glyph.code(), width: frame.width, height: frame.height };
            if u64::from(frame.width) * u64::from(frame.height) > Rasterizer::MAX_EFFECT_PIXELS {
                return Err(too_large);
            }
            let bytes =
                size_of::<Glyph>() + (frame.width as usize * font.depth().slot()).div_ceil(8) * frame.height as usize;
            if styled.len() == index && bytes <= *budget {
                *budget -= bytes;
                styled.push(styler.apply(glyph).map_err(|_| too_large)?);
            }
        }
        Ok(Self { font, styler, top, styled })
    }

    /// The first glyphs as they are drawn: all that take no work to get.
    pub fn ready_glyphs(&self) -> &[Glyph] {
        if self.styler.reshapes() { &self.styled } else { self.font.glyphs() }
    }

    /// The rectangle of the bitmap of [`glyph`](Self::glyph), in cell coordinates.
    pub fn frame(&self, index: usize) -> Rect {
        match self.ready_glyphs().get(index) {
            Some(glyph) => glyph.bitmap().bounds().translated(glyph.left(), glyph.top()),
            None => self.styler.frame(&self.font.glyphs()[index]),
        }
    }

    /// A glyph as it is drawn.
    pub fn glyph(&self, index: usize) -> Cow<'_, Glyph> {
        let style = || self.styler.apply(&self.font.glyphs()[index]).expect("every glyph's size was checked");
        self.ready_glyphs().get(index).map_or_else(|| Cow::Owned(style()), Cow::Borrowed)
    }
}

/// The glyphs that the rasteriser supplies itself, by their position in [`stand_ins`].
#[derive(Clone, Copy)]
pub(super) enum StandIn {
    Nothing,
    Blank,
    Box,
}

/// A font of [`StandIn`]s to go with `model`, which has `ascent` rows above the baseline.
pub(super) fn stand_ins(model: &Font, ascent: i32, space: Option<i32>) -> Font {
    /// Keeps the box small, whatever height a font claims.
    const MAX_SIDE: i32 = 128;
    let mut info = FontInfo::new("", model.height());
    (info.style, info.effect_params) = (model.info().style, Some(model.effect_params()));
    let space = space.filter(|&space| space > 0).unwrap_or((model.height() as i32 / 2).max(1));
    let bottom = ascent.clamp(0, model.height() as i32);
    let height = (bottom * 3 / 4).clamp(3, MAX_SIDE);
    let width = (space - 1).max(height / 2).clamp(3, MAX_SIDE);
    let edge = |x, y| u16::from(x == 0 || y == 0 || x + 1 == width as u32 || y + 1 == height as u32);
    let outline = Bitmap::from_fn(width as u32, height as u32, Depth::ONE, edge).unwrap_or_default();
    let glyphs = [
        Glyph::new(Bitmap::default()),
        Glyph::new(Bitmap::default()).with_advance(space),
        Glyph::new(outline).with_top((bottom - height).max(0)).with_advance(space.max(width + 1)),
    ];
    Font::new(info, glyphs).expect("each size is small or comes from a valid font")
}
