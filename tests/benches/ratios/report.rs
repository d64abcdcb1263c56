//! The tables that follow the measurements. They hold no tabs, so a script can tell the two apart.

use crate::harness::Outcome;

/// The fastest of one set of contenders, divided by the fastest of another.
struct Ratio {
    heading: &'static str,
    over: &'static [&'static str],
    under: &'static [&'static str],
}

const BYTELOOM: &[&str] = &["byteloom"];

const CODEC: &[Ratio] = &[
    Ratio { heading: "binrw/byteloom", over: &["binrw"], under: BYTELOOM },
    Ratio { heading: "deku/byteloom", over: &["deku"], under: BYTELOOM },
    Ratio { heading: "byteloom/hand", over: BYTELOOM, under: &["hand"] },
    Ratio { heading: "byteloom/hand-simd", over: BYTELOOM, under: &["hand-simd"] },
];

const WHOLE: &[Ratio] = &[Ratio { heading: "byteloom/peer", over: BYTELOOM, under: &["peer"] }];

const TEXT: &[Ratio] = &[
    Ratio { heading: "embedded-graphics/byteloom", over: &["embedded-graphics"], under: BYTELOOM },
    Ratio { heading: "u8g2-fonts/byteloom", over: &["u8g2-fonts"], under: BYTELOOM },
    Ratio { heading: "better peer/byteloom", over: &["embedded-graphics", "u8g2-fonts"], under: BYTELOOM },
    Ratio { heading: "byteloom/memset", over: BYTELOOM, under: &["memset"] },
];

impl Ratio {
    fn of(&self, outcome: &Outcome) -> Option<f64> {
        let fastest = |names: &[&str]| names.iter().filter_map(|name| outcome.nanoseconds(name)).reduce(f64::min);
        Some(fastest(self.over)? / fastest(self.under)?)
    }

    /// The value least in Byteloom's favour.
    fn worst(&self, values: Vec<f64>) -> Option<f64> {
        values.into_iter().reduce(if self.over == BYTELOOM { f64::max } else { f64::min })
    }
}

pub fn print(outcomes: &[Outcome]) {
    let group = |prefix| Vec::from_iter(outcomes.iter().filter(|outcome| outcome.workload.starts_with(prefix)));
    print_ratios(&group("codec/"), CODEC);
    print_ratios(&group("whole/"), WHOLE);
    print_ratios(&group("text/"), TEXT);
    print_throughput(&group("font/"));
}

fn print_ratios(outcomes: &[&Outcome], ratios: &[Ratio]) {
    if outcomes.is_empty() {
        return;
    }
    let row = |label: &str, value: &dyn Fn(&Ratio) -> Option<f64>| {
        let cells = ratios.iter().map(|ratio| value(ratio).map_or("-".into(), |value| format!("{value:.2}")));
        [label.to_owned()].into_iter().chain(cells).collect()
    };
    let column = |ratio: &Ratio| Vec::from_iter(outcomes.iter().filter_map(|outcome| ratio.of(outcome)));
    let mut rows = vec![
        ["ratio of times"].into_iter().chain(ratios.iter().map(|ratio| ratio.heading)).map(String::from).collect(),
    ];
    rows.extend(outcomes.iter().map(|outcome| row(&outcome.workload, &|ratio| ratio.of(outcome))));
    rows.push(row("geometric mean", &|ratio| geometric_mean(&column(ratio))));
    rows.push(row("worst", &|ratio| ratio.worst(column(ratio))));
    print_table(&rows);
}

fn print_throughput(outcomes: &[&Outcome]) {
    let mut rows = vec![["throughput", "contender", "bytes", "MB/s"].map(String::from).to_vec()];
    for Outcome { workload, bytes, best } in outcomes {
        for &(contender, time) in best {
            let rate = format!("{:.1}", *bytes as f64 / time * 1e3);
            rows.push(vec![workload.clone(), contender.into(), bytes.to_string(), rate]);
        }
    }
    if rows.len() > 1 {
        print_table(&rows);
    }
}

fn geometric_mean(values: &[f64]) -> Option<f64> {
    (!values.is_empty()).then(|| (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp())
}

/// Prints Markdown, with the first row as headings and all columns but the first aligned right.
fn print_table(rows: &[Vec<String>]) {
    let widths = Vec::from_iter((0..rows[0].len()).map(|at| rows.iter().map(|row| row[at].len()).max().unwrap_or(0)));
    let rule = widths.iter().enumerate().map(|(at, width)| "-".repeat(width - 1) + if at == 0 { "-" } else { ":" });
    println!();
    for row in [&rows[0], &rule.collect()].into_iter().chain(&rows[1..]) {
        print!("| {:<1$} |", row[0], widths[0]);
        row.iter().zip(&widths).skip(1).for_each(|(cell, &width)| print!(" {cell:>width$} |"));
        println!();
    }
}
