#![no_main]

use byteloom::testing::{Borrowed, fuzz_bytes};
use byteloom_gallery::elf::Elf;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fuzz_bytes::<Borrowed<Elf<'static>>>(bytes);
    byteloom_fuzz::gallery::edit::<Elf<'_>>(bytes, &mut Vec::new());
});
