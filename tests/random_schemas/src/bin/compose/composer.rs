//! One schema in the making: its dice, its names and its finished types.

use crate::record::{Field, Record, Role};
use std::fmt::Write;

/// How many types a schema may have besides its root. Most are small, since compiling them takes most of the time.
const MORE_TYPES: &[usize] = &[0, 0, 1, 1, 1, 1, 2, 2, 3];
const DERIVES: &str = "#[derive(Clone, Debug, PartialEq, Schema, Generate)]";

pub struct Composer {
    rng: fastrand::Rng,
    names: usize,
    types_left: usize,
    source: String,
    /// Whether to use only constructs that keep every byte.
    pub is_lossless: bool,
}

/// What the surroundings of a value allow.
#[derive(Clone, Default)]
pub struct Place {
    /// The regions around it.
    pub heaps: Vec<Heap>,
    /// Whether nothing follows it in its range, so that it may take the rest.
    pub is_last: bool,
    /// Whether its size must be constant.
    pub is_fixed: bool,
}

#[derive(Clone)]
pub struct Heap {
    pub name: String,
    /// Whether a reader knows its start in time to count from it.
    pub has_known_start: bool,
}

impl Place {
    pub fn followed(&self) -> Self {
        Self { is_last: false, ..self.clone() }
    }

    pub fn bounded(&self) -> Self {
        Self { is_last: true, is_fixed: false, ..self.clone() }
    }
}

/// The source of a module that tests the schema of this seed.
pub fn module(seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (is_lossless, types_left) = (rng.bool(), MORE_TYPES[rng.usize(..MORE_TYPES.len())]);
    let mut composer = Composer { rng, names: 0, types_left, source: String::new(), is_lossless };
    let mut root = Record::default();
    root.keys.extend([composer.pick(&["big", "little"]).into(), "binrw".into()]);
    composer.fill(&mut root, &Place { is_last: true, ..Place::default() });
    composer.declare_struct("Root", &root);
    let keeps = if is_lossless { "Everything" } else { "Value" };
    format!(
        "use byteloom_random_schemas::{{parts::*, *}};\n\n{}pub fn laws() {{\n    check::<Root>({seed}, Keeps::{keeps});\n}}\n",
        composer.source
    )
}

impl Composer {
    pub fn below(&mut self, len: usize) -> usize {
        self.rng.usize(..len)
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    /// Like [`one_in`](Self::one_in), for a construct that does not keep its bytes.
    pub fn lossy_one_in(&mut self, odds: usize) -> bool {
        !self.is_lossless && self.one_in(odds)
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    pub fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// The name for one more type, unless there are enough.
    pub fn type_name(&mut self) -> Option<String> {
        self.types_left = self.types_left.checked_sub(1)?;
        Some(self.name("T"))
    }

    /// Gives a record its fields.
    pub fn fill(&mut self, record: &mut Record, place: &Place) {
        let mut inside = place.clone();
        let heaps = if place.is_fixed { Vec::new() } else { self.open_heaps(record, &mut inside) };
        let count = self.pick(&[1, 1, 2, 2, 3]);
        for position in 1..=count {
            let is_last = place.is_last && heaps.is_empty() && position == count;
            self.add_field(record, &Place { is_last, ..inside.clone() });
        }
        self.close_heaps(record, &heaps, place);
        self.add_layout(record, &Place { is_fixed: inside.is_fixed, ..place.clone() });
        if place.is_last && !inside.is_fixed && self.one_in(6) {
            self.add_tail(record);
        }
    }

    /// A small number for an expression: a parameter, or a field that is put anywhere among those so far.
    pub fn operand(&mut self, record: &mut Record) -> String {
        if !record.operands.is_empty() && self.one_in(2) {
            return self.pick(&record.operands);
        }
        let (name, at) = (self.name("k"), self.pick(&record.joints()));
        record.fields.insert(at, Field::new(&name, "u8", Role::Inline));
        record.operands.push(name.clone());
        name
    }

    /// A new field that comes before all that could use it.
    pub fn early_operand(&mut self, record: &mut Record) -> String {
        let name = self.name("k");
        record.fields.insert(record.pinned, Field::new(&name, "u8", Role::Inline));
        record.pinned += 1;
        name
    }

    pub fn declare_struct(&mut self, name: &str, record: &Record) {
        let item = format!("{}struct {name} {}", crate::record::attribute(&record.keys, ""), record.body(""));
        self.declare(name, &item, &format!("Self {}", record.blind_body()));
    }

    /// Adds a type, with the expression that makes a blind value of it.
    pub fn declare(&mut self, name: &str, item: &str, blind: &str) {
        self.add_item(&format!("{DERIVES}\n{item}"));
        self.add_item(&format!("impl Blind for {name} {{ fn blind(dice: &mut Dice) -> Self {{ {blind} }} }}"));
    }

    pub fn add_item(&mut self, item: &str) {
        writeln!(self.source, "{item}\n").expect("a string takes any text");
    }
}
