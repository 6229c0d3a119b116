//! Division by a fixed modulus, and the sums and products that are built on it.

use std::ops::RangeInclusive;

use super::berlekamp_massey::Field;
use super::primes;

/// A modulus M, with what it takes to divide by it without a division instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Modulus {
    most: u64,
    /// The leading zeros of `most`.
    shift: u32,
    /// ⌊(2^128 − 1) / d⌋ − 2^64, where d is M shifted to the top of a word. Unused for a power of two.
    reciprocal: u64,
}

impl Modulus {
    pub const RANGE: RangeInclusive<i128> = 2..=1 << 64;

    pub fn new(modulus: u128) -> Self {
        let most = (modulus - 1) as u64;
        let shift = most.leading_zeros();
        Self { most, shift, reciprocal: (u128::MAX / (modulus << shift)) as u64 }
    }

    #[inline(always)]
    pub fn get(self) -> u128 {
        u128::from(self.most) + 1
    }

    /// The largest residue, M − 1.
    #[inline(always)]
    pub fn most(self) -> u64 {
        self.most
    }

    /// ⌈log2 M⌉, the width of a residue.
    #[inline(always)]
    pub fn bits(self) -> u32 {
        64 - self.shift
    }

    #[inline(always)]
    pub fn is_power_of_two(self) -> bool {
        self.most & self.most.wrapping_add(1) == 0
    }

    /// The quotient and remainder of `n` < M · 2^64, by Möller and Granlund's *Improved division by
    /// invariant integers*.
    #[inline(always)]
    pub fn divide(self, n: u128) -> (u64, u64) {
        if self.is_power_of_two() {
            return ((n >> self.bits()) as u64, n as u64 & self.most);
        }
        let shift = self.shift % 64;
        let n = n << shift;
        let divisor = (self.most + 1) << shift;
        let estimate = ((n >> 64) * u128::from(self.reciprocal)).wrapping_add(n);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let over = rest > estimate as u64;
        let quotient = quotient.wrapping_sub(over.into());
        let rest = std::hint::select_unpredictable(over, rest.wrapping_add(divisor), rest);
        if rest >= divisor { (quotient + 1, (rest - divisor) >> shift) } else { (quotient, rest >> shift) }
    }

    /// a · x + c, all residues.
    #[inline(always)]
    pub fn mul_add(self, a: u64, x: u64, c: u64) -> u64 {
        self.divide(u128::from(a) * u128::from(x) + u128::from(c)).1
    }

    /// `start` plus the sum of up to 2^20 products of residues, with a single reduction.
    #[inline(always)]
    pub fn dot(self, start: u64, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let products = pairs.map(|(a, b)| u128::from(a) * u128::from(b));
        let sum = if self.most < 1 << 43 {
            products.sum::<u128>() + u128::from(start)
        } else {
            // The sum is kept under M · 2^64. For M = 2^64 that bound wraps to 0, as the sum does.
            let bound = self.get() << 64;
            products.fold(start.into(), |sum: u128, product| {
                let (sum, carried) = sum.overflowing_add(product);
                std::hint::select_unpredictable(carried | (sum >= bound), sum.wrapping_sub(bound), sum)
            })
        };
        self.divide(sum).1
    }

    pub fn negate(self, x: u64) -> u64 {
        if x == 0 { 0 } else { self.most - (x - 1) }
    }

    pub fn is_unit(self, x: u64) -> bool {
        primes::gcd(x.into(), self.get()) == 1
    }
}

/// For a prime modulus only.
impl Field for Modulus {
    fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        Modulus::dot(self, 0, a.iter().copied().zip(b.iter().copied()))
    }

    fn mul_add(self, a: u64, x: u64, c: u64) -> u64 {
        Modulus::mul_add(self, a, x, c)
    }

    fn negative_inverse(self, x: u64) -> u64 {
        self.negate(primes::power_modulo(x.into(), self.get() - 2, self.get()) as u64)
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn division_and_dot_products_are_exact_at_every_width() {
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
        for bits in 1..=64 {
            let top = 1u128 << bits;
            for m in [top, top - 1, top / 2 + 1, dice.random_range(top / 2..top)].map(|m| m.max(2)) {
                let modulus = Modulus::new(m);
                let bound = (m << 64).wrapping_sub(1);
                let random: Vec<u128> = (0..200).map(|_| dice.random_range(0..=bound)).collect();
                for n in [0, m - 1, m, bound, bound - m + 1].into_iter().chain(random) {
                    assert_eq!(modulus.divide(n), ((n / m) as u64, (n % m) as u64), "{n} by {m}");
                }
                let most = modulus.most();
                assert_eq!(u128::from(modulus.dot(most, (0..1000).map(|_| (most, most)))), 999 % m);
            }
        }
    }
}
