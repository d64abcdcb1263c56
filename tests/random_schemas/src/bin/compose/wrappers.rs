//! Values inside transformed bytes, and values that may be missing from their range or may not parse.

use crate::composer::{Composer, Place};
use crate::record::Record;
use crate::values::Value;

impl Composer {
    /// A value for a field that has a size.
    pub fn bounded_value(&mut self, record: &mut Record, place: &Place) -> Value {
        if !self.one_in(3) {
            return self.value(record, &place.bounded());
        }
        let value = self.nested_struct(record, &place.bounded()).unwrap_or_else(|| Value::new("u16", &[]));
        if value.keys.iter().any(|key| key.starts_with("via")) {
            return value;
        }
        Value { ty: format!("OrBytes<{}>", value.ty), ..value }
    }

    /// A value for the field `name`, with any numbers that describe its packed or its unpacked bytes.
    pub fn packed(&mut self, record: &mut Record, name: &str, place: &Place) -> Value {
        let inside = Place { is_last: true, ..Place::default() };
        let content = if self.one_in(2) { self.nested_struct(record, &inside) } else { None };
        let content = content.filter(|content| content.keys.iter().all(|key| key.starts_with("args")));
        let mut value = content.unwrap_or_else(|| Value::new(self.pick(&["Vec<u8>", "String", "Vec<u16>"]), &[]));
        let transform =
            self.pick(&["Blocks", "Blocks", "Blocks", "Reversed", "Reversed", "Reversed", "Zlib", "Deflate"]);
        if place.is_last && self.one_in(3) {
            value.keys.push("rest".into());
        } else if transform == "Reversed" || self.one_in(3) {
            self.add_size(record, name);
        }
        match self.below(4) {
            0 => drop(self.add_number(record, "u16", format!("size_of = *{name}"))),
            1 => drop(self.add_number(record, "u8", format!("checksum = Sum8, over = *{name}"))),
            _ => {}
        }
        value.keys.push(format!("transform = {transform}"));
        Value { ty: format!("Packed<{}>", value.ty), ..value }
    }
}
