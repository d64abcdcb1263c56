//! A value for each construct that remembers, searches or looks elsewhere, with so many `items`.
//!
//! Most are read from bytes and then edited, so that the writer has both to keep and to move.

use byteloom::{Anchor, Auto, ExpGolomb, Kept, KeptRegion, Leb128, Number, OrBytes, OwnedSchema, Packed, Place};
use byteloom::{Position, Region, Schema, Shared, Zlib};

#[derive(Schema)]
#[schema(big)]
pub struct List<T>(#[schema(prefix = u32)] Vec<T>);

fn counted<T: OwnedSchema>(items: usize, body: impl IntoIterator<Item = u8>) -> T {
    T::from_bytes(&Vec::from_iter((items as u32).to_be_bytes().into_iter().chain(body))).unwrap()
}

#[derive(Schema)]
#[schema(bits)]
pub struct Codes(#[schema(prefix = u32)] Vec<ExpGolomb>);

pub fn bit_stream(items: usize) -> Codes {
    Codes((0..10 * items as u32).map(|index| ExpGolomb(index % 500)).collect())
}

#[derive(Schema)]
pub struct Section(#[schema(size_of = _1)] Kept<Leb128>, Vec<u8>);

pub fn kept_numbers(items: usize) -> List<Section> {
    counted(items, [&[0xA0, 0][..], &[7; 32]].concat().repeat(items))
}

#[derive(Schema)]
#[schema(big)]
pub struct Bundle {
    #[schema(prefix = u32)]
    sizes: Vec<Kept<u32>>,
    #[schema(count = sizes.len(), args(sizes[index].place()))]
    parts: Vec<Part>,
}

#[derive(Schema)]
#[schema(params(place: Place))]
struct Part(#[schema(size_of = _1, stored = place)] Auto<u32>, Vec<u8>);

pub fn stored_sizes(items: usize) -> Bundle {
    counted(items, [[0, 0, 0, 32].repeat(items), vec![7; 32 * items]].concat())
}

#[derive(Schema)]
pub struct Member(#[schema(size_of = _1)] Auto<u32>, #[schema(transform = Zlib)] Packed<Vec<u8>>);

pub fn transforms(items: usize) -> List<Member> {
    let member = |index| Member(Auto, Packed::new((0..256).map(|at: usize| (at * at / 8 + index) as u8).collect()));
    List((0..items / 10).map(member).collect())
}

#[derive(Schema)]
pub struct Doubtful(#[schema(size_of = _1)] Auto<u8>, OrBytes<[u32; 8]>);

/// Every other part is a byte short.
pub fn or_bytes(items: usize) -> List<Doubtful> {
    counted(items, [&[32][..], &[7; 32], &[31], &[7; 31]].concat().repeat(items / 2))
}

#[derive(Schema)]
#[schema(big)]
pub struct Movie {
    #[schema(prefix = u32)]
    samples: Vec<Position<u32>>,
    #[schema(prefix = u8)]
    title: String,
    #[schema(over = media)]
    anchor: Anchor,
    #[schema(rest)]
    media: Vec<u8>,
}

pub fn positions(items: usize) -> Movie {
    let table = (0..items).flat_map(|index| ((5 + 4 * items + 32 * index) as u32).to_be_bytes());
    let mut movie: Movie = counted(items, table.chain(vec![0; 1 + 32 * items]));
    movie.title.push('A');
    movie
}

#[derive(Clone, Copy, Schema)]
pub struct Back(#[schema(bits = 1, calc = 1)] Auto<u8>, #[schema(bits = 31)] u32);

impl Number for Back {
    const MIN: i128 = 0;
    const MAX: i128 = i32::MAX as i128;

    fn to_number(self) -> i128 {
        self.1.into()
    }

    fn from_number(number: i128) -> Self {
        Self(Auto, number as u32)
    }
}

#[derive(Clone, PartialEq, Hash, Schema)]
pub struct Word(#[schema(prefix = u8)] String);

/// Each comes twice.
fn word(index: usize) -> Word {
    Word(format!("{:032}", index / 2))
}

pub fn shared_values(items: usize) -> List<Shared<Word, Back>> {
    List((0..items).map(word).map(Shared::new).collect())
}

#[derive(Schema)]
#[schema(big)]
pub struct Pool {
    #[schema(prefix = u32)]
    symbols: Vec<Symbol>,
    #[schema(region, rest)]
    strings: Region,
}

#[derive(Schema)]
struct Symbol(#[schema(offset_of = _1, into = strings, pooled)] Auto<u32>, Word);

pub fn pool(items: usize) -> Pool {
    Pool { symbols: (0..items).map(|index| Symbol(Auto, word(index))).collect(), strings: Region }
}

#[derive(Schema)]
#[schema(big)]
pub struct Pages {
    #[schema(offset_of = pages, into = data)]
    first: Auto<u32>,
    #[schema(chain)]
    pages: Vec<Page>,
    #[schema(region, rest)]
    data: KeptRegion,
}

#[derive(Schema)]
struct Page(#[schema(next)] Auto<u32>, [u8; 32]);

pub fn kept_chain(items: usize) -> Pages {
    let pages = (0..items).map(|index| Page(Auto, [index as u8; 32])).collect();
    let fresh = Pages { first: Auto, pages, data: KeptRegion::default() };
    let mut kept = Pages::from_bytes(&fresh.to_bytes().unwrap()).unwrap();
    kept.pages.remove(1);
    kept
}

#[derive(Schema)]
#[schema(big)]
pub struct Trailed {
    #[schema(from_end = 1 << 24)]
    footer: Footer,
    #[schema(rest)]
    data: Vec<u8>,
}

#[derive(Schema)]
#[schema(magic = b"END")]
struct Footer(#[schema(prefix = u32)] Vec<u8>);

/// The search has to pass all of the footer's comment.
pub fn from_end(items: usize) -> Trailed {
    Trailed { footer: Footer(vec![7; items]), data: vec![7; 32 * items] }
}
