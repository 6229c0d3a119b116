//! The exponential variate −ln(1 − u). The difference is exact, so a tiny u loses no digits.

use std::convert::Infallible;
use std::marker::PhantomData;

use super::elementary::MinusLogarithm;
use super::reference;
use crate::kernel::{Cpu, Job, Lanes, ONE_LANE};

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
        const BATCH: usize = 64;
        let mut octaves = [0; BATCH];
        let (vectors, rest) = self.0.split_at_mut(self.0.len() / L::COUNT * L::COUNT);
        for batch in vectors.chunks_mut(BATCH) {
            transform_batch(lanes, batch, &mut octaves);
        }
        transform_batch(ONE_LANE, rest, &mut octaves);
    }
}

/// Transforms a whole number of vectors. `octaves` is scratch space, of at least that length.
///
/// A logarithm is one long chain of dependent operations. Cut in two passes, the chains are short enough for the CPU to
/// overlap many of them, and each pass keeps its constants in registers.
#[inline(always)]
fn transform_batch<L: Lanes>(lanes: L, words: &mut [u64], octaves: &mut [u64]) {
    for (word, octaves) in words.chunks_exact_mut(L::COUNT).zip(octaves.chunks_exact_mut(L::COUNT)) {
        let logarithm = MinusLogarithm::of(lanes, lanes.splat_float(1.0) - lanes.load_floats(word));
        lanes.store_floats(logarithm.octaves, octaves);
        lanes.store_floats(logarithm.s, word);
    }
    for (word, octaves) in words.chunks_exact_mut(L::COUNT).zip(octaves.chunks_exact(L::COUNT)) {
        let logarithm = MinusLogarithm { octaves: lanes.load_floats(octaves), s: lanes.load_floats(word) };
        lanes.store_floats(logarithm.value(lanes), word);
    }
}
