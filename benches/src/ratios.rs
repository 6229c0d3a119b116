//! Each row on each kernel against its fastest rival.

use luxrand::Kernel;

use crate::chart::{Bars, Plot};
use crate::failure::Result;
use crate::markdown::Markdown;
use crate::number::rounded;
use crate::row::Row;
use crate::{console, heats};

pub fn run(rows: &[Row], plot: Plot) -> Result {
    let auto = Kernel::auto()?;
    let mut table = Markdown::new([
        "spec",
        "work",
        "kernel",
        "ns",
        "fastest rival",
        "ns",
        "ratio",
        "first",
        "tuned",
        "reached",
    ]);
    let mut groups = Vec::new();
    let kernels = |row: &Row| -> Vec<Kernel> {
        let targeted = |kernel| row.targets.iter().any(|target| target.0 == Some(kernel));
        Kernel::available().filter(|&kernel| kernel == auto || kernel < auto && targeted(kernel)).collect()
    };
    let heats = rows.iter().map(|row| Ok(row.heat(&kernels(row), row.size)?)).collect::<Result<_>>()?;
    for (row, heat) in rows.iter().zip(heats::run(heats)) {
        let kernels = kernels(row);
        let (ours, theirs) = heat.split_at(kernels.len());
        let (rival, theirs) = heats::fastest(theirs);
        let rival = row.rivals[rival].name;
        for (&kernel, &ours) in kernels.iter().zip(ours).rev() {
            let ratio = theirs / ours;
            let cells = [
                format!("`{}`", row.spec),
                row.work.clone(),
                kernel.to_string(),
                rounded(ours),
                rival.into(),
                rounded(theirs),
                times(ratio),
            ];
            table.row(cells.into_iter().chain(verdict(row, kernel, kernel == auto, ratio)));
            if row.headline && kernel == auto {
                groups.push((
                    format!("{} ({rival}): {}", row.spec, times(ratio)),
                    vec![Some(1e3 / ours), Some(1e3 / theirs)],
                ));
            }
        }
    }
    plot.save(&[Bars {
        title: format!(
            "The same numbers, many times faster\nFills of {} values on one core, {auto} kernel",
            crate::FILL
        ),
        measure: "million values a second (more is better)".into(),
        series: vec!["Luxrand".into(), "the original library".into()],
        groups,
    }])?;
    console::print(table)
}

fn times(ratio: f64) -> String {
    format!("{}×", rounded(ratio))
}

/// The two targets, and the higher one that the ratio reaches.
fn verdict(row: &Row, kernel: Kernel, is_best: bool, ratio: f64) -> [String; 3] {
    let target = row.targets.iter().find(|target| target.0.map_or(is_best, |wanted| wanted == kernel));
    match target {
        Some(&(_, first, tuned)) => {
            let reached =
                [(tuned, "tuned"), (first, "first")].into_iter().find(|&(target, _)| ratio >= target);
            [format!("{first}×"), format!("{tuned}×"), reached.map_or("**neither**", |(_, name)| name).into()]
        }
        None if row.upstream => {
            ["1×", "-", if ratio >= 1.0 { "first" } else { "**neither**" }].map(String::from)
        }
        None => ["-", "-", "-"].map(String::from),
    }
}
