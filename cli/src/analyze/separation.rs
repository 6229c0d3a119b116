//! `luxrand analyze separation`.

use luxrand_analysis::{Separation, System, separation};
use luxrand_measure::table::Table;
use serde_json::json;

use super::cells::or_dash;
use super::flags::{Figure, Format};
use super::matrices::{MATRICES, each_matrix};
use crate::chart::{Axis, Lines, Series};
use crate::failure::Result;

/// How fast trajectories one bit apart separate, and the decimation that 2-mixing needs
#[derive(clap::Args)]
pub struct Args {
    /// RANLUX or MIXMAX engines [default: those of James's three figures]
    #[arg(value_name = "SPEC", default_values = MATRICES, hide_default_value = true)]
    specs: Vec<String>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    figure: Figure,
}

/// Steps shown beyond those that mixing needs.
const PLATEAU: usize = 4;

const KEY: &str = "\
growth: of ln distance in a step; none if the trajectories part too fast to show an exponential
steps:  until the mean distance of a coordinate is 0.23, of a limit 0.25
luxury: the least that puts those steps between two blocks";

impl Args {
    pub fn run(self) -> Result {
        let results = self.figure.around(|| each_matrix(&self.specs, separation), |all| charts(all))?;
        let mut table = Table::new(["matrix", "growth", "limit", "steps", "luxury"]);
        for (system, found) in &results {
            let (growth, limit) = (found.growth.map(|g| format!("{g:.3}")), format!("{:.4}", found.limit));
            let (steps, luxury) = (or_dash(found.mixing_steps), or_dash(found.luxury));
            table.row([system.to_string(), or_dash(growth), limit, steps, luxury]);
        }
        let records = results.iter().map(|(system, found)| {
            json!({
                "matrix": system.to_string(),
                "growth": found.growth,
                "limit": found.limit,
                "mixing_steps": found.mixing_steps,
                "luxury": found.luxury,
                "distance": found.distance,
                "coordinate_distance": found.coordinate_distance,
            })
        });
        let trajectory =
            if let [(_, only)] = &results[..] { format!("{}\n", steps(only)) } else { String::new() };
        self.format.print("separation", records.collect(), format_args!("{trajectory}{table}\n{KEY}"))
    }
}

fn shown(found: &Separation) -> usize {
    found.mixing_steps.map_or(found.distance.len(), |steps| steps + PLATEAU + 1)
}

fn steps(found: &Separation) -> Table {
    let mut table = Table::new(["step", "distance", "of a coordinate"]);
    let distances = found.distance.iter().zip(&found.coordinate_distance);
    for (step, (farthest, mean)) in distances.enumerate().take(shown(found)) {
        table.row([step.to_string(), format!("{farthest:.3e}"), format!("{mean:.3e}")]);
    }
    table
}

/// Neighbours share a panel if they start equally close and part in the same way, which gives James's three.
fn charts(results: &[(System, Separation)]) -> Vec<Lines> {
    let kind = |(_, found): &(System, Separation)| (found.distance[0], found.growth.is_some());
    results.chunk_by(|a, b| kind(a) == kind(b)).map(chart).collect()
}

fn chart(results: &[(System, Separation)]) -> Lines {
    let steps = results.iter().map(|(_, found)| shown(found)).max().unwrap_or(0);
    let curves = results.iter().map(|(system, found)| {
        let points = found.distance.iter().take(steps).enumerate().map(|(step, &d)| (step as f64, d));
        let mixed = (0..).map(|step| found.mixing_steps.is_some_and(|needed| step >= needed));
        Series::line(system.to_string(), points).dots(mixed)
    });
    let way = if results[0].1.growth.is_some() { "exponentially" } else { "in jumps, not exponentially" };
    Lines::new(
        format!(
            "Trajectories one bit apart separate {way}\nA dot is filled once they are as far apart as independent points"
        ),
        Axis::linear("steps of the matrix").ticks((0..steps).step_by(1 + steps / 16).map(|step| step as f64)),
        Axis::log("mean distance on the unit torus"),
        curves,
    )
}
