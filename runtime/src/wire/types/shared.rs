//! A value, or a pointer back to an equal one.

use super::stands_for_value;
use crate::wire::basics::arithmetic::{narrow, widen};
use crate::wire::basics::digest::Digester;
use crate::wire::fields::choice::expect_none;
use crate::wire::fields::named::aside;
use crate::wire::input::Reach;
use crate::wire::input::range::OuterEnd;
use crate::wire::input::regions::read_origin;
use crate::wire::{Error, ErrorKind, Limit, Mode, Number, Order, OwnedSchema, Reader, Result, Schema, Writer};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

/// A `T`, or in its place a `Pointer`, which is the offset of an earlier one. Names in DNS are such.
///
/// Bytes that read as a `Pointer` are one. A value that was spelt out is spelt out again. Any other points at an equal
/// value if one has been written, and is otherwise spelt out, so editing one never changes another.
///
/// ```
/// use byteloom::{Auto, Number, Schema, Shared};
///
/// #[derive(Clone, Copy, Schema)]
/// struct Back(#[schema(bits = 1, calc = 1)] Auto<u8>, #[schema(bits = 7)] u8);
///
/// impl Number for Back {
///     const MIN: i128 = 0;
///     const MAX: i128 = 0x7F;
///
///     fn to_number(self) -> i128 {
///         self.1.into()
///     }
///
///     fn from_number(number: i128) -> Self {
///         Self(Auto, number as u8)
///     }
/// }
///
/// #[derive(Clone, PartialEq, Hash, Schema)]
/// struct Word(#[schema(prefix = u8)] String);
///
/// let mut words = <[Shared<Word, Back>; 2]>::from_bytes(b"\x02Hi\x80")?;
/// assert_eq!(words[1].0, "Hi");
/// words[0].0.push('!');
/// assert_eq!(words.to_bytes()?, b"\x03Hi!\x02Hi");
/// # Ok::<(), byteloom::Error>(())
/// ```
#[derive(Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Shared<T, Pointer> {
    /// The value, wherever it lies.
    pub value: T,
    form: Form,
    #[cfg_attr(feature = "serde", serde(skip))]
    pointer: PhantomData<Pointer>,
}

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
enum Form {
    New,
    SpeltOut,
    /// So far from the origin.
    PointedAt(usize),
}

impl<T, Pointer> Shared<T, Pointer> {
    /// `value`, to be pointed at if that is shorter.
    pub const fn new(value: T) -> Self {
        Self { value, form: Form::New, pointer: PhantomData }
    }
}

stands_for_value!([T, Pointer] Shared<T, Pointer>);

impl<T, Pointer> Shared<T, Pointer>
where
    T: OwnedSchema + Clone + PartialEq + Hash + 'static,
    Pointer: OwnedSchema + Number,
{
    /// Reads the value that lies `distance` from the origin, for the pointer at `from`.
    fn follow(reader: &mut Reader<'_>, mode: impl Mode, from: usize, distance: usize) -> Result<T> {
        let (back, outer, target) =
            (reader.position(), reader.outer_end(), read_origin(reader).saturating_add(distance));
        if target > from {
            return Err(Error::invalid("it points forwards").at(from));
        }
        reader.depend_on(Reach::Neighbours);
        reader.note_pointer(mode, None, target);
        // A value that runs into its own pointer would follow that for ever.
        reader.jump_within(widen(&target), OuterEnd::closed(from))?;
        let earlier =
            reader.deeper(|reader| Self::__read(reader, mode.order(), ())).map_err(|error| match error.kind() {
                ErrorKind::Truncated { .. } => Error::from(ErrorKind::Limit(Limit::Loop)).at(from),
                _ => error,
            })?;
        reader.charge_work(reader.position().saturating_sub(target))?;
        reader.resume(outer, back);
        Ok(earlier.value)
    }

    /// How many bytes an equal value takes `distance` from the start of `earlier`, if one lies there.
    fn len_at(value: &T, earlier: &[u8], distance: usize, order: Order, limits: &crate::Limits) -> Option<usize> {
        let mut reader = Reader::of_output(earlier, distance, 0, limits);
        Self::__read(&mut reader, order, ()).ok().filter(|found| found.value == *value)?;
        reader.position().checked_sub(distance)
    }

    /// The pointer to write in place of the value, which would lie `here` bytes from the origin.
    fn pointer(&self, writer: &mut Writer, order: Order, here: usize, first: usize) -> Option<(Pointer, usize)> {
        let (old, worth) = match self.form {
            Form::SpeltOut => return None,
            Form::PointedAt(old) => (Some(old), 0),
            Form::New => (None, <Pointer as Schema<'_>>::SIZE.unwrap_or(1)),
        };
        let earlier = &writer.bytes[writer.at - here..writer.at];
        let is_equal =
            |distance: &usize| Self::len_at(&self.value, earlier, *distance, order, &writer.limits) > Some(worth);
        let mut candidates = old.into_iter().chain([first]).filter(|distance| *distance < here).filter(is_equal);
        candidates.find_map(|distance| Some((narrow(widen(&distance)).ok()?, distance)))
    }
}

impl<'de, T, Pointer> Schema<'de> for Shared<T, Pointer>
where
    T: OwnedSchema + Clone + PartialEq + Hash + 'static,
    Pointer: OwnedSchema + Number,
{
    type Params = ();

    fn __read(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
        let from = reader.position();
        let pointer =
            |reader: &mut Reader<'de>| aside(reader, "(pointer)", mode, |reader| reader.value::<Pointer>(mode, ()));
        let Ok(pointer) = reader.strictly(|reader| reader.trial(pointer))? else {
            return reader.value(mode, ()).map(|value| Self { form: Form::SpeltOut, ..Self::new(value) });
        };
        let distance = narrow(pointer.to_number())?;
        Self::follow(reader, mode, from, distance)
            .map(|value| Self { form: Form::PointedAt(distance), ..Self::new(value) })
    }

    fn __write(&self, writer: &mut Writer, order: Order, (): ()) -> Result<()> {
        let (origin, start, limits) = (writer.origin, writer.mark(), writer.limits);
        // Where the distance waits for the layout, nothing can be pointed at.
        if let Some(here) = writer.distance(origin, start).and_then(|here| usize::try_from(here).ok()) {
            let mut digester = Digester::default();
            self.value.hash(&mut digester);
            let (known_origin, firsts) = &mut writer.pending().shared;
            if core::mem::replace(known_origin, origin) != origin {
                firsts.clear();
            }
            let first = *firsts.entry(digester.finish()).or_insert(here);
            if let Some((pointer, distance)) = self.pointer(writer, order, here, first) {
                let value = self.value.clone();
                // Numbers that are filled in later could still change those bytes.
                writer.check_later(start, "the value that it points at would change", move |file, at, origin| {
                    file.get(origin..at)
                        .and_then(|earlier| Self::len_at(&value, earlier, distance, order, &limits))
                        .is_some()
                });
                return writer.value(&pointer, order, ());
            }
        }
        expect_none::<Pointer, ()>(writer, order, (), false, "its bytes would read as a pointer");
        writer.value(&self.value, order, ())
    }
}
