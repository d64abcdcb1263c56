//! Naming the field at hand, for errors and the trace.

use crate::wire::input::Location;
use crate::wire::input::bit_stream::bit_position;
use crate::wire::{Error, ErrorKind, Mode, NoParams, Order, Reader, Result, Schema, Writer};

/// Reads a field or a variant with `read`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_field<'de, T>(
    reader: &mut Reader<'de>,
    name: &'static str,
    mode: impl Mode,
    read: impl FnOnce(&mut Reader<'de>) -> Result<T>,
) -> Result<T> {
    reader.step(mode, name, read)
}

/// Runs `read` in a bit stream, so that an error names the bit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn at_this_bit<'de, T>(reader: &mut Reader<'de>, read: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Result<T> {
    let start = bit_position(reader);
    read(reader).map_err(|error| start.mark(error))
}

/// Reads a field that has no rules.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_bare<'de, T: Schema<'de, Params: NoParams>>(
    reader: &mut Reader<'de>,
    name: &'static str,
    mode: impl Mode,
) -> Result<T> {
    reader.plain_or(mode, move |reader| reader.step(mode, name, |reader| T::__read(reader, mode, NoParams::NONE)))
}

/// Runs a step that belongs to the field `name`, at `location`, but is no part of its node in the trace.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_for<'de, T>(
    reader: &mut Reader<'de>,
    name: &'static str,
    location: impl Location,
    step: impl FnOnce(&mut Reader<'de>) -> Result<T>,
) -> Result<T> {
    match step(reader) {
        Ok(value) => Ok(value),
        Err(error) => Err(location.mark(error).leaving(name, None)),
    }
}

/// Reads something that has a node in the trace but no step in an error's path, such as a tag.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_aside<'de, T: Schema<'de, Params: NoParams>>(
    reader: &mut Reader<'de>,
    name: &'static str,
    mode: impl Mode,
) -> Result<T> {
    reader.plain_or(mode, move |reader| aside(reader, name, mode, |reader| T::__read(reader, mode, NoParams::NONE)))
}

/// Likewise with `read`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn aside<'de, T>(
    reader: &mut Reader<'de>,
    name: &'static str,
    mode: impl Mode,
    read: impl FnOnce(&mut Reader<'de>) -> Result<T>,
) -> Result<T> {
    if !mode.is_traced() {
        return read(reader);
    }
    reader.enter(name)?;
    read(reader).inspect(|_| reader.leave())
}

/// Runs a step of writing that belongs to the field or variant `name`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_field<T>(
    writer: &mut Writer,
    name: &'static str,
    write: impl FnOnce(&mut Writer) -> Result<T>,
) -> Result<T> {
    writer.field(name, write)
}

/// Likewise for a step that puts no work off, or that names such work itself.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_for<T>(writer: &mut Writer, name: &'static str, step: impl FnOnce(&mut Writer) -> Result<T>) -> Result<T> {
    writer.step(name, step)
}

/// Writes a field that has no rules.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_bare<'de, T: Schema<'de, Params: NoParams>>(
    writer: &mut Writer,
    name: &'static str,
    order: Order,
    value: &T,
) -> Result<()> {
    if const { T::__PLAIN.is_plain() } {
        return writer.value(value, order, NoParams::NONE).map_err(|error| error.leaving(name, None));
    }
    writer.field(
        name,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |writer| value.__write(writer, order, NoParams::NONE),
    )
}

/// Writes a tag.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_tag<'de, T: Schema<'de, Params: NoParams>>(writer: &mut Writer, order: Order, tag: T) -> Result<()> {
    writer.value(&tag, order, NoParams::NONE)
}

/// Checks an `assert`.
#[inline]
pub fn assert(holds: bool, message: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(ErrorKind::Assertion { message }.into()) }
}

/// Checks that a field that is not on the wire has the value that reading would give it.
#[inline]
pub fn expect_skipped<T: PartialEq>(value: &T, read_back: &T) -> Result<()> {
    if value == read_back { Ok(()) } else { Err(Error::ambiguous("a skipped field would read back as another value")) }
}
