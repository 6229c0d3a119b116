//! `luxrand profile`.

mod levels;
mod record;
mod report;
mod techniques;

use std::path::PathBuf;

use luxrand::Kernel;
use luxrand::ranlux_techniques::Technique;
use luxrand_measure::clock::Clock;
use luxrand_measure::timing::{Contender, Race};

use crate::bench::{BUDGET, SIZE};
use crate::chart::Plot;
use crate::failure::Result;
use crate::host::Host;
use crate::progress::Progress;
use crate::{console, kernels, verify};
use levels::Level;
use record::{Curve, Profile};

/// Time each luxury level, mark those that reach 2-mixing, and show how RANLUX makes its blocks at each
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
            for technique in curves_of(spec, kernel) {
                let mut curve = Curve::untimed(spec, *technique, &levels);
                for (point, level) in curve.levels.iter_mut().zip(&levels) {
                    contenders.push(match technique {
                        Some(technique) => techniques::contender(*technique, kernel, level)?,
                        None => filling(level),
                    });
                    if technique.is_none() && spec == techniques::ENGINE {
                        point.runs = techniques::chosen(kernel, level)?.map(techniques::name);
                    }
                }
                curves.push(curve);
            }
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
            clock: Clock::for_threads(1).name(),
            crossing: crossing(&curves),
            curves,
        };
        profile.cautions.iter().for_each(console::warn);
        plot.save(&report::charts(&profile))?;
        if self.json { console::print_json(&profile) } else { console::print(report::text(&profile)) }
    }
}

/// The curves that a spec gets: `None` for the engine itself, and the techniques that stand beside it.
fn curves_of(spec: &str, kernel: Kernel) -> &'static [Option<Technique>] {
    use Technique::*;
    match (spec, kernel) {
        (techniques::ENGINE, Kernel::Reference) => &[Some(ScalarStepping), None],
        (techniques::ENGINE, _) => &[Some(ScalarStepping), None, Some(LaneStepping), Some(LaneMultiplying)],
        _ => &[None],
    }
}

fn filling(level: &Level) -> Contender<'static> {
    let mut engine = level.engine.clone();
    Contender::new(SIZE, move |buffer| engine.fill::<f64>(bytemuck::cast_slice_mut(buffer)))
}

fn crossing(curves: &[Curve]) -> Option<f64> {
    let levels = |technique| Some(&curves.iter().find(|curve| curve.technique == Some(technique))?.levels);
    let pairs = levels(Technique::LaneStepping)?.iter().zip(levels(Technique::LaneMultiplying)?);
    let costs = pairs.map(|(stepping, multiplying)| (stepping.luxury as f64, stepping.ns, multiplying.ns));
    techniques::crossing(&costs.collect::<Vec<_>>())
}
