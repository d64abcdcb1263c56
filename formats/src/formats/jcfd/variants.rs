//! What the format can hold, and the terms that reading and writing share.

use byteloom::bits::{BitOrder, Layout};
use byteloom::raster::{Font, MetaKey};

use crate::{Baseline, Encoding, Spacing, Variant};

pub(super) const BANDS: Layout = Layout::bands(BitOrder::LsbFirst);
pub(super) const COLUMNS: Layout = Layout::columns(BitOrder::LsbFirstBe16);

/// Integers: the unknown words of revision 3, by their offsets.
pub(super) const UNKNOWN_WORDS: [MetaKey; 5] = [
    MetaKey::new("jcfd.word_8"),
    MetaKey::new("jcfd.word_10"),
    MetaKey::new("jcfd.word_12"),
    MetaKey::new("jcfd.word_14"),
    MetaKey::new("jcfd.word_16"),
];

pub(super) const REVISION_2: Variant = Variant::new("2", "the 8-bit format, with a tree")
    .with_encodings(&[Encoding::Unicode])
    .with_max_code(0xFFFF)
    .with_max_height(0xFFFF)
    .with_spacing(Spacing::Gap)
    .with_baseline(Baseline::None)
    .with_other_limits(&["64 KiB for codes 0 to 127"]);

pub(super) const REVISION_1: Variant = REVISION_2
    .renamed("1", "the 16-bit format, with a table")
    .with_widths(1..=Font::MAX_METRIC - 1)
    .with_other_limits(&["glyphs start within 128 KiB"]);

pub(super) const REVISION_3: Variant = REVISION_1.renamed("3", "the 16-bit format, with a longer header");
