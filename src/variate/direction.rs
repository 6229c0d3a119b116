//! A direction in space, uniform on the unit sphere.
//!
//! By Archimedes' theorem the height z = 2u₁ − 1 is uniform, and so is the azimuth φ = 2πu₂. The circle at that
//! height has the radius 2√(u₁(1 − u₁)), which in this form keeps its digits near the poles.

use super::elementary::{magnitude, sine_of_turns, times_sign_of};
use super::reference;
use crate::kernel::{Cpu, Floats, Job, Lanes, ONE_LANE, Twice};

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
    coordinates(ONE_LANE, u1.into(), u2.into()).map(f64::from)
}

/// Makes a direction from each two `Open` draws, which are given as their bits.
pub(crate) fn from_pairs(cpu: Cpu, draws: &[u64], out: &mut [[f64; 3]]) {
    let pairs = draws.as_chunks().0;
    if cpu.is_reference() {
        for (direction, &[u1, u2]) in out.iter_mut().zip(pairs) {
            *direction = reference::direction(f64::from_bits(u1), f64::from_bits(u2));
        }
    } else {
        cpu.run(FromPairs { pairs, out });
    }
}

#[inline(always)]
fn coordinates<L: Lanes>(lanes: L, u1: L::Floats, u2: L::Floats) -> [L::Floats; 3] {
    let one = lanes.splat_float(1.0);
    let half_radius = (u1 * (one - u1)).sqrt();
    let radius = half_radius + half_radius;

    // Angles are in turns, so these reflections are exact. They bring both arguments within a quarter of a turn.
    let quarter = lanes.splat_float(0.25);
    let before_half_turn = lanes.splat_float(0.5) - u2;
    let from_y_axis = magnitude(lanes, before_half_turn) - quarter;
    let from_x_axis = quarter - magnitude(lanes, from_y_axis);
    let cosine = sine_of_turns(lanes, from_y_axis);
    let sine = times_sign_of(lanes, sine_of_turns(lanes, from_x_axis), before_half_turn);

    [radius * cosine, radius * sine, (u1 + u1) - one]
}

struct FromPairs<'a> {
    pairs: &'a [[u64; 2]],
    out: &'a mut [[f64; 3]],
}

impl Job for FromPairs<'_> {
    type Output = ();
    const PREFERS_SSE2: bool = true;

    /// The lanes want each quantity in an array of its own, so a batch is taken apart and then put together again.
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        const BATCH: usize = 32;
        let lanes = Twice(lanes);
        let count = 2 * L::COUNT;
        // In a short batch, the spare lanes work on these harmless values.
        let mut u1 = [0.5f64.to_bits(); BATCH];
        let mut u2 = u1;
        let [mut x, mut y, mut z] = [[0; BATCH]; 3];

        for (pairs, out) in self.pairs.chunks(BATCH).zip(self.out.chunks_mut(BATCH)) {
            for (i, pair) in pairs.iter().enumerate().take(BATCH) {
                u1[i] = pair[0];
                u2[i] = pair[1];
            }
            for at in (0..BATCH).step_by(count).take(pairs.len().div_ceil(count)) {
                let found = coordinates(lanes, lanes.load_floats(&u1[at..]), lanes.load_floats(&u2[at..]));
                lanes.store_floats(found[0], &mut x[at..]);
                lanes.store_floats(found[1], &mut y[at..]);
                lanes.store_floats(found[2], &mut z[at..]);
            }
            for (i, direction) in out.iter_mut().enumerate().take(BATCH) {
                *direction = [f64::from_bits(x[i]), f64::from_bits(y[i]), f64::from_bits(z[i])];
            }
        }
    }
}
