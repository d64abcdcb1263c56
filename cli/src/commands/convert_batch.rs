//! `convert --out-dir`.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use byteloom_formats::{Converted, Error, Format};

use super::convert_file::Converter;
use crate::batch::{Batch, Entry};
use crate::console::{Console, count};
use crate::failure::{Failure, Result};
use crate::input::{Name, ReadArgs, is_standard, without_gz};
use crate::notes::Reporter;
use crate::output;

pub struct Job<'a> {
    pub read: &'a ReadArgs,
    pub converter: Converter<'a>,
    pub folder: &'a Path,
}

/// The files made of one input: one, or one for each of its fonts.
struct Made {
    source: Format,
    files: Vec<Converted>,
}

/// The files that must not be replaced, by canonical path, each with the reason.
type Taken = HashMap<PathBuf, String>;

impl Job<'_> {
    pub fn run(&self, paths: &[PathBuf], console: &Console) -> Result {
        if paths.iter().any(|path| is_standard(path)) {
            return Err(Failure::usage("standard input has no name to give a file in --out-dir"));
        }
        create_folder(self.folder)?;
        let batch = Batch::find(paths, Some(self.folder));
        let inputs = batch.entries.iter().filter_map(|entry| fs::canonicalize(&entry.path).ok());
        let mut taken: Taken = inputs.map(|path| (path, "is an input of this batch".into())).collect();
        let complain = |failure: &Failure| {
            console.error(failure);
            Ok(())
        };
        let mut reporter = Reporter::default();
        let write = |entry: &Entry, made| self.write(entry, &made, &mut taken, &mut reporter, console);
        let tally = batch.run(console, |entry| self.convert(entry), write, complain)?;
        reporter.finish(console);
        let (done, failed) = (count(tally.done, "file"), tally.failed);
        output::print(format_args!("{done} converted, {failed} failed{}\n", tally.skipped()))?;
        Failure::unless_none(failed)
    }

    fn convert(&self, entry: &Entry) -> Result<Made> {
        let source = self.read.open(&entry.path)?;
        let files = match self.converter.whole(&source, &self.path(entry, None)) {
            Err(Error::SeveralFonts { .. }) => self.converter.of(&source).each_font(source.format, &source.bytes),
            whole => whole.map(|file| vec![file]),
        };
        Ok(Made { source: source.format, files: files.map_err(|error| self.converter.failure(&source, &error))? })
    }

    fn write(
        &self,
        entry: &Entry,
        made: &Made,
        taken: &mut Taken,
        reporter: &mut Reporter,
        console: &Console,
    ) -> Result {
        let name = Name(&entry.path);
        let numbered = made.files.len() > 1;
        let paths: Vec<_> = (0..made.files.len()).map(|index| self.path(entry, numbered.then_some(index))).collect();
        // A file may be rewritten in place, as long as it stays in its format.
        let own = fs::canonicalize(&entry.path).ok().filter(|_| made.source == self.converter.target);
        for path in &paths {
            // Canonical paths also catch two spellings that the file system takes for one.
            let existing = fs::canonicalize(path).ok().filter(|existing| Some(existing) != own.as_ref());
            if let Some(reason) = existing.and_then(|existing| taken.get(&existing)) {
                return Err(Failure::job(name, format_args!("not written, because {} {reason}", path.display())));
            }
        }
        create_folder(&self.folder.join(&entry.within))?;
        for (index, (path, file)) in paths.iter().zip(&made.files).enumerate() {
            output::write_bytes(path, &file.bytes)?;
            taken.extend(fs::canonicalize(path).map(|path| (path, format!("was just made from {name}"))));
            reporter.add(if numbered { format!("{name}, font {index}") } else { name.to_string() }, file, console);
        }
        Ok(())
    }

    /// Made from the source's path alone, never from a name inside it.
    fn path(&self, entry: &Entry, index: Option<usize>) -> PathBuf {
        let mut name = without_gz(&entry.path).file_stem().unwrap_or_default().to_owned();
        if let Some(index) = index {
            name.push(format!("-{index}"));
        }
        name.push(format!(".{}", self.converter.target.extensions()[0]));
        self.folder.join(&entry.within).join(name)
    }
}

fn create_folder(path: &Path) -> Result {
    fs::create_dir_all(path)
        .map_err(|error| Failure::job(path.display(), format_args!("cannot make the folder: {error}")))
}
