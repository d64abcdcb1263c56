//! One step of a struct: a number, magic, padding, an offset.

pub mod bit_group;
pub mod capacity;
pub mod checksum;
pub mod choice;
pub mod computed;
pub mod magic;
pub mod named;
pub mod neighbours;
pub mod numbers;
pub mod offset;
pub mod padding;
pub mod places;
pub mod tail;
