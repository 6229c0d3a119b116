//! Carry-less multiplication: products of polynomials over GF(2), where bit i is the coefficient of x^i.
//!
//! No kernel implies these instructions, so each set is detected on its own and has its own proof. As with
//! lanes, all code between [`Job::run`] and the operations must be `#[inline(always)]`.

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod pmull;
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::BitXor;

use super::Cpu;

/// Work for [`Clmul::run`].
pub(crate) trait Job {
    type Output;

    fn run<M: Multiplier>(self, multiplier: M) -> Self::Output;
}

/// An instruction set that multiplies polynomials of degree under 64, singly or in vectors.
pub(crate) trait Multiplier: Copy {
    /// The number of lanes: 1, 2, 4 or 8.
    const COUNT: usize;

    type Words: Copy + BitXor<Output = Self::Words>;

    fn product(self, a: u64, b: u64) -> u128;

    #[inline(always)]
    fn square(self, a: u64) -> u128 {
        self.product(a, a)
    }

    fn splat(self, word: u64) -> Self::Words;

    /// The first `COUNT` words, at any alignment.
    fn load(self, from: &[u64]) -> Self::Words;

    /// Writes the first `COUNT` words, at any alignment.
    fn store(self, words: Self::Words, to: &mut [u64]);

    /// `a · b mod modulus`, in each lane.
    fn mul_mod(self, a: Self::Words, b: Self::Words, modulus: &Modulus) -> Self::Words;

    /// The word in lane 0.
    #[inline(always)]
    fn first(self, words: Self::Words) -> u64 {
        let mut lanes = [0; 8];
        self.store(words, &mut lanes);
        lanes[0]
    }
}

/// A polynomial x^64 + `low`, prepared for reduction.
///
/// The instruction sets use Barrett's method, which over GF(2) needs no correction: the quotient of
/// `high · x^64` is `high + ⌊high · reciprocal / x^64⌋`. So a modular product is three multiplications.
#[allow(dead_code, reason = "a target may have no carry-less instructions")]
pub(crate) struct Modulus {
    low: u64,
    /// ⌊x^128 / modulus⌋ without its leading term.
    reciprocal: u64,
    /// `folds[i][byte]` is `byte · x^(64 + 8i) mod modulus`, for the portable form.
    folds: Box<[[u64; 256]; 8]>,
}

impl Modulus {
    pub fn new(low: u64) -> Self {
        let (mut reciprocal, mut folds) = (0, Box::new([[0; 256]; 8]));
        // Long division, whose remainders are the powers x^64, x^65, …
        let mut power = low;
        for fold in folds.iter_mut() {
            for bit in 0..8 {
                for byte in 0..1 << bit {
                    fold[1 << bit | byte] = fold[byte] ^ power;
                }
                reciprocal = reciprocal << 1 | power >> 63;
                power = (power << 1) ^ ((power >> 63) * low);
            }
        }
        Self { low, reciprocal, folds }
    }
}

/// A [`Multiplier`] of this CPU.
#[derive(Clone, Copy)]
pub(crate) enum Clmul {
    Portable,
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Pmull(pmull::Pmull),
    #[cfg(target_arch = "x86_64")]
    Xmm(x86::Xmm),
    #[cfg(target_arch = "x86_64")]
    Ymm(x86::Ymm),
    #[cfg(target_arch = "x86_64")]
    Zmm(x86::Zmm),
}

impl Clmul {
    /// The widest that this CPU has and the kernel allows. The portable kernel allows no instruction.
    pub fn new(cpu: Cpu) -> Self {
        let instructions = match cpu {
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Cpu::Neon(_) => pmull::Pmull::detect().map(Self::Pmull),
            #[cfg(target_arch = "x86_64")]
            Cpu::Avx2(_) | Cpu::Avx512(_) | Cpu::Avx512Ifma(_) => (x86::Zmm::detect().map(Self::Zmm))
                .filter(|_| cpu.lanes() == 8)
                .or(x86::Ymm::detect().map(Self::Ymm))
                .or(x86::Xmm::detect().map(Self::Xmm)),
            _ => None,
        };
        instructions.unwrap_or(Self::Portable)
    }

    /// Every one that this CPU has.
    #[cfg(test)]
    pub fn available() -> impl Iterator<Item = Self> {
        let all = [
            Some(Self::Portable),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            pmull::Pmull::detect().map(Self::Pmull),
            #[cfg(target_arch = "x86_64")]
            x86::Xmm::detect().map(Self::Xmm),
            #[cfg(target_arch = "x86_64")]
            x86::Ymm::detect().map(Self::Ymm),
            #[cfg(target_arch = "x86_64")]
            x86::Zmm::detect().map(Self::Zmm),
        ];
        if all.iter().any(Option::is_none) {
            eprintln!("skipped: this CPU lacks some of the carry-less instructions");
        }
        all.into_iter().flatten()
    }

    /// Runs `job` on this multiplier, compiled for its instruction set.
    #[inline]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        match self {
            Self::Portable => portable::Portable.run(job),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Pmull(multiplier) => multiplier.run(job),
            #[cfg(target_arch = "x86_64")]
            Self::Xmm(multiplier) => multiplier.run(job),
            #[cfg(target_arch = "x86_64")]
            Self::Ymm(multiplier) => multiplier.run(job),
            #[cfg(target_arch = "x86_64")]
            Self::Zmm(multiplier) => multiplier.run(job),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    struct Check([u64; 8], [u64; 8], u64);

    impl Job for Check {
        type Output = ();

        #[inline(always)]
        fn run<M: Multiplier>(self, multiplier: M) {
            let Self(a, b, low) = self;
            let product =
                |a: u64, b: u64| (0..64).fold(0, |sum, i| sum ^ (u128::from(a & 1 << i) * u128::from(b)));
            let subtract = |rest: u128, i| rest ^ ((rest >> (64 + i)) * ((1 << 64 | u128::from(low)) << i));
            let (modulus, mut found) = (Modulus::new(low), [0; 8]);
            multiplier
                .store(multiplier.mul_mod(multiplier.load(&a), multiplier.load(&b), &modulus), &mut found);
            for lane in 0..M::COUNT {
                let (a, b) = (a[lane], b[lane]);
                assert_eq!(multiplier.product(a, b), product(a, b));
                assert_eq!(multiplier.square(a), product(a, a));
                assert_eq!(u128::from(found[lane]), (0..64).rev().fold(product(a, b), subtract));
            }
        }
    }

    #[test]
    fn every_multiplier_agrees_with_shifts_and_long_division() {
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut word = || [0, 1, 1 << 63, u64::MAX, dice.random(), dice.random()][dice.random_range(0..6)];
        for clmul in Clmul::available() {
            for _ in 0..500 {
                clmul.run(Check([(); 8].map(|()| word()), [(); 8].map(|()| word()), word()));
            }
        }
    }
}
