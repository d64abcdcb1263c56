//! Hints for generated values.

use alloc::{vec, vec::Vec};

use byteloom::Result;
use byteloom::testing::Source;

use super::Part;

impl Part {
    /// A font, then a few parts of any kind. Trailing bytes end the list.
    pub(super) fn any_parts(source: &mut Source<'_>) -> Result<Vec<Part>> {
        let mut parts = vec![Part::Font(source.generate()?)];
        for _ in 0..source.integer(0..=2_u8) {
            parts.push(source.generate()?);
            if matches!(parts.last(), Some(Part::Trailing(_))) {
                break;
            }
        }
        Ok(parts)
    }
}
