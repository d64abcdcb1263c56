//! Recognising a file, which has no signature.

use alloc::vec::Vec;

use byteloom::{ByteOrder, ReadOptions, Schema};

use super::schema::{EXTENDED_HEADER, HEADER, byte_order};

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
    #[schema(pad = 26)]
    flags: u16,
    overhangs_at: u32,
    #[schema(assert = offsets_at >= HEADER)]
    offsets_at: u32,
    #[schema(assert = form_at >= HEADER)]
    form_at: u32,
    form_width: u16,
    #[schema(assert = form_height > 0)]
    form_height: u16,
    #[schema(rest)]
    _rest: &'a [u8],
}

impl Outline<'_> {
    const HAS_OVERHANGS: u16 = 2;

    fn codes(&self) -> u64 {
        u64::from(self.last_code - self.first_code) + 1
    }

    /// The header, any horizontal table, the offset table, the form.
    fn is_in_usual_order(&self) -> bool {
        let tables_follow = self.overhangs_at == 0 || (HEADER..=self.offsets_at).contains(&self.overhangs_at);
        let offsets_end = u64::from(self.offsets_at) + 2 * (self.codes() + 1);
        tables_follow && self.offsets_at <= 0xFFFF && u64::from(self.form_at) >= offsets_end
    }

    /// Whether the parts lie in any order, the first of them close to the header, and none overlaps another.
    fn has_parts_apart(&self) -> bool {
        let part = |at: u32, size| (u64::from(at), u64::from(at) + size);
        let form = part(self.form_at, u64::from(self.form_width) * u64::from(self.form_height));
        let overhangs = (self.flags & Self::HAS_OVERHANGS != 0).then(|| part(self.overhangs_at, 2 * self.codes()));
        let mut parts =
            Vec::from_iter([form, part(self.offsets_at, 2 * (self.codes() + 1))].into_iter().chain(overhangs));
        parts.sort_unstable();
        let follows_header = (HEADER.into()..EXTENDED_HEADER.into()).contains(&parts[0].0);
        follows_header && parts.windows(2).all(|pair| pair[0].1 <= pair[1].0)
    }

    /// Whether as many character offsets as the bytes hold rise and stay in the form.
    fn offsets_rise(&self, bytes: &[u8]) -> bool {
        let options = ReadOptions::new().byte_order(self.order);
        let table = bytes.get(self.offsets_at as usize..).unwrap_or_default().chunks_exact(2);
        let words = table.take(self.codes() as usize + 1);
        let offsets = words.filter_map(|word| options.read::<u16>(word).ok()).map(|offset| u32::from(offset.value));
        offsets.chain([u32::from(self.form_width) * 8]).is_sorted()
    }
}

pub(super) fn is_plausible(bytes: &[u8]) -> bool {
    Outline::from_bytes(bytes).is_ok_and(|header| header.is_in_usual_order() && header.offsets_rise(bytes))
}

/// Whether this is a font with its parts in another order than the usual one.
pub(super) fn is_reordered(bytes: &[u8]) -> bool {
    let Ok(header) = Outline::from_bytes(bytes) else { return false };
    !header.is_in_usual_order() && header.has_parts_apart() && header.offsets_rise(bytes)
}
