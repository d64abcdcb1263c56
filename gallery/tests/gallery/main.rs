//! Tests of the gallery that need no outside file.

mod laws;
