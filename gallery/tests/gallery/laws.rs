//! The generated tests, which must reach every variant.

use byteloom::schema_tests;
use byteloom::testing::Harness;
use byteloom_gallery::{elf::Elf, h264::H264, mp4::Mp4, pcap::Pcap, sfnt::Sfnt};
use byteloom_gallery::{tgz::Tgz, tiff::Tiff, wasm::Wasm, zip::Zip};

fn strict() -> Harness {
    Harness::new().strict(true)
}

schema_tests!(elf: Elf, strict());
schema_tests!(h264: H264, strict());
schema_tests!(mp4: Mp4, strict());
schema_tests!(pcap: Pcap, strict());
schema_tests!(sfnt: Sfnt, strict());
schema_tests!(tgz: Tgz, strict());
schema_tests!(tiff: Tiff, strict());
schema_tests!(wasm: Wasm, strict());
schema_tests!(zip: Zip, strict());
