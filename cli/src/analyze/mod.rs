//! `luxrand analyze`: the measures of the `luxrand-analysis` crate as tables, JSON and charts.

mod cascade;
mod cells;
mod discrepancy;
mod empirical;
mod flags;
mod input;
mod ising;
mod matrices;
mod multiplier;
mod separation;
mod source;
mod spectrum;

use crate::failure::{Failure, Result};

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
