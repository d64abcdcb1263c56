//! IFF and RIFF: chunks that each have a four-byte id, a size and padding.
//!
//! The chunks of a format are the variants of one enum. Unknown ones, a known one's excess, and pad bytes are kept.
//!
//! ```
//! use byteloom::Schema;
//! use byteloom::iff::{Chunk, Form, Group, Id};
//!
//! #[derive(Debug, PartialEq, Schema)]
//! #[schema(tag = Id)]
//! enum Body {
//!     #[schema(tag = b"FORM")]
//!     Form(Group<Body>),
//!     #[schema(tag = b"NAME")]
//!     Name(#[schema(rest)] String),
//!     #[schema(other)]
//!     Unknown(Id, #[schema(rest)] Vec<u8>),
//! }
//!
//! let form = Form::<Body>::new(b"TEST", vec![Chunk::new(Body::Name("A".into()))]);
//! assert_eq!(form.to_bytes()?, b"FORM\0\0\0\x0ETESTNAME\0\0\0\x01A\0");
//! # Ok::<(), byteloom::Error>(())
//! ```

use crate::wire::plain::Plain;
use crate::wire::trace::Value;
use crate::wire::{Mode, Order};
use crate::{Auto, ByteOrder, Padding, Reader, Result, Schema, Tagged, Writer};
use alloc::{string::ToString, vec::Vec};
use core::{fmt, marker::PhantomData};

/// The id of a chunk, or the kind of a form.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Id(pub [u8; 4]);

/// What tells the members of the IFF family apart.
pub trait Dialect {
    /// The id of the outermost chunk.
    const FORM: Id;
    /// The order of sizes, which the chunks' contents inherit.
    const ORDER: ByteOrder;
    /// Each chunk is padded to a multiple of this.
    const ALIGN: usize;
}

/// EA IFF 85: `FORM`, big-endian, padded to 2 bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Iff;

impl Dialect for Iff {
    const FORM: Id = Id(*b"FORM");
    const ORDER: ByteOrder = ByteOrder::Big;
    const ALIGN: usize = 2;
}

/// RIFF: `RIFF`, little-endian, padded to 2 bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Riff;

impl Dialect for Riff {
    const FORM: Id = Id(*b"RIFF");
    const ORDER: ByteOrder = ByteOrder::Little;
    const ALIGN: usize = 2;
}

/// One chunk. `T` is an enum with `#[schema(tag = Id)]`, and its parameters pass through.
///
/// The last chunk of a form may lack its padding, and is then written without.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Schema)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(bound(serialize = "T: serde::Serialize", deserialize = "T: serde::Deserialize<'de>"))
)]
#[cfg_attr(feature = "testing", derive(crate::Generate))]
#[cfg_attr(feature = "binrw", schema(binrw))]
#[schema(crate = crate, order = D::ORDER, bound(T: Tagged<'de, Tag = Id>))]
#[schema(params(params: <T as Schema<'de>>::Params), carry(carried(body, params)?))]
pub struct Chunk<T, D: Dialect = Iff> {
    #[schema(tag_of = body)]
    id: Auto<Id>,
    #[schema(size_of = body..=excess)]
    size: Auto<u32>,
    /// The content, which gives the id.
    #[schema(args(params.clone()))]
    pub body: T,
    /// What the chunk holds beyond the fields of `body`.
    #[schema(rest)]
    pub excess: Vec<u8>,
    #[schema(align = D::ALIGN, align_from = Self, padding = optional)]
    padding: Padding,
    dialect: PhantomData<D>,
}

/// The content of a nested `FORM` or `LIST` chunk: a kind, then chunks.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Schema)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(bound(serialize = "T: serde::Serialize", deserialize = "T: serde::Deserialize<'de>"))
)]
#[cfg_attr(feature = "testing", derive(crate::Generate))]
#[schema(crate = crate, bound(T: Tagged<'de, Tag = Id>), params(params: <T as Schema<'de>>::Params))]
pub struct Group<T, D: Dialect = Iff> {
    /// What the chunks describe.
    pub kind: Id,
    /// The chunks, in order. Each can pass parameters to the next with `carry`.
    #[schema(rest, args(params.clone()))]
    pub chunks: Vec<Chunk<T, D>>,
}

/// The outermost chunk of a file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Schema)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(bound(serialize = "T: serde::Serialize", deserialize = "T: serde::Deserialize<'de>"))
)]
#[cfg_attr(feature = "testing", derive(crate::Generate))]
#[cfg_attr(feature = "binrw", schema(binrw))]
#[schema(crate = crate, order = D::ORDER, magic = D::FORM.0, bound(T: Tagged<'de, Tag = Id>))]
#[schema(params(params: <T as Schema<'de>>::Params))]
pub struct Form<T, D: Dialect = Iff> {
    #[schema(size_of = kind..=chunks)]
    size: Auto<u32>,
    /// What the chunks describe, such as `WAVE`.
    pub kind: Id,
    /// The chunks, in order. Each can pass parameters to the next with `carry`.
    #[schema(rest, args(params.clone()))]
    pub chunks: Vec<Chunk<T, D>>,
    #[schema(align = D::ALIGN, align_from = Self, padding = optional)]
    padding: Padding,
}

fn carried<'de, T: Schema<'de>>(body: &T, params: &T::Params) -> Result<T::Params> {
    let mut params = params.clone();
    body.__carry(&mut params).map(|()| params)
}

impl<T, D: Dialect> Chunk<T, D> {
    /// A chunk that holds just `body`.
    pub fn new(body: T) -> Self {
        Self { id: Auto, size: Auto, body, excess: Vec::new(), padding: Padding::default(), dialect: PhantomData }
    }
}

impl<T, D: Dialect> From<T> for Chunk<T, D> {
    fn from(body: T) -> Self {
        Self::new(body)
    }
}

impl<T, D: Dialect> Form<T, D> {
    /// A form of `kind` that holds `chunks`.
    pub fn new(kind: impl Into<Id>, chunks: Vec<Chunk<T, D>>) -> Self {
        Self { size: Auto, kind: kind.into(), chunks, padding: Padding::default() }
    }
}

impl From<[u8; 4]> for Id {
    #[inline]
    fn from(bytes: [u8; 4]) -> Self {
        Self(bytes)
    }
}

impl From<&[u8; 4]> for Id {
    #[inline]
    fn from(bytes: &[u8; 4]) -> Self {
        Self(*bytes)
    }
}

/// This lets a borrowed id, as a pattern gives, be compared with a literal.
impl PartialEq<[u8; 4]> for Id {
    fn eq(&self, bytes: &[u8; 4]) -> bool {
        self.0 == *bytes
    }
}

impl PartialEq<&[u8; 4]> for Id {
    fn eq(&self, bytes: &&[u8; 4]) -> bool {
        self.0 == **bytes
    }
}

/// As ASCII, with other bytes escaped.
impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.escape_ascii().fmt(f)
    }
}

impl fmt::Debug for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

/// By hand, so that a trace shows text.
impl<'de> Schema<'de> for Id {
    type Params = ();
    const SIZE: Option<usize> = Some(4);
    const __PLAIN: Plain = Plain::Free;

    fn __read(reader: &mut Reader<'de>, mode: impl Mode, (): ()) -> Result<Self> {
        let id = Self::__load(reader.take(4)?, ByteOrder::Big);
        reader.note(mode, || Value::Text(id.to_string()));
        Ok(id)
    }

    fn __write(&self, writer: &mut Writer, _: Order, (): ()) -> Result<()> {
        writer.put(&self.0);
        Ok(())
    }

    #[inline]
    fn __load(bytes: &[u8], order: ByteOrder) -> Self {
        Self(Schema::__load(bytes, order))
    }

    #[inline]
    fn __store(&self, bytes: &mut [u8], order: ByteOrder) -> bool {
        self.0.__store(bytes, order)
    }
}
