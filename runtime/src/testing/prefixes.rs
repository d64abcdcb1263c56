//! The law of partial input: no prefix of a valid message is an error or another value.

use super::generate::WRITE;
use super::laws::Verdict;
use super::subject::Subject;
use crate::stream::Partial;
use crate::{ByteOrder, Limits, ReadOptions};
use alloc::{format, string::ToString};

const READ: ReadOptions =
    ReadOptions::new().byte_order(ByteOrder::Big).limits(Limits::new().with_message_size(usize::MAX));

/// A longer message is cut at about so many places, since each cut costs a reading.
const MAX_CUTS: usize = 128;

/// Each proper prefix asks for more, and for no more than there is, if the message can know its own end.
pub(super) fn need_more<T: Subject>(value: &T::In<'_>) -> Verdict {
    let bytes = WRITE.write(value).map_err(|error| error.to_string())?;
    let knows_its_end = match READ.read_partial::<T::In<'_>>(&bytes) {
        Ok(Partial::Whole(decoded)) if decoded.size == bytes.len() => true,
        Ok(Partial::Needs(_) | Partial::NeedsEnd) => false,
        other => return Err(format!("as partial input, its bytes {bytes:02X?} give {other:?}")),
    };
    let stride = bytes.len().div_ceil(MAX_CUTS).max(1);
    (0..bytes.len()).rev().step_by(stride).try_for_each(|len| match READ.read_partial::<T::In<'_>>(&bytes[..len]) {
        Ok(Partial::Needs(more)) if more <= bytes.len() - len => Ok(()),
        Ok(Partial::Needs(_) | Partial::NeedsEnd) if !knows_its_end => Ok(()),
        other => Err(format!("as partial input, the first {len} of its bytes {bytes:02X?} give {other:?}")),
    })
}
