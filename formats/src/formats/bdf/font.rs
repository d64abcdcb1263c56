//! The format's entry in the registry.

use alloc::vec::Vec;

use byteloom::raster::Font;

use super::variants::VERSION_2_1;
use super::{BdfFile, lines, read, write};
use crate::{Budget, Detection, Error, Fitted, FontFile, Variant};

/// How far into a file `STARTFONT` is looked for, past comments and blank lines.
const DETECTION_WINDOW: usize = 16 << 10;

impl FontFile for BdfFile {
    const NAME: &'static str = "bdf";
    const TITLE: &'static str = "Glyph Bitmap Distribution Format";
    const EXTENSIONS: &'static [&'static str] = &["bdf"];
    const VARIANTS: &'static [Variant] = &[VERSION_2_1];

    fn detect(bytes: &[u8]) -> Detection {
        // Without its zeros and its byte-order mark, ASCII is the same in every Unicode form.
        let head = bytes.iter().take(DETECTION_WINDOW).copied().filter(|&byte| byte != 0);
        let head: Vec<u8> = head.skip_while(|byte| !byte.is_ascii()).collect();
        Detection::signature(lines::Lines::new(&head).next().is_some_and(|line| line.keyword == b"STARTFONT"))
    }

    fn decode(&self, budget: &Budget) -> Result<Vec<Font>, Error> {
        Ok(self.decode_with_warnings(budget)?.0)
    }

    fn decode_with_warnings(&self, budget: &Budget) -> Result<(Vec<Font>, Vec<byteloom::Error>), Error> {
        read::fonts(&crate::input::to_utf8(&self.text)?, budget)
    }

    fn encode(fitted: &Fitted) -> Result<Self, Error> {
        Ok(Self { text: write::font(fitted.font()).into_bytes() })
    }

    fn variant(&self) -> &'static str {
        Self::VARIANTS[0].name()
    }
}
