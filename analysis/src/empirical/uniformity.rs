//! Are the numbers, and their pairs and triples, spread evenly?

use statrs::distribution::Uniform;
use statrs::stats_tests::NaNPolicy;
use statrs::stats_tests::ks_test::{KSOneSampleAlternativeMethod, ks_onesample};

use super::law::{self, LEAST_EXPECTED, Score};

/// 2^18 counters fit in a level 2 cache.
const MOST_CELL_BITS: u32 = 18;
const MOST_SORTED: usize = 1_000_000;

pub(super) fn mean(uniforms: impl Iterator<Item = f64>, n: u64) -> Score {
    law::normal(uniforms.map(|u| u - 0.5).sum(), 0.0, n as f64 / 12.0)
}

/// (u − ½)² has mean 1/12 and variance 1/180.
pub(super) fn variance(uniforms: impl Iterator<Item = f64>, n: u64) -> Score {
    law::normal(uniforms.map(|u| (u - 0.5) * (u - 0.5) - 1.0 / 12.0).sum(), 0.0, n as f64 / 180.0)
}

/// Counts disjoint `D`-tuples in equal cells. A side has a power of two of them, so that an engine with
/// few bits still fills them evenly.
pub(super) fn serial<const D: u32>(mut uniforms: impl Iterator<Item = f64>, n: u64) -> Score {
    let tuples = n / u64::from(D);
    let side = 1usize << ((tuples / LEAST_EXPECTED as u64).ilog2().min(MOST_CELL_BITS) / D);
    let mut counts = vec![0; side.pow(D)];
    let mut next_cell =
        || (0..D).try_fold(0, |cell, _| Some(cell * side + (uniforms.next()? * side as f64) as u32 as usize));
    for cell in (0..tuples).map_while(|_| next_cell()) {
        counts[cell] += 1;
    }
    law::pearson(&counts, |_| 1.0 / counts.len() as f64)
}

/// This test sorts its sample, so it takes a million numbers at most.
pub(super) fn kolmogorov_smirnov(uniforms: impl Iterator<Item = f64>) -> Score {
    let sample: Vec<_> = uniforms.take(MOST_SORTED).collect();
    let law = format!("D({})", sample.len());
    let method = KSOneSampleAlternativeMethod::TwoSidedAsymptotic;
    let (statistic, p_value) =
        ks_onesample(sample, &Uniform::standard(), method, NaNPolicy::Error).expect("these are numbers");
    Score { law, statistic, p_value }
}
