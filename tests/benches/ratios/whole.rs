//! Whole formats, declared as a user would and read under the default limits, against code written for each.

mod bits;
mod elf;
mod offsets;
mod packets;
mod sfnt;
mod varints;

use crate::harness::{Race, Suite};
use std::{env, fs, hint::black_box};

pub fn run(suite: &mut Suite) {
    offsets::run(suite);
    packets::run(suite);
    varints::run(suite);
    bits::run(suite);
    elf::run(suite);
    sfnt::run(suite);
}

/// Checks that both give the same result, then times them.
fn race<R: PartialEq>(suite: &mut Suite, name: &str, bytes: usize, ours: impl Fn() -> R, peer: impl Fn() -> R) {
    let workload = format!("whole/{name}");
    if suite.wants(&workload) {
        assert!(ours() == peer(), "{workload}: the results differ");
        let mut race = Race::new(workload, bytes);
        race.add("byteloom", || drop(black_box(ours())));
        race.add("peer", || drop(black_box(peer())));
        suite.run(race);
    }
}

/// The file that `variable` names, or else a made one.
fn file_or(variable: &str, make: fn() -> Vec<u8>) -> Vec<u8> {
    env::var_os(variable).map_or_else(make, |path| fs::read(path).unwrap_or_else(|error| panic!("{variable}: {error}")))
}
