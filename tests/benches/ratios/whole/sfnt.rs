//! One glyph's advance, from a TrueType font that is not open yet. `BYTELOOM_TTF` names a real one.

use super::{file_or, race};
use crate::harness::{Rng, Suite};
use byteloom::{Auto, LazyTable, Region, Schema, iff::Id};
use std::hint::black_box;
use ttf_parser::{Face, GlyphId};

#[derive(Schema)]
#[schema(big)]
struct Font<'a> {
    version: u32,
    #[schema(count_of = tables)]
    count: Auto<u16>,
    search: [u16; 3],
    tables: LazyTable<'a, Record<'a>>,
    #[schema(region, rest)]
    data: Region,
}

#[derive(Clone, Schema)]
struct Record<'a> {
    #[schema(tag_of = table)]
    tag: Auto<Id>,
    sum: u32,
    #[schema(offset_of = table, into = data)]
    at: Auto<u32>,
    #[schema(size_of = table)]
    size: Auto<u32>,
    table: Table<'a>,
}

#[derive(Clone, Schema)]
#[schema(tag = Id)]
enum Table<'a> {
    #[schema(tag = b"hmtx")]
    Metrics(#[schema(rest)] LazyTable<'a, (u16, i16)>),
    #[schema(other)]
    Other(Id, #[schema(rest)] &'a [u8]),
}

/// The 19 tables of a common font. Those that an advance does not need are zeros, which the peer soon gives up on.
fn font() -> Vec<u8> {
    const GLYPHS: u16 = 2600;
    const TAGS: &[u8] = b"FFTMGDEFGPOSGSUBOS/2cmapcvt fpgmgaspglyfheadhheahmtxkernlocamaxpnamepostprep";
    let with_words = |len: usize, words: &[(usize, u16)]| {
        let mut table = vec![0; len];
        words.iter().for_each(|&(at, word)| table[at..at + 2].copy_from_slice(&word.to_be_bytes()));
        table
    };
    let count = TAGS.len() / 4;
    let (mut directory, mut body) = (with_words(12, &[(0, 1), (4, count as u16)]), Vec::new());
    for tag in TAGS.chunks(4) {
        let table = match tag {
            b"head" => with_words(54, &[(0, 1), (18, 2048)]),
            b"hhea" => with_words(36, &[(0, 1), (34, GLYPHS)]),
            b"maxp" => with_words(32, &[(0, 1), (4, GLYPHS)]),
            b"hmtx" => Rng::new().bytes(4 * usize::from(GLYPHS)),
            _ => vec![0; 1024],
        };
        directory.extend(tag);
        directory
            .extend([0, 12 + 16 * count + body.len(), table.len()].map(|word| (word as u32).to_be_bytes()).concat());
        body.extend(table);
    }
    [directory, body].concat()
}

fn advance(file: &[u8], glyph: usize) -> u16 {
    let tables = Font::from_bytes(file).unwrap().tables;
    let index = tables.keys::<Id>().unwrap().iter().position(|tag| tag.unwrap() == b"hmtx").unwrap();
    let Table::Metrics(metrics) = tables.get(index).unwrap().table else { panic!("it holds no metrics") };
    metrics.get(glyph).unwrap().0
}

pub fn run(suite: &mut Suite) {
    let file = file_or("BYTELOOM_TTF", font);
    let ours = || advance(black_box(&file), 100);
    let peer = || Face::parse(black_box(&file), 0).unwrap().glyph_hor_advance(GlyphId(100)).unwrap();
    race(suite, "sfnt/one-advance", file.len(), ours, peer);
}
