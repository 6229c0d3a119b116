//! `luxrand compare`.

use std::path::{Path, PathBuf};

use luxrand::Kernel;
use luxrand_measure::table::Table;

use super::record::{Measurement, Record, distinct};
use super::report;
use crate::chart::{self, Bars, Plot};
use crate::console;
use crate::failure::Result;
use crate::number::rounded;

/// Set the records of `luxrand bench --json` side by side
#[derive(clap::Args)]
pub struct Args {
    /// One record for each machine; ratios are to the first
    #[arg(value_name = "FILE.json", required = true)]
    files: Vec<PathBuf>,
    /// Draw each machine's fastest kernel too
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

struct Machine {
    name: String,
    record: Record,
}

impl Machine {
    fn cautions(&self) -> impl Iterator<Item = String> {
        self.record.cautions.iter().map(|caution| format!("{}: {caution}", self.name))
    }
}

impl Args {
    pub fn run(self) -> Result {
        let plot = Plot::open(self.plot.as_deref())?;
        let machine = |path: &PathBuf| Ok(Machine { name: self.name(path), record: Record::read(path)? });
        let machines = self.files.iter().map(machine).collect::<Result<Vec<_>>>()?;
        machines.iter().flat_map(Machine::cautions).for_each(console::warn);
        if distinct(machines.iter().map(|m| (m.record.method.size, m.record.method.threads))).len() > 1 {
            console::warn("the records differ in --size or --threads, so their fills are not like for like");
        }

        let works =
            distinct(machines.iter().flat_map(|machine| &machine.record.results).map(Measurement::work));
        let sections: Vec<Section> = works.into_iter().map(|work| Section::new(work, &machines)).collect();
        plot.save(&sections.iter().map(Section::chart).collect::<Vec<_>>())?;
        let tables: String = sections.iter().map(|section| format!("\n{}", section.table())).collect();
        console::print(format_args!(
            "{}\nNanoseconds a value. For each machine's best kernel, also its speed against {}: above 1× is faster.\n{tables}",
            legend(&machines),
            machines[0].name
        ))
    }

    /// The file's stem, or its whole path where that is needed to tell it from another.
    fn name(&self, path: &Path) -> String {
        let shared = self.files.iter().any(|other| other != path && other.file_stem() == path.file_stem());
        path.file_stem().filter(|_| !shared).map_or(path, Path::new).display().to_string()
    }
}

fn legend(machines: &[Machine]) -> Table {
    let mut table = Table::plain();
    for Machine { name, record } in machines {
        let host = &record.host;
        table.row([name, &format!("{}, by {}", report::setting(record), record.method.clock)]);
        table.row(["", &format!("luxrand {}, {}, {}", host.luxrand, host.target, host.compiler)]);
        for caution in &record.cautions {
            table.row(["", &format!("caution: {caution}")]);
        }
    }
    table
}

/// One kind of work, with each machine's results for it.
struct Section<'a> {
    work: String,
    machines: &'a [Machine],
    results: Vec<Vec<&'a Measurement>>,
}

impl<'a> Section<'a> {
    fn new(work: String, machines: &'a [Machine]) -> Self {
        let results =
            |machine: &'a Machine| machine.record.results.iter().filter(|r| r.work() == work).collect();
        Self { results: machines.iter().map(results).collect(), work, machines }
    }

    fn engines(&self) -> Vec<&'a str> {
        let mut all: Vec<&Measurement> = self.results.iter().flatten().copied().collect();
        all.sort_by_key(|result| result.kernel.is_none());
        distinct(all.into_iter().map(|result| result.engine.as_str()))
    }

    /// Slowest first. One that a later version adds comes last.
    fn kernels(&self, engine: &str) -> Vec<&'a str> {
        let results = self.results.iter().flatten().filter(|result| result.engine == engine);
        let mut kernels = distinct(results.filter_map(|result| result.kernel.as_deref()));
        kernels.sort_by_key(|name| name.parse::<Kernel>().map_err(drop));
        kernels
    }

    /// Each machine's fastest result on a kernel, or on any.
    fn fastest(&self, engine: &str, kernel: Option<&str>) -> Vec<Option<&'a Measurement>> {
        let wanted = |result: &&Measurement| {
            result.engine == engine && (kernel.is_none() || result.kernel.as_deref() == kernel)
        };
        let fastest = |results: &Vec<&'a Measurement>| {
            results.iter().copied().filter(wanted).min_by(|a, b| a.ns.total_cmp(&b.ns))
        };
        self.results.iter().map(fastest).collect()
    }

    fn table(&self) -> Table {
        let names = self.machines.iter().flat_map(|machine| [machine.name.as_str(), ""]);
        let mut table = Table::new([&self.work, "kernel"].into_iter().chain(names));
        for engine in self.engines() {
            let kernels = self.kernels(engine);
            for kernel in kernels.iter().copied().map(Some).chain([None]) {
                let results = self.fastest(engine, kernel);
                let mut row = vec![
                    engine.into(),
                    kernel.unwrap_or(if kernels.is_empty() { "" } else { "best" }).into(),
                ];
                for (i, result) in results.iter().enumerate() {
                    let against = result.zip(results[0]).filter(|_| i > 0 && kernel.is_none());
                    row.push(result.map_or("-".into(), |result| rounded(result.ns)));
                    row.push(against.map_or(String::new(), |(result, first)| {
                        format!("{}×", rounded(first.ns / result.ns))
                    }));
                }
                table.row(row);
            }
        }
        table
    }

    fn chart(&self) -> Bars {
        let group = |engine: &str| {
            (
                engine.into(),
                self.fastest(engine, None)
                    .iter()
                    .map(|result| result.map(Measurement::millions_a_second))
                    .collect(),
            )
        };
        let cautions: Vec<String> = self.machines.iter().flat_map(Machine::cautions).collect();
        Bars {
            title: format!("{}, on each machine's fastest kernel{}", self.work, chart::cautions(&cautions)),
            measure: report::RATE.into(),
            series: self
                .machines
                .iter()
                .map(|machine| format!("{}: {}", machine.name, machine.record.host.cpu))
                .collect(),
            groups: self.engines().into_iter().map(group).collect(),
        }
    }
}
