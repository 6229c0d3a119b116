//! Well-known generators, timed beside ours for scale.

use luxrand::rand_core::{Rng, SeedableRng};
use luxrand::{Draw, Native, Open};
use luxrand_measure::timing::Contender;
use rand::rngs::StdRng;
use rand_mt::Mt64;
use rand_pcg::Pcg64;
use rand_philox::Philox;
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;

use super::habit::{self, Call};
use super::shape::{Shape, values};
use crate::draw::{Number, fraction_of_u64};

pub const NAMES: [&str; 5] = ["xoshiro256++", "MT19937-64", "StdRng", "PCG64", "Philox4x32-10"];

/// A type of draw, made the usual way from a generator of plain bits.
pub trait FromBits: Draw<Value: Number> + 'static {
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

/// In the order of [`NAMES`].
pub fn contenders<D: FromBits>(call: Call, shape: Shape) -> [Contender<'static>; 5] {
    [
        contender::<D, Xoshiro256PlusPlus>,
        contender::<D, Mt64>,
        contender::<D, StdRng>,
        contender::<D, Pcg64>,
        contender::<D, Philox>,
    ]
    .map(|make| make(call, shape))
}

fn contender<D: FromBits, R: Rng + SeedableRng + Send + 'static>(
    call: Call,
    shape: Shape,
) -> Contender<'static> {
    #[repr(align(128))]
    struct OwnCacheLine<R>(R);

    let Shape { size, threads } = shape;
    let mut rng = R::seed_from_u64(1);
    match call {
        Call::Single => habit::single(rng, D::from_bits),
        Call::Reseed => habit::reseed(rng, D::from_bits, |rng, seed| *rng = R::seed_from_u64(seed)),
        Call::Many => habit::many(|| R::seed_from_u64(1), D::from_bits),
        Call::Fill if threads == 1 => {
            Contender::new(size, move |buffer| fill::<D>(&mut rng, values::<D>(buffer, size)))
        }
        // These cannot share one sequence cheaply, so each thread has a generator of its own.
        Call::Fill => {
            let mut rngs: Vec<_> = (0..threads).map(|_| OwnCacheLine(R::from_rng(&mut rng))).collect();
            Contender::new(size, move |buffer| {
                let parts = values::<D>(buffer, size).par_chunks_mut(size.div_ceil(threads));
                parts.zip(&mut rngs).for_each(|(part, rng)| fill::<D>(&mut rng.0, part));
            })
            .on_threads(threads)
        }
    }
}

/// As a function's arguments the two cannot overlap, so the state may stay in registers.
#[inline(never)]
fn fill<D: FromBits>(rng: &mut impl Rng, out: &mut [D::Value]) {
    out.iter_mut().for_each(|value| *value = D::from_bits(rng));
}
