//! One font format: read, to `Font`, rewrite.

use byteloom::ReadOptions;
use byteloom::testing::{Testable, fuzz_bytes, fuzz_values};
use byteloom_formats::{ChecksumState, Conversion, FontFile, Registry};

/// The input as a file, and as the choices for a generated one.
pub fn declared<T: Testable + FontFile>(bytes: &[u8]) {
    fuzz_bytes::<T>(bytes);
    fuzz_values::<T>(bytes);
    named(T::NAME, bytes);
}

/// The input as a file, by way of the registry.
pub fn named(name: &str, bytes: &[u8]) {
    let format = Registry::new().get(name).unwrap();
    let (strict, lenient) = (ReadOptions::new(), ReadOptions::new().lenient(true));
    format.detect(bytes);
    let Ok(document) = format.read(bytes, &lenient) else { return };
    // Leniency passes any wrong number that follows from the rest, and never in silence.
    match format.read(bytes, &strict) {
        Ok(_) => assert!(document.checksum != ChecksumState::Wrong, "a strict read passes a wrong checksum"),
        Err(error) => assert!(!document.warnings.is_empty(), "no warning of: {error}"),
    }
    if let Ok(rewritten) = Conversion::to(format).read_options(lenient).file(format, bytes) {
        let again = format.read(&rewritten.bytes, &strict).expect("a rewrite has the right checksums");
        assert_eq!(again.fonts.len(), document.fonts.len());
        assert!(name == "bdf" || again.fonts == document.fonts, "a rewrite changes the fonts");
    }
}
