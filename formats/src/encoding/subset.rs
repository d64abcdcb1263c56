//! A choice of characters.

use alloc::{collections::BTreeSet, vec::Vec};
use core::{ops::RangeInclusive, str::FromStr};

use super::Encoding;
use super::mapping_file::hexadecimal;
use crate::Error;

/// The characters that a [`Conversion`](crate::Conversion::subset) keeps.
///
/// It parses from ranges, single characters and the names of character sets, separated by commas.
///
/// ```
/// use byteloom_formats::Subset;
///
/// let subset = "ascii, U+0410-U+044F, €".parse::<Subset>()?.with_text("Ёё");
/// assert!("Aя€ё".chars().all(|character| subset.contains(character)) && !subset.contains('é'));
/// # Ok::<(), byteloom_formats::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Subset {
    singles: BTreeSet<char>,
    ranges: Vec<RangeInclusive<u32>>,
    sets: Vec<Encoding>,
}

impl Subset {
    /// No character at all.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the characters of a text, other than its line ends, tabs and other control characters.
    #[must_use]
    pub fn with_text(mut self, text: &str) -> Self {
        self.singles.extend(text.chars().filter(|&character| !character.is_control() && character != '\u{FEFF}'));
        self
    }

    /// Whether `character` is kept.
    pub fn contains(&self, character: char) -> bool {
        self.singles.contains(&character)
            || self.ranges.iter().any(|range| range.contains(&character.into()))
            || self.sets.iter().any(|set| set.encode(character).is_some())
    }

    /// The characters that were asked for one by one.
    pub(crate) fn singles(&self) -> impl Iterator<Item = char> {
        self.singles.iter().copied()
    }

    fn add(&mut self, item: &str) -> Option<()> {
        if let Some(single) = value(item) {
            self.singles.insert(char::from_u32(single)?);
        } else if item.eq_ignore_ascii_case("ascii") {
            self.ranges.push(0x20..=0x7E);
        } else if let Some(set) = Encoding::from_name(item) {
            self.sets.push(set);
        } else {
            let (first, last) = item.split_once("..").or(item.split_once('-'))?;
            let (first, last) = (first.trim(), last.trim());
            // As in CSS, the end of a range of numbers need not repeat the prefix.
            let bare = hexadecimal(first).and(u32::from_str_radix(last, 16).ok());
            let range = value(first)?..=bare.or(value(last))?;
            self.ranges.push(Some(range).filter(|range| !range.is_empty() && *range.end() <= char::MAX.into())?);
        }
        Some(())
    }
}

/// A number, or a character that stands for itself.
fn value(text: &str) -> Option<u32> {
    hexadecimal(text).or(text.parse::<char>().ok().map(u32::from))
}

impl FromStr for Subset {
    type Err = Error;

    fn from_str(list: &str) -> Result<Self, Error> {
        let mut subset = Self::new();
        for item in list.trim().trim_end_matches(',').split(',').map(str::trim) {
            subset.add(item).ok_or_else(|| {
                let forms = "a character such as U+20AC, a rising range such as U+0020-U+007E, or a character set";
                Error::invalid(format_args!("{item:?} is not {forms}"))
            })?;
        }
        Ok(subset)
    }
}
