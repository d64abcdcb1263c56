//! One try at a conversion, in one character set.

use alloc::{string::String, vec::Vec};

use byteloom::ReadOptions;
use byteloom::raster::Font;

use super::compare;
use super::fit::Wishes;
use super::recode::recode;
use super::report::Report;
use crate::{CharacterMap, Encoding, Error, Fitted, Format, LossKind, Note, Variant};

/// Fonts that have been recoded and fitted, with what that cost.
pub(super) struct Attempt<'a> {
    sources: &'a [Font],
    /// The target's character set, or `None` if codes are kept.
    set: Option<&'a CharacterMap>,
    fitted: Fitted,
    reports: Vec<Report>,
}

impl<'a> Attempt<'a> {
    pub(super) fn new(
        sources: &'a [Font],
        variant: &'static Variant,
        set: Option<&'a CharacterMap>,
        wishes: &Wishes,
    ) -> Result<Self, Error> {
        let mut reports: Vec<_> = sources.iter().map(|_| Report::default()).collect();
        let fonts = sources.iter().zip(&mut reports).map(|(source, report)| recode(source, set, variant, report));
        let fonts = fonts.collect::<Result<Vec<_>, _>>()?;
        let fitted = Fitted::reporting(&fonts, variant, wishes, &mut reports)?;
        Ok(Self { sources, set, fitted, reports })
    }

    /// How many glyphs suffer.
    pub(super) fn cost(&self) -> usize {
        self.reports.iter().flat_map(|report| &report.losses).map(|loss| loss.glyphs.len().max(1)).sum()
    }

    /// Writes the file and reads it back, so that no fault of a writer or limit of a format goes unseen.
    ///
    /// With `forced`, the user has undertaken to tell readers the character set. The file should have the `facts` with
    /// these labels.
    pub(super) fn write(mut self, format: Format, forced: bool, facts: &[&str]) -> Result<(Vec<u8>, Report), Error> {
        let (bytes, hazards) = format.encode(&self.fitted)?;
        let document = format.read(&bytes, &ReadOptions::new())?;
        if document.fonts.len() != self.sources.len() {
            return Err(Error::SeveralFonts { count: self.sources.len() });
        }
        let fonts = self.sources.iter().zip(self.fitted.fonts()).zip(&document.fonts);
        for (((source, meant), found), report) in fonts.zip(&mut self.reports) {
            compare::altered(meant, found).for_each(|glyph| report.lose(LossKind::Altered, glyph));
            let mut misread = compare::misread(meant, found).peekable();
            let is_read_right = misread.peek().is_none();
            let recorded = is_read_right && found.info().encoding.as_ref().is_some_and(|set| set.is_stated());
            match self.set {
                None => report.notes.extend(misread.next().map(|_| Note::CodesChangeMeaning)),
                Some(_) if !forced => misread.for_each(|glyph| report.lose(LossKind::Altered, glyph)),
                Some(_) => {}
            }
            let unrecorded = self.set.and_then(CharacterMap::encoding).filter(|_| !recorded);
            // A font of ASCII alone is in many sets. The one that its readers assume is the one to name.
            let assumed = || Encoding::of(found).filter(|_| is_read_right && !forced);
            report.notes.extend(unrecorded.map(|set| Note::UnrecordedEncoding(assumed().unwrap_or(set))));
            report.lose_metadata(compare::lost_metadata(source, meant, found));
        }
        let mut report = Report::join(self.reports);
        let lost = facts.iter().filter(|&&label| document.facts.iter().all(|fact| fact.0 != label));
        report.lose_metadata(lost.map(|&label| String::from(label)).collect());
        report.notes.extend(hazards.into_iter().map(Note::Hazard));
        Ok((bytes, report))
    }
}
