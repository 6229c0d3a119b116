//! Each stream against its upstream, at call sizes from 1 to 10^8.

use std::time::Duration;

use luxrand::{Error, Kernel};
use luxrand_measure::chart::{Axis, Lines, Series};
use luxrand_measure::rounded;

use crate::comparison::{self, FILL};
use crate::markdown::Markdown;
use crate::row::Row;

/// The small ones lie on both sides of the sizes at which a fill changes its method.
const SIZES: [usize; 14] =
    [1, 2, 4, 9, 24, 90, 100, 300, 1000, FILL, 100_000, 1_000_000, 10_000_000, 100_000_000];

pub fn run(rows: &[Row], budget: Duration) -> Result<(Markdown, Lines), Error> {
    let kernel = Kernel::auto()?;
    let heading = |size: usize| if size <= FILL { size.to_string() } else { format!("{size:e}") };
    let mut table = Markdown::new(["spec".into(), String::new()].into_iter().chain(SIZES.map(heading)));
    let mut series = Vec::new();
    let rows: Vec<&Row> = rows.iter().filter(|row| row.upstream && row.size == FILL).collect();
    let comparisons = rows.iter().flat_map(|row| SIZES.map(|size| row.comparison(&[kernel], size)));
    let found = comparison::run(comparisons.collect::<Result<_, _>>()?, budget);
    for (row, by_size) in rows.iter().zip(found.chunks(SIZES.len())) {
        let (times, ratios): (Vec<f64>, Vec<f64>) =
            by_size.iter().map(|times| (times[0], comparison::fastest(&times[1..]).1 / times[0])).unzip();
        let marked =
            |&ratio: &f64| if ratio < 1.0 { format!("**{}**", rounded(ratio)) } else { rounded(ratio) };
        table.row([format!("`{}`", row.spec), "ns".into()].into_iter().chain(times.into_iter().map(rounded)));
        table.row([String::new(), "ratio".into()].into_iter().chain(ratios.iter().map(marked)));
        if row.headline {
            series.push(Series::line(row.spec, SIZES.map(|size| size as f64).into_iter().zip(ratios)));
        }
    }
    series.push(Series::dashed("as fast as upstream", [(1.0, 1.0), (1e8, 1.0)]));
    let (x, y) = (Axis::log("values in a call (log scale)"), Axis::log("speed against upstream (log scale)"));
    Ok((table, Lines::new(format!("Speed at each call size\nOne core, {kernel} kernel"), x, y, series)))
}
