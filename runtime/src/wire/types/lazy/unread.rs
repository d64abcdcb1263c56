//! Equal parts of the input that are not read yet: one for a lazy value, and one for each element of a lazy table.

use crate::wire::codec::{Decode, Item, Width, Within};
use crate::wire::input::deferred::{Curiosity, Deferred};
use crate::wire::plain::size_or_zero;
use crate::wire::{ByteOrder, Error, Mode, Order, Reader, Result, Schema, Segment};
use core::ops::Range;

/// How each part is read and written.
#[derive(Clone, PartialEq)]
pub struct Form<P> {
    pub(super) params: P,
    pub(super) size: usize,
    pub(super) fit: Fit,
}

/// How a value lies in its part.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fit {
    Whole,
    /// `each(size = ..)` gave the size, which for an integer is its width.
    Stated,
    /// It is a key, which more bytes may follow.
    Start,
}

impl<P: Clone> Form<P> {
    pub(super) fn sized(&self) -> Width<P> {
        Width(Within(self.size as i128, Item(self.params.clone())))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read<'a, T: Schema<'a, Params = P>>(&self, reader: &mut Reader<'a>, mode: impl Mode) -> Result<T> {
        if const { T::__HAS_WIDTH } && self.fit == Fit::Stated {
            return self.sized().read(reader, mode);
        }
        let result = reader.value(mode, self.params.clone());
        if self.fit == Fit::Start {
            reader.rest = &[];
        }
        result
    }

    /// The order in which to convert a part, if any bytes will do.
    #[inline(always)]
    pub(super) fn plain_order<'a, T: Schema<'a>>(&self, order: Order) -> Option<ByteOrder> {
        let fits = |size| size == self.size || (self.fit == Fit::Start && size < self.size);
        T::__PLAIN.order(order).filter(|_| T::SIZE.is_some_and(fits))
    }
}

#[derive(Clone)]
pub(super) struct Unread<'a, P> {
    pub place: Deferred<'a>,
    pub form: Form<P>,
    /// How many elements a table has. A single value has none.
    pub count: Option<usize>,
}

impl<'a, P: Clone> Unread<'a, P> {
    /// Passes over the parts, which must all be there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take<'de: 'a, T: Schema<'a, Params = P>>(
        reader: &mut Reader<'de>,
        mode: impl Mode,
        form: Form<P>,
        count: Option<usize>,
    ) -> Result<Self> {
        let start = reader.position();
        reader.take(count.unwrap_or(1).saturating_mul(form.size))?;
        if reader.curiosity != Curiosity::None {
            Self { place: reader.deferred(mode.order(), start), form: form.clone(), count }.show::<T>(reader, mode)?;
        }
        // Made last and apart, so that it is built where the caller wants it.
        Ok(Self { place: reader.deferred(mode.order(), start), form, count })
    }

    #[cold]
    fn show<T: Schema<'a, Params = P>>(self, reader: &mut Reader<'_>, mode: impl Mode) -> Result<()> {
        reader.look_into(mode.is_traced(), &self.place, &|reader| self.look::<T>(reader, mode))
    }

    /// Reads every part, and keeps none. Only a limit is an error.
    pub fn look<T: Schema<'a, Params = P>>(&self, reader: &mut Reader<'a>, mode: impl Mode) -> Result<()> {
        if !mode.is_traced() && self.form.plain_order::<T>(mode.order()).is_some() {
            return Ok(());
        }
        let look = |reader: &mut Reader<'a>, index| {
            reader.look_at_part(mode, self.part(index), |reader| self.form.read::<T>(reader, mode))
        };
        let Some(count) = self.count else { return look(reader, 0) };
        reader.seek(self.place.start);
        (0..count).try_for_each(|index| reader.step(mode, index, |reader| look(reader, index)))
    }

    #[inline]
    pub fn part(&self, index: usize) -> Range<usize> {
        let start = self.place.start + index * self.form.size;
        start..start + self.form.size
    }

    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        self.place.bytes(self.place.range())
    }

    /// Reads one part with `reader`. The path of an error starts inside the part.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_with<T: Schema<'a, Params = P>>(&self, reader: &mut Reader<'a>, index: usize) -> Result<T> {
        reader.read_part(
            self.part(index),
            #[cfg_attr(not(debug_assertions), inline(always))]
            |reader| self.form.read(reader, self.place.order),
        )
    }

    /// Likewise, with all of the limits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read<T: Schema<'a, Params = P>>(&self, index: usize) -> Result<T> {
        match self.form.plain_order::<T>(self.place.order) {
            Some(order) => {
                Ok(T::__load(self.place.bytes_at(self.part(index).start, const { size_or_zero(T::SIZE) }), order))
            }
            None => self.read_with(&mut self.place.reader(), index),
        }
    }

    /// Likewise, and an error has its whole path.
    #[inline]
    pub fn get<T: Schema<'a, Params = P>>(&self, index: usize) -> Result<T> {
        let mut result = self.read(index);
        // In place, so that a large value is not copied.
        if let Err(error) = &mut result {
            *error = self.blame::<T>(error.clone(), index);
        }
        result
    }

    /// Gives the error of a part its whole path.
    #[cold]
    pub fn blame<T: Schema<'a>>(&self, error: Error, index: usize) -> Error {
        match self.count {
            Some(_) => self.place.locate(error.inside(Segment::Index(index)), ""),
            None => self.place.locate(error, T::__NAME),
        }
    }

    /// Checks that all parts, and the lazy values in them, can be read within the limits of one access.
    pub fn check_bounds<T: Schema<'a, Params = P>>(&self) -> Result<()> {
        let mut reader = Reader { curiosity: Curiosity::All, ..self.place.reader() };
        self.look::<T>(&mut reader, self.place.order)
    }
}

/// What a lazy field holds, as parts.
pub(super) enum Parts<'s, 'a, T, P> {
    Unread(&'s Unread<'a, P>),
    Values(&'s [T]),
}

impl<T, P> Parts<'_, '_, T, P> {
    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Self::Unread(unread) => unread.count.unwrap_or(1),
            Self::Values(values) => values.len(),
        }
    }
}

impl<'a, T: Schema<'a, Params = P> + PartialEq, P: Clone> Parts<'_, 'a, T, P> {
    /// Compares values. Parts that cannot be read are compared by their bytes.
    pub fn equals(self, other: Self) -> bool {
        let len = self.len();
        match (&self, &other) {
            _ if len != other.len() => false,
            (Self::Values(one), Self::Values(other)) => one == other,
            (Self::Values(values), Self::Unread(unread)) | (Self::Unread(unread), Self::Values(values)) => {
                let is_equal = |(index, value)| unread.read::<T>(index).is_ok_and(|read| read.eq(value));
                values.iter().enumerate().all(is_equal)
            }
            // Offsets may lead in a circle, which would have no end.
            (Self::Unread(one), Self::Unread(other))
                if one.check_bounds::<T>().and(other.check_bounds::<T>()).is_err() =>
            {
                one.bytes() == other.bytes()
            }
            (Self::Unread(one), Self::Unread(other)) => {
                (0..len).all(|index| match (one.read::<T>(index), other.read::<T>(index)) {
                    (Ok(one), Ok(other)) => one == other,
                    (Ok(_), _) | (_, Ok(_)) if one.place.lenient == other.place.lenient => false,
                    _ => one.place.bytes(one.part(index)) == other.place.bytes(other.part(index)),
                })
            }
        }
    }
}
