//! A format of the gallery: the laws, and then its edit.

use byteloom::Schema;
use byteloom::testing::{Testable, fuzz_bytes};
use byteloom_gallery::Edit;

/// For a format that borrows nothing.
pub fn run<T: Testable + Edit>(bytes: &[u8]) {
    fuzz_bytes::<T>(bytes);
    edit::<T>(bytes, &mut Vec::new());
}

/// Whatever the edit writes into `edited` must read back as the edited value.
pub fn edit<'a, T: Schema<'a, Params = ()> + PartialEq + Edit>(bytes: &'a [u8], edited: &'a mut Vec<u8>) {
    if let Ok(mut value) = T::from_bytes(bytes)
        && value.edit().is_ok()
        && value.write_into(edited).is_ok()
    {
        match T::from_bytes(edited) {
            Ok(back) => assert!(back == value, "an edit reads back as another value"),
            Err(error) => assert!(matches!(error.kind(), byteloom::ErrorKind::Limit(_)), "an edit is corrupt: {error}"),
        }
    }
}
