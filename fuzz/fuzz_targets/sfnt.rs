#![no_main]

use byteloom::testing::{Borrowed, fuzz_bytes};
use byteloom_gallery::sfnt::Sfnt;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fuzz_bytes::<Borrowed<Sfnt<'static>>>(bytes);
    byteloom_fuzz::gallery::edit::<Sfnt<'_>>(bytes, &mut Vec::new());
});
