use std::path::{Path, PathBuf};

use byteloom_formats::{Conversion, Format, Registry, Subset};
use clap::Args;

use super::convert_batch;
use super::convert_file::Converter;
use crate::character_set::CharacterSet;
use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::input::{Name, ReadArgs, extension, format_parser, is_standard, list, read_text};
use crate::notes::Reporter;
use crate::output;

#[derive(Args)]
#[command(override_usage = "byteloom convert [OPTIONS] <IN> <OUT>
       byteloom convert [OPTIONS] <IN>... --out-dir <DIR> --to <FORMAT>")]
pub struct Convert {
    /// IN and OUT; or with --out-dir, any number of files and folders
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The format to write; needed unless the extension of OUT decides
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(), ignore_case = true)]
    to: Option<Format>,
    /// The variant to write; `byteloom formats` lists them
    #[arg(long, value_name = "NAME")]
    variant: Option<String>,
    /// Write into this folder, naming each file after its source
    #[arg(long, value_name = "DIR", requires = "to")]
    out_dir: Option<PathBuf>,
    /// Go ahead when glyphs, pixels, colours or spacing would be lost, and list them
    #[arg(long)]
    lossy: bool,
    /// Leave each glyph at its code, instead of carrying codes through Unicode
    #[arg(long)]
    keep_codes: bool,
    /// Write this character set or mapping file, instead of the set that loses least
    #[arg(long, value_name = "NAME|FILE", value_parser = CharacterSet::parse, conflicts_with = "keep_codes")]
    to_encoding: Option<CharacterSet>,
    #[command(flatten)]
    edits: EditArgs,
    #[command(flatten)]
    read: ReadArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Changes")]
struct EditArgs {
    /// Keep only these characters: ranges such as U+0020-U+007E, single ones and character sets, with commas between
    #[arg(long, value_name = "LIST", value_parser = str::parse::<Subset>)]
    subset: Option<Subset>,
    /// Keep only the characters of this text, and any that --subset lists
    #[arg(long, value_name = "FILE")]
    subset_text: Option<PathBuf>,
    /// Set the font's name
    #[arg(long)]
    name: Option<String>,
    /// Set the size that the file states; no glyph changes
    #[arg(long, value_name = "POINTS", value_parser = clap::value_parser!(u16).range(1..=i16::MAX.into()))]
    point_size: Option<u16>,
    /// Set the number by which GDOS programs ask for the typeface
    #[arg(long, value_name = "N")]
    face_id: Option<u16>,
    /// Space out the glyphs that overhang their neighbours, so that GDOS needs no horizontal table
    #[arg(long)]
    no_overhangs: bool,
}

impl Convert {
    pub fn run(self, console: &Console) -> Result {
        match (&self.out_dir, self.to, &self.paths[..]) {
            (Some(folder), Some(target), paths) => {
                convert_batch::Job { read: &self.read, converter: self.converter(target)?, folder }.run(paths, console)
            }
            (_, _, [input, output]) => self.one(input, output, console),
            _ => Err(Failure::usage("give one IN and one OUT, or any number of inputs with --out-dir and --to")),
        }
    }

    fn one(&self, input: &Path, output: &Path, console: &Console) -> Result {
        if let Some(folder) = [input, output].into_iter().find(|path| path.is_dir() && !is_standard(path)) {
            return Err(Failure::usage(format_args!(
                "{} is a folder (--out-dir works with folders)",
                folder.display()
            )));
        }
        if is_standard(input) && self.edits.subset_text.as_deref().is_some_and(is_standard) {
            return Err(Failure::usage("standard input can be read only once"));
        }
        let converter = self.converter(self.to.map_or_else(|| target_for(output), Ok)?)?;
        let converted = converter.for_output(&self.read.open(input)?, output, console)?;
        output::write_bytes(output, &converted.bytes)?;
        let mut reporter = Reporter::default();
        reporter.add(Name(input), &converted, console);
        reporter.finish(console);
        Ok(())
    }

    fn converter(&self, target: Format) -> Result<Converter<'_>> {
        let (variant, edits) = (self.variant.as_deref(), &self.edits);
        target.variant(variant).map_err(|error| Failure::usage(format_args!("--variant for {target}: {error}")))?;
        let conversion = Conversion::to(target)
            .variant(variant)
            .lossy(self.lossy)
            .keep_codes(self.keep_codes)
            .index(self.read.index)
            .source_map(CharacterSet::load(&self.read.encoding)?)
            .target_map(CharacterSet::load(&self.to_encoding)?)
            .subset(edits.subset()?)
            .name(edits.name.as_deref())
            .point_size(edits.point_size)
            .face_id(edits.face_id)
            .no_overhangs(edits.no_overhangs)
            .read_options(self.read.options());
        let (is_named, may_keep_codes) = (edits.name.is_some(), !self.keep_codes && self.to_encoding.is_none());
        Ok(Converter { conversion, target, variant, is_named, knows_set: self.read.encoding.is_some(), may_keep_codes })
    }
}

impl EditArgs {
    fn subset(&self) -> Result<Option<Subset>> {
        let Some(path) = &self.subset_text else { return Ok(self.subset.clone()) };
        let subset = self.subset.clone().unwrap_or_default().with_text(&read_text(path)?);
        if subset == Subset::new() {
            return Err(Failure::job(Name(path), "the text has no characters to keep"));
        }
        Ok(Some(subset))
    }
}

fn target_for(output: &Path) -> Result<Format> {
    if extension(output).is_some_and(|found| ["png", "pbm"].contains(&found.to_ascii_lowercase().as_str())) {
        let advice = "`byteloom chart FONT -o FILE` draws every glyph, and `byteloom render` draws text";
        return Err(Failure::usage(format_args!(
            "{}: convert writes fonts, not pictures ({advice})",
            output.display()
        )));
    }
    let registry = Registry::new();
    let candidates = extension(output).map(|found| registry.for_extension(found)).unwrap_or_default();
    let choices = match &candidates[..] {
        [only] => return Ok(*only),
        [] => registry.formats(),
        several => several,
    };
    let (name, choices) = (output.display(), list(choices));
    Err(Failure::usage(format_args!("{name}: the name does not tell the format; give --to with one of {choices}")))
}
