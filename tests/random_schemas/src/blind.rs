//! Values made from their Rust types alone, which often contradict their attributes.

use crate::parts::*;
use byteloom::Number;
use byteloom::iff::{Chunk, Dialect};

/// How many boxes and lists may nest.
const MAX_DEPTH: usize = 4;

/// A source of blind values.
#[derive(Debug)]
pub struct Dice {
    rng: fastrand::Rng,
    depth: usize,
}

impl Dice {
    pub(crate) fn new(seed: u64) -> Self {
        Self { rng: fastrand::Rng::with_seed(seed), depth: 0 }
    }

    /// A value of any type.
    pub fn any<T: Blind>(&mut self) -> T {
        T::blind(self)
    }

    /// A number below `len`.
    pub fn below(&mut self, len: usize) -> usize {
        self.rng.usize(..len)
    }

    /// Mostly tiny, so that counts, tags and terminators often meet the values around them.
    fn number(&mut self) -> u64 {
        match self.below(8) {
            0 => self.rng.u64(..),
            1 => u64::MAX,
            _ => self.rng.u64(..4),
        }
    }

    fn several<T: Blind>(&mut self, most: usize) -> Vec<T> {
        let len = if self.depth < MAX_DEPTH { self.below(most + 1) } else { 0 };
        self.depth += 1;
        let values = (0..len).map(|_| self.any()).collect();
        self.depth -= 1;
        values
    }
}

/// A type whose values can be made without its attributes.
pub trait Blind {
    /// Makes one.
    fn blind(dice: &mut Dice) -> Self;
}

macro_rules! blind {
    ($([$($generic:tt)*] $type:ty => |$dice:pat_param| $value:expr;)*) => {$(
        impl<$($generic)*> Blind for $type {
            fn blind($dice: &mut Dice) -> Self {
                $value
            }
        }
    )*};
}

blind! {
    [] u8 => |dice| dice.number() as Self;
    [] i8 => |dice| dice.number() as Self;
    [] u16 => |dice| dice.number() as Self;
    [] i16 => |dice| dice.number() as Self;
    [] u32 => |dice| dice.number() as Self;
    [] u64 => |dice| dice.number();
    [] f32 => |dice| Self::from(dice.any::<i16>());
    [] bool => |dice| dice.rng.bool();
    [] U24 => |dice| Self::try_from(u32::from(dice.any::<u16>())).unwrap();
    [] Vlq => |dice| dice.number().into();
    [] Leb128 => |dice| dice.number().into();
    [] NonZeroU8 => |dice| Self::new(dice.any()).unwrap_or(Self::MIN);
    [] Style => |dice| Self::from_bits_retain(dice.any());
    [] Id => |dice| Self([*b"AAAA", *b"BBBB", *b"ZZZZ"][dice.below(3)]);
    [] ByteOrder => |dice| if dice.any() { Self::Big } else { Self::Little };
    [] char => |dice| ['a', 'b', ' ', '\0', '\u{1}', 'é', 'Ж', '𝄞'][dice.below(8)];
    [] String => |dice| dice.several::<char>(3).into_iter().collect();
    [] () => |_| ();
    [] Region => |_| Self;
    [] KeptRegion => |_| Self::default();
    [] Padding => |_| Self::default();
    [] Sleb128 => |dice| Self(dice.number() as i64);
    [] ExpGolomb => |dice| Self(dice.any());
    [] SignedExpGolomb => |dice| Self(dice.number() as _);
    [] Digits<3> => |dice| Self::new(dice.number() % 1000).unwrap();
    [] Compact => |dice| Number::from_number(dice.any::<u16>().into());
    [] Padded<Leb128> => |dice| Self::new(dice.any());
    [] Anchor => |_| Self::default();
    [From] Position<u8, From> => |_| Self::default();
    [] Length<u8> => |_| Self::default();
    [] ShortHeader => |dice| Self { place: dice.any() };
    [] PackedHeader => |dice| Self { kind: dice.any(), place: dice.any() };
    [] Body => |dice| Self(Auto, dice.any());
    [] Echo => |dice| Self(dice.several(1), dice.any());
    [] Stack => |dice| Self(dice.any());
    [] Header => |dice| Self { kind: dice.any(), place: dice.any() };
    [] Trailer => |dice| Self(dice.any());
    [] Word => |dice| Self(dice.below(2) as u8, dice.any());
    [] Shared<Word, Back> => |dice| Self::new(dice.any());
    [] Implied<Word> => |dice| Self::new(dice.any());
    [] Box<[u8]> => |dice| dice.several(3).into();
    [] BTreeSet<u8> => |dice| dice.several(3).into_iter().collect();
    [] BTreeMap<u8, u16> => |dice| dice.several(3).into_iter().collect();
    [T] Auto<T> => |_| Auto;
    [T] Kept<T> => |_| Self::default();
    [T: Blind] Packed<T> => |dice| Self::new(dice.any());
    [T: Blind] Rc<T> => |dice| Self::new(dice.any());
    [T: Blind] VecDeque<T> => |dice| dice.several(3).into();
    [T: Blind] OrBytes<T> => |dice| if dice.any() { Self::Value(dice.any()) } else { Self::Bytes(dice.several(3).into()) };
    [const N: usize] NulPadded<N> => |dice| Self(dice.any());
    [T: Blind] Box<T> => |dice| Self::new(dice.any());
    [T: Blind] Option<T> => |dice| dice.several(1).pop();
    [T: Blind] Vec<T> => |dice| dice.several(3);
    [T: Blind, const N: usize] [T; N] => |dice| std::array::from_fn(|_| dice.any());
    [A: Blind, B: Blind] (A, B) => |dice| (dice.any(), dice.any());
    [T: Blind, D: Dialect] Chunk<T, D> => |dice| Self::new(dice.any());
    [T: Blind, D: Dialect] Form<T, D> => |dice| Self::new(dice.any::<Id>(), dice.several(3));
}
