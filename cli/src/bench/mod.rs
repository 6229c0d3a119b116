//! `luxrand bench`, and `luxrand compare` for its records.

pub mod compare;
mod familiar;
mod habit;
mod record;
mod report;
mod shape;

use std::path::PathBuf;
use std::time::Duration;

use luxrand::{Builder, Draw, DrawKind, Engine, Kernel, Seed, with_draw};
use luxrand_measure::clock::Clock;
use luxrand_measure::timing::{self, Contender, Race};

use crate::chart::Plot;
use crate::draw::{self, Number};
use crate::failure::{Failure, Result};
use crate::host::Host;
use crate::progress::Progress;
use crate::{console, kernels, number, threads, verify};
use habit::Call;
use record::{Measurement, Method, Record, distinct};
use shape::{Shape, values};

/// Time engines on each kernel of this CPU, beside familiar generators
#[derive(clap::Args)]
pub struct Args {
    /// The engines to time [default: the main ones]
    #[arg(value_name = "SPEC")]
    specs: Vec<String>,
    /// The types of value
    #[arg(long = "type", value_name = "TYPE", value_delimiter = ',', default_value = "f64,u64", value_parser = draw::parser())]
    types: Vec<DrawKind>,
    /// The kinds of call [default: all, with reseed and many for the first type; on several threads, fill]
    #[arg(long = "call", value_name = "CALL", value_delimiter = ',')]
    calls: Vec<Call>,
    /// Time only these kernels [default: all of this CPU, and the reference in one table; for reseed and many, the widest]
    #[arg(long, value_delimiter = ',', value_parser = kernels::parser())]
    kernel: Vec<kernels::Choice>,
    /// The number of values in a fill [default: 4096; on several threads, 2^20 for each]
    #[arg(long, value_name = "N", value_parser = number::within(1..=1usize << 28))]
    size: Option<usize>,
    /// How many threads share each fill
    #[arg(long, value_name = "T", default_value = "1", value_parser = threads::parser())]
    threads: usize,
    /// Print a record that `luxrand compare` reads, and no table
    #[arg(long)]
    json: bool,
    /// Draw the results too
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

const MAIN_ENGINES: [&str; 8] = [
    "ranluxpp",
    "mixmax",
    "mixmax:n=17",
    "cascade",
    "clhep-mixmax",
    "std-ranlux48",
    "gsl-ranlxd2",
    "james-ranlux",
];
/// The usual number of values in a fill, which stay in the cache.
pub const SIZE: usize = 4096;
pub const BUDGET: Duration = Duration::from_secs(15);

/// What a contender stands for.
struct Entrant<'a> {
    engine: &'a str,
    kernel: Option<Kernel>,
    draw: DrawKind,
    call: Call,
}

impl Args {
    pub fn run(self) -> Result {
        let (shape, calls) = (self.shape(), self.calls()?);
        let plot = Plot::open(self.plot.as_deref())?;
        threads::start(self.threads)?;
        let progress = Progress::of_fraction("checking the kernels");
        let (engines, widest) = (self.checked_engines(&progress)?, Kernel::auto()?);

        let (mut entrants, mut contenders) = (Vec::new(), Vec::new());
        for draw in distinct(self.types.iter().copied()) {
            for &call in &calls {
                // By default, what would only lengthen the run is left out: the reference after the first
                // table, and all types and kernels but one where seeding or memory sets the time.
                let once = matches!(call, Call::Reseed | Call::Many);
                if once && self.calls.is_empty() && draw != self.types[0] {
                    continue;
                }
                let with_reference = entrants.is_empty() && shape.size <= SIZE;
                let wanted = |kernel| match once {
                    _ if !self.kernel.is_empty() => true,
                    true => kernel == widest,
                    false => with_reference || kernel != Kernel::Reference,
                };
                for (spec, engine) in engines.iter().filter(|(_, engine)| wanted(engine.kernel())) {
                    entrants.push(Entrant { engine: spec, kernel: Some(engine.kernel()), draw, call });
                    contenders.push(with_draw!(draw, D => contender::<D>(engine.clone(), call, shape)));
                }
                entrants.extend(familiar::NAMES.map(|engine| Entrant { engine, kernel: None, draw, call }));
                contenders.extend(with_draw!(draw, D => familiar::contenders::<D>(call, shape)));
            }
        }
        progress.label("timing");
        let race = Race::run(&mut contenders, &mut buffer(shape.size)?, BUDGET, |done| progress.reach(done));
        drop(progress);

        let record = record(&entrants, &race, shape);
        record.cautions.iter().for_each(console::warn);
        plot.save(&report::charts(&record))?;
        if self.json { console::print_json(&record) } else { console::print(report::tables(&record)) }
    }

    fn shape(&self) -> Shape {
        let usual = if self.threads == 1 { SIZE } else { threads::batch(self.threads) };
        Shape { size: self.size.unwrap_or(usual), threads: self.threads }
    }

    fn calls(&self) -> Result<Vec<Call>> {
        match (self.threads, self.calls.iter().find(|&&call| call != Call::Fill)) {
            (1, _) if self.calls.is_empty() => Ok(vec![Call::Fill, Call::Single, Call::Reseed, Call::Many]),
            (1, _) => Ok(distinct(self.calls.iter().copied())),
            (_, Some(call)) => Err(Failure::wrong_call(format!(
                "--call {} runs on one thread; leave out --threads, or use --call fill",
                call.name()
            ))),
            (_, None) => Ok(vec![Call::Fill]),
        }
    }

    /// Each spec on each kernel, once that kernel has agreed with the reference.
    fn checked_engines(&self, progress: &Progress) -> Result<Vec<(&str, Engine)>> {
        let specs = if self.specs.is_empty() {
            MAIN_ENGINES.into()
        } else {
            distinct(self.specs.iter().map(String::as_str))
        };
        let kernels = kernels::several(&self.kernel)?;
        let reference = self.kernel.is_empty().then_some(Kernel::Reference);
        let mut engines = Vec::new();
        for &spec in &specs {
            for kernel in distinct(reference.into_iter().chain(kernels.iter().copied())) {
                engines.push((spec, Builder::new(spec).kernel(kernel).open(Seed::default())?));
            }
        }
        for spec in specs {
            progress.label(format!("checking {spec}"));
            progress.advance(0);
            verify::refuse(&verify::reference::check(spec, &kernels)?)?;
        }
        Ok(engines)
    }
}

fn buffer(size: usize) -> Result<Vec<u64>> {
    let mut buffer = Vec::new();
    buffer.try_reserve_exact(size).map_err(|error| Failure::failed(format!("--size {size}: {error}")))?;
    buffer.resize(size, 0);
    Ok(buffer)
}

fn contender<D: Draw<Value: Number> + 'static>(
    mut engine: Engine,
    call: Call,
    shape: Shape,
) -> Contender<'static> {
    let Shape { size, threads } = shape;
    match call {
        Call::Single => habit::single(engine, Engine::draw::<D>),
        Call::Many => habit::many(|| engine.clone(), Engine::draw::<D>),
        Call::Reseed => {
            // An engine that takes only small seeds, or none, starts from its default each time.
            let takes_seeds = engine.reseed((1 << 29) - 1).is_ok();
            habit::reseed(engine, Engine::draw::<D>, move |engine, seed| {
                let _ = engine.reseed(if takes_seeds { seed.into() } else { Seed::default() });
            })
        }
        Call::Fill if threads == 1 => {
            Contender::new(size, move |buffer| engine.fill_as::<D>(values::<D>(buffer, size)))
        }
        Call::Fill => Contender::new(size, move |buffer| engine.par_fill_as::<D>(values::<D>(buffer, size)))
            .on_threads(threads),
    }
}

fn record(entrants: &[Entrant], race: &Race, Shape { size, threads }: Shape) -> Record {
    let measurement = |(entrant, timing): (&Entrant, &timing::Timing)| Measurement {
        engine: entrant.engine.into(),
        kernel: entrant.kernel.map(|kernel| kernel.to_string()),
        draw: entrant.draw.to_string(),
        call: entrant.call.name(),
        ns: timing.best,
        gb_per_s: with_draw!(entrant.draw, D => size_of::<<D as Draw>::Value>()) as f64 / timing.best,
        spread: timing.spread(),
    };
    let host = Host::detect();
    Record {
        format: record::FORMAT.into(),
        version: record::VERSION,
        cautions: host.cautions().into_iter().chain(race.noise()).collect(),
        host,
        method: Method {
            statistic: "best slice, with all contenders taking turns in each round".into(),
            clock: Clock::for_threads(threads).name().into(),
            size,
            threads,
            rounds: race.rounds,
            slice_ms: timing::SLICE.as_secs_f64() * 1e3,
        },
        results: entrants.iter().zip(&race.timings).map(measurement).collect(),
    }
}
