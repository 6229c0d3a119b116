//! `luxrand profile`.

mod levels;
mod report;
mod techniques;

use std::path::PathBuf;

use luxrand::Kernel;
use luxrand::family::Method;
use luxrand::ranlux_techniques::Technique;
use serde::Serialize;

use crate::bench::{BUDGET, SIZE};
use crate::chart::Plot;
use crate::failure::Result;
use crate::host::Host;
use crate::progress::Progress;
use crate::timing::{Contender, Race};
use crate::{console, kernels, verify};
use levels::Level;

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
    /// The luxury from which multiplying beats stepping, both on vectors.
    crossing: Option<f64>,
}

#[derive(Serialize)]
struct Curve {
    engine: String,
    #[serde(skip)]
    is_mixmax: bool,
    /// What the curve times, if that is one technique and not an engine.
    #[serde(skip)]
    technique: Option<Technique>,
    levels: Vec<Point>,
}

#[derive(Serialize)]
struct Point {
    luxury: i64,
    two_mixing: Option<bool>,
    ns: f64,
    spread: f64,
    /// The technique that the engine chooses.
    #[serde(skip_serializing_if = "Option::is_none")]
    runs: Option<&'static str>,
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

impl Curve {
    fn untimed(spec: &str, technique: Option<Technique>, levels: &[Level]) -> Self {
        let point = |&Level { luxury, two_mixing, .. }| Point {
            luxury,
            two_mixing,
            ns: 0.0,
            spread: 0.0,
            runs: None,
        };
        let is_mixmax = levels.iter().any(|level| matches!(level.engine.method(), Method::Mixmax { .. }));
        let engine = match technique {
            // Readers of the JSON know this curve by the name that release 0.1 gave it.
            Some(Technique::ScalarStepping) => "classic stepping",
            Some(technique) => techniques::name(technique),
            None => spec,
        };
        Self { engine: engine.into(), is_mixmax, technique, levels: levels.iter().map(point).collect() }
    }

    fn label(&self) -> &str {
        self.technique.map_or(&self.engine, |technique| techniques::name(technique))
    }
}
