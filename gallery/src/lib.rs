//! Well-known formats, declared with the derive. Each module is one format, and ends with one edit of it.
//!
//! The package is not published, so its types are free to change.

// A field that its specification names needs no comment.
#![allow(missing_docs)]

pub mod elf;
pub mod h264;
pub mod mp4;
pub mod pcap;
pub mod sfnt;
pub mod tgz;
pub mod tiff;
pub mod wasm;
pub mod zip;

/// The edit that a format shows. It changes values only: writing mends every number.
pub trait Edit {
    /// # Errors
    /// If the file lacks what is to be edited.
    fn edit(&mut self) -> byteloom::Result<()>;
}

/// The name of the member that is added to an archive.
const ADDED_NAME: &str = "added.txt";

fn added_content() -> Vec<u8> {
    b"Byteloom".repeat(100)
}
