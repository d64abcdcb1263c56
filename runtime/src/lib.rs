//! Describe a binary format once, as annotated structs, and derive its reader, its writer, its property tests, a fuzz
//! target and an annotated hex view.
//!
//! ```
//! use byteloom::{Auto, Schema, checksum::Crc16Xmodem};
//!
//! #[derive(Debug, PartialEq, Schema)]
//! #[schema(little, magic = b"MSG")]
//! struct Message {
//!     #[schema(size_of = text)]
//!     size: Auto<u16>,
//!     text: String,
//!     #[schema(checksum = Crc16Xmodem, over = text)]
//!     crc: Auto<u16>,
//! }
//!
//! let mut message = Message::from_bytes(b"MSG\0\0\0\0")?;
//! message.text.push_str("123456789");
//! assert_eq!(message.to_bytes()?, b"MSG\x09\x00123456789\xC3\x31");
//! # Ok::<(), byteloom::Error>(())
//! ```
//!
//! [`derive@Schema`] lists the attributes. [`ReadOptions`] has limits, lenient reading and traces.
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `std` | yes | The standard library. Without it the crate needs only `alloc` |
//! | `binrw` | yes | `#[schema(binrw)]`: schema types in binrw's, and binrw's in a schema |
//! | `bits` | yes | Packed bitmaps and bit-packers |
//! | `simd` | yes | The widest vectors that the processor has, chosen at run time. Needs `std` |
//! | `testing` | | `#[derive(Generate)]`, property tests and fuzz targets. Needs `std` |
//! | `deflate` | | The transforms `Deflate` and `Zlib` |
//! | `serde` | | `Serialize` and `Deserialize` for the types of this crate, with all that they keep |
//! | `tokio` | | A `tokio_util` codec in [`stream`]. Needs `std` |
//! | `explain` | | A trace as a hex view, JSON or a web page |
//! | `raster` | | Bitmap fonts and their rasteriser |
//! | `embedded-graphics` | | The rasteriser as a `TextRenderer` |
#![no_std]
#![forbid(unsafe_code)]
#![deny(missing_docs)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "binrw")]
mod binrw_bridge;
#[cfg(feature = "bits")]
pub mod bits;
pub mod checksum;
#[cfg(feature = "explain")]
pub mod explain;
pub mod iff;
#[cfg(feature = "raster")]
pub mod raster;
mod simd;
pub mod stream;
#[cfg(feature = "testing")]
pub mod testing;
mod wire;

/// The traits that the compiler names when it reports a mistake in a schema. They are not public API.
#[doc(hidden)]
pub mod rules {
    pub use crate::wire::basics::number::Argument;
    pub use crate::wire::fields::choice::HoldsTag;
}

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

// The examples are run from the manual, where every feature is on.
#[cfg_attr(not(doctest), doc = include_str!("../attributes.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/values.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/numbers.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/expressions.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/lists.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/computed.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/choices.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/bits.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/padding.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/offsets.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/references.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/checksums.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/transforms.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/own-code.md"))]
#[cfg_attr(not(doctest), doc = include_str!("../reference/errors.md"))]
pub use byteloom_derive::Schema;
#[cfg(feature = "testing")]
pub use {byteloom_derive::Generate, testing::generate::Generate};

pub use wire::codec::{Collection, TextEncoding};
pub use wire::fields::places::Place;
pub use wire::trace;
#[cfg(feature = "deflate")]
pub use wire::types::deflate::{Deflate, Zlib};
pub use wire::types::lazy::{Lazy, LazyTable};
pub use wire::types::packed::{Packed, Transform};
pub use wire::types::position::{Anchor, Length, Position, Spot};
pub use wire::types::region::{KeptRegion, Region};
pub use wire::types::{Auto, I24, Leb128, NulPadded, U24, Vlq, kept::Kept, padding::Padding};
pub use wire::types::{Digits, ExpGolomb, Padded, SignedExpGolomb, Sleb128};
pub use wire::types::{Implied, OrBytes, Shared, Unparsed};
pub use wire::{Allowance, Limit, Limits, Usage};
pub use wire::{ByteOrder, Decoded, ReadOptions, Reader, WriteOptions, Writer};
pub use wire::{Error, ErrorKind, Path, Result, Segment};
pub use wire::{NoParams, Number, OwnedSchema, Schema, Tagged};
