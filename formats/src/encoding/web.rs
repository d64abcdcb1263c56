//! The tables of the web's Encoding Standard, one character at a time, bent back to the sets that fonts use.

use core::ops::RangeInclusive;

use encoding_rs::{DecoderResult, EncoderResult};

/// The top bit of each of two bytes.
const HIGH_BITS: u32 = 0x8080;
const CONTROLS: RangeInclusive<u32> = 0x80..=0x9F;

pub(super) struct Web {
    pub(super) encoding: &'static encoding_rs::Encoding,
    pub(super) form: Form,
    /// The codes at which the web has another character than the set's own standard.
    pub(super) corrections: &'static [(u32, char)],
}

/// How a font's code becomes the web's bytes.
#[cfg_attr(not(all(feature = "code-pages", feature = "cjk")), allow(dead_code))]
pub(super) enum Form {
    /// It is one byte, or two with the lead byte high.
    Bytes,
    /// Likewise, but the web's table is a Windows page with letters where the set has control codes.
    WithControls,
    /// It is a row and a column from 0x21, in one of these ranges. The web sets their top bits, as some fonts do, and
    /// has other characters outside them.
    Grid(&'static [RangeInclusive<u32>]),
}

macro_rules! web {
    ($encoding:ident) => {
        web!($encoding, Form::Bytes, &[])
    };
    ($encoding:ident, $form:expr, $corrections:expr) => {
        Table::Web(super::web::Web { encoding: encoding_rs::$encoding, form: $form, corrections: $corrections })
    };
}
pub(super) use web;

impl Web {
    pub(super) fn decode(&self, code: u32) -> Option<char> {
        let (code, bytes) = match self.form {
            _ if code < 0x80 => return char::from_u32(code),
            Form::WithControls if CONTROLS.contains(&code) => return char::from_u32(code),
            Form::Bytes | Form::WithControls => (code, code),
            Form::Grid(ranges) => {
                let low = if code & HIGH_BITS == HIGH_BITS { code ^ HIGH_BITS } else { code };
                let in_grid = matches!(low as u8, 0x21..=0x7E) && ranges.iter().any(|range| range.contains(&low));
                in_grid.then_some((low, low | HIGH_BITS))?
            }
        };
        let corrected = self.corrections.iter().find(|&&(at, _)| at == code);
        corrected.map(|&(_, character)| character).or_else(|| self.character_of(bytes.try_into().ok()?))
    }

    /// A code that may be the character's. The caller checks that it leads back.
    pub(super) fn encode(&self, character: char) -> Option<u32> {
        if let Some(&(code, _)) = self.corrections.iter().find(|&&(_, corrected)| corrected == character) {
            return Some(code);
        }
        match self.form {
            Form::WithControls if CONTROLS.contains(&character.into()) => Some(character.into()),
            Form::Bytes | Form::WithControls => self.bytes_of(character),
            Form::Grid(_) => Some(self.bytes_of(character)? & !HIGH_BITS),
        }
    }

    fn character_of(&self, bytes: u16) -> Option<char> {
        let (pair, mut text) = (bytes.to_be_bytes(), [0; 16]);
        let mut decoder = self.encoding.new_decoder_without_bom_handling();
        let (result, _, length) =
            decoder.decode_to_utf8_without_replacement(&pair[usize::from(pair[0] == 0)..], &mut text, true);
        str::from_utf8(&text[..length]).ok().filter(|_| result == DecoderResult::InputEmpty)?.parse().ok()
    }

    fn bytes_of(&self, character: char) -> Option<u32> {
        let (mut bytes, mut encoder) = ([0; 4], self.encoding.new_encoder());
        let (result, _, length) =
            encoder.encode_from_utf8_without_replacement(character.encode_utf8(&mut [0; 4]), &mut bytes, true);
        let code = bytes[..length].iter().fold(0, |code, &byte| code << 8 | u32::from(byte));
        (result == EncoderResult::InputEmpty).then_some(code)
    }
}
