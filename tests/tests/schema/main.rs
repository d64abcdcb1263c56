//! The schema language, held against bytes worked out without it. Tests named `case_NN_` are its acceptance cases.

#[macro_use]
mod support;

mod bit_fields;
mod bridge;
mod chains;
mod checksums;
mod choices;
mod chunks;
mod costs;
mod expressions;
mod generated_values;
mod harness;
mod harness_layout;
mod hostile;
mod hygiene;
mod kept_edits;
mod kept_regions;
mod kept_rewrites;
mod leniency;
mod limits;
mod lists;
mod near_mistakes;
mod offsets;
mod padding;
mod read_back;
mod regions;
mod rows;
mod sizes;
mod traces;
mod values;
