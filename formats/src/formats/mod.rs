//! A folder a format. Its files import in one direction, each from those before it:
//!
//! 1. `schema.rs` declares the bytes, and `generate.rs` adds hints for test values.
//! 2. `variants.rs` says what the format can hold.
//! 3. `read.rs` makes fonts of the schema's structs, and `write.rs` the reverse. `hazards.rs` finds what a
//!    machine gets wrong.
//! 4. `font.rs` joins them as a [`FontFile`](crate::FontFile).

#[cfg(feature = "bdf")]
pub mod bdf;
#[cfg(feature = "cdi")]
pub mod cdi;
#[cfg(feature = "cpfm")]
pub mod cpfm;
#[cfg(feature = "gdos")]
pub mod gdos;
#[cfg(feature = "jcfd")]
pub mod jcfd;
#[cfg(feature = "pcf")]
pub mod pcf;
#[cfg(feature = "psf")]
pub mod psf;
#[cfg(feature = "psion")]
pub mod psion;
