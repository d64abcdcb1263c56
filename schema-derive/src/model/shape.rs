//! What can be told of a type from its spelling.

use syn::{GenericArgument, PathArguments, Type};

#[derive(Clone, Copy)]
pub enum Shape<'a> {
    /// An integer or a float.
    Number(Number),
    /// An array of those.
    Numbers,
    Bool,
    /// `Vec<u8>`, or `[u8]` behind a pointer.
    Bytes,
    /// `String`, or `str` behind a pointer.
    Text,
    List(&'a Type),
    /// A map of the standard library.
    Map,
    Option(&'a Type),
    Auto,
    Box,
    Other,
}

#[derive(Clone, Copy)]
pub struct Number {
    pub bytes: usize,
    pub is_integer: bool,
}

impl<'a> Shape<'a> {
    pub fn of(ty: &'a Type) -> Self {
        match ty {
            Type::Group(inner) => Self::of(&inner.elem),
            Type::Paren(inner) => Self::of(&inner.elem),
            Type::Array(array) if Self::of(&array.elem).is_primitive() => Self::Numbers,
            Type::Reference(reference) => match Self::unsized_value(&reference.elem) {
                Some(shape @ (Self::Bytes | Self::Text)) => shape,
                _ => Self::Other,
            },
            _ => last_segment(ty).map_or(Self::Other, |(name, argument)| Self::named(&name, argument)),
        }
    }

    fn unsized_value(ty: &'a Type) -> Option<Self> {
        match ty {
            Type::Slice(slice) if is_named(&slice.elem, "u8") => Some(Self::Bytes),
            Type::Slice(slice) => Some(Self::List(&slice.elem)),
            other => is_named(other, "str").then_some(Self::Text),
        }
    }

    fn named(name: &str, argument: Option<&'a Type>) -> Self {
        let number = |bytes, is_integer| Self::Number(Number { bytes, is_integer });
        if let ("Box" | "Rc" | "Arc" | "Cow", Some(shape)) = (name, argument.and_then(Self::unsized_value)) {
            return shape;
        }
        match (name, argument) {
            ("u8" | "i8", None) => number(1, true),
            ("u16" | "i16", None) => number(2, true),
            ("u32" | "i32", None) => number(4, true),
            ("u64" | "i64", None) => number(8, true),
            ("f32", None) => number(4, false),
            ("f64", None) => number(8, false),
            ("bool", None) => Self::Bool,
            ("String", None) => Self::Text,
            ("Vec", Some(element)) if is_named(element, "u8") => Self::Bytes,
            ("Vec" | "VecDeque" | "BTreeSet" | "HashSet" | "LazyTable", Some(element)) => Self::List(element),
            ("BTreeMap" | "HashMap", Some(_)) => Self::Map,
            ("Option", Some(inner)) => Self::Option(inner),
            ("Auto", Some(_)) => Self::Auto,
            ("Box", Some(_)) => Self::Box,
            _ => Self::Other,
        }
    }

    /// Whether it is surely plain.
    pub fn is_primitive(self) -> bool {
        matches!(self, Self::Number(_) | Self::Numbers)
    }

    /// Whether it needs a rule for its length.
    pub fn is_sequence(self) -> bool {
        matches!(self, Self::Bytes | Self::Text | Self::List(_) | Self::Map)
    }
}

/// The `T` of an `Option<T>`, or else the type itself.
pub fn without_option(ty: &Type) -> &Type {
    if let Shape::Option(inner) = Shape::of(ty) { inner } else { ty }
}

/// The `T` of a list or an array.
pub fn element_of(ty: &Type) -> Option<&Type> {
    match (ty, Shape::of(ty)) {
        (_, Shape::List(element)) => Some(element),
        (Type::Array(array), _) => Some(&array.elem),
        _ => last_segment(ty).filter(|(name, _)| name == "Vec")?.1,
    }
}

/// The `T` of a `Packed<T>`.
pub fn content_of(ty: &Type) -> Option<&Type> {
    last_segment(ty).filter(|(name, _)| name == "Packed")?.1
}

/// Whether it is a `Lazy<T>`.
pub fn is_lazy(ty: &Type) -> bool {
    last_segment(ty).is_some_and(|(name, content)| name == "Lazy" && content.is_some())
}

/// Whether it is a `LazyTable<T>`.
pub fn is_lazy_table(ty: &Type) -> bool {
    last_segment(ty).is_some_and(|(name, element)| name == "LazyTable" && element.is_some())
}

/// Whether it is a reference with no lifetime of its own.
pub fn is_lent(ty: &Type) -> bool {
    matches!(ty, Type::Reference(reference) if reference.lifetime.is_none())
}

fn is_named(ty: &Type, name: &str) -> bool {
    last_segment(ty).is_some_and(|(own, _)| own == name)
}

/// The last name in a type's path, and its first type argument.
fn last_segment(ty: &Type) -> Option<(String, Option<&Type>)> {
    let segment = match ty {
        Type::Group(inner) => return last_segment(&inner.elem),
        Type::Path(path) if path.qself.is_none() => path.path.segments.last()?,
        _ => return None,
    };
    let argument = match &segment.arguments {
        PathArguments::AngleBracketed(list) => {
            list.args.iter().find(|argument| !matches!(argument, GenericArgument::Lifetime(_)))
        }
        _ => None,
    };
    Some((segment.ident.to_string(), if let Some(GenericArgument::Type(ty)) = argument { Some(ty) } else { None }))
}
