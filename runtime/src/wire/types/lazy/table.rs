//! A list of equally long elements, each of which is read when it is asked for.

use super::elements::Elements;
use super::unread::{Fit, Form, Parts, Unread};
use crate::wire::{Error, Result, Schema};
use alloc::vec::Vec;
use core::fmt;

/// A list whose elements are read only when they are asked for. `P` is their parameters.
///
/// It takes `count`, `count_of`, `prefix` or a size, as a `Vec` does. Its elements must all have one size: their
/// [`SIZE`](Schema::SIZE), or that in `each(size = ..)`. Each is written as a [`Lazy`](crate::Lazy) is.
///
/// ```
/// use byteloom::{LazyTable, Schema};
///
/// #[derive(Schema)]
/// #[schema(big)]
/// struct Widths<'a>(#[schema(prefix = u8)] LazyTable<'a, u16>);
///
/// let mut widths = Widths::from_bytes(&[2, 0, 7, 0, 8])?;
/// assert_eq!(widths.0.get(1)?, 8);
/// widths.0.to_mut()?.remove(0);
/// assert_eq!(widths.to_bytes()?, [1, 0, 8]);
/// # Ok::<(), byteloom::Error>(())
/// ```
#[derive(Clone)]
pub struct LazyTable<'a, T, P = ()>(pub(super) State<'a, T, P>);

#[derive(Clone)]
pub(super) enum State<'a, T, P> {
    Unread(Unread<'a, P>),
    Values(Vec<T>),
}

impl<'a, T, P> LazyTable<'a, T, P> {
    /// How many elements it has.
    #[inline]
    pub fn len(&self) -> usize {
        self.parts().len()
    }

    /// Whether it has none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The elements, if they are in memory.
    #[cfg(feature = "testing")]
    pub(crate) fn held(&self) -> Option<&Vec<T>> {
        if let State::Values(values) = &self.0 { Some(values) } else { None }
    }

    #[inline]
    pub(super) fn parts(&self) -> Parts<'_, 'a, T, P> {
        match &self.0 {
            State::Unread(unread) => Parts::Unread(unread),
            State::Values(values) => Parts::Values(values),
        }
    }
}

impl<'a, T: Schema<'a, Params = P>, P: Clone> LazyTable<'a, T, P> {
    /// Reads one element, anew on each call, or clones it if the table holds its elements.
    ///
    /// # Errors
    /// If there is no such element, its bytes are no `T`, or it costs more than the limits under which the file was
    /// opened.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, index: usize) -> Result<T>
    where
        T: Clone,
    {
        match &self.0 {
            _ if index >= self.len() => Err(self.beyond(index)),
            State::Unread(unread) => unread.get(index),
            State::Values(values) => Ok(values[index].clone()),
        }
    }

    #[cold]
    #[inline(never)]
    fn beyond(&self, index: usize) -> Error {
        let error = Error::invalid(format_args!("it has {} elements, and so none at index {index}", self.len()));
        match &self.0 {
            State::Unread(unread) => unread.place.locate(error.at(unread.place.start), ""),
            State::Values(_) => error,
        }
    }

    /// What [`get`](Self::get) gives for each index. It goes on after a damaged element.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Result<T>>
    where
        T: Clone,
    {
        Elements::new(self.parts())
    }

    /// A table of just the start of each element, as a `K`. It follows no offset, and so suits a search by key.
    ///
    /// # Errors
    /// If the table holds its elements, since they then have no bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keys<K: Schema<'a, Params = ()>>(&self) -> Result<LazyTable<'a, K>> {
        match &self.0 {
            State::Unread(Unread { place, form, count }) => {
                let form = Form { params: (), size: form.size, fit: Fit::Start };
                Ok(LazyTable(State::Unread(Unread { place: *place, form, count: *count })))
            }
            State::Values(values) if values.is_empty() => Ok(LazyTable::default()),
            State::Values(_) => {
                Err(Error::invalid("the table holds its elements, so it has no bytes to take keys from"))
            }
        }
    }

    /// Reads all elements if that is still to do, as one access, and holds them from now on, to be edited.
    ///
    /// # Errors
    /// If any is damaged, or together they cost more than the limits.
    pub fn to_mut(&mut self) -> Result<&mut Vec<T>> {
        if let State::Unread(unread) = &self.0 {
            let (mut values, mut reader) = (Vec::new(), unread.place.reader());
            let room = reader.make_room(&mut values, self.len(), self.len(), true);
            room.map_err(|error| unread.place.locate(error.at(unread.place.start), ""))?;
            for index in 0..self.len() {
                values.push(unread.read_with(&mut reader, index).map_err(|error| unread.blame::<T>(error, index))?);
            }
            self.0 = State::Values(values);
        }
        let State::Values(values) = &mut self.0 else { unreachable!("they have just been read") };
        Ok(values)
    }
}

impl<T, P> From<Vec<T>> for LazyTable<'_, T, P> {
    fn from(values: Vec<T>) -> Self {
        Self(State::Values(values))
    }
}

impl<T, P> Default for LazyTable<'_, T, P> {
    fn default() -> Self {
        Vec::new().into()
    }
}

/// It reads both tables. Elements that cannot be read are equal if their bytes are.
impl<'a, T: Schema<'a, Params = P> + PartialEq, P: Clone> PartialEq for LazyTable<'a, T, P> {
    fn eq(&self, other: &Self) -> bool {
        self.parts().equals(other.parts())
    }
}

impl<'a, T: Schema<'a, Params = P> + Eq, P: Clone> Eq for LazyTable<'a, T, P> {}

/// It reads nothing, and so shows only where an unread table lies.
impl<T: fmt::Debug, P> fmt::Debug for LazyTable<'_, T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            State::Unread(unread) => write!(f, "LazyTable({:#x}..{:#x})", unread.place.start, unread.place.end),
            State::Values(values) => values.fmt(f),
        }
    }
}
