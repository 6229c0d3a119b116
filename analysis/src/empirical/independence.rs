//! Does a number depend on those before it?

use statrs::function::factorial::{binomial, factorial};

use super::law::{self, Score};

/// Enough to reach both lags of RANLUX and a block of MIXMAX with N = 17.
const LAGS: usize = 32;
const BATCH: usize = 1024;
const GAP_INTERVAL: f64 = 1.0 / 16.0;
const WAITING_INTERVALS: u64 = 5;

/// The autocorrelations at lags 1 to 32 are independent and normal, so their squares sum to a chi-square.
pub(super) fn autocorrelation(uniforms: impl Iterator<Item = f64>, n: u64) -> Score {
    let mut centred = uniforms.map(|u| u - 0.5);
    let (mut sums, mut batch) = ([0.0; LAGS], Vec::new());
    loop {
        batch.extend(centred.by_ref().take(BATCH));
        if batch.len() <= LAGS {
            break;
        }
        for window in batch.windows(LAGS + 1) {
            sums.iter_mut().zip(&window[1..]).for_each(|(sum, later)| *sum += window[0] * later);
        }
        batch.drain(..batch.len() - LAGS);
    }
    let variance = (n - LAGS as u64) as f64 / 144.0;
    law::chi_square(sums.iter().map(|sum| sum * sum / variance).sum(), LAGS)
}

pub(super) fn runs_up_and_down(mut uniforms: impl Iterator<Item = f64>, n: u64) -> Score {
    let (mut previous, n) = (uniforms.next().unwrap_or_default(), n as f64);
    let rises = uniforms.map(|u| u > std::mem::replace(&mut previous, u));
    law::normal(runs(rises), (2.0 * n - 1.0) / 3.0, (16.0 * n - 29.0) / 90.0)
}

pub(super) fn runs_about_the_mean(uniforms: impl Iterator<Item = f64>, n: u64) -> Score {
    law::normal(runs(uniforms.map(|u| u < 0.5)), (n + 1) as f64 / 2.0, (n - 1) as f64 / 4.0)
}

fn runs(mut sides: impl Iterator<Item = bool>) -> f64 {
    let mut previous = sides.next().unwrap_or_default();
    1.0 + sides.map(|side| u64::from(side != std::mem::replace(&mut previous, side))).sum::<u64>() as f64
}

/// The number that ends a run is dropped, which makes the runs independent: P(length ≥ k) = 1/k!.
pub(super) fn run_lengths(mut uniforms: impl Iterator<Item = f64>, n: u64) -> Score {
    let run = || {
        let mut previous = uniforms.next()?;
        Some(1 + uniforms.position(|u| u <= std::mem::replace(&mut previous, u))?)
    };
    let events = n as f64 / std::f64::consts::E;
    law::lengths(std::iter::from_fn(run), 1, events, |k| 1.0 / factorial(k as u64 + 1))
}

/// The numbers between one visit to [0, 1/16) and the next.
pub(super) fn gaps(mut uniforms: impl Iterator<Item = f64>, n: u64) -> Score {
    let gaps = std::iter::from_fn(|| uniforms.position(|u| u < GAP_INTERVAL));
    law::lengths(gaps, 0, n as f64 * GAP_INTERVAL, |k| (1.0 - GAP_INTERVAL).powi(k as i32))
}

/// The numbers that it takes to visit each fifth of the unit interval.
pub(super) fn waiting_times(mut uniforms: impl Iterator<Item = f64>, n: u64) -> Score {
    let d = WAITING_INTERVALS as f64;
    let wait = || {
        let mut visited = 0u32;
        let last = uniforms.position(|u| {
            visited |= 1 << (u * d) as u32;
            visited == (1 << WAITING_INTERVALS) - 1
        });
        Some(last? + 1)
    };
    let mean_wait: f64 = (1..=WAITING_INTERVALS).map(|left| d / left as f64).sum();
    let shortest = WAITING_INTERVALS as usize;
    law::lengths(std::iter::from_fn(wait), shortest, n as f64 / mean_wait, |k| incomplete(shortest + k - 1))
}

/// The probability that `draws` numbers leave some interval out, by inclusion and exclusion.
fn incomplete(draws: usize) -> f64 {
    let d = WAITING_INTERVALS;
    let missing = |j| binomial(d, j) * (1.0 - j as f64 / d as f64).powi(draws as i32);
    (1..d).map(|j| if j % 2 == 1 { missing(j) } else { -missing(j) }).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn five_draws_visit_every_fifth_once_in_26() {
        assert!((incomplete(4) - 1.0).abs() < 1e-14);
        assert!((1.0 - incomplete(5) - 120.0 / 3125.0).abs() < 1e-14);
    }

    /// Over all 120 orders of five numbers, a standardised statistic has mean 0 and mean square 1.
    #[test]
    fn the_moments_of_runs_up_and_down_are_exact() {
        let orders = (0..3125u32).map(|i| [1, 5, 25, 125, 625].map(|place| i / place % 5));
        let orders = orders.filter(|order| (0..5).all(|rank| order.contains(&rank)));
        let z: Vec<_> = orders.map(|o| runs_up_and_down(o.map(f64::from).into_iter(), 5).statistic).collect();
        assert!(z.iter().sum::<f64>().abs() < 1e-12);
        assert!((z.iter().map(|z| z * z).sum::<f64>() - 120.0).abs() < 1e-12);
    }

    #[test]
    fn the_moments_of_runs_about_the_mean_are_exact() {
        let halves = |pattern: u32| (0..6).map(move |i| f64::from(pattern >> i & 1) / 2.0);
        let z: Vec<_> = (0..64).map(|pattern| runs_about_the_mean(halves(pattern), 6).statistic).collect();
        assert!(z.iter().sum::<f64>().abs() < 1e-12);
        assert!((z.iter().map(|z| z * z).sum::<f64>() - 64.0).abs() < 1e-12);
    }

    #[test]
    fn a_repeat_at_the_longest_lag_is_seen() {
        let mut numbers = vec![0.0; 20_000];
        luxrand::Ranluxpp::new(1, 0).fill(&mut numbers);
        (LAGS..numbers.len()).step_by(7).for_each(|i| numbers[i] = numbers[i - LAGS]);
        assert!(autocorrelation(numbers.into_iter(), 20_000).p_value < 1e-10);
    }
}
