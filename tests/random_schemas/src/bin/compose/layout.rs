//! What lies between and across a record's fields: padding, magic, byte order, sizes of ranges and checksums.

use crate::composer::{Composer, Place};
use crate::record::{Field, Record, Role};

const CHECKSUMS: &[(&str, &str)] = &[
    ("u8", "Sum8"),
    ("u8", "NegatedSum8"),
    ("u8", "seeded, args(7)"),
    ("u16", "Crc16Xmodem"),
    ("u16", "Internet"),
    ("u32", "Crc32"),
];

const LENIENCIES: &[&str] = &["", "", "", ", unchecked", ", unchecked = warn"];

impl Composer {
    pub fn add_layout(&mut self, record: &mut Record, place: &Place) {
        for field in &mut record.fields {
            self.decorate(field, place);
        }
        if self.one_in(10)
            && let Some((first, last)) = self.edges(record)
        {
            let anchor = Field::new(&self.name("a"), "Anchor", Role::OffWire).with(format!("over = {first}..={last}"));
            record.fields.insert(record.pinned, anchor);
            record.fields.insert(record.pinned, Field::new(&self.name("f"), "Position<u8>", Role::Inline));
        }
        let is_open = record.fields.iter().any(|field| field.keys.iter().any(|key| key == "rest"));
        if self.one_in(6) {
            self.add_kept_padding(record, place, is_open);
        }
        if self.one_in(4) {
            self.add_ranges(record, place);
        }
        if self.one_in(4) {
            self.add_checksum(record, place);
        }
        if self.one_in(8) && !is_open && place.heaps.is_empty() {
            self.add_afterword(record);
        }
        if self.one_in(10) {
            let unchecked = self.pick(LENIENCIES);
            let operand = record.operands.last().cloned().unwrap_or_else(|| "3".into());
            self.insert_number(record, "u16", format!("calc = {operand} + 1{unchecked}"));
        }
        if self.one_in(6) && record.fields.iter().any(|field| field.role == Role::FirstBits) && record.keys.len() < 2 {
            let is_variant = record.keys.iter().any(|key| !matches!(&**key, "big" | "little"));
            record.keys.extend((!is_variant).then(|| "lsb_first".into()));
        }
        if self.one_in(16) {
            self.add_look_ahead(record);
        }
        if self.one_in(10) {
            self.add_chosen_order(record);
        }
        if self.one_in(10) {
            let operand = self.early_operand(record);
            record.keys.push(format!("assert = {operand} != 5"));
        }
    }

    /// A field of no bytes, whose value follows from the byte after it.
    fn add_look_ahead(&mut self, record: &mut Record) {
        let look = Field::new(&self.name("f"), "bool", Role::OffWire).with("peek = |ahead: &[u8; 1]| ahead[0] > 200");
        record.fields.insert(record.pinned, look);
        record.pinned += 1;
        self.early_operand(record);
    }

    /// Lets a new first field choose the byte order of a later one.
    fn add_chosen_order(&mut self, record: &mut Record) {
        let operand = self.early_operand(record);
        let is_order = |key: &String| key == "big" || key == "little" || key.starts_with("order");
        let is_free = |field: &&mut Field| field.role == Role::Inline && !field.keys.iter().any(is_order);
        if let Some(field) = record.fields[record.pinned..].iter_mut().rfind(is_free) {
            field.keys.push(format!("order = if {operand} % 2 == 0 {{ ByteOrder::Big }} else {{ ByteOrder::Little }}"));
        }
    }

    /// Puts a number anywhere but after a region, whose start may be foreseen and whose end may be open.
    fn insert_number(&mut self, record: &mut Record, ty: &str, keys: String) {
        let region = record
            .fields
            .iter()
            .position(|field| field.keys.iter().any(|key| key.starts_with("region") || key == "rest"));
        let joints: Vec<_> =
            record.joints().into_iter().filter(|at| region.is_none_or(|region| *at <= region)).collect();
        let at = self.pick(&joints);
        self.number_at(record, at, ty, keys);
    }

    fn decorate(&mut self, field: &mut Field, place: &Place) {
        if !matches!(field.role, Role::Inline | Role::Computed) {
            return;
        }
        let checked = if self.lossy_one_in(2) { "" } else { ", padding = checked" };
        let from = self.pick(&["", ", align_from = Self"]);
        field.keys.extend(match self.below(40) {
            0 => Some(format!("pad = 1{checked}")),
            1 => Some(format!("pad_after = 2{checked}")),
            2 if !place.is_fixed => Some(format!("align = 4{from}{checked}")),
            3 if !place.is_fixed => Some(format!("align_after = 2{from}{checked}")),
            4 => Some(self.pick(&[r#"magic = b"M""#, "magic = 0x0102_u16"]).into()),
            5 => Some(self.pick(&["big", "little", "order = ByteOrder::Little"]).into()),
            6..12 if field.ty == "u8" && field.role == Role::Inline => Some(format!("assert = {} != 3", field.name)),
            _ => None,
        });
    }

    fn add_kept_padding(&mut self, record: &mut Record, place: &Place, is_open: bool) {
        let amount = if place.is_fixed {
            "pad = 2"
        } else {
            self.pick(&["pad = 1", "align = 4", "align = 2, align_from = Self"])
        };
        let field = Field::new(&self.name("p"), "Padding", Role::Padding).with(amount);
        if !place.is_fixed && !is_open && self.one_in(2) {
            record.fields.push(field.with("padding = optional"));
        } else {
            let joints: Vec<_> =
                record.joints().into_iter().filter(|at| !is_open || *at < record.fields.len()).collect();
            record.fields.insert(self.pick(&joints), field.with("padding = kept"));
        }
    }

    /// Two fields in order that a range can begin and end with.
    fn edges(&mut self, record: &Record) -> Option<(String, String)> {
        let edges: Vec<_> = record.fields.iter().filter(|field| field.is_edge()).map(|field| &field.name).collect();
        let first = self.below(edges.len().max(1));
        Some(((*edges.get(first)?).clone(), edges[first + self.below(edges.len() - first)].clone()))
    }

    /// The size of a range of fields, or that of the whole record, or both.
    fn add_ranges(&mut self, record: &mut Record, place: &Place) {
        let (has_part, has_whole) = self.pick(&[(true, false), (false, true), (true, true)]);
        let part = self.edges(record).filter(|(first, last)| has_part && first != last);
        let part =
            part.map(|(first, last)| if self.one_in(2) { format!("{first}..={last}") } else { format!("{first}..") });
        for range in part.into_iter().chain(has_whole.then(|| "..".into())) {
            let ty = if place.is_fixed { "u16" } else { self.length_type() };
            self.insert_number(record, ty, format!("size_of = {range}"));
        }
    }

    /// A number that follows what it describes, and so is only checked.
    fn add_afterword(&mut self, record: &mut Record) {
        let is_described = |field: &&Field| field.role == Role::Inline;
        let Some(name) = record.fields.iter().rfind(is_described).map(|field| field.name.clone()) else { return };
        let (key, leniency) = self.pick(&[("size_of", true), ("end_of", true), ("offset_of", false)]);
        let leniency = if leniency { self.pick(LENIENCIES) } else { "" };
        self.number_at(record, record.fields.len(), "u16", format!("{key} = {name}{leniency}"));
    }

    fn add_checksum(&mut self, record: &mut Record, place: &Place) {
        let (ty, algorithm) = self.pick(CHECKSUMS);
        let range = match self.edges(record) {
            Some((first, last)) if !self.one_in(3) => format!("{first}..={last}"),
            _ => "..".into(),
        };
        let is_given = record.operands.first().is_some_and(|first| first == "given");
        let condition = if is_given && !place.is_fixed && self.one_in(2) { "if = given > 1, " } else { "" };
        let leniency = if condition.is_empty() && self.one_in(6) { ", null = 0" } else { self.pick(LENIENCIES) };
        self.insert_number(record, ty, format!("{condition}checksum = {algorithm}, over = {range}{leniency}"));
    }

    /// Adds a field that is read from the end, unless a size would bound it apart from the other fields.
    pub fn add_tail(&mut self, record: &mut Record) {
        if record
            .fields
            .iter()
            .flat_map(|field| &field.keys)
            .any(|key| key.starts_with("size_of") && key.contains(".."))
        {
            return;
        }
        let (ty, key) = self.pick(&[
            ("u16", "from_end"),
            ("[u8; 3]", "from_end"),
            ("Trailer", "from_end = 300"),
            ("Option<Trailer>", "from_end = 300"),
        ]);
        record.fields.insert(record.pinned, Field::new(&self.name("t"), ty, Role::OffWire).with(key));
    }
}
