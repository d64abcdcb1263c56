//! Hints that make generated files look like fonts.

use alloc::string::String;

use byteloom::Result;
use byteloom::testing::Source;

use super::Mapping;

impl Mapping {
    /// A few characters, up to `highest`, and at times a sequence.
    pub(super) fn any_mapping(source: &mut Source<'_>, highest: char) -> Result<Mapping> {
        let sequences = source.pick(&[0, 0, 0, 0, 0, 0, 1, 2])?;
        let chars = source.pick(&[1, 0, 1, 2])?;
        let mut text =
            |length| (0..length).map(|_| source.pick(&['a', 'Z', '\0', 'ÿ', 'Ж', highest])).collect::<Result<String>>();
        Ok(Mapping { chars: text(chars)?, sequences: (0..sequences).map(|_| text(2)).collect::<Result<_>>()? })
    }
}
