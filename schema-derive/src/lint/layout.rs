//! Ranges and regions that a reader or a writer cannot work out.

use super::{Finding, Subject, Trigger};
use crate::attr::Key;
use crate::diagnostics::nearest;
use crate::model::shape::Shape;
use crate::model::{Computed, Field, Record, Role, size};
use crate::plan::{Prediction, Size, Step, Stride};
use syn::ext::IdentExt;

pub(super) fn lint<'a>(subject: Subject<'a>, field: &'a Field<'a>, findings: &mut Vec<Finding<'a>>) {
    findings.extend(varying_followers(subject.record, field));
    findings.extend(circular_checksum(subject.record, field));
    findings.extend(misspelt_region(subject.record, field));
    findings.extend(unknown_region_start(subject, field));
}

/// The terms of a size that the spelling does not show to be constant.
fn doubtful<'a>(terms: impl IntoIterator<Item = Size<'a>>) -> Vec<Size<'a>> {
    let is_doubtful = |term: &Size<'_>| match term {
        Size::Of(ty) => !Shape::of(ty).is_primitive(),
        Size::Number(_) => true,
        Size::Bytes(_) | Size::Magic(_) | Size::Flags(_) => false,
    };
    terms.into_iter().filter(is_doubtful).collect()
}

/// Such a type cannot be built at all, so this is an error in any variant.
fn varying_followers<'a>(record: &'a Record<'a>, field: &'a Field<'a>) -> impl Iterator<Item = Finding<'a>> {
    let followers = field.attrs.has(Key::Rest).then(|| record.followers(field)).into_iter().flatten();
    followers.filter_map(|later| {
        let terms = Some(doubtful(size::of_field(record, later)?)).filter(|terms| !terms.is_empty())?;
        let message =
            format!("`rest` can leave room only for fields of a constant size, and `{}` has none", later.name);
        Some(Finding::warning(later.ty, message).error_if(true).when(Trigger::AllVary(vec![terms])))
    })
}

fn circular_checksum<'a>(record: &Record<'_>, field: &Field<'_>) -> Option<Finding<'a>> {
    let covers = |sum: &Field<'_>, other: &Field<'_>| {
        matches!(sum.computed(), Some(Computed::Checksum(extent)) if extent.holds(other.index))
            && other.is_inline()
            && !other.is_from_end()
    };
    // Only the last checksum of a circle is blamed, so the search stays among those before it.
    let (mut reached, mut next) = (vec![field], 0);
    while let Some(&sum) = reached.get(next) {
        if next > 0 && covers(sum, field) {
            let message =
                format!("`{}` and `{}` cover each other, so neither can be computed first", sum.name, field.name);
            return Some(Finding::warning(field.attrs.expr(Key::Checksum)?, message));
        }
        let is_new = |other: &&Field<'_>| covers(sum, other) && reached.iter().all(|seen| seen.index != other.index);
        reached.extend(record.fields[..field.index].iter().filter(is_new).collect::<Vec<_>>());
        next += 1;
    }
    None
}

/// A name that is not here may be that of an ancestor's region. It is suspect if a region here has no targets, and either
/// has a name like it or can get none from a nested struct.
fn misspelt_region<'a>(record: &Record<'_>, field: &Field<'_>) -> Option<Finding<'a>> {
    let name = field.attrs.name(Key::Into).filter(|name| record.find(name).is_none())?;
    let is_named = |region: &Field<'_>| {
        let mut named = record.fields.iter().filter_map(|target| record.find(target.region.as_ref()?));
        named.any(|named| named.index == region.index)
    };
    let may_nest = record.fields.iter().any(|other| {
        let shape = other.wire_shape();
        matches!(other.role, Role::Stored) && !shape.is_primitive() && !matches!(shape, Shape::Bytes | Shape::Text)
    });
    let (names, found) = (record.names(), name.unraw().to_string());
    let regions = record.fields.iter().filter(|region| matches!(region.role, Role::Region));
    let (used, idle): (Vec<_>, Vec<_>) = regions.partition(|region| is_named(region));
    let spelt = |regions: &[&Field<'_>]| regions.iter().map(|region| &*names[region.index]).collect::<Vec<_>>();
    let (used, idle) = (spelt(&used), spelt(&idle));
    let meant = nearest(&found, &[used, idle.clone()].concat()).or(idle.first().copied().filter(|_| !may_nest))?;
    let message =
        format!("no region `{found}` is here, so a struct around this one must have it; did you mean `{meant}`?");
    Some(Finding::warning(name, message))
}

/// An offset can count from a later region only if one of the attempts to predict its start succeeds in time.
fn unknown_region_start<'a>(subject: Subject<'a>, target: &'a Field<'a>) -> Option<Finding<'a>> {
    let record = subject.record;
    let base = record.fields[target.sources.offset?].attrs.name(Key::Base)?;
    let region =
        record.find(base).filter(|region| target.region.as_ref() == Some(base) && region.index > target.index)?;
    let is_endless = |stride: &Stride<'_>| {
        let Stride::Measure(id) = stride else { return false };
        let field = &record.fields[id.0];
        field.attrs.has_any(&[Key::Terminator, Key::Until, Key::Chain])
            && !field.is_sized()
            && !record.is_optional(field)
    };
    let mut attempts = Vec::new();
    for step in subject.steps.iter().take_while(|step| !matches!(step, Step::Begin(id) if id.0 == target.index)) {
        match step {
            Step::Predict(id, Prediction::Target) if id.0 == region.index => return None,
            Step::Predict(id, Prediction::Ahead(strides) | Prediction::Behind(strides))
                if id.0 == region.index && !strides.iter().any(is_endless) =>
            {
                let terms = strides.iter().flat_map(|stride| match stride {
                    Stride::Constant(terms) => terms.as_slice(),
                    Stride::Gap(_) | Stride::Measure(_) => &[],
                });
                attempts.push(Some(doubtful(terms.copied())).filter(|terms| !terms.is_empty())?);
            }
            _ => {}
        }
    }
    let message = format!(
        "a reader cannot know yet where `{base}` starts; give it an offset, or give the fields before it a size"
    );
    Some(Finding::warning(base, message).error_if(subject.always_has(target)).when(Trigger::AllVary(attempts)))
}
