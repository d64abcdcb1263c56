//! The `IFHD` chunk.

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::Schema;

/// What the characters that follow have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big)]
pub struct InformationHeader {
    /// The width of the widest image of a font, or of every image of a character set.
    #[schema(generate = 1..=9)]
    pub max_width: u16,
    /// The height of every image.
    #[schema(assert = max_height > 0, generate = 1..=6)]
    pub max_height: u16,
    /// Dots to a horizontal inch, or 0.
    pub horizontal_dpi: u16,
    /// Dots to a vertical inch, or 0.
    pub vertical_dpi: u16,
    /// Enough bytes for a row of `max_width` dots. Reading does not need it.
    pub max_bytes_per_line: u16,
    /// The bits in a dot. With none, every image is blank.
    #[schema(generate = |source| source.pick(&[1, 1, 1, 1, 1, 1, 2, 2, 3, 3, 8, 10, 16, 0, 17]))]
    pub bit_planes: u8,
    /// The system that made the file, such as [`AMIGA`](Self::AMIGA).
    #[schema(generate = 0..=2)]
    pub system: u8,
    /// The style, and whether this is a font.
    #[schema(flags)]
    pub flags: Flags,
}

bitflags::bitflags! {
    /// The flags of an [`InformationHeader`].
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Flags: u32 {
        /// Slanted.
        const ITALIC = 0x0001;
        /// Heavy. It excludes `LIGHT`.
        const BOLD = 0x0002;
        /// Thin.
        const LIGHT = 0x0004;
        /// Underlined.
        const UNDERLINE = 0x0008;
        /// Hollow.
        const OUTLINE = 0x0010;
        /// With a shadow.
        const SHADOW = 0x0020;
        /// Raised. It excludes `SUBSCRIPT`.
        const SUPERSCRIPT = 0x0040;
        /// Lowered.
        const SUBSCRIPT = 0x0080;
        /// Wide. It excludes `CONDENSED`.
        const ENLARGED = 0x0100;
        /// Narrow.
        const CONDENSED = 0x0200;
        /// Ink and paper exchanged.
        const REVERSE = 0x0400;
        /// With serifs.
        const SERIF = 0x0800;
        /// Of draft quality.
        const DRAFT = 0x1000;
        /// Monospaced.
        const FIXED_PITCH = 0x2000;
        /// Written from right to left.
        const RIGHT_TO_LEFT = 0x4000;
        /// For printing across the page.
        const LANDSCAPE = 0x8000;
        /// The group is a font. Without this it is a character set.
        const FONT = 0x8000_0000;
    }
}

impl InformationHeader {
    /// The [`system`](Self::system) whose character set is Latin-1.
    pub const AMIGA: u8 = 0;
    /// The [`system`](Self::system) whose character set is code page 437.
    pub const MS_DOS: u8 = 1;

    pub(super) fn is_font(&self) -> bool {
        self.flags.contains(Flags::FONT)
    }
}

/// An Amiga font of one dot and one plane.
impl Default for InformationHeader {
    fn default() -> Self {
        Self {
            max_width: 1,
            max_height: 1,
            horizontal_dpi: 0,
            vertical_dpi: 0,
            max_bytes_per_line: 1,
            bit_planes: 1,
            system: Self::AMIGA,
            flags: Flags::FONT,
        }
    }
}
