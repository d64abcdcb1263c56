//! Computed numbers: their codings, whether they remember, and where they are stored.

use crate::composer::Composer;
use crate::record::{Field, Record, Role};

/// Codings with one form for each number.
const CANONICAL: &[&str] =
    &["u8", "u8", "u8", "u16", "u16", "u16", "U24", "u32", "i16", "Vlq", "Leb128", "Sleb128", "Sleb128"];
const SPELT: &[&str] = &["Digits<3>", "Compact", "Padded<Leb128>"];

impl Composer {
    /// The type of a count or a size.
    pub fn length_type(&mut self) -> &'static str {
        let codings = if self.one_in(6) { SPELT } else { CANONICAL };
        self.pick(codings)
    }

    /// A prefix cannot remember its spelling.
    pub fn prefix_type(&mut self) -> &'static str {
        if self.is_lossless { self.pick(CANONICAL) } else { self.length_type() }
    }

    /// Adds the size of the field `name`, or its end.
    pub fn add_size(&mut self, record: &mut Record, name: &str) {
        let ty = self.length_type();
        let keys = match self.below(12) {
            0 => format!("end_of = {name}"),
            1 => format!("end_of = {name}, base = Self"),
            2 | 3 => format!("size_of = {name}, bias = 2"),
            4 => format!("size_of = {name}, null = {}", self.pick(&[1, 0x7F])),
            _ => format!("size_of = {name}"),
        };
        self.add_number(record, ty, keys);
    }

    /// Puts a computed number anywhere among the fields so far, and gives its name.
    pub fn add_number(&mut self, record: &mut Record, ty: &str, keys: String) -> String {
        let at = self.pick(&record.joints());
        self.number_at(record, at, ty, keys)
    }

    pub fn number_at(&mut self, record: &mut Record, at: usize, ty: &str, keys: String) -> String {
        let is_nullable = keys.contains("null");
        let has_forms =
            SPELT.contains(&ty) || keys.contains("unchecked") || (is_nullable && !keys.contains("offset_of"));
        let holder = if (has_forms && self.is_lossless) || self.one_in(5) { "Kept" } else { "Auto" };
        let (name, may_be_stored) = (self.name("n"), ty == "u16" && !is_nullable && !keys.contains("if ="));
        let mut number = Field::new(&name, &format!("{holder}<{ty}>"), Role::Computed).with(keys);
        let mut headers = Vec::new();
        if may_be_stored && self.one_in(5) {
            let types =
                self.pick(&[&["Header"][..], &["PackedHeader"], &["Header", "Header"], &["ShortHeader", "Header"]]);
            headers.extend(types.iter().map(|ty| Field::new(&self.name("h"), ty, Role::Inline)));
            let places: Vec<_> = headers.iter().map(|header| format!("{}.place", header.name)).collect();
            number = Field { role: Role::OffWire, ..number }.with(format!("stored({})", places.join(", ")));
        } else if ty == "u32" && self.one_in(3) {
            number.keys.push("size = 3".into());
        }
        record.fields.splice(at..at, headers.into_iter().chain([number]));
        name
    }
}
