//! Which variants, options and lists generated values reach.

use alloc::{collections::BTreeMap, format, string::String, vec, vec::Vec};

/// The sides of a list.
pub(super) const LIST: &[&str] = &["no element", "an element"];

/// One side of an enum, an option or a list, taken once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hit {
    pub site: &'static str,
    pub sides: &'static [&'static str],
    pub taken: usize,
}

/// The enum variants, and the sides of each option, that generated values reached.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coverage {
    /// The sides are part of the key, since two types can share a name.
    sites: BTreeMap<(&'static str, &'static [&'static str]), Vec<bool>>,
}

impl Coverage {
    pub(super) fn record(&mut self, hits: &[Hit]) {
        for hit in hits {
            self.sites.entry((hit.site, hit.sides)).or_insert_with(|| vec![false; hit.sides.len()])[hit.taken] = true;
        }
    }

    /// Those reached, such as `Shape: Circle` and `Header.palette: Some`.
    pub fn reached(&self) -> Vec<String> {
        self.sides(|sides, _, is_reached| is_reached && sides != LIST)
    }

    /// Those not reached, of the enums and options that were. A list that was always empty is `Font.glyphs: an element`.
    pub fn missed(&self) -> Vec<String> {
        self.sides(|sides, side, is_reached| !is_reached && (sides != LIST || side == 1))
    }

    #[doc(hidden)]
    pub fn __print_missed(&self, tests: &str) {
        let missed = self.missed();
        if !missed.is_empty() {
            // The test runner would hide `eprintln!`, since the test passes. A closed stream is no reason to fail it.
            let line = format!("{tests}: no generated value reached {}\n", missed.join(", "));
            std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes()).ok();
        }
    }

    fn sides(&self, is_wanted: fn(&[&str], usize, bool) -> bool) -> Vec<String> {
        let all = self.sites.iter().flat_map(|((site, sides), reached)| {
            let wanted = (0..sides.len()).filter(move |side| is_wanted(sides, *side, reached[*side]));
            wanted.map(move |side| format!("{site}: {}", sides[side]))
        });
        all.collect()
    }
}
