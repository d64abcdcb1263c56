//! Why a command failed, and the exit status that says so.

use std::fmt::{self, Display};
use std::process::ExitCode;

use byteloom::ErrorKind;
use byteloom_formats::Error;

use crate::console::Console;

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The arguments make no sense, whatever the files hold.
    Usage(String),
    /// A file is bad, or a job could not be done.
    Job(String),
    /// A file is in none of our formats, which in a folder may be no fault.
    NotAFont(String),
    /// The details have been printed already.
    Reported,
}

impl Failure {
    pub fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    pub fn job(file: impl Display, message: impl Display) -> Self {
        Self::Job(format!("{file}: {message}"))
    }

    /// An error of the library, with the file's name and the flag that helps.
    pub fn font(file: impl Display, error: &Error) -> Self {
        Self::advised(file, error, advice(error))
    }

    pub fn advised(file: impl Display, error: &Error, advice: Option<&str>) -> Self {
        let message = match advice {
            Some(advice) => format!("{file}: {error} ({advice})"),
            None => format!("{file}: {error}"),
        };
        match error {
            Error::Empty | Error::Unrecognized | Error::Foreign(_) => Self::NotAFont(message),
            _ => Self::Job(message),
        }
    }

    /// `Ok` if none of several jobs failed. Each that did has had its own message.
    pub fn unless_none(failed: usize) -> Result {
        if failed == 0 { Ok(()) } else { Err(Self::Reported) }
    }

    pub fn report(&self, console: &Console) -> ExitCode {
        if !matches!(self, Self::Reported) {
            console.error(self);
        }
        ExitCode::from(if matches!(self, Self::Usage(_)) { 2 } else { 1 })
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Usage(message) | Self::Job(message) | Self::NotAFont(message) => f.write_str(message),
            Self::Reported => Ok(()),
        }
    }
}

fn advice(error: &Error) -> Option<&'static str> {
    Some(match error {
        Error::Unrecognized => "--from names a format",
        Error::Schema(error) if matches!(error.kind(), ErrorKind::Checksum { .. }) => "--lenient reads past it",
        Error::WouldLose(_) => "--lossy goes ahead",
        Error::DoesNotFit { .. } => "`byteloom formats` lists the limits of each --variant",
        Error::NoCharacters => "`byteloom info` shows the font's character set, and --encoding names another",
        Error::SeveralFonts { .. } => "--index picks one; --out-dir writes them all",
        Error::NoSuchFont { count: 1.., .. } => "--index counts from 0",
        _ => return None,
    })
}
