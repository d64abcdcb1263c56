//! The id and the name by which programs tell one face from another.

use alloc::{format, string::String};

use byteloom::checksum::{Checksum, Crc16Xmodem};
use byteloom::raster::{Font, FontInfo, FontStyle, MetaKey};

use super::Section;
use crate::contract::style_name;

const FULL_FACE_ID: MetaKey = MetaKey::new("gdos.full_face_id");
/// Integer: the bits of GEM/3's style byte that have no known meaning.
const OTHER_STYLE_BITS: MetaKey = MetaKey::new("gdos.other_style_bits");

/// The bits of GEM/3's style byte, from the lowest.
const STYLE_BITS: [FontStyle; 6] =
    [FontStyle::BOLD, FontStyle::LIGHT, FontStyle::ITALIC, FontStyle::UNDERLINE, FontStyle::OUTLINE, FontStyle::SHADOW];

/// The system's own faces have low ids, and GEM/3 keeps the high byte for itself.
const FIRST_ID: u16 = 128;
const IDS: u16 = 127;

/// Each of these is sure of an id that no other style of its family has. The rest are hashed.
const USUAL_STYLES: [&str; 18] = [
    "",
    "bold",
    "italic",
    "bold italic",
    "oblique",
    "bold oblique",
    "light",
    "light italic",
    "demibold",
    "demibold italic",
    "condensed",
    "bold condensed",
    "italic condensed",
    "bold italic condensed",
    "semicondensed",
    "bold semicondensed",
    "oblique semicondensed",
    "expanded",
];

pub(super) fn read(header: &Section, info: &mut FontInfo) {
    let full = header.extension.filter(|_| header.has_full_face_id).map(|extension| extension.full_face_id);
    info.metadata.set_integer(MetaKey::FACE_ID, full.unwrap_or(header.face_id));
    full.inspect(|&id| info.metadata.set_integer(FULL_FACE_ID, id));
    if header.extension.is_some() {
        let byte = header.face_id >> 8;
        info.style.extend((0..).zip(STYLE_BITS).filter(|(bit, _)| byte >> bit & 1 == 1).map(|(_, style)| style));
        if let other @ 1.. = byte >> STYLE_BITS.len() << STYLE_BITS.len() {
            info.metadata.set_integer(OTHER_STYLE_BITS, other);
        }
    }
}

/// The word at the start of the header, and the full id if GEM/3 needs one.
pub(super) fn ids(font: &Font, is_extended: bool) -> (u16, Option<u16>) {
    let (info, stated) = (font.info(), |key| font.info().metadata.integer::<u16>(&key));
    if !is_extended {
        return (stated(MetaKey::FACE_ID).unwrap_or_else(|| derived_id(font, info.style)), None);
    }
    let named = (0..).zip(STYLE_BITS).map(|(bit, style)| u16::from(info.style.contains(style)) << bit).sum::<u16>();
    let byte = named | stated(OTHER_STYLE_BITS).unwrap_or(0) & 0xFF;
    let id =
        stated(MetaKey::FACE_ID).unwrap_or_else(|| derived_id(font, info.style - STYLE_BITS.into_iter().collect()));
    let needs_full = stated(FULL_FACE_ID) == Some(id) || ![0, byte].contains(&(id >> 8));
    (byte << 8 | id & 0xFF, needs_full.then_some(id))
}

/// The font's name, with its style if it is only that of the family.
pub(super) fn name(font: &Font) -> String {
    let (name, style) = (font.name(), words(font, font.info().style));
    let is_family = font.info().metadata.text(&MetaKey::FAMILY) == Some(name);
    if is_family && !name.to_lowercase().contains(&style.to_lowercase()) {
        format!("{name} {style}")
    } else {
        name.into()
    }
}

/// The sizes of one style share an id. The Atari picks a font by id and size alone, so other styles must not.
fn derived_id(font: &Font, style: FontStyle) -> u16 {
    let hash = |text: &str| Crc16Xmodem.checksum(text.as_bytes()) as u16;
    let (family, style) = (font.info().metadata.text(&MetaKey::FAMILY), words(font, style).to_lowercase());
    let usual = USUAL_STYLES.len() as u16;
    let step = USUAL_STYLES.iter().position(|&known| known == style).map(|step| step as u16);
    FIRST_ID + (hash(family.unwrap_or(font.name())) % IDS + step.unwrap_or(usual + hash(&style) % (IDS - usual))) % IDS
}

fn words(font: &Font, style: FontStyle) -> String {
    font.info().metadata.text(&MetaKey::STYLE_NAME).map_or_else(|| style_name(style), String::from)
}
