//! Reading and writing: all that derived code calls.
//!
//! Each folder is a floor that uses only those before it here. The traits of `schema` name them all.
//!
//! | Folder | Job |
//! |---|---|
//! | `basics` | Errors, limits, numbers and byte order |
//! | `layout` | Turns a draft of pieces and links into a file |
//! | `input`, `output` | The reader, and the writer that makes a draft |
//! | `fields` | One step of a struct: a number, magic, padding, an offset |
//! | `codec` | The rules of a field, nested into one value |
//! | `types` | The types that have a binary form of their own |
//! | `root` | The calls that read and write a whole value |

pub mod basics;
pub mod codec;
pub mod fields;
pub mod input;
pub mod layout;
pub mod output;
pub mod plain;
mod root;
mod schema;
pub mod types;

pub use basics::{Allowance, ByteOrder, Error, ErrorKind, Limit, Limits, Number, Order, Path, Result, Segment, Usage};
pub use input::{Mode, Reader, trace};
pub use layout::Mark;
pub use output::Writer;
pub use root::{Decoded, ReadOptions, WriteOptions};
pub use schema::{Borrowing, NoParams, OwnedSchema, Schema, Tagged};
