//! Parses attributes, going on after a mistake.

use super::keys::Syntax;
use super::{Attrs, Entry, FieldNames, Key, Param, Place, Value};
use crate::diagnostics::{Diagnostics, suggest};
use proc_macro2::TokenTree;
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Expr, Ident, Path, Result, Token, parenthesized, token};

impl Attrs {
    pub fn parse(attributes: &[Attribute], place: Place, diagnostics: &mut Diagnostics) -> Self {
        let mut attrs = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("schema")) {
            if let Err(error) =
                attribute.parse_args_with(|input: ParseStream| attrs.parse_list(input, place, diagnostics))
            {
                attrs.broken = true;
                diagnostics.push(error);
            }
        }
        attrs
    }

    fn parse_list(&mut self, input: ParseStream, place: Place, diagnostics: &mut Diagnostics) -> Result<()> {
        while !input.is_empty() {
            let attempt = input.fork();
            match parse_entry(&attempt, place, diagnostics) {
                Ok(entry) => {
                    input.advance_to(&attempt);
                    self.add(entry, diagnostics);
                }
                Err(error) => {
                    self.broken = true;
                    diagnostics.push(error);
                    while !input.is_empty() && !input.peek(Token![,]) {
                        input.parse::<TokenTree>()?;
                    }
                }
            }
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    }

    fn add(&mut self, entry: Entry, diagnostics: &mut Diagnostics) {
        self.broken |= matches!(&entry.value, Value::Nested(nested) if nested.broken);
        if entry.key != Key::Assert && self.has(entry.key) {
            diagnostics.error(entry.span, format!("`{}` is given twice", entry.key.name()));
        } else {
            self.entries.push(entry);
        }
    }
}

fn parse_entry(input: ParseStream, place: Place, diagnostics: &mut Diagnostics) -> Result<Entry> {
    let name = Ident::parse_any(input).map_err(|error| Error::new(error.span(), "expected a key, such as `big`"))?;
    let key = find_key(&name, place)?;
    let opens_rightly = match key.syntax() {
        Syntax::Flag => at_end(input),
        Syntax::OptionalExpr | Syntax::OptionalWord(_) => at_end(input) || input.peek(Token![=]),
        Syntax::Assertion | Syntax::OneOrMore | Syntax::Conversion => input.peek(Token![=]) || input.peek(token::Paren),
        Syntax::Exprs | Syntax::Params | Syntax::Bounds | Syntax::Nested => input.peek(token::Paren),
        _ => input.peek(Token![=]),
    };
    if !opens_rightly {
        return Err(Error::new(name.span(), format!("write it as `{name}{}`", example(key.syntax()))));
    }
    input.parse::<Option<Token![=]>>().and_then(|equals| {
        if key == Key::PresenceOf && input.peek(Token![!]) {
            return Err(input.error("for a flag of absence, write `calc = field.is_none()`, and `if` on the field"));
        }
        let value = parse_value(input, key.syntax(), equals.is_some(), diagnostics)?;
        if at_end(input) { Ok(Entry { key, span: name.span(), value }) } else { Err(input.error("expected `,`")) }
    })
}

fn at_end(input: ParseStream) -> bool {
    input.is_empty() || input.peek(Token![,])
}

fn find_key(name: &Ident, place: Place) -> Result<Key> {
    let text = name.unraw().to_string();
    let valid = || Key::ALL.iter().copied().filter(|key| key.places().contains(&place));
    valid().find(|key| key.name() == text).ok_or_else(|| {
        let mut elsewhere = Vec::new();
        for key in Key::ALL.iter().filter(|key| key.name() == text) {
            key.places().iter().for_each(|place| elsewhere.push(place.describe()));
        }
        let message = if elsewhere.is_empty() {
            format!("unknown key `{text}`{}", suggest(&text, &valid().map(Key::name).collect::<Vec<_>>()))
        } else {
            format!("`{text}` belongs on {}, not on {}", elsewhere.join(" or "), place.describe())
        };
        Error::new(name.span(), message)
    })
}

fn example(syntax: Syntax) -> String {
    match syntax {
        Syntax::Flag => "",
        Syntax::Expr | Syntax::OptionalExpr | Syntax::Assertion | Syntax::OneOrMore => " = expression",
        Syntax::Type | Syntax::Conversion => " = Type",
        Syntax::Path => " = path",
        Syntax::Name => " = field",
        Syntax::Word(words) | Syntax::OptionalWord(words) | Syntax::WordOrExpr(words) => {
            return format!(" = {}", words.join(" | "));
        }
        Syntax::Fields => " = first..=last",
        Syntax::Exprs => "(expression, ..)",
        Syntax::Params => "(name: Type, ..)",
        Syntax::Bounds => "(T: Trait, ..)",
        Syntax::Nested => "(key = value, ..)",
    }
    .to_owned()
}

fn parse_value(input: ParseStream, syntax: Syntax, after_equals: bool, diagnostics: &mut Diagnostics) -> Result<Value> {
    Ok(match syntax {
        Syntax::Flag => Value::None,
        Syntax::OptionalExpr | Syntax::OptionalWord(_) if !after_equals => Value::None,
        Syntax::OneOrMore if !after_equals => in_parentheses(input, |inner| {
            let first = inner.parse()?;
            inner.parse::<Option<Token![,]>>()?;
            Ok(Value::Exprs([first].into_iter().chain(inner.parse_terminated(Expr::parse, Token![,])?).collect()))
        })?,
        Syntax::Expr | Syntax::OptionalExpr | Syntax::OneOrMore => Value::Exprs(vec![input.parse()?]),
        Syntax::WordOrExpr(words) => match input.parse()? {
            Expr::Path(word) if words.iter().any(|known| word.path.is_ident(known)) => {
                Value::Name(word.path.require_ident()?.clone())
            }
            other => Value::Exprs(vec![other]),
        },
        Syntax::Conversion if !after_equals => in_parentheses(input, |inner| {
            let (wire, _) = (inner.parse()?, inner.parse::<Option<Token![,]>>()?);
            let functions: Vec<_> = inner.parse_terminated(Expr::parse, Token![,])?.into_iter().collect();
            let mistake = "write it as `via(Type, from_wire, to_wire)`";
            if functions.len() == 2 { Ok(Value::Type(wire, functions)) } else { Err(Error::new_spanned(wire, mistake)) }
        })?,
        Syntax::Assertion if after_equals => Value::Assertion(input.parse()?, None),
        Syntax::Assertion => in_parentheses(input, |inner| {
            let condition = inner.parse()?;
            inner.parse::<Option<Token![,]>>()?;
            let message = inner.parse()?;
            inner.parse::<Option<Token![,]>>().map(|_| Value::Assertion(condition, message))
        })?,
        Syntax::Type | Syntax::Conversion => Value::Type(input.parse()?, Vec::new()),
        Syntax::Path => Value::Path(input.call(Path::parse)?),
        Syntax::Name => Value::Name(parse_name(input)?),
        Syntax::Word(words) | Syntax::OptionalWord(words) => Value::Name(parse_word(input, words)?),
        Syntax::Fields => Value::Fields(input.parse()?),
        Syntax::Exprs => Value::Exprs(list(input)?),
        Syntax::Params => Value::Params(list(input)?),
        Syntax::Bounds => Value::Bounds(list(input)?),
        Syntax::Nested => in_parentheses(input, |inner| {
            let mut attrs = Attrs::default();
            attrs.parse_list(inner, Place::Element, diagnostics).map(|()| Value::Nested(attrs))
        })?,
    })
}

fn in_parentheses<T>(input: ParseStream, parse: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
    let inner;
    parenthesized!(inner in input);
    let value = parse(&inner)?;
    if inner.is_empty() { Ok(value) } else { Err(inner.error("expected `)`")) }
}

fn list<T: Parse>(input: ParseStream) -> Result<Vec<T>> {
    in_parentheses(input, |inner| Ok(inner.parse_terminated(T::parse, Token![,])?.into_iter().collect()))
}

fn parse_name(input: ParseStream) -> Result<Ident> {
    Ident::parse_any(input)
        .map_err(|error| Error::new(error.span(), "expected the name of a field, such as `data` or `_0`"))
}

fn parse_word(input: ParseStream, words: &[&str]) -> Result<Ident> {
    let token: TokenTree = input.parse()?;
    match token {
        TokenTree::Ident(word) if words.iter().any(|known| word == known) => Ok(word),
        _ => Err(Error::new(token.span(), format!("unknown choice `{token}`{}", suggest(&token.to_string(), words)))),
    }
}

impl Parse for FieldNames {
    fn parse(input: ParseStream) -> Result<Self> {
        let is_unpacked = input.parse::<Option<Token![*]>>()?.is_some();
        let first = if input.peek(Token![..]) && !is_unpacked { None } else { Some(parse_name(input)?) };
        let (last, includes_last) = if is_unpacked || !input.peek(Token![..]) {
            (first.clone(), true)
        } else if input.parse::<Option<Token![..=]>>()?.is_some() {
            (Some(parse_name(input)?), true)
        } else {
            input.parse::<Token![..]>()?;
            (if at_end(input) { None } else { Some(parse_name(input)?) }, false)
        };
        Ok(Self { first, last, includes_last, is_unpacked })
    }
}

impl Parse for Param {
    fn parse(input: ParseStream) -> Result<Self> {
        let name = input.parse()?;
        input.parse::<Token![:]>()?;
        Ok(Self { name, ty: input.parse()? })
    }
}
