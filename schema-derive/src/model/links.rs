//! Gives each field its role, and links computed fields to those that they describe.

use super::shape::Shape;
use super::{Computed, Edge, Extent, Field, Record, Role};
use crate::attr::{Entry, FieldNames, Key, Value};
use crate::diagnostics::{Diagnostics, suggest};
use syn::{Error, Ident, Result};

pub fn link(record: &mut Record<'_>, diagnostics: &mut Diagnostics) {
    for index in 0..record.fields.len() {
        let role = role(record, &record.fields[index]).and_then(|role| connect(record, index, role).map(|()| role));
        record.fields[index].role = role.unwrap_or_else(|error| {
            diagnostics.push(error);
            Role::Broken
        });
    }
}

fn role(record: &Record<'_>, field: &Field<'_>) -> Result<Role> {
    let attrs = &field.attrs;
    Ok(match attrs.among(Key::COMPUTED).next() {
        _ if matches!(field.role, Role::Tag) => Role::Tag,
        Some(entry) => computed(record, field, entry)?.map_or(Role::Broken, Role::Computed),
        None if attrs.broken && matches!(Shape::of(field.ty), Shape::Auto) => Role::Broken,
        None if attrs.has(Key::Region) => Role::Region,
        None if attrs.has(Key::Over) && matches!(Shape::of(field.ty), Shape::Other) => match attrs.fields(Key::Over) {
            Some(names) => Role::Anchor(extent(record, names)?),
            None => Role::Broken,
        },
        None if attrs.has(Key::Skip) => Role::Skipped,
        None if attrs.has(Key::Peek) => Role::Peeked,
        None if is_kept_padding(field) => Role::KeptPadding,
        None => Role::Stored,
    })
}

fn computed(record: &Record<'_>, field: &Field<'_>, entry: &Entry) -> Result<Option<Computed>> {
    Ok(match (entry.key, &entry.value) {
        (Key::SizeOf, Value::Fields(names)) if names.is_unpacked => unpacked(record, names)?.map(Computed::ContentSize),
        (Key::SizeOf, Value::Fields(names)) => {
            let extent = extent(record, names)?;
            // The size of plain bytes is their count, which is known before they are written.
            let is_simple = field.can_guide() && !field.attrs.has_any(&[Key::Null, Key::Stored]);
            let later = extent.single().filter(|&target| target > field.index && is_simple);
            let bytes = later.filter(|&target| is_plain_bytes(&record.fields[target]));
            Some(bytes.map_or(Computed::Size(extent), Computed::Count))
        }
        (Key::Checksum, _) => match field.attrs.fields(Key::Over) {
            Some(names) if names.is_unpacked => unpacked(record, names)?.map(Computed::ContentSum),
            names => names.map(|names| extent(record, names)).transpose()?.map(Computed::Checksum),
        },
        (Key::Next, _) => Some(Computed::Next),
        (Key::Calc, _) => Some(Computed::Calc),
        (key, Value::Name(name)) => {
            let target = described(record, field, key, name)?;
            Some(match key {
                Key::CountOf => Computed::Count(target),
                Key::OffsetOf if target > field.index && !record.fields[target].is_from_end() => {
                    Computed::Offset(target)
                }
                Key::OffsetOf => Computed::Distance(Edge::Start(target)),
                Key::EndOf => Computed::Distance(Edge::End(target)),
                Key::PresenceOf => Computed::Presence(target),
                _ => Computed::Tag(target),
            })
        }
        _ => None,
    })
}

fn is_kept_padding(field: &Field<'_>) -> bool {
    field.attrs.has(Key::Padding) && !field.attrs.is_word(Key::Padding, "checked")
}

fn is_plain_bytes(field: &Field<'_>) -> bool {
    let has_no_rules = field.attrs.has_only(&[Key::Assert, Key::Generate, Key::Align, Key::AlignAfter, Key::AlignFrom]);
    has_no_rules && field.sources.count.is_none() && matches!(Shape::of(field.ty), Shape::Bytes | Shape::Text)
}

fn resolve(record: &Record<'_>, name: &Ident) -> Result<usize> {
    record.find(name).map(|field| field.index).ok_or_else(|| {
        let names = record.names();
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        Error::new(name.span(), format!("no field `{name}`{}", suggest(&name.to_string(), &names)))
    })
}

fn described(record: &Record<'_>, field: &Field<'_>, key: Key, name: &Ident) -> Result<usize> {
    let target = resolve(record, name)?;
    let attrs = &record.fields[target].attrs;
    let is_bit_field = attrs.has(Key::Bits) && !(record.is_stream && key == Key::PresenceOf);
    let problem = if attrs.has_any(Key::COMPUTED) || attrs.has_any(&[Key::Skip, Key::Peek]) || is_bit_field {
        "cannot describe a computed, skipped or bit field"
    } else if is_kept_padding(&record.fields[target]) {
        "cannot describe padding"
    } else if target < field.index
        && (matches!(key, Key::PresenceOf | Key::TagOf) || field.attrs.has_any(&[Key::Into, Key::Null]))
    {
        "must come before the field that it describes"
    } else {
        return Ok(target);
    };
    Err(Error::new(name.span(), format!("`{}` {problem}", key.name())))
}

fn unpacked(record: &Record<'_>, names: &FieldNames) -> Result<Option<usize>> {
    let Some(name) = &names.first else { return Ok(None) };
    let target = &record.fields[resolve(record, name)?];
    if !target.attrs.has(Key::Transform) && !target.attrs.broken {
        return Err(Error::new(
            name.span(),
            format!("`*` means what a transform unpacks, and `{name}` has no `transform`"),
        ));
    }
    Ok(Some(target.index))
}

fn extent(record: &Record<'_>, names: &FieldNames) -> Result<Extent> {
    let first = names.first.as_ref().map(|name| resolve(record, name)).transpose()?;
    let Some(name) = &names.last else { return Ok(Extent { first, last: None }) };
    let end = resolve(record, name)?;
    let last = if names.includes_last { Some(end) } else { record.fields[..end].iter().rposition(Field::is_inline) };
    match last.filter(|&last| last >= first.unwrap_or(0)) {
        Some(last) => Ok(Extent { first, last: Some(last) }),
        None => Err(Error::new(name.span(), "this range of fields is empty")),
    }
}

/// Tells the described field about the computed one at `index`.
fn connect(record: &mut Record<'_>, index: usize, role: Role) -> Result<()> {
    let Role::Computed(computed) = role else { return Ok(()) };
    let (span, region) = (record.fields[index].span, record.fields[index].attrs.name(Key::Into).cloned());
    let can_guide = record.fields[index].can_guide();
    let source = match computed {
        // Any further count or size is only checked.
        Computed::Count(target) if target > index && can_guide => {
            let target = &mut record.fields[target];
            if !target.attrs.has_any(Key::LENGTHS) && !target.attrs.has_any(Key::OPAQUE) && !target.attrs.has(Key::Fill)
            {
                target.sources.count.get_or_insert(index);
            }
            return Ok(());
        }
        Computed::Distance(Edge::End(target))
            if target > index && can_guide && !record.fields[target].is_from_end() =>
        {
            record.fields[target].sources.end.get_or_insert(index);
            return Ok(());
        }
        Computed::Size(extent) if can_guide => {
            // Computed numbers, bits and padding have their sizes already, so the size is only checked.
            let is_open = |target: &Field<'_>| {
                !target.attrs.has_any(Key::COMPUTED) && !target.attrs.has(Key::Bits) && !is_kept_padding(target)
            };
            if let Some(target) = extent.single().filter(|&target| target > index && is_open(&record.fields[target])) {
                record.fields[target].sources.size.get_or_insert(index);
            }
            return Ok(());
        }
        Computed::Offset(target) => {
            record.fields[target].region = region;
            &mut record.fields[target].sources.offset
        }
        Computed::Presence(target) => &mut record.fields[target].sources.presence,
        Computed::Tag(target) => &mut record.fields[target].sources.tag,
        _ => return Ok(()),
    };
    match source.replace(index) {
        Some(_) => Err(Error::new(span, "an earlier field says the same of that field")),
        None => Ok(()),
    }
}
