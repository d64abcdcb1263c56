//! Writing results: whole files or none, and to a reader that may have gone away.

use std::ffi::OsString;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use flate2::{Compression, write::GzEncoder};

use crate::failure::{Failure, Result};
use crate::input::{is_gz, is_standard};

const BUFFER_SIZE: usize = 64 << 10;
/// The folders that list this process's descriptors.
const DESCRIPTOR_FOLDERS: [&str; 3] = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"];
/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// Writes text to standard output.
pub fn print(text: impl Display) -> Result {
    write_text(Path::new("-"), text)
}

pub fn write_text(path: &Path, text: impl Display) -> Result {
    write_with(path, |out| write!(out, "{text}"))
}

/// Writes bytes, unless they would reach a terminal as control codes.
pub fn write_bytes(path: &Path, bytes: &[u8]) -> Result {
    let is_plain = |text: &str| text.chars().all(|letter| letter == '\n' || !letter.is_control());
    let is_stdout = || is_standard(path) || matches!(follow(path), Ok(Target::Descriptor(number)) if number == "1");
    if io::stdout().is_terminal() && is_stdout() && !str::from_utf8(bytes).is_ok_and(is_plain) {
        return Err(Failure::job("standard output", "a binary file is not written to a terminal; redirect it"));
    }
    write_with(path, |out| out.write_all(bytes))
}

fn write_with(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
    let result = if is_standard(path) {
        buffered(io::stdout().lock(), fill)
    } else if is_gz(path) {
        replace(path, |file| {
            let mut packer = GzEncoder::new(file, Compression::default());
            buffered(&mut packer, fill)?;
            packer.try_finish()
        })
    } else {
        replace(path, |file| buffered(file, fill))
    };
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            let name = if is_standard(path) { Path::new("standard output") } else { path };
            Err(Failure::job(name.display(), format_args!("cannot write: {error}")))
        }
        _ => Ok(()),
    }
}

fn buffered(out: impl Write, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_SIZE, out);
    fill(&mut out)?;
    out.flush()
}

/// Where a chain of symbolic links ends.
enum Target {
    /// A file that may not exist yet.
    Path(PathBuf),
    /// A descriptor of this process, such as `/dev/stdout` or `/dev/fd/3`, by its number.
    Descriptor(OsString),
}

fn follow(path: &Path) -> io::Result<Target> {
    let folders: Vec<_> = DESCRIPTOR_FOLDERS.into_iter().flat_map(fs::canonicalize).collect();
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let folder = path.parent().unwrap_or(&path);
        if fs::canonicalize(folder).is_ok_and(|folder| folders.contains(&folder)) {
            return Ok(Target::Descriptor(path.file_name().unwrap_or_default().into()));
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Target::Path(path)),
        }
    }
    Err(io::Error::other("the symbolic links form a loop"))
}

/// Fills a temporary file beside `path`, then renames it, so that a failure leaves the old file whole. A symbolic link
/// stays one: the file behind it is replaced or made.
fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let path = match follow(path)? {
        Target::Path(path) => path,
        Target::Descriptor(number) if number == "1" => return fill(&mut io::stdout().lock()),
        Target::Descriptor(number) if number == "2" => return fill(&mut io::stderr().lock()),
        // The shell has already emptied the file behind it, if that was wanted.
        Target::Descriptor(_) => return fill(&mut File::options().append(true).open(path)?),
    };
    let permissions = match fs::metadata(&path) {
        // A device or a pipe cannot be replaced, only written to.
        Ok(old) if !old.is_file() => return fill(&mut File::create(path)?),
        Ok(old) if old.permissions().readonly() => return Err(io::Error::other("the file is read-only")),
        old => old.ok().map(|old| old.permissions()),
    };
    // Made like any other file, so that the umask decides who can read it.
    let create = |name: &Path| File::create_new(name);
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut temporary = tempfile::Builder::new().prefix(".byteloom-").make_in(folder, create)?;
    if let Some(permissions) = permissions {
        temporary.as_file().set_permissions(permissions)?;
    }
    fill(temporary.as_file_mut())?;
    temporary.persist(&path).map(drop).map_err(|failed| failed.error)
}
