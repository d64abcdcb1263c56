//! Lists and strings, under each rule for their length.

use crate::composer::{Composer, Place};
use crate::record::{Field, Record, Role};
use crate::values::Value;

impl Composer {
    /// A list or a string with no rule for its length yet.
    pub fn elements(&mut self, record: &mut Record, place: &Place) -> Value {
        match self.below(8) {
            0 if self.lossy_one_in(3) => Value::new(self.pick(&["BTreeSet<u8>", "BTreeMap<u8, u16>"]), &[]),
            0 => Value::new(self.pick(&["Vec<u8>", "Vec<u8>", "Box<[u8]>"]), &[]),
            1 => {
                Value::new("String", self.pick(&[&[][..], &["text = latin1"], &["text = utf16"], &["text = Swapped"]]))
            }
            _ => {
                let element = self.value(record, &place.followed());
                let each = (!element.keys.is_empty()).then(|| format!("each({})", element.keys.join(", ")));
                let list = if self.one_in(12) { "VecDeque" } else { "Vec" };
                Value { ty: format!("{list}<{}>", element.ty), keys: each.into_iter().collect() }
            }
        }
    }

    /// A list whose length lies in a computed field, or that takes the rest.
    pub fn described_list(&mut self, record: &mut Record, name: &str, place: &Place) -> Value {
        let mut list = self.elements(record, place);
        match self.below(8) {
            0 | 1 if place.is_last => list.keys.push("rest".into()),
            0..4 => self.add_size(record, name),
            4 if list.ty != "String" => {
                let twice = self.add_number(record, "u16", format!("calc = {name}.len() * 2"));
                list.keys.push(format!("count = {twice} / 2"));
            }
            _ => {
                let (ty, bias) = (self.length_type(), self.pick(&["", "", ", bias = 1"]));
                self.add_number(record, ty, format!("count_of = {name}{bias}"));
            }
        }
        list
    }

    /// A list with a rule of its own.
    pub fn list(&mut self, record: &mut Record, place: &Place) -> Value {
        match self.below(15) {
            0 => Value::new("Vec<u8>", &["until = |byte| *byte < 2"]),
            1 => Value::new(
                "String",
                &[if self.lossy_one_in(2) { "size = 4, fill = 0" } else { "size = 4, fill = b' '" }],
            ),
            2 => Value::new("Vec<u16>", &[&format!("size = {} * 2", self.operand(record))]),
            3 => Value::new(self.pick(&["String", "Vec<u8>", "Vec<u16>"]), &["terminator = 0"]),
            4 if !self.is_lossless => self.chain(place).unwrap_or_else(|| Value::new("String", &["prefix = u8"])),
            8 if self.one_in(2) => Value::new("Stack", &["prefix = u8"]),
            8 => Value::new("Vec<Vec<u8>>", &["prefix = u8", "each(count = index % 3)"]),
            rule => {
                let mut list = self.elements(record, place);
                list.keys.push(match rule {
                    5 if list.ty != "String" => r#"terminator = b"\xFE\xFF""#.into(),
                    6 | 7 => format!("count = {} % 4", self.operand(record)),
                    _ => format!("prefix = {}", self.prefix_type()),
                });
                list
            }
        }
    }

    pub fn chain(&mut self, place: &Place) -> Option<Value> {
        let (name, mut link) = (self.type_name()?, Record::default());
        self.add_field(&mut link, &place.followed());
        let at = self.pick(&link.joints());
        let key = self.pick(&["next", "next", "next, base = Self", "next, bias = 1"]);
        link.fields.insert(at, Field::new("link", "Auto<u16>", Role::Computed).with(key));
        self.declare_struct(&name, &link);
        Some(Value::new(format!("Vec<{name}>"), &["chain"]))
    }
}
