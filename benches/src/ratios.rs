//! Each row on each kernel against its fastest rival.

use std::time::Duration;

use luxrand::{Error, Kernel};
use luxrand_measure::chart::Bars;
use luxrand_measure::rounded;

use crate::comparison::{self, FILL};
use crate::markdown::Markdown;
use crate::row::Row;

pub fn run(rows: &[Row], budget: Duration) -> Result<(Markdown, Bars), Error> {
    let auto = Kernel::auto()?;
    let fast = |kernel: &Kernel| (Kernel::Portable.min(auto)..=auto).contains(kernel);
    let mut widest_first: Vec<Kernel> = Kernel::available().filter(fast).collect();
    widest_first.reverse();
    let kernels = |row: &Row| if row.each_kernel { &widest_first[..] } else { &widest_first[..1] };

    let columns = widest_first.iter().flat_map(|kernel| [format!("{kernel}, ns"), "ratio".into()]);
    let mut table =
        Markdown::new(["spec", "work", "fastest rival", "ns"].map(String::from).into_iter().chain(columns));
    let mut groups = Vec::new();
    let comparisons =
        rows.iter().map(|row| row.comparison(kernels(row), row.size)).collect::<Result<_, _>>()?;
    for (row, found) in rows.iter().zip(comparison::run(comparisons, budget)) {
        let (ours, theirs) = found.split_at(kernels(row).len());
        let (rival, theirs) = comparison::fastest(theirs);
        let (rival, ratio) = (row.rivals[rival].name, |ours: f64| format!("{}×", rounded(theirs / ours)));
        let cells = (0..widest_first.len())
            .flat_map(|i| ours.get(i).map_or_else(Default::default, |&ours| [rounded(ours), ratio(ours)]));
        table.row(
            [format!("`{}`", row.spec), row.work.clone(), rival.into(), rounded(theirs)]
                .into_iter()
                .chain(cells),
        );
        if row.headline {
            let rates = vec![Some(1e3 / ours[0]), Some(1e3 / theirs)];
            groups.push((format!("{} ({rival}): {}", row.spec, ratio(ours[0])), rates));
        }
    }
    let bars = Bars {
        title: format!(
            "The same numbers, many times faster\nFills of {FILL} values on one core, {auto} kernel"
        ),
        measure: "million values a second (more is better)".into(),
        series: vec!["Luxrand".into(), "the original library".into()],
        groups,
    };
    Ok((table, bars))
}
