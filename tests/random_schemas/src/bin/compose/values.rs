//! Fields, and the values that they hold.

use crate::composer::{Composer, Place};
use crate::record::{Field, Record, Role};

const FIXED: &[&str] =
    &["u8", "u8", "i8", "u16", "i16", "U24", "u32", "u64", "f32", "bool", "[u8; 2]", "(u8, u16)", "NulPadded<3>"];

/// A type, with the keys that say how to read it.
pub struct Value {
    pub ty: String,
    pub keys: Vec<String>,
}

impl Value {
    pub fn new(ty: impl Into<String>, keys: &[&str]) -> Self {
        Self { ty: ty.into(), keys: keys.iter().map(|key| (*key).into()).collect() }
    }

    pub fn into_field(self, name: &str, role: Role) -> Field {
        let takes_rest = role == Role::Inline && self.keys.iter().any(|key| key == "rest");
        Field { name: name.into(), ty: self.ty, keys: self.keys, role: if takes_rest { Role::Rest } else { role } }
    }

    pub fn optional(self) -> Self {
        Self { ty: format!("Option<{}>", self.ty), ..self }
    }
}

impl Composer {
    /// Adds a field, and before it the numbers that describe it.
    pub fn add_field(&mut self, record: &mut Record, place: &Place) {
        let name = self.name("f");
        let field = match self.below(20) {
            0..7 if !place.heaps.is_empty() => self.placed_target(record, &name, place),
            7 => return self.add_bits(record, &name, place),
            8 if self.one_in(2) => {
                let operand = self.operand(record);
                Field::new(&name, "u8", Role::OffWire).with(format!("skip = {operand} / 2"))
            }
            8 if self.one_in(2) && !place.is_fixed => return self.add_span(record, &name),
            9 | 10 if !place.is_fixed && !self.is_lossless => self.own_target(record, &name, place),
            11 | 12 if !place.is_fixed => self.option(record, &name, place).into_field(&name, Role::Inline),
            13 if !place.is_fixed => self.stored_tag(record, &name, place).into_field(&name, Role::Inline),
            14 if !place.is_fixed => self.borrower(record).into_field(&name, Role::Inline),
            _ => self.described_value(record, &name, place).into_field(&name, Role::Inline),
        };
        record.fields.push(field);
    }

    /// A value that is lent an earlier field, or a place in one.
    fn borrower(&mut self, record: &mut Record) -> Value {
        let (name, at) = (self.name("h"), self.pick(&record.joints()));
        let (lender, borrower, argument) = if self.one_in(2) {
            ("Word", "Echo", format!("&{name}"))
        } else {
            ("Header", "Body", format!("{name}.place.place()"))
        };
        record.fields.insert(at, Field::new(&name, lender, Role::Inline));
        Value::new(borrower, &[&format!("args({argument})")])
    }

    /// A value whose length may lie in an earlier field.
    pub fn described_value(&mut self, record: &mut Record, name: &str, place: &Place) -> Value {
        match self.below(10) {
            _ if place.is_fixed => self.value(record, place),
            0..3 => self.described_list(record, name, place),
            3 => {
                self.add_size(record, name);
                self.bounded_value(record, place)
            }
            4 if self.one_in(2) => self.packed(record, name, place),
            _ => self.value(record, place),
        }
    }

    /// A value that needs no computed field, so that it can be an element too.
    pub fn value(&mut self, record: &mut Record, place: &Place) -> Value {
        let value = match self.below(20) {
            0..7 => self.nested_struct(record, place),
            7..10 if !place.is_fixed => self.nested_enum(record, place),
            10..14 if !place.is_fixed => Some(self.list(record, place)),
            14 if !place.is_fixed => Some(match self.below(5) {
                0 => Value::new("Vec<u8>", &["with = inverted"]),
                1 => Value::new("(u8, u16)", &["binrw"]),
                2 => self.chunks(place).unwrap_or_else(|| Value::new("()", &[])),
                _ => Value::new(self.length_type(), &[]),
            }),
            16 if !place.is_fixed => self.bit_stream(),
            17 if !place.is_fixed && self.one_in(2) => Some(match self.below(4) {
                0 => Value::new("Implied<Word>", &["args(Some(Word(0, false)))"]),
                1 => Value::new("Position<u8>", &[]),
                _ => Value::new("[Shared<Word, Back>; 3]", &[]),
            }),
            15 if self.one_in(4) => {
                Some(Value::new("u8", &["via(i8, |wire: i8| wire as u8, |value: &u8| *value as i8)"]))
            }
            15 if self.one_in(2) => Some(Value::new("NonZeroU8", &["via = u8"])),
            15 => Some(Value::new("Style", &["flags"])),
            18 if self.one_in(2) && !place.is_fixed => {
                Some(Value::new(self.pick(&["u32", "i16"]), &[&format!("size = {} % 3", self.operand(record))]))
            }
            _ => None,
        };
        value.unwrap_or_else(|| Value::new(self.pick(FIXED), &[]))
    }

    pub fn nested_struct(&mut self, parent: &mut Record, place: &Place) -> Option<Value> {
        let name = self.type_name()?;
        let (mut record, mut value) = (Record::default(), Value::new(&name, &[]));
        let (wrapping, mut place) = (self.below(12), place.clone());
        place.is_last &= wrapping != 0;
        if self.one_in(5) {
            record.keys.push("params(given: u8)".into());
            record.operands.push("given".into());
            value.keys.push(format!("args({})", self.operand(parent)));
        }
        if self.one_in(8) {
            place.heaps.clear();
            value.keys.push("origin".into());
        }
        if self.one_in(6) {
            record.keys.push(self.pick(&["big", "little"]).into());
        }
        if self.one_in(8) && !place.is_fixed {
            self.add_recursion(&mut record, &name, &place);
            // The inner value is followed by the fields of the outer one.
            place.is_last = false;
        }
        self.fill(&mut record, &place);
        if record.operands.first().is_some_and(|first| first == "given") && self.one_in(2) {
            record.keys.push(format!("carry({})", self.pick(&record.operands)));
        }
        self.declare_struct(&name, &record);
        match wrapping {
            0 => value.ty = format!("[{name}; 2]"),
            1 if !place.is_fixed => value.ty = format!("{}<{name}>", self.pick(&["Box", "Box", "Rc"])),
            2 if !place.is_fixed => {
                self.add_item(&format!(
                    "impl From<Box<{name}>> for {name} {{ fn from(boxed: Box<Self>) -> Self {{ *boxed }} }}"
                ));
                value.ty = format!("Box<{name}>");
                value.keys.push(format!("via = {name}"));
            }
            _ => {}
        }
        Some(value)
    }

    fn add_recursion(&mut self, record: &mut Record, own_type: &str, place: &Place) {
        let name = self.name("f");
        let mut field = Field::new(&name, &format!("Option<Box<{own_type}>>"), Role::Inline);
        if !record.operands.is_empty() {
            field.keys.push("args(given / 2)".into());
        }
        if let Some(heap) = place.heaps.last() {
            self.add_number(record, "u16", format!("offset_of = {name}, into = {}, null = 0xFFFF", heap.name));
            field.role = Role::Placed;
        } else {
            self.add_number(record, "bool", format!("presence_of = {name}"));
        }
        record.fields.push(field);
    }

    fn option(&mut self, record: &mut Record, name: &str, place: &Place) -> Value {
        let mut value = self.value(record, &place.followed());
        if value.keys.iter().any(|key| key == "binrw" || key.starts_with("with")) {
            return value;
        }
        let is_bounded = value.keys.iter().any(|key| key.starts_with("size") || key.starts_with("via"));
        if !is_bounded && place.is_last && self.one_in(3) {
            value.keys.push("rest".into());
        } else if !is_bounded && self.one_in(6) {
            self.add_size(record, name);
        } else if self.one_in(2) {
            let ty = if self.lossy_one_in(2) { "u8" } else { "bool" };
            self.add_number(record, ty, format!("presence_of = {name}"));
        } else {
            value.keys.push(format!("if = {} % 2 == 1", self.operand(record)));
        }
        value.optional()
    }

    /// Adds a span that owns nothing, and the anchor that it counts from.
    fn add_span(&mut self, record: &mut Record, name: &str) {
        let (anchor, start) = (self.name("a"), self.name("f"));
        record.fields.extend([
            Field::new(&anchor, "Anchor", Role::Inline),
            Field::new(&start, "Position<u8, Spot>", Role::Inline).with(format!("args({anchor}.spot())")),
            Field::new(name, "Length<u8>", Role::Inline).with(format!("args({start}.spot())")),
        ]);
    }

    /// Adds a group of bit fields, and the field `name` that one of them may describe.
    fn add_bits(&mut self, record: &mut Record, name: &str, place: &Place) {
        let widths: &[u8] = self.pick(&[&[1, 7][..], &[4, 4], &[3, 1, 12], &[5, 6, 5], &[12, 12], &[1, 30, 9]]);
        let mut described = None;
        for (position, width) in widths.iter().enumerate() {
            let (ty, key) = match (width, self.below(4)) {
                (1, 0) if described.is_none() && !place.is_fixed => {
                    described = Some("Option<u8>");
                    ("Auto<bool>", format!(", presence_of = {name}"))
                }
                (1, _) => ("bool", String::new()),
                (_, 0) if described.is_none() && !place.is_fixed => {
                    described = Some("Vec<u16>");
                    ("Auto<u32>", format!(", {} = {name}", self.pick(&["count_of", "size_of"])))
                }
                (..=8, 1) => ("Style", ", flags".into()),
                (..=16, 2) => ("i16", String::new()),
                _ => ("u32", String::new()),
            };
            let role = if position == 0 { Role::FirstBits } else { Role::LaterBits };
            record.fields.push(Field::new(&self.name("b"), ty, role).with(format!("bits = {width}{key}")));
        }
        record.fields.extend(described.map(|ty| Field::new(name, ty, Role::Inline)));
    }
}
