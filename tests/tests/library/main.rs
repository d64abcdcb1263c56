//! The formats crate as its users see it.

mod bdf;
mod characters;
mod chart;
mod convert;
mod detect;
mod faults;
mod fonts;
mod limits;
mod memory;
mod oracle;
mod properties;
