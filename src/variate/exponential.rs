//! The exponential variate −ln(1 − u). The difference is exact, so a tiny u loses no digits.

use std::convert::Infallible;
use std::marker::PhantomData;

use super::elementary::minus_logarithm;
use super::reference;
use crate::kernel::{Cpu, Job, Lanes, ONE_LANE, Twice};

/// A draw from the exponential distribution of mean 1. It is never 0.
///
/// It is −ln(1 − u) of one [`Open`](crate::Open) draw u, within 4 ulp, and has the same bits on every machine.
/// `Exponential<f32>` is that double, rounded.
///
/// ```
/// use luxrand::{Exponential, Ranluxpp};
///
/// let mut rng = Ranluxpp::new(7, 0);
/// let free_paths = rng.draw::<Exponential>();
/// let lifetime: f64 = rng.draw_from(Exponential::<f64>::scaled(2.197e-6)?);
/// assert!(free_paths > 0.0 && lifetime > 0.0);
/// # Ok::<(), luxrand::Error>(())
/// ```
#[derive(Debug)]
pub struct Exponential<T = f64>(Infallible, PhantomData<T>);

/// Replaces each `Open` draw by its exponential variate. Both are the bits of doubles.
pub(crate) fn transform(cpu: Cpu, words: &mut [u64]) {
    if cpu.is_reference() {
        reference::replace_each(words, reference::exponential);
    } else {
        cpu.run(Transform(words));
    }
}

struct Transform<'a>(&'a mut [u64]);

impl Job for Transform<'_> {
    type Output = ();
    const PREFERS_SSE2: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        // The logarithm is one long chain of dependent operations, so several vectors go through it together.
        let rest = whole_vectors(Twice(Twice(lanes)), self.0);
        let rest = whole_vectors(lanes, rest);
        whole_vectors(ONE_LANE, rest);
    }
}

/// Transforms as many draws as fill whole vectors, and returns the others.
#[inline(always)]
fn whole_vectors<L: Lanes>(lanes: L, words: &mut [u64]) -> &mut [u64] {
    let mut vectors = words.chunks_exact_mut(L::COUNT);
    for draws in &mut vectors {
        let survival = lanes.splat_float(1.0) - lanes.load_floats(draws);
        lanes.store_floats(minus_logarithm(lanes, survival), draws);
    }
    vectors.into_remainder()
}
