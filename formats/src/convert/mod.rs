//! Conversion between formats.

mod attempt;
mod compare;
mod fit;
mod recode;
mod report;
mod split;

pub(crate) use fit::absurd::trimmed_rows;
pub use fit::{Fitted, absurd::trim_absurd_line};
pub use report::{GlyphId, Loss, LossKind, Note};

use alloc::{string::String, vec, vec::Vec};

use byteloom::ReadOptions;
use byteloom::raster::Font;

use crate::{Codes, Encoding, Error, Format, Variant};
use attempt::Attempt;
use report::Report;

/// A conversion to one format.
///
/// Text looks the same afterwards, in ink, bearings, advances and baseline, or the conversion is refused with
/// [`Error::WouldLose`]. Every new file is read back and compared before it is returned.
#[derive(Clone, Debug)]
pub struct Conversion {
    target: Format,
    variant: Option<String>,
    lossy: bool,
    keep_codes: bool,
    index: Option<usize>,
    source_encoding: Option<Encoding>,
    target_encoding: Option<Encoding>,
    read_options: ReadOptions,
}

/// The result of a [`Conversion`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Converted {
    /// The new file.
    pub bytes: Vec<u8>,
    /// What was lost. Only a lossy conversion loses anything.
    pub losses: Vec<Loss>,
    /// What was assumed or changed.
    pub notes: Vec<Note>,
    /// The faults of the source that a lenient read went past.
    pub warnings: Vec<byteloom::Error>,
}

impl Conversion {
    /// A conversion to `target` that loses nothing and carries codes through Unicode.
    pub fn to(target: Format) -> Self {
        Self {
            target,
            variant: None,
            lossy: false,
            keep_codes: false,
            index: None,
            source_encoding: None,
            target_encoding: None,
            read_options: ReadOptions::new(),
        }
    }

    /// Names the variant to write. Without one, a file that stays in its format stays in its variant.
    #[must_use]
    pub fn variant(self, name: Option<&str>) -> Self {
        Self { variant: name.map(String::from), ..self }
    }

    /// Goes ahead in spite of losses, and lists them in the result.
    #[must_use]
    pub fn lossy(self, lossy: bool) -> Self {
        Self { lossy, ..self }
    }

    /// Leaves each glyph at its code, whatever that code means in the target.
    #[must_use]
    pub fn keep_codes(self, keep_codes: bool) -> Self {
        Self { keep_codes, ..self }
    }

    /// Converts only the font at this index, from 0.
    #[must_use]
    pub fn index(self, index: impl Into<Option<usize>>) -> Self {
        Self { index: index.into(), ..self }
    }

    /// Takes the source's codes to be in this character set, whatever the file says.
    #[must_use]
    pub fn source_encoding(self, encoding: impl Into<Option<Encoding>>) -> Self {
        Self { source_encoding: encoding.into(), ..self }
    }

    /// Writes this character set, even if the target cannot record it.
    #[must_use]
    pub fn target_encoding(self, encoding: impl Into<Option<Encoding>>) -> Self {
        Self { target_encoding: encoding.into(), ..self }
    }

    /// Sets the leniency and limits with which the source is read.
    #[must_use]
    pub fn read_options(self, read_options: ReadOptions) -> Self {
        Self { read_options, ..self }
    }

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
        let same_format = source == self.target;
        let same_codes = same_format && self.source_encoding.is_none() && self.target_encoding.is_none();
        let rewrite = || {
            let file = source.rewrite(bytes, &self.read_options)?;
            let same_variant = self.variant.is_none() || file.variant == variant.name();
            let rewritten = Converted { bytes: file.bytes, losses: vec![], notes: vec![], warnings: file.warnings };
            Ok::<_, Error>(same_variant.then_some(rewritten))
        };
        let document = source.read(bytes, &self.read_options);
        let whole = self.index.is_none_or(|index| index == 0 && document.as_ref().is_ok_and(|d| d.fonts.len() == 1));
        if same_codes
            && whole
            && let Some(rewritten) = rewrite()?
        {
            return Ok(rewritten);
        }
        let document = document?;
        if same_format && self.variant.is_none() {
            variant = source.variant(Some(document.variant)).unwrap_or(variant);
        }
        let mut converted = self.run(&document.fonts, variant, self.keep_codes || same_codes)?;
        if same_format && !document.facts.is_empty() {
            let kept = source.read(&converted.bytes, &ReadOptions::new())?.facts;
            let labels = document.facts.iter().map(|&(label, _)| label);
            let lost: Vec<_> =
                labels.filter(|label| kept.iter().all(|fact| fact.0 != *label)).map(String::from).collect();
            converted.notes.extend((!lost.is_empty()).then_some(Note::Metadata(lost)));
        }
        Ok(Converted { warnings: document.warnings, ..converted })
    }

    /// Converts fonts into one file.
    ///
    /// # Errors
    /// [`Error::WouldLose`] unless the conversion is lossy; [`Error::DoesNotFit`]; [`Error::SeveralFonts`] if the
    /// target holds one and no index is set; [`Error::NoSuchFont`]; [`Error::UnknownVariant`]; [`Error::TooLarge`].
    pub fn fonts(&self, fonts: &[Font]) -> Result<Converted, Error> {
        self.run(fonts, self.target.variant(self.variant.as_deref())?, self.keep_codes)
    }

    fn run(&self, fonts: &[Font], variant: &'static Variant, keep_codes: bool) -> Result<Converted, Error> {
        let mut fonts = match self.index {
            Some(index) => {
                core::slice::from_ref(fonts.get(index).ok_or(Error::NoSuchFont { index, count: fonts.len() })?)
            }
            None => fonts,
        };
        let mut relabelled: Vec<Font>;
        if let Some(encoding) = self.source_encoding {
            relabelled = fonts.to_vec();
            relabelled.iter_mut().for_each(|font| encoding.apply(font));
            fonts = &relabelled;
        }
        let encodings = match self.target_encoding {
            _ if keep_codes => vec![None],
            Some(forced) => vec![Some(forced)],
            None => candidates(fonts, variant),
        };
        let (bytes, Report { losses, notes, .. }) = self.best(fonts, variant, &encodings)?;
        if !self.lossy && !losses.is_empty() {
            return Err(Error::WouldLose(losses));
        }
        Ok(Converted { bytes, losses, notes, warnings: Vec::new() })
    }

    /// Writes the file in the character set that loses least, among those in which it reads back as it was meant.
    fn best(&self, fonts: &[Font], variant: &'static Variant, encodings: &[Option<Encoding>]) -> Outcome {
        let mut best: Option<(Rank, Outcome)> = None;
        for &encoding in encodings {
            let attempt = Attempt::new(fonts, variant, encoding);
            let cost = attempt.as_ref().map_or(usize::MAX, Attempt::cost);
            if best.as_ref().is_some_and(|&(rank, _)| rank <= Rank::Faithful(cost)) {
                continue;
            }
            let outcome = attempt.and_then(|attempt| attempt.write(self.target, self.target_encoding.is_some()));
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

/// The variant's character sets, led by the fonts' own if it is among them.
fn candidates(fonts: &[Font], variant: &Variant) -> Vec<Option<Encoding>> {
    let count = if variant.codes == Codes::Positions { 1 } else { variant.encodings.len() };
    let mut encodings: Vec<_> = variant.encodings[..count].iter().copied().map(Some).collect();
    let own = fonts.first().and_then(Encoding::of);
    encodings.sort_by_key(|&encoding| encoding != own);
    encodings
}
