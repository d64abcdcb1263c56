//! Offsets, their targets, and the regions in which those lie.

use crate::composer::{Composer, Heap, Place};
use crate::record::{Field, Record, Role};
use crate::values::Value;

impl Composer {
    /// Decides which regions a record has, before its fields, which may then put targets in them.
    pub fn open_heaps(&mut self, record: &mut Record, inside: &mut Place) -> Vec<Heap> {
        let is_root = record.keys.iter().any(|key| key == "binrw");
        let count = if is_root { self.pick(&[0, 0, 1, 1, 1, 2]) } else { usize::from(self.one_in(8)) };
        let mut heaps: Vec<_> = (0..count).map(|_| Heap { name: self.name("heap"), has_known_start: false }).collect();
        if count == 1 && record.fields.is_empty() && self.one_in(3) {
            // The start of the region follows from the count of a table.
            (heaps[0].has_known_start, inside.is_fixed) = (true, true);
        }
        for heap in heaps.iter_mut().filter(|heap| !heap.has_known_start) {
            if self.lossy_one_in(2) {
                heap.has_known_start = true;
                let offset = Field::new(&self.name("n"), "Auto<u16>", Role::Computed);
                record.fields.insert(record.pinned, offset.with(format!("offset_of = {}", heap.name)));
                record.pinned += 1;
            }
        }
        inside.heaps.extend(heaps.clone());
        if count > 0 && !self.one_in(4) {
            self.add_table(record, inside);
        }
        heaps
    }

    /// A list of rows that each own a target.
    fn add_table(&mut self, record: &mut Record, place: &Place) {
        let Some(row_type) = self.type_name() else { return };
        let (mut row, target, place) = (Record::default(), self.name("f"), place.followed());
        let target = self.placed_target(&mut row, &target, &place);
        row.fields.push(target);
        if self.one_in(2) {
            self.add_field(&mut row, &place);
        }
        self.add_layout(&mut row, &place);
        self.declare_struct(&row_type, &row);
        record.fields.push(Field::new(&self.name("f"), &format!("Vec<{row_type}>"), Role::Inline).with("prefix = u8"));
    }

    pub fn close_heaps(&mut self, record: &mut Record, heaps: &[Heap], place: &Place) {
        for (position, heap) in heaps.iter().enumerate() {
            let offset = format!("offset_of = {}", heap.name);
            let has_offset = record.fields.iter().any(|field| field.keys.contains(&offset));
            let ty = if self.lossy_one_in(2) { "Region" } else { "KeptRegion" };
            let key = match ty {
                "KeptRegion" => self.pick(&["region", "region", "region = ordered", "region = fixed"]),
                _ => "region",
            };
            let mut field = Field::new(&heap.name, ty, if has_offset { Role::Target } else { Role::Region }).with(key);
            match self.below(6) {
                0..3 if place.is_last && position + 1 == heaps.len() => {
                    field.keys.push("rest".into());
                    field.role = if has_offset { Role::Target } else { Role::Rest };
                }
                3 if heap.has_known_start => drop(self.add_number(record, "u16", format!("size_of = {}", heap.name))),
                3 => self.add_size(record, &heap.name),
                4 if self.one_in(2) => field.keys.push("size = 48".into()),
                _ => {}
            }
            record.fields.push(field);
        }
    }

    pub fn placed_target(&mut self, record: &mut Record, name: &str, place: &Place) -> Field {
        let heap = self.pick(&place.heaps);
        let mut keys = format!("offset_of = {name}, into = {}", heap.name);
        match self.below(6) {
            0..3 if heap.has_known_start => keys += &format!(", base = {}", heap.name),
            3 => keys += ", base = super",
            4 if self.one_in(2) => keys += ", base = Self",
            _ => {}
        }
        match self.below(12) {
            0 if self.one_in(2) => keys += ", pinned",
            0 => keys += &format!(", pinned = {} % 2 == 0", self.early_operand(record)),
            1 | 2 => keys += ", pooled",
            _ => {}
        }
        // Without its offset, the target lies at its own place.
        let is_conditional = !place.is_fixed && self.one_in(10);
        if is_conditional {
            keys += &format!(", if = {} % 2 == 1", self.early_operand(record));
        }
        // A region that comes before the target's own is closed by the time that the target is placed.
        let open = place.heaps.iter().filter(|other| other.name == heap.name).cloned().collect();
        let inside = Place { heaps: open, is_last: false, is_fixed: false };
        let value = match self.below(8) {
            0 if !(is_conditional && self.is_lossless) => self.chain(&inside),
            1..4 => Some(self.sized_target(record, name, &inside)),
            _ => None,
        };
        let is_described = value.as_ref().is_some_and(|value| value.keys.iter().all(|key| key != "chain"));
        let value = value.unwrap_or_else(|| self.value(record, &inside));
        // A chain under a checksum is one target, and so loses the places of its elements.
        if self.one_in(6) && !(self.is_lossless && value.keys.iter().any(|key| key == "chain")) {
            self.add_number(record, "u8", format!("checksum = Sum8, over = {name}"));
            return self.target(record, name, value, keys, Role::Placed, false);
        }
        self.target(record, name, value, keys, Role::Placed, !is_described && !is_conditional)
    }

    /// Its count or size has a fixed width, so that the row's size can be constant.
    fn sized_target(&mut self, record: &mut Record, name: &str, place: &Place) -> Value {
        let ty = self.pick(&["u8", "u16"]);
        let key = self.pick(&["size_of", "size_of", "count_of"]);
        self.add_number(record, ty, format!("{key} = {name}"));
        if key == "size_of" && self.one_in(3) {
            self.bounded_value(record, place)
        } else {
            self.elements(record, place)
        }
    }

    pub fn own_target(&mut self, record: &mut Record, name: &str, place: &Place) -> Field {
        let keys = format!("offset_of = {name}{}", self.pick(&["", "", ", base = Self"]));
        let is_described = self.one_in(2);
        let value = if is_described {
            self.described_value(record, name, &place.followed())
        } else {
            self.value(record, place)
        };
        self.target(record, name, value, keys, Role::Target, !is_described)
    }

    fn target(
        &mut self,
        record: &mut Record,
        name: &str,
        mut value: Value,
        mut keys: String,
        role: Role,
        may_be_null: bool,
    ) -> Field {
        keys += self.pick(&["", "", "", "", ", unit = 2", ", bias = 1"]);
        let is_foreign = value.keys.iter().any(|key| key == "binrw" || key.starts_with("with"));
        if may_be_null && !is_foreign && self.one_in(3) {
            keys += self.pick(&[", null = 0", ", null = 0x7F"]);
            value = value.optional();
        }
        if self.one_in(4) {
            value.keys.push(format!("align = {}", self.pick(&[2, 3, 4])));
        }
        let ty = self.pick(&["u8", "u16", "u16", "i16", "u32"]);
        self.add_number(record, ty, keys);
        value.into_field(name, role)
    }
}
