//! The Poisson variate: the least count k whose probability P(X ≤ k) reaches u.
//!
//! `tails` computes that probability to twelve digits, and alone decides the value. It is slow, so two quick methods
//! come first: `steps` adds up the probabilities of a small mean, and `estimate` finds the count of a large mean from
//! a normal variate. Each knows how wrong it can be, and asks `tails` whenever u lies that close to a step of P.
//! So the value depends only on the mean and on u, whichever method meets it.

mod estimate;
mod steps;
pub(super) mod tails;

use self::estimate::Estimate;
use self::steps::Steps;
use super::reference;
use crate::error::{Error, Result};
use crate::kernel::Cpu;

/// From this mean on, the estimate is quicker than the sum.
const LARGE_MEAN: f64 = 16.0;

/// A count from the Poisson distribution.
///
/// It is the least k with P(X ≤ k) ≥ u, for one [`Open`](crate::Open) draw u. That holds exactly unless u is within
/// 10⁻¹¹ · min(u, 1 − u) of a step of P, and the value is the same on every machine in any case. Making a `Poisson`
/// costs nothing, so the mean may change with every draw.
///
/// ```
/// let mut rng = luxrand::Ranluxpp::new(7, 0);
/// let photons = rng.draw_from(luxrand::Poisson::new(3.5)?);
/// assert!(luxrand::Poisson::new(-1.0).is_err());
/// # Ok::<(), luxrand::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Poisson {
    mean: f64,
}

impl Poisson {
    /// The greatest mean.
    pub const MAX_MEAN: f64 = 1e9;

    /// Refuses a mean that is negative, NaN or above [`MAX_MEAN`](Self::MAX_MEAN). A mean of 0 uses a draw too.
    #[inline]
    pub fn new(mean: f64) -> Result<Self> {
        if !(0.0..=Self::MAX_MEAN).contains(&mean) {
            return Err(Error::parameter("the mean", mean, "from 0 to 1e9"));
        }
        Ok(Self { mean })
    }

    /// The variate of one `Open` draw.
    pub(crate) fn quantile(self, u: f64) -> u64 {
        if self.mean < LARGE_MEAN { steps::count(self.mean, u) } else { Estimate::new(self.mean).count(u) }
    }

    /// Replaces each `Open` draw, given as its bits, by its variate.
    pub(crate) fn transform(self, cpu: Cpu, words: &mut [u64]) {
        if cpu.is_reference() {
            words.iter_mut().for_each(|word| *word = reference::poisson(self.mean, f64::from_bits(*word)));
        } else if self.mean >= LARGE_MEAN {
            Estimate::new(self.mean).transform(cpu, words);
        } else if words.len() >= Steps::REPAID_BY {
            let steps = Steps::new(self.mean);
            words.iter_mut().for_each(|word| *word = steps.count(f64::from_bits(*word)));
        } else {
            words.iter_mut().for_each(|word| *word = steps::count(self.mean, f64::from_bits(*word)));
        }
    }
}
