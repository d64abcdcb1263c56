//! Which keys go together.

use crate::attr::{Attrs, Key, Key::*};
use crate::diagnostics::{Diagnostics, alternatives};
use crate::expr::is_untyped_integer;
use crate::model::shape::Shape;
use crate::model::{Computed, Field, Record, Role};
use syn::spanned::Spanned;

/// At most one key of each of these.
const RIVALS: &[&[Key]] = &[
    Key::ORDERS,
    &[Count, Prefix, Terminator, Until, Chain, Fill, With, Binrw, Tag, Flags],
    &[Size, Rest],
    &[Transform, Via, Flags, With, Binrw],
    &[Each, Text, With, Binrw],
    &[Each, Fill],
    &[Each, Args],
    &[Text, Until, Chain],
    &[Transform, Fill],
    &[Transform, Origin],
    &[Transform, Bits],
    &[FromEnd, Rest],
    &[FromEnd, Stored],
    &[CountOf, SizeOf, OffsetOf, EndOf, Next, PresenceOf, TagOf, Checksum, Calc, Region, Skip, Peek],
    &[Other, Tag],
    &[Other, If, Peek],
];

/// Each key needs one of those beside it.
const NEEDS: &[(Key, &[Key])] = &[
    (Checksum, &[Over]),
    (Unit, &[CountOf, SizeOf, OffsetOf, EndOf, Next]),
    (Bias, &[CountOf, SizeOf, OffsetOf, EndOf, Next]),
    (Base, &[OffsetOf, EndOf, Next]),
    (Into, &[OffsetOf]),
    (Pinned, &[Into]),
    (Pooled, &[Into]),
    (Stored, &[CountOf, SizeOf, OffsetOf, EndOf, PresenceOf, TagOf, Checksum, Calc]),
    (Unchecked, &[CountOf, SizeOf, EndOf, Checksum, Calc]),
    (Fill, &[Size]),
    (AlignFrom, &[Align, AlignAfter]),
    (Padding, Key::PADDINGS),
];

/// Likewise, except on an `Anchor` and a place.
const NUMBERS_NEED: &[(Key, &[Key])] = &[(Over, &[Checksum]), (Null, &[OffsetOf, Next, SizeOf, Checksum])];

/// The keys that say how to read a stored value.
const VALUE_RULES: &[Key] = &[
    Args, Binrw, Chain, Count, Each, Fill, Flags, If, Origin, Prefix, Rest, Size, Tag, Terminator, Text, Transform,
    Until, Via, With,
];

pub fn check_keys(attrs: &Attrs, diagnostics: &mut Diagnostics) {
    let clash = RIVALS.iter().find_map(|rivals| attrs.among(rivals).next().zip(attrs.among(rivals).nth(1)));
    if let Some((first, second)) = clash {
        diagnostics.error(second.span, format!("`{}` cannot go with `{}`", second.key.name(), first.key.name()));
    }
    check_needs(attrs, NEEDS, diagnostics);
    if let Some(magic) = attrs.expr(Magic).filter(|magic| is_untyped_integer(magic)) {
        let message = if attrs.has(Bits) {
            "`magic` is whole bytes before the field; for constant bits, write `calc = ..` on an `Auto`"
        } else {
            "give this number its type, as in `0xCAFE_u16`"
        };
        diagnostics.error(magic.span(), message);
    }
    if let Some(nested) = attrs.nested(Each) {
        check_keys(nested, diagnostics);
    }
}

fn check_needs(attrs: &Attrs, needs: &[(Key, &[Key])], diagnostics: &mut Diagnostics) {
    for (key, needed) in needs {
        if let Some(entry) = attrs.get(*key).filter(|_| !attrs.has_any(needed) && !attrs.broken) {
            let needed: Vec<_> = needed.iter().map(|key| key.name()).collect();
            let message = format!("`{}` needs {}{}", key.name(), alternatives(&needed), way_out(attrs, *key));
            diagnostics.error(entry.span, message);
        }
    }
}

/// What to write instead, where adding one of the needed keys is unlikely to be what was meant.
fn way_out(attrs: &Attrs, key: Key) -> &'static str {
    match key {
        Unit | Bias if attrs.has(Prefix) => {
            "; a `prefix` is a plain count, so put an `Auto` with `size_of` or `count_of` before the list"
        }
        Unit | Bias if !attrs.has_any(Key::COMPUTED) => "; to convert a plain number, use `via`",
        _ => "",
    }
}

/// The rules of a value, and of its elements at any depth.
fn check_value_rules(record: &Record<'_>, attrs: &Attrs, is_element: bool, diagnostics: &mut Diagnostics) {
    if let Some(second) = attrs.exprs(Tag).and_then(|tags| tags.get(1)) {
        diagnostics.error(second.span(), "a field has one tag; only a variant can stand for several");
    }
    if let Some(bits) = attrs.get(Bits).filter(|_| is_element) {
        if !record.is_stream {
            diagnostics.error(bits.span, "`bits` on an element needs `#[schema(bits)]` on the type");
        } else if let Some(other) = attrs.among(VALUE_RULES).find(|entry| !matches!(entry.key, Via | Flags | If)) {
            diagnostics.error(other.span, format!("`{}` does not apply to a bit field", other.key.name()));
        }
    }
    attrs.nested(Each).into_iter().for_each(|rules| check_value_rules(record, rules, true, diagnostics));
}

pub fn check_field(record: &Record<'_>, field: &Field<'_>, diagnostics: &mut Diagnostics) {
    let attrs = &field.attrs;
    check_keys(attrs, diagnostics);
    check_value_rules(record, attrs, false, diagnostics);
    let may_be_place =
        matches!(field.role, Role::Stored) && matches!(field.wire_shape(), Shape::Other) && !attrs.has(Over);
    if !may_be_place && !matches!(field.role, Role::Anchor(_) | Role::Broken) {
        check_needs(attrs, NUMBERS_NEED, diagnostics);
    }
    let mut refuse = |what: &str, is_refused: &dyn Fn(Key) -> bool| {
        for entry in attrs.entries.iter().filter(|entry| is_refused(entry.key)) {
            diagnostics.error(entry.span, format!("`{}` does not apply to {what}", entry.key.name()));
        }
    };
    let is_rule = |key| VALUE_RULES.contains(&key);
    let is_layout = |key| Key::PADDINGS.contains(&key) || Key::ORDERS.contains(&key) || key == Magic;
    match field.role {
        Role::Tag => refuse("the field that holds the tag", &|key| !matches!(key, Assert | Generate)),
        Role::Skipped | Role::Peeked => refuse("a field that is not on the wire", &|key| {
            is_rule(key) || is_layout(key) || matches!(key, Bits | FromEnd)
        }),
        Role::Anchor(_) => refuse("an anchor", &|key| key != Over),
        Role::Region => refuse("a region", &|key| (is_rule(key) && !matches!(key, Size | Rest)) || key == Bits),
        Role::KeptPadding => {
            let first = attrs.among(&[Pad, Align]).next().map(|entry| entry.key);
            refuse("kept padding, which takes one `pad` or `align`", &|key| {
                Some(key) != first && !matches!(key, Padding | AlignFrom)
            });
        }
        Role::Computed(_) => {
            let is_allowed = |key| match key {
                If => field.is_conditional_number(),
                Args => attrs.has(Checksum),
                _ => key == Size && !attrs.has_any(&[Bits, Stored]),
            };
            refuse("a computed field", &|key| is_rule(key) && !is_allowed(key));
            if attrs.has(Stored) {
                refuse("a number that is stored elsewhere", &|key| is_layout(key) || key == Bits);
            }
            match field.computed() {
                Some(Computed::Offset(_)) if attrs.has(If) => {
                    refuse("an offset that `if` can leave out", &|key| key == Null)
                }
                Some(Computed::Distance(_)) if attrs.has(OffsetOf) => {
                    refuse("an offset that no reader follows", &|key| matches!(key, Into | Null))
                }
                _ => {}
            }
        }
        Role::Stored if attrs.has(Bits) => {
            let is_allowed = |key| matches!(key, Via | Flags) || (key == If && record.is_stream);
            refuse("a bit field", &|key| (is_rule(key) && !is_allowed(key)) || key == Null);
        }
        Role::Stored | Role::Broken => {}
    }
    if field.bits.is_some() {
        let leads = field.bits.is_some_and(|bits| bits.leader == field.index);
        refuse("a bit field in this place", &|key| matches!(key, PadAfter | AlignAfter) || (!leads && is_layout(key)));
    }
    if field.is_from_end() {
        let is_searched = attrs.expr(FromEnd).is_some();
        let is_refused = |key| match key {
            Bits | Magic | Next | Null => true,
            If | Size if field.computed().is_some() => true,
            _ => {
                Key::PADDINGS.contains(&key)
                    || (is_searched && key != Args && (is_rule(key) || Key::COMPUTED.contains(&key) || key == Region))
            }
        };
        refuse(
            if is_searched { "a field that is searched for" } else { "a field that is read from the end" },
            &is_refused,
        );
    }
    if field.sources.offset.is_some() {
        let is_placed = field.region.is_some();
        let is_misplaced =
            |key| matches!(key, Pad | Magic) || (is_placed && matches!(key, PadAfter | AlignAfter | Rest));
        refuse(if is_placed { "a target in a region" } else { "the target of an offset" }, &is_misplaced);
    }
    if field.sources.presence.is_some() || record.is_nullable(field) {
        refuse("an option that an earlier field decides", &|key| key == If);
    }
    if field.sources.tag.is_some() {
        refuse("an enum whose tag an earlier field gives", &|key| {
            is_rule(key) && !matches!(key, Args | Size | Rest | Origin | Transform)
        });
    }
    if field.sources.presence.is_some() && record.is_nullable(field) {
        diagnostics.error(field.span, "either `presence_of` or `null` decides an option, not both");
    }
}
