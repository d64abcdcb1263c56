//! A format of the gallery: the laws, and then its edit.

use byteloom::testing::{Testable, fuzz_bytes};
use byteloom_gallery::Edit;

/// Whatever the edit writes must read back as the edited value.
pub fn run<T: Testable + Edit>(bytes: &[u8]) {
    fuzz_bytes::<T>(bytes);
    if let Ok(mut value) = T::from_bytes(bytes)
        && value.edit().is_ok()
        && let Ok(edited) = value.to_bytes()
    {
        match T::from_bytes(&edited) {
            Ok(back) => assert!(back == value, "an edit reads back as another value"),
            Err(error) => assert!(matches!(error.kind(), byteloom::ErrorKind::Limit(_)), "an edit is corrupt: {error}"),
        }
    }
}
