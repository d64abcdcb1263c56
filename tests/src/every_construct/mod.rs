//! One type that uses every construct of the schema language, alone and in combination.

mod codings;
mod places;

pub use codings::{ShortOrLong, Zigzag};

use byteloom::checksum::{Crc16Xmodem, Crc32, Internet, NegatedSum8};
use byteloom::iff::{Form, Group, Id, Riff};
use byteloom::{Auto, ByteOrder, Generate, I24, KeptRegion, Leb128, NulPadded, Padding, Region, Schema, U24, Vlq};
use core::num::NonZeroU8;

/// A few constructs at a time, so that a fuzzer can reach each.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(big, magic = b"ALL")]
pub struct EveryConstruct {
    #[schema(prefix = u8)]
    parts: Vec<Section>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Section {
    #[schema(tag_of = part)]
    kind: Auto<u8>,
    #[schema(size_of = part)]
    size: Auto<U24>,
    #[schema(origin)]
    part: Part,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u8)]
enum Part {
    Values(Values),
    Strings(Strings),
    Lists(Lists),
    Bits(Bits),
    Choices(Choices),
    Ordered(Ordered),
    Padded(Padded),
    Siblings(Siblings),
    Archive(Archive),
    Chain(#[schema(chain)] Vec<Page>),
    Tree {
        #[schema(assert = depth < 5, generate = 0..4)]
        depth: u8,
        #[schema(args(depth))]
        tree: Tree,
    },
    Graph(Graph),
    Iff(#[schema(args(0))] Form<Body>),
    Riff(#[schema(args(0))] Form<Body, Riff>),
    Escapes(Escapes),
    Elastic(Elastic),
    Numbers(codings::Numbers),
    Stream(codings::Stream),
    Packs(codings::Packs),
    OwnTypes(codings::OwnTypes),
    Directory(places::Directory),
    Image(places::Image),
    Names(#[schema(rest)] Vec<byteloom::Shared<places::Name, places::Back>>),
    #[schema(other)]
    Unknown(u8, #[schema(rest)] Vec<u8>),
}

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Style: u8 {
        const BOLD = 1;
        const LARGE = 2;
    }
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(assert(low <= high, "the range is in order"))]
struct Values {
    low: i16,
    #[schema(generate = |source| Ok(source.integer(low..)))]
    high: i16,
    wide: (U24, I24, u64, u128),
    real: f32,
    truth: [bool; 2],
    variable: (Vlq, Leb128),
    #[schema(via = u8)]
    positive: NonZeroU8,
    #[schema(flags, magic = 0xCAFE_u16, little)]
    style: Style,
    #[schema(calc = high - low)]
    span: Auto<u16>,
    #[schema(calc = 7, unchecked)]
    reserved: Auto<u8>,
    #[schema(skip = style.contains(Style::BOLD))]
    is_bold: bool,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Strings {
    kept: NulPadded<4>,
    #[schema(size = 6, fill = b' ', text = latin1)]
    spaced: String,
    #[schema(size = 8, fill = 0, text = utf16)]
    wide: String,
    #[schema(terminator = 0)]
    terminated: String,
    #[schema(prefix = Vlq)]
    prefixed: String,
    #[schema(rest)]
    tail: String,
    #[schema(checksum = Crc16Xmodem, over = spaced..=tail)]
    crc: Auto<u16>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Lists {
    first: u8,
    #[schema(assert = last >= first)]
    last: u8,
    #[schema(count_of = pairs, bias = 1)]
    pair_count: Auto<u16>,
    #[schema(count = last - first + 1, each(generate = 0..3))]
    widths: Vec<u8>,
    #[schema(count = widths.len(), each(count = widths[index]))]
    rows: Vec<Vec<u16>>,
    pairs: Vec<(u8, i16)>,
    #[schema(terminator = 0xFFFE)]
    words: Vec<u16>,
    #[schema(until = |truth| *truth)]
    flags: Vec<bool>,
    #[schema(size = 4)]
    fixed: Vec<u16>,
    #[schema(prefix = u8)]
    nothings: Vec<()>,
    #[schema(size_of = rows..=pairs)]
    trailing_size: Auto<u32>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u8)]
enum Level {
    Off,
    On,
    #[schema(other)]
    Other(#[schema(generate = 2..4)] u8),
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Bits {
    #[schema(bits = 2)]
    level: Level,
    #[schema(bits = 1, presence_of = extra)]
    has_extra: Auto<bool>,
    #[schema(bits = 13, size_of = .., unit = 2)]
    words: Auto<u16>,
    #[schema(checksum = Internet, over = ..)]
    checksum: Auto<u16>,
    #[schema(bits = 5, count_of = samples)]
    count: Auto<u8>,
    #[schema(bits = 3, flags)]
    style: Style,
    extra: Option<u8>,
    #[schema(align_after = 2, align_from = Self)]
    samples: Vec<Sample>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(little, lsb_first)]
struct Sample(#[schema(bits = 1)] bool, #[schema(bits = 11)] i16, #[schema(bits = 12)] u16);

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u8)]
enum Command {
    #[schema(tag = 1)]
    Move { x: i8, y: i8 },
    #[schema(tag = 0x80..=0x8F)]
    Channel(u8, u8),
}

#[derive(Debug, PartialEq, Schema, Generate)]
enum Signed {
    #[schema(magic = b"AB")]
    Long(u8),
    #[schema(magic = b"A")]
    Short(u8),
    #[schema(peek = |ahead| ahead.first().is_some_and(|byte| byte % 2 == 1))]
    Odd(u8),
    #[schema(other)]
    Bare(u16),
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Choices {
    kind: u8,
    version: u8,
    #[schema(tag = kind)]
    command: Command,
    #[schema(if = version % 2 == 1)]
    signed: Option<Signed>,
    #[schema(if = version % 3 == 1, size_of = command..)]
    size: Auto<u8>,
    #[schema(if = version % 5 < 2, checksum = Crc16Xmodem, over = command)]
    crc: Auto<u16>,
    #[schema(checksum = NegatedSum8, over = ..)]
    sum: Auto<u8>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(order = if is_big { ByteOrder::Big } else { ByteOrder::Little })]
struct Ordered {
    #[schema(peek = |mark: &[u8; 1]| mark[0] == 0xFE)]
    is_big: bool,
    #[schema(magic = 0xFEFF_u16)]
    number: u32,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Padded {
    #[schema(generate = 1..9)]
    alignment: u8,
    #[schema(pad = 1, pad_after = 2, padding = checked)]
    a: u8,
    #[schema(align = alignment)]
    b: u8,
    #[schema(align = 4, align_from = a, padding = kept)]
    spare: Padding,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Siblings {
    #[schema(offset_of = name, unit = 2, bias = 1)]
    name_at: Auto<u16>,
    #[schema(offset_of = alias, base = alias_at, null = 0)]
    alias_at: Auto<i16>,
    #[schema(checksum = Crc32, over = name)]
    crc: Auto<u32>,
    #[schema(align = 4, prefix = u8)]
    name: String,
    #[schema(prefix = u8)]
    alias: Option<String>,
}

/// Targets in two regions, under one checksum that also covers theirs.
#[derive(Debug, PartialEq, Schema, Generate)]
struct Archive {
    #[schema(checksum = Crc32, over = entries..)]
    crc: Auto<u32>,
    #[schema(offset_of = names)]
    names_at: Auto<u32>,
    #[schema(prefix = u8)]
    entries: Vec<Entry>,
    #[schema(region)]
    data: Region,
    #[schema(region, rest)]
    names: KeptRegion,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Entry {
    #[schema(offset_of = bytes, into = data, base = data)]
    at: Auto<u16>,
    #[schema(size_of = bytes)]
    size: Auto<u16>,
    #[schema(checksum = Crc16Xmodem, over = bytes)]
    crc: Auto<u16>,
    #[schema(offset_of = name, into = names, base = super, null = 0)]
    name_at: Auto<u16>,
    #[schema(align = 2, align_from = data)]
    bytes: Vec<u16>,
    #[schema(terminator = 0)]
    name: Option<String>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Page {
    #[schema(next)]
    next: Auto<u16>,
    #[schema(prefix = u8)]
    text: Vec<u8>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(depth: u8))]
enum Tree {
    #[schema(if = depth == 0)]
    Leaf(u8),
    #[schema(other)]
    Fork {
        #[schema(size_of = left)]
        left_size: Auto<u16>,
        #[schema(args(depth - 1))]
        left: Box<Tree>,
        #[schema(args(depth - 1))]
        right: Box<Tree>,
    },
}

/// Targets that hold offsets into their own region.
#[derive(Debug, PartialEq, Schema, Generate)]
struct Graph {
    root: Node,
    #[schema(region, rest)]
    nodes: KeptRegion,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Node {
    #[schema(offset_of = left, into = nodes, null = 0)]
    left_at: Auto<u16>,
    #[schema(offset_of = right, into = nodes, null = 0)]
    right_at: Auto<u16>,
    label: u8,
    left: Option<Box<Node>>,
    right: Option<Box<Node>>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = Id, params(width: u8))]
enum Body {
    #[schema(tag = b"HEAD", carry(_0))]
    Head(#[schema(generate = 0..5)] u8),
    #[schema(tag = b"LINE")]
    Line(#[schema(count = width)] Vec<u8>),
    #[schema(tag = b"NAME")]
    Name(#[schema(origin)] Siblings),
    #[schema(tag = b"LIST")]
    List(#[schema(args(width))] Group<Body>),
    #[schema(other)]
    Unknown(Id, #[schema(rest)] Vec<u8>),
}

/// Sizes of no fixed width, an inner size before the outer one, and a checksum with an argument.
#[derive(Debug, PartialEq, Schema, Generate)]
struct Elastic {
    #[schema(size_of = ..=options)]
    header_size: Auto<u16>,
    #[schema(size_of = ..)]
    total_size: Auto<Vlq>,
    seed: u8,
    #[schema(rest)]
    options: Vec<u8>,
    #[schema(checksum = seeded, args(seed), over = blobs..)]
    sum: Auto<u8>,
    #[schema(prefix = u8)]
    blobs: Vec<Blob>,
    #[schema(region, rest)]
    heap: KeptRegion,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Blob {
    #[schema(offset_of = content, into = heap)]
    at: Auto<u16>,
    #[schema(size_of = content)]
    size: Auto<Leb128>,
    content: Content,
}

/// A choice that must not look past the size around it.
#[derive(Debug, PartialEq, Schema, Generate)]
enum Content {
    #[schema(magic = b"S")]
    Sized(#[schema(size_of = _1)] Auto<Vlq>, Vec<u16>),
    #[schema(other)]
    Raw(#[schema(rest)] Vec<u8>),
}

fn seeded(bytes: &[u8], seed: u8) -> u8 {
    bytes.iter().fold(seed, |sum, byte| sum.rotate_left(1) ^ byte)
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Escapes {
    key: u8,
    #[schema(with = masked, args(key))]
    secret: Vec<u8>,
    #[schema(binrw)]
    foreign: (u8, u16),
}

/// A count, then bytes under a mask.
mod masked {
    use byteloom::{Error, Reader, Result, Writer};

    pub fn read(reader: &mut Reader<'_>, key: u8) -> Result<Vec<u8>> {
        let count = usize::from(reader.read::<u16>()?);
        let bytes = reader.take(count)?;
        reader.charge_memory(count).map(|()| bytes.iter().map(|byte| byte ^ key).collect())
    }

    pub fn write(bytes: &[u8], writer: &mut Writer, key: u8) -> Result<()> {
        writer.write(&u16::try_from(bytes.len()).map_err(Error::invalid)?)?;
        bytes.iter().try_for_each(|byte| writer.write(&(byte ^ key)))
    }
}

byteloom::schema_tests!(properties: EveryConstruct, byteloom::testing::Harness::new().cases(192));
