//! Fields that are read when they are asked for.

mod elements;
mod rewrite;
#[cfg(feature = "serde")]
mod serde;
mod table;
mod table_codec;
mod unread;
mod value;

pub use table::LazyTable;
pub use table_codec::Table;
pub use value::Lazy;
