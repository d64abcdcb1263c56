//! The tables. Each starts with its format, which is little-endian and gives the byte order of the rest.

use alloc::vec::Vec;

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::{ByteOrder, Error, Padding, Schema};

/// How a table is stored. Only bitmaps have rows and bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(little, lsb_first)]
#[non_exhaustive]
pub struct TableFormat {
    /// A row is padded to a multiple of 2 to this power, in bytes.
    #[schema(bits = 2)]
    pub row_padding: u8,
    /// Numbers and scan units have their high byte first.
    #[schema(bits = 1)]
    pub big_endian: bool,
    /// The leftmost pixel is the highest bit of a scan unit.
    #[schema(bits = 1)]
    pub msb_first: bool,
    /// A scan unit has 2 to this power bytes.
    #[schema(bits = 2)]
    pub scan_unit: u8,
    /// No known meaning.
    #[schema(bits = 2)]
    pub bits_6_and_7: u8,
    /// Metrics are compressed, or accelerators have ink bounds.
    #[schema(bits = 1)]
    pub other_form: bool,
    /// Zero. Any further form would have an unknown layout, so not even a lenient read goes on.
    #[schema(bits = 23, assert(reserved == 0, "the table is in an unknown form"), generate = 0..=0)]
    pub reserved: u32,
}

/// Named numbers and strings.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(order = format.byte_order())]
#[non_exhaustive]
pub struct Properties {
    /// How the table is stored.
    pub format: TableFormat,
    /// The properties.
    #[schema(prefix = u32)]
    pub properties: Vec<Property>,
    /// Up to a multiple of 4.
    #[schema(align = 4, align_from = Self, padding = kept)]
    pub padding: Padding,
    /// Names and values, each ended by a NUL.
    #[schema(prefix = u32)]
    pub strings: Vec<u8>,
}

/// One property.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[non_exhaustive]
pub struct Property {
    /// Where its name starts among the strings.
    pub name_at: u32,
    /// Anything but 0 says that the value is a place among the strings.
    pub is_string: u8,
    /// A number, or such a place.
    pub value: i32,
}

/// What an X server needs to know to choose a fast way to draw. In each flag, anything but 0 is yes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(order = format.byte_order())]
#[non_exhaustive]
pub struct Accelerators {
    /// How the table is stored.
    pub format: TableFormat,
    /// No glyph reaches over the ink of a neighbour.
    pub no_overlap: u8,
    /// All glyphs have the same metrics.
    pub constant_metrics: u8,
    /// Every bitmap fills its cell exactly.
    pub terminal_font: u8,
    /// All glyphs have the same advance.
    pub constant_width: u8,
    /// Every bitmap lies inside its cell.
    pub ink_inside: u8,
    /// There are ink metrics that differ from the metrics.
    pub ink_metrics: u8,
    /// Text runs from right to left.
    pub right_to_left: u8,
    /// Unused.
    pub padding: u8,
    /// The rows of a line above the baseline.
    #[schema(generate = 0..=12)]
    pub ascent: i32,
    /// The rows of a line below it.
    #[schema(generate = 0..=4)]
    pub descent: i32,
    /// The most by which a bitmap passes its advance.
    pub max_overlap: i32,
    /// The least and the greatest of each metric.
    pub bounds: [Metric; 2],
    /// The same for the ink.
    #[schema(if = format.other_form)]
    pub ink_bounds: Option<[Metric; 2]>,
}

/// A metric for each glyph.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(order = format.byte_order())]
#[non_exhaustive]
pub struct Metrics {
    /// How the table is stored.
    pub format: TableFormat,
    /// The metrics.
    #[schema(args(format.other_form))]
    pub list: MetricList,
}

/// Metrics in the form that their table's format names.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(params(compressed: bool))]
#[non_exhaustive]
pub enum MetricList {
    /// Five bytes each, which hold numbers from -128 to 127 and no attributes.
    #[schema(if = compressed)]
    Compressed(#[schema(prefix = u16, each(via = [u8; 5]))] Vec<Metric>),
    /// Six words each.
    #[schema(other)]
    Full(#[schema(prefix = u32)] Vec<Metric>),
}

/// The size and place of a bitmap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[non_exhaustive]
pub struct Metric {
    /// The columns from the pen to its left edge.
    pub left: i16,
    /// The columns from the pen to its right edge.
    pub right: i16,
    /// How far the pen moves.
    pub advance: i16,
    /// Its rows above the baseline.
    pub ascent: i16,
    /// Its rows below the baseline.
    pub descent: i16,
    /// For the font's own use.
    pub attributes: u16,
}

/// The pixels of every glyph.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(order = format.byte_order())]
#[non_exhaustive]
pub struct Bitmaps {
    /// How the table is stored.
    pub format: TableFormat,
    /// Where each glyph's rows start in the data.
    #[schema(prefix = u32)]
    pub offsets: Vec<u32>,
    /// The size that the data would have with rows padded to 1, 2, 4 and 8 bytes.
    #[schema(generate = |source| Ok([source.integer(0..32); 4]))]
    pub sizes: [u32; 4],
    /// Rows from the top.
    #[schema(count = sizes[format.row_padding])]
    pub data: Vec<u8>,
}

/// The glyph of each code. A code is its row times 256, plus its column.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(order = format.byte_order())]
#[non_exhaustive]
pub struct Encodings {
    /// How the table is stored.
    pub format: TableFormat,
    /// The lowest column.
    #[schema(generate = 0..=200)]
    pub first_column: u16,
    /// The highest column.
    #[schema(assert = last_column >= first_column, generate = first_column..=first_column + 3)]
    pub last_column: u16,
    /// The lowest row.
    #[schema(generate = 0..=2)]
    pub first_row: u16,
    /// The highest row.
    #[schema(assert = last_row >= first_row, generate = first_row..=first_row + 1)]
    #[schema(assert(last_row == 0 || last_row.max(last_column) <= 255, "a code of two bytes has a row and a column"))]
    pub last_row: u16,
    /// The code of the glyph that stands in for missing ones.
    pub default_code: u16,
    /// Row by row, the number of each code's glyph, or [`ABSENT`](Self::ABSENT).
    #[schema(count = (last_column - first_column + 1) * (last_row - first_row + 1))]
    pub glyphs: Vec<u16>,
}

/// Each advance, in thousandths of the point size.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(order = format.byte_order())]
#[non_exhaustive]
pub struct ScalableWidths {
    /// How the table is stored.
    pub format: TableFormat,
    /// The advances.
    #[schema(prefix = u32)]
    pub widths: Vec<i32>,
}

/// Each glyph's name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(order = format.byte_order())]
#[non_exhaustive]
pub struct GlyphNames {
    /// How the table is stored.
    pub format: TableFormat,
    /// Where each name starts among the strings.
    #[schema(prefix = u32)]
    pub offsets: Vec<u32>,
    /// The names, each ended by a NUL.
    #[schema(prefix = u32)]
    pub strings: Vec<u8>,
}

impl TableFormat {
    fn byte_order(self) -> ByteOrder {
        if self.big_endian { ByteOrder::Big } else { ByteOrder::Little }
    }

    pub(super) fn word(self) -> u32 {
        self.to_bytes().ok().and_then(|bytes| bytes.try_into().ok()).map_or(0, u32::from_le_bytes)
    }
}

impl Encodings {
    /// The number of no glyph, and the default code of a font that has none.
    pub const ABSENT: u16 = 0xFFFF;
}

impl Metrics {
    /// A table in `format`, but compressed just if every metric fits.
    pub fn new(format: TableFormat, metrics: Vec<Metric>) -> Self {
        // X11 takes the short count as signed.
        let fits =
            metrics.len() <= i16::MAX as usize && metrics.iter().all(|&metric| <[u8; 5]>::try_from(metric).is_ok());
        let list = if fits { MetricList::Compressed(metrics) } else { MetricList::Full(metrics) };
        Self { format: TableFormat { other_form: fits, ..format }, list }
    }
}

impl MetricList {
    /// The metrics, in either form.
    pub fn as_slice(&self) -> &[Metric] {
        let (Self::Compressed(metrics) | Self::Full(metrics)) = self;
        metrics
    }
}

/// Each byte is its number plus 128.
impl From<[u8; 5]> for Metric {
    fn from(bytes: [u8; 5]) -> Self {
        let [left, right, advance, ascent, descent] = bytes.map(|byte| i16::from(byte) - 128);
        Self { left, right, advance, ascent, descent, attributes: 0 }
    }
}

impl TryFrom<Metric> for [u8; 5] {
    type Error = Error;

    fn try_from(metric: Metric) -> Result<Self, Error> {
        let numbers = [metric.left, metric.right, metric.advance, metric.ascent, metric.descent];
        let bytes = numbers.map(|number| number.wrapping_add(128) as u8);
        let fault = || Error::invalid("a compressed metric has numbers from -128 to 127, and no attributes");
        Some(bytes).filter(|&bytes| Metric::from(bytes) == metric).ok_or_else(fault)
    }
}
