//! One value that is read when it is asked for.

use super::unread::{Fit, Form, Parts, Unread};
use crate::wire::output::range::{close_range, open_range, require_end};
use crate::wire::{Mode, Order, Reader, Result, Schema, Writer};
use alloc::boxed::Box;
use core::{fmt, slice};

/// The rest of a sized range, which is read as a `T` only when it is asked for. `P` is the parameters of `T`.
///
/// Untouched, it is written as it was read. If its bytes would then mean something else, as when they hold offsets and
/// have moved, it is laid out again, or writing fails.
///
/// ```
/// use byteloom::{Auto, Lazy, Schema};
///
/// #[derive(Schema)]
/// struct Letter<'a> {
///     #[schema(size_of = body)]
///     size: Auto<u8>,
///     body: Lazy<'a, Text>,
/// }
///
/// #[derive(Clone, Debug, Schema)]
/// struct Text(#[schema(rest)] String);
///
/// let mut letter = Letter::from_bytes(b"\x02Hi")?;
/// letter.body.to_mut()?.0.push('!');
/// assert_eq!(letter.to_bytes()?, b"\x03Hi!");
///
/// let damaged = Letter::from_bytes(b"\x02H\xFF")?;
/// assert_eq!(damaged.body.get().unwrap_err().to_string(), "Letter.body.0 at 0x2: not UTF-8");
/// # Ok::<(), byteloom::Error>(())
/// ```
#[derive(Clone)]
pub struct Lazy<'a, T, P = ()>(State<'a, T, P>);

#[derive(Clone)]
enum State<'a, T, P> {
    Unread(Unread<'a, P>),
    /// Boxed, so that a type can hold itself.
    Value(Box<T>),
}

impl<'a, T, P> Lazy<'a, T, P> {
    /// Holds `value`.
    pub fn new(value: T) -> Self {
        Self(State::Value(Box::new(value)))
    }

    /// The value, if it is in memory.
    #[cfg(feature = "testing")]
    pub(crate) fn held(&self) -> Option<&T> {
        if let State::Value(value) = &self.0 { Some(value) } else { None }
    }

    pub(super) fn parts(&self) -> Parts<'_, 'a, T, P> {
        match &self.0 {
            State::Unread(unread) => Parts::Unread(unread),
            State::Value(value) => Parts::Values(slice::from_ref(value)),
        }
    }
}

impl<'a, T: Schema<'a, Params = P>, P: Clone> Lazy<'a, T, P> {
    /// Reads the value, anew on each call, or clones the one that it holds.
    ///
    /// # Errors
    /// If the bytes are no `T`, or cost more than the limits under which the file was opened.
    #[inline]
    pub fn get(&self) -> Result<T>
    where
        T: Clone,
    {
        match &self.0 {
            State::Unread(unread) => unread.get(0),
            State::Value(value) => Ok(T::clone(value)),
        }
    }

    /// Reads the value if that is still to do, and holds it from now on, to be edited.
    ///
    /// # Errors
    /// As for [`get`](Self::get).
    pub fn to_mut(&mut self) -> Result<&mut T> {
        if let State::Unread(unread) = &self.0 {
            *self = Self::new(unread.get(0)?);
        }
        let State::Value(value) = &mut self.0 else { unreachable!("it has just been read") };
        Ok(value)
    }
}

impl<'de: 'a, 'a, T: Schema<'a, Params = P>, P: Clone + PartialEq + 'static> Schema<'de> for Lazy<'a, T, P> {
    type Params = P;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __read(reader: &mut Reader<'de>, mode: impl Mode, params: P) -> Result<Self> {
        const { assert!(!T::__CARRIES, "a lazy value is not read in its turn, so it cannot `carry`") };
        let form = Form { params, size: reader.remaining().len(), fit: Fit::Whole };
        Unread::take::<T>(reader, mode, form, None).map(|unread| Self(State::Unread(unread)))
    }

    fn __write(&self, writer: &mut Writer, order: Order, params: P) -> Result<()> {
        let write = |writer: &mut Writer, value: &T| writer.value(value, order, params.clone());
        let outer = open_range(writer);
        match &self.0 {
            State::Unread(unread) => {
                let form = Form { params: params.clone(), ..unread.form };
                unread.write_part(writer, 0, unread.reads_alike(&form, order), write)?;
            }
            State::Value(value) => writer.deeper(|writer| write(writer, value))?,
        }
        close_range(writer, outer).and_then(|()| require_end(writer))
    }
}

impl<T, P> From<T> for Lazy<'_, T, P> {
    fn from(value: T) -> Self {
        Self::new(value)
    }
}

impl<T: Default, P> Default for Lazy<'_, T, P> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

/// It reads both values. Those that cannot be read are equal if their bytes are.
impl<'a, T: Schema<'a, Params = P> + PartialEq, P: Clone> PartialEq for Lazy<'a, T, P> {
    fn eq(&self, other: &Self) -> bool {
        self.parts().equals(other.parts())
    }
}

impl<'a, T: Schema<'a, Params = P> + Eq, P: Clone> Eq for Lazy<'a, T, P> {}

/// It reads nothing, and so shows only where an unread value lies.
impl<T: fmt::Debug, P> fmt::Debug for Lazy<'_, T, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            State::Unread(unread) => write!(f, "Lazy({:#x}..{:#x})", unread.place.start, unread.place.end),
            State::Value(value) => value.fmt(f),
        }
    }
}
