//! A module a command: its arguments, and the library calls that they lead to.

mod chart;
mod check;
mod convert;
mod convert_batch;
mod convert_file;
mod dump;
mod explain;
mod formats;
mod info;
mod render;

use std::path::Path;

use clap::{CommandFactory, Subcommand};
use clap_complete::Shell;

use crate::console::Console;
use crate::failure::Result;
use crate::{Cli, output};

// Building the flags of every command would take a tenth of a short run.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Draw text on the terminal, or to a PNG or PBM file
    Render(render::Render),
    /// Draw every glyph of a font in a labelled grid
    Chart(chart::Chart),
    /// Show the format, name, metrics, codes and checksum state of files
    Info(info::Info),
    /// Print the decoded fonts as JSON
    Dump(dump::Dump),
    /// Show every byte beside the field that it belongs to
    Explain(explain::Explain),
    /// Write fonts in another format, or say what would be lost
    Convert(convert::Convert),
    /// Verify that files read, have right checksums and rewrite identically
    Check(check::Check),
    /// List the formats with their variants and limits, and the character sets
    Formats,
    /// Print a completion script for a shell
    Completions {
        /// The shell that will run it
        shell: Shell,
    },
}

impl Command {
    pub fn run(self, console: &Console) -> Result {
        match self {
            Self::Render(command) => command.run(console),
            Self::Chart(command) => command.run(console),
            Self::Info(command) => command.run(console),
            Self::Dump(command) => command.run(console),
            Self::Explain(command) => command.run(console),
            Self::Convert(command) => command.run(console),
            Self::Check(command) => command.run(console),
            Self::Formats => formats::run(),
            Self::Completions { shell } => completions(shell),
        }
    }
}

fn completions(shell: Shell) -> Result {
    // The generator panics if a write fails, so it is not given the pipe itself.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "byteloom", &mut script);
    output::write_text(Path::new("-"), String::from_utf8_lossy(&script))
}
