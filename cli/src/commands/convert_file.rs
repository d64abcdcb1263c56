//! Converting one file: what its path and the output's name add to the flags.

use std::path::Path;

use byteloom::ReadOptions;
use byteloom_formats::cpfm::CpfmFile;
use byteloom_formats::{Conversion, Converted, Error, Format, LossKind};

use crate::console::Console;
use crate::failure::{Failure, Result};
use crate::input::{Source, extension, is_standard, without_gz};
use crate::notes;

/// The variant of CPFM, and the extension, of a character set.
const SET_VARIANT: &str = "charset";
const SET_EXTENSION: &str = "set";

pub struct Converter<'a> {
    pub conversion: Conversion,
    pub target: Format,
    pub variant: Option<&'a str>,
    pub is_named: bool,
    /// Whether `--encoding` has named the source's character set.
    pub knows_set: bool,
    /// Whether `--keep-codes` could be added to the command.
    pub may_keep_codes: bool,
}

impl Converter<'_> {
    /// Converts `source` into the one file `output`. A CPFM file that ends in `.set` is a character set if it can be.
    pub fn for_output(&self, source: &Source<'_>, output: &Path, console: &Console) -> Result<Converted> {
        let is_set = extension(output).is_some_and(|found| found.eq_ignore_ascii_case(SET_EXTENSION));
        if !(is_set && self.variant.is_none() && self.target == Format::of::<CpfmFile>()) {
            return self.whole(source, output).map_err(|error| self.failure(source, &error));
        }
        let as_set = Self {
            conversion: self.conversion.clone().variant(Some(SET_VARIANT)),
            variant: Some(SET_VARIANT),
            ..*self
        };
        as_set.whole(source, output).or_else(|reason| {
            let font = self.whole(source, output).map_err(|error| self.failure(source, &error))?;
            let words = "written as a font, since a character set has glyphs of 16 by 18";
            console.warning(output.display(), format_args!("{words}: {reason}"));
            Ok(font)
        })
    }

    pub fn whole(&self, source: &Source<'_>, output: &Path) -> std::result::Result<Converted, Error> {
        // Fonts refer to a set by its file's name, and the program warns of one that was saved under another.
        let writes_set = self.variant.is_some_and(|name| name.eq_ignore_ascii_case(SET_VARIANT));
        let is_set =
            || source.format.read(&source.bytes, &ReadOptions::new()).is_ok_and(|file| file.variant == SET_VARIANT);
        let mut conversion = self.of(source);
        if writes_set && !self.is_named && !is_standard(output) && !is_set() {
            conversion = conversion.name(Some(&without_gz(output).to_string_lossy()));
        }
        conversion.file(source.format, &source.bytes)
    }

    /// The conversion, knowing where its source lies.
    pub fn of(&self, source: &Source<'_>) -> Conversion {
        let path = Some(source.name.0).filter(|path| !is_standard(path));
        let name = path.and_then(|path| without_gz(path).file_stem()).map(|stem| stem.to_string_lossy());
        self.conversion.clone().source_path(path).fallback_name(name.as_deref())
    }

    /// `--keep-codes` is suggested only once it is known to work.
    pub fn failure(&self, source: &Source<'_>, error: &Error) -> Failure {
        let Error::WouldLose(losses) = error else { return source.failure(error) };
        let any = |is_kind: fn(LossKind) -> bool| losses.iter().any(|loss| is_kind(loss.kind));
        let is_about_codes = any(|kind| lacks_code(kind) || kind == LossKind::NoCharacter);
        let keeps_codes = self.may_keep_codes
            && is_about_codes
            && self.of(source).keep_codes(true).file(source.format, &source.bytes).is_ok();
        let assumed = (is_about_codes && !self.knows_set).then(|| assumption(source)).flatten();
        let subset_helps = any(lacks_code) && !any(|kind| !lacks_code(kind) && kind != LossKind::NoCharacter);
        let advice = [
            assumed.as_deref(),
            Some("--lossy goes ahead"),
            subset_helps.then_some("--subset chooses the characters to keep"),
            keeps_codes.then_some("--keep-codes leaves the codes as they are"),
        ];
        Failure::advised(source.name, error, Some(&advice.into_iter().flatten().collect::<Vec<_>>().join("; ")))
    }
}

/// The guess at a file's character set, if there was one.
fn assumption(source: &Source<'_>) -> Option<String> {
    let mut document = source.format.read(&source.bytes, &ReadOptions::new().lenient(true)).ok()?;
    if !is_standard(source.name.0) {
        document.find_character_sets(source.name.0);
    }
    document.fonts.iter().find_map(notes::assumption)
}

fn lacks_code(kind: LossKind) -> bool {
    matches!(kind, LossKind::NotInEncoding(_) | LossKind::NotInMap | LossKind::CodeAbove(_))
}
