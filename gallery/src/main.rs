//! Rewrites, edits and explains files of the gallery's formats.

use byteloom::explain::{Html, Printable, Text};
use byteloom::stream::{StreamError, StreamReader};
use byteloom::{Allowance, Limits, ReadOptions, Schema, WriteOptions};
use byteloom_gallery::{Edit, elf, h264, mp4, pcap, sfnt, tgz, tiff, wasm, zip};
use clap::{Parser, Subcommand, ValueEnum};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{error::Error, fs};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// What is done to a whole file.
#[derive(Subcommand)]
enum Job {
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

#[derive(Parser)]
#[command(name = "gallery", about = "Well-known formats, declared with Byteloom", long_about = None)]
enum Command {
    #[command(flatten)]
    Whole(Job),
    /// Count the records of a file, holding one at a time. `-` is standard input
    Count { format: Streamed, input: PathBuf },
}

#[derive(Clone, Copy, ValueEnum)]
enum Streamed {
    Pcap,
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

fn run_as<'de, T: Schema<'de, Params = ()> + Edit>(job: &Job, input: &Path, bytes: &'de [u8]) -> Outcome {
    match job {
        Job::Rewrite { output, .. } | Job::Edit { output, .. } => {
            let convert = || {
                let mut value: T = READING.read(bytes)?.value;
                if matches!(job, Job::Edit { .. }) {
                    value.edit()?;
                }
                WriteOptions::new().limits(LIMITS).write(&value)
            };
            fs::write(output, convert().map_err(|error| about(input, error))?).map_err(|error| about(output, error))
        }
        Job::Explain { html, .. } => {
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

fn run_whole(job: &Job) -> Outcome {
    let (Job::Rewrite { format, input, .. } | Job::Edit { format, input, .. } | Job::Explain { format, input, .. }) =
        job;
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
    run(job, input, &bytes)
}

fn count_packets(input: impl Read) -> Result<u64, StreamError> {
    let mut stream = StreamReader::new(input);
    let header: pcap::Header = stream.read()?;
    let mut records = stream.records_with::<pcap::Record, _>((pcap::order(header.is_big_endian), header.link));
    records.try_fold(0, |count, record| record.map(|_| count + 1))
}

fn run(command: Command) -> Outcome {
    match command {
        Command::Whole(job) => run_whole(&job),
        Command::Count { format: Streamed::Pcap, input } => {
            let count = match input.as_os_str() == "-" {
                true => count_packets(io::stdin().lock()),
                false => count_packets(fs::File::open(&input).map_err(|error| about(&input, error))?),
            };
            Ok(writeln!(io::stdout(), "{}", count.map_err(|error| about(&input, error))?)?)
        }
    }
}

fn main() -> ExitCode {
    match run(Command::parse()) {
        Err(error)
            if error.downcast_ref().is_none_or(|error: &io::Error| error.kind() != io::ErrorKind::BrokenPipe) =>
        {
            eprintln!("error: {}", Printable(&error.to_string()));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
