//! Recognising a file, which has no signature, and its byte order, which it does not state.

use byteloom::{ByteOrder, ReadOptions, Schema};

use super::schema::HEADER;

/// The order in which the offset at 72 is the smaller number. Under 64 KiB only one order makes sense of it.
pub(super) fn byte_order(&[.., a, b, c, d]: &[u8; 76]) -> ByteOrder {
    if u32::from_be_bytes([a, b, c, d]) < u32::from_le_bytes([a, b, c, d]) { ByteOrder::Big } else { ByteOrder::Little }
}

/// The parts of a header that must make sense.
#[derive(Schema)]
#[schema(order = order)]
struct Outline<'a> {
    #[schema(peek = byte_order)]
    order: ByteOrder,
    #[schema(pad = 36)]
    first_code: u16,
    #[schema(assert = last_code >= first_code)]
    last_code: u16,
    #[schema(pad = 28, assert = header_size == 0 || header_size >= HEADER)]
    header_size: u32,
    #[schema(assert = offsets_at >= header_size.max(HEADER) && offsets_at <= 0xFFFF)]
    offsets_at: u32,
    #[schema(assert = form_at >= offsets_at + 2 * (last_code - first_code + 2))]
    form_at: u32,
    form_width: u16,
    #[schema(assert = form_height > 0)]
    form_height: u16,
    #[schema(rest)]
    _rest: &'a [u8],
}

/// Whether the header makes sense, and as many character offsets as the bytes hold rise and stay in the form.
pub(super) fn is_plausible(bytes: &[u8]) -> bool {
    let Ok(header) = Outline::from_bytes(bytes) else { return false };
    let options = ReadOptions::new().byte_order(header.order);
    let table = bytes.get(header.offsets_at as usize..).unwrap_or_default().chunks_exact(2);
    let words = table.take(usize::from(header.last_code - header.first_code) + 2);
    let offsets = words.filter_map(|word| options.read::<u16>(word).ok()).map(|offset| u32::from(offset.value));
    offsets.chain([u32::from(header.form_width) * 8]).is_sorted()
}
