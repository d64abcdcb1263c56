//! Sorting chunks into fonts and character sets.

use alloc::vec::Vec;

use super::{CpfmFile, InformationHeader, Part, ReferencePoints, Unit};
use crate::{Encoding, Error};

/// A header, and the chunks that belong to it.
pub(super) struct Group<'a> {
    pub header: &'a InformationHeader,
    pub units: &'a [Unit],
    pub set_name: Option<&'a str>,
    pub points: Option<&'a ReferencePoints>,
}

impl CpfmFile {
    pub(super) fn groups(&self) -> impl Iterator<Item = Result<Group<'_>, Error>> {
        let runs = self.form.chunks.chunk_by(|_, next| !matches!(next.body, Part::Header(_)));
        runs.filter_map(|chunks| Group::of(chunks.iter().map(|chunk| &chunk.body)).transpose())
    }
}

impl<'a> Group<'a> {
    /// Only unknown chunks can come before the first header, and they make no group.
    fn of(parts: impl Iterator<Item = &'a Part>) -> Result<Option<Self>, Error> {
        let (mut header, mut units, mut set_name, mut points) = (None, None, None, None);
        for part in parts {
            let (id, repeats) = match part {
                Part::Header(found) => ("IFHD", header.replace(found).is_some()),
                Part::Characters(found) => ("CHDT", units.replace(found.as_slice()).is_some()),
                Part::CharacterSetName(found) => ("CSNM", set_name.replace(found.as_str()).is_some()),
                Part::ReferencePoints(found) => ("REFP", points.replace(found).is_some()),
                Part::Unknown(..) => continue,
            };
            if repeats || header.is_none() {
                return Err(Error::invalid(format_args!("a {id} chunk has no IFHD of its own")));
            }
        }
        let Some(header) = header else { return Ok(None) };
        let units = units.ok_or_else(|| Error::invalid("an IFHD chunk has no CHDT"))?;
        check_codes(units)?;
        Ok(Some(Self { header, units, set_name, points }))
    }

    /// The character set of the system that made the file.
    pub fn system_encoding(&self) -> Encoding {
        if self.header.system == InformationHeader::MS_DOS { Encoding::Cp437 } else { Encoding::Latin1 }
    }
}

fn check_codes(units: &[Unit]) -> Result<(), Error> {
    let mut codes: Vec<_> = units.iter().map(|unit| unit.head.code()).collect();
    codes.sort_unstable();
    match codes.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(Error::invalid(format_args!("character {} occurs twice", pair[0]))),
        None => Ok(()),
    }
}
