//! The `byteloom` command.
#![forbid(unsafe_code)]

mod batch;
mod character_set;
mod commands;
mod console;
mod failure;
mod input;
mod notes;
mod output;
mod picture;

use std::process::ExitCode;

use clap::{ColorChoice, Parser};

use commands::Command;
use console::Console;

/// Draw, convert, check and explain legacy bitmap fonts.
#[derive(Parser)]
#[command(name = "byteloom", version, max_term_width = 120, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// When to use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    color: ColorChoice,
    /// Leave out notes and progress bars
    #[arg(short, long, global = true, display_order = 101)]
    quiet: bool,
}

const AFTER_HELP: &str = "\
Examples:
  byteloom render Hello --font SWISS.FNT -o hello.png
  byteloom convert SWISS.FNT swiss.bdf
  byteloom convert 8x13.pcf.gz console.psf --subset latin-1,cp1251
  byteloom explain SWISS.FNT --html -o swiss.html

The exit status is 0 for success, 1 for a bad file or a failed job, and 2 for bad usage.";

fn main() -> ExitCode {
    let cli = Cli::parse();
    let console = Console::new(cli.color, cli.quiet);
    cli.command.run(&console).map_or_else(|failure| failure.report(&console), |()| ExitCode::SUCCESS)
}
