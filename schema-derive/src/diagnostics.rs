//! Collects mistakes, so that all are reported at once.

use proc_macro2::Span;
use std::fmt::Display;

#[derive(Default)]
pub struct Diagnostics(Option<syn::Error>);

impl Diagnostics {
    pub fn push(&mut self, error: syn::Error) {
        match &mut self.0 {
            Some(errors) => errors.combine(error),
            None => self.0 = Some(error),
        }
    }

    pub fn error(&mut self, span: Span, message: impl Display) {
        self.push(syn::Error::new(span, message));
    }

    pub fn finish(self) -> Option<syn::Error> {
        self.0
    }
}

/// "`a`, `b` or `c`".
pub fn alternatives(names: &[&str]) -> String {
    let quoted: Vec<_> = names.iter().map(|name| format!("`{name}`")).collect();
    match quoted.as_slice() {
        [leading @ .., last] if !leading.is_empty() => format!("{} or {last}", leading.join(", ")),
        _ => quoted.concat(),
    }
}

/// The one of `choices` that is nearest to `found`, if it is near.
pub fn nearest<'a>(found: &str, choices: &[&'a str]) -> Option<&'a str> {
    let distances = choices.iter().map(|choice| (strsim::osa_distance(found, choice), *choice));
    let (distance, choice) = distances.min_by_key(|(distance, _)| *distance)?;
    (distance <= found.len().div_ceil(3)).then_some(choice)
}

/// The end of a message about the unknown name `found`: the nearest of `choices`, if one is near, and then all.
pub fn suggest(found: &str, choices: &[&str]) -> String {
    let guess = nearest(found, choices).map(|choice| format!("; did you mean `{choice}`?")).unwrap_or_default();
    format!("{guess}\nexpected {}", alternatives(choices))
}
