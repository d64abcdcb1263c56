#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| byteloom_fuzz::gallery::run::<byteloom_gallery::pcap::Pcap>(bytes));
