//! Finding a font's character set in the font's own folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;

use byteloom::raster::Font;

use super::CharacterSet;
use crate::encoding::SET_NAME;
use crate::read_file;

/// A set of 257 glyphs takes 11 KB for each plane.
const MAX_SET_BYTES: u64 = 1 << 20;

pub(crate) fn apply_sets_beside(path: &Path, fonts: &mut [Font]) {
    let mut wanting = fonts.iter_mut().filter_map(|font| Some((wanted(font)?, font))).peekable();
    if wanting.peek().is_none() {
        return;
    }
    let files = files_beside(path);
    let mut by_saved_name = None;
    for (name, font) in wanting {
        let named = files.get(&name).and_then(|path| read(path));
        let saved = || by_saved_name.get_or_insert_with(|| sets_by_saved_name(&files)).get(&name).cloned();
        named.or_else(saved).inspect(|set| set.apply(font));
    }
}

fn wanted(font: &Font) -> Option<String> {
    let info = font.info();
    info.metadata.text(&SET_NAME).filter(|_| info.encoding.as_ref().is_none_or(|label| !label.is_stated())).map(key)
}

/// A name without its Amiga or MS-DOS path, in lower case. It is only ever compared, so it can lead to no other folder.
fn key(name: &str) -> String {
    name.rsplit(['/', '\\', ':']).next().unwrap_or(name).to_lowercase()
}

fn files_beside(path: &Path) -> BTreeMap<String, PathBuf> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths.into_iter().filter_map(|path| Some((path.file_name()?.to_string_lossy().to_lowercase(), path))).collect()
}

fn sets_by_saved_name(files: &BTreeMap<String, PathBuf>) -> BTreeMap<String, CharacterSet> {
    let sets = files.iter().filter(|(name, _)| name.ends_with(".set")).filter_map(|(_, path)| read(path));
    sets.map(|set| (key(set.name()), set)).collect()
}

/// Reading a pipe or a device might never end.
fn read(path: &Path) -> Option<CharacterSet> {
    fs::metadata(path).ok().filter(|metadata| metadata.is_file() && metadata.len() <= MAX_SET_BYTES)?;
    CharacterSet::first_of(&read_file(path).ok()?)?.ok()
}
