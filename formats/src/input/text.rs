//! Text as editors save it.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::Error;

/// Decodes a text file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Every line end becomes `\n`.
///
/// ```
/// assert_eq!(byteloom_formats::decode_text(b"\xFF\xFEH\0i\0\r\0\n\0")?, "Hi\n");
/// # Ok::<(), byteloom_formats::Error>(())
/// ```
///
/// # Errors
///
/// Text in a legacy code page is refused, since nothing in it says which.
pub fn decode_text(bytes: &[u8]) -> Result<String, Error> {
    let bytes = to_utf8(bytes)?;
    let text = str::from_utf8(&bytes).map_err(|error| {
        let line = bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count() + 1;
        let byte = bytes[error.valid_up_to()];
        Error::invalid(format_args!("line {line}: byte {byte:#04X} is not UTF-8; save the text as UTF-8 or UTF-16"))
    })?;
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Drops a byte-order mark and recodes UTF-16 and UTF-32. Other bytes pass unchecked.
pub(crate) fn to_utf8(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Error> {
    let Some(form) = WideForm::of(bytes) else {
        return Ok(Cow::Borrowed(bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes)));
    };
    let text = form.decode(bytes).ok_or_else(|| {
        Error::invalid(format_args!("the text starts as UTF-{} but is cut short or damaged", form.unit * 8))
    })?;
    Ok(Cow::Owned(text.strip_prefix('\u{FEFF}').unwrap_or(&text).into()))
}

/// A Unicode form whose code units are wider than a byte.
#[derive(Clone, Copy)]
struct WideForm {
    unit: usize,
    big_endian: bool,
}

impl WideForm {
    /// Without a mark, the zeros of a first character below 256 give the form away.
    fn of(bytes: &[u8]) -> Option<Self> {
        let (unit, big_endian) = match bytes {
            [0xFF, 0xFE, 0, 0, ..] | [1..=0xFF, 0, 0, 0, ..] => (4, false),
            [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0xFF, ..] => (4, true),
            [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => (2, false),
            [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => (2, true),
            _ => return None,
        };
        Some(Self { unit, big_endian })
    }

    fn decode(self, bytes: &[u8]) -> Option<String> {
        if !bytes.len().is_multiple_of(self.unit) {
            return None;
        }
        let append = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        let units = bytes
            .chunks_exact(self.unit)
            .map(|unit| if self.big_endian { unit.iter().fold(0, append) } else { unit.iter().rev().fold(0, append) });
        match self.unit {
            2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
            _ => units.map(char::from_u32).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;
    use alloc::vec::Vec;

    use super::decode_text;

    #[test]
    fn every_unicode_form_gives_the_same_text() {
        for text in ["é😀\r\nb\rc", "\u{FEFF}é😀\r\nb\rc"] {
            let forms: [Vec<u8>; 5] = [
                text.into(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in forms {
                assert_eq!(decode_text(&bytes).unwrap(), "é😀\nb\nc", "{bytes:02X?}");
            }
        }
    }

    #[test]
    fn a_code_page_is_refused_with_its_line() {
        assert!(decode_text(b"ok\ncaf\xE9").unwrap_err().to_string().starts_with("line 2: byte 0xE9 is not UTF-8"));
    }

    #[test]
    fn damaged_utf16_is_refused() {
        assert!(decode_text(b"\xFF\xFEa\0b").is_err());
        assert!(decode_text(b"\xFF\xFEa\0\x00\xD8").is_err());
    }
}
