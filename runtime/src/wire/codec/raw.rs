//! Bytes and text, under each rule that can end them.

use super::{Codec, Count, Decode, Encode, Facts, Free, Prefix, RawValue, Terminator, ToEnd, carries_nothing};
use crate::wire::basics::arithmetic::{expect, fault, in_range, narrow, widen};
use crate::wire::basics::order::order_for;
use crate::wire::fields::magic::Magic;
use crate::wire::trace::Value;
use crate::wire::{Error, Mode, Number, Order, Reader, Result, Writer};

/// Bytes or text: the rule that ends them, and the encoding.
#[derive(Clone, Copy, Debug)]
pub struct Raw<L, E>(pub L, pub E);

/// A rule that ends a stretch of units of `unit` bytes.
pub trait RawLength<'de> {
    /// As for [`Decode`].
    const MEASURABLE: bool = false;
    /// As for [`Facts`].
    const MAY_DEFER: bool = false;
    /// Whether the rule is one for text, so that a trace shows even bytes as text where it can.
    const PADS_TEXT: bool = false;

    /// Takes the stretch, and gives its content and where that lies.
    fn take(&self, reader: &mut Reader<'de>, mode: impl Mode, unit: usize) -> Result<(usize, &'de [u8])>;
    /// Writes the stretch.
    fn put(&self, writer: &mut Writer, order: Order, unit: usize, bytes: &[u8]) -> Result<()>;
    /// As for [`Decode`].
    fn measure(&self, _reader: &Reader<'de>, _order: Order, _at: Option<usize>, _unit: usize) -> Option<usize> {
        None
    }
}

impl<'de, L: RawLength<'de>, E, T: RawValue<'de, E>> Codec<'de, T> for Raw<L, E> {
    const FACTS: Facts = Facts { is_measurable: L::MEASURABLE, may_defer: L::MAY_DEFER, ..Facts::NONE };
    carries_nothing!(T);
}

impl<'de, L: RawLength<'de>, E, T: RawValue<'de, E>> Decode<'de, T> for Raw<L, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, reader: &mut Reader<'de>, mode: impl Mode) -> Result<T> {
        let (at, bytes) = self.0.take(reader, mode, T::UNIT)?;
        let value = T::from_raw(&self.1, reader, mode, at, bytes)?;
        if L::PADS_TEXT && mode.is_traced() && T::UNIT == 1 && bytes.iter().all(|byte| matches!(byte, b' '..=b'~')) {
            reader.note(mode, || Value::Text(bytes.iter().copied().map(char::from).collect()));
        }
        Ok(value)
    }

    fn measure(&self, reader: &Reader<'de>, order: Order, at: Option<usize>) -> Option<usize> {
        self.0.measure(reader, order, at, T::UNIT)
    }
}

impl<'de, L: RawLength<'de>, E, T: RawValue<'de, E>> Encode<'de, T> for Raw<L, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, value: &T, writer: &mut Writer, order: Order) -> Result<()> {
        self.0.put(writer, order, T::UNIT, &value.to_raw(&self.1, order)?)
    }
}

#[inline(always)]
fn take_units<'de>(reader: &mut Reader<'de>, count: usize, unit: usize) -> Result<(usize, &'de [u8])> {
    Ok((reader.position(), reader.take(count.saturating_mul(unit))?))
}

impl<'de> RawLength<'de> for Count {
    const MEASURABLE: bool = true;

    #[inline(always)]
    fn take(&self, reader: &mut Reader<'de>, _: impl Mode, unit: usize) -> Result<(usize, &'de [u8])> {
        take_units(reader, narrow(self.0)?, unit)
    }

    #[inline(always)]
    fn put(&self, writer: &mut Writer, _: Order, unit: usize, bytes: &[u8]) -> Result<()> {
        expect(self.0, widen(&(bytes.len() / unit))).map(|()| writer.put(bytes))
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>, unit: usize) -> Option<usize> {
        usize::try_from(self.0).ok()?.checked_mul(unit)
    }
}

macro_rules! all_that_is_left {
    ($($rule:ty)*) => {$(
        impl<'de> RawLength<'de> for $rule {
            #[inline(always)]
            fn take(&self, reader: &mut Reader<'de>, _: impl Mode, unit: usize) -> Result<(usize, &'de [u8])> {
                take_units(reader, reader.rest.len().div_ceil(unit), unit)
            }

            #[inline(always)]
            fn put(&self, writer: &mut Writer, _: Order, _: usize, bytes: &[u8]) -> Result<()> {
                writer.put(bytes);
                Ok(())
            }
        }
    )*};
}
all_that_is_left!(Free ToEnd);

impl<'de, P: Number, C: Decode<'de, P> + Encode<'de, P>> RawLength<'de> for Prefix<P, C> {
    const MEASURABLE: bool = true;
    const MAY_DEFER: bool = C::FACTS.may_defer;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&self, reader: &mut Reader<'de>, mode: impl Mode, unit: usize) -> Result<(usize, &'de [u8])> {
        let count = self.take_count(reader, mode)?;
        take_units(reader, count, unit)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(&self, writer: &mut Writer, order: Order, unit: usize, bytes: &[u8]) -> Result<()> {
        self.put_count(writer, order, bytes.len() / unit).map(|()| writer.put(bytes))
    }

    fn measure(&self, reader: &Reader<'de>, order: Order, at: Option<usize>, unit: usize) -> Option<usize> {
        self.measure_with(reader, order, at, unit)
    }
}

/// Where `pattern` first begins at a multiple of `unit`.
fn find(bytes: &[u8], pattern: &[u8], unit: usize) -> Option<usize> {
    match pattern {
        [byte] if unit == 1 => bytes.iter().position(|other| other == byte),
        _ => (0..=bytes.len()).step_by(unit).find(|&at| bytes[at..].starts_with(pattern)),
    }
}

#[cold]
fn unterminated(reader: &mut Reader<'_>, terminator_len: usize) -> Error {
    // A trial may pass over the error, and search the same bytes again. It meets the limit when it pays for that.
    reader.budget.drain_work(reader.rest.len());
    // A part of the terminator may be here already.
    reader.want(reader.end + 1);
    reader.truncated(reader.rest.len() + terminator_len)
}

impl<'de, M: Magic> RawLength<'de> for Terminator<M> {
    fn take(&self, reader: &mut Reader<'de>, mode: impl Mode, unit: usize) -> Result<(usize, &'de [u8])> {
        let terminator = self.0.bytes(mode.order())?;
        let search = |reader: &mut Reader<'de>| {
            find(reader.rest, terminator.as_ref(), unit).ok_or_else(|| unterminated(reader, M::LEN))
        };
        let len = if mode.is_traced() {
            reader.bookmarked(&mut |reader, bookmark| {
                bookmark.position += reader.rest.len().saturating_sub(M::LEN) / unit * unit;
                search(reader)
            })?
        } else {
            search(reader)?
        };
        let content = take_units(reader, len, 1)?;
        self.take_own(reader, mode).map(|()| content)
    }

    fn put(&self, writer: &mut Writer, order: Order, unit: usize, bytes: &[u8]) -> Result<()> {
        let (start, terminator) = (writer.at, self.0.bytes(order)?);
        writer.put(bytes);
        writer.put(terminator.as_ref());
        if find(&writer.bytes[start..writer.at], terminator.as_ref(), unit) != Some(bytes.len()) {
            return Err(Error::ambiguous("it holds its own terminator"));
        }
        Ok(())
    }
}

/// A fixed size, and the unit that fills what the content leaves.
///
/// Zeros end the content at the first of them. Any other unit is trimmed from the end.
#[derive(Clone, Copy, Debug)]
pub struct Filled(pub i128, pub u8);

impl Filled {
    fn filler(&self, order: Order, unit: usize) -> Result<[u8; 2]> {
        if self.0 % widen(&unit) != 0 {
            return Err(fault("the size is no multiple of the text's unit"));
        }
        let mut filler = [0; 2];
        order_for(unit, order)?.set(&mut filler[..unit], self.1.into());
        Ok(filler)
    }

    fn content_len(&self, bytes: &[u8], filler: &[u8]) -> usize {
        let unit = filler.len();
        match self.1 {
            0 => find(bytes, filler, unit).unwrap_or(bytes.len()),
            _ => bytes.chunks_exact(unit).rposition(|other| other != filler).map_or(0, |last| (last + 1) * unit),
        }
    }
}

impl<'de> RawLength<'de> for Filled {
    const MEASURABLE: bool = true;
    const PADS_TEXT: bool = true;

    fn take(&self, reader: &mut Reader<'de>, mode: impl Mode, unit: usize) -> Result<(usize, &'de [u8])> {
        let filler = self.filler(mode.order(), unit)?;
        let (at, bytes) = take_units(reader, narrow(self.0)?, 1)?;
        Ok((at, &bytes[..self.content_len(bytes, &filler[..unit])]))
    }

    fn put(&self, writer: &mut Writer, order: Order, unit: usize, bytes: &[u8]) -> Result<()> {
        let filler = &self.filler(order, unit)?[..unit];
        in_range(widen(&bytes.len()), 0, self.0).map_err(|_| {
            Error::invalid(format_args!("it takes {} bytes, and the field holds {}", bytes.len(), self.0))
        })?;
        if self.content_len(bytes, filler) != bytes.len() {
            return Err(Error::ambiguous("it holds the byte that fills the field, and would read back shorter"));
        }
        writer.put(bytes);
        let spare = writer.claim_padding(narrow::<usize>(self.0)? - bytes.len())?;
        spare.chunks_exact_mut(unit).for_each(|spare| spare.copy_from_slice(filler));
        Ok(())
    }

    fn measure(&self, _: &Reader<'de>, _: Order, _: Option<usize>, _: usize) -> Option<usize> {
        self.0.try_into().ok()
    }
}
