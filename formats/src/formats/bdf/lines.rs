//! The lines of a BDF file, and the values on them.

use alloc::string::String;
use core::fmt;

use crate::Error;
use crate::error::CUT_SHORT;

/// The most of a file's own text that a message quotes.
const MAX_QUOTED: usize = 40;

/// The lines that say something, whichever way they end.
#[derive(Clone)]
pub(super) struct Lines<'a> {
    rest: &'a [u8],
    number: usize,
}

/// A line, split after its first word.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    pub(super) keyword: &'a [u8],
    pub(super) value: &'a [u8],
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a [u8]) -> Self {
        Self { rest: text, number: 0 }
    }

    /// The next line, which must be there.
    pub(super) fn expect(&mut self, wanted: &str) -> Result<Line<'a>, Error> {
        self.next().ok_or_else(|| self.cut_short(wanted))
    }

    /// Takes the next line if it has just `len` bytes, which `accept` likes. That spares most rows a search for their end.
    #[inline]
    pub(super) fn take_if(&mut self, len: usize, accept: impl FnOnce(&[u8]) -> bool) -> bool {
        let Some((text, [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..])) = self.rest.split_at_checked(len) else {
            return false;
        };
        let is_taken = accept(text);
        if is_taken {
            (self.rest, self.number) = (rest, self.number + 1);
        }
        is_taken
    }

    pub(super) fn bytes_left(&self) -> usize {
        self.rest.len()
    }

    pub(super) fn cut_short(&self, wanted: impl fmt::Display) -> Error {
        Error::invalid(format_args!("{CUT_SHORT}: line {}: the file ends before {wanted}", self.number))
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        while !self.rest.is_empty() {
            let end = self.rest.iter().position(|&byte| matches!(byte, b'\n' | b'\r')).unwrap_or(self.rest.len());
            let (line, rest) = self.rest.split_at(end);
            self.rest = rest.strip_prefix(b"\r\n").or(rest.get(1..)).unwrap_or_default();
            self.number += 1;
            let line = line.trim_ascii();
            let (keyword, value) = line.split_at(line.iter().position(u8::is_ascii_whitespace).unwrap_or(line.len()));
            if !keyword.is_empty() && !keyword.starts_with(b"COMMENT") {
                return Some(Line { number: self.number, keyword, value: value.trim_ascii_start() });
            }
        }
        None
    }
}

impl Line<'_> {
    pub(super) fn error(&self, reason: impl fmt::Display) -> Error {
        Error::invalid(format_args!("line {}: {reason}", self.number))
    }

    /// An error that says what was wanted in place of this line.
    pub(super) fn unexpected(&self, wanted: impl fmt::Display) -> Error {
        self.error(format_args!("expected {wanted}, found \"{}\"", quote(self.keyword)))
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        let words = self.value.split(|&byte| byte.is_ascii_whitespace() || byte == b'"');
        words.filter(|word| !word.is_empty()).map_while(|word| str::from_utf8(word).ok())
    }

    /// The value's words as numbers, as far as they are numbers. As in FreeType, a fraction is dropped.
    pub(super) fn integers(&self) -> impl Iterator<Item = i32> {
        let is_fraction =
            |tail: &str| tail.strip_prefix('.').is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()));
        let numbers = self.words().map_while(leading_integer);
        numbers.map_while(move |(number, tail)| (tail.is_empty() || is_fraction(tail)).then_some(number))
    }

    /// The numbers with which the first `N` words must start, and whether nothing that matters follows in any word.
    pub(super) fn numbers<const N: usize>(&self) -> Result<([i32; N], bool), Error> {
        let (mut numbers, mut are_whole, mut found) = ([0; N], true, self.words().map_while(leading_integer));
        for number in &mut numbers {
            let tail;
            (*number, tail) = found.next().ok_or_else(|| {
                let (keyword, value, plural) = (quote(self.keyword), quote(self.value), if N == 1 { "" } else { "s" });
                self.error(format_args!("{keyword} needs {N} whole number{plural}, found \"{value}\""))
            })?;
            are_whole &= matches!(tail.trim_end_matches('0'), "" | ".");
        }
        Ok((numbers, are_whole))
    }

    /// The value without its quotes.
    pub(super) fn text(&self) -> String {
        let inner = self.value.strip_prefix(b"\"").map(|inner| inner.strip_suffix(b"\"").unwrap_or(inner));
        let bytes = inner.unwrap_or(self.value);
        crate::x11::text(bytes).replace("\"\"", "\"")
    }
}

/// The number with which a word starts, and the rest of it.
fn leading_integer(word: &str) -> Option<(i32, &str)> {
    if let Ok(number) = word.parse() {
        return Some((number, ""));
    }
    if let Some(digits) = word.strip_prefix("0x").filter(|digits| !digits.is_empty()) {
        return Some((i32::from_str_radix(digits, 16).ok()?, ""));
    }
    let sign = usize::from(word.starts_with(['+', '-']));
    let (number, tail) = word.split_at(sign + word.bytes().skip(sign).take_while(u8::is_ascii_digit).count());
    Some((number.parse().ok()?, tail))
}

fn quote(text: &[u8]) -> impl fmt::Display {
    text[..text.len().min(MAX_QUOTED)].escape_ascii()
}
