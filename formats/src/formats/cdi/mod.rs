//! CD-i fonts: OS-9 data modules, alone or end to end, and the bare font data sections that they wrap.
//!
//! All glyphs lie side by side in one bitmap. [`CdiFile`] is the whole file.

mod detect;
mod font;
#[cfg(feature = "testing")]
mod generate;
mod hazards;
mod module;
mod read;
mod schema;
mod section;
mod stray;
mod variants;
mod write;

pub use module::{FontModule, ModuleInfo, OtherModule};
pub use schema::{BareFont, CdiFile, Part};
pub use section::{DataType, FontHeader, FontSection, GlyphData};
pub(crate) use stray::StrayFile;
