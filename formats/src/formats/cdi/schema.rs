//! The file, which is modules or one bare section.

use alloc::vec::Vec;

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::Schema;

use super::{FontModule, FontSection, OtherModule, detect};

/// A CD-i font file.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[cfg_attr(feature = "binrw", schema(binrw))]
#[schema(big)]
#[non_exhaustive]
pub enum CdiFile {
    /// One module or more, end to end.
    #[schema(peek = detect::has_sync)]
    Modules(#[schema(rest, generate = |source| Part::any_parts(source))] Vec<Part>),
    /// A font that is not in a module.
    #[schema(other)]
    Bare(BareFont),
}

/// A stretch of a file of modules.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big)]
#[non_exhaustive]
pub enum Part {
    /// A data module whose entry point is a font data section. Nothing else marks a font.
    #[schema(peek = detect::is_font_module)]
    Font(#[schema(origin)] FontModule),
    /// A program, or other data.
    #[schema(peek = detect::has_sync)]
    Other(OtherModule),
    /// The bytes after the last module.
    #[schema(other)]
    Trailing(#[schema(rest)] Vec<u8>),
}

/// A font data section at the start of a file, with no name or checksum.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big)]
pub struct BareFont {
    /// The font.
    pub section: FontSection,
    /// The bytes after its last part.
    #[schema(rest)]
    pub trailing: Vec<u8>,
}

impl CdiFile {
    /// Each font's section in file order, with its module's name, which is empty for a bare font.
    pub(super) fn sections(&self) -> impl Iterator<Item = (&str, &FontSection)> {
        let bare = if let Self::Bare(font) = self { Some(("", &font.section)) } else { None };
        let named = self.parts().iter().filter_map(|part| match part {
            Part::Font(module) => Some((module.name.as_str(), &module.section)),
            _ => None,
        });
        bare.into_iter().chain(named)
    }

    pub(super) fn parts(&self) -> &[Part] {
        if let Self::Modules(parts) = self { parts } else { &[] }
    }
}
