//! Whole fonts, shown to people and to scripts.

#[cfg(feature = "gdos")]
mod chart;
mod dump;

#[cfg(feature = "gdos")]
pub use chart::Chart;
pub use dump::Dump;
