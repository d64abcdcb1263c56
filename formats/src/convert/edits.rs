//! The changes that a conversion is asked to make to a font.

use alloc::{string::String, vec::Vec};

use byteloom::raster::{Font, FontBuilder, MetaKey};

use super::recode::own_chars;
use crate::{CharacterMap, Error, Note, Subset};

/// Properties of BDF and PCF that an edit makes stale. Their writers derive them anew.
const X11_AVERAGE_WIDTH: MetaKey = MetaKey::new("x11.AVERAGE_WIDTH");
const X11_FULL_NAME: MetaKey = MetaKey::new("x11.FULL_NAME");
const X11_POINT_SIZE: MetaKey = MetaKey::new("x11.POINT_SIZE");

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Edits {
    pub(super) source_set: Option<CharacterMap>,
    pub(super) subset: Option<Subset>,
    pub(super) name: Option<String>,
    pub(super) point_size: Option<u16>,
    pub(super) face_id: Option<u16>,
}

impl Edits {
    pub(super) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub(super) fn apply(&self, mut font: Font, notes: &mut Vec<Note>) -> Result<Font, Error> {
        if let Some(set) = &self.source_set {
            set.apply(&mut font);
        }
        let (mut info, glyphs) = match &self.subset {
            Some(subset) => {
                let lacking: Vec<_> =
                    subset.singles().filter(|&single| font.glyph_for_char(single).is_none()).collect();
                notes.extend((!lacking.is_empty()).then_some(Note::NotInFont(lacking)));
                let kept = font.glyphs().iter().filter_map(|glyph| {
                    let mut chars = own_chars(&font, glyph);
                    chars.retain(|&character| subset.contains(character));
                    (!chars.is_empty()).then(|| glyph.clone().with_chars(chars))
                });
                let (mut info, kept) = (font.info().clone(), kept.collect::<Vec<_>>());
                info.code_range = None;
                info.metadata.remove(&X11_AVERAGE_WIDTH);
                (info, Some(kept).filter(|kept| !kept.is_empty()).ok_or(Error::NoCharacters)?)
            }
            None => font.into_parts(),
        };
        if let Some(name) = &self.name {
            info.name.clone_from(name);
            // Formats that have a family take the name for it.
            info.metadata.remove(&MetaKey::FAMILY);
            info.metadata.remove(&X11_FULL_NAME);
        }
        if self.point_size.is_some() {
            info.metadata.remove(&X11_POINT_SIZE);
        }
        for (key, number) in [(MetaKey::POINT_SIZE, self.point_size), (MetaKey::FACE_ID, self.face_id)] {
            number.inspect(|&number| info.metadata.set_integer(key, number));
        }
        let mut builder = FontBuilder::new(info)?.with_max_bytes(usize::MAX);
        glyphs.into_iter().try_for_each(|glyph| builder.push(glyph))?;
        Ok(builder.build())
    }
}
