//! The file, and its directory of tables.

use alloc::vec::Vec;

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::{Auto, Kept, KeptRegion, Schema};

use super::tables::{Accelerators, Bitmaps, Encodings, GlyphNames, Metrics, Properties, ScalableWidths, TableFormat};

pub(super) const MAGIC: &[u8; 4] = b"\x01fcp";

/// A whole file, which is one font.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[cfg_attr(feature = "binrw", schema(binrw))]
#[schema(little, magic = MAGIC)]
#[non_exhaustive]
pub struct PcfFile {
    /// The directory. X11 cannot seek backwards, so it needs the tables in the order of their types.
    #[schema(prefix = u32, generate = |source| Entry::any_entries(source))]
    pub entries: Vec<Entry>,
    /// The order of the tables, and the bytes between and after them.
    #[schema(region, rest)]
    pub layout: KeptRegion,
}

/// An entry of the directory, with the table that it leads to.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(little)]
#[non_exhaustive]
pub struct Entry {
    /// The table's type.
    #[schema(tag_of = table)]
    pub kind: Auto<u32>,
    /// A copy of the table's format. Readers go by the table's own.
    #[schema(calc = table.format().word(), unchecked)]
    pub format: Kept<u32>,
    /// The bytes that the table claims. `bdftopcf` rounds this up, and claims 100 bytes for accelerators even where the
    /// file ends sooner.
    #[schema(size_of = table, unchecked)]
    pub size: Kept<u32>,
    /// Where it lies.
    #[schema(offset_of = table, into = layout)]
    pub table_at: Auto<u32>,
    /// The table.
    #[schema(align = 4)]
    pub table: Table,
}

/// A table. Those that list glyphs all have them in one order.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(little, tag = u32)]
#[non_exhaustive]
pub enum Table {
    /// The font's name and other facts.
    #[schema(tag = 1)]
    Properties(Properties),
    /// A summary of all the glyphs.
    #[schema(tag = 2)]
    Accelerators(Accelerators),
    /// The size and place of each bitmap.
    #[schema(tag = 4)]
    Metrics(Metrics),
    /// The pixels.
    #[schema(tag = 8)]
    Bitmaps(Bitmaps),
    /// The size and place of each glyph's ink, where the bitmaps have been padded to one size.
    #[schema(tag = 0x10)]
    InkMetrics(Metrics),
    /// The glyph of each code.
    #[schema(tag = 0x20)]
    Encodings(Encodings),
    /// Each advance, in thousandths of the point size.
    #[schema(tag = 0x40)]
    ScalableWidths(ScalableWidths),
    /// Each glyph's name.
    #[schema(tag = 0x80)]
    GlyphNames(GlyphNames),
    /// A summary of the glyphs that have a code. Readers prefer it.
    #[schema(tag = 0x100)]
    BdfAccelerators(Accelerators),
    /// Any other type, and its format. The rest of it is kept in the file's layout.
    #[schema(other)]
    Unknown(u32, TableFormat),
}

impl Entry {
    /// An entry for `table`.
    pub fn new(table: Table) -> Self {
        Self { kind: Auto, format: Kept::default(), size: Kept::default(), table_at: Auto, table }
    }
}

impl Table {
    fn format(&self) -> TableFormat {
        match self {
            Self::Properties(Properties { format, .. })
            | Self::Accelerators(Accelerators { format, .. })
            | Self::BdfAccelerators(Accelerators { format, .. })
            | Self::Metrics(Metrics { format, .. })
            | Self::InkMetrics(Metrics { format, .. })
            | Self::Bitmaps(Bitmaps { format, .. })
            | Self::Encodings(Encodings { format, .. })
            | Self::ScalableWidths(ScalableWidths { format, .. })
            | Self::GlyphNames(GlyphNames { format, .. })
            | Self::Unknown(_, format) => *format,
        }
    }
}
