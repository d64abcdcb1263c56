//! A character set, as a flag names it.

use std::path::{Path, PathBuf};

use byteloom_formats::{CharacterMap, Encoding};

use crate::failure::{Failure, Result};
use crate::input::{self, Name};

#[derive(Clone)]
pub enum CharacterSet {
    Known(Encoding),
    /// A mapping file, or a CPFM character set.
    File(PathBuf),
}

impl CharacterSet {
    /// `koi8-r` is always the set, but `maps/koi8-r` and `koi8-r.txt` are files where those exist.
    pub fn parse(text: &str) -> std::result::Result<Self, String> {
        let exists = Path::new(text).exists();
        match Encoding::from_name(text).filter(|_| !(exists && text.contains(['.', '/', '\\']))) {
            Some(known) => Ok(Self::Known(known)),
            None if exists => Ok(Self::File(text.into())),
            None => Err(format!("there is no such file, and the choices are {}", input::list(Encoding::ALL))),
        }
    }

    pub fn load(choice: &Option<Self>) -> Result<Option<CharacterMap>> {
        Ok(match choice {
            None => None,
            Some(Self::Known(set)) => Some((*set).into()),
            Some(Self::File(path)) => {
                let map =
                    CharacterMap::read(&path.file_name().unwrap_or_default().to_string_lossy(), &input::read(path)?);
                Some(map.map_err(|error| Failure::job(Name(path), error))?)
            }
        })
    }
}
