//! Files whose parts lie in another order than in any known font: that of the published description, say, which puts the
//! form first. The fields are those of a [`Section`].

use alloc::{vec, vec::Vec};

use byteloom::{Auto, ByteOrder, KeptRegion, NulPadded, Schema};

use super::schema::byte_order;
use super::{Effects, Form, GdosFile, Lines, Overhang, Section, detect};
use crate::Detection;
use crate::contract::UnusualLayout;

#[derive(Schema)]
#[schema(order = order, lsb_first)]
pub(crate) struct ReorderedFile {
    #[schema(peek = byte_order)]
    order: ByteOrder,
    face_id: u16,
    point_size: u16,
    name: NulPadded<32>,
    first_code: u16,
    #[schema(count_of = offsets, bias = first_code - 2)]
    last_code: Auto<u16>,
    lines: Lines,
    max_char_width: u16,
    max_cell_width: u16,
    effects: Effects,
    #[schema(bits = 1)]
    system: bool,
    #[schema(bits = 1, tag_of = horizontal_table)]
    has_overhangs: Auto<u8>,
    #[schema(bits = 1)]
    motorola: bool,
    #[schema(bits = 1)]
    monospaced: bool,
    #[schema(bits = 12, assert(other_flags >> 1 & 1 == 0, "only an extended section can be compressed"))]
    other_flags: u16,
    #[schema(args(last_code - first_code + 1))]
    horizontal_table: HorizontalTable,
    #[schema(offset_of = offsets, into = layout)]
    offsets_at: Auto<u32>,
    #[schema(offset_of = form, into = layout)]
    form_at: Auto<u32>,
    form_width: u16,
    form_height: u16,
    next_in_memory: u32,
    offsets: Vec<u16>,
    #[schema(count = form_width * form_height)]
    form: Vec<u8>,
    #[schema(region, rest)]
    layout: KeptRegion,
}

#[derive(Schema)]
#[schema(tag = u8, params(codes: u32))]
enum HorizontalTable {
    #[schema(tag = 0)]
    Absent { unused_offset: u32 },
    #[schema(tag = 1)]
    Present {
        #[schema(offset_of = overhangs, into = layout)]
        overhangs_at: Auto<u32>,
        #[schema(count = codes, each(via = u16))]
        overhangs: Vec<Overhang>,
    },
}

impl UnusualLayout for ReorderedFile {
    type Usual = GdosFile;

    fn detect(bytes: &[u8]) -> Detection {
        Detection::plausible(detect::is_reordered(bytes))
    }
}

impl From<ReorderedFile> for GdosFile {
    fn from(file: ReorderedFile) -> Self {
        let section = Section {
            face_id: file.face_id,
            point_size: file.point_size,
            name: file.name,
            first_code: file.first_code,
            lines: file.lines,
            max_char_width: file.max_char_width,
            max_cell_width: file.max_cell_width,
            effects: file.effects,
            system: file.system,
            monospaced: file.monospaced,
            form_height: file.form_height,
            overhangs: match file.horizontal_table {
                HorizontalTable::Present { overhangs, .. } => Some(overhangs),
                HorizontalTable::Absent { .. } => None,
            },
            offsets: file.offsets,
            form: Form::Plain(file.form),
            ..Section::default()
        };
        Self { order: file.order, sections: vec![section], trailer: Vec::new() }
    }
}
