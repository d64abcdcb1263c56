//! MP4 and QuickTime, from ISO/IEC 14496-12.
//!
//! Tables in one box point at samples in another. Each offset is a `Position`, which follows its byte.

use crate::Edit;
use byteloom::iff::Id;
use byteloom::{Anchor, Auto, Error, Generate, Kept, Position, Result, Schema, Spot, U24};

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(big)]
pub struct Mp4(#[schema(rest, args(Spot::default()))] pub Vec<Atom>);

/// A box. Offsets in it count from `base`: the start of the file, or in a fragment what its header says.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(base: Spot), carry(body.next_base(base)))]
pub struct Atom {
    start: Anchor,
    /// 0 means "to the end", and 1 that a long size follows.
    #[schema(null = [0, 1])]
    short_size: Kept<u32>,
    #[schema(tag_of = body)]
    kind: Auto<Id>,
    #[schema(if = short_size.said() == Some(1))]
    long_size: Option<Kept<u64>>,
    #[schema(size_of = .., stored(short_size, long_size))]
    size: Auto<u64>,
    #[schema(args(start.spot(), base))]
    pub body: Body,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = Id, params(start: Spot, base: Spot))]
pub enum Body {
    #[schema(tag = b"moov")]
    Movie(#[schema(rest, args(base))] Vec<Atom>),
    #[schema(tag = b"moof")]
    Fragment(#[schema(rest, args(start))] Vec<Atom>),
    #[schema(tag(b"trak", b"mdia", b"minf", b"stbl", b"traf", b"mfra"))]
    Container(Id, #[schema(rest, args(base))] Vec<Atom>),
    #[schema(tag = b"stco")]
    Chunks(Version, #[schema(prefix = u32)] Vec<Position<u32>>),
    #[schema(tag = b"co64")]
    LongChunks(Version, #[schema(prefix = u32)] Vec<Position<u64>>),
    /// Where the data for decrypting lies.
    #[schema(tag = b"saio")]
    Auxiliary {
        version: Version,
        #[schema(if = version.has(1))]
        kind: Option<(Id, u32)>,
        #[schema(prefix = u32, each(size = version.word(), args(base)))]
        data: Vec<Position<u64, Spot>>,
    },
    #[schema(tag = b"tfhd")]
    FragmentHeader {
        version: Version,
        track: u32,
        #[schema(if = version.has(1))]
        own_base: Option<Position<u64>>,
        #[schema(rest)]
        defaults: Vec<u32>,
    },
    #[schema(tag = b"trun")]
    Run {
        version: Version,
        samples: u32,
        #[schema(if = version.has(1), args(base))]
        data: Option<Position<i32, Spot>>,
        #[schema(rest)]
        details: Vec<u32>,
    },
    #[schema(tag = b"tfra")]
    RandomAccess {
        version: Version,
        track: u32,
        /// Two bits for each of the three numbers of an entry: its bytes, less one.
        widths: u32,
        #[schema(prefix = u32, args(version, widths))]
        entries: Vec<Access>,
    },
    /// Such as the media data.
    #[schema(other)]
    Other(Id, #[schema(over = _2)] Anchor, #[schema(rest)] Vec<u8>),
}

#[derive(Clone, Copy, Debug, PartialEq, Schema, Generate)]
pub struct Version {
    pub number: u8,
    pub flags: U24,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(version: Version, widths: u32))]
pub struct Access {
    #[schema(size = version.word())]
    pub time: u64,
    #[schema(size = version.word())]
    pub fragment: Position<u64>,
    /// Of the track fragment, the run and the sample.
    #[schema(each(size = (widths >> (4 - 2 * index)) % 4 + 1))]
    pub numbers: [u32; 3],
}

impl Version {
    fn has(self, flag: u32) -> bool {
        self.flags.get() & flag != 0
    }

    fn word(self) -> u8 {
        if self.number == 0 { 4 } else { 8 }
    }
}

impl Body {
    fn next_base(&self, base: Spot) -> Spot {
        if let Self::FragmentHeader { own_base: Some(own), .. } = self { own.spot() } else { base }
    }
}

impl From<Body> for Atom {
    fn from(body: Body) -> Self {
        Self { start: Anchor::default(), short_size: Kept::default(), kind: Auto, long_size: None, size: Auto, body }
    }
}

/// Adds a `free` box of 100 bytes as the last child of `moov`.
impl Edit for Mp4 {
    fn edit(&mut self) -> Result<()> {
        let movie =
            self.0.iter_mut().find_map(|atom| if let Body::Movie(inner) = &mut atom.body { Some(inner) } else { None });
        let free = Body::Other(Id(*b"free"), Anchor::default(), vec![0; 92]);
        movie.map(|movie| movie.push(free.into())).ok_or_else(|| Error::invalid("it has no `moov` box"))
    }
}
