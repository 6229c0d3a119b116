//! `luxrand analyze tests`.

use luxrand_analysis::{Outcome, Verdict, empirical_tests};
use luxrand_measure::table::Table;
use serde_json::json;

use super::cells::probability;
use super::flags::{Format, Start, count};
use crate::failure::{Failure, Result};
use crate::number::rounded;
use crate::progress::{Progress, TICKS, ticking};

/// Classical tests of uniformity and independence; exits with 1 on a clear failure
#[derive(clap::Args)]
pub struct Args {
    /// The engine: `name` or `name:key=value,…`
    #[arg(value_name = "SPEC")]
    spec: String,
    #[command(flatten)]
    start: Start,
    /// How many numbers each test draws
    #[arg(long, value_name = "N", default_value = "1e7", allow_negative_numbers = true, value_parser = count)]
    count: u64,
    #[command(flatten)]
    format: Format,
}

const KEY: &str = "\
suspect: within 1e-3 of 0 or 1, as one p-value in 500 is by chance; try other seeds
fail:    within 1e-10";

impl Args {
    pub fn run(self) -> Result {
        let mut engine = self.start.open(&self.spec)?;
        let outcomes = empirical_tests(&mut engine, self.count, ticking(&Progress::new(&self.spec, TICKS)))?;

        let mut table = Table::new(["test", "statistic", "value", "p-value", "verdict"]);
        for found in &outcomes {
            let value = if found.statistic.is_finite() { rounded(found.statistic) } else { "-".into() };
            table.row([found.test, &found.law, &value, &probability(found.p_value), verdict(found)]);
        }
        let records = outcomes.iter().map(|found| {
            json!({
                "test": found.test,
                "law": found.law,
                "statistic": found.statistic,
                "p_value": found.p_value,
                "verdict": verdict(found),
            })
        });
        let results =
            json!({ "spec": engine.spec(), "count": self.count, "tests": records.collect::<Vec<_>>() });
        let printed = self.format.print("tests", results, format_args!("{table}\n{KEY}"));

        let failed = outcomes.iter().filter(|found| found.verdict() == Verdict::Fail).map(|found| found.test);
        match failed.collect::<Vec<_>>() {
            failed if failed.is_empty() => printed,
            failed => Err(Failure::failed(format!("{} fails: {}", self.spec, failed.join(", ")))),
        }
    }
}

fn verdict(outcome: &Outcome) -> &'static str {
    match outcome.verdict() {
        Verdict::Pass => "pass",
        Verdict::Suspect => "suspect",
        Verdict::Fail => "fail",
    }
}
