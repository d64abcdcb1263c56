//! The laws that every schema keeps, checked on one value or one input.

use super::generate::WRITE;
use super::subject::Subject;
use crate::trace::Node;
use crate::wire::layout::{BYTE_GONE, CIRCLE, MEANS_NULL, PIN_MOVED};
use crate::wire::types::implied::MISTAKEN_FOR_IMPLIED;
use crate::{Allowance, ByteOrder, Limits, ReadOptions};
use alloc::{format, string::String, vec::Vec};

/// Which law was broken, and how.
pub(super) type Verdict = Result<(), String>;

pub(super) const STRICT: ReadOptions = ReadOptions::new().byte_order(ByteOrder::Big);

/// For inputs that nobody wrote. Under the default limit a few bytes of shared targets stand for 100,000 values, and
/// reading, tracing and rewriting those would take a fuzzer seconds.
pub(super) const FRUGAL: ReadOptions = STRICT.limits(Limits::new().with_work(Allowance::new(1 << 16, 256)));

/// What is written reads back equal, and a second write equals the first. Gives the bytes.
pub(super) fn round_trip<T: Subject>(value: &T::In<'_>) -> Result<Vec<u8>, String> {
    let bytes = WRITE.write(value).map_err(|error| format!("it cannot be written: {error}"))?;
    let back = STRICT
        .read::<T::In<'_>>(&bytes)
        .map_err(|error| format!("its bytes cannot be read: {error}\n  bytes: {bytes:02X?}"))?
        .value;
    // A NaN equals nothing, so for a value that holds one the bytes alone must tell.
    if !T::equal(&back, value) && value.eq(value) {
        return Err(format!("its bytes {bytes:02X?} read back as {back:?}"));
    }
    let again = WRITE.write(&back);
    drop(back);
    match again {
        Ok(again) if again == bytes => Ok(bytes),
        again => Err(format!("the first write gave {bytes:02X?}, the second {again:02X?}")),
    }
}

/// Any input can be read without a panic, and what reads keeps the other laws.
pub(super) fn any_input<T: Subject>(bytes: &[u8]) -> Verdict {
    let (strict, lenient) = (FRUGAL.read::<T::In<'_>>(bytes), FRUGAL.lenient(true).read::<T::In<'_>>(bytes));
    let agree = match (&strict, &lenient) {
        // Leniency can turn the bytes of an `OrBytes` into a value, with a warning.
        (Ok(strict), Ok(lenient)) => {
            strict.value == lenient.value || !strict.value.eq(&strict.value) || !lenient.warnings.is_empty()
        }
        (Err(_), Ok(lenient)) => !lenient.warnings.is_empty(),
        (strict, Err(error)) => strict.is_err() || matches!(error.kind(), crate::ErrorKind::Limit(_)),
    };
    if !agree {
        return Err(format!("a strict read of {bytes:02X?} gives {strict:?}, a lenient one {lenient:?}"));
    }
    let Ok(decoded) = lenient else { return Ok(()) };
    match WRITE.write(&decoded.value) {
        // Targets that shared bytes get a copy each, so they may outgrow their offsets or the size of their region.
        Err(error) if decoded.usage.work > 0 && is_out_of_room(&error) => Ok(()),
        Err(error) if is_lazy_damage(&error) => Ok(()),
        Err(error) if !decoded.warnings.is_empty() && is_beyond_mending(&error) => Ok(()),
        Err(error) if is_refusal_of_a_clean_read(&error) => Ok(()),
        _ => round_trip::<T>(&decoded.value)
            .map(drop)
            .map_err(|why| format!("an input reads, but {why}\n  input: {bytes:02X?}\n  read as: {:?}", decoded.value)),
    }
}

/// Bytes that were dropped or mended are an edit too, and offsets can lay two `unchecked` checksums over each other.
/// Neither gives a warning. The law of rewrites sees to files that lose no bytes.
fn is_refusal_of_a_clean_read(error: &crate::Error) -> bool {
    matches!(
        error.kind(),
        crate::ErrorKind::Ambiguous { reason: PIN_MOVED | BYTE_GONE | MEANS_NULL | MISTAKEN_FOR_IMPLIED | CIRCLE }
    )
}

/// Only reading gives an error an offset. Writing reads a lazy value whose offsets it must mend.
pub(super) fn is_lazy_damage(error: &crate::Error) -> bool {
    error.offset().is_some()
}

/// The right number may not fit, and other fields may look at it.
fn is_beyond_mending(error: &crate::Error) -> bool {
    matches!(error.kind(), crate::ErrorKind::Ambiguous { .. } | crate::ErrorKind::OutOfRange { .. })
}

fn is_out_of_room(error: &crate::Error) -> bool {
    match error.kind() {
        crate::ErrorKind::Mismatch { expected, found } => found > expected,
        kind => matches!(kind, crate::ErrorKind::OutOfRange { .. } | crate::ErrorKind::Limit(_)),
    }
}

/// A trace fails just when reading does, and its leaves cover the input.
pub(super) fn traced<T: Subject>(bytes: &[u8]) -> Verdict {
    let (trace, read) = (FRUGAL.trace::<T::In<'_>>(bytes), FRUGAL.read::<T::In<'_>>(bytes));
    let is_over_budget =
        |error: Option<&crate::Error>| error.is_some_and(|error| matches!(error.kind(), crate::ErrorKind::Limit(_)));
    if trace.error.as_ref() != read.as_ref().err()
        && !is_over_budget(trace.error.as_ref())
        && !is_over_budget(read.as_ref().err())
    {
        return Err(format!("tracing {bytes:02X?} gives {:?}, reading gives {:?}", trace.error, read.err()));
    }
    let mut covered = alloc::vec![false; bytes.len()];
    if !cover(&trace.root, &mut covered) || covered.contains(&false) {
        return Err(format!("the trace of {bytes:02X?} does not cover just those bytes"));
    }
    Ok(())
}

/// Marks the bytes of the leaves. False if a node lies outside the input.
fn cover(node: &Node, covered: &mut [bool]) -> bool {
    let Some(span) = covered.get_mut(node.offset..node.offset + node.size) else { return false };
    if node.children.is_empty() {
        span.fill(true);
    }
    node.children.iter().all(|child| cover(child, covered))
}
