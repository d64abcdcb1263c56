//! Tests of the gallery that need no outside file.

mod command;
mod laws;
#[cfg(target_os = "linux")]
mod programs;
