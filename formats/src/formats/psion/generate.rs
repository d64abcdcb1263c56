//! Hints that make generated files look like fonts.

use alloc::{boxed::Box, vec::Vec};
use core::ops::RangeInclusive;

use byteloom::Result;
use byteloom::testing::Source;

use super::widths::FAST;
use super::{Entry, Widths};

impl Widths {
    pub(super) fn any_row_size(source: &mut Source<'_>, signature: [u8; 6]) -> Result<u16> {
        if signature == *FAST { Ok(256) } else { source.pick(&[2, 4, 8, 12]) }
    }

    /// Columns that never fall and stay in the bitmap, with the highest code present.
    pub(super) fn any_entries(
        source: &mut Source<'_>,
        codes: RangeInclusive<u16>,
        row_size: u16,
    ) -> Result<Vec<Entry>> {
        let (mut entries, mut column) = (Vec::new(), 0);
        for code in codes.clone() {
            let width = source.pick(&[1, 0, 3, 8, 17])?;
            entries.push(Entry { absent: width == 0 && code != *codes.end(), column });
            column = (column + width).min(row_size * 8);
        }
        entries.push(Entry { absent: source.generate()?, column });
        Ok(entries)
    }

    /// A few glyphs, at times with the width of 9 that one real font has.
    pub(super) fn any_fast_widths(source: &mut Source<'_>) -> Result<Box<[u8; 256]>> {
        let mut widths = Box::new([0; 256]);
        for _ in 0..=source.length() {
            widths[usize::from(source.generate::<u8>()?)] = source.integer(1..=9);
        }
        Ok(widths)
    }
}
