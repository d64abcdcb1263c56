//! The corpus's table of expected results.

use std::fmt::Write;
use std::path::PathBuf;
use std::sync::LazyLock;

use byteloom::raster::Font;
use byteloom_formats::{Format, Registry, read_file};
use sha2::{Digest, Sha256};

use crate::oracle::drawing;

pub struct Row {
    pub file: String,
    pub format: String,
    pub bytes: Vec<u8>,
    /// `None` for a damaged file.
    pub expected: Option<Summary>,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Summary {
    fonts: usize,
    glyphs: usize,
    advances: i64,
    ink: usize,
    digest: String,
}

impl Summary {
    pub fn from_columns(columns: &[&str]) -> Self {
        let [fonts, glyphs, advances, ink, digest] = *columns else {
            panic!("a summary has five columns: {columns:?}")
        };
        Self {
            fonts: fonts.parse().unwrap(),
            glyphs: glyphs.parse().unwrap(),
            advances: advances.parse().unwrap(),
            ink: ink.parse().unwrap(),
            digest: digest.into(),
        }
    }

    pub fn of(fonts: &[Font]) -> Self {
        let (mut summary, mut text) = (Self { fonts: fonts.len(), ..Self::default() }, String::new());
        for font in fonts {
            text.push_str("font\n");
            for (code, glyph) in font.glyphs().iter().filter_map(|glyph| Some((glyph.code()?, drawing(font, glyph)))) {
                summary.glyphs += 1;
                summary.advances += i64::from(glyph.advance);
                summary.ink += glyph.ink.len();
                write!(text, "{code} {}", glyph.advance).unwrap();
                glyph.ink.iter().for_each(|(x, y, value)| write!(text, " {x},{y},{value}").unwrap());
                text.push('\n');
            }
        }
        Self { digest: format!("{:x}", Sha256::digest(text)), ..summary }
    }
}

pub fn format(name: &str) -> Format {
    Registry::new().get(name).unwrap_or_else(|| panic!("{name} is not in the registry"))
}

pub fn folder() -> PathBuf {
    std::env::var_os("BYTELOOM_CORPUS").expect("BYTELOOM_CORPUS names the corpus").into()
}

pub fn all() -> &'static [Row] {
    static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
        let folder = folder();
        let table = std::fs::read_to_string(folder.join("expected.tsv")).expect("the corpus has expected.tsv");
        let row = |line: &str| {
            let columns: Vec<_> = line.split('\t').collect();
            let [file, format, result, ref summary @ ..] = columns[..] else { panic!("a short row: {line}") };
            assert!(matches!(result, "ok" | "damaged"), "{line}");
            let expected = (result == "ok").then(|| Summary::from_columns(summary));
            Row { file: file.into(), format: format.into(), bytes: read_file(folder.join(file)).expect(file), expected }
        };
        table.lines().skip(1).map(row).collect()
    });
    &ROWS
}

pub fn of(format: Format) -> impl Iterator<Item = &'static Row> {
    all().iter().filter(move |row| row.format == format.name())
}

pub fn sound(format: Format) -> impl Iterator<Item = &'static Row> {
    of(format).filter(|row| row.expected.is_some())
}

pub type Verdict = Result<(), Box<dyn std::error::Error>>;

/// Tests every row, and then fails with a list of those at fault.
pub fn each<'a>(rows: impl Iterator<Item = &'a Row>, mut test: impl FnMut(&'a Row) -> Verdict) {
    let (mut count, mut faults) = (0, Vec::new());
    for row in rows {
        count += 1;
        faults.extend(test(row).err().map(|fault| format!("{}: {:.400}", row.file, fault.to_string())));
    }
    assert!(count > 0, "the corpus has no such file");
    assert!(
        faults.is_empty(),
        "{} of {count} files fail:\n{}",
        faults.len(),
        faults[..faults.len().min(20)].join("\n")
    );
}

pub fn equal<T: PartialEq + std::fmt::Debug>(found: T, expected: T) -> Verdict {
    if found == expected { Ok(()) } else { Err(format!("found {found:?}, expected {expected:?}").into()) }
}
