//! How far a variant's `peek` can look, so that a stream need not be read to its end.

use super::bare;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Expr, Lit, Pat};

/// The most bytes that the closure `look` can tell apart, if its spelling shows that.
pub fn reach(look: &Expr) -> Option<usize> {
    let Expr::Closure(closure) = bare(look) else { return None };
    let pattern = closure.inputs.first().map(|input| if let Pat::Type(typed) = input { &*typed.pat } else { input })?;
    let Pat::Ident(bytes) = pattern else { return None };
    furthest(closure.body.to_token_stream(), &bytes.ident)
}

fn furthest(tokens: TokenStream, bytes: &Ident) -> Option<usize> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let reaches = tokens.iter().enumerate().map(|(position, token)| match token {
        TokenTree::Group(group) => furthest(group.stream(), bytes),
        TokenTree::Ident(name) if name == bytes => of_use(&tokens[position + 1..]),
        _ => Some(0),
    });
    reaches.collect::<Option<Vec<_>>>().map(|reaches| reaches.into_iter().max().unwrap_or(0))
}

/// For the tokens that follow the bytes' name.
fn of_use(after: &[TokenTree]) -> Option<usize> {
    match after {
        [TokenTree::Punct(_), TokenTree::Ident(method), TokenTree::Group(arguments), ..] => {
            match (method.to_string().as_str(), syn::parse2(arguments.stream())) {
                ("first" | "is_empty", _) => Some(1),
                ("get", Ok(Lit::Int(index))) => index.base10_parse::<usize>().ok()?.checked_add(1),
                ("starts_with", Ok(Lit::ByteStr(prefix))) => Some(prefix.value().len()),
                _ => None,
            }
        }
        [TokenTree::Punct(comma), patterns @ ..] if comma.as_char() == ',' => {
            let is_guard = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "if");
            let alternatives =
                patterns.iter().take_while(|token| !is_guard(token)).filter(|token| token.to_string() != "|");
            alternatives.map(of_pattern).collect::<Option<Vec<_>>>()?.into_iter().max()
        }
        _ => None,
    }
}

/// For a slice pattern that ends in `..`.
fn of_pattern(pattern: &TokenTree) -> Option<usize> {
    let TokenTree::Group(slice) = pattern else { return None };
    let text: Vec<_> = slice.stream().into_iter().map(|token| token.to_string()).collect();
    let is_open = slice.delimiter() == Delimiter::Bracket && text.ends_with(&[",", ".", "."].map(String::from));
    is_open.then(|| text.iter().filter(|token| *token == ",").count())
}
