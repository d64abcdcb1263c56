use super::{Font, MetaKey};

/// A line across a font's cell by which text can be aligned. These are the six of the Atari VDI.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guideline {
    /// The first row of the cell.
    Top,
    /// The top row of a capital.
    Ascent,
    /// The top row of a small letter.
    Half,
    /// The lowest row of a capital.
    Baseline,
    /// The lowest row of a descender.
    Descent,
    /// The last row of the cell, as the font states it.
    Bottom,
}

impl Font {
    /// The row of the cell on which `guideline` lies: as the font states it, or else as its `H`, `x` and `p` show.
    pub fn row_of(&self, guideline: Guideline) -> i32 {
        let ascent = self.ascent().unwrap_or(self.height() as i32);
        let limit = 2 * Self::MAX_METRIC as i32;
        let stated = |key| self.info.metadata.integer::<i32>(&key).map(|rows| rows.clamp(-limit, limit));
        let ink = |letter| self.glyph_for_char(letter)?.ink_bounds();
        let top_of = |key, letter| stated(key).map(|rows| ascent - rows).or_else(|| Some(ink(letter)?.y));
        match guideline {
            Guideline::Top => 0,
            Guideline::Ascent => top_of(MetaKey::CAP_HEIGHT, 'H').unwrap_or(0),
            Guideline::Half => top_of(MetaKey::X_HEIGHT, 'x').unwrap_or(ascent - ascent * 2 / 3),
            Guideline::Baseline => ascent - 1,
            Guideline::Descent => {
                let end = stated(MetaKey::DESCENDER).map(|rows| ascent + rows);
                end.or_else(|| Some(ink('p')?.bottom() as i32))
                    .map_or_else(|| self.row_of(Guideline::Bottom), |end| end - 1)
            }
            Guideline::Bottom => ascent - 1 + i32::from(self.effect_params().bottom),
        }
    }
}
