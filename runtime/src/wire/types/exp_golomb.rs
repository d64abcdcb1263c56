//! Exp-Golomb codes: so many zeros, a one, and so many more bits.

use super::wraps_integer;
use crate::wire::basics::arithmetic::narrow;
use crate::wire::basics::bit_order::BitOrder;
use crate::wire::input::Location;
use crate::wire::input::bit_stream::{bit_position, read_bit_stream};
use crate::wire::output::bit_stream::write_bit_stream;
use crate::wire::trace::Value;
use crate::wire::{Error, Mode, Order, Reader, Result, Schema, Writer};

/// Enough for 32 bits.
const MAX_ZEROS: u8 = 32;

/// Gives the code's number plus one.
#[inline(always)]
fn read_code(reader: &mut Reader<'_>) -> Result<u64> {
    let ahead = reader.peek_bits();
    let zeros = ahead.leading_zeros() as u8;
    if reader.bits.order == BitOrder::MsbFirst && zeros < MAX_ZEROS {
        return reader.skip_bits(2 * zeros + 1).map(|()| ahead >> (63 - 2 * zeros));
    }
    let start = bit_position(reader);
    // A code that is cut short is at fault where it begins, not where the input ends.
    read_code_slowly(reader, ahead).map_err(|error| start.mark(error.kind().clone().into()))
}

#[inline(never)]
fn read_code_slowly(reader: &mut Reader<'_>, ahead: u64) -> Result<u64> {
    let zeros =
        if reader.bits.order == BitOrder::MsbFirst { ahead.leading_zeros() } else { ahead.trailing_zeros() } as u8;
    if zeros > MAX_ZEROS {
        // If the input ends among the zeros, one more byte may be enough.
        (0..=MAX_ZEROS).try_for_each(|_| reader.skip_bits(1))?;
        return Err(Error::invalid(format_args!("an Exp-Golomb code begins with more than {MAX_ZEROS} zeros")));
    }
    reader.skip_bits(zeros + 1)?;
    reader.take_bits(zeros).map(|low| 1 << zeros | low)
}

#[inline(always)]
fn put_code(writer: &mut Writer, code: u64) {
    let zeros = code.ilog2() as u8;
    if writer.bits.order == BitOrder::MsbFirst && zeros < MAX_ZEROS {
        return writer.put_bits(code, 2 * zeros + 1);
    }
    [(0, zeros), (1, 1), (code ^ 1 << zeros, zeros)].into_iter().for_each(|(bits, width)| writer.put_bits(bits, width));
}

macro_rules! exp_golomb {
    ($(#[$doc:meta])* $name:ident($inner:ty), |$code:ident| $decode:expr, |$number:ident| $encode:expr) => {
        $(#[$doc])*
        ///
        /// It belongs in a type with `#[schema(bits)]`. Anywhere else it is filled up to a whole byte.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub struct $name(pub $inner);

        wraps_integer!($name($inner));

        impl<'de> Schema<'de> for $name {
            type Params = ();
            const __BITS: Option<BitOrder> = Some(BitOrder::MsbFirst);

            fn __read(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
                read_bit_stream(reader, BitOrder::MsbFirst, |reader| Self::__read_bits(reader, mode, ()))
            }

            fn __write(&self, writer: &mut Writer, order: Order, (): ()) -> Result<()> {
                write_bit_stream(writer, BitOrder::MsbFirst, |writer| self.__write_bits(writer, order, ()))
            }

            #[inline]
            fn __read_bits(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
                let $code = read_code(reader)? as i64;
                let number = i128::from($decode);
                reader.note(mode, || Value::Integer(number));
                narrow(number)
            }

            #[inline]
            fn __write_bits(&self, writer: &mut Writer, _: Order, (): ()) -> Result<()> {
                let $number = i64::from(self.0);
                put_code(writer, $encode as u64);
                Ok(())
            }
        }
    };
}

exp_golomb! {
    /// An unsigned Exp-Golomb code, the `ue(v)` of H.264.
    ExpGolomb(u32), |code| code - 1, |number| (number + 1)
}

exp_golomb! {
    /// A signed Exp-Golomb code, the `se(v)` of H.264: 0, 1, −1, 2 and so on.
    SignedExpGolomb(i32), |code| if code & 1 == 0 { code / 2 } else { -(code / 2) }, |number| (number.abs() * 2 + i64::from(number <= 0))
}
