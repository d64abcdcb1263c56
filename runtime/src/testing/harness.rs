//! Runs the laws over many generated values, and shrinks a failure.

use super::case::Case;
use super::choices::{Shrinker, random_choices};
use super::coverage::Hit;
use super::damage::damaged;
use super::generate::{WRITE, draw_valid};
use super::laws::{self, Verdict};
use super::subject::Sample;
use super::{Coverage, Generate, Source, layout_laws};
use crate::OwnedSchema;
use alloc::{format, string::String, string::ToString, vec::Vec};
use core::fmt::{self, Debug};
use core::panic::AssertUnwindSafe;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::panic::catch_unwind;

const MAX_SHRINK_STEPS: u32 = 5_000;

/// What the harness can test: an owned schema type that can be generated, compared and shown.
///
/// It also takes a type that borrows, as a [`Borrowed`](super::Borrowed).
pub trait Testable: OwnedSchema + Generate + PartialEq + Debug {}

impl<T: OwnedSchema + Generate + PartialEq + Debug> Testable for T {}

/// A seeded run of generated values. [`schema_tests!`](crate::schema_tests) runs the default one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Harness {
    cases: usize,
    seed: u64,
    is_strict: bool,
    is_lossless: bool,
}

/// A law that a schema breaks, with the smallest value found to break it.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// What went wrong.
    pub reason: String,
    /// The value, as `Debug` shows it. It is empty when the fault is that values cannot be generated.
    pub value: String,
    /// The choices from which [`Generate::from_choices`] makes that value.
    pub choices: Vec<u8>,
}

impl Harness {
    /// 256 cases, from a fixed seed.
    pub const fn new() -> Self {
        Self { cases: 256, seed: 0, is_strict: false, is_lossless: false }
    }

    /// Sets the number of cases.
    #[must_use]
    pub const fn cases(self, cases: usize) -> Self {
        Self { cases, ..self }
    }

    /// Sets the seed.
    #[must_use]
    pub const fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Whether a check fails if its values leave anything [missed](Coverage::missed).
    #[must_use]
    pub const fn strict(self, is_strict: bool) -> Self {
        Self { is_strict, ..self }
    }

    /// Whether the schema claims to keep every byte that it reads.
    ///
    /// Otherwise that is demanded only of values whose attributes show it, which `with`, `via` and hints do not.
    #[must_use]
    pub const fn lossless(self, is_lossless: bool) -> Self {
        Self { is_lossless, ..self }
    }

    /// Checks that each value reads back equal, and that a second write equals the first.
    ///
    /// # Errors
    /// If a value breaks a law or causes a panic, or if most choices give no valid value.
    pub fn check_round_trip<T: Sample>(&self) -> Result<Coverage, Failure> {
        self.check(|case: &Case<'_, T>| laws::round_trip::<T>(&case.value).map(drop))
    }

    /// Checks that cut and altered encodings cause no panic, and that those that still read also round-trip.
    ///
    /// # Errors
    /// As for [`check_round_trip`](Self::check_round_trip).
    pub fn check_damaged<T: Sample>(&self) -> Result<Coverage, Failure> {
        self.check(|case: &Case<'_, T>| {
            let bytes = WRITE.write(&case.value).map_err(|error| error.to_string())?;
            damaged(&bytes).enumerate().try_for_each(|(index, bytes)| {
                laws::any_input::<T>(&bytes)?;
                // Tracing costs far more than reading.
                if index % 8 == 0 { laws::traced::<T>(&bytes) } else { Ok(()) }
            })
        })
    }

    /// Checks that files with gaps and with reordered, shared and overlapping targets rewrite byte for byte, where
    /// the schema is [lossless](Self::lossless).
    ///
    /// # Errors
    /// As for [`check_round_trip`](Self::check_round_trip).
    pub fn check_rewrites<T: Sample>(&self) -> Result<Coverage, Failure> {
        self.check(|case: &Case<'_, T>| layout_laws::rewrites(case, self.is_lossless))
    }

    /// Checks that a random edit of such a file is refused or reads back, and that doing and undoing it does not keep
    /// growing the file. Where the schema is lossless, other targets and gaps must keep their order and their sharing.
    ///
    /// # Errors
    /// As for [`check_round_trip`](Self::check_round_trip).
    pub fn check_edits<T: Sample>(&self) -> Result<Coverage, Failure> {
        self.check(|case: &Case<'_, T>| layout_laws::edits(case, self.is_lossless))
    }

    /// Checks that no prefix of an encoding is an error or another value when it is read as partial input.
    ///
    /// # Errors
    /// As for [`check_round_trip`](Self::check_round_trip).
    pub fn check_prefixes<T: Sample>(&self) -> Result<Coverage, Failure> {
        self.check(|case: &Case<'_, T>| super::prefixes::need_more::<T>(&case.value))
    }

    /// The encodings of the cases, to start a fuzzer from.
    pub fn encodings<T: Sample>(&self) -> impl Iterator<Item = Vec<u8>> + use<T> {
        self.sequences().filter_map(|choices| WRITE.write(&Case::<T>::draw(&choices).ok()?.value).ok())
    }

    fn sequences(&self) -> impl Iterator<Item = Vec<u8>> + use<> {
        let mut seed = [0; 32];
        seed[..8].copy_from_slice(&self.seed.to_le_bytes());
        let mut runner = TestRunner::new_with_rng(Config::default(), TestRng::from_seed(RngAlgorithm::ChaCha, &seed));
        (0..self.cases).map(move |_| random_choices(&mut runner))
    }

    fn check<T: Sample>(&self, law: impl Fn(&Case<'_, T>) -> Verdict) -> Result<Coverage, Failure> {
        let trial = |choices: &[u8]| match Case::draw(choices) {
            Ok(case) => law(&case).map(|()| Ok(case.hits)),
            Err(refusal) => Ok(Err(refusal)),
        };
        self.run(&trial, show::<T>)
    }

    /// Not generic, so that it is compiled once rather than for each type and law.
    fn run(&self, trial: &Trial<'_>, show: fn(&[u8]) -> String) -> Result<Coverage, Failure> {
        let (mut coverage, mut refusals) = (Coverage::default(), Vec::new());
        for choices in self.sequences() {
            match without_panic(|| trial(&choices)) {
                Ok(Ok(hits)) => coverage.record(&hits),
                Ok(Err(refusal)) => refusals.push(refusal),
                Err(reason) => {
                    let (choices, reason) = shrink(choices, reason, trial);
                    return Err(Failure { reason, value: show(&choices), choices });
                }
            }
        }
        let (refused, cases, missed) = (refusals.len(), self.cases, coverage.missed());
        let reason = match refusals.last() {
            Some(last) if refused * 2 > cases => {
                format!(
                    "{refused} of {cases} cases gave no valid value; add a `generate` hint. The last refusal: {last}"
                )
            }
            _ if self.is_strict && !missed.is_empty() => {
                format!("no generated value reached {}; add a `generate` hint or more cases", missed.join(", "))
            }
            _ => return Ok(coverage),
        };
        Err(Failure { reason, value: String::new(), choices: Vec::new() })
    }
}

/// Tries a law on the value of some choices. It gives the branches taken or why there is no value, or else the fault.
type Trial<'a> = dyn Fn(&[u8]) -> Result<crate::Result<Vec<Hit>>, String> + 'a;

impl Default for Harness {
    fn default() -> Self {
        Self::new()
    }
}

fn without_panic<R>(run: impl FnOnce() -> Result<R, String>) -> Result<R, String> {
    catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str).or_else(|| payload.downcast_ref().copied());
        Err(format!("it panics: {}", text.unwrap_or("no message")))
    })
}

fn shrink(choices: Vec<u8>, reason: String, trial: &Trial<'_>) -> (Vec<u8>, String) {
    let (mut shrinker, mut smallest) = (Shrinker::new(choices.clone()), (choices, reason));
    let mut has_more = shrinker.simplify();
    for _ in 0..MAX_SHRINK_STEPS.min(Config::default().max_shrink_iters) {
        if !has_more {
            break;
        }
        let choices = shrinker.current();
        has_more = match without_panic(|| trial(&choices)) {
            Ok(_) => shrinker.complicate(),
            Err(reason) => {
                smallest = (choices, reason);
                shrinker.simplify()
            }
        };
    }
    smallest
}

fn show<T: Sample>(choices: &[u8]) -> String {
    let shown = |draw: &dyn Fn() -> crate::Result<String>| without_panic(|| draw().map_err(|error| error.to_string()));
    let debug = |value: T::Made| format!("{value:?}");
    // The generator has the writer check each value, so a panic in writing leaves only the unchecked one to show.
    shown(&|| draw_valid(&mut Source::new(choices)).map(debug))
        .or_else(|_| shown(&|| Source::new(choices).generate().map(debug)))
        .unwrap_or_default()
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.value.is_empty() {
            return f.write_str(&self.reason);
        }
        write!(f, "{}\n  value: {}\n  choices: {:?}", self.reason, self.value, self.choices)
    }
}

/// The same text as `Display`, since a test that returns it shows this form.
impl Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Failure {}
