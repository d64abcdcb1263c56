use alloc::{borrow::Cow, collections::BTreeMap, string::String};
use core::fmt;

/// The name of an item of [`Metadata`].
///
/// The constants are shared between formats. A format's private keys start with its name and a full stop.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MetaKey(Cow<'static, str>);

impl MetaKey {
    /// Integer: the number by which a system knows the typeface.
    pub const FACE_ID: Self = Self::new("face_id");
    /// Integer: the nominal size, in whole points.
    pub const POINT_SIZE: Self = Self::new("point_size");
    /// Integer: the dots to a horizontal inch that the font was made for.
    pub const DPI_X: Self = Self::new("dpi_x");
    /// Integer: the dots to a vertical inch that the font was made for.
    pub const DPI_Y: Self = Self::new("dpi_y");
    /// Integer: the rows that a capital stands above the baseline.
    pub const CAP_HEIGHT: Self = Self::new("cap_height");
    /// Integer: the rows that a small `x` stands above the baseline.
    pub const X_HEIGHT: Self = Self::new("x_height");
    /// Integer: the rows that a descender hangs below the baseline.
    pub const DESCENDER: Self = Self::new("descender");
    /// Integer: the advance of a digit, by which programs lay out columns of figures.
    pub const DIGIT_WIDTH: Self = Self::new("digit_width");
    /// Text: the style in the font's own words, such as `DemiBold Oblique`, where its style flags say less.
    pub const STYLE_NAME: Self = Self::new("style_name");
    /// Text: the typeface, without size or style.
    pub const FAMILY: Self = Self::new("family");
    /// Text: the maker.
    pub const FOUNDRY: Self = Self::new("foundry");
    /// Text: the copyright notice.
    pub const COPYRIGHT: Self = Self::new("copyright");

    /// A key with a fixed name. For a name from a file, use `From<String>`.
    pub const fn new(name: &'static str) -> Self {
        Self(Cow::Borrowed(name))
    }

    /// The name.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl From<String> for MetaKey {
    fn from(name: String) -> Self {
        Self(Cow::Owned(name))
    }
}

impl fmt::Display for MetaKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The value of an item of [`Metadata`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MetaValue {
    /// A whole number.
    Integer(i64),
    /// Text, which may hold control characters.
    Text(String),
}

impl fmt::Display for MetaValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// Facts about a font that formats carry through, in the order of their keys.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Metadata(BTreeMap<MetaKey, MetaValue>);

impl Metadata {
    /// Sets `key` to a number.
    pub fn set_integer(&mut self, key: MetaKey, number: impl Into<i64>) {
        self.0.insert(key, MetaValue::Integer(number.into()));
    }

    /// Sets `key` to text.
    pub fn set_text(&mut self, key: MetaKey, text: impl Into<String>) {
        self.0.insert(key, MetaValue::Text(text.into()));
    }

    /// The value of `key`.
    pub fn get(&self, key: &MetaKey) -> Option<&MetaValue> {
        self.0.get(key)
    }

    /// The value of `key`, if it is a number that fits `T`.
    pub fn integer<T: TryFrom<i64>>(&self, key: &MetaKey) -> Option<T> {
        match self.get(key)? {
            MetaValue::Integer(number) => T::try_from(*number).ok(),
            MetaValue::Text(_) => None,
        }
    }

    /// The value of `key`, if it is text.
    pub fn text(&self, key: &MetaKey) -> Option<&str> {
        match self.get(key)? {
            MetaValue::Text(text) => Some(text),
            MetaValue::Integer(_) => None,
        }
    }

    /// Takes `key` out, and returns its value.
    pub fn remove(&mut self, key: &MetaKey) -> Option<MetaValue> {
        self.0.remove(key)
    }

    /// Every item.
    pub fn iter(&self) -> impl Iterator<Item = (&MetaKey, &MetaValue)> {
        self.0.iter()
    }
}
