//! Every key of `#[schema(..)]`, with what follows it and where it may stand.

/// What an attribute is attached to.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Struct,
    Enum,
    Variant,
    Field,
    /// Inside `each(..)`.
    Element,
}

impl Place {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Struct => "a struct",
            Self::Enum => "an enum",
            Self::Variant => "a variant",
            Self::Field => "a field",
            Self::Element => "an element",
        }
    }
}

/// What follows a key.
#[derive(Clone, Copy)]
pub enum Syntax {
    Flag,
    Expr,
    /// Nothing, or `= expression`.
    OptionalExpr,
    /// `= condition`, or `(condition, "message")`.
    Assertion,
    /// `= expression`, or `(a, b)`.
    OneOrMore,
    Type,
    /// `= Type`, or `(Type, function, function)`.
    Conversion,
    Path,
    /// The name of a field, or `Self` or `super`.
    Name,
    /// One of these words.
    Word(&'static [&'static str]),
    /// Nothing, or one of these words.
    OptionalWord(&'static [&'static str]),
    /// One of these words, or any other expression.
    WordOrExpr(&'static [&'static str]),
    /// A field, a range of them, or `*field` for what a transform unpacks.
    Fields,
    /// `(a, b)`.
    Exprs,
    /// `(name: Type, ..)`.
    Params,
    /// `(T: Trait, ..)`.
    Bounds,
    /// `(key = value, ..)`.
    Nested,
}

macro_rules! keys {
    ($($key:ident $name:literal $syntax:expr, $($place:ident)+;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Key {
            $($key),*
        }

        impl Key {
            pub const ALL: &[Self] = &[$(Self::$key),*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$key => $name),*
                }
            }

            pub fn syntax(self) -> Syntax {
                use Syntax::*;
                match self {
                    $(Self::$key => $syntax),*
                }
            }

            pub fn places(self) -> &'static [Place] {
                match self {
                    $(Self::$key => &[$(Place::$place),+]),*
                }
            }
        }
    };
}

keys! {
    Align "align" Expr, Field;
    AlignAfter "align_after" Expr, Field;
    AlignFrom "align_from" Name, Field;
    Args "args" Exprs, Field Element;
    Assert "assert" Assertion, Struct Variant Field;
    Base "base" Name, Field;
    Bias "bias" Expr, Field;
    Big "big" Flag, Struct Enum Variant Field;
    Binrw "binrw" Flag, Struct Enum Field Element;
    Bits "bits" Expr, Field Element;
    Bound "bound" Bounds, Struct Enum;
    Calc "calc" Expr, Field;
    Carry "carry" Exprs, Struct Variant;
    Chain "chain" Flag, Field Element;
    Checksum "checksum" Expr, Field;
    Count "count" Expr, Field Element;
    CountOf "count_of" Name, Field;
    Crate "crate" Path, Struct Enum;
    Each "each" Nested, Field Element;
    EndOf "end_of" Name, Field;
    Fill "fill" Expr, Field Element;
    Flags "flags" Flag, Field Element;
    FromEnd "from_end" OptionalExpr, Field;
    Generate "generate" Expr, Field Element;
    If "if" Expr, Variant Field Element;
    Into "into" Name, Field;
    Little "little" Flag, Struct Enum Variant Field;
    LsbFirst "lsb_first" Flag, Struct Enum;
    Magic "magic" Expr, Struct Enum Variant Field;
    Next "next" Flag, Field;
    Null "null" Expr, Field Element;
    OffsetOf "offset_of" Name, Field;
    Order "order" Expr, Struct Enum Variant Field;
    Origin "origin" Flag, Field Element;
    Other "other" Flag, Variant;
    Over "over" Fields, Field;
    Pad "pad" Expr, Field;
    PadAfter "pad_after" Expr, Field;
    Padding "padding" Word(&["checked", "kept", "optional"]), Field;
    Params "params" Params, Struct Enum;
    Peek "peek" Expr, Variant Field;
    Pinned "pinned" OptionalExpr, Field;
    Pooled "pooled" Flag, Field;
    Prefix "prefix" Type, Field Element;
    PresenceOf "presence_of" Name, Field;
    Region "region" OptionalWord(&["ordered", "fixed"]), Field;
    Rest "rest" Flag, Field;
    Size "size" Expr, Field Element;
    SizeOf "size_of" Fields, Field;
    Skip "skip" OptionalExpr, Field;
    Stored "stored" OneOrMore, Field;
    Stream "bits" OptionalExpr, Struct Enum;
    Tag "tag" OneOrMore, Variant Field Element;
    TagOf "tag_of" Name, Field;
    TagType "tag" Type, Enum;
    Terminator "terminator" Expr, Field Element;
    Text "text" WordOrExpr(Key::ENCODINGS), Field Element;
    Transform "transform" Expr, Field;
    Unchecked "unchecked" OptionalWord(&["warn"]), Field;
    Unit "unit" Expr, Field;
    Until "until" Expr, Field Element;
    Via "via" Conversion, Field Element;
    With "with" Path, Field Element;
}

impl Key {
    /// The keys that make a field computed.
    pub const COMPUTED: &[Self] = &[
        Self::CountOf,
        Self::SizeOf,
        Self::OffsetOf,
        Self::EndOf,
        Self::Next,
        Self::PresenceOf,
        Self::TagOf,
        Self::Checksum,
        Self::Calc,
    ];
    /// The keys that end a list.
    pub const LENGTHS: &[Self] = &[Self::Count, Self::Prefix, Self::Terminator, Self::Until, Self::Chain];
    pub const ENCODINGS: &[&str] = &["latin1", "utf16"];
    pub const PADDINGS: &[Self] = &[Self::Pad, Self::Align, Self::PadAfter, Self::AlignAfter];
    pub const ORDERS: &[Self] = &[Self::Big, Self::Little, Self::Order];
    /// The keys that hand a field to code that the schema cannot see into.
    pub const OPAQUE: &[Self] = &[Self::With, Self::Binrw];
}
