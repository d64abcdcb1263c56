//! The files that a font refers to.

use std::path::Path;

use crate::Document;

impl Document {
    /// Gives each CPFM font the character set that it names, if that lies in the same folder as `path`.
    ///
    /// Only the last part of the name counts, in any case. Failing a file of that name, a `.set` file that was saved
    /// under it will do.
    #[cfg_attr(not(feature = "cpfm"), allow(unused_variables))]
    pub fn find_character_sets(&mut self, path: impl AsRef<Path>) {
        #[cfg(feature = "cpfm")]
        crate::cpfm::apply_sets_beside(path.as_ref(), &mut self.fonts);
    }
}
