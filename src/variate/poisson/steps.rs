//! The count of a small mean, by adding up the probabilities of 0, 1, 2 and so on until they reach u.

use super::tails;
use crate::variate::elementary::decay;

/// Such a sum is good to 10^−13, and `tails` to 10^−12. So both agree about a u that is further than this from it.
const MARGIN: f64 = 1e-10;

/// The sums P(X ≤ 0), P(X ≤ 1) and so on. These are the steps of the distribution function.
fn sums(mean: f64) -> impl Iterator<Item = f64> {
    let mut probability = decay(mean);
    let mut sum = 0.0;
    (1u32..).map(move |next| {
        sum += probability;
        probability *= mean / f64::from(next);
        sum
    })
}

/// The variate of one draw.
#[inline]
pub(super) fn count(mean: f64, u: f64) -> u64 {
    let mut steps = (0..).zip(sums(mean));
    let (count, step) = steps.find(|&(_, step)| step >= u - MARGIN).expect("the sums come that close to 1");
    checked(count, step, mean, u)
}

/// The variate, given the first step that is not clearly below u.
#[inline(always)]
fn checked(count: u64, step: f64, mean: f64, u: f64) -> u64 {
    if step > u + MARGIN { count } else { tails::count_near(count, mean, u) }
}

/// The steps of one mean, kept for many draws.
pub(super) struct Steps {
    mean: f64,
    steps: [f64; Self::COUNT],
    /// For each of many equal parts of the unit interval, the first step that a u in it can need (Chen and Asau's
    /// guide table). Most parts hold no step, so the search mostly ends where it begins.
    guide: [u8; Self::PARTS],
}

impl Steps {
    /// The number of draws that repay making the table.
    pub const REPAID_BY: usize = 32;
    /// Enough steps to come within the margin of 1, for every small mean.
    const COUNT: usize = 40;
    const PARTS: usize = 512;

    pub fn new(mean: f64) -> Self {
        let mut table = Self { mean, steps: [1.0; Self::COUNT], guide: [0; Self::PARTS] };
        let mut guided = 0;
        for (count, step) in sums(mean).take(Self::COUNT).enumerate() {
            table.steps[count] = step;
            // The parts that begin below this step, or within twice the margin above it, start here at the latest.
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
        checked(count as u64, self.steps[count], self.mean, u)
    }
}
