//! Everything that reading, writing and generating must agree on, decided once and typed.
//!
//! A plan holds no attributes. Its records are lists of [`Step`]s, in the order of reading, and the emitters only print them.

mod choice;
mod codec;
#[cfg(any(feature = "generate", test))]
mod draws;
mod field;
mod formula;
mod generics;
#[cfg(any(feature = "generate", test))]
mod lossless;
mod number;
mod predict;
mod record;
mod steps;

pub use crate::model::Bits;
pub use crate::model::size::Size;
pub use choice::{Choice, Variant};
pub use codec::{Adapter, Args, Codec, Element, Encoding, Extent, Length, Presence, Room, TagSource, Unit};
pub use field::{Align, Assertion, Base, Field, FieldId, Gap, Kind, LateRule, OrderRule, Point, Span, Target};
pub use formula::{Binding, Formula};
pub use generics::{Bound, Bounds};
#[cfg(any(feature = "generate", test))]
pub use lossless::is_canonical;
pub use number::{Algorithm, Counting, Fault, Form, Number, Rule};
pub use predict::{Prediction, Stride};
pub use record::Record;
pub use steps::{Arrangement, Step, TailSize};

use crate::attr::{Attrs, Key, Param};
use crate::model::{self, Container, shape};
use syn::{DeriveInput, Path, Type};

pub struct Plan<'a> {
    pub input: &'a DeriveInput,
    /// Where `byteloom` is, if it has been renamed.
    pub runtime: Option<&'a Path>,
    pub params: &'a [Param],
    /// Whether a parameter is a reference.
    pub borrows: bool,
    pub bounds: Bounds<'a>,
    /// If it bridges to binrw.
    pub binrw: Option<Endianness>,
    /// If it is a bit stream.
    pub stream: Option<BitOrder>,
    pub body: Body<'a>,
}

pub enum Body<'a> {
    Struct(Record<'a>),
    Enum(Choice<'a>),
    /// It has a mistake. This is the type of its tag, if it has one.
    Broken(Option<&'a Type>),
}

#[derive(Clone, Copy)]
pub enum BitOrder {
    MsbFirst,
    LsbFirst,
}

#[derive(Clone, Copy)]
pub enum Endianness {
    Inherited,
    Big,
    Little,
    AtRunTime,
}

/// A struct or a variant being planned.
#[derive(Clone, Copy)]
struct Planner<'a> {
    record: &'a model::Record<'a>,
    /// Of the struct or the variant.
    attrs: &'a Attrs,
    params: &'a [Param],
    /// The type of its enum's tag.
    tag: Option<&'a Type>,
}

impl<'a> Plan<'a> {
    pub fn new(container: &'a Container<'a>, is_valid: bool) -> Self {
        let (attrs, params) = (&container.attrs, container.params());
        let body = match &container.body {
            _ if !is_valid => Body::Broken(attrs.ty(Key::TagType)),
            model::Body::Struct(record) => Body::Struct(Planner { record, attrs, params, tag: None }.record()),
            model::Body::Enum(variants) => Body::Enum(Choice::new(container, variants)),
        };
        let endianness = match attrs.among(Key::ORDERS).next().map(|order| order.key) {
            Some(Key::Big) => Endianness::Big,
            Some(Key::Little) => Endianness::Little,
            Some(_) => Endianness::AtRunTime,
            None => Endianness::Inherited,
        };
        Self {
            input: container.input,
            runtime: attrs.path(Key::Crate),
            params,
            borrows: params.iter().any(|param| shape::is_lent(&param.ty)),
            bounds: Bounds::new(container),
            binrw: attrs.has(Key::Binrw).then_some(endianness),
            stream: attrs.has(Key::Stream).then_some(if attrs.has(Key::LsbFirst) {
                BitOrder::LsbFirst
            } else {
                BitOrder::MsbFirst
            }),
            body,
        }
    }
}
