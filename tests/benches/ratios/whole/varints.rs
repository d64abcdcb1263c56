//! LEB128 numbers of one to five bytes, in random order.

use super::race;
use crate::harness::{Rng, Suite};
use byteloom::{Leb128, Schema};
use std::hint::black_box;

#[derive(Schema)]
struct Numbers(#[schema(rest)] Vec<Leb128>);

fn read_by_hand(file: &[u8]) -> Vec<u64> {
    let (mut numbers, mut value, mut shift) = (Vec::new(), 0, 0);
    for byte in file {
        assert!(shift < 64);
        value |= u64::from(byte & 0x7F) << shift;
        shift += 7;
        if *byte < 0x80 {
            numbers.push(value);
            (value, shift) = (0, 0);
        }
    }
    numbers
}

pub fn run(suite: &mut Suite) {
    let mut rng = Rng::new();
    let numbers = (0..100_000).map(|_| Leb128(u64::from(rng.next() >> (rng.next() % 32))));
    let file = Numbers(numbers.collect()).to_bytes().unwrap();
    let ours = || Numbers::from_bytes(black_box(&file)).unwrap().0.iter().map(|number| number.0).sum::<u64>();
    race(suite, "varints/read", file.len(), ours, || read_by_hand(black_box(&file)).iter().sum());
}
