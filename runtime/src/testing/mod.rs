//! Property tests and fuzzing for any schema type that derives [`Generate`].
//!
//! [`schema_tests!`](crate::schema_tests) and [`fuzz_schema!`](crate::fuzz_schema) are the two lines that most need.
//! A type without a byte order of its own is tested as big-endian.

mod case;
mod choices;
mod coverage;
mod damage;
pub(crate) mod draw;
pub(crate) mod draw_raw;
pub(crate) mod edit;
pub(crate) mod generate;
mod harness;
mod laws;
mod layout_laws;
mod outline;
mod prefixes;
mod source;
pub(crate) mod steps;
pub(crate) mod subject;

pub use coverage::Coverage;
pub(crate) use generate::Generate;
pub use harness::{Failure, Harness, Testable};
pub use source::Source;
pub use subject::Borrowed;

use subject::{Sample, Subject};

/// The body of a fuzz target for raw bytes. It reads strictly, leniently and with a trace, and rewrites what reads.
///
/// The lenient read is what gets a fuzzer past checksums. Its rewrite has the right ones, and is read strictly.
///
/// # Panics
/// If a law is broken, which is how a fuzzer is told.
pub fn fuzz_bytes<T: Subject>(bytes: &[u8]) {
    if let Err(reason) = laws::any_input::<T>(bytes).and_then(|()| laws::traced::<T>(bytes)) {
        panic!("{reason}");
    }
}

/// The body of a fuzz target for generated values. It takes the input as choices, and round-trips their value.
///
/// # Panics
/// If a law is broken, which is how a fuzzer is told.
pub fn fuzz_values<T: Sample>(choices: &[u8]) {
    if let Ok(value) = generate::draw_valid(&mut Source::new(choices)).map(T::adopt)
        && let Err(reason) = laws::round_trip::<T>(&value)
    {
        panic!("{value:?}: {reason}");
    }
}

/// Gives a type its property tests, in a module of the given name.
///
/// ```
/// # use byteloom::{Generate, Schema};
/// #[derive(Debug, PartialEq, Schema, Generate)]
/// struct Name(#[schema(prefix = u8)] String);
///
/// byteloom::schema_tests!(name_tests: Name);
/// # fn main() {}
/// ```
///
/// A third part sets up the [`Harness`]: `schema_tests!(name_tests: Name, Harness::new().cases(10_000))`.
/// What no value reached is printed. With `Harness::new().strict(true)` it fails the tests.
#[macro_export]
macro_rules! schema_tests {
    ($module:ident: $type:ty $(,)?) => {
        $crate::schema_tests!($module: $type, $crate::testing::Harness::new());
    };
    ($module:ident: $type:ty, $harness:expr $(,)?) => {
        #[cfg(test)]
        mod $module {
            #[allow(unused_imports, clippy::wildcard_imports)]
            use super::*;

            #[test]
            fn values_round_trip() -> ::core::result::Result<(), $crate::testing::Failure> {
                $harness.check_round_trip::<$type>().map(|coverage| coverage.__print_missed(::core::module_path!()))
            }

            #[test]
            fn damaged_bytes_do_no_harm() -> ::core::result::Result<(), $crate::testing::Failure> {
                $harness.check_damaged::<$type>().map(::core::mem::drop)
            }

            #[test]
            fn prefixes_need_more() -> ::core::result::Result<(), $crate::testing::Failure> {
                $harness.check_prefixes::<$type>().map(::core::mem::drop)
            }

            #[test]
            fn kept_bytes_rewrite_identically() -> ::core::result::Result<(), $crate::testing::Failure> {
                $harness.check_rewrites::<$type>().map(::core::mem::drop)
            }

            #[test]
            fn edits_change_only_what_they_must() -> ::core::result::Result<(), $crate::testing::Failure> {
                $harness.check_edits::<$type>().map(::core::mem::drop)
            }
        }
    };
}

/// Makes a cargo-fuzz target, in a crate that depends on `libfuzzer-sys`.
///
/// `fuzz_schema!(bytes: Type)` runs [`fuzz_bytes`] on each input, and `fuzz_schema!(values: Type)` [`fuzz_values`].
#[macro_export]
macro_rules! fuzz_schema {
    (bytes: $type:ty) => {
        ::libfuzzer_sys::fuzz_target!(|bytes: &[u8]| $crate::testing::fuzz_bytes::<$type>(bytes));
    };
    (values: $type:ty) => {
        ::libfuzzer_sys::fuzz_target!(|choices: &[u8]| $crate::testing::fuzz_values::<$type>(choices));
    };
}
