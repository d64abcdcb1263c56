//! Numbers in other structs, fields read from the end, and offsets that are pinned, pooled or own nothing.

use byteloom::{Anchor, Auto, Generate, Kept, KeptRegion, Length, Number, Position, Schema, Shared, Spot};

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Directory {
    #[schema(from_end = 64)]
    trailer: Trailer,
    header: Header,
    #[schema(count_of = rows, stored(header.count, trailer.count))]
    count: Auto<u16>,
    rows: Vec<Row>,
    #[schema(region = ordered, rest)]
    pool: KeptRegion,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Header {
    #[schema(null = 0xFF)]
    count: Kept<u8>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(magic = b"END")]
struct Trailer {
    count: Kept<u16>,
    #[schema(prefix = u8)]
    comment: Vec<u8>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Row {
    kind: u8,
    #[schema(offset_of = value, into = pool, pooled, if = kind % 2 == 1)]
    at: Auto<u16>,
    #[schema(terminator = 0)]
    value: String,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Image {
    entry: Position<u8>,
    #[schema(args(entry.spot()))]
    span: Length<u8>,
    #[schema(args(entry.spot()))]
    exit: Position<u8, Spot>,
    #[schema(end_of = title)]
    title_end: Auto<u16>,
    #[schema(over = title)]
    anchor: Anchor,
    title: Vec<u8>,
    #[schema(prefix = u8)]
    segments: Vec<Segment>,
    #[schema(region = fixed, rest)]
    memory: KeptRegion,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Segment {
    is_loaded: bool,
    #[schema(offset_of = bytes, into = memory, pinned = is_loaded)]
    at: Auto<u16>,
    #[schema(size_of = bytes)]
    size: Auto<u8>,
    bytes: Vec<u8>,
}

/// Labels, up to an empty one or a pointer to more.
#[derive(Clone, Debug, PartialEq, Hash, Schema, Generate)]
pub struct Name {
    #[schema(count_of = label)]
    len: Auto<u8>,
    #[schema(each(generate = 0..2))]
    label: Vec<u8>,
    #[schema(if = len > 0)]
    rest: Option<Box<Shared<Name, Back>>>,
}

#[derive(Clone, Copy, Debug, Schema)]
pub struct Back(#[schema(bits = 2, calc = 3)] Auto<u8>, #[schema(bits = 14)] u16);

impl Number for Back {
    const MIN: i128 = 0;
    const MAX: i128 = 0x3FFF;

    fn to_number(self) -> i128 {
        self.1.into()
    }

    fn from_number(number: i128) -> Self {
        Self(Auto, number as u16)
    }
}
