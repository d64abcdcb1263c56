//! A reader inside bytes that are not the input's, on the same budget.

use super::{Mode, Reader};
use crate::wire::Result;

impl Reader<'_> {
    /// Runs `read` over all of `bytes`, which were unpacked from those at `packed_at`.
    pub(crate) fn inside<T>(
        &mut self,
        mode: impl Mode,
        packed_at: usize,
        bytes: &[u8],
        read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut inner = Reader::within(bytes, &self.budget.limits, self.lenient);
        (inner.budget, inner.nesting) = (self.budget, self.nesting);
        inner.recorder = self.recorder.as_ref().filter(|_| mode.is_traced()).map(|recorder| recorder.inner());
        let result =
            inner.deeper(read).and_then(|value| if inner.rest.is_empty() { Ok(value) } else { Err(inner.unread()) });
        (self.budget, self.nesting) = (inner.budget, inner.nesting);
        let end = inner.position();
        if let Some((recorder, inner)) = self.recorder.as_mut().zip(inner.recorder) {
            recorder.adopt(*inner, end, bytes);
        }
        self.warnings.extend(inner.warnings.into_iter().map(|warning| warning.packed_at(packed_at)));
        result.map_err(|error| error.packed_at(packed_at))
    }
}
