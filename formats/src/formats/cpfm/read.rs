//! The way from a file to its fonts.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use byteloom::raster::{Depth, EffectParams, Font, FontInfo, MetaKey, Metadata, PixelKind};

use super::group::Group;
use super::variants::{FLAGS, MORE_POINTS, STYLES, UNDEFINED, UNDERLINE};
use super::{CharacterSet, CpfmFile};
use crate::encoding::SET_NAME;
use crate::{Budget, Error};

impl CpfmFile {
    pub(super) fn fonts(&self, budget: &Budget) -> Result<Vec<Font>, Error> {
        let groups = self.groups().collect::<Result<Vec<_>, _>>()?;
        // In reverse, so that the first of a name stays.
        let sets = groups.iter().rev().filter(|group| !group.header.is_font());
        let sets: BTreeMap<_, _> = sets.map(|group| (group.set_key(), CharacterSet::of(group))).collect();
        let font = |group: &Group<'_>| {
            let mut font = group.to_font(budget)?;
            match sets.get(&group.set_key()) {
                _ if !group.header.is_font() => CharacterSet::of(group).apply(&mut font),
                Some(set) => set.apply(&mut font),
                None => group.system_encoding().assume(&mut font),
            }
            Ok(font)
        };
        groups.iter().map(font).collect()
    }
}

impl Group<'_> {
    /// A set's name is a file name, and both systems ignore case in those.
    fn set_key(&self) -> String {
        self.set_name.unwrap_or_default().to_ascii_lowercase()
    }

    fn to_font(&self, budget: &Budget) -> Result<Font, Error> {
        let (header, planes) = (self.header, self.header.bit_planes);
        let depth = Depth::new(planes.max(1)).ok_or_else(|| {
            Error::unsupported(format_args!("it has {planes} bit planes, and a font can have only 16"))
        })?;
        let name = self.set_name.filter(|_| !header.is_font()).unwrap_or_default();
        let mut info = FontInfo::new(name, header.max_height.into());
        info.pixels = if depth == Depth::ONE { PixelKind::Mono } else { PixelKind::Indexed(depth) };
        info.ascent = self.points.map(|points| points.baseline.into());
        info.style = STYLES.iter().filter(|(flag, _)| header.flags.contains(*flag)).map(|&(_, style)| style).collect();
        info.default_code = self.units.iter().map(|unit| unit.head.code().into()).find(|&code| code == UNDEFINED);
        info.metadata = self.metadata();
        info.effect_params = info.metadata.integer(&UNDERLINE).map(|rows| {
            let mut params = EffectParams::for_cell(info.height, info.ascent);
            params.underline_offset = Some(rows);
            params
        });
        budget.font(info, self.units.iter().map(|unit| unit.to_glyph(header, depth, budget)))
    }

    fn metadata(&self) -> Metadata {
        let (header, mut metadata) = (self.header, Metadata::default());
        metadata.set_integer(FLAGS, header.flags.bits());
        if header.horizontal_dpi != 0 && header.vertical_dpi != 0 {
            metadata.set_integer(MetaKey::DPI_X, header.horizontal_dpi);
            metadata.set_integer(MetaKey::DPI_Y, header.vertical_dpi);
        }
        if let Some(name) = self.set_name.filter(|_| header.is_font()) {
            metadata.set_text(SET_NAME, name);
        }
        if let Some(points) = self.points {
            let above_baseline = |line: u16| i32::from(points.baseline) - i32::from(line);
            metadata.set_integer(MetaKey::CAP_HEIGHT, above_baseline(points.cap_line));
            metadata.set_integer(MetaKey::X_HEIGHT, above_baseline(points.mean_line));
            metadata.set_integer(UNDERLINE, -above_baseline(points.underline));
            if !points.more.is_empty() {
                let more = points.more.iter().map(|&line| (-above_baseline(line)).to_string());
                metadata.set_text(MORE_POINTS, more.collect::<Vec<_>>().join(" "));
            }
        }
        metadata
    }
}
