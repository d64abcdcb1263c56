//! TrueType and OpenType fonts.
//!
//! A directory says where each table lies. The tables are read in the order declared here, so that one can use the
//! numbers of another, whatever their order in the file.

use crate::Edit;
use byteloom::iff::Id;
use byteloom::{Auto, Error, Generate, Kept, KeptRegion, Lazy, LazyTable, Padding, Place, Result, Schema};

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(big)]
pub struct Sfnt<'a> {
    pub version: u32,
    #[schema(count_of = directory, generate = 4..=8)]
    count: Auto<u16>,
    #[schema(calc = 16 << search_steps(count), unchecked)]
    search_range: Kept<u16>,
    #[schema(calc = search_steps(count), unchecked)]
    entry_selector: Kept<u16>,
    #[schema(calc = 16 * count - (16 << search_steps(count)), unchecked)]
    range_shift: Kept<u16>,
    #[schema(assert(has_no_twins(directory), "a table is listed twice"), each(generate = Record::nth(index)))]
    pub directory: Vec<Record>,
    #[schema(args(find(directory, b"head")?, ()))]
    pub head: Table<Head>,
    #[schema(args(find(directory, b"maxp")?, ()))]
    pub maxp: Table<Profile>,
    #[schema(args(find(directory, b"hhea")?, ()))]
    pub hhea: Table<HorizontalHeader>,
    #[schema(args(find(directory, b"hmtx")?, hhea.content.metric_count.place()))]
    pub hmtx: Table<Metrics<'a>>,
    #[schema(if = find(directory, b"name").is_ok(), args(find(directory, b"name")?, ()))]
    pub name: Option<Table<Names>>,
    #[schema(if = find(directory, b"loca").is_ok())]
    #[schema(args(find(directory, b"loca")?, (maxp.content.glyph_count.place(), head.content.has_long_offsets)))]
    pub loca: Option<Table<Locations>>,
    #[schema(if = find(directory, b"glyf").is_ok())]
    #[schema(args(find(directory, b"glyf")?, (starts(&loca), head.content.has_long_offsets)))]
    pub glyf: Option<Table<Glyphs<'a>>>,
    /// One for each record: its table, unless that is one of those above.
    #[schema(count = count, each(if = !DECLARED.contains(&&directory[index].tag.0), args(&directory[index], ())))]
    pub others: Vec<Option<Table<Bytes>>>,
    #[schema(region = ordered)]
    tables: KeptRegion,
    #[schema(align = 4, padding = optional)]
    padding: Padding,
    #[schema(rest)]
    pub trailing: Vec<u8>,
    #[schema(checksum = |file: &[u8]| 0xB1B0_AFBA_u32.wrapping_sub(word_sum(file)), over = ..)]
    #[schema(stored = head.content.adjustment, unchecked)]
    adjustment: Kept<u32>,
}

const DECLARED: [&[u8; 4]; 7] = [b"head", b"maxp", b"hhea", b"hmtx", b"name", b"loca", b"glyf"];

#[derive(Debug, Default, PartialEq, Schema, Generate)]
pub struct Record {
    pub tag: Id,
    sum: Kept<u32>,
    at: Kept<u32>,
    size: Kept<u32>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(record: &Record, inner: T::Params), bound(T: Schema<'de>))]
pub struct Table<T> {
    #[schema(offset_of = content, into = tables, stored = record.at)]
    at: Auto<u32>,
    #[schema(size_of = content, stored = record.size)]
    size: Auto<u32>,
    #[schema(align = 4, origin, args(inner.clone()))]
    pub content: T,
    #[schema(checksum = table_sum, args(record.tag), over = content, stored = record.sum, unchecked)]
    sum: Kept<u32>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Bytes(#[schema(rest)] pub Vec<u8>);

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Head {
    pub version: u32,
    pub revision: u32,
    adjustment: Kept<u32>,
    #[schema(magic = 0x5F0F_3CF5_u32)]
    pub flags: u16,
    pub units_per_em: u16,
    pub created: i64,
    pub modified: i64,
    pub bounds: [i16; 4],
    pub style: u16,
    pub lowest_size: u16,
    pub direction: i16,
    #[schema(magic = b"\0")]
    pub has_long_offsets: bool,
    pub rest: Bytes,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Profile {
    pub version: u32,
    glyph_count: Kept<u16>,
    pub maxima: Bytes,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct HorizontalHeader {
    pub version: u32,
    pub ascender: i16,
    pub descender: i16,
    pub line_gap: i16,
    pub details: [i16; 12],
    metric_count: Kept<u16>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(count_place: Place))]
pub struct Metrics<'a> {
    #[schema(count_of = metrics, stored = count_place)]
    count: Auto<u16>,
    pub metrics: LazyTable<'a, Metric>,
    /// Of the glyphs that share the last advance.
    #[schema(rest)]
    pub bearings: LazyTable<'a, i16>,
}

#[derive(Clone, Copy, Debug, PartialEq, Schema, Generate)]
pub struct Metric {
    pub advance: u16,
    pub bearing: i16,
}

/// Where each glyph starts, and where the last one ends.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(count_place: Place, is_long: bool))]
pub struct Locations {
    #[schema(count_of = starts, bias = -1, stored = count_place)]
    count: Auto<u16>,
    #[schema(each(size = if is_long { 4 } else { 2 }))]
    pub starts: Vec<Kept<u32>>,
    pub rest: Bytes,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(starts: Vec<Place>, is_long: bool))]
pub struct Glyphs<'a> {
    #[schema(count = starts.len() - 1, args(starts[index], starts[index + 1], if is_long { 1 } else { 2 }))]
    pub glyphs: Vec<Glyph<'a>>,
    pub rest: Bytes,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(start_place: Place, end_place: Place, unit: u8))]
pub struct Glyph<'a> {
    #[schema(offset_of = outline, unit = unit, stored = start_place)]
    start: Auto<u32>,
    #[schema(end_of = outline, unit = unit, stored = end_place)]
    end: Auto<u32>,
    pub outline: Lazy<'a, Outline>,
}

/// A glyph with no ink has no bytes.
#[derive(Clone, Debug, PartialEq, Schema, Generate)]
pub struct Outline(#[schema(rest)] pub Option<Shape>);

#[derive(Clone, Debug, PartialEq, Schema, Generate)]
pub struct Shape {
    /// It is negative for a glyph that is made of others.
    pub contour_count: i16,
    pub bounds: [i16; 4],
    /// The points or the components, and the instructions.
    #[schema(rest)]
    pub description: Vec<u8>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Names {
    #[schema(presence_of = languages)]
    version: Auto<u16>,
    #[schema(count_of = names)]
    count: Auto<u16>,
    #[schema(offset_of = storage)]
    storage_at: Auto<u16>,
    pub names: Vec<Name>,
    #[schema(prefix = u16, args(true))]
    pub languages: Option<Vec<Stored>>,
    #[schema(region, rest)]
    storage: KeptRegion,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Name {
    #[schema(generate = 0..=3)]
    pub platform: u16,
    pub encoding: u16,
    pub language: u16,
    #[schema(generate = 0..=2)]
    pub id: u16,
    #[schema(args(matches!(platform, 0 | 3)))]
    pub stored: Stored,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(is_unicode: bool))]
pub struct Stored {
    #[schema(size_of = text)]
    size: Auto<u16>,
    #[schema(offset_of = text, into = storage, base = storage)]
    at: Auto<u16>,
    #[schema(args(is_unicode))]
    pub text: Text,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(is_unicode: bool))]
pub enum Text {
    #[schema(if = is_unicode)]
    Unicode(#[schema(rest, text = utf16)] String),
    /// In one of the Macintosh's character sets, which all hold ASCII.
    #[schema(other)]
    Legacy(#[schema(rest, text = latin1)] String),
}

fn find<'a>(directory: &'a [Record], tag: &[u8; 4]) -> Result<&'a Record> {
    directory.iter().find(|record| record.tag == tag).ok_or_else(|| Error::invalid("the directory does not list it"))
}

fn has_no_twins(directory: &[Record]) -> bool {
    DECLARED.iter().all(|tag| directory.iter().filter(|record| record.tag == *tag).count() < 2)
}

impl Record {
    /// Of a generated font.
    fn nth(index: usize) -> Self {
        Self { tag: Id(**DECLARED.get(index).unwrap_or(&b"cvt ")), ..Self::default() }
    }
}

fn starts(loca: &Option<Table<Locations>>) -> Vec<Place> {
    loca.iter().flat_map(|loca| &loca.content.starts).map(Kept::place).collect()
}

fn search_steps(count: u16) -> u32 {
    count.checked_ilog2().unwrap_or(0)
}

fn word_sum(bytes: &[u8]) -> u32 {
    let parts = bytes.iter().zip([24, 16, 8, 0].into_iter().cycle()).map(|(byte, shift)| u32::from(*byte) << shift);
    parts.fold(0, u32::wrapping_add)
}

/// That of `head` leaves out the sum of the whole file.
fn table_sum(table: &[u8], tag: Id) -> u32 {
    word_sum(table).wrapping_sub(table.get(8..12).filter(|_| tag == b"head").map_or(0, word_sum))
}

const FAMILY: u16 = 1;

/// Empties glyph 0, and adds ` Loom` to the family's name.
impl Edit for Sfnt<'_> {
    fn edit(&mut self) -> Result<()> {
        if let Some(first) = self.glyf.as_mut().and_then(|glyf| glyf.content.glyphs.first_mut()) {
            first.outline = Outline(None).into();
        }
        for name in self.name.iter_mut().flat_map(|table| &mut table.content.names).filter(|name| name.id == FAMILY) {
            let (Text::Unicode(text) | Text::Legacy(text)) = &mut name.stored.text;
            text.push_str(" Loom");
        }
        Ok(())
    }
}
