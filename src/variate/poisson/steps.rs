//! The count of a small mean, by adding up the probabilities of 0, 1, 2 and so on.
//!
//! These sums are the steps of the distribution function, and the count is the number of them that lie below u.

use super::tails;
use crate::variate::elementary::decay;

/// Such a sum is good to 10^−13, and `tails` to 10^−12. So both agree about a u that is further than this from it.
const MARGIN: f64 = 1e-10;
/// Enough steps to come within the margin of 1, for every small mean.
const STEPS: usize = 56;

/// The partial sums 1, 1 + λ, 1 + λ + λ²/2 and so on of e^λ. Each is a step, but for the factor e^−λ.
struct Series {
    mean: f64,
    term: f64,
    sum: f64,
}

impl Series {
    /// 1, 1/2, 1/3 and so on, which spare each term a division.
    const RECIPROCALS: [f64; STEPS] = {
        let mut reciprocals = [0.0; STEPS];
        let mut k = 0;
        while k < STEPS {
            reciprocals[k] = 1.0 / (k + 1) as f64;
            k += 1;
        }
        reciprocals
    };

    #[inline(always)]
    fn new(mean: f64) -> Self {
        Self { mean, term: 1.0, sum: 0.0 }
    }

    /// The next sum, given the next of the reciprocals.
    #[inline(always)]
    fn next(&mut self, reciprocal: f64) -> f64 {
        self.sum += self.term;
        self.term *= self.mean * reciprocal;
        self.sum
    }
}

/// The variate of one draw.
///
/// A loop that stopped at the count would be mispredicted nearly every time. This one counts eight steps at a go,
/// without a branch.
#[inline]
pub(super) fn count(mean: f64, u: f64) -> u64 {
    let growth = 1.0 / decay(mean);
    let lower = (u - MARGIN) * growth;
    let upper = (u + MARGIN) * growth;
    let mut series = Series::new(mean);
    let mut surely_below = 0;
    let mut perhaps_below = 0;
    for reciprocals in Series::RECIPROCALS.as_chunks::<8>().0 {
        for &reciprocal in reciprocals {
            let sum = series.next(reciprocal);
            surely_below += u64::from(sum < lower);
            perhaps_below += u64::from(sum < upper);
        }
        if series.sum >= lower {
            break;
        }
    }
    let is_sure = surely_below == perhaps_below;
    if is_sure { surely_below } else { tails::count_near(surely_below, mean, u) }
}

/// The steps of one mean, kept for many draws.
pub(super) struct Steps {
    mean: f64,
    steps: [f64; STEPS],
    /// For each of many equal parts of the unit interval, the first step that a u in it can need (Chen and Asau's
    /// guide table). Most parts hold no step, so the search mostly ends where it begins.
    guide: [u8; Self::PARTS],
}

impl Steps {
    /// The number of draws that repay making the table.
    pub const REPAID_BY: usize = 32;
    const PARTS: usize = 512;

    pub fn new(mean: f64) -> Self {
        let mut table = Self { mean, steps: [1.0; STEPS], guide: [0; Self::PARTS] };
        let factor = decay(mean);
        let mut series = Series::new(mean);
        let mut guided = 0;
        for (count, reciprocal) in Series::RECIPROCALS.into_iter().enumerate() {
            let step = factor * series.next(reciprocal);
            table.steps[count] = step;
            // A part that begins below this step, or barely above it, starts its search here at the latest.
            let parts = Self::PARTS.min(Self::part(step + 2.0 * MARGIN) + 1);
            table.guide[guided..parts].fill(count as u8);
            guided = parts;
            if step >= 1.0 - MARGIN {
                break;
            }
        }
        table
    }

    #[inline(always)]
    fn part(u: f64) -> usize {
        (u * Self::PARTS as f64) as u32 as usize
    }

    /// The variate of one draw.
    #[inline(always)]
    pub fn count(&self, u: f64) -> u64 {
        let mut count = usize::from(self.guide[Self::part(u)]);
        while self.steps[count] < u - MARGIN {
            count += 1;
        }
        let is_sure = self.steps[count] > u + MARGIN;
        if is_sure { count as u64 } else { tails::count_near(count as u64, self.mean, u) }
    }
}
