//! Each stream against its upstream, at call sizes from 1 to 10^8.

use luxrand::Kernel;

use crate::chart::{Axis, Lines, Plot, Series};
use crate::failure::Result;
use crate::markdown::Markdown;
use crate::number::rounded;
use crate::row::{FILL, Row};
use crate::{console, heats};

/// The small ones lie on both sides of the sizes at which a fill changes its method.
const SIZES: [usize; 14] =
    [1, 2, 4, 9, 24, 90, 100, 300, 1000, FILL, 100_000, 1_000_000, 10_000_000, 100_000_000];

pub fn run(rows: &[Row], plot: Plot) -> Result {
    let kernel = Kernel::auto()?;
    let heading = |size: usize| if size <= FILL { size.to_string() } else { format!("{size:e}") };
    let mut table = Markdown::new(["spec".into(), String::new()].into_iter().chain(SIZES.map(heading)));
    let mut series = Vec::new();
    let rows: Vec<&Row> = rows.iter().filter(|row| row.upstream && row.size == FILL).collect();
    let heats = rows
        .iter()
        .flat_map(|row| SIZES.map(|size| Ok(row.heat(&[kernel], size)?)))
        .collect::<Result<_>>()?;
    for (row, heats) in rows.iter().zip(heats::run(heats).chunks(SIZES.len())) {
        let (times, ratios): (Vec<f64>, Vec<f64>) =
            heats.iter().map(|heat| (heat[0], heats::fastest(&heat[1..]).1 / heat[0])).unzip();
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
    plot.save(&[Lines::new(format!("Speed at each call size\nOne core, {kernel} kernel"), x, y, series)])?;
    console::print(table)
}
