use std::fmt::Display;
use std::path::{Path, PathBuf};

use byteloom::explain::Printable;
use byteloom::raster::{Font, Glyph, MetaKey, MetaValue, PixelKind};
use byteloom_formats::{Note, cpfm};
use clap::Args;

use crate::console::{Console, count};
use crate::failure::{Failure, Result};
use crate::input::{Name, ReadArgs, list};
use crate::output::print;

#[derive(Args)]
pub struct Info {
    /// Font files, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    read: ReadArgs,
}

impl Info {
    pub fn run(self, console: &Console) -> Result {
        let (mut failed, mut separator) = (0, "");
        for path in &self.files {
            match self.describe(path, console) {
                Ok(text) => print(format_args!("{}{text}", std::mem::replace(&mut separator, "\n")))?,
                Err(failure) => {
                    console.error(failure);
                    failed += 1;
                }
            }
        }
        Failure::unless_none(failed)
    }

    fn describe(&self, path: &Path, console: &Console) -> Result<String> {
        let document = self.read.document(path, console)?;
        let mut sheet = Sheet(format!("{}\n", Printable(Name(path))));
        sheet.row("format", format_args!("{} ({})", document.format, document.format.title()));
        sheet.row("variant", document.variant);
        sheet.row("checksum", document.checksum);
        document.facts.iter().for_each(|(label, value)| sheet.row(label, value));
        sheet.row("fonts", document.fonts.len());
        for (index, font) in (self.read.index.unwrap_or(0)..).zip(self.read.chosen(path, &document)?) {
            if document.fonts.len() > 1 {
                sheet.0 += &format!("font {index}\n");
            }
            sheet.metrics(font);
            sheet.codes(font);
            font.info().metadata.iter().for_each(|(key, value)| sheet.metadata(key, value));
        }
        Ok(sheet.0)
    }
}

/// Labels and values in two columns.
struct Sheet(String);

impl Sheet {
    fn row(&mut self, label: impl Display, value: impl Display) {
        self.0 += &format!("  {:<18} {}\n", format!("{}:", Printable(label)), Printable(value));
    }

    fn optional(&mut self, label: &str, value: Option<impl Display>) {
        self.row(label, value.map_or_else(|| "none".into(), |value| value.to_string()));
    }

    fn metadata(&mut self, key: &MetaKey, value: &MetaValue) {
        match (key.as_str(), value) {
            ("cpfm.flags", &MetaValue::Integer(bits)) => {
                let flags = cpfm::Flags::from_bits_retain(bits as u32);
                let unnamed = Some(flags - cpfm::Flags::all()).filter(|rest| !rest.is_empty());
                let names = flags.iter_names().map(|(name, _)| flag_name(name));
                self.optional(
                    key.as_str(),
                    (!flags.is_empty()).then(|| list(names.chain(unnamed.map(|rest| format!("{rest:#x}"))))),
                );
            }
            _ => self.row(key, value),
        }
    }

    fn metrics(&mut self, font: &Font) {
        self.row("name", font.name());
        self.row("height", font.height());
        self.optional("ascent", font.ascent());
        let advances = font.glyphs().iter().map(Glyph::advance);
        self.optional("advance", advances.clone().min().zip(advances.max()).map(|(low, high)| range(low, high)));
        let kind = if font.info().pixels == PixelKind::Rgb555 { ", RGB555" } else { "" };
        self.row("depth", format_args!("{}{kind}", count(font.depth().bits().into(), "bit")));
        if !font.info().style.is_empty() {
            self.row("style", list(font.info().style.iter_names().map(|(name, _)| flag_name(name))));
        }
    }

    fn codes(&mut self, font: &Font) {
        self.row("glyphs", font.glyphs().len());
        self.optional("codes", font.code_range().map(|codes| range(codes.start(), codes.end())));
        let encoding = font.info().encoding.as_ref();
        let assumed = match Note::assumptions(font).last() {
            Some(Note::UnknownEncoding(_)) => " (unknown; ASCII assumed)",
            Some(_) => " (assumed)",
            None => "",
        };
        self.optional("encoding", encoding.map(|label| format!("{}{assumed}", label.name())));
    }
}

fn flag_name(constant: &str) -> String {
    constant.to_lowercase().replace('_', "-")
}

fn range<T: Display + PartialEq>(low: T, high: T) -> String {
    if low == high { low.to_string() } else { format!("{low} to {high}") }
}
