//! The symbols of a little-endian ELF file of 64 bits. `BYTELOOM_ELF` names a real one.

use super::{file_or, race};
use crate::harness::{Rng, Suite};
use byteloom::{Auto, LazyTable, Region, Schema};
use object::LittleEndian;
use object::elf::{FileHeader64, SHT_SYMTAB, Sym64};
use object::read::elf::{FileHeader, Sym};
use std::hint::black_box;

#[derive(Schema)]
#[schema(little, magic = b"\x7FELF\x02\x01")]
struct File<'a> {
    head: [u8; 34],
    #[schema(offset_of = sections, into = data)]
    sections_at: Auto<u64>,
    sizes: [u16; 6],
    #[schema(count_of = sections)]
    count: Auto<u16>,
    names: u16,
    sections: LazyTable<'a, (u32, Body<'a>)>,
    #[schema(region, rest)]
    data: Region,
}

#[derive(Clone, Schema)]
#[schema(tag = u32)]
enum Body<'a> {
    #[schema(tag = 8)]
    Empty([u64; 7]),
    #[schema(tag = 2)]
    Symbols {
        place: [u64; 2],
        #[schema(offset_of = symbols, into = data)]
        at: Auto<u64>,
        #[schema(size_of = symbols)]
        size: Auto<u64>,
        more: [u64; 3],
        symbols: LazyTable<'a, Symbol>,
    },
    #[schema(other)]
    Bytes {
        kind: u32,
        place: [u64; 2],
        #[schema(offset_of = bytes, into = data)]
        at: Auto<u64>,
        #[schema(size_of = bytes)]
        size: Auto<u64>,
        more: [u64; 3],
        bytes: &'a [u8],
    },
}

#[derive(Clone, Schema)]
struct Symbol(u32, [u8; 2], u16, u64, u64);

/// 40 sections, ending as a linker's do with the symbols and two tables of strings.
fn library() -> Vec<u8> {
    const SECTIONS: u16 = 40;
    let mut rng = Rng::new();
    let mut contents = vec![(0, Vec::new())];
    contents.extend((4..SECTIONS).map(|_| (1, rng.bytes(4096))));
    contents.extend([(SHT_SYMTAB, rng.bytes(24 * 165_000)), (3, vec![0; 4096]), (3, vec![0; 256])]);

    let (mut body, mut table) = (Vec::new(), Vec::new());
    for (kind, bytes) in contents {
        let (link, entry_size) = if kind == SHT_SYMTAB { (u64::from(SECTIONS - 2), 24) } else { (0, 0) };
        let words = [u64::from(kind) << 32, 0, 0, 64 + body.len() as u64, bytes.len() as u64, link, 8, entry_size];
        table.extend(words.map(u64::to_le_bytes).concat());
        body.extend(bytes);
    }
    let identity = b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0\x3E\0\x01\0\0\0".to_vec();
    let places = [0, 0, 64 + body.len() as u64].map(u64::to_le_bytes).concat();
    let sizes = [0, 0, 64, 0, 0, 64, SECTIONS, SECTIONS - 1].map(u16::to_le_bytes).concat();
    [identity, places, sizes, body, table].concat()
}

fn with_symbols(file: &[u8], pick: impl Fn(&LazyTable<'_, Symbol>) -> u64) -> u64 {
    let sections = File::from_bytes(file).unwrap().sections;
    let index = sections.keys::<(u32, u32)>().unwrap().iter().position(|key| key.unwrap().1 == SHT_SYMTAB).unwrap();
    let (_, Body::Symbols { symbols, .. }) = sections.get(index).unwrap() else { panic!("it holds no symbols") };
    pick(&symbols)
}

fn symbols_by_peer(file: &[u8]) -> &[Sym64<LittleEndian>] {
    let sections = FileHeader64::<LittleEndian>::parse(file).unwrap().sections(LittleEndian, file).unwrap();
    sections.symbols(LittleEndian, file, SHT_SYMTAB).unwrap().symbols()
}

pub fn run(suite: &mut Suite) {
    let file = file_or("BYTELOOM_ELF", library);
    let ours = || {
        with_symbols(black_box(&file), |table| table.iter().map(|symbol| symbol.unwrap().3).fold(0, u64::wrapping_add))
    };
    let value = |symbol: &Sym64<LittleEndian>| symbol.st_value(LittleEndian);
    let peer = || symbols_by_peer(black_box(&file)).iter().map(value).fold(0, u64::wrapping_add);
    race(suite, "elf/all-symbols", file.len(), ours, peer);

    let ours = || with_symbols(black_box(&file), |table| table.get(1000).unwrap().3);
    race(suite, "elf/one-symbol", file.len(), ours, || value(&symbols_by_peer(black_box(&file))[1000]));
}
