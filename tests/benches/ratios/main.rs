//! Times Byteloom against other crates and hand-written code, taking turns in one process.
//!
//! `cargo bench --bench ratios -- [FILTER]...` runs the workloads whose names contain a filter, or all of them. It
//! prints `WORKLOAD<TAB>CONTENDER<TAB>NANOSECONDS` for each measurement, then tables of ratios.

mod codec;
mod font;
mod harness;
mod report;
mod text;
mod whole;

use harness::Suite;
use std::process::ExitCode;

fn main() -> ExitCode {
    // Freeing one large block raises glibc's mmap and trim thresholds, so that no contender is charged for page faults.
    drop(std::hint::black_box(vec![1u8; 24 << 20]));
    // Cargo passes flags of its own.
    let mut suite = Suite::new(std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect());
    codec::run(&mut suite);
    whole::run(&mut suite);
    text::run(&mut suite);
    font::run(&mut suite);
    if suite.outcomes().is_empty() {
        eprintln!("no workload matches the filter");
        return ExitCode::FAILURE;
    }
    report::print(suite.outcomes());
    ExitCode::SUCCESS
}
