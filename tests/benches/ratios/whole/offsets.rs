//! A table of offsets to small targets, with and without kept layout.

use super::race;
use crate::harness::Suite;
use byteloom::{Auto, KeptRegion, Region, Schema};
use std::hint::black_box;

#[derive(Schema)]
#[schema(big)]
struct Plain {
    #[schema(prefix = u32)]
    entries: Vec<Entry>,
    #[schema(region, rest)]
    data: Region,
}

#[derive(Schema)]
#[schema(big)]
struct Kept {
    #[schema(prefix = u32)]
    entries: Vec<Entry>,
    #[schema(region, rest)]
    data: KeptRegion,
}

#[derive(Schema)]
struct Entry(#[schema(offset_of = _1, into = data)] Auto<u32>, [u16; 4]);

fn read_by_hand(file: &[u8]) -> Vec<Entry> {
    let word = |at: usize| u32::from_be_bytes(*file[at..].first_chunk().unwrap()) as usize;
    let target = |at: usize| {
        let words: [[u8; 2]; 4] = file[at..].first_chunk::<8>().unwrap().as_chunks().0.try_into().unwrap();
        words.map(u16::from_be_bytes)
    };
    (0..word(0)).map(|index| Entry(Auto, target(word(4 + 4 * index)))).collect()
}

fn write_by_hand(entries: &[Entry]) -> Vec<u8> {
    let mut out = Vec::with_capacity(4 + 12 * entries.len());
    out.extend((entries.len() as u32).to_be_bytes());
    (0..entries.len()).for_each(|index| out.extend(((4 + 4 * entries.len() + 8 * index) as u32).to_be_bytes()));
    entries.iter().for_each(|entry| out.extend(entry.1.map(u16::to_be_bytes).as_flattened()));
    out
}

pub fn run(suite: &mut Suite) {
    let plain = Plain { entries: (0..20_000).map(|number| Entry(Auto, [number; 4])).collect(), data: Region };
    let file = write_by_hand(&plain.entries);
    let (kept, size) = (Kept::from_bytes(&file).unwrap(), file.len());

    let sum = |entries: &[Entry]| black_box(entries).iter().map(|entry| u64::from(entry.1[3])).sum::<u64>();
    let hand = || sum(&read_by_hand(black_box(&file)));
    race(suite, "offsets/read", size, || sum(&Plain::from_bytes(black_box(&file)).unwrap().entries), hand);
    race(suite, "offsets/read-kept", size, || sum(&Kept::from_bytes(black_box(&file)).unwrap().entries), hand);

    let hand = || write_by_hand(black_box(&plain.entries));
    race(suite, "offsets/write", size, || black_box(&plain).to_bytes().unwrap(), hand);
    race(suite, "offsets/write-kept", size, || black_box(&kept).to_bytes().unwrap(), hand);
}
