//! How expressions see a field: by value if it is `Copy`, else by reference.

use core::ops::Deref;

/// `View::of(&field).get()` finds the method below when it applies, and that of [`ByReference`] otherwise.
pub struct View<'a, T>(ByReference<'a, T>);

/// The fallback of [`View`].
pub struct ByReference<'a, T>(&'a T);

impl<'a, T> View<'a, T> {
    /// Wraps a field.
    #[inline]
    pub fn of(field: &'a T) -> Self {
        Self(ByReference(field))
    }
}

impl<T: Copy> View<'_, T> {
    /// A copy of the field.
    #[inline]
    pub fn get(&self) -> T {
        *self.0.0
    }
}

impl<'a, T> ByReference<'a, T> {
    /// A reference to the field.
    #[inline]
    pub fn get(&self) -> &'a T {
        self.0
    }
}

impl<'a, T> Deref for View<'a, T> {
    type Target = ByReference<'a, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
