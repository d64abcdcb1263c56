//! What the engine itself holds for each entry of a kept region, in reading and rewriting a million.

use byteloom::Schema;
use byteloom_tests::archive::{Archive, Entry};
use std::hint::black_box;

const ENTRIES: usize = 1_000_000;
const TARGET_SIZE: usize = 8;

pub fn print() {
    let input = Archive::new(ENTRIES, TARGET_SIZE).to_bytes().unwrap();
    println!(
        "\n| a million kept entries | peak, MB | bytes an entry beyond the output and the fields |\n|---|--:|--:|"
    );
    measure("unedited", &input, |_| {});
    measure("first entry grown", &input, |entries| entries[0].bytes.push(1));
    measure("first entry removed", &input, |entries| drop(entries.remove(0)));
    measure("reversed", &input, |entries| entries.reverse());
}

fn measure(name: &str, input: &[u8], edit: fn(&mut Vec<Entry>)) {
    let mut output_size = 0;
    let cost = allocation_counter::measure(|| {
        let mut archive = Archive::from_bytes(input).unwrap();
        edit(&mut archive.entries);
        output_size = black_box(archive.to_bytes().unwrap()).len();
    });
    let (peak, fields) = (cost.bytes_max as usize, ENTRIES * (size_of::<Entry>() + TARGET_SIZE));
    println!("| {name} | {} | {} |", peak / 1_000_000, (peak - output_size - fields) / ENTRIES);
}
