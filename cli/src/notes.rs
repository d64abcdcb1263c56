//! What a conversion lost and assumed, with the flags that help.

use std::fmt::Display;

use byteloom::raster::Font;
use byteloom_formats::{Converted, Encoding, Hazard, Note};

use crate::console::{Console, count};

/// The glyphs that the warning of a loss names.
const NAMED_GLYPHS: usize = 24;

/// Prints each warning at once. A note that many files share is printed once, at the end.
#[derive(Default)]
pub struct Reporter {
    /// Each note, the first file that has it, and how many more do.
    notes: Vec<(String, String, usize)>,
}

impl Reporter {
    pub fn add(&mut self, name: impl Display, converted: &Converted, console: &Console) {
        converted.warnings.iter().for_each(|warning| console.warning(&name, warning));
        converted.losses.iter().for_each(|loss| console.warning(&name, format_args!("{loss:.NAMED_GLYPHS$}")));
        for note in &converted.notes {
            let text = with_advice(note);
            match self.notes.iter_mut().find(|(known, ..)| *known == text) {
                _ if note.is_warning() => console.warning(&name, text),
                Some((.., more)) => *more += 1,
                None => self.notes.push((text, name.to_string(), 0)),
            }
        }
    }

    pub fn finish(self, console: &Console) {
        for (text, first, more) in self.notes {
            console.note(if more == 0 { first } else { format!("{first} and {}", count(more, "other")) }, text);
        }
    }
}

pub fn with_advice(note: &Note) -> String {
    let advice = match note {
        Note::AssumedEncoding(name) if name == Encoding::AtariSt.name() => {
            "--encoding names another, such as gem-2 for a font from the PC"
        }
        Note::AssumedEncoding(_) => "--encoding names another",
        Note::UnknownEncoding(_) | Note::NotAscii => "--encoding takes a character set or a mapping file",
        Note::MissingCharacterSet(_) => "--encoding takes its file",
        Note::CodesChangeMeaning => "--encoding reads them as before, and --to-encoding changes them instead",
        Note::Hazard(Hazard::HorizontalTable) => "--no-overhangs spaces the glyphs out and writes no table",
        Note::Hazard(Hazard::TooManyGlyphs(_)) => "--subset chooses the characters to keep",
        Note::Hazard(Hazard::WideCodes(None)) => "--to-encoding names an 8-bit set to write instead",
        Note::Hazard(Hazard::WideCodes(Some(set))) => {
            let others = "`byteloom formats` lists other 8-bit sets";
            return format!("{note} (--to-encoding {set} --lossy keeps the glyphs of their usual set; {others})");
        }
        _ => return note.to_string(),
    };
    format!("{note} ({advice})")
}

/// What was guessed of a font's character set, in few enough words to explain a missing glyph.
pub fn assumption(font: &Font) -> Option<String> {
    match Note::assumptions(font).pop()? {
        Note::UnknownEncoding(name) => {
            Some(format!("the character set {name} is unknown; --encoding takes a mapping file"))
        }
        Note::AssumedEncoding(name) => Some(format!("{name} was assumed; --encoding names another set")),
        _ => None,
    }
}
