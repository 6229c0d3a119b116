//! Carry-less multiplication: products of polynomials over GF(2), where bit i is the coefficient of x^i.
//!
//! No kernel implies these instructions, so each set is detected on its own and has its own proof. As with
//! lanes, all code between [`Job::run`] and the operations must be `#[inline(always)]`.

mod multiplier;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod pmull;
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use multiplier::{Job, Modulus, Multiplier};

use super::Cpu;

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
            Cpu::Avx2 { .. } | Cpu::Avx512(_) | Cpu::Avx512Ifma(_) => (x86::Zmm::detect().map(Self::Zmm))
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
