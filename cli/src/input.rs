//! Reading files, and the flags that say how.

use std::fmt::{self, Display};
use std::io;
use std::path::Path;

use byteloom::ReadOptions;
use byteloom::raster::Font;
use byteloom_formats::{Document, Error, Format, Registry, decode_text, read_file, read_input};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::character_set::CharacterSet;
use crate::console::Console;
use crate::failure::{Failure, Result};

// The flags of every command that reads a font. As a doc comment, this would head each of their help pages.
#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct ReadArgs {
    /// Read as this format, whatever the content looks like
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(), ignore_case = true)]
    from: Option<Format>,
    /// Read past a wrong checksum, with a warning
    #[arg(long)]
    lenient: bool,
    /// Take only this font of a file with several, counting from 0
    #[arg(long, value_name = "N")]
    pub index: Option<usize>,
    /// Take the font's codes to be in this character set: one that `byteloom formats` lists, a mapping file or a CPFM set
    #[arg(long, value_name = "NAME|FILE", value_parser = CharacterSet::parse)]
    pub encoding: Option<CharacterSet>,
}

/// A file whose format is known.
pub struct Source<'a> {
    pub name: Name<'a>,
    pub format: Format,
    pub bytes: Vec<u8>,
}

impl Source<'_> {
    pub fn failure(&self, error: &Error) -> Failure {
        Failure::font(self.name, error)
    }
}

impl ReadArgs {
    pub fn options(&self) -> ReadOptions {
        ReadOptions::new().lenient(self.lenient)
    }

    pub fn open<'a>(&self, path: &'a Path) -> Result<Source<'a>> {
        let (name, bytes) = (Name(path), read(path)?);
        let format = self.from.map_or_else(|| Registry::new().detect(&bytes), Ok);
        Ok(Source { name, format: format.map_err(|error| Failure::font(name, &error))?, bytes })
    }

    /// All the fonts of a file, with its warnings printed.
    pub fn document(&self, path: &Path, console: &Console) -> Result<Document> {
        let source = self.open(path)?;
        let mut document =
            source.format.read(&source.bytes, &self.options()).map_err(|error| source.failure(&error))?;
        document.warnings.iter().for_each(|warning| console.warning(source.name, warning));
        match CharacterSet::load(&self.encoding)? {
            Some(map) => document.fonts.iter_mut().for_each(|font| map.apply(font)),
            None if is_standard(path) => {}
            None => document.find_character_sets(path),
        }
        Ok(document)
    }

    /// The font that `--index` picks, or else all of them.
    pub fn chosen<'a>(&self, path: &Path, document: &'a Document) -> Result<&'a [Font]> {
        match self.index {
            Some(index) => {
                document.font(index).map(std::slice::from_ref).map_err(|error| Failure::font(Name(path), &error))
            }
            None => Ok(&document.fonts),
        }
    }

    /// The font that `--index` picks, or else the main one, with a note if there are more.
    pub fn one(&self, path: &Path, mut document: Document, console: &Console) -> Result<Font> {
        let fonts = self.chosen(path, &document)?;
        let (index, count) = (self.index.unwrap_or(document.main_font), fonts.len());
        if count > 1 {
            let which = if index == 0 { "the first".into() } else { format!("number {index}") };
            console.note(Name(path), format_args!("using {which} of {count} fonts (--index picks another)"));
        }
        Ok(document.fonts.swap_remove(index))
    }
}

/// The bytes of a file or of standard input, unpacked.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    if path.is_dir() && !is_standard(path) {
        return Err(Failure::job(
            Name(path),
            "this is a folder; name a file in it (`check` and `convert --out-dir` take folders)",
        ));
    }
    let bytes = if is_standard(path) { read_input(io::stdin().lock()) } else { read_file(path) };
    bytes.map_err(|error| Failure::job(Name(path), error))
}

/// The text of a file or of standard input.
pub fn read_text(path: &Path) -> Result<String> {
    decode_text(&read(path)?).map_err(|error| Failure::font(Name(path), &error))
}

/// Whether a path is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// An input, as messages name it.
#[derive(Clone, Copy)]
pub struct Name<'a>(pub &'a Path);

impl Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if is_standard(self.0) { f.write_str("standard input") } else { self.0.display().fmt(f) }
    }
}

/// The extension that says what a file holds: `psf` for `a.psf.gz`.
pub fn extension(path: &Path) -> Option<&str> {
    without_gz(path).extension()?.to_str()
}

/// The last part of a path, less any `.gz`.
pub fn without_gz(path: &Path) -> &Path {
    let name = if is_gz(path) { path.file_stem() } else { path.file_name() };
    Path::new(name.unwrap_or_default())
}

pub fn is_gz(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

pub fn format_parser() -> impl TypedValueParser<Value = Format> {
    let registry = Registry::new();
    PossibleValuesParser::new(registry.formats().iter().map(|format| format.name()))
        .try_map(move |name| registry.get(&name).ok_or("there is no such format"))
}

pub fn list(items: impl IntoIterator<Item: Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}
