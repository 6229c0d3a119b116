//! Luxrand against the libraries whose streams it gives, timed by turns in one run.
//!
//! `cargo run --release -p luxrand-benches` times the rivals that a registry ships. A program that links
//! others adds rows of its own to [`rows`] and hands them to [`main`].

mod comparison;
mod limits;
mod markdown;
mod new_code;
mod ratios;
mod rivals;
mod row;
mod rows;
mod sweep;

use std::error::Error;
use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::{Parser, ValueEnum};
pub use comparison::FILL;
use luxrand_measure::chart;
pub use luxrand_measure::timing::Contender;
pub use row::{Rival, Row};
pub use rows::rows;

/// Time Luxrand against its rivals by turns, and print the ratios.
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
    /// How long the short calls may take turns, and then the long ones; there are at least three rounds
    #[arg(long, default_value = "17")]
    seconds: u64,
}

#[derive(Clone, Copy, ValueEnum)]
enum Measure {
    /// Each row on each kernel against its fastest rival
    Ratios,
    /// Variates, short streams and whole examples against the usual choices for new code
    NewCode,
    /// Each stream against its upstream, at call sizes from 1 to 10^8
    Sweep,
    /// The time of skips and seeding, and the memory of an engine
    Limits,
}

/// Runs the command line over these rows.
pub fn main(rows: Vec<Row>) -> ExitCode {
    let outcome = run(Args::parse(), rows).inspect_err(|error| eprintln!("error: {error}"));
    if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn run(Args { measure, specs, plot, seconds }: Args, mut rows: Vec<Row>) -> Result<(), Box<dyn Error>> {
    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build; time one made with --release");
    }
    if let Some(spec) = specs.iter().find(|&spec| rows.iter().all(|row| row.spec != spec)) {
        let known: std::collections::BTreeSet<&str> = rows.iter().map(|row| row.spec).collect();
        return Err(format!("no row has the spec {spec}; the specs are {known:?}").into());
    }
    rows.retain(|row| specs.is_empty() || specs.iter().any(|spec| spec == row.spec));
    let budget = Duration::from_secs(seconds);
    let (table, svg) = match measure {
        Measure::Ratios => ratios::run(&rows, budget)
            .map(|(table, bars)| (table, plot.as_ref().map(|_| chart::svg(&[bars]))))?,
        Measure::Sweep => sweep::run(&rows, budget)
            .map(|(table, lines)| (table, plot.as_ref().map(|_| chart::svg(&[lines]))))?,
        Measure::NewCode if specs.is_empty() && plot.is_none() => (new_code::run(budget)?, None),
        Measure::Limits if specs.is_empty() && plot.is_none() => (limits::run(budget)?, None),
        Measure::NewCode | Measure::Limits => {
            return Err("this measure takes no specs and draws no chart".into());
        }
    };
    // The table comes first, so that a bad path loses no measurement.
    write!(io::stdout(), "{table}")?;
    if let Some((path, svg)) = plot.zip(svg) {
        fs::write(&path, svg?).map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    Ok(())
}
