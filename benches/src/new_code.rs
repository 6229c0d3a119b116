//! What a new program gains from `ranluxpp`: variates, a stream for each event, and the two examples as whole runs.

#[allow(dead_code, reason = "the example's own `main` is not needed")]
#[path = "../../examples/langevin.rs"]
mod langevin;
#[allow(dead_code, reason = "the example's own `main` is not needed")]
#[path = "../../examples/photon.rs"]
mod photon;

use std::hint::black_box;
use std::time::Duration;

use luxrand::{
    Below, Direction, Error, Exponential, Normal, Poisson, Ranluxpp, ranluxpp_f64_at, ranluxpp_normal_at,
};
use luxrand_measure::rounded;
use luxrand_measure::timing::Contender;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use rand_distr::{Exp1, StandardNormal, UnitSphere};

use crate::comparison::{self, Comparison, FILL};
use crate::markdown::Markdown;
use crate::rivals;
use crate::row::Rival;

/// The numbers that an event draws.
const EVENT: usize = 100;

/// A piece of work, how Luxrand does it, and how others do.
struct Work {
    name: &'static str,
    ours: Contender<'static>,
    rivals: Vec<(&'static str, Contender<'static>)>,
}

pub fn run(budget: Duration) -> Result<Markdown, Error> {
    let mut names = Vec::new();
    let mut comparisons = Vec::new();
    for work in [variates()?, events(), whole_runs()].into_iter().flatten() {
        let (rivals, theirs): (Vec<_>, Vec<_>) = work.rivals.into_iter().unzip();
        names.push((work.name, rivals));
        comparisons
            .push(Comparison { size: FILL, contenders: [work.ours].into_iter().chain(theirs).collect() });
    }
    let mut table = Markdown::new(["work", "ns", "rival", "ns", "ratio"]);
    for ((name, rivals), times) in names.into_iter().zip(comparison::run(comparisons, budget)) {
        let ours = times[0];
        for (rival, &theirs) in rivals.into_iter().zip(&times[1..]) {
            table.row([
                name,
                &rounded(ours),
                rival,
                &rounded(theirs),
                &format!("{}×", rounded(theirs / ours)),
            ]);
        }
    }
    Ok(table)
}

fn doubles(buffer: &mut [u64], count: usize) -> &mut [f64] {
    bytemuck::cast_slice_mut(&mut buffer[..count])
}

fn foreign(rival: Rival, size: usize) -> (&'static str, Contender<'static>) {
    (rival.name, (rival.start)(size))
}

/// `ranluxpp`, filling a buffer of `FILL` words with so many values.
fn ours(values: usize, mut fill: impl FnMut(&mut Ranluxpp, &mut [u64]) + 'static) -> Contender<'static> {
    let mut rng = Ranluxpp::new(7, 0);
    Contender::new(values, move |buffer| fill(&mut rng, &mut buffer[..FILL]))
}

/// The usual choice in Rust, drawing one value after another.
fn std_rng(mut draw: impl FnMut(&mut StdRng) -> u64 + 'static) -> (&'static str, Contender<'static>) {
    let mut rng = StdRng::seed_from_u64(7);
    ("rand on StdRng", Contender::new(FILL, move |buffer| buffer[..FILL].fill_with(|| draw(&mut rng))))
}

fn variates() -> Result<Vec<Work>, Error> {
    const COORDINATES: usize = FILL / 3 * 3;
    let normal = || std_rng(|rng| rng.sample::<f64, _>(StandardNormal).to_bits());
    let die = Below::new(6)?;
    let counts = Poisson::new(3.5)?;
    let their_counts = rand_distr::Poisson::new(3.5).expect("the mean is positive");

    let mixed = move |rng: &mut Ranluxpp, out: &mut [u64]| {
        for three in out.as_chunks_mut().0 {
            *three = [rng.draw::<Normal>().to_bits(), rng.draw::<f64>().to_bits(), rng.draw_from(die)];
        }
    };
    let apart = move |rng: &mut Ranluxpp, out: &mut [u64]| {
        let [normals, uniforms, integers] = out.as_chunks_mut::<{ FILL / 3 }>().0 else { unreachable!() };
        normals.fill_with(|| rng.draw::<Normal>().to_bits());
        uniforms.fill_with(|| rng.draw::<f64>().to_bits());
        integers.fill_with(|| rng.draw_from(die));
    };
    Ok(vec![
        Work {
            name: "normal, fill",
            ours: ours(FILL, |rng, out| rng.fill_as::<Normal>(doubles(out, FILL))),
            rivals: vec![foreign(rivals::std_normal(), FILL), normal()],
        },
        Work {
            name: "normal, one a call",
            ours: ours(FILL, |rng, out| out.fill_with(|| rng.draw::<Normal>().to_bits())),
            rivals: vec![normal()],
        },
        Work {
            name: "exponential, fill",
            ours: ours(FILL, |rng, out| rng.fill_as::<Exponential>(doubles(out, FILL))),
            rivals: vec![std_rng(|rng| rng.sample::<f64, _>(Exp1).to_bits())],
        },
        Work {
            name: "direction, fill, for each coordinate",
            ours: ours(COORDINATES, |rng, out| {
                rng.fill_as::<Direction>(doubles(out, FILL).as_chunks_mut().0)
            }),
            rivals: vec![foreign(rivals::gsl_direction(), COORDINATES)],
        },
        Work {
            name: "below 6, fill",
            ours: ours(FILL, move |rng, out| rng.fill_from(die, out)),
            rivals: vec![std_rng(|rng| rng.random_range(0..6))],
        },
        Work {
            name: "Poisson of mean 3.5, fill",
            ours: ours(FILL, move |rng, out| rng.fill_from(counts, out)),
            rivals: vec![std_rng(move |rng| rng.sample::<f64, _>(their_counts) as u64)],
        },
        Work {
            name: "a normal, a uniform and an integer in turn",
            ours: ours(COORDINATES, mixed),
            rivals: vec![("the same draws apart", ours(COORDINATES, apart))],
        },
    ])
}

/// Starts a stream for one event after another, and fills an array from each.
fn each_event(mut fill: impl FnMut(u64, &mut [f64]) + 'static) -> Contender<'static> {
    let mut event = 1 << 20;
    Contender::new(EVENT, move |buffer| {
        event += 1;
        fill(black_box(event), doubles(buffer, EVENT));
    })
}

fn events() -> Vec<Work> {
    let work = |name, ours| {
        let seeded = each_event(|event, out| {
            let mut rng = StdRng::seed_from_u64(event);
            out.fill_with(|| rng.random());
        });
        Work { name, ours, rivals: vec![("a new StdRng", seeded), foreign(rivals::philox_events(), EVENT)] }
    };
    let scattered = |event: u64| event.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let singly = |event, out: &mut [f64]| {
        let mut rng = Ranluxpp::new(7, event);
        out.fill_with(|| rng.draw::<f64>());
    };
    let normals = each_event(|event, out| {
        let mut rng = StdRng::seed_from_u64(event);
        out.fill_with(|| rng.sample(StandardNormal));
    });
    vec![
        work("100 doubles an event, stateless", each_event(|event, out| ranluxpp_f64_at(7, event, 0, out))),
        work(
            "the same by a new engine and a fill",
            each_event(|event, out| Ranluxpp::new(7, event).fill(out)),
        ),
        work("the same by a new engine and single draws", each_event(singly)),
        work(
            "stateless, with random 64-bit stream numbers",
            each_event(move |event, out| ranluxpp_f64_at(7, scattered(event), 0, out)),
        ),
        Work {
            name: "100 normals an event, stateless",
            ours: each_event(|event, out| ranluxpp_normal_at(7, event, 0, out)),
            rivals: vec![("a new StdRng", normals)],
        },
    ]
}

impl photon::Dice for StdRng {
    fn uniform(&mut self) -> f64 {
        self.random()
    }

    fn free_path(&mut self) -> f64 {
        self.sample(Exp1)
    }

    fn direction(&mut self) -> [f64; 3] {
        self.sample(UnitSphere)
    }
}

/// These times are for each step of a particle, and for each photon.
fn whole_runs() -> Vec<Work> {
    const STEPS: usize = langevin::PARTICLES * langevin::STEPS;
    fn whole<T: 'static>(values: usize, run: fn() -> T) -> Contender<'static> {
        Contender::new(values, move |_| drop(black_box(run())))
    }
    let our_kicks = || {
        let mut rng = Ranluxpp::new(7, 0);
        langevin::simulate(|kicks| rng.fill_as::<Normal>(kicks))
    };
    let their_kicks = || {
        let mut rng = StdRng::seed_from_u64(7);
        langevin::simulate(|kicks| kicks.fill_with(|| rng.sample(StandardNormal)))
    };
    vec![
        Work {
            name: "examples/langevin.rs, whole",
            ours: whole(STEPS, our_kicks),
            rivals: vec![("rand on StdRng", whole(STEPS, their_kicks))],
        },
        Work {
            name: "examples/photon.rs, whole",
            ours: whole(photon::PHOTONS, || photon::simulate(&mut Ranluxpp::new(7, 0))),
            rivals: vec![(
                "rand on StdRng",
                whole(photon::PHOTONS, || photon::simulate(&mut StdRng::seed_from_u64(7))),
            )],
        },
    ]
}
