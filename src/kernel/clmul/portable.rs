//! Carry-less products from integer ones, in safe Rust.

#![deny(unsafe_code)]

use super::multiplier::{Job, Modulus, Multiplier};

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Portable {
    #[inline(never)]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        job.run(self)
    }
}

impl Multiplier for Portable {
    const COUNT: usize = 1;

    type Words = u64;

    /// Takes every fourth bit of each factor, so that carries fall into gaps. A gap holds a sum of 15 terms,
    /// hence the lowest four bits of `a` go separately; their products have no carries at all.
    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u128 {
        const COMB: u128 = u128::MAX / 15;
        let teeth = |word: u64, i: usize| u128::from(word & (COMB as u64) << i);
        let mut product = 0;
        for i in 0..4 {
            let sums = (0..4).fold(0, |sums, j| sums ^ (teeth(a & !15, j) * teeth(b, (4 + i - j) % 4)));
            product ^= (sums & COMB << i) ^ (u128::from(a & 15) * teeth(b, i));
        }
        product
    }

    /// A square has the same bits, with zeros between them.
    #[inline(always)]
    fn square(self, a: u64) -> u128 {
        let spread = |half: u64| {
            let pull_apart = |bits: u64, gap: u32| (bits | bits << gap) & (u64::MAX / ((1 << gap) + 1));
            u128::from([16, 8, 4, 2, 1].into_iter().fold(half, pull_apart))
        };
        spread(a >> 32) << 64 | spread(a & 0xffff_ffff)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> u64 {
        from[0]
    }

    #[inline(always)]
    fn store(self, word: u64, to: &mut [u64]) {
        to[0] = word;
    }

    #[inline(always)]
    fn mul_mod(self, a: u64, b: u64, modulus: &Modulus) -> u64 {
        let product = self.product(a, b);
        let high = ((product >> 64) as u64).to_le_bytes();
        (0..8).fold(product as u64, |low, i| low ^ modulus.folds[i][usize::from(high[i])])
    }
}
