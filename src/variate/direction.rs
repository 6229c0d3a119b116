//! A direction in space, uniform on the unit sphere.
//!
//! By Archimedes' theorem the height z = 2u₁ − 1 is uniform, and so is the azimuth φ = 2πu₂. The circle at that
//! height has the radius 2√(u₁(1 − u₁)), which in this form keeps its digits near the poles.

use super::elementary::{magnitude, sine_of_turns, times_sign_of};
use super::reference;
use crate::kernel::{Cpu, Floats, Job, Lanes, ONE_LANE};

/// A draw of a unit vector `[x, y, z]`, with every direction in space equally likely.
///
/// It is made from two [`Open`](crate::Open) draws, which give z and then the azimuth. Each coordinate is within
/// 10⁻¹⁵, and has the same bits on every machine.
///
/// ```
/// let [x, y, z] = luxrand::Ranluxpp::new(7, 0).draw::<luxrand::Direction>();
/// assert!((x * x + y * y + z * z - 1.0).abs() < 1e-14);
/// ```
#[derive(Debug)]
pub enum Direction {}

/// The direction of two `Open` draws.
#[inline]
pub(crate) fn from_pair(u1: f64, u2: f64) -> [f64; 3] {
    let cosine = cosine(ONE_LANE, u2.into());
    let sine = sine(ONE_LANE, u2.into());
    on_sphere(ONE_LANE, u1.into(), cosine, sine).map(f64::from)
}

/// Fills `words` with directions, from the `Open` draws that stand in its last two thirds. All are the bits of doubles.
///
/// The directions grow from the front, and reach a draw only after it has been read.
pub(crate) fn transform(cpu: Cpu, words: &mut [u64]) {
    if cpu.is_reference() {
        let count = words.len() / 3;
        for i in 0..count {
            let [u1, u2] = [0, 1].map(|k| f64::from_bits(words[count + 2 * i + k]));
            words[3 * i..][..3].copy_from_slice(&reference::direction(u1, u2).map(f64::to_bits));
        }
    } else {
        cpu.run(Transform(words));
    }
}

/// The angle by which the azimuth lies to the right of the y axis. It is in turns, so these reflections are exact.
#[inline(always)]
fn from_y_axis<L: Lanes>(lanes: L, u2: L::Floats) -> L::Floats {
    magnitude(lanes, lanes.splat_float(0.5) - u2) - lanes.splat_float(0.25)
}

/// cos 2πu₂.
#[inline(always)]
fn cosine<L: Lanes>(lanes: L, u2: L::Floats) -> L::Floats {
    sine_of_turns(lanes, from_y_axis(lanes, u2))
}

/// sin 2πu₂.
#[inline(always)]
fn sine<L: Lanes>(lanes: L, u2: L::Floats) -> L::Floats {
    let from_x_axis = lanes.splat_float(0.25) - magnitude(lanes, from_y_axis(lanes, u2));
    times_sign_of(lanes, sine_of_turns(lanes, from_x_axis), lanes.splat_float(0.5) - u2)
}

#[inline(always)]
fn on_sphere<L: Lanes>(lanes: L, u1: L::Floats, cosine: L::Floats, sine: L::Floats) -> [L::Floats; 3] {
    let one = lanes.splat_float(1.0);
    let half_radius = (u1 * (one - u1)).sqrt();
    let radius = half_radius + half_radius;
    [radius * cosine, radius * sine, (u1 + u1) - one]
}

struct Transform<'a>(&'a mut [u64]);

impl Job for Transform<'_> {
    type Output = ();
    const PREFERS_SSE2: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        const BATCH: usize = 32;
        let count = self.0.len() / 3;
        let in_batches = count / BATCH * BATCH;
        let mut batch = Batch::<BATCH>::new();
        for first in (0..in_batches).step_by(BATCH) {
            batch.transform(lanes, self.0, count + 2 * first, 3 * first);
        }
        for first in in_batches..count {
            Batch::<1>::new().transform(ONE_LANE, self.0, count + 2 * first, 3 * first);
        }
    }
}

/// `N` directions, with each coordinate in an array of its own, as the lanes want them.
#[repr(align(64))]
struct Batch<const N: usize> {
    x: [u64; N],
    y: [u64; N],
    z: [u64; N],
}

impl<const N: usize> Batch<N> {
    #[inline(always)]
    fn new() -> Self {
        Self { x: [0; N], y: [0; N], z: [0; N] }
    }

    /// Makes directions at `to` from the draws at `from`. Each pass is short, so that the CPU can overlap its rounds.
    #[inline(always)]
    fn transform<L: Lanes>(&mut self, lanes: L, words: &mut [u64], from: usize, to: usize) {
        let Self { x, y, z } = self;
        // u₁ waits where the height will stand, and u₂ where the sine will.
        let pairs = &words[from..][..2 * N];
        for i in 0..N {
            z[i] = pairs[2 * i];
            y[i] = pairs[2 * i + 1];
        }
        for (x, u2) in x.chunks_exact_mut(L::COUNT).zip(y.chunks_exact(L::COUNT)) {
            lanes.store_floats(cosine(lanes, lanes.load_floats(u2)), x);
        }
        for y in y.chunks_exact_mut(L::COUNT) {
            lanes.store_floats(sine(lanes, lanes.load_floats(y)), y);
        }
        for vector in 0..N / L::COUNT {
            let at = vector * L::COUNT;
            let u1 = lanes.load_floats(&z[at..]);
            let point = on_sphere(lanes, u1, lanes.load_floats(&x[at..]), lanes.load_floats(&y[at..]));
            lanes.store_floats(point[0], &mut x[at..]);
            lanes.store_floats(point[1], &mut y[at..]);
            lanes.store_floats(point[2], &mut z[at..]);
        }
        let directions = &mut words[to..][..3 * N];
        for i in 0..N {
            directions[3 * i] = x[i];
            directions[3 * i + 1] = y[i];
            directions[3 * i + 2] = z[i];
        }
    }
}
