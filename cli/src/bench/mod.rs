//! `luxrand bench`, and `luxrand compare` for its records.

pub mod compare;
mod familiar;
mod habit;
mod record;
mod report;
mod shape;

use std::path::PathBuf;
use std::time::Duration;

use luxrand::{Builder, DrawKind, Engine, Kernel, Seed};
use luxrand_measure::clock::Clock;
use luxrand_measure::timing::{self, Contender, Race};

use crate::chart::Plot;
use crate::draw;
use crate::failure::{Failure, Result};
use crate::host::Host;
use crate::progress::Progress;
use crate::values::{Sampler, Values, with_sampler};
use crate::variate::Variate;
use crate::{console, kernels, number, threads, verify};
use habit::Call;
use record::{Measurement, Method, Record, distinct};
use shape::{Shape, front};

/// Time engines on each kernel of this CPU, beside familiar generators
#[derive(clap::Args)]
pub struct Args {
    /// The engines to time [default: the main ones]
    #[arg(value_name = "SPEC")]
    specs: Vec<String>,
    /// The types of value [default: f64 and u64; for a variate, its own]
    #[arg(long = "type", value_name = "TYPE", value_delimiter = ',', value_parser = draw::parser())]
    types: Vec<DrawKind>,
    /// Time these variates, named as for `gen` [default: without --type, one of each kind on the first engine]
    #[arg(long = "variate", value_name = "VARIATE", value_delimiter = ',')]
    variates: Vec<Variate>,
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
const USUAL_TYPES: [DrawKind; 2] = [DrawKind::F64, DrawKind::U64];
const USUAL_VARIATES: [Variate; 5] = [
    Variate::Normal,
    Variate::Exponential,
    Variate::Direction,
    Variate::Below { n: 6 },
    Variate::Poisson { mean: 3.5 },
];
/// The usual number of values in a fill, which stay in the cache.
pub const SIZE: usize = 4096;
pub const BUDGET: Duration = Duration::from_secs(15);

/// What a contender stands for.
struct Entrant<'a> {
    engine: &'a str,
    kernel: Option<Kernel>,
    values: Values,
    call: Call,
}

impl Args {
    pub fn run(self) -> Result {
        let shape = self.shape();
        let calls = self.calls()?;
        let all_values = self.values()?;
        let plot = Plot::open(self.plot.as_deref())?;
        threads::start(self.threads)?;
        let progress = Progress::of_fraction("checking the kernels");
        let (engines, widest) = (self.checked_engines(&progress)?, Kernel::auto()?);

        let (mut entrants, mut contenders) = (Vec::new(), Vec::new());
        for &values in &all_values {
            let first_engine_only = matches!(values, Values::Variate(..)) && self.variates.is_empty();
            let engines = engines.iter().filter(|(spec, _)| !first_engine_only || *spec == engines[0].0);
            for &call in &calls {
                // By default, what would only lengthen the run is left out: the reference after the first
                // table, and all types and kernels but one where seeding or memory sets the time.
                let once = matches!(call, Call::Reseed | Call::Many);
                if once && self.calls.is_empty() && values != all_values[0] {
                    continue;
                }
                let with_reference = entrants.is_empty() && shape.size <= SIZE;
                let wanted = |kernel| match once {
                    _ if !self.kernel.is_empty() => true,
                    true => kernel == widest,
                    false => with_reference || kernel != Kernel::Reference,
                };
                for (spec, engine) in engines.clone().filter(|(_, engine)| wanted(engine.kernel())) {
                    entrants.push(Entrant { engine: spec, kernel: Some(engine.kernel()), values, call });
                    contenders.push(
                        with_sampler!(values, sampler => contender(sampler, engine.clone(), call, shape)),
                    );
                }
                for (engine, contender) in familiar::contenders(values, call, shape) {
                    entrants.push(Entrant { engine, kernel: None, values, call });
                    contenders.push(contender);
                }
            }
        }
        progress.label("timing");
        let race = Race::run(&mut contenders, &mut buffer(shape.size, &all_values)?, BUDGET, |done| {
            progress.reach(done)
        });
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

    fn values(&self) -> Result<Vec<Values>> {
        let types = distinct(self.types.iter().copied());
        let usual = |variate| Values::new(Some(variate), None);
        let mut variates = self.variates.clone();
        variates.dedup();
        match (variates.is_empty(), types.is_empty()) {
            (true, true) => USUAL_TYPES
                .map(Values::Uniform)
                .map(Ok)
                .into_iter()
                .chain(USUAL_VARIATES.map(usual))
                .collect(),
            (true, false) => Ok(types.into_iter().map(Values::Uniform).collect()),
            (false, true) => variates.into_iter().map(usual).collect(),
            (false, false) => {
                let in_each_type =
                    |variate| types.iter().map(move |&kind| Values::new(Some(variate), Some(kind)));
                variates.into_iter().flat_map(in_each_type).collect()
            }
        }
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

/// Room for `size` of the largest of these values.
fn buffer(size: usize, all_values: &[Values]) -> Result<Vec<u64>> {
    let largest = all_values.iter().map(|values| values.bytes()).max().unwrap_or(0);
    let words = size * largest.div_ceil(size_of::<u64>());
    let mut buffer = Vec::new();
    buffer.try_reserve_exact(words).map_err(|error| Failure::failed(format!("--size {size}: {error}")))?;
    buffer.resize(words, 0);
    Ok(buffer)
}

fn contender(sampler: impl Sampler, mut engine: Engine, call: Call, shape: Shape) -> Contender<'static> {
    let Shape { size, threads } = shape;
    let draw = move |engine: &mut Engine| sampler.draw(engine);
    match call {
        Call::Single => habit::single(engine, draw),
        Call::Many => habit::many(|| engine.clone(), draw),
        Call::Reseed => {
            // An engine that takes only small seeds, or none, starts from its default each time.
            let takes_seeds = engine.reseed((1 << 29) - 1).is_ok();
            habit::reseed(engine, draw, move |engine, seed| {
                let _ = engine.reseed(if takes_seeds { seed.into() } else { Seed::default() });
            })
        }
        Call::Fill if threads == 1 => {
            Contender::new(size, move |buffer| sampler.fill(&mut engine, front(buffer, size)))
        }
        Call::Fill => Contender::new(size, move |buffer| sampler.par_fill(&mut engine, front(buffer, size)))
            .on_threads(threads),
    }
}

fn record(entrants: &[Entrant], race: &Race, Shape { size, threads }: Shape) -> Record {
    let measurement = |(entrant, timing): (&Entrant, &timing::Timing)| Measurement {
        engine: entrant.engine.into(),
        kernel: entrant.kernel.map(|kernel| kernel.to_string()),
        draw: entrant.values.to_string(),
        call: entrant.call.name(),
        ns: timing.best,
        gb_per_s: entrant.values.bytes() as f64 / timing.best,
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
