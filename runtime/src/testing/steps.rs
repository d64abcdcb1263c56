//! The steps from which derived generators are built.

use super::Source;
use super::coverage::Hit;
use super::draw::Draw;
use super::generate::greatest;
use crate::wire::basics::arithmetic::{Scale, add, narrow, widen};
use crate::{Error, ErrorKind, Number, Result, Segment};
use core::mem;

/// How often a field is drawn afresh when an assertion or a conversion refuses it.
const TRIES: usize = 24;

/// Draws the field `name`, which coverage calls `site`.
pub fn draw_field<T>(
    source: &mut Source<'_>,
    site: &'static str,
    name: &'static str,
    draw: impl FnOnce(&mut Source<'_>) -> Result<T>,
) -> Result<T> {
    let outer = mem::replace(&mut source.site, site);
    let value = source.spend(1).and_then(|()| draw(source));
    source.site = outer;
    value.map_err(|error| error.inside(Segment::Field(name)))
}

/// Notes that a rewrite of the value at hand may differ from the bytes that it was read from.
pub fn note_loss(source: &mut Source<'_>) {
    source.exemptions.is_lossy = true;
}

/// Notes that the value at hand has a `region = fixed`.
pub fn note_fixed_region(source: &mut Source<'_>) {
    source.exemptions.has_fixed_region = true;
}

/// Notes that the value has a `pinned` target.
pub fn note_pin(source: &mut Source<'_>) {
    source.exemptions.has_pin = true;
}

/// Draws in the first way, and if that fails in the second.
pub fn either<T>(
    source: &mut Source<'_>,
    first: impl FnOnce(&mut Source<'_>) -> Result<T>,
    second: impl FnOnce(&mut Source<'_>) -> Result<T>,
) -> Result<T> {
    source.attempt(|source| first(source)).or_else(|_| second(source))
}

/// Refuses fields from which a `calc` gives another number than the one that they followed.
pub fn expect_calc(expected: i128, found: i128) -> Result<()> {
    if expected == found { Ok(()) } else { Err(ErrorKind::Mismatch { expected, found }.into()) }
}

/// Draws by the rules of a codec.
pub fn draw<T>(source: &mut Source<'_>, codec: impl Draw<T>) -> Result<T> {
    codec.draw(source)
}

/// Draws until `draw` succeeds, a bounded number of times.
pub fn retry<T>(source: &mut Source<'_>, mut draw: impl FnMut(&mut Source<'_>) -> Result<T>) -> Result<T> {
    source.retry(TRIES, |source| draw(source))
}

/// Draws a value whose numbers feed a size.
pub fn small<T>(source: &mut Source<'_>, draw: impl FnOnce(&mut Source<'_>) -> Result<T>) -> Result<T> {
    let outer = mem::replace(&mut source.small, true);
    let result = draw(source);
    source.small = outer;
    result
}

/// Calls a `generate = |source| ..` hint, giving the closure its signature.
pub fn call_hint<T>(source: &mut Source<'_>, hint: impl FnOnce(&mut Source<'_>) -> Result<T>) -> Result<T> {
    hint(source)
}

/// Whether an option is present.
pub fn draw_presence(source: &mut Source<'_>) -> bool {
    source.index(2) == 1 && !source.is_winding_down()
}

/// The stored form of a count, in `width` bits at most.
pub fn draw_count<T: Number>(source: &mut Source<'_>, scale: Scale, width: i128) -> Result<T> {
    let least = scale.stored(0)?.max(T::MIN);
    narrow(add(least, widen(&source.length()))?.min(greatest::<T>(width.clamp(1, 64) as u8)))
}

/// Draws a variant of the enum `name`. If the one chosen is not possible here, the next is tried.
pub fn draw_variant<T>(
    source: &mut Source<'_>,
    name: &'static str,
    variants: &'static [&'static str],
    draw: impl Fn(&mut Source<'_>, usize) -> Result<T>,
) -> Result<T> {
    let chosen = source.index(variants.len());
    let first = if source.is_winding_down() { 0 } else { chosen };
    let mut first_error = None;
    for taken in (first..variants.len()).chain(0..first) {
        match source.attempt(|source| source.spend(1).and_then(|()| draw(source, taken))) {
            Ok(value) => {
                source.hits.push(Hit { site: name, sides: variants, taken });
                return Ok(value);
            }
            Err(error) => first_error.get_or_insert(error.inside(Segment::Field(variants[taken]))),
        };
    }
    Err(first_error.unwrap_or_else(|| Error::invalid("no variants")))
}

/// Records which side the option at `site` took.
pub fn cover_option<T>(source: &mut Source<'_>, site: &'static str, value: &Option<T>) {
    source.hits.push(Hit { site, sides: &["None", "Some"], taken: value.is_some().into() });
}

/// Starts a sized range, and gives what [`end_range`] needs.
pub fn begin_range(source: &mut Source<'_>) -> bool {
    mem::take(&mut source.open_ended)
}

/// Ends a sized range.
pub fn end_range(source: &mut Source<'_>, outer: bool) {
    source.open_ended = outer;
}
