//! The file, which is text.

use alloc::vec::Vec;

use byteloom::Schema;

/// A BDF file. It is text, so it is kept as it stands and parsed when its fonts are asked for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Schema)]
pub struct BdfFile {
    /// The text, in Latin-1, UTF-8, UTF-16 or UTF-32.
    #[schema(rest)]
    pub text: Vec<u8>,
}
