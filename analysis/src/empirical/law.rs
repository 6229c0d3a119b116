//! From a statistic to its p-value.

use statrs::distribution::{ChiSquared, ContinuousCDF, Normal};

/// The least expected count in a class of a chi-square test.
pub(super) const LEAST_EXPECTED: f64 = 10.0;

pub(super) struct Score {
    pub law: String,
    pub statistic: f64,
    pub p_value: f64,
}

pub(super) fn normal(observed: f64, mean: f64, variance: f64) -> Score {
    let statistic = (observed - mean) / variance.sqrt();
    Score { law: "z".into(), statistic, p_value: Normal::standard().sf(statistic) }
}

pub(super) fn chi_square(statistic: f64, freedom: usize) -> Score {
    let law = ChiSquared::new(freedom as f64).expect("every test has two classes or more");
    Score { law: format!("chi2({freedom})"), statistic, p_value: law.sf(statistic) }
}

/// Pearson's test of `counts` against the probability of each class. With no events at all it fails.
pub(super) fn pearson(counts: &[u64], probability: impl Fn(usize) -> f64) -> Score {
    let total = counts.iter().sum::<u64>() as f64;
    let terms = counts.iter().enumerate().map(|(class, &count)| {
        let expected = total * probability(class);
        (count as f64 - expected).powi(2) / expected
    });
    chi_square(if total > 0.0 { terms.sum() } else { f64::INFINITY }, counts.len() - 1)
}

/// Tests about `events` lengths against a law whose tail P(length ≥ `shortest` + k) is `tail(k)`.
///
/// Each length has its own class for as long as it is expected often enough, and the rest share one.
pub(super) fn lengths(
    lengths: impl Iterator<Item = usize>,
    shortest: usize,
    events: f64,
    tail: impl Fn(usize) -> f64,
) -> Score {
    let is_common = |k| events * (tail(k) - tail(k + 1)).min(tail(k + 1)) >= LEAST_EXPECTED;
    let last = (0..).take_while(|&k| is_common(k)).count();
    let mut counts = vec![0; last + 1];
    lengths.for_each(|length| counts[(length - shortest).min(last)] += 1);
    pearson(&counts, |k| if k < last { tail(k) - tail(k + 1) } else { tail(k) })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The example with two dice in section 3.3.1 of Knuth, where V = 7 7/48.
    #[test]
    fn pearsons_statistic_is_knuths() {
        let score = pearson(&[2, 4, 10, 12, 22, 29, 21, 15, 14, 9, 6], |k| (6 - k.abs_diff(5)) as f64 / 36.0);
        assert!((score.statistic - 343.0 / 48.0).abs() < 1e-12 && score.law == "chi2(10)");
    }

    #[test]
    fn the_tails_are_those_of_the_tables() {
        assert!((chi_square(18.307, 10).p_value - 0.05).abs() < 1e-5);
        assert!((normal(3.0 + 2.0 * 1.959964, 3.0, 4.0).p_value - 0.025).abs() < 1e-7);
    }
}
