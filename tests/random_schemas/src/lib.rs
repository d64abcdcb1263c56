//! What random schemas are built from and checked with. The `compose` program writes them.

mod blind;
mod checks;
pub mod parts;

pub use blind::{Blind, Dice};
pub use checks::{Keeps, check};
