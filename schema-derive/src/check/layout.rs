//! Whether ranges, bases and regions describe a layout that exists.

use crate::attr::Key;
use crate::diagnostics::{Diagnostics, suggest};
use crate::model::{Computed, Edge, Extent, Field, Record, Role, size};
use syn::Ident;

pub fn check(record: &Record<'_>, diagnostics: &mut Diagnostics) {
    check_nesting(record, diagnostics);
    record.extents().for_each(|(field, extent)| check_extent(record, field, extent, diagnostics));
    for field in &record.fields {
        check_rest(record, field, diagnostics);
        check_region(record, field, diagnostics);
        check_tail(record, field, diagnostics);
        let target = if let Some(Computed::Offset(target)) = field.computed() { &record.fields[target] } else { field };
        if let Some(base) = field.attrs.name(Key::Base) {
            let latest = match field.computed() {
                Some(Computed::Distance(Edge::End(end))) if record.bounds_input(field) => end,
                Some(Computed::Distance(_)) => record.fields.len() - 1,
                _ => field.index.max(target.index.saturating_sub(1)),
            };
            check_base(record, base, target, latest, diagnostics);
        }
        if let Some(base) = field.attrs.name(Key::AlignFrom) {
            let latest = if field.attrs.has(Key::Align) { field.index.checked_sub(1) } else { Some(field.index) };
            match latest {
                None if base != "Self" => {
                    diagnostics.error(base.span(), "no field comes before this one; did you mean `Self`?")
                }
                _ => check_base(record, base, field, latest.unwrap_or(0), diagnostics),
            }
        }
    }
}

/// A reader narrows its input for each range, so one must lie wholly inside or outside another.
fn check_nesting(record: &Record<'_>, diagnostics: &mut Diagnostics) {
    let bounds = record.bounds();
    for (position, inner) in bounds.iter().enumerate() {
        if let Some(outer) =
            bounds[..position].iter().find(|outer| inner.entry <= outer.exit() && outer.exit() < inner.exit())
        {
            let message =
                format!("this range overlaps that of `{}` without lying inside it", record.fields[outer.size].name);
            diagnostics.error(record.fields[inner.size].span, message);
        }
    }
}

/// The fields that are read from the end must all share one end, and leave the front to the others.
fn check_tail(record: &Record<'_>, field: &Field<'_>, diagnostics: &mut Diagnostics) {
    let Some(entry) = field.attrs.get(Key::FromEnd) else { return };
    let first = record.fields.iter().position(Field::is_from_end).unwrap_or(field.index);
    let is_elsewhere = |bounds: &crate::model::Bounds| {
        bounds.exit() >= first && (bounds.entry > first || bounds.extent.last.is_some())
    };
    let problem = if record.fields[..field.index]
        .iter()
        .any(|earlier| earlier.attrs.has(Key::Rest) && record.exit_around(earlier) >= field.index)
    {
        "must come before the field that takes the `rest`"
    } else if record.bounds().iter().any(is_elsewhere) {
        "cannot go with a range that ends before the struct does, or begins after it; put that range in a struct of its own"
    } else if matches!(field.computed(), Some(Computed::Offset(_))) {
        "cannot go on an offset to follow; read a struct from the end, and let the offset be `stored` there"
    } else {
        return;
    };
    diagnostics.error(entry.span, format!("`from_end` {problem}"));
}

fn check_extent(record: &Record<'_>, field: &Field<'_>, extent: Extent, diagnostics: &mut Diagnostics) {
    let mut ends = [extent.first, extent.last].into_iter().flatten().map(|end| &record.fields[end]);
    if let Some(end) = ends.clone().find(|end| end.is_from_end() && extent.single().is_none()) {
        return diagnostics
            .error(field.span, format!("`{}` is read from the end, so a range cannot begin or end with it", end.name));
    }
    let Some(end) = ends.find(|end| !end.is_inline()) else { return };
    let problem = match (&end.region, extent.single()) {
        (Some(_), Some(_)) => return,
        (Some(_), None) => "lies in a region, so a range cannot begin or end with it",
        (None, _) => "has no bytes of its own, so a range cannot begin or end with it",
    };
    diagnostics.error(field.span, format!("`{}` {problem}", end.name));
}

/// The reader must know how much to leave.
fn check_rest(record: &Record<'_>, field: &Field<'_>, diagnostics: &mut Diagnostics) {
    if let Some(rest) = field.attrs.get(Key::Rest).filter(|_| field.region.is_none())
        && let Some(later) = record
            .followers(field)
            .find(|later| !later.attrs.broken && !later.is_from_end() && size::of_field(record, later).is_none())
    {
        let message =
            format!("`rest` can leave room only for fields of a constant size, and `{}` has none", later.name);
        diagnostics.error(rest.span, message);
    }
}

/// A region that has no size ends with its last target, so those must all be known by then.
fn check_region(record: &Record<'_>, field: &Field<'_>, diagnostics: &mut Diagnostics) {
    let Some(name) = &field.region else { return };
    match record.find(name) {
        Some(region) if !matches!(region.role, Role::Region) && !region.attrs.broken => {
            diagnostics.error(name.span(), format!("`{name}` is not a region; give it `#[schema(region)]`"));
        }
        Some(region) if region.index == field.index => diagnostics.error(name.span(), "a region cannot lie in itself"),
        Some(region) if region.index < field.index && !region.is_sized() => {
            diagnostics
                .error(name.span(), format!("the region `{name}` must come after `{}`, or have a size", field.name));
        }
        _ => {}
    }
}

/// `base` serves `target`, and may name fields up to the one at `latest`.
fn check_base(record: &Record<'_>, base: &Ident, target: &Field<'_>, latest: usize, diagnostics: &mut Diagnostics) {
    let mut choices = vec!["Self".to_owned()];
    let fields = record.names().into_iter().zip(&record.fields).take(latest + 1);
    let is_only_checked = matches!(target.computed(), Some(Computed::Distance(_))) && !record.bounds_input(target);
    choices.extend(
        fields
            .filter(|(_, field)| field.is_inline() && (is_only_checked || !field.is_from_end()))
            .map(|(name, _)| name),
    );
    if let Some(region) = &target.region {
        choices.extend(["super".to_owned(), syn::ext::IdentExt::unraw(region).to_string()]);
    }
    let name = syn::ext::IdentExt::unraw(base).to_string();
    if !choices.contains(&name) {
        let choices: Vec<_> = choices.iter().map(String::as_str).collect();
        diagnostics.error(base.span(), format!("`{name}` cannot be the base here{}", suggest(&name, &choices)));
    }
}
