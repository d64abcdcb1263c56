//! The JSON that the page's script reads. All text in it is as it is to be shown.

use alloc::{collections::BTreeMap, vec::Vec};
use core::fmt::{self, Display, Formatter};

use super::escape::{Hex, JsonString, Printable};
use super::field::Field;
use super::json::objects;
use crate::trace::{Trace, Value};

pub(super) struct PageData<'a>(pub &'a Trace);

impl Display for PageData<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Trace { root, error, warnings } = self.0;
        let mut descriptions = Descriptions::default();
        f.write_str("{\"root\":{")?;
        members(f, Field::new(root), &mut descriptions)?;
        f.write_str("},\"problems\":")?;
        let problems = error.iter().map(|error| ("error", error));
        objects(f, problems.chain(warnings.iter().map(|warning| ("warning", warning))), |f, (label, problem)| {
            let offset = problem.offset().unwrap_or(root.size);
            write!(f, "\"label\":\"{label}\",\"message\":{},\"offset\":{offset}", shown(problem))
        })?;
        f.write_str(",\"descriptions\":")?;
        objects(f, descriptions.texts, |f, text| write!(f, "\"text\":{}", shown(Paragraph(text))))?;
        f.write_str("}")
    }
}

/// Each text is written once, however many elements share it.
#[derive(Default)]
struct Descriptions {
    texts: Vec<&'static str>,
    indices: BTreeMap<&'static str, usize>,
}

impl Descriptions {
    fn index_of(&mut self, text: &'static str) -> usize {
        *self.indices.entry(text).or_insert_with(|| {
            self.texts.push(text);
            self.texts.len() - 1
        })
    }
}

fn members(f: &mut Formatter<'_>, field: Field<'_>, descriptions: &mut Descriptions) -> fmt::Result {
    let node = field.node;
    write!(f, "\"name\":{},\"offset\":{},\"size\":{}", shown(field.name), node.offset, node.size)?;
    if !field.description.is_empty() {
        write!(f, ",\"description\":{}", descriptions.index_of(field.description))?;
    }
    if let Some(pointer) = node.pointer {
        // A string, since a script would round the largest integers.
        write!(f, ",\"pointer\":\"{pointer:X}\"")?;
    }
    if let Some(value) = node.value.as_ref().filter(|value| !matches!(value, Value::Bytes(_))) {
        write!(f, ",\"value\":{}", shown(value))?;
    }
    if let Some(unpacked) = &node.unpacked {
        write!(f, ",\"digits\":\"{}\",\"unpacked\":{{", Hex(&unpacked.bytes))?;
        members(f, Field::unpacked(&unpacked.root), descriptions)?;
        f.write_str("}")?;
    }
    if !node.children.is_empty() {
        f.write_str(",\"children\":")?;
        objects(f, field.parts(), |f, part| members(f, part, descriptions))?;
    }
    Ok(())
}

fn shown(text: impl Display) -> impl Display {
    JsonString(Printable(text))
}

/// A doc comment on one line.
struct Paragraph(&'static str);

impl Display for Paragraph {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut words = self.0.split_whitespace();
        f.write_str(words.next().unwrap_or_default())?;
        words.try_for_each(|word| write!(f, " {word}"))
    }
}
