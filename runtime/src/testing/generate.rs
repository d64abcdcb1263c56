//! The trait of types whose valid values can be made, and its entry points.

use super::Source;
use super::edit::Editable;
use crate::iff::Id;
use crate::wire::fields::numbers::Coded;
use crate::wire::types::position::Start;
use crate::{Anchor, Digits, ExpGolomb, Implied, Kept, Length, Number, OrBytes, Padded, Position, Shared};
use crate::{ByteOrder, I24, Leb128, NulPadded, OwnedSchema, Result, Schema, U24, Vlq, WriteOptions};
use crate::{Lazy, SignedExpGolomb, Sleb128};
use alloc::{boxed::Box, rc::Rc, sync::Arc, vec::Vec};
use core::{fmt::Debug, hash::Hash, marker::PhantomData};
use proptest::prelude::{BoxedStrategy, Strategy};

/// How often a whole value is made afresh when the writer refuses it.
const TRIES: usize = 8;

/// A schema type whose valid values can be made from a sequence of choices.
///
/// Implement it with `#[derive(Generate)]` only, which also implements `arbitrary::Arbitrary`. A type that borrows
/// from its input gets neither, and is tested as a [`Borrowed`](super::Borrowed).
#[diagnostic::on_unimplemented(
    message = "values of `{Self}` cannot be generated",
    note = "derive `Generate` for it, or give the field a hint: `generate = ..`"
)]
pub trait Generate: for<'de> Schema<'de> + Drawn {
    /// The value that `choices` stand for. The writer accepts it, inheriting big-endian order.
    ///
    /// # Errors
    /// Why the last attempt was refused, if they stand for none.
    fn from_choices(choices: &[u8]) -> Result<Self>
    where
        Self: OwnedSchema,
    {
        draw_valid(&mut Source::new(choices))
    }

    /// A proptest strategy for valid values, which shrinks them too.
    fn strategy() -> BoxedStrategy<Self>
    where
        Self: Debug + 'static,
        Self: OwnedSchema,
    {
        super::choices::Choices.prop_filter_map("no valid value", |choices| Self::from_choices(&choices).ok()).boxed()
    }
}

#[diagnostic::do_not_recommend]
impl<T: for<'de> Schema<'de> + Drawn> Generate for T {}

/// What the derive implements. Unlike [`Generate`], it suits a type that borrows, with `'static` for its lifetime.
#[diagnostic::on_unimplemented(
    message = "values of `{Self}` cannot be generated",
    note = "derive `Generate` for it, or give the field a hint: `generate = ..`"
)]
pub trait Drawn: Editable + Sized {
    /// Makes a value.
    // As a supertrait, this bound would hide `for<'de> Schema<'de>` from generic code that has both.
    fn __generate(source: &mut Source<'_>, params: ParamsOf<Self>) -> Result<Self>
    where
        Self: Schema<'static>;
}

/// A type whose values can be made from parameters that it borrows.
pub trait GenerateLent<'p>: crate::wire::Borrowing<'static, 'p> {
    /// Makes one.
    fn generate_lent(source: &mut Source<'_>, params: Self::Lent) -> Result<Self>;
}

impl<'p, T: GenerateLent<'p>> GenerateLent<'p> for Box<T> {
    fn generate_lent(source: &mut Source<'_>, params: T::Lent) -> Result<Self> {
        source.deeper(|source| T::generate_lent(source, params)).map(Self::new)
    }
}

/// The parameters of a type that borrows nothing.
pub type ParamsOf<T> = <T as Schema<'static>>::Params;

pub(super) const WRITE: WriteOptions = WriteOptions::new().byte_order(ByteOrder::Big);

pub(super) fn draw_valid<T: Drawn + Schema<'static, Params = ()>>(source: &mut Source<'_>) -> Result<T> {
    source.retry(TRIES, |source| {
        let value = source.generate::<T>().map_err(|error| error.rooted(T::__NAME))?;
        WRITE.write(&value).map(|_| value)
    })
}

/// A valid value from the front of a fuzzer's input.
pub fn from_unstructured<T: Generate + OwnedSchema>(input: &mut arbitrary::Unstructured<'_>) -> arbitrary::Result<T> {
    let choices = input.peek_bytes(input.len()).unwrap_or_default();
    let mut source = Source::new(choices);
    let value = draw_valid(&mut source).map_err(|_| arbitrary::Error::IncorrectFormat);
    input.bytes(choices.len() - source.choices.len())?;
    value
}

macro_rules! generate {
    ($([$($generic:tt)*] $($type:ty),+ => |$source:pat_param, $params:pat_param| $value:expr;)*) => {
        $(generate!(@each [$($generic)*] [$($type),+] |$source, $params| $value);)*
    };
    (@each $generics:tt [$($type:ty),+] |$source:pat_param, $params:pat_param| $value:expr) => {
        $(generate!(@one $generics $type, |$source, $params| $value);)+
    };
    (@one [$($generic:tt)*] $type:ty, |$source:pat_param, $params:pat_param| $value:expr) => {
        impl<$($generic)*> Drawn for $type {
            fn __generate($source: &mut Source<'_>, $params: ParamsOf<Self>) -> Result<Self> {
                $value
            }
        }
    };
}

generate! {
    [] bool, u8, u16, U24, u32, u64, i8, i16, I24, i32, i64, i128, Vlq, Leb128 => |source, ()| Ok(source.integer::<Self>(..));
    [] u128 => |source, ()| Ok(source.integer::<i128>(..) as Self);
    // NaN is left out, since it equals nothing.
    [] f32 => |source, ()| Ok(Some(Self::from_bits(source.integer(..))).filter(|number| !number.is_nan()).unwrap_or(1.5));
    [] f64 => |source, ()| Ok(Some(Self::from_bits(source.integer(..))).filter(|number| !number.is_nan()).unwrap_or(1.5));
    [] () => |_, ()| Ok(());
    [T: ?Sized] PhantomData<T> => |_, ()| Ok(PhantomData);
    [] Id => |source, ()| Ok(Self([(); 4].map(|()| b'A' + source.integer(0..26_u8))));
    [const N: usize] NulPadded<N> => |source, ()| {
        let len = source.index(N + 1);
        Ok(Self(core::array::from_fn(|index| if index < len { source.byte() } else { 0 })))
    };
    [] Sleb128 => |source, ()| Ok(source.integer::<Self>(..));
    [] ExpGolomb, SignedExpGolomb => |source, ()| {
        // The bits that fill up its last byte are not kept.
        source.exemptions.is_lossy = true;
        Ok(source.integer::<Self>(..))
    };
    [const N: usize, const RADIX: u32, const NULS: usize] Digits<N, RADIX, NULS> => |source, ()| Ok(source.integer::<Self>(..));
    [T: for<'de> Coded<'de>] Padded<T> => |source, ()| Ok(source.integer::<Self>(..));
    // A place that nothing computes needs a number of its own.
    [T: for<'de> Coded<'de>] Kept<T> => |_, ()| Ok(crate::wire::basics::number::no_number::<T>().into());
    [] Anchor => |_, ()| Ok(Self::default());
    [T: for<'de> Coded<'de>, From: Start] Position<T, From> => |_, _| Ok(Self::default());
    [T: for<'de> Coded<'de>] Length<T> => |_, _| Ok(Self::default());
    [T: Drawn + OwnedSchema + Clone + PartialEq + 'static] Implied<T> => |source, implied| {
        implied.filter(|_| source.index(2) == 1).map_or_else(|| source.generate(), Ok).map(Self::new)
    };
    [T: Drawn + OwnedSchema + Clone + PartialEq + Hash + 'static, P: OwnedSchema + Number] Shared<T, P> =>
        |source, ()| source.generate().map(Self::new);
    [P: Clone + 'static, T: Drawn + for<'de> Schema<'de, Params = P>] OrBytes<T> => |source, params| {
        let variants = &["Value", "Bytes"];
        super::steps::draw_variant(source, "OrBytes", variants, |source, variant| match variant {
            0 => T::__generate(source, params.clone()).map(Self::Value),
            _ => Ok(Self::Bytes((0..source.length()).map(|_| source.byte()).collect::<Vec<_>>().into())),
        })
        .inspect(|_| source.open_ended = true)
    };
    [P: Clone + PartialEq + 'static, T: Drawn + Schema<'static, Params = P>] Lazy<'static, T, P> => |source, params| {
        let value = source.deeper(|source| T::__generate(source, params))?;
        source.open_ended = true;
        Ok(Self::new(value))
    };
    [T: Drawn + Schema<'static>] Box<T>, Rc<T>, Arc<T> => |source, params| source.deeper(|source| T::__generate(source, params)).map(Self::new);
    [T: Drawn + Schema<'static>, const N: usize] [T; N] => |source, params| {
        let elements = super::draw::draw_elements(source, &crate::wire::codec::Item(params), N)?;
        Ok(elements.try_into().unwrap_or_else(|_| unreachable!("it has N elements")))
    };
}

macro_rules! tuples {
    () => {};
    ($first:ident $($type:ident)*) => {
        generate! {
            [$first: Drawn + Schema<'static, Params = ()>, $($type: Drawn + Schema<'static, Params = ()>),*] ($first, $($type),*) =>
                |source, ()| Ok((source.generate::<$first>()?, $(source.generate::<$type>()?),*));
        }
        tuples!($($type)*);
    };
}
tuples!(A B C D E F G H I J K L);

/// The greatest `T` of `width` bits.
pub(super) fn greatest<T: Number>(width: u8) -> i128 {
    T::MAX.min((1 << (width - u8::from(T::MIN < 0))) - 1)
}
