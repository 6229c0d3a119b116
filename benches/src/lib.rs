//! Luxrand against the libraries whose streams it gives, timed by turns in one run.
//!
//! `cargo run --release -p luxrand-benches` times the rivals that a registry ships. A program that links
//! others adds rows of its own to [`rows`] and hands them to [`main`].

mod heats;
mod limits;
mod markdown;
mod ratios;
mod rivals;
mod row;
mod sweep;
mod targets;

/// The command's own modules, so that both time and draw in one way. The command publishes no library.
#[allow(dead_code, unused_imports)]
#[path = "../../cli/src"]
mod command {
    pub mod chart;
    pub mod console;
    pub mod failure;
    pub mod files;
    pub mod number;
    pub mod table;
    pub mod timing;
}

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use command::{chart, console, failure, files, number, table, timing};
use failure::{Failure, Result};
pub use row::{FILL, Rival, Row, Target};
pub use targets::{MIXMAX_17, rows};
pub use timing::Contender;

/// Time Luxrand against its rivals by turns, and print each ratio beside its targets.
#[derive(Parser)]
struct Args {
    /// What to measure
    #[arg(default_value = "ratios")]
    measure: Measure,
    /// Only the rows with these specs
    specs: Vec<String>,
    /// Draw the main rows too
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Measure {
    /// Each row against its fastest rival
    Ratios,
    /// Each stream against its upstream, at call sizes from 1 to 10^8
    Sweep,
    /// The time of skips and seeding, and the memory of an engine
    Limits,
}

/// Runs the command line over these rows.
pub fn main(rows: Vec<Row>) -> ExitCode {
    run(Args::parse(), rows).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(Args { measure, specs, plot }: Args, mut rows: Vec<Row>) -> Result {
    if cfg!(debug_assertions) {
        console::warn("this is a debug build; time one made with --release");
    }
    if let Some(spec) = specs.iter().find(|&spec| rows.iter().all(|row| row.spec != spec)) {
        let known: std::collections::BTreeSet<&str> = rows.iter().map(|row| row.spec).collect();
        return Err(Failure::wrong_call(format!("no row has the spec {spec}; the specs are {known:?}")));
    }
    rows.retain(|row| specs.is_empty() || specs.iter().any(|spec| spec == row.spec));
    match measure {
        Measure::Ratios => ratios::run(&rows, chart::Plot::open(plot.as_deref())?),
        Measure::Sweep => sweep::run(&rows, chart::Plot::open(plot.as_deref())?),
        Measure::Limits if specs.is_empty() && plot.is_none() => limits::run(),
        Measure::Limits => Err(Failure::wrong_call("limits takes no specs and draws no chart")),
    }
}
