//! Runs the binary as a user would.

mod batch;
mod characters;
mod chart;
mod check;
mod convert;
mod corpus;
mod describe;
mod edits;
mod explain;
mod fixtures;
mod newcomer;
mod read_faults;
mod render;
mod rules;
mod sandbox;
mod written_faults;
