//! Each stream against its upstream, at call sizes from 1 to 10^8.

use std::time::Duration;

use luxrand::Kernel;

use crate::chart::{Axis, Lines, Plot, Series};
use crate::failure::Result;
use crate::markdown::Markdown;
use crate::number::rounded;
use crate::row::{FILL, Row};
use crate::{console, fastest, race};

/// The small ones lie on both sides of the sizes at which a fill changes its method.
const SIZES: [usize; 14] =
    [1, 2, 4, 9, 24, 90, 100, 300, 1000, FILL, 100_000, 1_000_000, 10_000_000, 100_000_000];

pub fn run(rows: &[Row], plot: Plot) -> Result {
    let kernel = Kernel::auto()?;
    let heading = |size: usize| if size <= FILL { size.to_string() } else { format!("{size:e}") };
    let mut table = Markdown::new(["spec".into(), String::new()].into_iter().chain(SIZES.map(heading)));
    let mut series = Vec::new();
    for row in rows.iter().filter(|row| row.upstream && row.size == FILL) {
        let (mut times, mut ratios) = (Vec::new(), Vec::new());
        for size in SIZES {
            // Upstream's calls stop growing at FILL. It would take minutes, and staying in cache only helps it.
            let theirs = row.rivals.iter().map(|rival| (rival.start)(size.min(FILL)));
            let mut contenders: Vec<_> = [row.ours(kernel, size)?].into_iter().chain(theirs).collect();
            let timings = race("", &mut contenders, size, Duration::from_millis(100));
            times.push(timings[0].best);
            ratios.push(fastest(&timings[1..]).1 / timings[0].best);
        }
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
