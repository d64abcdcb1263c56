//! Peak memory at 1, 10 and 100 times the size: `cargo bench --bench growth`.
//!
//! The times of the same values are in the `ratios` benchmark, where a counting allocator would slow every contender.

mod million;
mod shapes;

use byteloom::OwnedSchema;
use std::hint::black_box;

struct PeakMemory;

impl shapes::Measure for PeakMemory {
    fn measure<T: OwnedSchema>(&mut self, shape: &str, scale: usize, value: &T) {
        let bytes = value.to_bytes().unwrap();
        let read = allocation_counter::measure(|| drop(black_box(T::from_bytes(&bytes).unwrap())));
        let write = allocation_counter::measure(|| drop(black_box(value.to_bytes().unwrap())));
        let [read, write] = [read, write].map(|cost| cost.bytes_max as f64 / bytes.len() as f64);
        println!("| font/growth/{shape} | {scale} | {} | {read:.2} | {write:.2} |", bytes.len());
    }
}

fn main() {
    println!("| shape | scale | bytes | peak / bytes, reading | peak / bytes, writing |\n|---|--:|--:|--:|--:|");
    shapes::measure_all(&mut PeakMemory);
    million::print();
}
