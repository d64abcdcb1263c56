//! ELF, in both widths and both byte orders, from chapters 4 and 5 of the System V ABI.
//!
//! Sections own the bytes, and segments only point at them. The regions are `fixed`: nothing moves unless it outgrows
//! its place, and what is loaded is `pinned`, so that such an edit fails.

use crate::Edit;
use byteloom::{
    Auto, ByteOrder, Error, Generate, Kept, KeptRegion, LazyTable, Length, Place, Position, Result, Schema,
};

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(magic = b"\x7FELF", order = encoding.order())]
pub struct Elf<'a> {
    pub class: Class,
    pub encoding: Encoding,
    pub identity: [u8; 10],
    pub kind: u16,
    pub machine: u16,
    pub version: u32,
    #[schema(size = class.word())]
    pub entry: u64,
    #[schema(size = class.word(), offset_of = segments, into = file, null = 0, pinned)]
    segments_at: Auto<u64>,
    #[schema(size = class.word(), offset_of = table, into = file, null = 0)]
    table_at: Auto<u64>,
    pub flags: u32,
    #[schema(size_of = ..file, unchecked)]
    header_size: Kept<u16>,
    /// An object file may say 0.
    #[schema(calc = 8 + 6 * class.word(), unchecked)]
    segment_size: Kept<u16>,
    #[schema(count_of = segments)]
    segment_count: Auto<u16>,
    #[schema(calc = 16 + 6 * class.word(), unchecked)]
    section_size: Kept<u16>,
    section_count: Kept<u16>,
    /// Which section holds the names of all.
    #[schema(generate = 0)]
    pub names_index: u16,
    #[schema(align = class.word(), args(class))]
    pub segments: Option<Vec<Segment>>,
    #[schema(align = class.word(), args(class, section_count.place(), names_index))]
    pub table: Option<SectionTable<'a>>,
    #[schema(region = fixed, rest)]
    file: KeptRegion,
}

#[derive(Clone, Copy, Debug, PartialEq, Schema, Generate)]
#[schema(tag = u8)]
pub enum Class {
    Elf32 = 1,
    Elf64,
}

#[derive(Clone, Copy, Debug, PartialEq, Schema, Generate)]
#[schema(tag = u8)]
pub enum Encoding {
    Little = 1,
    Big,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(class: Class))]
pub struct Segment {
    pub kind: u32,
    #[schema(if = class == Class::Elf64)]
    pub flags_64: Option<u32>,
    #[schema(size = class.word())]
    pub start: Position<u64>,
    #[schema(size = class.word())]
    pub address: u64,
    #[schema(size = class.word())]
    pub physical_address: u64,
    #[schema(size = class.word(), args(start.spot()))]
    pub size: Length<u64>,
    #[schema(size = class.word())]
    pub size_in_memory: u64,
    #[schema(if = class == Class::Elf32)]
    pub flags_32: Option<u32>,
    #[schema(size = class.word())]
    pub alignment: u64,
}

/// One section holds the names of all, so every header is read before any name.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(class: Class, count_place: Place, names_index: usize))]
pub struct SectionTable<'a> {
    #[schema(count_of = headers, stored = count_place)]
    count: Auto<u16>,
    #[schema(args(class))]
    pub headers: Vec<SectionHeader>,
    #[schema(offset_of = names, into = file, stored = headers[names_index].at)]
    names_at: Auto<u64>,
    #[schema(size_of = names, stored = headers[names_index].size)]
    names_size: Auto<u64>,
    #[schema(region = fixed)]
    names: KeptRegion,
    /// One for each header.
    #[schema(count = count, args(class, &headers[index], index == names_index))]
    pub sections: Vec<Section<'a>>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(class: Class))]
pub struct SectionHeader {
    name_at: Kept<u32>,
    #[schema(generate = |source| source.pick(&[1, SYMBOLS, NO_BITS]))]
    pub kind: u32,
    #[schema(size = class.word())]
    pub flags: u64,
    #[schema(size = class.word())]
    pub address: u64,
    #[schema(size = class.word())]
    at: Kept<u64>,
    #[schema(size = class.word())]
    size: Kept<u64>,
    pub link: u32,
    pub info: u32,
    #[schema(size = class.word(), generate = 0..=8)]
    pub alignment: u64,
    #[schema(size = class.word())]
    pub entry_size: u64,
}

const UNUSED: u32 = 0;
const SYMBOLS: u32 = 2;
const NO_BITS: u32 = 8;
const DYNAMIC_SYMBOLS: u32 = 11;
const LOADED: u64 = 2;

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(class: Class, header: &SectionHeader, holds_names: bool))]
pub struct Section<'a> {
    #[schema(offset_of = name, into = names, base = names, stored = header.name_at, pooled)]
    name_at: Auto<u32>,
    #[schema(terminator = 0, text = latin1)]
    pub name: String,
    #[schema(if = !holds_names && !matches!(header.kind, UNUSED | NO_BITS), args(class, header))]
    pub body: Option<Body<'a>>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(class: Class, header: &SectionHeader))]
pub struct Body<'a> {
    #[schema(offset_of = content, into = file, stored = header.at, pinned = header.flags & LOADED != 0)]
    at: Auto<u64>,
    #[schema(size_of = content, stored = header.size)]
    size: Auto<u64>,
    #[schema(align = header.alignment.max(1), args(class, header.kind))]
    pub content: Content<'a>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(class: Class, kind: u32))]
pub enum Content<'a> {
    #[schema(if = matches!(kind, SYMBOLS | DYNAMIC_SYMBOLS) && class == Class::Elf32)]
    NarrowSymbols(#[schema(rest)] LazyTable<'a, NarrowSymbol>),
    #[schema(if = matches!(kind, SYMBOLS | DYNAMIC_SYMBOLS))]
    WideSymbols(#[schema(rest)] LazyTable<'a, WideSymbol>),
    #[schema(other)]
    Bytes(#[schema(rest)] Vec<u8>),
}

#[derive(Clone, Copy, Debug, PartialEq, Schema, Generate)]
pub struct NarrowSymbol {
    /// An index into the string table that the section's `link` names.
    pub name: u32,
    pub value: u32,
    pub size: u32,
    pub info: u8,
    pub other: u8,
    pub section: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Schema, Generate)]
pub struct WideSymbol {
    /// As in a [`NarrowSymbol`].
    pub name: u32,
    pub info: u8,
    pub other: u8,
    pub section: u16,
    pub value: u64,
    pub size: u64,
}

impl Class {
    fn word(self) -> u8 {
        if self == Self::Elf32 { 4 } else { 8 }
    }
}

impl Encoding {
    fn order(self) -> ByteOrder {
        if self == Self::Big { ByteOrder::Big } else { ByteOrder::Little }
    }
}

/// Renames the section of section names.
impl Edit for Elf<'_> {
    fn edit(&mut self) -> Result<()> {
        let table = self.table.as_mut().ok_or_else(|| Error::invalid("it has no sections"))?;
        table.sections[usize::from(self.names_index)].name = ".section.names".into();
        Ok(())
    }
}
