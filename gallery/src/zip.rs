//! ZIP and ZIP64, from PKWARE's APPNOTE.
//!
//! An archive is read from its end. It states most numbers two to five times, so each of those fields is a *place*,
//! and one computed number is `stored` in all its places. A place of all ones is null: ZIP64 has the number.

use crate::{ADDED_NAME, Edit, added_content};
use byteloom::checksum::Crc32;
use byteloom::{Auto, Deflate, Generate, Kept, KeptRegion, OrBytes, Packed, Reader, Result, Schema, Transform};

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(little)]
pub struct Zip {
    #[schema(from_end = 22 + 0xFFFF)]
    pub end: End,
    #[schema(from_end = 76)]
    pub end64: Option<End64>,
    #[schema(count_of = directory)]
    #[schema(stored(end.counts[0], end.counts[1], end64.as_ref().map(|end| &end.count_here), end64.as_ref().map(|end| &end.count)))]
    count: Auto<u64>,
    #[schema(size_of = directory, stored(end.directory_size, end64.as_ref().map(|end| &end.directory_size)))]
    directory_size: Auto<u64>,
    /// The directory follows the files, so its offset is their size.
    #[schema(size_of = files, stored(end.directory_at, end64.as_ref().map(|end| &end.directory_at)))]
    directory_at: Auto<u64>,
    #[schema(from_end)]
    pub directory: Vec<Entry>,
    #[schema(from_end, region = ordered)]
    files: KeptRegion,
    /// What was put in front without mending the offsets, such as a script.
    #[schema(rest)]
    pub front: Vec<u8>,
    #[schema(end_of = directory, base = files, stored = end64.as_ref().map(|end| &end.own_offset))]
    end64_at: Auto<u64>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(magic = b"PK\x05\x06")]
pub struct End {
    pub disks: [u16; 2],
    /// On this disk, and in all.
    #[schema(each(null = u16::MAX))]
    counts: [Kept<u16>; 2],
    #[schema(null = u32::MAX)]
    directory_size: Kept<u32>,
    #[schema(null = u32::MAX)]
    directory_at: Kept<u32>,
    #[schema(prefix = u16)]
    pub comment: Vec<u8>,
}

/// The record, and its locator.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(magic = b"PK\x06\x06")]
pub struct End64 {
    #[schema(size_of = versions..=directory_at)]
    size: Auto<u64>,
    pub versions: [u16; 2],
    pub disks: [u32; 2],
    count_here: Kept<u64>,
    count: Kept<u64>,
    directory_size: Kept<u64>,
    directory_at: Kept<u64>,
    #[schema(magic = b"PK\x06\x07")]
    pub own_disk: u32,
    own_offset: Kept<u64>,
    pub disk_count: u32,
}

#[derive(Debug, Default, PartialEq, Schema, Generate)]
#[schema(magic = b"PK\x01\x02", assert(file.name == *name, "the file's own header has another name"))]
pub struct Entry {
    pub made_by: u16,
    pub about: About,
    #[schema(args(NEVER))]
    sums: Sums,
    #[schema(size_of = name)]
    name_size: Auto<u16>,
    #[schema(size_of = extra)]
    extra_size: Auto<u16>,
    #[schema(size_of = comment)]
    comment_size: Auto<u16>,
    pub disk: u16,
    pub internal_attributes: u16,
    pub external_attributes: u32,
    #[schema(null = u32::MAX)]
    short_at: Kept<u32>,
    pub name: Vec<u8>,
    #[schema(args([is_long(&sums.size), is_long(&sums.packed_size), is_long(&short_at)], NEVER))]
    pub extra: OrBytes<Extras>,
    pub comment: Vec<u8>,
    #[schema(offset_of = file, into = files, base = files, stored(short_at, long(&extra, AT)))]
    at: Auto<u64>,
    #[schema(args(&sums, &extra))]
    pub file: File,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Schema, Generate)]
#[schema(lsb_first)]
pub struct About {
    pub version_needed: u16,
    #[schema(bits = 1)]
    pub is_encrypted: bool,
    #[schema(bits = 2)]
    pub effort: u8,
    #[schema(bits = 1)]
    pub has_descriptor: bool,
    #[schema(bits = 12)]
    pub other_flags: u16,
    pub method: Method,
    pub time: u16,
    pub date: u16,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Schema, Generate)]
#[schema(tag = u16)]
pub enum Method {
    #[schema(tag = 0)]
    Stored,
    #[default]
    #[schema(tag = 8)]
    Deflated,
    #[schema(other)]
    Other(u16),
}

/// `unknown` is what a writer that cannot seek puts here.
#[derive(Debug, Default, PartialEq, Schema, Generate)]
#[schema(params(unknown: i8))]
pub struct Sums {
    #[schema(null = unknown)]
    crc: Kept<u32>,
    #[schema(null = [unknown, u32::MAX])]
    packed_size: Kept<u32>,
    #[schema(null = [unknown, u32::MAX])]
    size: Kept<u32>,
}

/// No place can hold it.
const NEVER: i8 = -1;

#[derive(Debug, Default, PartialEq, Schema, Generate)]
#[schema(magic = b"PK\x03\x04", params(listed: &Sums, listed_extra: &OrBytes<Extras>))]
pub struct File {
    pub about: About,
    #[schema(args(about.unknown()))]
    sums: Sums,
    #[schema(size_of = name)]
    name_size: Auto<u16>,
    #[schema(size_of = extra)]
    extra_size: Auto<u16>,
    pub name: Vec<u8>,
    #[schema(args([true, true, false], about.unknown()))]
    pub extra: OrBytes<Extras>,
    #[schema(size_of = content)]
    #[schema(stored(listed.packed_size, long(listed_extra, PACKED), sums.packed_size, long(&extra, PACKED)))]
    packed_size: Auto<u64>,
    #[schema(transform = about)]
    pub content: Packed<Vec<u8>>,
    #[schema(if = about.has_descriptor, args(if long(&extra, SIZE).is_some() { 8 } else { 4 }))]
    descriptor: Option<Descriptor>,
    #[schema(size_of = content, stored = descriptor.as_ref().map(|after| &after.packed_size))]
    packed_size_again: Auto<u64>,
    #[schema(if = about.can_unpack(), size_of = *content)]
    #[schema(stored(listed.size, long(listed_extra, SIZE), sums.size, long(&extra, SIZE), descriptor.as_ref().map(|after| &after.size)))]
    size: Auto<u64>,
    #[schema(if = about.can_unpack(), checksum = Crc32, over = *content)]
    #[schema(stored(listed.crc, sums.crc, descriptor.as_ref().map(|after| &after.crc)))]
    crc: Auto<u32>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(word: u8))]
pub struct Descriptor {
    signature: Signature,
    crc: Kept<u32>,
    #[schema(size = word)]
    packed_size: Kept<u64>,
    #[schema(size = word)]
    size: Kept<u64>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub enum Signature {
    #[schema(magic = b"PK\x07\x08")]
    Present,
    #[schema(other)]
    Absent,
}

#[derive(Debug, Default, PartialEq, Schema, Generate)]
#[schema(params(are_long: [bool; 3], unknown: i8))]
pub struct Extras(#[schema(rest, args(are_long, unknown))] pub Vec<Extra>);

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u16, params(are_long: [bool; 3], unknown: i8))]
pub enum Extra {
    #[schema(tag = 1)]
    Zip64 {
        #[schema(size_of = numbers..)]
        size: Auto<u16>,
        #[schema(each(if = are_long[index], null = unknown))]
        numbers: [Option<Kept<u64>>; 3],
        #[schema(rest)]
        more: Vec<u8>,
    },
    #[schema(other)]
    Other(u16, #[schema(prefix = u16)] Vec<u8>),
}

const SIZE: usize = 0;
const PACKED: usize = 1;
const AT: usize = 2;

fn is_long(short: &Kept<u32>) -> bool {
    short.said() == Some(u32::MAX)
}

/// One of the `numbers` of ZIP64.
fn long(extra: &OrBytes<Extras>, which: usize) -> Option<&Kept<u64>> {
    extra
        .value()?
        .0
        .iter()
        .find_map(|extra| if let Extra::Zip64 { numbers, .. } = extra { numbers[which].as_ref() } else { None })
}

impl About {
    /// Other content stays packed, and so its size and its sum stay as they were read.
    fn can_unpack(self) -> bool {
        !self.is_encrypted && !matches!(self.method, Method::Other(_))
    }

    fn unknown(self) -> i8 {
        if self.has_descriptor { 0 } else { NEVER }
    }

    fn inflates(self) -> bool {
        self.can_unpack() && self.method == Method::Deflated
    }
}

impl Transform for About {
    fn unpack(&self, reader: &mut Reader<'_>) -> Result<Vec<u8>> {
        if self.inflates() { Deflate.unpack(reader) } else { reader.take(reader.remaining().len()).map(Vec::from) }
    }

    fn pack(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        if self.inflates() { Deflate.pack(bytes) } else { Ok(bytes.into()) }
    }
}

impl Entry {
    /// A deflated file, dated 1 January 1980.
    pub fn new(name: &str, content: Vec<u8>) -> Self {
        let about = About { version_needed: 20, date: 0x21, ..About::default() };
        let file = File { about, name: name.into(), content: content.into(), ..File::default() };
        Self { made_by: 20, about, name: name.into(), file, ..Self::default() }
    }
}

/// Puts `x/` before each name, and adds a file.
impl Edit for Zip {
    fn edit(&mut self) -> Result<()> {
        for entry in &mut self.directory {
            entry.name.splice(..0, *b"x/");
            entry.file.name.clone_from(&entry.name);
        }
        self.directory.push(Entry::new(ADDED_NAME, added_content()));
        Ok(())
    }
}
