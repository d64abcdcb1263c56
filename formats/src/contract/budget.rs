//! The limit on what a file may unpack to.

use core::cell::Cell;

use byteloom::Limits;
use byteloom::raster::{Depth, Font, FontBuilder, FontInfo, Glyph};

use crate::Error;

/// A glyph's place in a list that grows by doubling and is then sorted and indexed.
const GLYPH_OVERHEAD: usize = 3 * size_of::<Glyph>();
/// A font's record, its name and its first few glyphs' places.
const FONT_OVERHEAD: usize = 2 * size_of::<Font>() + 1024;

/// The memory that the fonts of one file may take.
///
/// A few bytes can claim a huge blank glyph, and many glyphs can share one image, so the size of a file's fonts is
/// not bounded by its own. Call [`check_bitmap`](Self::check_bitmap) before making a bitmap whose size the file
/// dictates, and let [`font`](Self::font) pull the glyphs one at a time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Budget {
    limit: usize,
    used: Cell<usize>,
}

impl Budget {
    /// A budget of so many bytes.
    pub const fn new(limit: usize) -> Self {
        Self { limit, used: Cell::new(0) }
    }

    /// The memory that `limits` allow for an input of this size.
    pub fn for_input(size: usize, limits: &Limits) -> Self {
        Self::new(limits.memory.for_input(size))
    }

    /// The bytes allowed.
    pub const fn limit(&self) -> usize {
        self.limit
    }

    /// The bytes spent.
    pub fn used(&self) -> usize {
        self.used.get()
    }

    /// Spends `bytes`, for memory other than the glyphs: an unpacked strike, say.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if less is left.
    pub fn charge(&self, bytes: usize) -> Result<(), Error> {
        self.check(bytes as u64)?;
        self.used.set(self.used() + bytes);
        Ok(())
    }

    /// Makes sure that there is room for a bitmap. It spends nothing: [`font`](Self::font) does that.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if there is not.
    pub fn check_bitmap(&self, width: u32, height: u32, depth: Depth) -> Result<(), Error> {
        let row = (u64::from(width) * u64::from(depth.bits().next_power_of_two())).div_ceil(8);
        self.check(row.saturating_mul(height.into()))
    }

    /// Builds a font, paying for each glyph before it asks for the next.
    ///
    /// # Errors
    /// The first among the glyphs; [`Error::TooLarge`]; [`Error::Invalid`] for what [`FontBuilder`] refuses.
    pub fn font(&self, info: FontInfo, glyphs: impl IntoIterator<Item = Result<Glyph, Error>>) -> Result<Font, Error> {
        self.charge(FONT_OVERHEAD + info.name.len())?;
        let mut builder = FontBuilder::new(info)?.with_max_bytes(usize::MAX);
        for glyph in glyphs {
            let glyph = glyph?;
            // A character is stored once in its glyph and once, with a position, in the font's index.
            self.charge(GLYPH_OVERHEAD + glyph.bitmap().as_bytes().len() + glyph.chars().len() * 40)?;
            builder.push(glyph)?;
        }
        Ok(builder.build())
    }

    fn check(&self, bytes: u64) -> Result<(), Error> {
        if bytes > (self.limit - self.used()) as u64 { Err(Error::TooLarge { limit: self.limit }) } else { Ok(()) }
    }
}

/// A budget of [`Font::DEFAULT_MAX_BYTES`], for a value that came from no input.
impl Default for Budget {
    fn default() -> Self {
        Self::new(Font::DEFAULT_MAX_BYTES)
    }
}
