//! Enums, under each way to choose a variant.

use crate::composer::{Composer, Place};
use crate::record::{Field, Record, Role, attribute};
use crate::values::Value;

/// The keys of an enum, and for each variant its keys and the type of the tag that it holds.
struct Choice {
    keys: &'static str,
    variants: &'static [(&'static str, Option<&'static str>)],
}

const BY_TAG: &[Choice] = &[
    Choice { keys: "tag = u8", variants: &[("tag = 0", None), ("tag = 1", None)] },
    Choice { keys: "tag = u8", variants: &[("tag = 1", None), ("tag = 2..=5", Some("u8")), ("other", Some("u8"))] },
];
const BY_BYTES: &[Choice] = &[
    Choice { keys: "tag = u8", variants: &[("tag(1, 3..=4)", Some("u8")), ("tag = 0", None)] },
    Choice { keys: "", variants: &[(r#"magic = b"\x01\x02""#, None), (r#"magic = b"\x01""#, None), ("other", None)] },
    Choice { keys: "", variants: &[(r#"magic = b"A""#, None), ("magic = 0x0102_u16", None)] },
    Choice {
        keys: "",
        variants: &[("peek = |ahead| ahead.first().is_some_and(|byte| byte % 2 == 1)", None), ("other", None)],
    },
    Choice { keys: "tag = Vlq", variants: &[("tag = Vlq(1)", None), ("tag = Vlq(300)", None)] },
];
const BY_CONDITION: Choice =
    Choice { keys: "params(given: u8)", variants: &[("if = given % 2 == 0", None), ("other", None)] };
const BY_ID: Choice = Choice { keys: "tag = Id", variants: &[(r#"tag = b"AAAA""#, None), ("other", Some("Id"))] };

impl Composer {
    pub fn nested_enum(&mut self, parent: &mut Record, place: &Place) -> Option<Value> {
        let choices: Vec<_> = BY_TAG.iter().chain(BY_BYTES).chain([&BY_CONDITION]).collect();
        let choice = self.pick(&choices);
        let mut value = Value::new(self.declare_enum(choice, place)?, &[]);
        if choice.keys == BY_CONDITION.keys {
            value.keys.push(format!("args({})", self.operand(parent)));
        }
        Some(value)
    }

    /// An enum whose tag lies in an earlier field.
    pub fn stored_tag(&mut self, record: &mut Record, name: &str, place: &Place) -> Value {
        let choice = &BY_TAG[self.below(BY_TAG.len())];
        let Some(ty) = self.declare_enum(choice, place) else { return Value::new("u8", &[]) };
        if self.one_in(3) {
            return Value::new(ty, &[&format!("tag = {}", self.operand(record))]);
        }
        self.add_number(record, "u8", format!("tag_of = {name}"));
        Value::new(ty, &[])
    }

    pub fn chunks(&mut self, place: &Place) -> Option<Value> {
        let body = self.declare_enum(&BY_ID, &place.bounded())?;
        Some(Value::new(format!("Form<{body}{}>", self.pick(&["", ", Riff"])), &[]))
    }

    fn declare_enum(&mut self, choice: &Choice, place: &Place) -> Option<String> {
        let name = self.type_name()?;
        let (mut variants, mut arms) = (String::new(), String::new());
        for (position, (keys, tag)) in choice.variants.iter().enumerate() {
            let mut record = Record::default();
            record.fields.extend(tag.map(|ty| Field::new("tag", ty, Role::OffWire)));
            // A rewrite in another layout would change a computed number, and with it the variant.
            if choice.keys.is_empty() && !keys.starts_with("magic") && !self.is_lossless {
                record.fields.push(Field::new("first", "u8", Role::OffWire));
            }
            record.pinned = record.fields.len();
            record.keys.push((*keys).into());
            match self.below(3) {
                0 => {}
                1 => self.add_field(&mut record, place),
                _ => self.fill(&mut record, place),
            }
            variants += &format!("{}    V{position} {},\n", attribute(&record.keys, "    "), record.body("    "));
            arms += &format!("{position} => Self::V{position} {}, ", record.blind_body());
        }
        let keys: Vec<_> = Some(choice.keys.to_owned()).into_iter().filter(|keys| !keys.is_empty()).collect();
        let blind = format!("match dice.below({}) {{ {arms}_ => unreachable!() }}", choice.variants.len());
        self.declare(&name, &format!("{}enum {name} {{\n{variants}}}", attribute(&keys, "")), &blind);
        Some(name)
    }
}
