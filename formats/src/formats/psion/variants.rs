//! What the format can hold, and the terms that reading and writing share.

use byteloom::bits::{BitOrder, Layout};
use byteloom::raster::{FontStyle, MetaKey};

use super::Flags;
use super::widths::FAST_CELL;
use crate::contract::DefaultGlyph;
use crate::{Encoding, Variant};

pub(super) const ROWS: Layout = Layout::rows(BitOrder::LsbFirst);
/// The Russian ROMs show their character set only by starting a font's name with this.
pub(super) const CYRILLIC_MARK: &str = "CP1251";
pub(super) const MAX_WIDTH: MetaKey = MetaKey::new("psion.max_width");
/// Integer: a font that is not ASCII still says that its upper half is code page 850.
pub(super) const UPPER_CP850: MetaKey = MetaKey::new("psion.cp850");
pub(super) const STYLES: [(Flags, FontStyle); 4] = [
    (Flags::BOLD, FontStyle::BOLD),
    (Flags::ITALIC, FontStyle::ITALIC),
    (Flags::SERIF, FontStyle::SERIF),
    (Flags::MONOSPACED, FontStyle::MONOSPACED),
];

pub(super) const NORMAL: Variant = Variant::new("normal", "glyphs of any width")
    .with_encodings(&[Encoding::Cp850, Encoding::Cp1251])
    .with_widths(0..=0x7FFF)
    .with_max_height(8191)
    .with_default_glyph(DefaultGlyph::Highest)
    .with_other_limits(&["32767 columns for all glyphs", "64 KiB a font"]);
pub(super) const FAST: Variant = NORMAL
    .renamed("fast", "a byte a row for each glyph, which the machine draws faster")
    .with_widths(1..=FAST_CELL)
    .with_max_height(254)
    .with_default_glyph(DefaultGlyph::None)
    .with_other_limits(&[]);
pub(super) const MULTI: Variant = NORMAL.renamed("multi", "a container of normal fonts").with_several_fonts(true);
