//! The variates in plain scalar code, which is what the reference kernel runs.
//!
//! A variate's last bit is fixed by its constants and by the order of its operations, so this code has to share both
//! with the lanes. It shares none of their work on bit patterns, and none of their shortcuts. The tests hold it to the
//! exact distributions.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2};

use super::coefficients::{ARTANH_REST, SINE};
use super::normal_table::{LEAST_TAIL, TABLE};
use super::poisson::tails;

pub(super) fn replace_each(words: &mut [u64], variate: fn(f64) -> f64) {
    for word in words {
        *word = variate(f64::from_bits(*word)).to_bits();
    }
}

/// Φ⁻¹(u).
pub(super) fn normal(u: f64) -> f64 {
    const ROWS_PER_OCTAVE: usize = 32;
    let tail = u.min(1.0 - u);

    let mut octave = 0;
    let mut octave_start = LEAST_TAIL;
    while tail >= 2.0 * octave_start {
        octave += 1;
        octave_start *= 2.0;
    }
    let width = octave_start / ROWS_PER_OCTAVE as f64;
    let piece = ((tail - octave_start) / width) as usize;
    let c = TABLE[octave * ROWS_PER_OCTAVE + piece].0.map(f64::from_bits);

    let t = (octave_start + (piece + 1) as f64 * width) - tail;
    let t2 = t * t;
    let folded = |k: usize| c[k] + (t2 * t2) * c[k + 4];
    let z = folded(0) + (t * folded(1) + t2 * (folded(2) + t * folded(3)));
    if u < 0.5 { -z } else { z }
}

/// −ln(1 − u).
pub(super) fn exponential(u: f64) -> f64 {
    let mut m = 1.0 - u;
    let mut doublings = 0.0;
    while m < FRAC_1_SQRT_2 {
        m *= 2.0;
        doublings += 1.0;
    }
    let s = (1.0 - m) / (1.0 + m);
    let square = s * s;
    doublings * LN_2 + (2.0 * s + (s * square) * polynomial(&ARTANH_REST, square))
}

/// The point of the unit sphere at the height 2u₁ − 1 and the azimuth 2πu₂.
pub(super) fn direction(u1: f64, u2: f64) -> [f64; 3] {
    let sin = |turns: f64| turns * polynomial(&SINE, turns * turns);
    let [cosine, sine] = if u2 < 0.25 {
        [sin(0.25 - u2), sin(u2)]
    } else if u2 < 0.5 {
        [sin(0.25 - u2), sin(0.5 - u2)]
    } else if u2 < 0.75 {
        [sin(u2 - 0.75), -sin(u2 - 0.5)]
    } else {
        [sin(u2 - 0.75), -sin(1.0 - u2)]
    };
    let radius = 2.0 * (u1 * (1.0 - u1)).sqrt();
    [radius * cosine, radius * sine, 2.0 * u1 - 1.0]
}

/// ⌊n · 0.b₁b₂b₃…⌋, where the b are the top `width` bits of each output in turn.
pub(super) fn below(n: u64, outputs: &[u64], width: u32) -> u64 {
    let bits = outputs.iter().flat_map(|&output| (0..width).map(move |place| output >> (63 - place) & 1));
    bits.rev().fold(0, |sum: u128, bit| (sum + u128::from(n * bit)) / 2) as u64
}

/// The least k with P(X ≤ k) ≥ u, by bisection.
pub(super) fn poisson(mean: f64, u: f64) -> u64 {
    let mut least = 0;
    let mut most = (mean + 10.0 * mean.sqrt() + 40.0) as u64;
    while least < most {
        let middle = (least + most) / 2;
        if tails::reaches(middle, mean, u) {
            most = middle;
        } else {
            least = middle + 1;
        }
    }
    least
}

/// The even powers and the odd powers, each by Horner's rule.
fn polynomial(coefficients: &[f64], x: f64) -> f64 {
    let part =
        |first: usize| coefficients[first..].iter().step_by(2).rfold(0.0, |rest, c| c + (x * x) * rest);
    part(0) + x * part(1)
}
