//! Faults that other readers go past. Each kind gets one warning.

use alloc::{collections::BTreeMap, format, vec::Vec};

use super::lines::Line;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Slip {
    Depth,
    NumberWithTail,
    StrayEnd,
    MissingRows,
    ShortRow,
    RowWithTail,
    InkPastBox,
}

/// The first line of each kind, and how many there are.
#[derive(Default)]
pub(super) struct Slips(BTreeMap<Slip, (usize, usize)>);

impl Slips {
    pub(super) fn add(&mut self, slip: Slip, line: &Line<'_>) {
        self.0.entry(slip).or_insert((line.number, 0)).1 += 1;
    }

    pub(super) fn into_warnings(self) -> Vec<byteloom::Error> {
        let warning = |(slip, (line, count))| {
            let words = match slip {
                Slip::Depth => "a pixel has 1, 2, 4 or 8 bits; took 1",
                Slip::NumberWithTail => "dropped a fraction or other text after a whole number",
                Slip::StrayEnd => "skipped an ENDCHAR that ends no glyph",
                Slip::MissingRows => "the bitmap has fewer rows than BBX gives; took the rest as blank",
                Slip::ShortRow => "a row is narrower than BBX gives; took the rest as blank",
                Slip::RowWithTail => "dropped text after a row",
                Slip::InkPastBox => "dropped ink that lies past the width that BBX gives",
            };
            let more = if count > 1 { format!(" ({count} times in all)") } else { "".into() };
            byteloom::Error::invalid(format_args!("line {line}: {words}{more}"))
        };
        self.0.into_iter().map(warning).collect()
    }
}
