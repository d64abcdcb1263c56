//! Values of each shape that could cost more than its size, at any scale.

#[path = "constructs.rs"]
mod constructs;

use byteloom::checksum::Crc32;
use byteloom::iff::{Chunk, Form, Id};
use byteloom::{Auto, OwnedSchema, Schema};
use byteloom_tests::archive::Archive;

pub const SCALES: [usize; 3] = [1, 10, 100];
const ITEMS: usize = 200;

/// Something to do with each shape.
pub trait Measure {
    fn measure<T: OwnedSchema>(&mut self, shape: &str, scale: usize, value: &T);
}

pub fn measure_all(meter: &mut impl Measure) {
    macro_rules! shapes {
        ($($name:literal => $make:expr),* $(,)?) => {
            $(SCALES.into_iter().for_each(|scale| meter.measure($name, scale, &$make(scale)));)*
        };
    }
    shapes! {
        "table" => |scale| Table((0..ITEMS * scale * 10).map(|index| (index as u32, 7, 9)).collect()),
        "chunks" => chunks,
        "offset-targets" => archive,
        "kept-gaps" => kept,
        "kept-gaps-edited" => edited,
        "kept-chain" => |scale| constructs::kept_chain(ITEMS * scale),
        "kept-numbers" => |scale| constructs::kept_numbers(ITEMS * scale),
        "stored-sizes" => |scale| constructs::stored_sizes(ITEMS * scale),
        "positions" => |scale| constructs::positions(ITEMS * scale),
        "shared-values" => |scale| constructs::shared_values(ITEMS * scale),
        "pool" => |scale| constructs::pool(ITEMS * scale),
        "from-end" => |scale| constructs::from_end(ITEMS * scale),
        "or-bytes" => |scale| constructs::or_bytes(ITEMS * scale),
        "transforms" => |scale| constructs::transforms(ITEMS * scale),
        "bit-stream" => |scale| constructs::bit_stream(ITEMS * scale),
        "nested-sizes" => nested,
        "nested-checksums" => |scale| Summed::of((0..ITEMS / 10 * scale).map(|_| (0..10).fold(Summed::of([]), |inner, _| Summed::of([inner])))),
    }
}

#[derive(Schema)]
#[schema(big)]
struct Table(#[schema(prefix = u32)] Vec<(u32, u16, u16)>);

#[derive(Schema)]
#[schema(tag = Id)]
pub enum Owned {
    #[schema(other)]
    Any(Id, #[schema(rest)] Vec<u8>),
}

pub fn chunks(scale: usize) -> Form<Owned> {
    let chunk = |index: usize| Chunk::new(Owned::Any(Id(*b"DATA"), vec![1; index * 37 % 256]));
    Form::new(b"TEST", (0..ITEMS * scale).map(chunk).collect())
}

fn archive(scale: usize) -> Archive {
    Archive::new(ITEMS * scale, 33)
}

/// Once read, the padding after each target is a gap.
fn kept(scale: usize) -> Archive {
    Archive::from_bytes(&archive(scale).to_bytes().unwrap()).unwrap()
}

/// The last target grows, so the writer learns as late as it can that the old places will not do.
fn edited(scale: usize) -> Archive {
    let mut archive = kept(scale);
    archive.entries.last_mut().unwrap().bytes.push(2);
    archive
}

#[derive(Schema)]
#[schema(big)]
struct Nested {
    #[schema(size_of = ..)]
    size: Auto<u32>,
    #[schema(presence_of = inner)]
    has_inner: Auto<bool>,
    #[schema(prefix = u16)]
    bytes: Vec<u8>,
    inner: Option<Box<Nested>>,
}

fn nested(depth: usize) -> Nested {
    Nested {
        size: Auto,
        has_inner: Auto,
        bytes: vec![1; 4000],
        inner: (depth > 1).then(|| Box::new(nested(depth - 1))),
    }
}

#[derive(Schema)]
#[schema(big)]
struct Summed {
    #[schema(checksum = Crc32, over = bytes..)]
    crc: Auto<u32>,
    bytes: [u8; 32],
    #[schema(prefix = u32)]
    inner: Vec<Summed>,
}

impl Summed {
    fn of(inner: impl IntoIterator<Item = Self>) -> Self {
        Self { crc: Auto, bytes: [1; 32], inner: inner.into_iter().collect() }
    }
}
