use std::path::{Path, PathBuf};

use byteloom::raster::{Align, CodeMethod, Effects, Fallback, Font, Rasterizer, Symbol, Text, TextStyle};
use byteloom_formats::{Note, Registry, builtin_font, trim_absurd_line};
use clap::{Args, ValueEnum, value_parser};

use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::input::{self, Name, ReadArgs, is_standard, list};
use crate::notes::{assumption, with_advice};
use crate::picture::{self, PictureArgs};

/// How many missing characters a warning names.
const NAMED_SYMBOLS: usize = 16;

#[derive(Args)]
pub struct Render {
    /// The text to draw
    #[arg(required_unless_present = "text_file", conflicts_with = "text_file")]
    text: Option<String>,
    /// Take the text from a file in UTF-8, UTF-16 or UTF-32, or - for standard input
    #[arg(long, value_name = "FILE")]
    text_file: Option<PathBuf>,
    /// A font file, instead of the built-in font; several make a fallback chain
    #[arg(short, long = "font", value_name = "FILE")]
    fonts: Vec<PathBuf>,
    /// Take the text as bytes that spell the font's own codes; in TEXT, \xHH is any byte
    #[arg(long, value_name = "METHOD")]
    codes: Option<Method>,
    #[command(flatten)]
    style: StyleArgs,
    #[command(flatten)]
    picture: PictureArgs,
    #[command(flatten)]
    read: ReadArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Style")]
struct StyleArgs {
    /// Thicken the strokes
    #[arg(long)]
    bold: bool,
    /// Grey the text with a pattern
    #[arg(long)]
    light: bool,
    /// Slant the glyphs
    #[arg(long)]
    italic: bool,
    /// Draw a line under the text
    #[arg(long)]
    underline: bool,
    /// Draw hollow glyphs
    #[arg(long)]
    outline: bool,
    /// Wrap lines at this width, after scaling; a terminal's own width is the default there
    #[arg(long, value_name = "PIXELS", value_parser = value_parser!(u32).range(1..))]
    width: Option<u32>,
    /// Where lines stand
    #[arg(long, value_name = "SIDE", default_value = "left")]
    align: Side,
    /// Add this to every advance
    #[arg(long, value_name = "PIXELS", default_value_t = 0, allow_negative_numbers = true)]
    letter_spacing: i16,
    /// Add this to the distance between lines
    #[arg(long, value_name = "PIXELS", default_value_t = 0, allow_negative_numbers = true)]
    line_spacing: i16,
    /// The spaces between tab stops
    #[arg(long, value_name = "N", default_value_t = 8)]
    tab_size: u8,
    /// What stands for a missing glyph: replacement, box, blank, skip, or one character
    #[arg(long, value_name = "WHAT", default_value = "replacement", value_parser = parse_fallback)]
    missing: Fallback,
}

#[derive(Clone, Copy, ValueEnum)]
enum Side {
    Left,
    #[value(alias = "centre")]
    Center,
    Right,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    #[value(name = "8", alias = "8-bit")]
    Eight,
    #[value(name = "7/15", aliases = ["7/15-bit", "15"])]
    SevenFifteen,
    #[value(name = "16", alias = "16-bit")]
    Sixteen,
}

enum Content {
    Unicode(String),
    Bytes(Vec<u8>, CodeMethod),
}

impl Render {
    pub fn run(self, console: &Console) -> Result {
        if self.fonts.iter().chain(&self.text_file).filter(|path| is_standard(path)).count() > 1 {
            return Err(Failure::usage("standard input can be read only once"));
        }
        let destination = self.picture.destination()?;
        let content = self.content()?;
        let text = match &content {
            Content::Unicode(text) => Text::Unicode(text),
            Content::Bytes(bytes, method) => Text::Bytes(bytes, *method),
        };
        let fonts = self.fonts(console)?;
        let mut style = self.style.to_style();
        style.scale = self.picture.scale;
        style.wrap_width = self.style.width.or(destination.room());
        let rasterizer = Rasterizer::new(&fonts, &style).map_err(|error| picture::failure(&error))?;
        destination.draw(&rasterizer, &fonts, text, console)?;
        if let Content::Unicode(text) = &content {
            self.tell_assumptions(text, &fonts, console);
        }
        self.warn_of(&rasterizer.missing(text), &fonts, console);
        if let Some(name) = self.text.as_deref().filter(|text| self.fonts.is_empty() && names_font(Path::new(text))) {
            let advice =
                format!("`byteloom render TEXT --font {name}` draws with it, and `byteloom chart {name}` shows it");
            console.warning(name, format_args!("drew this file's name as text ({advice})"));
        }
        Ok(())
    }

    /// Says what was assumed of each font's character set, if that bears on a character which reaches the font.
    fn tell_assumptions(&self, text: &str, fonts: &[Font], console: &Console) {
        let mut left: Vec<_> = text.chars().filter(|letter| !letter.is_whitespace()).collect();
        for (path, font) in self.fonts.iter().zip(fonts) {
            // Every set that is ever assumed agrees with ASCII.
            let bears = |note: &Note| {
                left.iter().any(|letter| !(letter.is_ascii() && matches!(note, Note::AssumedEncoding(_))))
            };
            Note::assumptions(font)
                .into_iter()
                .filter(bears)
                .for_each(|note| console.note(Name(path), with_advice(&note)));
            left.retain(|&letter| font.glyph_for_char(letter).is_none());
        }
    }

    fn content(&self) -> Result<Content> {
        let text = self.text.as_deref().unwrap_or_default();
        let method = self.codes.map(|method| match method {
            Method::Eight => CodeMethod::EightBit,
            Method::SevenFifteen => CodeMethod::SevenFifteenBit,
            Method::Sixteen => CodeMethod::SixteenBit,
        });
        Ok(match (&self.text_file, method) {
            (None, None) => Content::Unicode(text.into()),
            (None, Some(method)) => Content::Bytes(unescape(text)?, method),
            (Some(path), Some(method)) => Content::Bytes(input::read(path)?, method),
            (Some(path), None) => Content::Unicode(without_stray_space(&input::read_text(path)?)),
        })
    }

    fn fonts(&self, console: &Console) -> Result<Vec<Font>> {
        if self.fonts.is_empty() {
            return Ok(vec![builtin_font()]);
        }
        let load = |path: &PathBuf| {
            let mut document = self.read.document(path, console)?;
            // In a chain, `--index` is meant for the files that offer a choice.
            let has_no_choice = self.fonts.len() > 1 && document.fonts.len() == 1;
            let font = if has_no_choice { document.fonts.remove(0) } else { self.read.one(path, document, console)? };
            let height = font.height();
            let font = trim_absurd_line(font).map_err(|error| Failure::font(Name(path), &error))?;
            if font.height() != height {
                console.warning(Name(path), format_args!("cut a line height of {height} rows down to the ink"));
            }
            Ok(font)
        };
        self.fonts.iter().map(load).collect()
    }

    fn warn_of(&self, missing: &[Symbol], fonts: &[Font], console: &Console) {
        if missing.is_empty() {
            return;
        }
        let names = self.fonts.iter().map(|path| Name(path));
        let names = if self.fonts.is_empty() { "the built-in font".into() } else { list(names) };
        let past_ascii = missing.iter().any(|symbol| matches!(symbol, Symbol::Char(letter) if !letter.is_ascii()));
        let assumed = fonts.iter().find_map(assumption).filter(|_| past_ascii);
        let advice = assumed.as_deref().unwrap_or("another --font can supply it");
        let (named, rest) = missing.split_at(missing.len().min(NAMED_SYMBOLS));
        let more = if rest.is_empty() { String::new() } else { format!(" and {} more", rest.len()) };
        console.warning(names, format_args!("no glyph for {}{more} ({advice})", list(named)));
    }
}

impl StyleArgs {
    fn to_style(&self) -> TextStyle {
        let mut style = TextStyle::default();
        style.effects.set(Effects::BOLD, self.bold);
        style.effects.set(Effects::LIGHT, self.light);
        style.effects.set(Effects::ITALIC, self.italic);
        style.effects.set(Effects::UNDERLINE, self.underline);
        style.effects.set(Effects::OUTLINE, self.outline);
        style.align = match self.align {
            Side::Left => Align::Left,
            Side::Center => Align::Center,
            Side::Right => Align::Right,
        };
        style.letter_spacing = self.letter_spacing;
        style.line_spacing = self.line_spacing;
        style.tab_size = self.tab_size;
        style.fallback = self.missing;
        style
    }
}

/// Whether a text is the path of a file that is a font, or is named like one.
fn names_font(path: &Path) -> bool {
    let registry = Registry::new();
    let is_font = || input::read(path).is_ok_and(|bytes| registry.detect(&bytes).is_ok());
    path.is_file()
        && (input::extension(path).is_some_and(|found| !registry.for_extension(found).is_empty()) || is_font())
}

/// Drops what an editor does not show: spaces at the ends of lines, and blank lines before and after the text.
fn without_stray_space(text: &str) -> String {
    text.lines().map(str::trim_ascii_end).collect::<Vec<_>>().join("\n").trim_matches('\n').into()
}

fn parse_fallback(text: &str) -> std::result::Result<Fallback, &'static str> {
    Ok(match text {
        "replacement" => Fallback::Replacement,
        "box" => Fallback::Box,
        "blank" => Fallback::Blank,
        "skip" => Fallback::Skip,
        _ => Fallback::Char(text.parse().map_err(|_| "give replacement, box, blank, skip, or one character")?),
    })
}

/// An argument cannot hold every byte, so `\xHH` spells one and `\\` a backslash.
fn unescape(text: &str) -> Result<Vec<u8>> {
    let digit = |byte: u8| char::from(byte).to_digit(16).map(|value| value as u8);
    let (mut rest, mut bytes) = (text.as_bytes(), Vec::new());
    while let [first, tail @ ..] = rest {
        let (byte, tail) = match (first, tail) {
            (b'\\', [b'x', high, low, tail @ ..]) => {
                (digit(*high).zip(digit(*low)).map(|(high, low)| high << 4 | low), tail)
            }
            (b'\\', [b'\\', tail @ ..]) => (Some(b'\\'), tail),
            (b'\\' | 0x80.., _) => (None, tail),
            _ => (Some(*first), tail),
        };
        bytes.push(
            byte.ok_or_else(|| {
                Failure::usage(r"with --codes, TEXT is ASCII, \xHH for any byte and \\ for a backslash")
            })?,
        );
        rest = tail;
    }
    Ok(bytes)
}
