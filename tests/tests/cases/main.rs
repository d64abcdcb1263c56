//! The acceptance cases for values and places, held against bytes worked out without the language.

#[macro_use]
#[allow(dead_code, reason = "it also serves another test program")]
#[path = "../schema/support.rs"]
mod support;

mod backwards;
mod bit_streams;
mod codings;
mod combinations;
mod hostile;
mod kept_numbers;
mod laws;
mod own_types;
mod positions;
mod protocols;
mod references;
mod stored;
mod transforms;
mod unparsed;
