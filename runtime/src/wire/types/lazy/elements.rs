//! Going through a lazy table.

use super::unread::{Parts, Unread};
use crate::wire::input::Balances;
use crate::wire::plain::size_or_zero;
use crate::wire::{ByteOrder, Reader, Result, Schema};
use core::ops::Range;

pub(super) struct Elements<'t, 'a, T, P> {
    parts: Parts<'t, 'a, T, P>,
    /// The elements that are left, if they can be converted in place.
    plain: &'a [u8],
    stride: usize,
    order: ByteOrder,
    /// Otherwise their indices.
    indices: Range<usize>,
    /// One reader serves them all, up to an error.
    reader: Option<(Reader<'a>, Balances)>,
}

impl<'t, 'a, T: Schema<'a, Params = P>, P: Clone> Elements<'t, 'a, T, P> {
    const SIZE: usize = size_or_zero(T::SIZE);

    #[inline(always)]
    pub fn new(parts: Parts<'t, 'a, T, P>) -> Self {
        let mut elements =
            Self { plain: &[], stride: 1, order: ByteOrder::Big, indices: 0..parts.len(), reader: None, parts };
        if let Parts::Unread(unread) = elements.parts
            && let Some(order) = unread.form.plain_order::<T>(unread.place.order)
        {
            (elements.plain, elements.stride) = (unread.bytes(), unread.form.size);
            (elements.order, elements.indices) = (order, 0..0);
        }
        elements
    }

    #[inline]
    fn read(&mut self, unread: &Unread<'a, P>, index: usize) -> Result<T> {
        let (reader, fresh) = self.reader.get_or_insert_with(|| {
            let reader = unread.place.reader();
            let fresh = reader.balances();
            (reader, fresh)
        });
        reader.renew(*fresh);
        unread.read_with(reader, index).map_err(|error| {
            self.reader = None;
            unread.blame::<T>(error, index)
        })
    }
}

impl<'a, T: Schema<'a, Params = P> + Clone, P: Clone> Iterator for Elements<'_, 'a, T, P> {
    type Item = Result<T>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Result<T>> {
        if const { T::__PLAIN.is_plain() }
            && let Some((bytes, rest)) = self.plain.split_at_checked(self.stride)
        {
            self.plain = rest;
            return Some(Ok(T::__load(&bytes[..Self::SIZE], self.order)));
        }
        let index = self.indices.next()?;
        Some(match self.parts {
            // Lending the reader would keep all of `self` out of registers.
            Parts::Unread(unread) if const { T::__PLAIN.is_plain() } => unread.get(index),
            Parts::Unread(unread) => self.read(unread, index),
            Parts::Values(values) => Ok(values[index].clone()),
        })
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.plain.len() / self.stride + self.indices.len();
        (len, Some(len))
    }

    fn nth(&mut self, skipped: usize) -> Option<Result<T>> {
        self.plain = self.plain.get(skipped.saturating_mul(self.stride)..).unwrap_or_default();
        self.indices.start = self.indices.start.saturating_add(skipped);
        self.next()
    }

    #[inline]
    fn fold<B, F: FnMut(B, Result<T>) -> B>(self, mut sum: B, mut add: F) -> B {
        if const { T::__PLAIN.is_plain() } && self.indices.is_empty() && self.stride == Self::SIZE {
            let elements = self.plain.chunks_exact(Self::SIZE);
            // A loop for each order, so that neither tests it.
            return match self.order {
                ByteOrder::Big => elements.map(|bytes| Ok(T::__load(bytes, ByteOrder::Big))).fold(sum, add),
                ByteOrder::Little => elements.map(|bytes| Ok(T::__load(bytes, ByteOrder::Little))).fold(sum, add),
            };
        }
        for element in self {
            sum = add(sum, element);
        }
        sum
    }
}

impl<'a, T: Schema<'a, Params = P> + Clone, P: Clone> ExactSizeIterator for Elements<'_, 'a, T, P> {}
