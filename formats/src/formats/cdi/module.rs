//! OS-9 memory modules.

use alloc::{string::String, vec, vec::Vec};

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::checksum::crc::{CRC_24_OS_9, Crc, Table};
use byteloom::{Auto, KeptRegion, Schema, U24};

use super::FontSection;

/// The first word of every module.
pub(super) const SYNC: u16 = 0x4AFC;
/// The module type of data, with no language.
pub(super) const DATA_MODULE: u16 = 0x0400;

pub(super) static CRC: Crc<u32, Table<16>> = Crc::<u32, Table<16>>::new(&CRC_24_OS_9);

/// A data module that holds a font.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big, magic = SYNC)]
pub struct FontModule {
    /// The revision of the module format.
    pub system_revision: u16,
    /// The size of the module, CRC included.
    #[schema(size_of = ..)]
    pub size: Auto<u32>,
    /// The owner's group and user.
    pub owner: u32,
    /// Where the name lies.
    #[schema(offset_of = name, into = layout, base = Self)]
    pub name_at: Auto<u32>,
    /// The rest of the header.
    #[schema(assert(info.type_and_language == DATA_MODULE, "a font is a data module, of type 0x0400"))]
    #[schema(generate = |source| Ok(ModuleInfo { type_and_language: DATA_MODULE, ..source.generate()? }))]
    pub info: ModuleInfo,
    /// Brings the exclusive or of the header's words to `0xFFFF`.
    #[schema(checksum = header_parity, over = ..parity)]
    pub parity: Auto<u16>,
    /// The entry point.
    #[schema(offset_of = section, into = layout, base = Self)]
    pub section_at: Auto<u32>,
    /// The name by which programs ask for the font.
    #[schema(terminator = 0, text = latin1)]
    pub name: String,
    /// The font.
    #[schema(align = 4)]
    pub section: FontSection,
    /// The order of the name and the section, and the bytes before and between them.
    #[schema(region)]
    pub layout: KeptRegion,
    /// The bytes between the last of those and the CRC.
    #[schema(rest)]
    pub trailing: Vec<u8>,
    /// The CRC of all that comes before.
    #[schema(checksum = CRC, over = ..crc)]
    pub crc: Auto<U24>,
}

/// A module that is no font. Its checksums are verified, and its body is kept as it is.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big, magic = SYNC)]
pub struct OtherModule {
    /// The revision of the module format.
    pub system_revision: u16,
    /// The size of the module, CRC included.
    #[schema(size_of = ..)]
    pub size: Auto<u32>,
    /// The owner's group and user.
    pub owner: u32,
    /// Where the name lies, from the start of the module. It is not followed.
    pub name_at: u32,
    /// The rest of the header.
    pub info: ModuleInfo,
    /// Brings the exclusive or of the header's words to `0xFFFF`.
    #[schema(checksum = header_parity, over = ..parity)]
    pub parity: Auto<u16>,
    /// All between the header and the CRC.
    #[schema(rest)]
    pub body: Vec<u8>,
    /// The CRC of all that comes before.
    #[schema(checksum = CRC, over = ..crc)]
    pub crc: Auto<U24>,
}

/// Bytes `0x10` to `0x2D` of a module's header.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big)]
pub struct ModuleInfo {
    /// Who may read, write and run it.
    pub access: u16,
    /// The type in the high byte and the language in the low.
    pub type_and_language: u16,
    /// The attributes in the high byte and the revision in the low.
    pub attributes_and_revision: u16,
    /// The edition.
    pub edition: u16,
    /// Where a comment on its use lies, or 0.
    pub usage_at: u32,
    /// Where a symbol table lies, or 0.
    pub symbols_at: u32,
    /// An identifying code, or 0.
    pub ident: u16,
    /// Zero in every known font.
    pub spare: [u8; 12],
}

pub(super) fn header_parity(header: &[u8]) -> u16 {
    header.as_chunks().0.iter().fold(0xFFFF, |parity, &word| parity ^ u16::from_be_bytes(word))
}

/// A module named `font`, with the header of the fonts in a player's ROM.
impl Default for FontModule {
    fn default() -> Self {
        Self {
            system_revision: 1,
            size: Auto,
            owner: 0x0001_0000,
            name_at: Auto,
            info: ModuleInfo::default(),
            parity: Auto,
            section_at: Auto,
            name: "font".into(),
            section: FontSection::default(),
            layout: KeptRegion::default(),
            // With the three bytes of the CRC, this makes the size even.
            trailing: vec![0],
            crc: Auto,
        }
    }
}

/// A data module that anyone may use and share.
impl Default for ModuleInfo {
    fn default() -> Self {
        Self {
            access: 0x0777,
            type_and_language: DATA_MODULE,
            attributes_and_revision: 0x8001,
            edition: 1,
            usage_at: 0,
            symbols_at: 0,
            ident: 0,
            spare: [0; 12],
        }
    }
}
