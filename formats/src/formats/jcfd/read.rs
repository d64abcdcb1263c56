//! The way from a file to its fonts.

use byteloom::bits::{Bitmap, Depth, Layout};
use byteloom::raster::{Code, Font, FontInfo, Glyph};

use super::schema::ASCII_CODES;
use super::variants::{BANDS, COLUMNS, UNKNOWN_WORDS};
use super::{JcfdFile, Table};
use crate::{Budget, Encoding, Error};

impl JcfdFile {
    pub(super) fn font(&self, budget: &Budget) -> Result<Font, Error> {
        let (Self::Revision1 { height, .. } | Self::Revision2 { height, .. } | Self::Revision3 { height, .. }) = self;
        let mut info = FontInfo::new("", (*height).into());
        if let Self::Revision3 { unknown, .. } = self {
            UNKNOWN_WORDS.into_iter().zip(*unknown).for_each(|(key, word)| info.metadata.set_integer(key, word));
        }
        match self {
            Self::Revision1 { table, .. } | Self::Revision3 { table, .. } => {
                font(info, table.images(), COLUMNS, budget)
            }
            Self::Revision2 { ascii, extended, .. } => {
                if ascii.leaves().count() != ASCII_CODES.into() {
                    return Err(Error::invalid("the tree does not have 128 glyphs"));
                }
                let images =
                    (0..).zip(ascii.leaves()).chain(extended.iter().map(|glyph| (glyph.code.into(), &glyph.data)));
                font(info, images.map(|(code, data)| (Code(code), &*data.bands)), BANDS, budget)
            }
        }
    }
}

impl Table {
    fn images(&self) -> impl Iterator<Item = (Code, &[u8])> {
        let specials = self.specials.iter().map(|special| (special.code.into(), &special.entry));
        (0..).zip(&self.chars).chain(specials).map(|(code, entry)| (Code(code), &*entry.columns))
    }
}

fn font<'a>(
    info: FontInfo,
    images: impl Iterator<Item = (Code, &'a [u8])>,
    layout: Layout,
    budget: &Budget,
) -> Result<Font, Error> {
    let height = info.height;
    let column_size = layout.size(1, height, Depth::ONE)? as usize;
    let glyphs = images.filter(|(_, bytes)| !bytes.is_empty()).map(|(code, bytes)| {
        if !bytes.len().is_multiple_of(column_size) {
            return Err(Error::invalid(format_args!("glyph {code}: its bytes do not make columns of {height} rows")));
        }
        let width = u32::try_from(bytes.len() / column_size).unwrap_or(u32::MAX);
        budget.check_bitmap(width, height, Depth::ONE)?;
        let glyph = Glyph::new(Bitmap::unpack(bytes, width, height, Depth::ONE, layout)?);
        // The stored columns have no spacing, so the device must add it.
        Ok(glyph.with_code(code).with_advance(width as i32 + 1))
    });
    let mut font = budget.font(info, glyphs)?;
    Encoding::Unicode.apply(&mut font);
    Ok(font)
}
