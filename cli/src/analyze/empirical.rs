//! `luxrand analyze tests`.

use luxrand_analysis::any_source::{LEAST_COUNT, TESTS, empirical_tests_of};
use luxrand_analysis::{Outcome, Verdict};
use luxrand_measure::table::Table;
use serde_json::json;

use super::cells::probability;
use super::flags::{Format, count};
use super::input::Input;
use super::source::{self, Source};
use crate::console;
use crate::failure::{Failure, Result};
use crate::number::rounded;
use crate::progress::{Progress, TICKS, ticking};

/// Classical tests of uniformity and independence; exits with 1 on a clear failure
#[derive(clap::Args)]
pub struct Args {
    /// The engine: `name` or `name:key=value,…`; or `-` for the numbers on standard input
    #[arg(value_name = "SPEC")]
    spec: String,
    #[command(flatten)]
    source: source::Flags,
    /// How many numbers each test draws [default: 1e7; a twelfth of standard input, up to 1e6]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = count)]
    count: Option<u64>,
    #[command(flatten)]
    format: Format,
}

const USUAL_COUNT: u64 = 10_000_000;

const KEY: &str = "\
suspect: within 1e-3 of 0 or 1, as one p-value in 500 is by chance; try other seeds
fail:    within 1e-10";

impl Args {
    pub fn run(self) -> Result {
        let label = source::label(&self.spec);
        let mut source = self.source.open(&self.spec)?;
        let count = match (self.count, &mut source) {
            (Some(count), _) => count,
            (None, Source::Engine(_)) => USUAL_COUNT,
            (None, Source::Input(input)) => share_of_each_test(input)?,
        };
        let outcomes = source
            .analyze(|numbers| empirical_tests_of(numbers, count, ticking(&Progress::new(label, TICKS))))?;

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
        let results = json!({ "spec": source.spec(), "count": count, "tests": records.collect::<Vec<_>>() });
        let printed = self.format.print("tests", results, format_args!("{table}\n{KEY}"));

        let failed = outcomes.iter().filter(|found| found.verdict() == Verdict::Fail).map(|found| found.test);
        match failed.collect::<Vec<_>>() {
            failed if failed.is_empty() => printed,
            failed => Err(Failure::failed(format!("{label} fails: {}", failed.join(", ")))),
        }
    }
}

/// Divides the input among the tests. It has to be read first, so only its beginning is taken if it is long.
fn share_of_each_test(input: &mut Input) -> Result<u64> {
    const GREATEST_SHARE: usize = 1_000_000;
    let found = input.count_ahead(TESTS * GREATEST_SHARE).map_err(Failure::failed)?;
    let share = (found / TESTS) as u64;
    if share < LEAST_COUNT {
        return Err(Failure::failed(format!(
            "standard input has {found} numbers, and the {TESTS} tests need {LEAST_COUNT} each"
        )));
    }
    console::note(format_args!("note: each test takes {share} numbers of standard input; --count sets that"));
    Ok(share)
}

fn verdict(outcome: &Outcome) -> &'static str {
    match outcome.verdict() {
        Verdict::Pass => "pass",
        Verdict::Suspect => "suspect",
        Verdict::Fail => "fail",
    }
}
