//! Reading and rewriting a file by way of its schema structs.

use alloc::vec::Vec;

use byteloom::raster::Font;
use byteloom::trace::{Node, Trace};
use byteloom::{Decoded, ErrorKind, OwnedSchema, ReadOptions};

use super::{Budget, ChecksumState, Detection, Document, FontFile, Format, Hazard};
use crate::Error;

/// A second schema, for the few files whose layout a format's public structs cannot hold.
#[cfg(any(feature = "cdi", feature = "gdos"))]
pub(crate) trait UnusualLayout: OwnedSchema + Into<Self::Usual> {
    /// The structs that hold the same fonts.
    type Usual: FontFile + OwnedSchema;

    /// Claims only the files that need this schema.
    fn detect(bytes: &[u8]) -> Detection;
}

/// What is done with the files of one schema.
#[derive(Clone, Copy)]
pub(super) struct Reader {
    pub(super) detect: fn(&[u8]) -> Detection,
    pub(super) read: fn(Format, &[u8], &ReadOptions) -> Result<Document, Error>,
    pub(super) rewrite: fn(&[u8], &ReadOptions) -> Result<Rewritten, Error>,
    pub(super) trace: fn(&[u8], &ReadOptions) -> Trace,
}

/// A file written again from its schema structs.
pub(crate) struct Rewritten {
    pub(crate) bytes: Vec<u8>,
    pub(crate) variant: &'static str,
    pub(crate) hazards: Vec<Hazard>,
    pub(crate) warnings: Vec<byteloom::Error>,
}

impl Reader {
    /// Reads files with the schema `S`, and makes their fonts as `T` does.
    pub(super) const fn of<S: OwnedSchema + Into<T>, T: FontFile>(detect: fn(&[u8]) -> Detection) -> Self {
        Self { detect, read: read::<S, T>, rewrite: rewrite::<S, T>, trace: |bytes, options| options.trace::<S>(bytes) }
    }
}

fn read<S: OwnedSchema + Into<T>, T: FontFile>(
    format: Format,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<Document, Error> {
    let Decoded { value, mut warnings, .. } = parse::<S>(bytes, options)?;
    let file: T = value.into();
    let fonts = decode(&file, bytes.len(), options, &mut warnings)?;
    let wrong = warnings.iter().any(|warning| matches!(warning.kind(), ErrorKind::Checksum { .. }));
    let checksum = match (wrong, file.has_checksum()) {
        (true, _) => ChecksumState::Wrong,
        (false, true) => ChecksumState::Valid,
        (false, false) => ChecksumState::None,
    };
    let (variant, facts, main_font) = (file.variant(), file.facts(), file.main_font());
    Ok(Document { format, variant, checksum, facts, fonts, main_font, warnings })
}

fn rewrite<S: OwnedSchema + Into<T>, T: FontFile>(bytes: &[u8], options: &ReadOptions) -> Result<Rewritten, Error> {
    let Decoded { value, mut warnings, .. } = parse::<S>(bytes, options)?;
    let (again, file): (_, T) = (value.to_bytes(), value.into());
    // Some damage shows only in the glyphs. A sound file that no `Font` can hold is still rewritten.
    let mut again = match decode(&file, bytes.len(), options, &mut warnings) {
        Ok(_) | Err(Error::Unsupported(_)) => again?,
        Err(error) => return Err(error),
    };
    if !T::UNINTERPRETED.is_empty() && again.len() == bytes.len() && again != bytes {
        restore(T::UNINTERPRETED, &options.trace::<S>(bytes).root, bytes, &mut again);
    }
    Ok(Rewritten { bytes: again, variant: file.variant(), hazards: file.hazards(), warnings })
}

/// Copies the bytes of the fields with these names.
fn restore(names: &[&str], node: &Node, from: &[u8], to: &mut [u8]) {
    let range = node.offset..node.offset + node.size;
    if names.contains(&node.name.as_str()) {
        to[range.clone()].copy_from_slice(&from[range]);
    }
    node.children.iter().for_each(|child| restore(names, child, from, to));
}

fn parse<S: OwnedSchema>(bytes: &[u8], options: &ReadOptions) -> Result<Decoded<S>, Error> {
    if bytes.is_empty() { Err(Error::Empty) } else { Ok(options.read(bytes)?) }
}

fn decode<T: FontFile>(
    file: &T,
    size: usize,
    options: &ReadOptions,
    warnings: &mut Vec<byteloom::Error>,
) -> Result<Vec<Font>, Error> {
    let (fonts, more) = file.decode_with_warnings(&Budget::for_input(size, &options.current_limits()))?;
    warnings.extend(more);
    if fonts.is_empty() { Err(Error::NoSuchFont { index: 0, count: 0 }) } else { Ok(fonts) }
}
