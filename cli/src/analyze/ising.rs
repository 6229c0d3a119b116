//! `luxrand analyze ising`.

use luxrand_analysis::any_source::ising_of;
use luxrand_analysis::{Estimate, Ising};
use luxrand_measure::table::Table;
use serde_json::{Value, json};

use super::flags::{Figure, Format, count};
use super::source::{self, label};
use crate::chart::{Axis, Lines, Series};
use crate::failure::Result;
use crate::progress::{Progress, TICKS, ticking};

/// The Wolff simulation of the critical 16 × 16 Ising model, against its exact solution
#[derive(clap::Args)]
pub struct Args {
    /// The engines, and `-` for the numbers on standard input [default: RANLUX at each luxury level, and cascades of 1, 2 and 8 registers]
    #[arg(value_name = "SPEC", default_values = ENGINES, hide_default_value = true)]
    specs: Vec<String>,
    #[command(flatten)]
    source: source::Flags,
    /// How many clusters each engine flips
    #[arg(long, value_name = "N", default_value = "1e6", allow_negative_numbers = true, value_parser = count)]
    clusters: u64,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    figure: Figure,
}

const ENGINES: [&str; 9] = [
    "ranluxpp:luxury=24",
    "ranluxpp:luxury=48",
    "ranluxpp:luxury=97",
    "ranluxpp:luxury=223",
    "ranluxpp:luxury=389",
    "ranluxpp",
    "cascade:127=30",
    "cascade:127=30,521=168",
    "cascade",
];

impl Args {
    pub fn run(self) -> Result {
        let mut sources = self.source.open_all(&self.specs)?;
        let work = || {
            let progress = Progress::new("", TICKS * self.specs.len() as u64);
            let runs = sources.iter_mut().zip(&self.specs).map(|(source, spec)| {
                progress.label(label(spec));
                source.analyze(|numbers| ising_of(numbers, self.clusters, ticking(&progress)))
            });
            runs.collect::<Result<Vec<_>>>()
        };
        let runs = self.figure.around(work, |runs| {
            vec![
                self.chart("Energy", runs, |run| run.energy),
                self.chart("Specific heat", runs, |run| run.specific_heat),
            ]
        })?;

        let mut table =
            Table::new(["engine", "energy", "error", "off by", "specific heat", "error", "off by"]);
        for (spec, run) in self.specs.iter().zip(&runs) {
            table.row(
                [label(spec).into()].into_iter().chain(cells(run.energy)).chain(cells(run.specific_heat)),
            );
        }
        let [energy, heat] =
            [runs[0].energy, runs[0].specific_heat].map(|found| format!("{:.6}", found.exact));
        table.row(["exact", &energy, "", "", &heat]);
        let records = sources.iter().zip(&runs).map(|(source, run)| {
            json!({
                "spec": source.spec(),
                "clusters": self.clusters,
                "energy": record(run.energy),
                "specific_heat": record(run.specific_heat),
            })
        });
        self.format.print("ising", records.collect(), table)
    }

    fn chart(&self, quantity: &str, runs: &[Ising], pick: fn(&Ising) -> Estimate) -> Lines {
        let points = self.specs.iter().zip(runs.iter().map(pick)).zip(1..).map(|((spec, found), place)| {
            let point = (f64::from(place), found.value - found.exact);
            Series::points(format!("{place}  {}", label(spec)), [point]).errors([found.error])
        });
        let (first, last) = (0.5, runs.len() as f64 + 0.5);
        Lines::new(
            format!(
                "{quantity} of the critical 16 × 16 Ising model\n{} Wolff clusters each; bars are one standard error",
                self.clusters
            ),
            Axis::linear("engine").range(first..last).ticks((1..=runs.len()).map(|place| place as f64)),
            Axis::linear("simulated less exact, for one spin"),
            points.chain([Series::dashed("exact", [(first, 0.0), (last, 0.0)])]),
        )
    }
}

fn cells(found: Estimate) -> [String; 3] {
    let off = if found.deviation().is_finite() { format!("{:+.1}σ", found.deviation()) } else { "-".into() };
    [format!("{:.6}", found.value), format!("±{:.6}", found.error), off]
}

fn record(found: Estimate) -> Value {
    json!({ "value": found.value, "error": found.error, "exact": found.exact, "deviation": found.deviation() })
}
