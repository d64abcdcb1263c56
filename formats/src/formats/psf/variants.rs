//! What the format can hold, and the terms that reading and writing share.

use byteloom::bits::{BitOrder, Layout};
use byteloom::raster::Font;

use crate::{Baseline, Codes, Encoding, Spacing, Variant};

pub(super) const ROWS: Layout = Layout::rows(BitOrder::MsbFirst);
/// The set that a font with no table is taken to be in: that of the PC's own text mode.
pub(super) const BARE: Encoding = Encoding::Cp437;
pub(super) const PSF2: Variant = Variant::new("psf2", "any number of glyphs, of any size")
    .with_codes(Codes::Positions)
    .with_encodings(&[BARE])
    .with_max_code(char::MAX as u32)
    .with_widths(1..=Font::MAX_METRIC)
    .with_max_height(Font::MAX_METRIC)
    .with_spacing(Spacing::Fixed)
    .with_baseline(Baseline::None)
    .with_other_limits(&["16 MiB of blank glyphs for unused codes"]);
pub(super) const PSF1: Variant = PSF2
    .renamed("psf1", "256 or 512 glyphs, for old tools")
    .with_max_code(511)
    .with_widths(8..=8)
    .with_max_height(255)
    .with_other_limits(&["characters up to U+FFFD"]);
