//! Rows of pixels as hexadecimal digits.

use alloc::{string::String, vec};

use byteloom::raster::Bitmap;

const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
const NO_DIGIT: u8 = 0xF0;

/// The value of each byte as a digit.
const VALUES: [u8; 256] = {
    let (mut values, mut value) = ([NO_DIGIT; 256], 0);
    while value < DIGITS.len() {
        values[DIGITS[value] as usize] = value as u8;
        values[DIGITS[value].to_ascii_lowercase() as usize] = value as u8;
        value += 1;
    }
    values
};

/// Fills `row` from two digits a byte, or one for the last. False if `digits` holds anything else.
#[inline]
pub(super) fn decode(digits: &[u8], row: &mut [u8]) -> bool {
    let (pairs, odd) = digits.as_chunks();
    let mut seen = 0;
    let mut decode = |byte: &mut u8, pair: [u8; 2]| {
        let [high, low] = pair.map(|digit| VALUES[usize::from(digit)]);
        (*byte, seen) = (high << 4 | low, seen | high | low);
    };
    row.iter_mut().zip(pairs).for_each(|(byte, &pair)| decode(byte, pair));
    if let (Some(byte), &[digit]) = (row.last_mut(), odd) {
        decode(byte, [digit, b'0']);
    }
    seen & NO_DIGIT == 0
}

/// A line for each row.
pub(super) fn encode(bitmap: &Bitmap) -> String {
    let line_len = 2 * bitmap.stride() + 1;
    let mut text = vec![b'\n'; line_len * bitmap.rows().len()];
    for (line, row) in text.chunks_exact_mut(line_len).zip(bitmap.rows()) {
        for (pair, byte) in line.as_chunks_mut().0.iter_mut().zip(row) {
            *pair = [byte >> 4, byte & 15].map(|value| DIGITS[usize::from(value)]);
        }
    }
    String::from_utf8(text).expect("digits are ASCII")
}
