//! An integer below n: the integer part of n times a uniform fraction.
//!
//! The fraction is made of whole outputs, and has at least 32 bits more than n. So no value is more likely than
//! another by over one part in 2^32, and nothing has to be rejected.

use super::reference;
use crate::error::{Error, Result};
use crate::kernel::Cpu;

/// How many bits the fraction has beyond those of n.
const SPARE_BITS: u32 = 32;

/// An integer from 0 to n − 1, all equally likely to within one part in 2³².
///
/// It uses the fewest outputs that have 32 bits more than n. On `ranluxpp` that is one, for n up to 65,536.
///
/// ```
/// let die = luxrand::Below::new(6)?;
/// let mut rng = luxrand::Ranluxpp::new(7, 0);
/// assert!(rng.draw_from(die) < 6);
/// # Ok::<(), luxrand::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Below {
    n: u64,
}

impl Below {
    /// The most outputs that a variate can use, which it does if each has one bit.
    pub(crate) const MOST_OUTPUTS: usize = (u64::BITS + SPARE_BITS) as usize;

    /// Refuses an `n` of 0.
    #[inline]
    pub fn new(n: u64) -> Result<Self> {
        if n == 0 {
            return Err(Error::parameter("n", n, "at least 1, since no integer from 0 up is below 0"));
        }
        Ok(Self { n })
    }

    /// The least number of bits that the fraction needs.
    #[inline(always)]
    pub(crate) fn fraction_bits(self) -> u32 {
        u64::BITS - (self.n - 1).leading_zeros() + SPARE_BITS
    }

    /// The number of outputs that a variate uses, if each has `width` bits.
    #[inline]
    pub(crate) fn outputs_used(self, width: u32) -> usize {
        self.fraction_bits().div_ceil(width) as usize
    }

    /// The variate of one output, whose bits stand at the top of the word.
    #[inline(always)]
    pub(crate) fn of_one(self, output: u64) -> u64 {
        ((u128::from(self.n) * u128::from(output)) >> 64) as u64
    }

    /// The variate of several such outputs, of `width` bits each.
    ///
    /// They are the digits of the fraction. This is long multiplication from the last digit, which keeps only the carry.
    #[inline(always)]
    pub(crate) fn of_several(self, outputs: &[u64], width: u32) -> u64 {
        let mut carry = 0;
        for &output in outputs.iter().rev() {
            // The carry moves up as far as the digit's bits stand in their word.
            let product = u128::from(self.n) * u128::from(output) + (u128::from(carry) << (64 - width));
            carry = (product >> 64) as u64;
        }
        carry
    }

    /// Makes a variate from each group of outputs. No vector unit has the 64-bit product, so this is scalar code.
    pub(crate) fn of_groups(self, cpu: Cpu, outputs: &[u64], width: u32, out: &mut [u64]) {
        let span = self.outputs_used(width);
        if cpu.is_reference() {
            for (value, group) in out.iter_mut().zip(outputs.chunks_exact(span)) {
                *value = reference::below(self.n, group, width);
            }
        } else if span == 1 {
            for (value, &output) in out.iter_mut().zip(outputs) {
                *value = self.of_one(output);
            }
        } else {
            for (value, group) in out.iter_mut().zip(outputs.chunks_exact(span)) {
                *value = self.of_several(group, width);
            }
        }
    }
}
