//! The count of a large mean, from the normal variate of the same draw (Giles, *Algorithm 955*, 2016).
//!
//! For a large mean λ the distribution is nearly normal. With w = Φ⁻¹(u), the count is the integer part of
//!
//! ```text
//! x = λ + √λ w + (1/3 + w²/6) − (w/36 + w³/72) / √λ + …
//! ```
//!
//! and the terms left out are smaller than δ = (1/40 + w²/80 + w⁴/160) / λ. So the count is known, unless an integer
//! lies between x − δ and x + δ. That happens for one draw in 150 at λ = 16, and ever less often beyond.

use super::tails;
use crate::kernel::{Cpu, Job, Lanes, ONE_LANE};
use crate::variate::normal;

/// The bound δ holds while |w| is below this many √λ, as the tests check. From λ = 106 on, every w is.
const TRUSTED_WIDTH: f64 = 0.8;
/// δ grows by this many √λ, which covers the rounding of x and the error of `tails`.
const MARGIN: f64 = 1e-10;
/// The draws that go through the lanes together. This is a whole number of vectors.
const BATCH: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Estimate {
    mean: f64,
    root: f64,
    inverse_root: f64,
}

impl Estimate {
    #[inline]
    pub fn new(mean: f64) -> Self {
        let root = mean.sqrt();
        // The compiler may divide before the caller has ruled out a mean of 0, and some programs trap that.
        Self { mean, root, inverse_root: 1.0 / root.max(1.0) }
    }

    /// The variate of one draw.
    #[inline]
    pub fn count(self, u: f64) -> u64 {
        let w = normal::quantile(u);
        self.decide(u, w, self.bounds(ONE_LANE, w.into()).map(f64::from))
    }

    /// Replaces each draw, given as its bits, by its variate.
    pub fn transform(self, cpu: Cpu, words: &mut [u64]) {
        let mut normals = [0; BATCH];
        for draws in words.chunks_mut(BATCH) {
            normals[..draws.len()].copy_from_slice(draws);
            normal::transform(cpu, &mut normals[..draws.len()]);
            cpu.run(Counts { estimate: self, normals: &normals, draws });
        }
    }

    /// x − δ and x + δ.
    #[inline(always)]
    fn bounds<L: Lanes>(self, lanes: L, w: L::Floats) -> [L::Floats; 2] {
        let Self { mean, root, inverse_root } = self;
        let inverse = inverse_root * inverse_root;
        let square = w * w;
        let even = lanes.splat_float(mean + 1.0 / 3.0) + square * lanes.splat_float(1.0 / 6.0);
        let slope = lanes.splat_float(root - inverse_root * (1.0 / 36.0));
        let odd = w * (slope - square * lanes.splat_float(inverse_root * (1.0 / 72.0)));
        let x = even + odd;

        let growth =
            lanes.splat_float(inverse * (1.0 / 80.0)) + square * lanes.splat_float(inverse * (1.0 / 160.0));
        let error = lanes.splat_float(inverse * (1.0 / 40.0) + root * MARGIN) + square * growth;
        [x - error, x + error]
    }

    #[inline(always)]
    fn decide(self, u: f64, w: f64, [least, most]: [f64; 2]) -> u64 {
        let count = most as u32;
        let is_sure = least >= f64::from(count) && w.abs() <= TRUSTED_WIDTH * self.root;
        if is_sure { count.into() } else { tails::count_near(count.into(), self.mean, u) }
    }
}

struct Counts<'a> {
    estimate: Estimate,
    normals: &'a [u64; BATCH],
    draws: &'a mut [u64],
}

impl Job for Counts<'_> {
    type Output = ();
    const PREFERS_SSE2: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let [mut least, mut most] = [[0; BATCH]; 2];
        for at in (0..self.draws.len()).step_by(L::COUNT) {
            let bounds = self.estimate.bounds(lanes, lanes.load_floats(&self.normals[at..]));
            lanes.store_floats(bounds[0], &mut least[at..]);
            lanes.store_floats(bounds[1], &mut most[at..]);
        }
        for (i, draw) in self.draws.iter_mut().enumerate().take(BATCH) {
            let bounds = [f64::from_bits(least[i]), f64::from_bits(most[i])];
            *draw = self.estimate.decide(f64::from_bits(*draw), f64::from_bits(self.normals[i]), bounds);
        }
    }
}
