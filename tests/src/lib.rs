//! Tests across the crates, and the schemas that they share with the benchmarks and the fuzz targets.

pub mod archive;
pub mod every_construct;
mod hex;
#[cfg(doctest)]
mod manual;

pub use hex::hex;
