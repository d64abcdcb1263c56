//! What the laws are checked on: an owned type, or one that borrows from each input in turn.

use super::Testable;
use super::edit::{Editable, Editor};
use super::generate::Drawn;
use crate::{OwnedSchema, Schema};
use core::{fmt::Debug, marker::PhantomData};

/// Stands for a type that borrows from its input, such as one with lazy fields, wherever a test names a type.
///
/// ```
/// use byteloom::testing::{Borrowed, Harness};
/// use byteloom::{Generate, LazyTable, Schema};
///
/// #[derive(Debug, PartialEq, Schema, Generate)]
/// struct Widths<'a>(#[schema(prefix = u8)] LazyTable<'a, u16>);
///
/// Harness::new().check_round_trip::<Borrowed<Widths<'static>>>()?;
/// # Ok::<(), byteloom::testing::Failure>(())
/// ```
#[derive(Debug)]
pub struct Borrowed<T>(PhantomData<T>);

/// A type with its lifetimes left open.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be tested as `Borrowed`",
    note = "it must derive `Generate`, `PartialEq` and `Debug`, and have a lifetime but no other generics or `params`"
)]
pub trait Family {
    /// The type that borrows for `'x`.
    type In<'x>: Schema<'x, Params = ()> + PartialEq + Debug + Editable;

    /// The same value, for a shorter time.
    fn shorten<'x>(value: Self::In<'static>) -> Self::In<'x>;

    /// Likewise for a reference.
    fn shorten_ref<'x, 'long: 'x>(value: &'x Self::In<'long>) -> &'x Self::In<'x>;
}

/// A type whose reading and writing can be checked.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be tested",
    note = "it needs `Schema`, `PartialEq` and `Debug`, and no `params`"
)]
pub trait Subject {
    /// What is read from input that lives for `'x`.
    type In<'x>: Schema<'x, Params = ()> + PartialEq + Debug;

    /// Compares values from different inputs.
    fn equal(one: &Self::In<'_>, other: &Self::In<'_>) -> bool;
}

/// One whose values can be made and edited too.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be tested with generated values",
    note = "it needs `Schema`, `Generate`, `PartialEq` and `Debug`, and no `params`"
)]
pub trait Sample: Subject {
    /// What is generated.
    type Made: Drawn + Schema<'static, Params = ()> + Debug;

    /// Lets it stand beside values that were read.
    fn adopt<'x>(made: Self::Made) -> Self::In<'x>;

    /// As [`Editable`] does.
    fn edit<'x>(value: &mut Self::In<'x>, spare: &mut Self::In<'x>, editor: &mut Editor);
}

impl<T: OwnedSchema + PartialEq + Debug> Subject for T {
    type In<'x> = T;

    fn equal(one: &T, other: &T) -> bool {
        one == other
    }
}

impl<T: Testable> Sample for T {
    type Made = T;

    fn adopt<'x>(made: T) -> Self::In<'x> {
        made
    }

    fn edit<'x>(value: &mut Self::In<'x>, spare: &mut Self::In<'x>, editor: &mut Editor) {
        value.__edit(spare, editor);
    }
}

impl<T: Family> Subject for Borrowed<T> {
    type In<'x> = T::In<'x>;

    fn equal(one: &T::In<'_>, other: &T::In<'_>) -> bool {
        T::shorten_ref(one) == T::shorten_ref(other)
    }
}

impl<T: Family<In<'static>: Drawn>> Sample for Borrowed<T> {
    type Made = T::In<'static>;

    fn adopt<'x>(made: Self::Made) -> T::In<'x> {
        T::shorten(made)
    }

    fn edit<'x>(value: &mut Self::In<'x>, spare: &mut Self::In<'x>, editor: &mut Editor) {
        edit_borrowed::<T>(value, spare, editor);
    }
}

/// Apart, since beside `In<'static>: Drawn` the compiler would take every lifetime for `'static`.
fn edit_borrowed<'x, T: Family>(value: &mut T::In<'x>, spare: &mut T::In<'x>, editor: &mut Editor) {
    value.__edit(spare, editor);
}
