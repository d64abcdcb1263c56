//! Rewrites, edits and explains files of the gallery's formats.

use byteloom::explain::{Html, Printable, Text};
use byteloom::{Allowance, Limits, ReadOptions, Schema, WriteOptions};
use byteloom_gallery::{Edit, elf, h264, mp4, pcap, sfnt, tgz, tiff, wasm, zip};
use clap::{Parser, ValueEnum};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{error::Error, fs};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// Well-known formats, declared with Byteloom
#[derive(Parser)]
#[command(name = "gallery")]
enum Command {
    /// Read a file and write it again, which gives identical bytes
    Rewrite { format: Format, input: PathBuf, output: PathBuf },
    /// Make the format's example edit
    Edit { format: Format, input: PathBuf, output: PathBuf },
    /// Show which field each byte belongs to
    Explain {
        format: Format,
        input: PathBuf,
        /// Print a web page
        #[arg(long)]
        html: bool,
    },
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Elf,
    H264,
    Mp4,
    Pcap,
    Sfnt,
    Tgz,
    Tiff,
    Wasm,
    Zip,
}

/// Sound archives can unpack to far more than the default allows for.
const LIMITS: Limits =
    Limits::new().with_memory(Allowance::new(512 << 20, 128)).with_work(Allowance::new(1 << 30, 256));
const READING: ReadOptions = ReadOptions::new().limits(LIMITS);

fn about(path: &Path, error: impl std::fmt::Display) -> Box<dyn Error> {
    format!("{}: {error}", path.display()).into()
}

fn run_as<'de, T: Schema<'de, Params = ()> + Edit>(command: &Command, input: &Path, bytes: &'de [u8]) -> Outcome {
    match command {
        Command::Rewrite { output, .. } | Command::Edit { output, .. } => {
            let convert = || {
                let mut value: T = READING.read(bytes)?.value;
                if matches!(command, Command::Edit { .. }) {
                    value.edit()?;
                }
                WriteOptions::new().limits(LIMITS).write(&value)
            };
            fs::write(output, convert().map_err(|error| about(input, error))?).map_err(|error| about(output, error))
        }
        Command::Explain { html, .. } => {
            let (trace, mut out) = (READING.trace::<T>(bytes), io::BufWriter::new(io::stdout().lock()));
            if *html {
                write!(out, "{}", Html::new(&trace, bytes))
            } else {
                write!(out, "{}", Text::new(&trace, bytes))
            }?;
            out.flush()?;
            trace.error.map_or(Ok(()), |error| Err(about(input, error)))
        }
    }
}

fn run(command: &Command) -> Outcome {
    let (Command::Rewrite { format, input, .. }
    | Command::Edit { format, input, .. }
    | Command::Explain { format, input, .. }) = command;
    let bytes = fs::read(input).map_err(|error| about(input, error))?;
    let run = match format {
        Format::Elf => run_as::<elf::Elf>,
        Format::H264 => run_as::<h264::H264>,
        Format::Mp4 => run_as::<mp4::Mp4>,
        Format::Pcap => run_as::<pcap::Pcap>,
        Format::Sfnt => run_as::<sfnt::Sfnt>,
        Format::Tgz => run_as::<tgz::Tgz>,
        Format::Tiff => run_as::<tiff::Tiff>,
        Format::Wasm => run_as::<wasm::Wasm>,
        Format::Zip => run_as::<zip::Zip>,
    };
    run(command, input, &bytes)
}

fn main() -> ExitCode {
    match run(&Command::parse()) {
        Err(error)
            if error.downcast_ref().is_none_or(|error: &io::Error| error.kind() != io::ErrorKind::BrokenPipe) =>
        {
            eprintln!("error: {}", Printable(&error.to_string()));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
