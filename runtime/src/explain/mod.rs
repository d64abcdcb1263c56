//! Shows every byte of a file beside the field that it belongs to: as text, as JSON or as a web page.
//!
//! Each view takes the [`Trace`](crate::trace::Trace) of any schema type and is written through
//! [`Display`](core::fmt::Display). A trace that ended in an error shows all that was read, then the error in place.
//!
//! ```
//! use byteloom::ReadOptions;
//! use byteloom::explain::{Html, Json, Text};
//!
//! let bytes = [42, 0xFF];
//! let trace = ReadOptions::new().trace::<u8>(&bytes);
//! assert!(Text::new(&trace, &bytes).to_string().contains("(gap)"));
//! assert!(Json::new(&trace).to_string().contains(r#""value":42"#));
//! assert!(Html::new(&trace, &bytes).with_title("answer.bin").to_string().contains("<title>answer.bin</title>"));
//! ```

mod escape;
mod field;
mod html;
mod json;
mod page_data;
#[cfg(test)]
mod tests;
mod text;

pub use escape::Printable;
pub use html::Html;
pub use json::Json;
pub use text::Text;
