//! Structs and enums whose fields begin at any bit.

use crate::composer::Composer;
use crate::record::{Field, Record, Role};
use crate::values::Value;

impl Composer {
    pub fn bit_stream(&mut self) -> Option<Value> {
        let order = self.pick(&["bits", "bits, lsb_first"]);
        self.stream_struct(order, self.is_lossless).map(|name| Value::new(name, &[]))
    }

    fn stream_struct(&mut self, order: &str, keeps_last_bits: bool) -> Option<String> {
        let (name, mut record) = (self.type_name()?, Record::default());
        record.keys.push(order.into());
        let width = self.name("k");
        record.fields.push(Field::new(&width, "u8", Role::Inline).with("bits = 3"));
        for _ in 0..=self.below(4) {
            self.add_stream_field(&mut record, &width, order);
        }
        if keeps_last_bits || self.one_in(6) {
            record.fields.push(Field::new(&self.name("p"), "Padding", Role::Padding).with("align = 1, padding = kept"));
        }
        self.declare_struct(&name, &record);
        Some(name)
    }

    fn add_stream_field(&mut self, record: &mut Record, width: &str, order: &str) {
        let name = self.name("f");
        let value = match self.below(12) {
            0 => Value::new("u8", &[&format!("bits = {width}")]),
            1 => Value::new("i16", &["bits = 11"]),
            2 => Value::new(self.pick(&["bool", "u16", "ExpGolomb", "SignedExpGolomb"]), &[]),
            3 => Value::new("Option<u8>", &[&format!("if = {width} > 3, bits = 5")]),
            4 => Value::new("Vec<u8>", &["prefix = ExpGolomb", &format!("each(bits = {width} + 1)")]),
            5 => {
                let count = Field::new(&self.name("n"), "Auto<u8>", Role::Computed);
                record.fields.push(count.with(format!("bits = 4, count_of = {name}")));
                Value::new("Vec<bool>", &[])
            }
            6 => {
                let size = Field::new(&self.name("n"), "Auto<u16>", Role::Computed);
                record.fields.push(size.with(format!("bits = 9, size_of = {name}")));
                Value::new(
                    "Vec<u8>",
                    &[if self.lossy_one_in(2) { "align = 1" } else { "align = 1, padding = checked" }],
                )
            }
            9 if self.one_in(2) => {
                let sum = Field::new(&self.name("n"), "Auto<u8>", Role::Computed);
                record.fields.push(sum.with(format!("checksum = Sum8, over = {name}")));
                Value::new("[u8; 2]", &["align = 1, padding = checked"])
            }
            7 | 8 => self.stream_enum(order).unwrap_or_else(|| Value::new("bool", &[])),
            _ => match (self.stream_struct(order, false), self.one_in(2)) {
                (Some(inner), true) => Value::new(inner, &[]),
                (Some(inner), false) => Value::new(format!("Vec<{inner}>"), &[&format!("count = {width} / 2")]),
                (None, _) => Value::new("Style", &["bits = 2, flags"]),
            },
        };
        record.fields.push(value.into_field(&name, Role::Inline));
    }

    fn stream_enum(&mut self, order: &str) -> Option<Value> {
        let (name, keys) = (self.type_name()?, order.replace("bits", "bits = 2"));
        let variants = "#[schema(tag = 0)] V0, #[schema(tag = 1)] V1(#[schema(bits = 7)] u8), #[schema(other)] V2(u8)";
        let blind = "match dice.below(3) { 0 => Self::V0, 1 => Self::V1(dice.any()), _ => Self::V2(dice.any()) }";
        self.declare(&name, &format!("#[schema(tag = u8, {keys})]\nenum {name} {{ {variants} }}"), blind);
        Some(Value::new(name, &[]))
    }
}
