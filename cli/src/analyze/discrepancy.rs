//! `luxrand analyze discrepancy`.

use luxrand::Seed;
use luxrand_analysis::Discrepancies;
use luxrand_analysis::any_source::discrepancies_of;
use luxrand_measure::table::Table;
use serde_json::json;

use super::cells::or_dash;
use super::flags::{Figure, Format, size};
use super::source::{self, Source};
use crate::chart::{Axis, Lines, Series};
use crate::failure::Result;
use crate::number;

/// Exact star and discrete discrepancy of overlapping tuples, beside Halton's points
#[derive(clap::Args)]
pub struct Args {
    /// The engine: `name` or `name:key=value,…`; or `-` for the numbers on standard input
    #[arg(value_name = "SPEC", default_value = "ranluxpp")]
    spec: String,
    #[command(flatten)]
    source: source::Flags,
    /// The length of a tuple, 1 to 4
    #[arg(long, value_name = "S", default_value = "2", allow_negative_numbers = true,
          value_parser = number::within(1..=DEFAULTS.len()))]
    dim: usize,
    /// The most points [default: 2^20, 2^14, 2^10 or 2^8, by --dim]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = size)]
    count: Option<usize>,
    /// The discrete discrepancy's cells on a side [default: 1000, 64, 16 or 8, by --dim]
    #[arg(long, value_name = "M", allow_negative_numbers = true, value_parser = size)]
    grid: Option<usize>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    figure: Figure,
}

/// The points and the grid that take about a second, by dimension.
const DEFAULTS: [(usize, usize); 4] = [(1 << 20, 1000), (1 << 14, 64), (1 << 10, 16), (1 << 8, 8)];

impl Args {
    pub fn run(self) -> Result {
        let (count, grid) = DEFAULTS[self.dim - 1];
        let (count, grid) = (self.count.unwrap_or(count), self.grid.unwrap_or(grid));
        let halton = luxrand::open(&format!("halton:dim={}", self.dim), Seed::default())?;
        let mut sources = [self.source.open(&self.spec)?, Source::Engine(Box::new(halton))];
        let measure =
            |source: &mut Source| source.analyze(|numbers| discrepancies_of(numbers, self.dim, count, grid));
        let work = || sources.iter_mut().map(measure).collect();
        let results: Vec<_> = self.figure.around(work, |results: &Vec<_>| vec![self.chart(results)])?;

        let mut table = Table::new(["N", "star", "discrete", "Halton star", "Halton discrete"]);
        for (ours, halton) in results[0].by_size.iter().zip(&results[1].by_size) {
            let values = [ours.star, ours.discrete, halton.star, halton.discrete].map(|d| format!("{d:.3e}"));
            table.row([ours.points.to_string()].into_iter().chain(values));
        }
        let [ours, halton] = [0, 1].map(|i| or_dash(results[i].exponent.map(|e| format!("{e:.2}"))));
        let text = format!(
            "{}, in dimension {}, on a grid of {grid}\n{table}\n\
             Power of N in the star discrepancy: {ours} (random points: -0.5), and for Halton {halton}",
            source::label(&self.spec),
            self.dim
        );
        let records = sources.iter().zip(&results).map(|(source, found)| {
            let sizes = found
                .by_size
                .iter()
                .map(|d| json!({ "points": d.points, "star": d.star, "discrete": d.discrete }));
            json!({
                "spec": source.spec(),
                "dimension": self.dim,
                "grid": grid,
                "exponent": found.exponent,
                "sizes": sizes.collect::<Vec<_>>(),
            })
        });
        self.format.print("discrepancy", records.collect(), text)
    }

    fn chart(&self, results: &[Discrepancies]) -> Lines {
        let measured = [source::label(&self.spec), "Halton"].into_iter().zip(results).map(|(name, found)| {
            let points = found.by_size.iter().map(|d| (d.points as f64, d.star));
            Series::line(name, points).dots(std::iter::repeat(true))
        });
        let sizes = results[0].by_size.iter().map(|d| d.points as f64);
        let law = |name, power| Series::dashed(name, sizes.clone().map(|n| (n, n.powf(power))));
        Lines::new(
            format!("Star discrepancy in dimension {}", self.dim),
            Axis::log("points, N"),
            Axis::log("star discrepancy"),
            measured.chain([law("1/√N", -0.5), law("1/N", -1.0)]),
        )
    }
}
