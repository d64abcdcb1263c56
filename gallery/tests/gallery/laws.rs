//! The generated tests.

use byteloom::testing::{Borrowed, Failure, Harness};
use byteloom_gallery::{elf::Elf, h264::H264, mp4::Mp4, pcap::Pcap, sfnt::Sfnt};
use byteloom_gallery::{tgz::Tgz, tiff::Tiff, wasm::Wasm, zip::Zip};

/// Damaging and editing a value of this size is slow without optimisation, so only the round trip gets many cases.
macro_rules! laws {
    ($($module:ident: $type:ty, $cases:literal;)*) => {$(
        mod $module {
            use super::*;

            byteloom::schema_tests!(laws: $type, Harness::new().cases(24));

            #[test]
            fn values_reach_every_variant() -> Result<(), Failure> {
                Harness::new().cases($cases).strict(true).check_round_trip::<$type>().map(drop)
            }
        }
    )*};
}

laws! {
    elf: Borrowed<Elf<'static>>, 256;
    h264: H264, 256;
    mp4: Mp4, 256;
    pcap: Pcap, 512;
    sfnt: Borrowed<Sfnt<'static>>, 256;
    tgz: Tgz, 256;
    tiff: Tiff, 256;
    wasm: Wasm, 256;
    zip: Zip, 256;
}
