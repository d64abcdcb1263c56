//! The grammar of the file.

use alloc::{boxed::Box, vec::Vec};

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::{Auto, KeptRegion, Schema};

/// The codes below this are found by their position. Each of the rest is listed with its code.
pub(super) const ASCII_CODES: u16 = 128;

/// A JCFD file. In every revision a glyph of width 0 is absent, and the lowest bit of a column is its top pixel.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[cfg_attr(feature = "binrw", schema(binrw))]
#[schema(big, magic = b"JCFD", tag = u16)]
#[non_exhaustive]
pub enum JcfdFile {
    /// The 16-bit format.
    #[schema(tag = 1)]
    Revision1 {
        /// The rows in every glyph.
        #[schema(assert = height > 0, generate = 1..=34)]
        height: u16,
        /// Zero.
        reserved: u16,
        /// The glyphs.
        #[schema(args(height))]
        table: Table,
    },
    /// The 8-bit format.
    #[schema(tag = 2)]
    Revision2 {
        /// The rows in every glyph.
        #[schema(assert = height > 0, generate = 1..=18)]
        height: u16,
        /// The size of the tree.
        #[schema(size_of = ascii)]
        #[schema(assert(ascii_size != 0, "this is the other, table-based revision 2, which is not supported"))]
        ascii_size: Auto<u16>,
        /// Codes 0 to 127.
        #[schema(args(ASCII_CODES, height))]
        ascii: Tree,
        /// The other codes.
        #[schema(terminator = 0_u16, args(height))]
        extended: Vec<ExtendedChar>,
        /// The bytes after the end of the font.
        #[schema(rest)]
        trailing: Vec<u8>,
    },
    /// The 16-bit format with a longer header.
    #[schema(tag = 3)]
    Revision3 {
        /// The rows in every glyph.
        #[schema(assert = height > 0, generate = 1..=34)]
        height: u16,
        /// Words of unknown meaning.
        unknown: [u16; 5],
        /// The glyphs.
        #[schema(args(height))]
        table: Table,
    },
}

/// The glyphs of a run of codes, whose length is a power of two.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big, params(codes: u16, height: u16))]
pub enum Tree {
    /// Two codes.
    #[schema(if = codes <= 2)]
    Pair(#[schema(args(height))] CharData, #[schema(args(height))] CharData),
    /// More than two.
    #[schema(other)]
    Fork {
        /// The size of `left`, by which a device skips to `right`.
        #[schema(size_of = left)]
        left_size: Auto<u16>,
        /// The lower half of the codes.
        #[schema(args(codes / 2, height))]
        left: Box<Tree>,
        /// The upper half.
        #[schema(args(codes / 2, height))]
        right: Box<Tree>,
    },
}

/// A glyph of revision 2.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(params(height: u16))]
pub struct CharData {
    /// The number of columns.
    #[schema(count_of = bands, unit = height.div_ceil(8), generate = 0..=2)]
    pub width: Auto<u8>,
    /// Bands of eight rows from the top, each with a byte for every column.
    pub bands: Vec<u8>,
}

/// A glyph of revision 2 that is outside the tree.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big, params(height: u16))]
pub struct ExtendedChar {
    /// Its place in Unicode.
    #[schema(generate = ASCII_CODES..)]
    pub code: u16,
    /// Its pixels.
    #[schema(args(height))]
    pub data: CharData,
}

/// The lookup table of revisions 1 and 3, with the pixels that it points to.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big, params(height: u16))]
pub struct Table {
    /// The index of the first word of `chars`: 8 in revision 1, and 11 in revision 3.
    pub offset: u16,
    /// The number of `chars`, which should be 128.
    #[schema(count_of = chars)]
    pub char_count: Auto<u16>,
    /// The number of `specials`.
    #[schema(count_of = specials)]
    pub special_count: Auto<u16>,
    /// The glyphs from code 0 on.
    #[schema(args(height, offset))]
    pub chars: Vec<Entry>,
    /// The glyphs of other codes.
    #[schema(args(height, offset))]
    pub specials: Vec<SpecialEntry>,
    /// The order of the glyphs' pixels, and the bytes between and after them.
    #[schema(region, rest)]
    pub pixels: KeptRegion,
}

/// A glyph of a [`Table`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big, params(height: u16, offset: u16))]
pub struct Entry {
    /// The number of columns.
    #[schema(count_of = columns, unit = 2 * height.div_ceil(16), generate = 0..=3)]
    pub width: Auto<u16>,
    /// Where the columns lie, in words. The table starts three words before the one that has the index `offset`.
    #[schema(offset_of = columns, into = pixels, base = super, unit = 2, bias = offset - 3)]
    pub index: Auto<u16>,
    /// Columns from the left, each with a big-endian word for every 16 rows from the top.
    pub columns: Vec<u8>,
}

/// A glyph of a [`Table`] that is listed with its code.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big, params(height: u16, offset: u16))]
pub struct SpecialEntry {
    /// Its place in Unicode.
    #[schema(generate = ASCII_CODES..)]
    pub code: u16,
    /// Its pixels.
    #[schema(args(height, offset))]
    pub entry: Entry,
}

impl Tree {
    /// The glyphs in code order.
    pub fn leaves(&self) -> impl Iterator<Item = &CharData> {
        let mut pending = Vec::from([self]);
        let next_pair = move || loop {
            match pending.pop()? {
                Self::Pair(even, odd) => return Some([even, odd]),
                Self::Fork { left, right, .. } => pending.extend([&**right, &**left]),
            }
        };
        core::iter::from_fn(next_pair).flatten()
    }

    /// The glyph of `code` in a tree of 128 codes, or `None` if the code is higher or the tree has another shape.
    pub fn leaf_mut(&mut self, code: u8) -> Option<&mut CharData> {
        let (mut node, mut half) = (Some(self).filter(|_| code.is_ascii())?, 64);
        loop {
            let is_lower = code & half == 0;
            match node {
                Self::Pair(even, odd) => return (half == 1).then_some(if is_lower { even } else { odd }),
                Self::Fork { left, right, .. } => node = if is_lower { left } else { right },
            }
            half /= 2;
        }
    }

    fn absent(codes: u16) -> Self {
        if codes <= 2 {
            return Self::Pair(CharData::default(), CharData::default());
        }
        let half = || Box::new(Self::absent(codes / 2));
        Self::Fork { left_size: Auto, left: half(), right: half() }
    }
}

/// A tree of 128 codes, all absent.
impl Default for Tree {
    fn default() -> Self {
        Self::absent(ASCII_CODES)
    }
}
