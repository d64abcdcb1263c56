//! TIFF 6.0 and BigTIFF, with EXIF.
//!
//! Private entries, such as a camera's maker note, hold offsets that no schema knows of. So the heap is `fixed`:
//! nothing in it moves, and what outgrows its place goes to the end.

use crate::Edit;
use byteloom::{Auto, ByteOrder, Generate, Kept, KeptRegion, Padding, Place, Result, Schema};

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(order = mark.order())]
pub struct Tiff {
    pub mark: Mark,
    pub dialect: Dialect,
    #[schema(size = dialect.word(), offset_of = pages, into = heap)]
    pages_at: Auto<u64>,
    #[schema(chain, align = 2, args(dialect.word()))]
    pub pages: Vec<Directory>,
    #[schema(region = fixed, rest)]
    heap: KeptRegion,
}

#[derive(Clone, Copy, Debug, PartialEq, Schema, Generate)]
pub enum Mark {
    #[schema(magic = b"II")]
    Intel,
    #[schema(magic = b"MM")]
    Motorola,
}

#[derive(Clone, Copy, Debug, PartialEq, Schema, Generate)]
#[schema(tag = u16)]
pub enum Dialect {
    #[schema(tag = 42)]
    Classic,
    #[schema(tag = 43)]
    Big(#[schema(calc = 8)] Auto<u16>, #[schema(calc = 0)] Auto<u16>),
}

/// `word` is the size of a count or an offset.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(word: u8))]
pub struct Directory {
    #[schema(size = if word == 4 { 2 } else { 8 }, count_of = entries)]
    count: Auto<u64>,
    #[schema(args(word))]
    pub entries: Vec<Entry>,
    #[schema(size = word, next)]
    next: Auto<u64>,
    #[schema(args(&entries, 273, 279))]
    pub strips: Blocks,
    #[schema(args(&entries, 324, 325))]
    pub tiles: Blocks,
    #[schema(args(&entries, 513, 514))]
    pub thumbnail: Blocks,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(word: u8))]
pub struct Entry {
    #[schema(generate = |source| source.pick(&[ARTIST, ARTIST, 273, 279, 34665]))]
    pub tag: u16,
    #[schema(args(word, Role::of(tag)))]
    pub value: Value,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The offsets or the sizes of some `Blocks`.
    Places,
    Directories,
    Plain,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u16, params(word: u8, role: Role))]
pub enum Value {
    #[schema(tag(3, 4, 16), if = role == Role::Places)]
    Places(u16, #[schema(args(word, _0))] Places),
    #[schema(tag(4, 13, 16, 18), if = role == Role::Directories)]
    Directories(u16, #[schema(args(word, width_of(_0)))] Directories),
    #[schema(tag = 2)]
    Text(#[schema(args(word, 1))] Values<u8>),
    #[schema(tag(1, 6, 7))]
    Bytes(u16, #[schema(args(word, 1))] Values<u8>),
    #[schema(tag(3, 8))]
    Shorts(u16, #[schema(args(word, 2))] Values<u16>),
    #[schema(tag(4, 9, 11, 13))]
    Longs(u16, #[schema(args(word, 4))] Values<u32>),
    #[schema(tag(5, 10))]
    Fractions(u16, #[schema(args(word, 8))] Values<[u32; 2]>),
    #[schema(tag(12, 16, 17, 18))]
    Doubles(u16, #[schema(args(word, 8))] Values<u64>),
    #[schema(other)]
    Unknown(u16, #[schema(count = 2 * word)] Vec<u8>),
}

/// Values of `width` bytes each. If they fit in a word, they lie in place of their offset.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(word: u8, width: u8))]
pub struct Values<T> {
    #[schema(size = word, count_of = items)]
    count: Auto<u64>,
    #[schema(if = count * width > word, size = word, offset_of = items, into = heap)]
    at: Auto<u64>,
    #[schema(align = 2)]
    pub items: Vec<T>,
    #[schema(pad = (word - count * width).max(0), padding = kept)]
    spare: Padding,
}

/// Likewise, for numbers that a `Block` computes.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(word: u8, kind: u16))]
pub struct Places {
    #[schema(size = word, count_of = items)]
    count: Auto<u64>,
    #[schema(if = count * width_of(kind) > word, size = word, offset_of = items, into = heap)]
    at: Auto<u64>,
    #[schema(align = 2, each(size = width_of(kind)))]
    items: Vec<Kept<u64>>,
    #[schema(pad = (word - count * width_of(kind)).max(0), padding = kept)]
    spare: Padding,
}

/// Likewise, for offsets of further directories.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(word: u8, width: u8))]
pub struct Directories {
    #[schema(size = word, count_of = items)]
    count: Auto<u64>,
    #[schema(if = count * width > word, size = word, offset_of = items, into = heap)]
    at: Auto<u64>,
    #[schema(align = 2, args(word, width))]
    pub items: Vec<Subdirectory>,
    #[schema(pad = (word - count * width).max(0), padding = kept)]
    spare: Padding,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(word: u8, width: u8))]
pub struct Subdirectory {
    #[schema(size = width, offset_of = chain, into = heap, null = 0)]
    at: Auto<u64>,
    #[schema(chain, align = 2, args(word))]
    pub chain: Option<Vec<Directory>>,
}

/// Pieces of an image, whose offsets are in one entry and whose sizes are in another.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(entries: &[Entry], offsets: u16, sizes: u16))]
pub struct Blocks(#[schema(args(places(entries, offsets), places(entries, sizes)))] pub BlockList);

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(offsets: &[Kept<u64>], sizes: &[Kept<u64>]))]
pub struct BlockList(
    #[schema(count = offsets.len().min(sizes.len()), args(offsets[index].place(), sizes[index].place()))] pub Vec<Block>,
);

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(offset_place: Place, size_place: Place))]
pub struct Block {
    #[schema(offset_of = bytes, into = heap, stored = offset_place)]
    at: Auto<u64>,
    #[schema(size_of = bytes, stored = size_place)]
    size: Auto<u64>,
    pub bytes: Vec<u8>,
}

fn places(entries: &[Entry], tag: u16) -> &[Kept<u64>] {
    match entries.iter().find(|entry| entry.tag == tag) {
        Some(Entry { value: Value::Places(_, places), .. }) => &places.items,
        _ => &[],
    }
}

fn width_of(kind: u16) -> u8 {
    match kind {
        3 => 2,
        4 | 13 => 4,
        _ => 8,
    }
}

impl Role {
    fn of(tag: u16) -> Self {
        match tag {
            273 | 279 | 324 | 325 | 513 | 514 => Self::Places,
            330 | 34665 | 34853 | 40965 => Self::Directories,
            _ => Self::Plain,
        }
    }
}

impl Mark {
    fn order(self) -> ByteOrder {
        if self == Self::Intel { ByteOrder::Little } else { ByteOrder::Big }
    }
}

impl Dialect {
    fn word(self) -> u8 {
        if self == Self::Classic { 4 } else { 8 }
    }
}

impl<T> From<Vec<T>> for Values<T> {
    fn from(items: Vec<T>) -> Self {
        Self { count: Auto, at: Auto, items, spare: Padding::default() }
    }
}

const ARTIST: u16 = 315;

/// Sets the artist of each page.
impl Edit for Tiff {
    fn edit(&mut self) -> Result<()> {
        for Directory { entries, .. } in &mut self.pages {
            entries.retain(|entry| entry.tag != ARTIST);
            let artist = Entry { tag: ARTIST, value: Value::Text(b"Byteloom was here\0".to_vec().into()) };
            entries.insert(entries.partition_point(|entry| entry.tag < ARTIST), artist);
        }
        Ok(())
    }
}
