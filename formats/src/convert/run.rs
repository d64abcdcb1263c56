//! The steps of a conversion: read, edit, choose a character set, write.

use alloc::{borrow::Cow, vec, vec::Vec};
use core::{mem, slice};

use byteloom::raster::Font;

use super::attempt::Attempt;
use super::report::Report;
use super::{Conversion, Converted};
use crate::{CharacterMap, Codes, Document, Encoding, Error, Format, LossKind, Note, Variant};

/// What is known of where fonts came from.
#[derive(Clone, Copy, Default)]
struct Origin<'a> {
    /// The file is in the target's format, and no character set is named.
    same_codes: bool,
    /// The labels of the file's facts, if the new one should have them too.
    facts: &'a [&'a str],
}

impl Conversion {
    /// Converts a file that is in the format `source`.
    ///
    /// To the same format with no other change, it is read into its schema structs and written from them, byte for
    /// byte the same but for a checksum that a lenient read mends. To another variant of its format it keeps its codes,
    /// unless a character set is named.
    ///
    /// # Errors
    /// As for [`Format::read`] and [`fonts`](Self::fonts).
    pub fn file(&self, source: Format, bytes: &[u8]) -> Result<Converted, Error> {
        let mut variant = self.target.variant(self.variant.as_deref())?;
        let (same_format, same_codes) = (source == self.target, self.has_same_codes(source));
        let document = self.read(source, bytes);
        let whole = self.index.is_none_or(|index| index == 0 && document.as_ref().is_ok_and(|d| d.fonts.len() == 1));
        if same_codes && whole && self.edits.is_empty() && !self.wishes.no_overhangs {
            let file = source.rewrite(bytes, &self.read_options)?;
            if self.variant.is_none() || file.variant == variant.name() {
                let notes = file.hazards.into_iter().map(Note::Hazard).collect();
                return Ok(Converted { bytes: file.bytes, losses: vec![], notes, warnings: file.warnings });
            }
        }
        let document = document?;
        if same_format && self.variant.is_none() {
            variant = source.variant(Some(document.variant)).unwrap_or(variant);
        }
        let facts: Vec<_> = document.facts.iter().filter(|_| same_format).map(|&(label, _)| label).collect();
        let converted = self.run(&document.fonts, variant, Origin { same_codes, facts: &facts })?;
        Ok(Converted { warnings: document.warnings, ..converted })
    }

    /// Converts fonts into one file.
    ///
    /// # Errors
    /// [`Error::WouldLose`] unless the conversion is lossy; [`Error::DoesNotFit`]; [`Error::SeveralFonts`] if the
    /// target holds one and no index is set; [`Error::NoCharacters`] if a subset or a named character set would get
    /// none; [`Error::NoSuchFont`]; [`Error::UnknownVariant`]; [`Error::TooLarge`].
    pub fn fonts(&self, fonts: &[Font]) -> Result<Converted, Error> {
        self.run(fonts, self.target.variant(self.variant.as_deref())?, Origin::default())
    }

    /// Converts each font of a file into a file of its own, whatever the [`index`](Self::index). The source's warnings
    /// go with the first.
    ///
    /// # Errors
    /// The first of any font, as for [`file`](Self::file).
    pub fn each_font(&self, source: Format, bytes: &[u8]) -> Result<Vec<Converted>, Error> {
        let (mut document, variant) = (self.read(source, bytes)?, self.target.variant(self.variant.as_deref())?);
        let (single, origin) =
            (self.clone().index(None), Origin { same_codes: self.has_same_codes(source), facts: &[] });
        let convert = |(index, font)| match single.run(slice::from_ref(font), variant, origin) {
            Ok(file) => Ok(Converted { warnings: mem::take(&mut document.warnings), ..file }),
            Err(Error::WouldLose(mut losses)) => {
                losses.iter_mut().for_each(|loss| loss.font = Some(index));
                Err(Error::WouldLose(losses))
            }
            Err(error) => Err(error),
        };
        document.fonts.iter().enumerate().map(convert).collect()
    }

    fn has_same_codes(&self, source: Format) -> bool {
        source == self.target && self.edits.source_set.is_none() && self.target_set.is_none()
    }

    fn read(&self, source: Format, bytes: &[u8]) -> Result<Document, Error> {
        #[cfg_attr(not(feature = "gzip"), allow(unused_mut))]
        let mut document = source.read(bytes, &self.read_options)?;
        #[cfg(feature = "gzip")]
        if let Some(path) = &self.source_path {
            document.find_character_sets(path);
        }
        Ok(document)
    }

    fn run(&self, fonts: &[Font], variant: &'static Variant, origin: Origin<'_>) -> Result<Converted, Error> {
        let mut notes = Vec::new();
        let fonts = self.chosen_and_edited(fonts, &mut notes)?;
        let has_subset = self.edits.subset.is_some();
        // The positions of a subset are packed again, and its codes stay only if they go on meaning the same.
        let prefers_own = origin.same_codes && !(has_subset && variant.codes == Codes::Positions);
        let kept = (self.keep_codes || prefers_own).then(|| self.best(&fonts, variant, &[None], origin)).transpose()?;
        let kept = kept
            .filter(|(_, report)| self.keep_codes || !has_subset || !report.notes.contains(&Note::CodesChangeMeaning));
        if kept.is_none() || has_subset {
            for note in fonts.iter().flat_map(Note::assumptions) {
                notes.extend((!notes.contains(&note)).then_some(note));
            }
        }
        let (bytes, report) =
            kept.map_or_else(|| self.best(&fonts, variant, &self.sets(&fonts, variant)?, origin), Ok)?;
        if !self.lossy && !report.losses.is_empty() {
            return Err(Error::WouldLose(report.losses));
        }
        notes.extend(report.notes);
        Ok(Converted { bytes, losses: report.losses, notes, warnings: Vec::new() })
    }

    fn chosen_and_edited<'a>(&self, fonts: &'a [Font], notes: &mut Vec<Note>) -> Result<Cow<'a, [Font]>, Error> {
        let fonts = match self.index {
            Some(index) => slice::from_ref(fonts.get(index).ok_or(Error::NoSuchFont { index, count: fonts.len() })?),
            None => fonts,
        };
        if self.edits.is_empty() {
            return Ok(Cow::Borrowed(fonts));
        }
        fonts.iter().map(|font| self.edits.apply(font.clone(), notes)).collect()
    }

    /// The character sets to try: the one named, or else the variant's, led by the fonts' own if it is among them.
    fn sets(&self, fonts: &[Font], variant: &Variant) -> Result<Vec<Option<CharacterMap>>, Error> {
        let is_nameless = |font: &Font| font.glyphs().iter().all(|glyph| glyph.chars().is_empty());
        let is_unknown = fonts.iter().any(|font| Encoding::unknown_in(font).is_some());
        match (&self.target_set, fonts.iter().any(is_nameless)) {
            (Some(_), true) => return Err(Error::NoCharacters),
            (Some(named), false) => return Ok(vec![Some(named.clone())]),
            // Such a format can name any set, and most glyphs would have no code otherwise.
            (None, nameless) if variant.codes == Codes::Optional && (nameless || is_unknown) => return Ok(vec![None]),
            (None, _) => {}
        }
        let count = if variant.codes == Codes::Positions { 1 } else { variant.encodings.len() };
        let (mut encodings, own) = (variant.encodings[..count].to_vec(), fonts.first().and_then(Encoding::of));
        encodings.sort_by_key(|&encoding| Some(encoding) != own);
        Ok(encodings.into_iter().map(|encoding| Some(encoding.into())).collect())
    }

    /// Writes the file in the character set that loses least, among those in which it reads back as it was meant.
    fn best(
        &self,
        fonts: &[Font],
        variant: &'static Variant,
        sets: &[Option<CharacterMap>],
        origin: Origin<'_>,
    ) -> Outcome {
        let mut best: Option<(Rank, Outcome)> = None;
        for set in sets {
            let attempt = Attempt::new(fonts, variant, set.as_ref(), &self.wishes);
            let cost = attempt.as_ref().map_or(usize::MAX, Attempt::cost);
            if best.as_ref().is_some_and(|&(rank, _)| rank <= Rank::Faithful(cost)) {
                continue;
            }
            let outcome =
                attempt.and_then(|attempt| attempt.write(self.target, self.target_set.is_some(), origin.facts));
            let rank = match &outcome {
                Ok((_, report)) if report.losses.iter().any(|loss| loss.kind == LossKind::Altered) => Rank::Altered,
                Ok(_) => Rank::Faithful(cost),
                Err(_) => Rank::Failed,
            };
            if rank == Rank::Faithful(0) {
                return outcome;
            }
            if best.as_ref().is_none_or(|&(known, _)| rank < known) {
                best = Some((rank, outcome));
            }
        }
        best.map_or_else(|| Err(Error::does_not_fit(None, "there is no character set")), |(_, outcome)| outcome)
    }
}

type Outcome = Result<(Vec<u8>, Report), Error>;

/// How well an attempt went, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Faithful(usize),
    Altered,
    Failed,
}
