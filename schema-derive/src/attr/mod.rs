//! The `#[schema(..)]` attributes of one item, as a table.

mod keys;
mod parse;

pub use keys::{Key, Place};

use proc_macro2::Span;
use syn::{Expr, Ident, LitStr, Path, Type, WherePredicate};

#[derive(Default)]
pub struct Attrs {
    pub entries: Vec<Entry>,
    /// Whether something failed to parse. A rule that seems to be missing may then be that one.
    pub broken: bool,
}

pub struct Entry {
    pub key: Key,
    pub span: Span,
    pub value: Value,
}

pub enum Value {
    None,
    Exprs(Vec<Expr>),
    Assertion(Box<Expr>, Option<LitStr>),
    /// With the functions of a `via`, if it has them.
    Type(Box<Type>, Vec<Expr>),
    Path(Path),
    Name(Ident),
    Fields(FieldNames),
    Params(Vec<Param>),
    Bounds(Vec<WherePredicate>),
    Nested(Attrs),
}

/// `a`, `a..b`, `a..=b`, `a..`, `..b`, `..` or `*a`.
pub struct FieldNames {
    pub first: Option<Ident>,
    pub last: Option<Ident>,
    pub includes_last: bool,
    pub is_unpacked: bool,
}

pub struct Param {
    pub name: Ident,
    pub ty: Type,
}

impl Entry {
    pub fn exprs(&self) -> &[Expr] {
        match &self.value {
            Value::Exprs(exprs) | Value::Type(_, exprs) => exprs,
            Value::Assertion(condition, _) => std::slice::from_ref(condition),
            _ => &[],
        }
    }
}

macro_rules! accessors {
    ($($method:ident: $variant:ident -> $type:ty;)*) => {$(
        pub fn $method(&self, key: Key) -> Option<&$type> {
            match &self.get(key)?.value {
                Value::$variant(value) => Some(value),
                _ => None,
            }
        }
    )*};
}

impl Attrs {
    pub fn get(&self, key: Key) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.key == key)
    }

    pub fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    /// The entries that have one of `keys`.
    pub fn among<'a>(&'a self, keys: &[Key]) -> impl Iterator<Item = &'a Entry> {
        self.entries.iter().filter(|entry| keys.contains(&entry.key))
    }

    pub fn has_any(&self, keys: &[Key]) -> bool {
        self.among(keys).next().is_some()
    }

    pub fn has_only(&self, keys: &[Key]) -> bool {
        self.among(keys).count() == self.entries.len()
    }

    pub fn expr(&self, key: Key) -> Option<&Expr> {
        self.get(key)?.exprs().first()
    }

    pub fn is_word(&self, key: Key, word: &str) -> bool {
        self.name(key).is_some_and(|name| name == word)
    }

    pub fn ty(&self, key: Key) -> Option<&Type> {
        if let Value::Type(ty, _) = &self.get(key)?.value { Some(ty) } else { None }
    }

    accessors! {
        exprs: Exprs -> [Expr];
        path: Path -> Path;
        name: Name -> Ident;
        fields: Fields -> FieldNames;
        params: Params -> [Param];
        bounds: Bounds -> [WherePredicate];
        nested: Nested -> Attrs;
    }

    /// Every expression with its key, those inside `each` too. The flag says whether it is inside.
    pub fn all_exprs(&self) -> Vec<(Key, &Expr, bool)> {
        let (mut found, mut next, mut is_inside) = (Vec::new(), Some(self), false);
        while let Some(attrs) = next {
            for entry in &attrs.entries {
                entry.exprs().iter().for_each(|expr| found.push((entry.key, expr, is_inside)));
            }
            (next, is_inside) = (attrs.nested(Key::Each), true);
        }
        found
    }
}
