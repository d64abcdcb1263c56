//! What a format implements.

use alloc::{string::String, vec::Vec};

use byteloom::raster::Font;

use crate::{Budget, Error, Fitted, Hazard, Variant};

/// A font format, implemented by the schema type of a whole file.
///
/// Reading, rewriting and tracing bytes come from the type's `Schema`. This trait adds the way to and from [`Font`].
/// [`Format::of`](crate::Format::of) joins the two into an entry for a [`Registry`](crate::Registry), and with that
/// the format can be detected, checked and converted.
///
/// A writer checks very little. Each [`Variant`] declares what it can hold, and fonts arrive already [`Fitted`] to
/// that: codes in range, bearings turned into blank columns, every bitmap as high as the font.
pub trait FontFile: Sized {
    /// The format's name on the command line, in lower case, such as `gdos`.
    const NAME: &'static str;
    /// The format's name in full.
    const TITLE: &'static str;
    /// The extensions of its files, without the full stop. The first is given to new files.
    const EXTENSIONS: &'static [&'static str];
    /// The ways in which it can be written. The first is the default, and should be the one that holds the most.
    const VARIANTS: &'static [Variant];
    /// The names of the schema's `unchecked` fields that no checksum covers. The structs write their proper values,
    /// but a [`Format`](crate::Format) that rewrites a file keeps the bytes that it had there.
    const UNINTERPRETED: &'static [&'static str] = &[];

    /// Says whether `bytes` are meant to be in this format.
    ///
    /// Look at the header alone where that is enough. A file that is cut short should still be claimed, so that its
    /// reader can say what is wrong with it.
    fn detect(bytes: &[u8]) -> Detection;

    /// Makes the file's fonts, in file order.
    ///
    /// Build each with [`Budget::font`], then give its glyphs their characters with
    /// [`Encoding::apply`](crate::Encoding::apply) or [`Encoding::assume`](crate::Encoding::assume).
    ///
    /// # Errors
    /// [`Error::Invalid`], [`Error::Unsupported`], or [`Error::TooLarge`] from the budget.
    fn decode(&self, budget: &Budget) -> Result<Vec<Font>, Error>;

    /// Like [`decode`](Self::decode), for a format that reads past some faults and has a warning for each.
    ///
    /// # Errors
    /// As for [`decode`](Self::decode).
    fn decode_with_warnings(&self, budget: &Budget) -> Result<(Vec<Font>, Vec<byteloom::Error>), Error> {
        Ok((self.decode(budget)?, Vec::new()))
    }

    /// The index of the font to draw with if none is asked for.
    fn main_font(&self) -> usize {
        0
    }

    /// What the machine that the file is meant for would refuse or misdraw. A conversion warns of each.
    fn hazards(&self) -> Vec<Hazard> {
        Vec::new()
    }

    /// Makes a file of fonts that are known to fit the variant.
    ///
    /// # Errors
    /// [`Error::DoesNotFit`] for a limit that a [`Variant`] cannot declare, such as the size of a table.
    fn encode(fitted: &Fitted) -> Result<Self, Error>;

    /// The variant that this file is in: the name of one of [`VARIANTS`](Self::VARIANTS) where one describes it.
    fn variant(&self) -> &'static str;

    /// Whether the file carries a checksum.
    fn has_checksum(&self) -> bool {
        false
    }

    /// More to tell a user about the file, as labels and values. A conversion to another variant notes each label that
    /// the new file lacks.
    fn facts(&self) -> Vec<(&'static str, String)> {
        Vec::new()
    }

    /// The file's fonts, within [`Budget::default`].
    ///
    /// # Errors
    /// As for [`decode`](Self::decode).
    fn to_fonts(&self) -> Result<Vec<Font>, Error> {
        self.decode(&Budget::default())
    }

    /// A file of these fonts, in the named variant or the default one. Glyphs keep their codes; a
    /// [`Conversion`](crate::Conversion) carries them through Unicode, and reports what this does in silence.
    ///
    /// # Errors
    /// [`Error::WouldLose`] or [`Error::DoesNotFit`], naming the glyph and the limit; [`Error::UnknownVariant`];
    /// [`Error::SeveralFonts`].
    fn from_fonts(fonts: &[Font], variant: Option<&str>) -> Result<Self, Error> {
        Self::encode(&Fitted::exactly(fonts, Variant::find(Self::VARIANTS, variant)?)?)
    }
}

/// How sure a format is that a file is its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Detection {
    /// It is not.
    No,
    /// There is no signature to go by, but the header makes sense.
    Plausible,
    /// The file has the format's signature.
    Signature,
}

impl Detection {
    /// [`Signature`](Self::Signature) if `found`, or else [`No`](Self::No).
    pub const fn signature(found: bool) -> Self {
        if found { Self::Signature } else { Self::No }
    }

    /// [`Plausible`](Self::Plausible) if `found`, or else [`No`](Self::No).
    pub const fn plausible(found: bool) -> Self {
        if found { Self::Plausible } else { Self::No }
    }
}
