//! One record as tables and charts, one of each for every kind of work.

use luxrand_measure::table::Table;

use super::record::{Measurement, Record, distinct};
use crate::chart::{Bars, cautions};
use crate::number::rounded;

pub const RATE: &str = "million values a second (more is better)";

fn sections(record: &Record) -> impl Iterator<Item = (String, Vec<&Measurement>)> {
    distinct(record.results.iter().map(Measurement::work)).into_iter().map(|work| {
        let results = record.results.iter().filter(|result| result.work() == work).collect();
        (work, results)
    })
}

/// The machine and the method, in a line.
pub fn setting(record: &Record) -> String {
    let Record { host, method, .. } = record;
    let threads = if method.threads == 1 { "1 thread".into() } else { format!("{} threads", method.threads) };
    format!("{}; fills of {} values on {threads}", host.cpu, method.size)
}

pub fn tables(record: &Record) -> String {
    let mut text = format!(
        "{}; best of {} rounds, by {}.{}\nA ratio is speed against that generator's: above 1× is faster.\n",
        setting(record),
        record.method.rounds,
        record.method.clock,
        cautions(&record.cautions)
    );
    for (work, results) in sections(record) {
        let familiar = || results.iter().filter(|result| result.kernel.is_none());
        let headings = [&work, "kernel", "ns a value", "GB/s", "spread"];
        let mut table = Table::new(headings.into_iter().chain(familiar().map(|other| other.engine.as_str())));
        for result in &results {
            let cells = [
                result.engine.clone(),
                result.kernel.clone().unwrap_or_default(),
                rounded(result.ns),
                rounded(result.gb_per_s),
                format!("{:.0}%", 100.0 * result.spread),
            ];
            table.row(
                cells
                    .into_iter()
                    .chain(familiar().map(|other| format!("{}×", rounded(other.ns / result.ns)))),
            );
        }
        text += &format!("\n{table}");
    }
    text
}

pub fn charts(record: &Record) -> Vec<Bars> {
    // Taken from the whole record, so that a kernel has one colour in all charts.
    let kernels = distinct(record.results.iter().map(|result| result.kernel.as_deref()));
    let notes = setting(record) + &cautions(&record.cautions);
    sections(record).map(|(work, results)| chart(format!("{work}\n{notes}"), &kernels, &results)).collect()
}

fn chart(title: String, kernels: &[Option<&str>], results: &[&Measurement]) -> Bars {
    let on = |kernel| results.iter().filter(move |result| result.kernel.as_deref() == kernel);
    let name = |&kernel| on(kernel).next().map_or("", |_| kernel.unwrap_or("familiar generators")).into();
    let group = |engine: &str| {
        let rate = |&kernel| {
            on(kernel).find(|result| result.engine == engine).map(|result| result.millions_a_second())
        };
        (engine.into(), kernels.iter().map(rate).collect())
    };
    let engines = distinct(results.iter().map(|result| result.engine.as_str()));
    Bars {
        title,
        measure: RATE.into(),
        series: kernels.iter().map(name).collect(),
        groups: engines.into_iter().map(group).collect(),
    }
}
