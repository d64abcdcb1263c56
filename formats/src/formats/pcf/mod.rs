//! X11's Portable Compiled Format, in which Linux ships its bitmap fonts.
//!
//! A [`PcfFile`] is a directory of [`Table`]s, each with a [`TableFormat`] of its own.

mod font;
#[cfg(feature = "testing")]
mod generate;
mod read;
mod schema;
mod tables;
mod variants;
mod write;

pub use schema::{Entry, PcfFile, Table};
pub use tables::{
    Accelerators, Bitmaps, Encodings, GlyphNames, Metric, MetricList, Metrics, Properties, Property, ScalableWidths,
    TableFormat,
};
