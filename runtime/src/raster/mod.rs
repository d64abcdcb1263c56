//! The common font model, and a rasteriser that draws text with it.
//!
//! A [`Rasterizer`] joins one or more [`Font`]s with a [`TextStyle`]. It measures [`Text`], draws it into the caller's
//! [`Canvas`] with a [`Paint`], or renders it to a new [`Picture`].
//!
//! ```
//! use byteloom::raster::{Bitmap, Canvas, Depth, Font, FontInfo, Glyph, Paint, Point, Rasterizer, TextStyle};
//!
//! let bar = Glyph::new(Bitmap::from_fn(1, 2, Depth::ONE, |_, _| 1)?).with_chars(['|']).with_advance(2);
//! let font = Font::new(FontInfo::new("Bar", 2), [bar])?;
//! let rasterizer = Rasterizer::new([&font], &TextStyle::default())?;
//!
//! let mut pixels = [0u8; 10];
//! rasterizer.draw(&mut Canvas::new(&mut pixels, 5, 2, 5)?, "||", Point::new(1, 0), &Paint::new(7u8));
//! assert_eq!(pixels, [0, 7, 0, 7, 0, 0, 7, 0, 7, 0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod atlas;
mod canvas;
mod chain;
mod color;
mod effects;
mod error;
mod expand;
mod face;
mod font;
#[cfg(feature = "embedded-graphics")]
mod graphics;
mod layout;
mod paint;
mod painter;
mod picture;
mod pixel;
mod rasterizer;
mod strip;
mod style;
#[cfg(test)]
mod tests;
mod text;

#[doc(no_inline)]
pub use crate::bits::{Bitmap, Depth, Rect};
pub use canvas::{Canvas, Point};
pub use color::Color;
pub use error::RasterError;
pub use font::{
    Code, EffectParams, EncodingLabel, Font, FontBuilder, FontError, FontInfo, FontStyle, Glyph, Guideline, MetaKey,
    MetaValue, Metadata, PixelKind,
};
#[cfg(feature = "embedded-graphics")]
pub use graphics::GraphicsStyle;
pub use layout::TextMetrics;
pub use paint::Paint;
pub use picture::Picture;
pub use pixel::Pixel;
pub use rasterizer::Rasterizer;
pub use style::{Align, Effects, Fallback, TextStyle};
pub use text::{CodeMethod, Symbol, Text};
