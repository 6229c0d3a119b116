//! `luxrand profile`.

mod levels;
mod report;
mod stepping;

use std::path::PathBuf;

use luxrand::family::Method;
use serde::Serialize;

use crate::bench::{BUDGET, SIZE};
use crate::chart::Plot;
use crate::failure::{Failure, Result};
use crate::host::Host;
use crate::progress::Progress;
use crate::timing::{Contender, Race};
use crate::{console, kernels, verify};
use levels::Level;
use stepping::Stepping;

/// Time each luxury level, and mark those that reach 2-mixing
#[derive(clap::Args)]
pub struct Args {
    /// The engines, without a luxury [default: ranluxpp, and mixmax at six sizes]
    #[arg(value_name = "SPEC")]
    specs: Vec<String>,
    /// The kernel; one that this CPU lacks is an error
    #[arg(long, default_value = "auto", value_parser = kernels::parser())]
    kernel: kernels::Choice,
    /// Print JSON, and no table
    #[arg(long)]
    json: bool,
    /// Draw the results too
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

const USUAL: [&str; 7] = [
    "ranluxpp",
    "mixmax:n=16",
    "mixmax:n=64",
    "mixmax:n=256",
    "mixmax:n=1000",
    "mixmax:n=17",
    "mixmax:n=240",
];
const STEPPING: &str = "classic stepping";

#[derive(Serialize)]
struct Profile {
    format: &'static str,
    version: u64,
    host: Host,
    kernel: &'static str,
    /// Doubles in a fill.
    size: usize,
    rounds: usize,
    cautions: Vec<String>,
    curves: Vec<Curve>,
}

#[derive(Serialize)]
struct Curve {
    engine: String,
    #[serde(skip)]
    is_mixmax: bool,
    levels: Vec<Point>,
}

#[derive(Serialize)]
struct Point {
    luxury: i64,
    two_mixing: Option<bool>,
    ns: f64,
    spread: f64,
}

impl Args {
    pub fn run(self) -> Result {
        let (kernel, plot) = (kernels::one(self.kernel)?, Plot::open(self.plot.as_deref())?);
        let specs = if self.specs.is_empty() { USUAL.map(String::from).into() } else { self.specs };
        let progress = Progress::of_fraction("");
        let (mut curves, mut contenders) = (Vec::new(), Vec::new());
        for spec in &specs {
            progress.label(format!("checking {spec}"));
            progress.advance(0);
            let levels = levels::of(spec, kernel)?;
            // The lowest level is the one at which the reference is quick.
            if let Some(lowest) = levels.first() {
                verify::refuse(&verify::reference::check(&lowest.engine.spec(), &[kernel])?)?;
            }
            if spec == "ranluxpp" {
                curves.push(Curve::untimed(STEPPING, &levels));
                contenders.extend(levels.iter().map(stepped).collect::<Result<Vec<_>>>()?);
            }
            curves.push(Curve::untimed(spec, &levels));
            contenders.extend(levels.into_iter().map(|Level { mut engine, .. }| {
                Contender::new(SIZE, move |buffer| engine.fill::<f64>(bytemuck::cast_slice_mut(buffer)))
            }));
        }

        progress.label("timing");
        let race = Race::run(&mut contenders, &mut vec![0; SIZE], BUDGET, |done| progress.reach(done));
        drop(progress);
        for (point, timing) in curves.iter_mut().flat_map(|curve| &mut curve.levels).zip(&race.timings) {
            (point.ns, point.spread) = (timing.best, timing.spread());
        }
        let host = Host::detect();
        let profile = Profile {
            format: "luxrand-profile",
            version: 1,
            cautions: host.cautions().into_iter().chain(race.noise()).collect(),
            host,
            kernel: kernel.name(),
            size: SIZE,
            rounds: race.rounds,
            curves,
        };
        profile.cautions.iter().for_each(console::warn);
        plot.save(&report::charts(&profile))?;
        if self.json { console::print_json(&profile) } else { console::print(report::text(&profile)) }
    }
}

impl Curve {
    fn untimed(engine: &str, levels: &[Level]) -> Self {
        let point = |&Level { luxury, two_mixing, .. }| Point { luxury, two_mixing, ns: 0.0, spread: 0.0 };
        let is_mixmax = levels.iter().any(|level| matches!(level.engine.method(), Method::Mixmax { .. }));
        Self { engine: engine.into(), is_mixmax, levels: levels.iter().map(point).collect() }
    }
}

fn stepped(Level { luxury, engine, .. }: &Level) -> Result<Contender<'static>> {
    let differs = || Failure::failed(format!("ranluxpp at luxury {luxury} differs from {STEPPING}"));
    let mut stepping = Stepping::matching(engine, *luxury as usize).ok_or_else(differs)?;
    let size = SIZE - SIZE % Stepping::BLOCK;
    Ok(Contender::new(size, move |buffer| stepping.fill(bytemuck::cast_slice_mut(&mut buffer[..size]))))
}
