//! The test of Ferrenberg, Landau and Wong, *Monte Carlo simulations: hidden errors from "good" random number
//! generators* (1992).

mod exact;
mod wolff;

use luxrand::Generator;
use statrs::statistics::Statistics;
use wolff::{SIDE, SPINS, Wolff};

use crate::error::{Result, within};
use crate::uniforms::Numbers;

/// The energy forgets itself within a few clusters, so bins of a hundred or more are nearly independent.
const BINS: u64 = 100;
const LEAST_CLUSTERS: u64 = 100 * BINS;
const MOST_CLUSTERS: u64 = 1_000_000_000_000;
const WARM_UP: u64 = 1000;

/// A simulated value beside the true one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// What the simulation gave.
    pub value: f64,
    /// Its standard error, by the jackknife over 100 bins.
    pub error: f64,
    /// The exact value.
    pub exact: f64,
}

impl Estimate {
    /// The difference from the exact value, in standard errors.
    pub fn deviation(&self) -> f64 {
        (self.value - self.exact) / self.error
    }
}

/// The 16 × 16 Ising model at its critical point, as one engine simulates it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ising {
    /// The energy of a spin, exactly −1.4530649.
    pub energy: Estimate,
    /// The specific heat of a spin, exactly 1.498705.
    pub specific_heat: Estimate,
}

/// Flips `clusters` Wolff clusters (10^4 to 10^12, rounded up to a hundred), and measures after each.
///
/// `progress` is told the fraction that is done.
pub fn ising<F>(rng: &mut Generator<F>, clusters: u64, progress: impl FnMut(f64)) -> Result<Ising> {
    ising_of(rng, clusters, progress)
}

/// [`ising`] on any numbers.
pub fn ising_of(source: &mut dyn Numbers, clusters: u64, mut progress: impl FnMut(f64)) -> Result<Ising> {
    let bin_size = within("the number of clusters", clusters, LEAST_CLUSTERS..=MOST_CLUSTERS)?.div_ceil(BINS);
    let coupling = exact::critical_coupling();
    let mut lattice = Wolff::new(source, coupling);
    (0..WARM_UP).try_for_each(|_| lattice.flip_cluster())?;

    let bin = |done| {
        let mut sums = [0; 2];
        for _ in 0..bin_size {
            lattice.flip_cluster()?;
            let energy = i64::from(lattice.energy());
            sums = [sums[0] + energy, sums[1] + energy * energy];
        }
        progress(done as f64 / BINS as f64);
        Ok(sums.map(|sum| sum as f64 / bin_size as f64))
    };
    let moments = (1..=BINS).map(bin).collect::<Result<Vec<_>>>()?;

    let (energy, specific_heat) = exact::energy_and_specific_heat(SIDE);
    let spins = SPINS as f64;
    Ok(Ising {
        energy: jackknife(&moments, energy, |[mean, _]| mean / spins),
        specific_heat: jackknife(&moments, specific_heat, |[mean, square]| {
            coupling * coupling * (square - mean * mean) / spins
        }),
    })
}

/// Estimates a function of ⟨E⟩ and ⟨E²⟩, with an error from its spread as each bin is left out.
fn jackknife(bins: &[[f64; 2]], exact: f64, function: impl Fn([f64; 2]) -> f64) -> Estimate {
    let n = bins.len() as f64;
    let totals = [0, 1].map(|i| bins.iter().map(|bin| bin[i]).sum::<f64>());
    let without = bins.iter().map(|bin| function([0, 1].map(|i| (totals[i] - bin[i]) / (n - 1.0))));
    let error = ((n - 1.0) * without.population_variance()).sqrt();
    Estimate { value: function(totals.map(|total| total / n)), error, exact }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn simulate(spec: &str, seed: u64, clusters: u64) -> Ising {
        ising(&mut luxrand::open(spec, seed).unwrap(), clusters, |_| ()).unwrap()
    }

    #[test]
    fn a_good_engine_gets_it_right_and_the_error_bars_are_honest() {
        let runs: Vec<_> = (0..16).map(|seed| simulate("ranluxpp", seed, LEAST_CLUSTERS)).collect();
        for estimate in [|run: &Ising| run.energy, |run: &Ising| run.specific_heat] {
            let deviations: Vec<_> = runs.iter().map(|run| estimate(run).deviation()).collect();
            assert!(deviations.iter().mean().abs() < 0.8, "{deviations:?}");
            assert!((0.5..1.6).contains(&deviations.iter().quadratic_mean()), "{deviations:?}");
        }
    }

    #[test]
    fn a_short_trinomial_gets_it_wrong() {
        let run = simulate("cascade:31=13", 1, 100_000);
        assert!(run.specific_heat.deviation().abs() > 6.0, "{run:?}");
    }

    #[test]
    #[ignore = "flips four million clusters"]
    fn undecimated_subtract_with_borrow_gets_it_wrong() {
        let run = simulate("ranluxpp:luxury=0", 1, 4_000_000);
        assert!(run.energy.deviation().abs().max(run.specific_heat.deviation().abs()) > 6.0, "{run:?}");
    }

    #[test]
    fn too_few_clusters_are_refused() {
        assert!(ising(&mut luxrand::Ranluxpp::new(1, 0), 0, |_| ()).is_err());
    }
}
