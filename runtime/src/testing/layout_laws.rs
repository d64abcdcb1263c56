//! The laws of kept layout: an unedited value rewrites byte for byte, and an edit changes only what it must.

use super::damage::{rearranged, salt};
use super::edit::Editor;
use super::generate::WRITE;
use super::laws::{FRUGAL, STRICT, Verdict, is_lazy_damage, round_trip};
use super::outline::{Outline, Piece};
use super::source::Exemptions;
use super::{case::Case, subject::Sample};
use crate::trace::Trace;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::String, string::ToString, vec::Vec};
use core::cell::OnceCell;

const REWRITES_PER_CASE: usize = 16;
const LAYOUTS_PER_CASE: usize = 4;
const EDITS_PER_LAYOUT: u64 = 3;
const SAVES_PER_EDIT: usize = 6;

/// A generated file, from which others are made.
struct Origin {
    bytes: Vec<u8>,
    outline: Outline,
    trace: fn(&[u8]) -> Trace,
    exemptions: Exemptions,
    is_whole_schema_lossless: bool,
}

impl Origin {
    fn new<T: Sample>(case: &Case<'_, T>, is_whole_schema_lossless: bool) -> Result<Self, String> {
        let bytes = WRITE.write(&case.value).map_err(|error| error.to_string())?;
        let trace: fn(&[u8]) -> Trace = |bytes| STRICT.trace::<T::In<'_>>(bytes);
        let outline = Outline::new(&trace(&bytes).root);
        Ok(Self { bytes, outline, trace, exemptions: case.exemptions, is_whole_schema_lossless })
    }

    fn outline_of(&self, bytes: &[u8]) -> Outline {
        Outline::new(&(self.trace)(bytes).root)
    }

    /// Whether every type that reading `input` meets is known to keep all its bytes.
    fn must_keep(&self, input: &[u8]) -> bool {
        self.is_whole_schema_lossless
            || (!self.exemptions.is_lossy && self.outline_of(input).has_only_kinds_of(&self.outline))
    }
}

/// Files near the case's own rewrite identically, where the schema keeps all that it reads.
pub(super) fn rewrites<T: Sample>(case: &Case<'_, T>, is_lossless: bool) -> Verdict {
    let origin = Origin::new(case, is_lossless)?;
    for input in rearranged(&origin.bytes, &origin.outline, REWRITES_PER_CASE) {
        let Ok(decoded) = FRUGAL.read::<T::In<'_>>(&input) else { continue };
        let rewrite = WRITE.write(&decoded.value);
        if rewrite.as_ref().is_err_and(is_lazy_damage) {
            continue;
        }
        if rewrite.as_ref() != Ok(&input) && decoded.warnings.is_empty() && origin.must_keep(&input) {
            return Err(format!("an unedited file changes\n  input: {input:02X?}\n  rewrite: {rewrite:02X?}"));
        }
        if rewrite.is_ok() {
            round_trip::<T>(&decoded.value)
                .map_err(|why| format!("an input reads, but {why}\n  input: {input:02X?}"))?;
        }
    }
    Ok(())
}

/// Random edits of files near the case's own are refused or read back, and spare the rest of a kept layout.
pub(super) fn edits<T: Sample>(case: &Case<'_, T>, is_lossless: bool) -> Verdict {
    let origin = Origin::new(case, is_lossless)?;
    // An edit moves parts into the spare value, and they may borrow from their files, so those outlive it.
    let shelf = [const { OnceCell::new() }; LAYOUTS_PER_CASE * (1 + EDITS_PER_LAYOUT as usize * SAVES_PER_EDIT)];
    let mut slots = shelf.iter();
    let mut keep = |file: Vec<u8>| slots.next().expect("there is a slot for each file").get_or_init(|| file).as_slice();
    let Some(mut spare) = case.relative() else { return Ok(()) };
    let inputs = rearranged(&origin.bytes, &origin.outline, 3 * LAYOUTS_PER_CASE);
    // A lenient read and a rewrite mend the checksums that rearranging broke.
    let mend = |input: &Vec<u8>| WRITE.write(&FRUGAL.lenient(true).read::<T::In<'_>>(input).ok()?.value).ok();
    for file in inputs.iter().filter_map(mend).take(LAYOUTS_PER_CASE - 1).chain([origin.bytes.clone()]) {
        let file = keep(file);
        for round in 0..EDITS_PER_LAYOUT {
            let mut editor = Editor::new((salt(file) as u64).wrapping_add(round));
            edit::<T>(file, &mut spare, &mut editor, &origin, &mut keep)
                .map_err(|why| format!("{why}\n  before: {file:02X?}"))?;
        }
    }
    Ok(())
}

fn edit<'f, T: Sample>(
    file: &'f [u8],
    spare: &mut T::In<'f>,
    editor: &mut Editor,
    origin: &Origin,
    keep: &mut impl FnMut(Vec<u8>) -> &'f [u8],
) -> Verdict {
    let mut save = |file: &'f [u8], editor: &mut Editor| {
        let mut value =
            STRICT.read::<T::In<'_>>(file).map_err(|error| format!("a written file cannot be read: {error}"))?.value;
        editor.toggle(|editor| T::edit(&mut value, spare, editor));
        let saved = WRITE.write(&value).is_ok().then(|| round_trip::<T>(&value)).transpose();
        saved
            .map(|file| file.map(&mut *keep))
            .map_err(|why| format!("a value is edited, and {why}\n  edited: {value:?}\n  from: {file:02X?}"))
    };
    let Some(edited) = save(file, editor)? else { return Ok(()) };
    // There a target that no longer fits goes to the end, and its room stays a gap.
    if origin.exemptions.has_fixed_region {
        return Ok(());
    }
    if !editor.has_moved_layout && origin.must_keep(file) {
        let (before, after) = (origin.outline_of(file), origin.outline_of(edited));
        spares_the_rest((file, &before), (edited, &after)).map_err(|why| format!("{why}\n  after: {edited:02X?}"))?;
    }
    // The first edit may part what was shared, so growth is judged from the first undoing on.
    let mut saves = alloc::vec![edited];
    while saves.len() < SAVES_PER_EDIT {
        let Some(next) = save(saves[saves.len() - 1], editor)? else { return Ok(()) };
        saves.push(next);
    }
    // A pinned target cannot move up into the room that others leave.
    if saves[1].len() < saves[3].len() && saves[3].len() < saves[5].len() && !origin.exemptions.has_pin {
        return Err(format!("an edit and its undoing make the file longer each time\n  saves: {saves:02X?}"));
    }
    Ok(())
}

/// A target is known by its field and its bytes.
type Identity<'a> = (&'a str, &'a [u8]);

#[derive(Debug, Default)]
struct Uses {
    count: usize,
    places: BTreeSet<usize>,
}

#[derive(Debug, PartialEq)]
enum Landmark<'a> {
    Target(Identity<'a>),
    GapByte(u8),
}

fn uses<'a>(bytes: &'a [u8], targets: &[&'a Piece]) -> BTreeMap<Identity<'a>, Uses> {
    let mut all = BTreeMap::<_, Uses>::new();
    for target in targets {
        let uses = all.entry((&*target.kind, &bytes[target.span.clone()])).or_default();
        uses.count += 1;
        uses.places.insert(target.span.start);
    }
    all
}

/// Targets that were not edited still share what they shared, and keep their order among the gaps.
fn spares_the_rest(before: (&[u8], &Outline), after: (&[u8], &Outline)) -> Verdict {
    let Some((old, new)) = before.1.simple_targets().zip(after.1.simple_targets()) else { return Ok(()) };
    let (old, new) = (uses(before.0, &old), uses(after.0, &new));
    let (mut old_marks, mut new_marks) = (BTreeMap::new(), BTreeMap::new());
    for (identity, old) in &old {
        let Some(new) = new.get(identity).filter(|new| new.count <= old.count) else { continue };
        if new.places.len() > old.places.len() {
            return Err(format!("an edit parts the shared target `{}`", identity.0));
        }
        if let (1, Some(old_place), Some(new_place)) = (old.places.len(), old.places.first(), new.places.first()) {
            old_marks.entry(*old_place).or_insert_with(|| Landmark::Target(*identity));
            new_marks.entry(*new_place).or_insert_with(|| Landmark::Target(*identity));
        }
    }
    // Zeros are spare room, and a gap after a region's last target may go with that target.
    let kept_gaps: Vec<_> = before.1.gaps.iter().filter(|gap| old_marks.contains_key(&gap.end)).cloned().collect();
    let kept_bytes = kept_gaps.into_iter().flatten().filter(|at| before.0[*at] != 0);
    old_marks.extend(kept_bytes.map(|at| (at, Landmark::GapByte(before.0[at]))));
    new_marks.extend(after.1.gaps.iter().cloned().flatten().map(|at| (at, Landmark::GapByte(after.0[at]))));
    let mut found = new_marks.values();
    match old_marks.iter().find(|(_, mark)| !found.any(|other| other == *mark)) {
        Some((at, Landmark::Target((kind, _)))) => Err(format!("an edit reorders the target `{kind}` at {at:#x}")),
        Some((at, Landmark::GapByte(_))) => Err(format!("an edit loses or reorders the gap at {at:#x}")),
        None => Ok(()),
    }
}
