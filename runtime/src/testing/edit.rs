//! Random edits of a value that leave its kept layout in place, as a user's would.

use super::Source;
use crate::iff::Id;
use crate::{Anchor, Auto, Digits, ExpGolomb, I24, Implied, Kept, KeptRegion, Leb128, Length, NulPadded, OrBytes};
use crate::{Lazy, LazyTable, Schema};
use crate::{Packed, Padded, Padding, Position, Region, Shared, SignedExpGolomb, Sleb128, U24, Vlq};
use alloc::{boxed::Box, rc::Rc, string::String, sync::Arc, vec::Vec};
use core::{marker::PhantomData, mem};

/// A value with parts that can be changed one at a time. `#[derive(Generate)]` implements it.
pub trait Editable {
    /// Changes one part. New parts come from `spare`, and old ones go there.
    fn __edit(&mut self, spare: &mut Self, editor: &mut Editor);

    /// Whether a kept region may lie within.
    fn __holds_layout(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Enter { own: usize, spare: usize },
    Insert(usize),
    Remove(usize),
    Exchange(usize, usize),
    Replace,
}

/// Chooses an edit, and remembers it so that it can be undone and done again.
#[derive(Debug)]
pub struct Editor {
    dice: Source<'static>,
    steps: Vec<Step>,
    taken: usize,
    is_undoing: bool,
    pub(super) has_moved_layout: bool,
}

impl Editor {
    pub(super) fn new(seed: u64) -> Self {
        Self { dice: Source::dice(seed), steps: Vec::new(), taken: 0, is_undoing: false, has_moved_layout: false }
    }

    /// The first call makes an edit, the second undoes it, and so on.
    pub(super) fn toggle(&mut self, edit: impl FnOnce(&mut Self)) {
        edit(self);
        (self.taken, self.is_undoing) = (0, !self.is_undoing);
    }

    fn step(&mut self, choose: impl FnOnce(&mut Source<'_>) -> Step) -> Step {
        if self.taken == self.steps.len() {
            self.steps.push(choose(&mut self.dice));
        }
        self.taken += 1;
        match self.steps[self.taken - 1] {
            Step::Insert(at) if self.is_undoing => Step::Remove(at),
            Step::Remove(at) if self.is_undoing => Step::Insert(at),
            step => step,
        }
    }

    /// Which of so many fields to edit.
    pub fn field(&mut self, count: usize) -> usize {
        match self.step(|dice| Step::Enter { own: dice.index(count), spare: 0 }) {
            Step::Enter { own, .. } => own,
            _ => 0,
        }
    }

    /// Replaces a whole value.
    pub fn replace<T: Editable>(&mut self, value: &mut T, spare: &mut T) {
        self.has_moved_layout |= value.__holds_layout() || spare.__holds_layout();
        mem::swap(value, spare);
    }

    fn list_step(&mut self, len: usize, spares: usize) -> Step {
        let step = self.step(|dice| match dice.index(8) {
            0..4 if len > 0 && spares > 0 => Step::Enter { own: dice.index(len), spare: dice.index(spares) },
            0..5 if spares > 0 => Step::Insert(dice.index(len + 1)),
            0..6 if len > 0 => Step::Remove(dice.index(len)),
            6 if len > 1 => Step::Exchange(dice.index(len), dice.index(len)),
            _ => Step::Replace,
        });
        // A type's own `PartialEq` may call a value equal whose lists have changed since the step was chosen.
        let fits = match step {
            Step::Enter { own, spare } => own < len && spare < spares,
            Step::Insert(at) => at <= len,
            Step::Remove(at) => at < len,
            Step::Exchange(one, other) => one.max(other) < len,
            Step::Replace => true,
        };
        if fits { step } else { Step::Replace }
    }
}

/// A field of any type. Its own methods hide those of [`Opaque`] if the type is [`Editable`].
#[derive(Debug)]
pub struct Part<T>(PhantomData<T>);

/// The [`Part`] for the type of a field.
pub fn part<T>(_: &T) -> Part<T> {
    Part(PhantomData)
}

impl<T: Editable> Part<T> {
    /// Edits the field.
    pub fn edit(self, value: &mut T, spare: &mut T, editor: &mut Editor) {
        value.__edit(spare, editor);
    }

    /// Asks the field.
    pub fn holds_layout(self, value: &T) -> bool {
        value.__holds_layout()
    }
}

/// A field whose type cannot be looked into, such as one with `via` or `with`.
pub trait Opaque<T>: Sized {
    /// Replaces the field.
    fn edit(self, value: &mut T, spare: &mut T, editor: &mut Editor) {
        editor.has_moved_layout = true;
        mem::swap(value, spare);
    }

    /// It may.
    fn holds_layout(self, _: &T) -> bool {
        true
    }
}

impl<T> Opaque<T> for Part<T> {}

macro_rules! editable {
    ($([$($generic:tt)*] $type:ty),+ => $edit:expr) => {$(
        impl<$($generic)*> Editable for $type {
            fn __edit(&mut self, spare: &mut Self, _: &mut Editor) {
                $edit(self, spare);
            }
        }
    )+};
}

editable!(
    [] bool, [] u8, [] u16, [] U24, [] u32, [] u64, [] u128, [] i8, [] i16, [] I24, [] i32, [] i64, [] i128, [] f32, [] f64,
    [] Vlq, [] Leb128, [] Id, [] String, [const N: usize] NulPadded<N>,
    [] Sleb128, [] ExpGolomb, [] SignedExpGolomb, [T] Padded<T>,
    [const N: usize, const RADIX: u32, const NULS: usize] Digits<N, RADIX, NULS> => mem::swap
);
editable!(
    [] (), [T: ?Sized] PhantomData<T>, [T] Auto<T>, [T] Kept<T>, [] Region, [] Padding, [] Anchor,
    [T, From] Position<T, From>, [T] Length<T> => |_, _| ()
);

impl Editable for KeptRegion {
    fn __edit(&mut self, _: &mut Self, _: &mut Editor) {}

    fn __holds_layout(&self) -> bool {
        true
    }
}

/// Types that stand for one `T`.
macro_rules! holders {
    ($([$($generic:ident)?] $type:ty),+ => $edit:expr) => {$(
        impl<T: Editable, $($generic)?> Editable for $type {
            fn __edit(&mut self, spare: &mut Self, editor: &mut Editor) {
                let edit: fn(&mut Self, &mut Self, &mut Editor) = $edit;
                edit(self, spare, editor);
            }

            fn __holds_layout(&self) -> bool {
                T::__holds_layout(self)
            }
        }
    )+};
}

holders!([] Box<T>, [] Packed<T>, [] Implied<T>, [P] Shared<T, P> => |value, spare, editor| T::__edit(value, spare, editor));
holders!([] Rc<T>, [] Arc<T> => |value, spare, editor| editor.replace(value, spare));

impl<T: Editable> Editable for OrBytes<T> {
    fn __edit(&mut self, spare: &mut Self, editor: &mut Editor) {
        match self.value_mut().zip(spare.value_mut()) {
            Some((value, spare)) => value.__edit(spare, editor),
            None => editor.replace(self, spare),
        }
    }

    fn __holds_layout(&self) -> bool {
        self.value().is_some_and(T::__holds_layout)
    }
}

/// What is unread may hold anything.
macro_rules! lazy {
    ($($type:ident),*) => {$(
        impl<'a, T: Editable + Schema<'a, Params = P>, P: Clone> Editable for $type<'a, T, P> {
            fn __edit(&mut self, spare: &mut Self, editor: &mut Editor) {
                match (self.to_mut(), spare.to_mut()) {
                    (Ok(value), Ok(spare)) => value.__edit(spare, editor),
                    _ => editor.replace(self, spare),
                }
            }

            fn __holds_layout(&self) -> bool {
                self.held().map_or(!T::__PLAIN.is_plain(), Editable::__holds_layout)
            }
        }
    )*};
}

lazy!(Lazy, LazyTable);

impl<T: Editable> Editable for Option<T> {
    fn __edit(&mut self, spare: &mut Self, editor: &mut Editor) {
        match (&mut *self, &mut *spare) {
            (Some(value), Some(spare)) => value.__edit(spare, editor),
            _ => editor.replace(self, spare),
        }
    }

    fn __holds_layout(&self) -> bool {
        self.as_ref().is_some_and(T::__holds_layout)
    }
}

impl<T: Editable, const N: usize> Editable for [T; N] {
    fn __edit(&mut self, spare: &mut Self, editor: &mut Editor) {
        let at = editor.field(N);
        if let Some((value, spare)) = self.get_mut(at).zip(spare.get_mut(at)) {
            value.__edit(spare, editor);
        }
    }

    fn __holds_layout(&self) -> bool {
        self.iter().any(T::__holds_layout)
    }
}

impl<T: Editable> Editable for Vec<T> {
    fn __edit(&mut self, spares: &mut Self, editor: &mut Editor) {
        match editor.list_step(self.len(), spares.len()) {
            Step::Enter { own, spare } => return self[own].__edit(&mut spares[spare], editor),
            Step::Insert(at) => {
                if let Some(spare) = spares.pop() {
                    self.insert(at, spare);
                }
            }
            Step::Remove(at) => spares.push(self.remove(at)),
            Step::Exchange(one, other) => self.swap(one, other),
            Step::Replace => mem::swap(self, spares),
        }
        editor.has_moved_layout |= self.__holds_layout() || spares.__holds_layout();
    }

    fn __holds_layout(&self) -> bool {
        self.iter().any(T::__holds_layout)
    }
}

macro_rules! tuples {
    ([$($done:tt)*]) => {};
    ([$($index:tt $type:ident)*] $next:tt $next_type:ident $($rest:tt)*) => {
        impl<$($type: Editable,)* $next_type: Editable> Editable for ($($type,)* $next_type,) {
            fn __edit(&mut self, spare: &mut Self, editor: &mut Editor) {
                match editor.field($next + 1) {
                    $($index => self.$index.__edit(&mut spare.$index, editor),)*
                    _ => self.$next.__edit(&mut spare.$next, editor),
                }
            }

            fn __holds_layout(&self) -> bool {
                $(self.$index.__holds_layout() ||)* self.$next.__holds_layout()
            }
        }
        tuples!([$($index $type)* $next $next_type] $($rest)*);
    };
}
tuples!([] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);
