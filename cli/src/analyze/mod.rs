//! `luxrand analyze`: the measures of the `luxrand-analysis` crate as tables, JSON and charts.

mod cascade;
mod discrepancy;
mod empirical;
mod ising;
mod multiplier;
mod separation;
mod spectrum;

use std::fmt::Display;
use std::path::PathBuf;

use luxrand::{Builder, Engine, Seed};
use luxrand_analysis::System;
use serde_json::{Value, json};

use crate::chart::{Lines, Plot};
use crate::failure::{Failure, Result};
use crate::generate::Seeds;
use crate::progress::Progress;
use crate::{console, number};

/// Measure quality as the papers do
#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    analysis: Analysis,
}

#[derive(clap::Subcommand)]
enum Analysis {
    Separation(separation::Args),
    Spectrum(spectrum::Args),
    Multiplier(multiplier::Args),
    Cascade(cascade::Args),
    Tests(empirical::Args),
    Discrepancy(discrepancy::Args),
    Ising(ising::Args),
}

impl Args {
    pub fn run(self) -> Result {
        match self.analysis {
            Analysis::Separation(args) => args.run(),
            Analysis::Spectrum(args) => args.run(),
            Analysis::Multiplier(args) => args.run(),
            Analysis::Cascade(args) => args.run(),
            Analysis::Tests(args) => args.run(),
            Analysis::Discrepancy(args) => args.run(),
            Analysis::Ising(args) => args.run(),
        }
    }
}

impl From<luxrand_analysis::Error> for Failure {
    fn from(error: luxrand_analysis::Error) -> Self {
        Self::wrong_call(error)
    }
}

#[derive(clap::Args)]
struct Format {
    /// Print JSON in place of the table
    #[arg(long)]
    json: bool,
}

impl Format {
    fn print(&self, analysis: &str, results: Value, text: impl Display) -> Result {
        match self.json {
            true => console::print_json(&json!({ "analysis": analysis, "version": 1, "results": results })),
            false => console::print(text),
        }
    }
}

#[derive(clap::Args)]
struct Figure {
    /// Also draw the results
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

impl Figure {
    /// Does the work between opening the file and drawing in it.
    fn around<T>(
        &self,
        work: impl FnOnce() -> Result<T>,
        charts: impl FnOnce(&T) -> Vec<Lines>,
    ) -> Result<T> {
        let plot = Plot::open(self.plot.as_deref())?;
        let results = work()?;
        plot.save(&charts(&results))?;
        Ok(results)
    }
}

#[derive(clap::Args)]
struct Start {
    /// The seed, a list for engines that take one, or `random` [default: the stream's own]
    #[arg(long, value_name = "S[,S…]", allow_hyphen_values = true)]
    seed: Option<Seeds>,
    /// The stream number, for Luxrand's own engines
    #[arg(long, value_name = "K", default_value = "0", allow_negative_numbers = true,
          value_parser = number::within(0..=u64::MAX))]
    stream: u64,
}

impl Start {
    fn open(&self, spec: &str) -> Result<Engine> {
        let engine = match &self.seed {
            Some(seeds) => seeds.open(&Builder::new(spec), self.stream)?,
            None => luxrand::open(spec, Seed::default().stream(self.stream))?,
        };
        engine.seed_warning().into_iter().for_each(console::warn);
        Ok(engine)
    }
}

fn count(text: &str) -> std::result::Result<u64, String> {
    number::within(0..=u64::MAX)(text)
}

fn size(text: &str) -> std::result::Result<usize, String> {
    number::within(0..=usize::MAX)(text)
}

/// The matrices of James's three figures.
const MATRICES: [&str; 10] = [
    "ranluxpp",
    "mixmax:n=10,m=1,s=-1",
    "mixmax:n=16,m=1,s=6",
    "mixmax:n=44,m=1,s=0",
    "mixmax:n=88,m=1,s=1",
    "mixmax:n=256,m=1,s=-1",
    "mixmax:n=1000,m=1,s=0",
    "mixmax:n=8,m=0x20000000000001,s=0",
    "mixmax:n=17,m=0x1000000001,s=0",
    "mixmax:n=240,m=0x8000000000001,s=487013230256099140",
];

/// Measures the matrix of each spec, once all of them have been checked.
fn each_matrix<T>(specs: &[String], measure: fn(&System) -> T) -> Result<Vec<(System, T)>> {
    let systems = specs.iter().map(|spec| Ok(System::from_spec(spec)?)).collect::<Result<Vec<_>>>()?;
    let work = |system: &System| system.dimension().pow(2) as u64;
    let progress = Progress::new("", systems.iter().map(work).sum());
    let measured = systems.into_iter().map(|system| {
        progress.label(system.to_string());
        let result = measure(&system);
        progress.advance(work(&system));
        (system, result)
    });
    Ok(measured.collect())
}

/// The steps of a progress bar that one run takes.
const TICKS: u64 = 1000;

/// Moves a bar on by [`TICKS`] as a run reports the fraction that it has done.
fn ticking(progress: &Progress) -> impl FnMut(f64) {
    let mut shown = 0;
    move |fraction| {
        let done = (fraction * TICKS as f64) as u64;
        progress.advance(done - std::mem::replace(&mut shown, done));
    }
}

fn or_dash(value: Option<impl Display>) -> String {
    value.map_or("-".into(), |value| value.to_string())
}

/// Four decimals, or the distance from 0 or 1 where those would hide it.
fn probability(p: f64) -> String {
    match p {
        ..1e-300 => "<1e-300".into(),
        ..1e-3 => format!("{p:.1e}"),
        ..=0.999 => format!("{p:.4}"),
        _ if p > 1.0 - 1e-15 => ">1 - 1e-15".into(),
        _ => format!("1 - {:.1e}", 1.0 - p),
    }
}
