use std::path::PathBuf;

use byteloom::raster::{Bitmap, Font, FontError, FontInfo, Glyph, Rasterizer, Text, TextStyle};
use clap::{Args, value_parser};

use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::input::{Name, ReadArgs};
use crate::picture::{self, PictureArgs};

#[derive(Args)]
pub struct Chart {
    /// A font file, or - for standard input
    file: PathBuf,
    /// The glyphs in a row; by default 16, more for a large font, fewer on a narrow terminal
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    columns: Option<u32>,
    #[command(flatten)]
    picture: PictureArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl Chart {
    pub fn run(self, console: &Console) -> Result {
        let (destination, name) = (self.picture.destination()?, Name(&self.file));
        let font = self.read.one(&self.file, self.read.document(&self.file, console)?, console)?;
        let room = destination.room().filter(|_| self.columns.is_none()).map(|room| room / self.picture.scale);
        let chart = byteloom_formats::Chart::new().columns(self.columns).max_width(room);
        let grid = chart.draw(&font).map_err(|error| Failure::font(name, &error))?;
        let size = format!("{} by {} pixels", grid.width(), grid.height());
        let fonts = [as_one_glyph(grid, &font).map_err(|_| {
            Failure::job(name, format_args!("a chart of {size} is too large (--columns sets its shape)"))
        })?];
        let mut style = TextStyle::default();
        style.scale = self.picture.scale;
        let rasterizer = Rasterizer::new(&fonts, &style).map_err(|error| picture::failure(&error))?;
        destination.draw(&rasterizer, &fonts, Text::Glyphs(&[0]), console)
    }
}

/// Lets the rasteriser scale and colour the grid just as it would the font.
fn as_one_glyph(grid: Bitmap, font: &Font) -> std::result::Result<Font, FontError> {
    let mut info = FontInfo::new("", grid.height());
    (info.pixels, info.metadata) = (font.info().pixels, font.info().metadata.clone());
    info.has_transparency_bit = font.info().has_transparency_bit;
    Font::new(info, [Glyph::new(grid)])
}
