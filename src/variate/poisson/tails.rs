//! The Poisson distribution function, to twelve digits of its smaller tail.
//!
//! A tail is its first probability times a sum of ratios, which fall away from the mean. That takes up to about
//! 8√λ terms.

use std::f64::consts::TAU;

use crate::variate::elementary::{decay, logarithm};

/// A term this much smaller than a sum cannot change it.
const NEGLIGIBLE: f64 = f64::EPSILON / 16.0;

/// The least count whose probability reaches u, searched from a guess that is near it.
#[cold]
pub(super) fn count_near(guess: u64, mean: f64, u: f64) -> u64 {
    let mut count = guess;
    if reaches(count, mean, u) {
        while count > 0 && reaches(count - 1, mean, u) {
            count -= 1;
        }
    } else {
        count += 1;
        while !reaches(count, mean, u) {
            count += 1;
        }
    }
    count
}

/// Whether P(X ≤ `count`) ≥ u.
pub(in crate::variate) fn reaches(count: u64, mean: f64, u: f64) -> bool {
    let next = count as f64 + 1.0;
    if next <= mean { at_most(count as f64, mean) >= u } else { at_least(next, mean) <= 1.0 - u }
}

/// P(X ≤ k), for k below the mean.
fn at_most(k: f64, mean: f64) -> f64 {
    let mut term = probability(k, mean);
    let mut sum = term;
    let mut j = k;
    while term > sum * NEGLIGIBLE {
        term *= j / mean;
        sum += term;
        j -= 1.0;
    }
    sum
}

/// P(X ≥ k), for k above the mean.
fn at_least(k: f64, mean: f64) -> f64 {
    let mut term = probability(k, mean);
    let mut sum = term;
    let mut j = k;
    while term > sum * NEGLIGIBLE {
        j += 1.0;
        term *= mean / j;
        sum += term;
    }
    sum
}

/// P(X = k), which is e^−λ λ^k / k!.
///
/// For a large k those factors are huge and nearly cancel. Stirling's series for k! turns them into
/// e^−(deviance + 1/12k − …) / √(2πk), whose exponent is small wherever the probability matters.
fn probability(k: f64, mean: f64) -> f64 {
    const STIRLING: [f64; 5] = [1.0 / 12.0, -1.0 / 360.0, 1.0 / 1260.0, -1.0 / 1680.0, 1.0 / 1188.0];
    const STIRLING_FROM: f64 = 16.0;
    // Below this mean, a count of 16 is far less likely than any u. A mean of 0 thus needs no logarithm.
    const TINY_MEAN: f64 = 1e-3;

    if k < STIRLING_FROM || mean < TINY_MEAN {
        return (1..=k as u32).fold(decay(mean), |product, j| product * (mean / f64::from(j)));
    }
    let series = STIRLING.iter().rev().fold(0.0, |rest, coefficient| coefficient + rest / (k * k)) / k;
    decay(deviance(k, mean) + series) / (TAU * k).sqrt()
}

/// k ln(k / λ) + λ − k.
///
/// Near k = λ its terms cancel. There it is the series (k − λ)v + 2k (v³/3 + v⁵/5 + …), with v = (k − λ) / (k + λ).
fn deviance(k: f64, mean: f64) -> f64 {
    let v = (k - mean) / (k + mean);
    if v.abs() > 0.2 {
        return k * logarithm(k / mean) + (mean - k);
    }
    let rest = (1..=12).rev().fold(0.0, |rest, j| (v * v) * (1.0 / f64::from(2 * j + 1) + rest));
    (k - mean) * v + 2.0 * k * v * rest
}
