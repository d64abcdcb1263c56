//! One try at a conversion, in one character set.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use byteloom::ReadOptions;
use byteloom::raster::Font;

use super::compare;
use super::recode::recode;
use crate::convert::report::Report;
use crate::{Encoding, Error, Fitted, Format, LossKind, Note, Variant};

/// Fonts that have been recoded and fitted, with what that cost.
pub(super) struct Attempt<'a> {
    sources: &'a [Font],
    /// The target's character set, or `None` if codes are kept.
    encoding: Option<Encoding>,
    fitted: Fitted,
    reports: Vec<Report>,
}

impl<'a> Attempt<'a> {
    pub(super) fn new(
        sources: &'a [Font],
        variant: &'static Variant,
        encoding: Option<Encoding>,
    ) -> Result<Self, Error> {
        let mut reports: Vec<_> = sources.iter().map(|_| Report::default()).collect();
        let mut fonts = Cow::Borrowed(sources);
        if let Some(encoding) = encoding {
            let mut recoded = Vec::new();
            for (source, report) in sources.iter().zip(&mut reports) {
                let assumed = source.info().encoding.as_ref().filter(|label| !label.is_stated());
                report.notes.extend(assumed.map(|label| Note::AssumedEncoding(label.name().into())));
                recoded.push(recode(source, encoding, variant, report)?);
            }
            fonts = Cow::Owned(recoded);
        }
        let fitted = Fitted::reporting(&fonts, variant, &mut reports)?;
        Ok(Self { sources, encoding, fitted, reports })
    }

    /// How many glyphs suffer.
    pub(super) fn cost(&self) -> usize {
        self.reports.iter().flat_map(|report| &report.losses).map(|loss| loss.glyphs.len().max(1)).sum()
    }

    /// Writes the file and reads it back, so that no fault of a writer or limit of a format goes unseen.
    ///
    /// With `forced`, the user has undertaken to tell readers the character set.
    pub(super) fn write(mut self, format: Format, forced: bool) -> Result<(Vec<u8>, Report), Error> {
        let bytes = format.encode(&self.fitted)?;
        let found = format.read(&bytes, &ReadOptions::new())?.fonts;
        if found.len() != self.sources.len() {
            return Err(Error::SeveralFonts { count: self.sources.len() });
        }
        let fonts = self.sources.iter().zip(self.fitted.fonts()).zip(&found);
        for (((source, meant), found), report) in fonts.zip(&mut self.reports) {
            compare::altered(meant, found).for_each(|glyph| report.lose(LossKind::Altered, glyph));
            let mut misread = compare::misread(meant, found).peekable();
            let recorded =
                misread.peek().is_none() && found.info().encoding.as_ref().is_some_and(|set| set.is_stated());
            match self.encoding {
                None => report.notes.extend(misread.next().map(|_| Note::CodesChangeMeaning)),
                Some(_) if !forced => misread.for_each(|glyph| report.lose(LossKind::Altered, glyph)),
                Some(_) => {}
            }
            report.notes.extend(self.encoding.filter(|_| !recorded).map(Note::UnrecordedEncoding));
            let lost = compare::lost_metadata(source, found);
            report.notes.extend((!lost.is_empty()).then_some(Note::Metadata(lost)));
        }
        Ok((bytes, Report::join(self.reports)))
    }
}
