//! Whole fonts, shown to people and to scripts.

#[cfg(feature = "gdos")]
mod chart;
mod dump;
#[cfg(any(feature = "bdf", feature = "gdos", feature = "pcf"))]
mod style;

#[cfg(feature = "gdos")]
pub use chart::Chart;
pub use dump::Dump;
#[cfg(any(feature = "bdf", feature = "gdos", feature = "pcf"))]
pub(crate) use style::style_name;
