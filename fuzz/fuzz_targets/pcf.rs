#![no_main]

use byteloom_formats::pcf::PcfFile;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| byteloom_fuzz::format::declared::<PcfFile>(bytes));
