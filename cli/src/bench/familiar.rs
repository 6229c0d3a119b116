//! Well-known generators, timed beside ours for scale.

use luxrand::rand_core::{Rng, SeedableRng};
use luxrand::{Draw, DrawKind, Native, Open, with_draw};
use luxrand_measure::timing::Contender;
use rand::rngs::StdRng;
use rand_distr::{Distribution, Exp1, Poisson, StandardNormal, Uniform, UnitSphere};
use rand_mt::Mt64;
use rand_pcg::Pcg64;
use rand_philox::Philox;
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;

use super::habit::{self, Call};
use super::shape::{Shape, front};
use crate::draw::{Number, fraction_of_u64};
use crate::values::Values;
use crate::variate::Variate;

/// A type of draw, made the usual way from a generator of plain bits.
trait FromBits: Draw<Value: Number> + 'static {
    fn from_bits(rng: &mut impl Rng) -> Self::Value;
}

macro_rules! from_bits {
    ($rng:ident; $($draw:ty => $value:expr),*) => {$(
        impl FromBits for $draw {
            #[inline(always)]
            fn from_bits($rng: &mut impl Rng) -> Self::Value {
                $value
            }
        }
    )*};
}
from_bits!(rng;
    f64 => fraction_of_u64(rng.next_u64()),
    f32 => (rng.next_u32() >> 8) as f32 * (f32::EPSILON / 2.0),
    Open => ((rng.next_u64() >> 12) as f64 + 0.5) * f64::EPSILON,
    u64 => rng.next_u64(),
    u32 => rng.next_u32(),
    Native => rng.next_u64()
);

/// Each with its name. A variate is timed on the fastest of them only.
pub fn contenders(values: Values, call: Call, shape: Shape) -> Vec<(&'static str, Contender<'static>)> {
    match values {
        Values::Uniform(kind) => with_draw!(kind, D => uniform::<D>(call, shape)),
        Values::Variate(variate, kind) => vec![("xoshiro256++", by_rand_distr(variate, kind, call, shape))],
    }
}

fn uniform<D: FromBits>(call: Call, shape: Shape) -> Vec<(&'static str, Contender<'static>)> {
    vec![
        ("xoshiro256++", contender::<Xoshiro256PlusPlus, _>(D::from_bits, call, shape)),
        ("MT19937-64", contender::<Mt64, _>(D::from_bits, call, shape)),
        ("StdRng", contender::<StdRng, _>(D::from_bits, call, shape)),
        ("PCG64", contender::<Pcg64, _>(D::from_bits, call, shape)),
        ("Philox4x32-10", contender::<Philox, _>(D::from_bits, call, shape)),
    ]
}

fn by_rand_distr(variate: Variate, kind: DrawKind, call: Call, shape: Shape) -> Contender<'static> {
    const CHECKED: &str = "the parameter was checked as it was read";
    match (variate, kind) {
        (Variate::Normal, DrawKind::F32) => sampling::<f32>(StandardNormal, call, shape),
        (Variate::Normal, _) => sampling::<f64>(StandardNormal, call, shape),
        (Variate::Exponential, DrawKind::F32) => sampling::<f32>(Exp1, call, shape),
        (Variate::Exponential, _) => sampling::<f64>(Exp1, call, shape),
        (Variate::Direction, _) => sampling::<[f64; 3]>(UnitSphere, call, shape),
        (Variate::Below { n }, _) => sampling::<u64>(Uniform::new(0, n).expect(CHECKED), call, shape),
        // It refuses a mean of 0.
        (Variate::Poisson { mean }, _) => {
            sampling::<f64>(Poisson::new(mean.max(f64::MIN_POSITIVE)).expect(CHECKED), call, shape)
        }
    }
}

fn sampling<N: Number>(
    distribution: impl Distribution<N> + Copy + Sync + 'static,
    call: Call,
    shape: Shape,
) -> Contender<'static> {
    contender(move |rng: &mut Xoshiro256PlusPlus| distribution.sample(rng), call, shape)
}

fn contender<R: Rng + SeedableRng + Send + 'static, N: Number>(
    draw: impl Fn(&mut R) -> N + Copy + Sync + 'static,
    call: Call,
    shape: Shape,
) -> Contender<'static> {
    #[repr(align(128))]
    struct OwnCacheLine<R>(R);

    let Shape { size, threads } = shape;
    let mut rng = R::seed_from_u64(1);
    match call {
        Call::Single => habit::single(rng, draw),
        Call::Reseed => habit::reseed(rng, draw, |rng, seed| *rng = R::seed_from_u64(seed)),
        Call::Many => habit::many(|| R::seed_from_u64(1), draw),
        Call::Fill if threads == 1 => {
            Contender::new(size, move |buffer| fill(&mut rng, draw, front(buffer, size)))
        }
        // These cannot share one sequence cheaply, so each thread has a generator of its own.
        Call::Fill => {
            let mut rngs: Vec<_> = (0..threads).map(|_| OwnCacheLine(R::from_rng(&mut rng))).collect();
            Contender::new(size, move |buffer| {
                let parts = front(buffer, size).par_chunks_mut(size.div_ceil(threads));
                parts.zip(&mut rngs).for_each(|(part, rng)| fill(&mut rng.0, draw, part));
            })
            .on_threads(threads)
        }
    }
}

/// As a function's arguments the two cannot overlap, so the state may stay in registers.
#[inline(never)]
fn fill<R, N>(rng: &mut R, draw: impl Fn(&mut R) -> N, out: &mut [N]) {
    out.iter_mut().for_each(|value| *value = draw(rng));
}
