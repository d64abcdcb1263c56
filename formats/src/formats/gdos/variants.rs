//! What the format can hold, and the terms that reading and writing share.

use byteloom::bits::{BitOrder, Layout};

use crate::{Baseline, Encoding, Spacing, Variant};

pub(super) const ROWS: Layout = Layout::rows(BitOrder::MsbFirst);

pub(super) const INTEL: Variant = Variant::new("intel", "little-endian, as on most Atari disks and in PC GEM 1 and 2")
    .with_encodings(&[Encoding::AtariSt, Encoding::Unicode])
    .with_max_code(0xFFFF)
    .with_widths(1..=0xFFFF)
    .with_max_height(0xFFFF)
    .with_spacing(Spacing::Overhang(i8::MAX as u32))
    .with_baseline(Baseline::Row)
    .with_other_limits(&["65535 columns for all glyphs", "a range of 32723 codes if a glyph overhangs"]);
pub(super) const MOTOROLA: Variant = INTEL.renamed("motorola", "big-endian, as in the Atari's memory");
pub(super) const GEM3: Variant = INTEL
    .renamed("gem3", "the extended header of GEM/3, in as many sections as it takes")
    .with_encodings(&[Encoding::Gem, Encoding::Unicode])
    .with_other_limits(&[]);
pub(super) const COMPRESSED: Variant = GEM3.renamed("compressed", "GEM/3, with the pixels compressed");
