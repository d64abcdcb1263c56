//! The commands on real files, from the folder that `BYTELOOM_CORPUS` names.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::fixtures::FORMATS;
use crate::sandbox::{Run, Sandbox, assert_covers};

/// The library's tests read every file. A process for each would add only time.
const SAMPLE_STEP: usize = 7;

/// A row of `expected.tsv`.
struct Expected {
    path: PathBuf,
    format: String,
    sound: bool,
    digest: String,
}

fn folder() -> PathBuf {
    env::var_os("BYTELOOM_CORPUS").expect("BYTELOOM_CORPUS names the corpus folder").into()
}

fn expected() -> Vec<Expected> {
    let row = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
        [file, format, result, .., digest] => {
            Expected { path: folder().join(file), format: format.into(), sound: result == "ok", digest: digest.into() }
        }
        _ => panic!("a short row: {line}"),
    };
    fs::read_to_string(folder().join("expected.tsv")).unwrap().lines().skip(1).map(row).collect()
}

/// Sound files of every format but PCF, of which the corpus has none.
fn sample() -> Vec<Expected> {
    let rows: Vec<_> = expected().into_iter().filter(|row| row.sound).step_by(SAMPLE_STEP).collect();
    assert_eq!(rows.iter().map(|row| &*row.format).chain(["pcf"]).collect::<BTreeSet<_>>(), FORMATS.into());
    rows
}

#[test]
#[ignore = "needs the corpus"]
fn check_passes_all_but_the_damaged_file() {
    let run = Run::of(Sandbox::new().command("check").arg(folder()), 1);
    let lines: Vec<_> = run.text().lines().collect();
    let (summary, problems) = lines.split_last().unwrap();
    let damaged = expected().into_iter().filter(|row| !row.sound).map(|row| row.path);
    let named = problems.iter().map(|line| PathBuf::from(line.split_once(": ").unwrap().0));
    assert_eq!(named.collect::<Vec<_>>(), damaged.collect::<Vec<_>>(), "{problems:#?}");
    assert!(summary.split(' ').next().unwrap().parse::<usize>().unwrap() >= expected().len(), "{summary}");
}

#[test]
#[ignore = "needs the corpus"]
fn explain_covers_every_byte() {
    let sandbox = Sandbox::new();
    for row in sample().into_iter().chain(expected().into_iter().filter(|row| !row.sound)) {
        let run = Run::of(sandbox.command("explain --json").arg(&row.path), (!row.sound).into());
        let size = byteloom_formats::read_file(&row.path).unwrap().len();
        assert_covers(&run.json(), size, &row.path.to_string_lossy());
    }
}

#[test]
#[ignore = "needs the corpus"]
fn dump_gives_the_reference_digests() {
    let sandbox = Sandbox::new();
    for row in sample() {
        let dump = Run::of(sandbox.command("dump").arg(&row.path), 0).json();
        let text: String = items(&dump["fonts"]).map(|(_, font)| digest_text(font)).collect();
        assert_eq!(dump["format"], row.format);
        assert_eq!(format!("{:x}", Sha256::digest(text)), row.digest, "{}", row.path.display());
    }
}

fn items(array: &Value) -> impl Iterator<Item = (i64, &Value)> {
    (0..).zip(array.as_array().unwrap())
}

/// A line for each coded glyph: its code, its advance, and each inked pixel from the pen and the baseline.
fn digest_text(font: &Value) -> String {
    let (mut text, ascent) = (String::from("font\n"), font["ascent"].as_i64().unwrap_or(0));
    for (_, glyph) in items(&font["glyphs"]).filter(|(_, glyph)| !glyph["code"].is_null()) {
        write!(text, "{} {}", glyph["code"], glyph["advance"]).unwrap();
        let left = glyph["left"].as_i64().unwrap();
        for (y, row) in items(&glyph["rows"]) {
            for (x, value) in items(row).filter(|&(_, value)| value != 0) {
                write!(text, " {},{},{value}", left + x, y - ascent).unwrap();
            }
        }
        text.push('\n');
    }
    text
}
