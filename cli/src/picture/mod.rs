//! Where a picture goes and in which colours: the flags that `render` and `chart` share.

mod color;
mod encode;
mod terminal;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use byteloom::raster::{
    Bitmap, Color, Depth, Font, MetaKey, Paint, Picture, PixelKind, RasterError, Rasterizer, Text, TextStyle,
};
use clap::{Args, ValueEnum, value_parser};

use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::input::{extension, is_standard};
use crate::output;
use terminal::Blocks;

#[derive(Args)]
#[command(next_help_heading = "Picture")]
pub struct PictureArgs {
    /// Write a .png or .pbm file instead of drawing on the terminal; - is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The kind of file, if its extension does not say; standard output gets PBM by default
    #[arg(long, value_name = "KIND", requires = "output", ignore_case = true)]
    to: Option<Kind>,
    /// Make each pixel a square of this side
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..=TextStyle::MAX_SCALE.into()))]
    pub scale: u32,
    /// Add this many pixels of paper on each side
    #[arg(long, value_name = "PIXELS", default_value_t = 0)]
    margin: u16,
    /// The colour of the text: RGB, RRGGBB or RRGGBBAA in hexadecimal, or a name such as red
    #[arg(long, visible_alias = "fg", value_name = "COLOUR", value_parser = color::parse)]
    ink: Option<Color>,
    /// The colour behind the text, or transparent
    #[arg(long, visible_alias = "bg", value_name = "COLOUR", value_parser = color::parse)]
    paper: Option<Color>,
    /// The colours of a colour font's pixel values, from value 0, which is the paper
    #[arg(long, value_name = "COLOUR,...", value_delimiter = ',', value_parser = color::parse)]
    palette: Vec<Color>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    Png,
    Pbm,
}

/// Where a picture goes.
#[derive(Clone, Copy)]
pub struct Destination<'a> {
    args: &'a PictureArgs,
    /// `None` for the terminal.
    file: Option<(&'a Path, Kind)>,
}

impl PictureArgs {
    pub fn destination(&self) -> Result<Destination<'_>> {
        let Some(path) = &self.output else { return Ok(Destination { args: self, file: None }) };
        let named = extension(path).and_then(|found| Kind::from_str(found, true).ok());
        let kind = self.to.or(named).or(is_standard(path).then_some(Kind::Pbm)).ok_or_else(|| {
            Failure::usage(format_args!("{}: end the name in .png or .pbm, or give --to", path.display()))
        })?;
        Ok(Destination { args: self, file: Some((path, kind)) })
    }
}

impl Destination<'_> {
    /// The pixels that fit across the terminal, if that is where the picture goes.
    pub fn room(self) -> Option<u32> {
        let on_terminal = self.file.is_none() && io::stdout().is_terminal();
        let (columns, _) = on_terminal.then(terminal_size::terminal_size)??;
        Some(u32::from(columns.0).saturating_sub(2 * u32::from(self.args.margin)))
    }

    /// Draws `text` with a rasteriser of `fonts`, and sends it.
    pub fn draw(self, rasterizer: &Rasterizer<'_>, fonts: &[Font], text: Text<'_>, console: &Console) -> Result {
        let args = self.args;
        let many_colors = fonts.iter().any(|font| font.info().pixels != PixelKind::Mono);
        let chosen_paper = args.paper.or(args.palette.first().copied());
        let chosen_ink = args.ink.or(args.palette.get(1).copied().filter(|_| !many_colors));
        // One-bit text sits on the terminal's own background, but a font's colours need a known one.
        let has_own_colors = fonts.iter().any(|font| font.info().pixels == PixelKind::Rgb555);
        let paper = match chosen_paper {
            None if has_own_colors => {
                let bare = rasterizer.render(text, &Paint::new(Color::TRANSPARENT)).map_err(|error| failure(&error))?;
                Some(color::paper_for(&bare))
            }
            _ => chosen_paper.or((self.file.is_some() || many_colors).then_some(Color::WHITE)),
        };
        let paper = paper.filter(|&paper| paper != Color::TRANSPARENT);
        let ink = chosen_ink.unwrap_or_else(|| color::against(paper.unwrap_or(Color::WHITE)));
        let paint = Paint::new(ink).with_palette(&args.palette);
        let picture = rasterizer.render(text, &paper.map_or(paint, |paper| paint.with_paper(paper)));
        let mut sheet = Sheet::new(picture.map_err(|error| failure(&error))?, args.margin.into())?;
        sheet.densities = fonts.first().and_then(unequal_densities);
        let Some((path, kind)) = self.file else {
            let color = (chosen_ink.is_some() || paper.is_some()) && console.colors(&io::stdout());
            return output::print(Blocks { sheet: &sheet, color });
        };
        if sheet.ink.width() == 0 || sheet.ink.height() == 0 {
            return Err(Failure::job(path.display(), "not written, because there is nothing to draw"));
        }
        let bytes = match kind {
            Kind::Pbm => Ok(encode::pbm(&sheet)),
            Kind::Png if many_colors => encode::true_color_png(&sheet),
            Kind::Png => encode::two_color_png(&sheet, [paper.unwrap_or(Color::TRANSPARENT), ink]),
        };
        output::write_bytes(path, &bytes.map_err(|error| Failure::job(path.display(), error))?)
    }
}

/// An error of the rasteriser, with the flag that helps.
pub fn failure(error: &RasterError) -> Failure {
    Failure::Job(match error {
        RasterError::PictureTooLarge { .. } => format!("{error} (--scale and --width set its size)"),
        RasterError::NoFallback { .. } => format!("{error} (--missing names it)"),
        _ => error.to_string(),
    })
}

/// A picture with its margin.
struct Sheet {
    picture: Picture,
    margin: u32,
    ink: Bitmap,
    /// The dots to an inch across and down, if a pixel is not square.
    densities: Option<[u32; 2]>,
}

fn unequal_densities(font: &Font) -> Option<[u32; 2]> {
    let density = |key| font.info().metadata.integer::<u16>(&key).filter(|&dots| dots > 0).map(u32::from);
    Some([density(MetaKey::DPI_X)?, density(MetaKey::DPI_Y)?]).filter(|[across, down]| across != down)
}

impl Sheet {
    fn new(picture: Picture, margin: u32) -> Result<Self> {
        let (width, height) = (picture.width() + 2 * margin, picture.height() + 2 * margin);
        if u64::from(width) * u64::from(height) > Picture::MAX_PIXELS {
            return Err(Failure::job(
                "--margin",
                format_args!("the picture would pass {} pixels", Picture::MAX_PIXELS),
            ));
        }
        let paste = |mut ink: Bitmap| ink.paste(picture.ink(), margin as i32, margin as i32).map(|()| ink);
        let ink = Bitmap::new(width, height, Depth::ONE).and_then(paste);
        Ok(Self { ink: ink.map_err(|error| Failure::job("--margin", error))?, picture, margin, densities: None })
    }

    fn color(&self, x: u32, y: u32) -> Color {
        // Left of the picture and above it the position wraps to far outside, where there is paper too.
        self.picture.color(x.wrapping_sub(self.margin), y.wrapping_sub(self.margin))
    }
}
