//! What the fuzz targets do with an input. A panic is a finding.

pub mod convert;
#[path = "../../tests/src/every_construct/mod.rs"]
pub mod every_construct;
pub mod fonts;
pub mod format;
pub mod gallery;
#[allow(dead_code, reason = "its `main` is not used here")]
#[path = "../../runtime/examples/png.rs"]
pub mod png;
pub mod render;
pub mod schema;
#[allow(dead_code, reason = "its `main` is not used here")]
#[path = "../../runtime/examples/wav.rs"]
pub mod wav;
