//! The classical tests of uniformity and independence, as in Knuth's second volume and Warnock's
//! *Random-Number Generators*.

mod independence;
mod law;
mod uniformity;

use luxrand::Generator;

use crate::error::{Result, within};
use crate::uniforms::{Numbers, Uniforms};

/// TestU01's conventions, which apply at both ends: a sample can also be too regular.
const SUSPECT: f64 = 1e-3;
const FAIL: f64 = 1e-10;
/// Fewer numbers would leave the statistics far from their limiting laws.
pub const LEAST_COUNT: u64 = 10_000;
const GREATEST_COUNT: u64 = 1_000_000_000_000;

/// How many tests there are.
pub const TESTS: usize = 12;

/// A test takes its numbers and their count.
type Test = fn(&mut Uniforms, u64) -> law::Score;

/// The result of one test.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The test's name.
    pub test: &'static str,
    /// What the statistic is: `z`, `chi2(degrees of freedom)` or `D(sample size)`.
    pub law: String,
    /// The value of the statistic.
    pub statistic: f64,
    /// The probability that truly random numbers give a larger one.
    pub p_value: f64,
}

/// What a p-value says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// It is at least 10^−3 from both 0 and 1.
    Pass,
    /// It is nearer than that, as one in 500 is by chance. Try other seeds.
    Suspect,
    /// It is within 10^−10 of 0 or 1.
    Fail,
}

impl Outcome {
    /// What the p-value says.
    pub fn verdict(&self) -> Verdict {
        match self.p_value.min(1.0 - self.p_value) {
            tail if tail >= SUSPECT => Verdict::Pass,
            tail if tail >= FAIL => Verdict::Suspect,
            _ => Verdict::Fail,
        }
    }
}

/// Runs twelve tests, each on `count` fresh doubles (10^4 to 10^12), in bounded memory. Kolmogorov and
/// Smirnov's takes a million at most.
///
/// `progress` is told the fraction that is done.
pub fn empirical_tests<F>(
    rng: &mut Generator<F>,
    count: u64,
    progress: impl FnMut(f64),
) -> Result<Vec<Outcome>> {
    empirical_tests_of(rng, count, progress)
}

/// [`empirical_tests`] of any numbers.
pub fn empirical_tests_of(
    source: &mut dyn Numbers,
    count: u64,
    mut progress: impl FnMut(f64),
) -> Result<Vec<Outcome>> {
    within("the count", count, LEAST_COUNT..=GREATEST_COUNT)?;
    let tests: [(_, Test); TESTS] = [
        ("mean", |u, n| uniformity::mean(u, n)),
        ("variance", |u, n| uniformity::variance(u, n)),
        ("chi-square", |u, n| uniformity::serial::<1>(u, n)),
        ("Kolmogorov-Smirnov", |u, _| uniformity::kolmogorov_smirnov(u)),
        ("serial pairs", |u, n| uniformity::serial::<2>(u, n)),
        ("serial triples", |u, n| uniformity::serial::<3>(u, n)),
        ("autocorrelation", |u, n| independence::autocorrelation(u, n)),
        ("runs up and down", |u, n| independence::runs_up_and_down(u, n)),
        ("lengths of runs up", |u, n| independence::run_lengths(u, n)),
        ("runs about the mean", |u, n| independence::runs_about_the_mean(u, n)),
        ("gaps", |u, n| independence::gaps(u, n)),
        ("waiting times", |u, n| independence::waiting_times(u, n)),
    ];
    let outcomes = tests.iter().zip(1..).map(|(&(test, score), done)| {
        let law::Score { law, statistic, p_value } =
            Uniforms::feed(source, count, |uniforms| score(uniforms, count))?;
        progress(f64::from(done) / tests.len() as f64);
        Ok(Outcome { test, law, statistic, p_value })
    });
    outcomes.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn failures(spec: &str, seed: u64, count: u64) -> Vec<&'static str> {
        let outcomes = empirical_tests(&mut luxrand::open(spec, seed).unwrap(), count, |_| ()).unwrap();
        outcomes
            .iter()
            .filter(|outcome| outcome.verdict() == Verdict::Fail)
            .map(|outcome| outcome.test)
            .collect()
    }

    #[test]
    fn randu_fails_on_its_triples() {
        assert!(failures("lcg:a=65539,c=0,m=2147483648", 1, 1_000_000).contains(&"serial triples"));
    }

    #[test]
    fn midsquare_falls_to_zero_and_fails_everything() {
        assert_eq!(failures("midsquare:digits=4", 7182, LEAST_COUNT).len(), 12);
    }

    #[test]
    fn quasi_random_points_fail_for_being_too_even() {
        let mut halton = luxrand::open("halton:dim=1", luxrand::Seed::default()).unwrap();
        let outcomes = empirical_tests(&mut halton, 100_000, |_| ()).unwrap();
        assert_eq!((outcomes[2].p_value, outcomes[2].verdict()), (1.0, Verdict::Fail));
    }

    fn assert_uniform_p_values(seeds: u64, count: u64) {
        let run = |seed| empirical_tests(&mut luxrand::Ranluxpp::new(seed, 0), count, |_| ()).unwrap();
        let runs: Vec<_> = (0..seeds).map(run).collect();
        for (i, Outcome { test, .. }) in runs[0].iter().enumerate() {
            let second_level = uniformity::kolmogorov_smirnov(runs.iter().map(|run| run[i].p_value));
            assert!(second_level.p_value > 1e-3 / runs[0].len() as f64, "{test}: {}", second_level.p_value);
        }
    }

    #[test]
    fn a_good_engine_has_uniform_p_values() {
        assert_uniform_p_values(400, LEAST_COUNT);
    }

    #[test]
    #[ignore = "draws 2.4 billion numbers"]
    fn a_good_engine_has_uniform_p_values_over_many_seeds() {
        assert_uniform_p_values(4000, 50_000);
    }

    #[test]
    fn too_few_numbers_are_refused() {
        let error = empirical_tests(&mut luxrand::Ranluxpp::new(1, 0), 5, |_| ()).unwrap_err();
        assert!(error.0.starts_with("the count is 5, and must be from 10000"));
    }
}
